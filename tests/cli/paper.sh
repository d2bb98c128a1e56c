test_the_figures_are_drawn_and_the_stored_codes_are_what_their_recipes_build() {
    needs_native_build
    MAKEFLAGS='' make -s -C "$ROOT" -o all figures DEPTH=tiny BUILD="$BUILD" PAPER_OUT="$PWD" >progress
    diff -r codes "$ROOT/data/paper/codes"
    for product in fig1.svg table1.tsv table2.tsv; do
        cmp "tiny/$product" "$ROOT/data/paper/$product"
    done
    steps=$(grep -c '^\[' progress)
    expect_match "^\[$steps/$steps\] writing index.html" progress
    expect_true "$(wc -c <progress) < 50 * $steps"
    for figure in 1 2 3 4 5 6 7 8; do
        expect_match "<img src=\"fig$figure.svg\"" tiny/index.html
        expect_match "<b>Figure $figure.</b>" tiny/index.html
        expect_match '^</svg>' "tiny/fig$figure.svg"
    done
    expect_match '<td>cc is clearly better than random puncturing</td>.*<td>no</td>' tiny/index.html
    expect_match '<th>sent</th>' tiny/index.html
}

test_each_stored_curve_is_of_its_stored_code_and_at_full_depth() {
    for curve in "$ROOT"/data/paper/curves/*[0-9].tsv; do
        name=$(basename "$curve" .tsv)
        ldpc-sim --length "${name#*@}" --ebn0 50 --max-frames 1 "$ROOT/data/paper/codes/${name%@*}.code" >out
        expect_equal "$(grep '^# code' "$curve")" "$(grep '^# code' out)"
        expect_true "$(table_column frame_errors "$curve" | sort -n | head -n 1) >= 50"
        expect_true "$(table_column ber "$curve" | tail -n 1) <= 1e-6"
    done
}

test_the_stored_figures_are_those_of_the_stored_tables_and_fit_a_column() {
    needs_native_build
    mkdir paper floors decoders
    MAKEFLAGS='' make -s -C "$ROOT" -o "$BUILD/bin/ldpc-plot" redraw-figures redraw-floors redraw-decoders BUILD="$BUILD" \
        PAPER_REDRAWN="$PWD/paper" FLOORS_REDRAWN="$PWD/floors" DECODERS_REDRAWN="$PWD/decoders" 2>notes
    expect_equal "$(grep -Ec 'legend|warning' notes)" 0
    for figure in paper/fig{2,3,4,5,6,7,8}.svg paper/floors.svg floors/families.svg decoders/{osd,search,widths}.svg; do
        cmp "$figure" "$ROOT/data/$figure"
        expect_match '^<svg[^>]* width="(3.5in"[^>]*"0 0 252|7in"[^>]*"0 0 504) .*font-size="8"' "$figure"
    done
}
