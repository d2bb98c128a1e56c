# Takes --target-fer tables, three in a row for each contender, and gives a row for each contender.
BEGIN {
    FS = OFS = "\t"
    print "# Eb/N0 in dB for FER 1e-3 on three mother codes, and their mean."
    print "# noise: the mean's 95% margin from simulation. spread: the standard deviation between the mothers."
    print "contender", "mother_1", "mother_2", "mother_3", "mean", "noise", "spread", "frame_errors"
}
/^#/ { next }
$1 == "ebn0_db" {
    for (i = 1; i <= NF; i++) column[$i] = i
    next
}
{
    if (++count == 1) {
        name = FILENAME
        sub(/.*\//, "", name)
        sub(/\.tsv$/, "", name)
        match(name, /1[.@]/)
        name = substr(name, 1, RSTART - 1) substr(name, RSTART + 1)
    }
    value[count] = $1
    variance += (($column["ebn0_db_high"] - $column["ebn0_db_low"]) / 2) ^ 2
    errors += $column["frame_errors"]
}
count == 3 {
    mean = (value[1] + value[2] + value[3]) / 3
    squares = (value[1] - mean) ^ 2 + (value[2] - mean) ^ 2 + (value[3] - mean) ^ 2
    printf "%s\t%.2f\t%.2f\t%.2f\t%.2f\t%.2f\t%.2f\t%d\n", name, value[1], value[2], value[3], mean,
        sqrt(variance) / 3, sqrt(squares / 2), errors
    count = variance = errors = 0
}
