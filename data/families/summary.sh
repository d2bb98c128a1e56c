#!/bin/sh
# Prints the first table of results.md from the stored results: for each family, its gains over 5G NR from rate
# 0.9 to 0.2. Run it from the top of the source tree.
set -e
cd data/families

# row TABLE NAME DECODER
row() {
    awk -f compare.awk "$1.tsv" "nr-$1.tsv" | awk -F' [|] ' -v name="$2" -v decoder="$3" '
        NR > 2 && $2 >= 0.2 {
            gain = $6 + 0
            if (count++ == 0) { least = most = gain; highest = $2 }
            if (gain < least) least = gain
            if (gain > most) most = gain
            sum += gain
            lowest = $2
        }
        END {
            printf "| %s | %s | %d, from %.2f to %.2f | %+.2f | %+.2f | %+.2f |\n", name, decoder, count, highest, lowest,
                least, sum / count, most
        }'
}

echo '| family | decoder | rates | least gain, dB | mean | largest |'
echo '|---|---|---|---|---|---|'
row k500 k500.code 'flooding sum-product, 100 iterations'
row k500-fast k500-fast.code '8-bit offset min-sum, 6 layered iterations'
row k500-search k500-search.code 'a search of 4096 attempts'
row k64-osd k64-osd.code 'ordered statistics'
row k128-osd k128-osd.code 'ordered statistics'
