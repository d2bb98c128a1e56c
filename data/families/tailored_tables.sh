#!/bin/sh
# Prints the tables of tailored.md from the stored results. Run it from the top of the source tree.
set -e
cd data/families
for family in k500-fast k500-search k100; do
    awk -f compare.awk $family.tsv nr-$family.tsv
    echo
done
echo "| family | bits sent | Eb/N0, dB | our FER | 5G NR's FER |"
echo '|---|---|---|---|---|'
for family in k500-fast k500-search; do
    awk -v family=$family '
        /^# sent:/ { sent = $3 }
        /^[0-9]/ {
            fer = sprintf("%.1e (%.1e to %.1e)%s", $2, $3, $4, $6 == "yes" ? "" : " ?")
            if (NR == FNR) ours[sent] = fer
            else printf "| %s.code | %d | %s | %s | %s |\n", family, sent, $1, ours[sent], fer
        }' $family-floor.tsv nr-$family-floor.tsv
done
