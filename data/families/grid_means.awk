# awk -f grid_means.awk grid.tsv
# For each decoder and rate, prints the mean gain over the sizes, with the least and the largest.
NR > 1 {
    point = sprintf("%s\t%.2f", $1, $4)
    if (!(point in count)) { order[++points] = point; least[point] = most[point] = $8 + 0 }
    count[point]++
    sum[point] += $8
    if ($8 + 0 < least[point]) least[point] = $8 + 0
    if ($8 + 0 > most[point]) most[point] = $8 + 0
}
END {
    print "decoder\trate\tgain_db\tgain_db_low\tgain_db_high"
    for (i = 1; i <= points; i++) {
        point = order[i]
        printf "%s\t%.3f\t%.3f\t%.3f\n", point, sum[point] / count[point], least[point], most[point]
    }
}
