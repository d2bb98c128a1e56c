#!/bin/sh
# Prints the tables of results.md from the stored results. Run it from the top of the source tree.
set -e
cd data/families

for table in k500 k256 k1024 k500-fast k500-search k64-osd k128-osd k500-floor; do
    awk -f compare.awk $table.tsv nr-$table.tsv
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

echo '| family | bits sent | 5G NR has 1e-8 at, dB | base graph | least weight found | our FER there |'
echo '|---|---|---|---|---|---|'
for family in k500-search k64-osd k128-osd; do
    awk -v family=$family 'NR > 1 { printf "| %s | %d | %s | %d | %d / %d | %s |\n", family, $1, $2, $3, $5, $4, $6 }' \
        $family-union.tsv
done
echo

echo '| decoder | K | rate 5/6 | 2/3 | 1/2 | 1/3 | mean |'
echo '|---|---|---|---|---|---|---|'
awk 'NR > 1 { gains = gains " | " $8; sum += $8 }
    NR > 1 && NR % 4 == 1 { printf "| %s | %d%s | %+.3f |\n", $1, $2, gains, sum / 4; gains = ""; sum = 0 }' grid.tsv
echo

echo '| mother | K | its own rate, 1/2 | extended to 1/3 | extended to 1/4 |'
echo '|---|---|---|---|---|'
for mother in ar4ja ccsds-tc wifi; do
    awk -f compare.awk extended-$mother.tsv nr-extended-$mother.tsv | awk -F' [|] ' -v mother=$mother '
        NR == 3 { k = substr($1, 3) / 2 }
        NR > 2 { gains = gains " | " $6 }
        END { printf "| %s | %d%s |\n", mother, k, gains }'
done
