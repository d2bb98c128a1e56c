# ldpc-sim against AFF3CT's published error rates.

# agrees FILE 'DECODER AS PUBLISHED' ITERATIONS 'POINTS' OPTIONS...: the two 95% intervals overlap at each point.
agrees() {
    needs_corpus
    needs_native_build
    local point frames errors
    for point in $4; do
        read -r frames errors < <(awk -F'\t' -v file="$1" -v decoder="$2" -v iterations="$3" -v point="$point" \
            '$1 == file && index($2, decoder) == 1 && $3 == iterations && $4 == point + 0 { print $5, $6 }' "$LDPC_CORPUS/reference/error-rates.tsv")
        ldpc-sim --ebn0 "$point" --iterations "$3" "${@:5}" "$LDPC_CORPUS/matrices/$1" >out
        local margin="1.96 * sqrt($errors * (1 - $errors / $frames))"
        expect_true "$(table_column fer_low out) <= ($errors + $margin) / $frames && $(table_column fer_high out) >= ($errors - $margin) / $frames"
    done
}

test_sum_product_on_wimax() {
    agrees WIMAX_288_576.alist 'flooding SPA' 100 '1.5 2 2.5'
    agrees WIMAX_288_576.alist 'layered SPA' 100 '1.5 2 2.25' --schedule layered
}

test_sum_product_on_mackay_8000() {
    agrees MACKAY_4000_8000.alist 'flooding SPA' 20 '1.4 1.6'
    agrees MACKAY_4000_8000.alist 'layered SPA' 20 '1.2 1.4' --schedule layered
}

test_sum_product_on_10gbase_t() {
    agrees 10GBPS-ETHERNET_1723_2048.alist 'flooding SPA' 100 '3.2 3.6'
    agrees 10GBPS-ETHERNET_1723_2048.alist 'layered SPA' 100 '3.2 3.4' --schedule layered
}

test_sum_product_on_ccsds() {
    agrees CCSDS_64_128.alist 'layered SPA' 50 '2 3 4 4.5' --schedule layered
}

test_min_sum_in_floats_and_in_bytes() {
    for precision in float int8; do
        agrees WIMAX_288_576.alist 'flooding MS' 100 '1.5 2 2.5' --decoder ms --precision $precision
        agrees WIMAX_288_576.alist 'layered NMS' 100 '1.5 2 2.5' --decoder nms --factor 0.825 --schedule layered --precision $precision
        agrees WIFI_540_648.alist 'layered MS' 10 '3.5 4 4.5' --decoder ms --schedule layered --precision $precision
    done
    agrees 10GBPS-ETHERNET_1723_2048.alist 'flooding NMS' 30 '3.25 3.5 3.75' --decoder nms --factor 0.5
}
