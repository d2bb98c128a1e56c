# The corpus's small cases of known faults, beyond the matrix files of corpus.sh and those of soft_input.sh and
# postprocessing.sh.

enter_cases() {
    needs_corpus
    ln -s "$LDPC_CORPUS"/cases/* .
}

test_tables_of_shifts_get_their_notes() {
    enter_cases
    expect_exit 0 ldpc-convert --from shifts --lift 24 --to qc shifts_for_z96.txt
    expect_match 'reduced' err
    expect_exit 0 ldpc-info --from shifts --lift 4 protograph.txt
    expect_match 'no block is zero' err
    expect_exit 0 ldpc-convert --to qc weight2_circulant.txt
    expect_match ' 5$' out
    expect_match '[0-9]\+[0-9]' out
    expect_match 'weight|sum' err
}

test_our_own_small_qc_files_are_read_back() {
    enter_cases
    local file
    for file in own_output_refused.qc own_output_misread.qc; do
        expect_equal "$(ldpc-info $file | awk '$1 == "columns" || $1 == "rows" { print $2 }' | xargs)" '9 6'
        ldpc-convert $file | cmp - <(ldpc-convert --from qc $file)
    done
}

test_frames_that_are_no_ordinary_llrs() {
    enter_cases
    expect_exit 1 ldpc-decode --status --strict hamming.txt bits_as_llrs.txt
    expect_match 'bits, not LLRs' err
    expect_exit 1 ldpc-decode --status --strict hamming.txt erased.txt
    expect_equal "$(cut -f 2 out | xargs)" 'failed failed'
    expect_equal "$(ldpc-decode --status repeat3.txt large_llrs.txt | cut -f 1,2 | xargs)" '0 ok'
    expect_equal "$(ldpc-decode --status --decoder nms --precision int8 lone_bit.txt lone_bit_llrs.txt | cut -f 1,2 | xargs)" '1 ok'
    expect_equal "$(ldpc-decode hamming.txt llr-pandas-header.csv | xargs)" '1000 0110'
    expect_exit 1 ldpc-decode hamming.txt llr-brackets.csv
    expect_match parentheses err
}

# The drawn lines and markers, without the text.
shapes_of() {
    ldpc-plot --bare "curve=$1" | grep -v '<text\|<title\|<desc'
}

test_tables_that_went_through_pandas_give_the_same_curve() {
    enter_cases
    shapes_of pandas-original.tsv >original
    expect_match '<(polyline|path)' original
    shapes_of pandas-default.csv | cmp - original
    shapes_of pandas-noindex.csv | cmp - original
}

test_plots_say_what_they_cannot_show() {
    enter_cases
    expect_exit 0 ldpc-plot --limit three-rates.tsv
    expect_equal "$(grep -Eo 'bound \(N=[0-9]+' out | sort -u | wc -l)" 3
    expect_exit 1 ldpc-plot --limit rayleigh.tsv
    expect_match AWGN err
    expect_exit 0 ldpc-plot sweep-fer1e-2.tsv "$ROOT/data/families/nr-k256.tsv"
    expect_match 'warning' err
    expect_match '0\.01|1e-0?2' out
    expect_match '0\.001|1e-0?3' out
    expect_exit 0 ldpc-plot interrupted_target.tsv
    expect_match 'unfinished|interrupted|partial' err
}

test_hybrid_arq_claims_no_more_than_it_delivers() {
    enter_cases
    expect_equal "$(ldpc-sim --harq 111 --esn0 10 --max-frames 64 hidden.code | table_column throughput)" 0
    ldpc-sim --harq 125:25:200 --esn0 5 family200.code >table
    expect_true "$(table_column throughput_low table) <= 0.79996 && $(table_column throughput_high table) >= 0.79996"
    expect_true "$(table_column throughput_high table) <= 0.8"
}
