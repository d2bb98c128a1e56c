test_the_figures_are_drawn_and_the_stored_codes_are_what_their_recipes_build() {
    needs_native_build
    MAKEFLAGS='' make -s -C "$ROOT" -o all figures DEPTH=tiny BUILD="$BUILD" PAPER_OUT="$PWD"
    diff -r codes "$ROOT/data/paper/codes"
    for product in fig1.svg table1.tsv table2.tsv; do
        cmp "tiny/$product" "$ROOT/data/paper/$product"
    done
    for figure in 2 3 4 5 6 7 8; do
        sed 's/<[^>]*>//g' "tiny/fig$figure.svg" | tr '\n' ' ' >words
        expect_match 'not in the paper' words
    done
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

test_the_stored_figures_are_those_of_the_stored_curves() {
    needs_native_build
    MAKEFLAGS='' make -s -C "$ROOT" -o "$BUILD/bin/ldpc-plot" redraw-figures BUILD="$BUILD" PAPER_REDRAWN="$PWD"
    for figure in 2 3 4 5 6 7 8; do
        cmp "fig$figure.svg" "$ROOT/data/paper/fig$figure.svg"
        expect_match 'N=[0-9]' "fig$figure.svg"
        expect_match '0 iterations' "fig$figure.svg"
    done
}
