# The families under data/families are what their page describes.

info_value() {
    ldpc-info "${@:2}" | awk -v key="$1" '$1 == key { print $2 }'
}

test_the_tables_were_measured_on_the_shipped_codes() {
    for table in k256 k500 k1024 k500-floor k500-harq; do
        awk '$2 == "code:" { sub(/.*=/, "", $3); code = $3 } $2 == "sent:" { print $3, code }' \
            "$ROOT/data/families/$table.tsv" >members
        [ -s members ] || fail "$table.tsv names no code"
        while read -r sent fingerprint; do
            expect_equal "$(info_value fingerprint --length "$sent" "$ROOT/data/families/${table%-*}.code")" "$fingerprint"
        done <members
    done
}

test_the_page_shows_the_stored_results() {
    (cd "$ROOT" && sh data/families/tables.sh) | grep '^|' >rows
    expect_true "$(wc -l <rows) > 60"
    ! grep -Fxvf "$ROOT/data/families/results.md" rows || fail "the page lacks those rows"
}

test_the_tailored_results_are_those_of_the_shipped_codes() {
    for table in k500-fast k500-search k500-fast-floor; do
        awk '$2 == "code:" { sub(/.*=/, "", $3); code = $3 } $2 == "sent:" { print $3, code; exit }' \
            "$ROOT/data/families/$table.tsv" >member
        read -r sent fingerprint <member
        expect_equal "$(info_value fingerprint --length "$sent" "$ROOT/data/families/${table%-floor}.code")" "$fingerprint"
    done
}

test_the_page_of_results_shows_the_summary() {
    (cd "$ROOT" && sh data/families/summary.sh) | grep '^|' >rows
    expect_true "$(wc -l <rows) > 6"
    ! grep -Fxvf "$ROOT/data/families/results.md" rows || fail "results.md lacks those rows"
}

test_the_stored_figures_are_those_of_the_stored_tables() {
    MAKEFLAGS='' make -s -C "$ROOT" -o "$BUILD/bin/ldpc-plot" redraw-families BUILD="$BUILD" FAMILY_REDRAWN="$PWD"
    for figure in rates limit harq grid; do
        cmp $figure.svg "$ROOT/data/families/$figure.svg"
    done
}

test_the_rivals_are_the_codes_of_the_standard() {
    needs_native_build
    for table in k256 k500 k1024 k500-floor; do
        awk '$2 == "base" { graph = $4 } $2 == "code:" { sub(/.*=/, "", $3); code = $3 } $2 == "k:" { k = $3 }
            $2 == "sent:" { print k, $3, graph, code }' "$ROOT/data/families/nr-$table.tsv" >members
        [ -s members ] || fail "nr-$table.tsv names no code"
        while read -r k sent graph fingerprint; do
            ldpc-standard nr -k "$k" --length "$sent" --base-graph "$graph" | ldpc-convert --trim >nr
            expect_equal "$(info_value fingerprint nr)" "$fingerprint"
        done <members
    done
}

test_the_shipped_families_are_quasi_cyclic_from_rate_0_9_to_0_1() {
    for family in 256:16:284 500:25:556 1024:64:1138; do
        IFS=: read -r k lift shortest <<<"$family"
        code=$ROOT/data/families/k$k.code
        expect_equal "$(info_value k "$code") $(info_value sent "$code")" "$k $((10 * k))"
        expect_equal "$(info_value unrecoverable --length "$shortest" "$code")" 0
        expect_equal "$(ldpc-convert --to qc "$code" | awk 'NR == 1 { print $3 }')" "$lift"
    done
}

test_any_family_is_compared_with_the_better_base_graph_under_the_same_decoder() {
    needs_native_build
    local decoder='--decoder oms --schedule layered --iterations 6'
    ldpc-peg -n 400 -m 200 | ldpc-puncture --rate 0.9 >mine.code
    MAKEFLAGS='' make -s -C "$ROOT" compare-nr BUILD="$BUILD" PROGRAMS= COMPARISON="$PWD/out" FAMILY="$PWD/mine.code" \
        FER=0.05 ERRORS=400 DECODER="$decoder" >printed
    expect_equal "$(awk '$2 ~ /^[0-9]+$/ { print $2 }' printed | xargs)" '222 250 286 320 400'
    expect_equal "$(cat out/ours.tsv out/nr.tsv | grep -c '^# settings: .*decoder=oms schedule=layered .*iterations=6 ')" 10
    expect_match '5G NR' out/gain.svg
    for length in 222 400; do
        for graph in 1 2; do
            ldpc-standard nr -k 200 --length $length --base-graph $graph | ldpc-convert --trim |
                ldpc-sim --seed 2002 --target-fer 0.05 --frame-errors 400 $decoder | table_column ebn0_db
        done | sort -n | sed -n 1p >best
        expect_equal "$(awk -F' [|] ' -v first="| $length" '$1 == first { print $4 + 0 }' printed)" "$(cat best)"
    done
}
