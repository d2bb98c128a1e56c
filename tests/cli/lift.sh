# ldpc-peg's quasi-cyclic codes and exact row degrees.

info() {
    ldpc-info "$1" | awk -F'\t' -v key="$2" '$1 == key { print $2 }'
}

test_a_lift_has_its_protograph_and_pattern_whatever_the_threads() {
    needs_native_build
    printf '0 0 1 0 2\n1 1 0 1 3\n1 2 0 2 1\npuncture 1 of 1\n5\n' >protograph
    ldpc-peg --protograph protograph --lift 32 --threads 1 >code
    ldpc-peg --protograph - --lift 32 --threads 3 <protograph | cmp - code
    expect_equal "$(info code lift) $(info code never_sent) $(info code information_columns)" '32 32 1-64'
    expect_equal "$(info code column_degrees) $(info code girth)" '1:32,2:32,3:64,6:32 6'
    ldpc-sim --ebn0 8 --max-frames 640 code >table
    expect_equal "$(table_column rate table) $(table_column frame_errors table)" '0.5 0'
}

test_default_degrees_give_a_quasi_cyclic_code_without_4_cycles() {
    needs_native_build
    ldpc-peg -n 192 -m 96 --lift 16 >code
    expect_equal "$(info code lift) $(info code information_columns)" '16 1-96'
    expect_true "$(info code girth) >= 6"
}

test_the_row_degree_gives_the_checks_or_the_column_degrees() {
    ldpc-peg -n 96 --dv 3 --dc 6 >code
    expect_equal "$(info code column_degrees) $(info code row_degrees)" '3:96 6:48'
    ldpc-peg -n 100 -m 40 --dc 8 >code
    expect_equal "$(info code column_degrees) $(info code row_degrees)" '3:80,4:20 8:40'
}

refused() {
    local status=$1 pattern=$2
    shift 2
    expect_exit "$status" ldpc-peg "$@"
    expect_match "$pattern" err
}

test_requests_that_cannot_be_met_are_refused() {
    echo '3 3' >protograph
    refused 1 'row 1, column 1 .* need a lift' --protograph protograph --lift 2
    refused 1 'need a prelift' --protograph protograph --lift 8 --prelift 2
    refused 1 'beyond the limits' --protograph protograph --lift 4000000000
    refused 1 'absent: cannot open' --protograph absent --lift 8
    refused 2 'as --lift' --protograph protograph
    refused 2 'together' --protograph protograph --lift 8 -n 16
    refused 2 'belongs to a --protograph' -n 100 -m 50 --prelift 2
    refused 2 'must divide' -n 100 -m 50 --lift 7
    refused 2 'not whole blocks of 10' -n 100 -m 50 --lift 10 --degrees 2:45,3:55
    refused 2 '300 edges, but 50 checks of degree 7 have 350' -n 100 -m 50 --dv 3 --dc 7
    refused 2 'divide -n times --dv' -n 100 --dv 3 --dc 7
    refused 2 'from 2 to 100, not 1' -n 100 -m 50 --dc 1
    refused 2 'E2RC' -n 100 -m 50 --dc 6 --method e2rc
}

test_a_lift_keeps_the_lower_rates_of_its_pattern() {
    printf '2 1 1 0 0\n1 2 1 1 0\n1 1 0 0 1\npuncture 2 of 3 never 1\n1 5 4\n' >protograph
    ldpc-peg --protograph protograph --lift 4 >code
    expect_equal "$(info code min_sent) $(info code sent) $(info code max_sent)" '8 12 16'
}

test_a_pattern_that_loses_information_is_reported() {
    printf '3 3 0\n1 1 2\npuncture 1 of 1\n3\n' >protograph
    expect_exit 0 ldpc-peg --protograph protograph --lift 4
    expect_match 'never recover 4 of' err
    printf '3 3 3\npuncture 2 of 2\n1 2\n' >protograph
    refused 1 'rate above 1' --protograph protograph --lift 4
}
