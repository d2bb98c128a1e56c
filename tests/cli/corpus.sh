# Every program that reads a code takes or refuses each published file as the corpus's index says.

# use_code FILE COLUMNS K
use_code() {
    ldpc-convert "$1" >converted
    ldpc-cycles --max-length 4 "$1" >cycles
    if [ "$3" = 0 ]; then
        expect_exit 1 ldpc-sim --ebn0 10 "$1"
        return
    fi
    local punctured
    punctured=$(ldpc-info "$1" | sed -n 's/^punctured.//p')
    ldpc-puncture --method random --count $((punctured + 1)) "$1" >family
    ldpc-extend --rate "$3/$(($2 + 2))" "$1" >extended
    ldpc-sim --ebn0 30 --max-frames 64 "$1" >table
    expect_equal "$(table_column frame_errors table)" 0
    awk -v k="$3" 'BEGIN { while (k--) printf "%d", rand() < 0.5; print "" }' >message
    ldpc-encode "$1" message | sed 's/0/4 /g; s/1/-4 /g' | ldpc-decode --strict "$1" | cmp - message
}

refuse_code() {
    for job in ldpc-info ldpc-convert ldpc-cycles 'ldpc-puncture --count 1' 'ldpc-extend --rate 0.1' \
        'ldpc-sim --ebn0 1' ldpc-encode ldpc-decode; do
        # shellcheck disable=SC2086
        expect_exit 1 $job "$1"
        expect_match "${1##*/}:[0-9]+: " err
    done
}

test_every_program_reads_the_corpus() {
    needs_corpus
    needs_native_build
    local file columns rank expected count=0
    while IFS=$'\t' read -r -u 3 file _ _ columns _ _ rank _ expected; do
        echo "$file" >&2
        case $expected in
        read) use_code "$LDPC_CORPUS/matrices/$file" "$columns" $((columns - rank)) ;;
        refuse*) refuse_code "$LDPC_CORPUS/matrices/$file" ;;
        esac
        count=$((count + 1))
    done 3<"$LDPC_CORPUS/matrices/INDEX.tsv"
    expect_true "$count > 40"
}

# expect_size 'N M K' FILE OPTION...
expect_size() {
    ldpc-info "${@:3}" "$LDPC_CORPUS/$2" >summary
    expect_equal "$2 $(awk -F'\t' '{ value[$1] = $2 } END { print value["columns"], value["rows"], value["k"] }' summary)" "$2 $1"
}

# expect_refusal PATTERN FILE OPTION...
expect_refusal() {
    expect_exit 1 ldpc-info "${@:3}" "$LDPC_CORPUS/$2"
    expect_match "$2:[0-9]+: .*$1" err
}

test_each_small_case_is_read_or_refused_by_name() {
    needs_corpus
    for file in matlab_transposed.m python_tuples.txt json_indented.txt octave_sparse.txt triplets.txt hamming.pchk \
        header_and_rows.txt; do
        expect_size '7 3 4' cases/$file
    done
    expect_size '7 3 4' cases/prose_then_columns.txt --from rows --transpose
    expect_size '48 12 36' cases/numpy_wrapped.txt
    expect_size '6 3 3' cases/matlab_continued.m
    expect_size '3 2 1' cases/oneline.alist
    expect_size '3 3 1' cases/hermitian.mtx
    expect_size '12 6 6' cases/shift_ampersand.qc
    expect_size '12 6 6' cases/trailer.qc
    for file in parentheses dashes nan latex; do
        expect_size '12 6 6' cases/shift_$file.txt --from shifts --lift 3
    done
    expect_size '12 9 4' cases/endash_first_row.txt --from shifts --lift 3
    expect_size '15 10 7' cases/shift_pairs.txt --from shifts --lift 5
    expect_size '1440 720 720' cases/dvb_addresses.txt --from addresses
    expect_refusal 'address table' cases/dvb_addresses.txt --from rows
    expect_refusal 'left out' cases/numpy_elided.txt
    expect_refusal 'second matrix' cases/matlab_h_and_g.m
    expect_refusal 'two matrices' cases/octave_h_and_g.txt
    expect_refusal 'empty' cases/blank_cells.tsv
    expect_refusal 'empty' cases/blank_cells_shifts.tsv --from shifts --lift 3
    expect_refusal 'skew' cases/skew.mtx
    expect_refusal 'symetric' cases/typo.mtx
    expect_refusal 'square' cases/symrect.mtx
    expect_refusal '#ifdef.*Matrix Market' cases/c_array_ifdef.txt
    expect_refusal 'shape' cases/numpy_shape_first.txt
    expect_size '8 4 6' cases/scipy_stored_zeros.txt
    expect_equal "$(ldpc-convert --to dense "$LDPC_CORPUS/cases/r_matrix_by_columns.txt" | xargs)" '1 1 0 1 0 1 1 0'
    expect_exit 1 ldpc-de --protograph "$LDPC_CORPUS/cases/protograph_with_index.csv"
    expect_match 'first column .* index' err
    expect_equal "$(cut -d , -f 2- "$LDPC_CORPUS/cases/protograph_with_index.csv" | ldpc-de --protograph - |
        cut -f 1,3 | tail -n 1)" $'0.37500\t1.407'
}

test_each_published_dialect_is_read_or_refused_by_name() {
    needs_corpus
    local file columns rows rank count=0
    while IFS=$'\t' read -r -u 3 file _ _ _ columns rows rank _; do
        [ "$file" != file ] || continue
        local expected=("$columns $rows $((columns - ${rank/NA/0}))" "dialects/$file")
        case $file in
        codec2_H_128_256_5.mat) expect_refusal 'MATLAB' "dialects/$file" ;;
        *.npz) expect_refusal 'load_npz' "dialects/$file" ;;
        *.json) expect_refusal 'JSON object' "dialects/$file" ;;
        protograph*) expect_refusal 'protograph' "dialects/$file" ;;
        ft8*) expect_size "${expected[@]}" --from rows --transpose ;;
        dvbs2*) expect_size "${expected[@]}" --from addresses ;;
        nr_*) expect_size "${expected[@]}" --from shifts --lift 32 ;;
        *gen_matrix*) expect_size '100 42 58' "dialects/$file" --from generator ;;
        *) expect_size "${expected[@]}" ;;
        esac
        count=$((count + 1))
    done 3<"$LDPC_CORPUS/dialects/SOURCES.tsv"
    expect_true "$count > 15"
}

# The digest of the index: a line of ascending columns from 0 for each row.
digest_of_rows() {
    ldpc-convert --to mtx "$1" 2>notes | awk 'NR == 2 { rows = $1 }
        NR > 2 { list[$1] = list[$1] (list[$1] == "" ? "" : " ") $2 - 1 }
        END { for (row = 1; row <= rows; row++) print list[row] }' | sha256sum | cut -c 1-16
}

test_the_tables_of_the_standards_give_their_published_matrices() {
    needs_corpus
    needs_native_build
    needs_program sha256sum
    local code digest count=0
    while IFS=$'\t' read -r -u 3 code _ _ _ _ _ digest; do
        for table in "$LDPC_CORPUS/standards/$code".{qc,txt}; do
            [ -e "$table" ] || continue
            expect_equal "$code $(digest_of_rows "$table")" "$code $digest"
            count=$((count + 1))
        done
    done 3<"$LDPC_CORPUS/standards/INDEX.tsv"
    expect_true "$count > 30"
}
