# shellcheck shell=bash

write_mother() {
    ldpc-peg -n 100 -m 50 --dv 3 >mother
}

test_new_columns_go_between_the_never_sent_and_the_rest() {
    write_mother
    printf 'puncture 3 of 4 never 2\n1 2 99 100\n' >pattern
    ldpc-extend --pattern pattern --length 101 mother >family
    expect_equal "$(sed -n '/^puncture/,$p' family | xargs)" 'puncture 2 of 7 never 2 1 2 103 102 101 99 100'
}

test_the_rest_of_the_last_level_is_punctured() {
    write_mother
    ldpc-extend --method plain --block 10 --rate 0.44 mother >family 2>err
    expect_match '^puncture 6 of 20$' family
    expect_match 'exact rate is 50/114' err
}

test_a_rate_within_the_family_is_only_selected() {
    write_mother
    ldpc-extend --rate 1/4 mother | ldpc-extend --rate 1/3 >family 2>err
    expect_match '^puncture 50 of 100$' family
    expect_match 'nothing was added' err
}

test_the_table_has_one_more_candidate_than_levels() {
    write_mother
    ldpc-extend --method ace --block 12 --length 124 --candidates mother >table
    expect_equal "$(table_column chosen table | sort | xargs)" '0 0 1'
}

test_the_seed_matters_and_threads_do_not() {
    write_mother
    ldpc-extend --method cc --length 110 --threads 1 mother >one
    ldpc-extend --method cc --length 110 --threads 3 mother | cmp - one
    ldpc-extend --rate 1/4 mother >first
    expect_exit 1 cmp first <(ldpc-extend --rate 1/4 --seed 2 mother)
}

info_of() {
    ldpc-info "${@:2}" | awk -v key="$1" '$1 == key { print $2 }'
}

test_the_default_keeps_circulants_and_beats_raptor_where_columns_are_never_sent() {
    needs_native_build
    ldpc-standard ar4ja -k 1024 --rate 1/2 >mother
    ldpc-extend --rate 2/5 mother >extended
    expect_equal "$(info_of lift extended)" 128
    fer() { ldpc-sim --ebn0 1.1 --frame-errors 0 --max-frames 512 | table_column fer; }
    expect_true "$(fer <extended) < $(ldpc-extend --method raptor --rate 2/5 mother | fer) / 3"
}

test_a_shortened_and_trimmed_mother_keeps_its_circulants_and_its_codewords() {
    ldpc-standard nr -k 100 --length 171 --base-graph 2 | ldpc-convert --trim >mother
    for length in 172 200; do
        ldpc-extend --length $length mother >extended
        expect_equal "$(info_of lift extended) $(info_of sent extended)" "18 $length"
        ldpc-convert --length 171 --generator --to dense extended | cmp - <(ldpc-convert --generator --to dense mother)
    done
}

test_the_default_is_raptor_for_a_short_unstructured_mother() {
    write_mother
    ldpc-extend --rate 0.4 mother >default
    ldpc-extend --rate 0.4 --method raptor mother | cmp - default
    expect_exit 1 cmp default <(ldpc-extend --rate 0.4 --method threshold mother)
}

test_a_large_block_is_invertible_and_free_of_4_cycles() {
    needs_native_build
    ldpc-peg -n 1000 -m 500 --dv 3 | ldpc-extend --method plain --block 400 --length 1400 2>err | ldpc-info >info
    expect_match '^k.500$' info
    expect_match '^girth.[68]$' info
    expect_equal "$(cat err)" ''
}

test_impossible_requests_are_refused() {
    write_mother
    expect_exit 2 ldpc-extend mother
    expect_exit 2 ldpc-extend --rate 1/4 --block 10 mother
    expect_exit 1 ldpc-extend --rate 0.8 mother
    expect_match ldpc-puncture err
    expect_exit 1 ldpc-extend --rate 1/4 --method cc --block 101 mother
    expect_match 'does not fit' err
    expect_exit 1 ldpc-extend --rate 1/1000000 mother
    expect_match limit err
    printf '10\n01\n' >square
    expect_exit 1 ldpc-extend --rate 1/4 square
    expect_match 'K=0|K is 0' err
}

test_low_floor_raises_the_distance_with_as_many_edges() {
    needs_native_build
    ldpc-peg -n 200 -m 100 >mother
    ldpc-extend --rate 1/3 mother >plain
    ldpc-extend --rate 1/3 --low-floor mother >low
    least() { ldpc-distance --search-only --effort 0.02 --weights 1 "$1" | table_column weight; }
    expect_true "$(least low) >= $(least plain) + 2"
    expect_equal "$(ldpc-info low | grep -w ^edges)" "$(ldpc-info plain | grep -w ^edges)"
    expect_exit 2 ldpc-extend --rate 1/3 --low-floor --method cc mother
}
