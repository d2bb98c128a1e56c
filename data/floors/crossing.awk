# For each table of ldpc-floor, the Eb/N0 at which the estimate falls to this fer, and whether both neighbours are trusted.
BEGIN { FS = OFS = "\t"; print "file", "k", "sent", "ebn0_db", "ebn0_low", "ebn0_high", "trusted" }

function crossing(column) { return sprintf("%.2f", last[1] + ($1 - last[1]) * log(fer / last[column]) / log($column / last[column])) }

/^# k: / { k = substr($0, 6); split("", last) }
/^# sent: / { sent = substr($0, 9) }
/^[0-9]/ {
    if (last[2] > fer && $2 <= fer) {
        name = FILENAME
        gsub(/^.*\/|\.tsv$/, "", name)
        print name, k, sent, crossing(2), crossing(3), crossing(4), (last[6] == "yes" ? $6 : "no")
    }
    split($0, last)
}
