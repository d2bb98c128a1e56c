#!/bin/sh
# Prints the tables of tailored.md from the stored results. Run it from the top of the source tree.
set -e
cd data/families
for family in k500-fast k500-search k100; do
    awk -f compare.awk $family.tsv nr-$family.tsv
    echo
done
echo "| bits sent | Eb/N0, dB | our FER | 5G NR's FER |"
echo '|---|---|---|---|'
awk '
    /^# sent:/ { sent = $3 }
    /^[0-9]/ {
        fer = sprintf("%.1e (%.1e to %.1e)%s", $2, $3, $4, $6 == "yes" ? "" : " ?")
        if (NR == FNR) ours[sent] = fer
        else printf "| %d | %s | %s | %s |\n", sent, $1, ours[sent], fer
    }' k500-fast-floor.tsv nr-k500-fast-floor.tsv
echo
echo '| bits sent | 5G NR has 1e-8 at, dB | base graph | lightest word | our FER there |'
echo '|---|---|---|---|---|'
awk 'NR > 1 { printf "| %d | %s | %d | %d / %d | %s |\n", $1, $2, $3, $5, $4, $6 }' k500-search-union.tsv
