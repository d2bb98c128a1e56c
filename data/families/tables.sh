#!/bin/sh
# Prints the tables of README.md from the stored results. Run it from the top of the source tree.
set -e
cd data/families
for table in k500 k500-floor k256 k1024; do
    awk -f compare.awk $table.tsv nr-$table.tsv
    echo
done
