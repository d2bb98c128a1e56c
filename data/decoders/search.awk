# awk -f search.awk TABLES
# Sums up the tables of search.sh in one row each. The gain is over plain decoding of the same code, which comes first.
function cell(name) { return name in column ? $column[name] : "NA" }

BEGIN {
    FS = OFS = "\t"
    print "code", "sent", "search", "ebn0_db", "ebn0_db_low", "ebn0_db_high", "frame_errors", "undetected", "ml_errors",
        "time", "gain_db", "gain_db_low", "gain_db_high"
}

/^# case: / { split($0, word, " "); side = word[3]; sent = word[4]; runs = word[5]; time = word[6] }
/^#/ { next }

$1 == "ebn0_db" {
    split("", column)
    for (i = 1; i <= NF; i++) column[$i] = i
    next
}

{
    margin = (cell("ebn0_db_high") - cell("ebn0_db_low")) / 2
    if (runs == 0) {
        plain[side, sent] = $1
        plain_margin[side, sent] = margin
    }
    gain = plain[side, sent] - $1
    margin = runs == 0 ? 0 : sqrt(margin ^ 2 + plain_margin[side, sent] ^ 2)
    print side == "nr" ? "5G NR" : "k500.code", sent, runs, $1, cell("ebn0_db_low"), cell("ebn0_db_high"),
        cell("frame_errors"), cell("undetected"), cell("ml_errors"), time,
        sprintf("%.3f\t%.3f\t%.3f", gain, gain - margin, gain + margin)
}
