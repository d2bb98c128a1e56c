#!/bin/sh
# grid.sh DIRECTORY CELL...
# Gathers the tables of make family-grid into one, with a row for each point. A cell has a name like k336-nms10.
set -eu
directory=$1
shift
printf 'decoder\tk\tsent\trate\tebn0_db\tnr_ebn0_db\tbase_graph\tgain_db\tmargin_db\terrors\tnr_errors\n'
for cell in "$@"; do
    awk -f data/families/compare.awk "$directory/$cell.tsv" "$directory/nr-$cell.tsv" | tr -d '|/' |
        awk -v OFS='\t' -v cell="${cell#k}" 'NR > 2 {
            split(cell, name, "-")
            print name[2], name[1], $1, $2, $3, $6, $9, $10, $12, $13, $14
        }'
done
