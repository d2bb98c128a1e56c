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
    expect_true "$(wc -l <rows) > 20"
    ! grep -Fxvf "$ROOT/data/families/README.md" rows || fail "the page lacks those rows"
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
