#!/bin/sh
# Prints the tables of short.md from the stored results. Run it from the top of the source tree.
set -e
cd data/families
for family in k64-osd k128-osd; do
    awk -f compare.awk $family.tsv nr-$family.tsv
    echo
done
echo '| K | bits sent | 5G NR has 1e-8 at, dB | base graph | lightest word | our FER there |'
echo '|---|---|---|---|---|---|'
for k in 64 128; do
    awk -v k=$k 'NR > 1 { printf "| %d | %d | %s | %d | %d / %d | %s |\n", k, $1, $2, $3, $5, $4, $6 }' k$k-osd-union.tsv
done
