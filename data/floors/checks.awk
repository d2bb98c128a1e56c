# Reads each CASE.expected and then its CASE.estimated, and writes a row that compares the two.
BEGIN {
    FS = OFS = "\t"
    print "case", "ebn0_db", "frames", "frame_errors", "expected_fer", "fer", "fer_low", "fer_high", "trusted", "ratio", "seconds"
}

function cell(name) { return name in at ? $at[name] : "NA" }

FNR == 1 { split("", at); named = 0 }
/^# seconds: / { sub(/.* /, ""); print row, $0 }
/^#/ { next }
!named++ { for (i = 1; i <= NF; i++) at[$i] = i; next }

FILENAME ~ /expected$/ {
    fer = cell("fer")
    expected = cell("frames") OFS cell("frame_errors") OFS sprintf("%.3g", fer)
    next
}

{
    name = FILENAME
    gsub(/^.*\/|\.estimated$/, "", name)
    row = name OFS cell("ebn0_db") OFS expected OFS cell("fer") OFS cell("fer_low") OFS cell("fer_high") OFS cell("trusted") \
        OFS sprintf("%.2f", cell("fer") / fer)
}
