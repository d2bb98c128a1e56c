# The best order of layers, in the decoder and exported.

counts() {
    ldpc-sim --schedule layered --decoder oms --precision int8 --iterations 4 --ebn0 3.5 --frame-errors 0 \
        --max-frames 2000 "$@"
}

test_the_best_order_cuts_the_errors_and_its_export_decodes_alike() {
    # The member ends in the middle of a block.
    ldpc-standard nr -k 120 --length 331 >member
    counts member >given
    counts --layer-order best member >best
    expect_true "$(table_column frame_errors best) < 0.7 * $(table_column frame_errors given)"
    expect_match '^# settings:.* layer_order=best' best
    expect_equal "$(grep -c layer_order given || true)" 0
    ldpc-convert --layer-order best member | counts >exported
    expect_equal "$(grep -v '^#' exported)" "$(grep -v '^#' best)"
}

test_the_list_names_the_exported_rows_and_keeps_circulants_whole() {
    printf '5 3 4\n\n0 3 2 1 0\n2 -1 3 0 -1\n-1 1 -1 2 3\n\n0 1 1 1 1\n' >code.qc
    ldpc-convert --layers-only code.qc >order
    expect_equal "$(xargs <order)" '9 10 11 12 5 6 7 8 1 2 3 4'
    ldpc-convert --matrix-only --to dense code.qc >rows
    awk 'NR == FNR { row[NR] = $0; next } { print row[$1] }' rows order >expected
    ldpc-convert --layer-order best --matrix-only --to dense code.qc | cmp - expected
}

test_flooding_has_no_order() {
    expect_exit 2 ldpc-sim --layer-order best --ebn0 1 /dev/null
    expect_match 'needs --schedule layered' err
}
