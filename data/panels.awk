# awk -v columns=2 -v names='rate 0.5|rate 0.8|' -f panels.awk
# Joins SVG figures of one size, as ldpc-plot writes them one after another, into one figure of named panels.
BEGIN { expected = split(names, name, "|") - 1; name_height = 15 }
/^<svg / {
    match($0, /viewBox="[^"]*/)
    split(substr($0, RSTART, RLENGTH), box, " ")
    width = box[3]
    height = box[4] + name_height
    if (++count == 1) {
        rows = int((expected + columns - 1) / columns)
        sub(/width=.* viewBox="[^"]*"/, sprintf("width=\"%.4gin\" height=\"%.4gin\" viewBox=\"0 0 %g %g\"",
            columns * width / 72, rows * height / 72, columns * width, rows * height))
        print
        print "<rect width=\"100%\" height=\"100%\" fill=\"#ffffff\"/>"
    }
    row = int((count - 1) / columns)
    missing = row == rows - 1 ? rows * columns - expected : 0
    printf "<g transform=\"translate(%g %g)\">\n", ((count - 1) % columns + missing / 2) * width, row * height
    next
}
/class="frame"/ { split($0, frame, "\"") }
/^<\/svg>/ {
    sub(/^ /, "", name[count])
    printf "<text x=\"%.1f\" y=\"%.1f\" text-anchor=\"middle\">(%c) %s</text>\n</g>\n", frame[2] + frame[6] / 2, height - 6,
        96 + count, name[count]
    next
}
{
    sub(/id="frame"/, "id=\"frame" count "\"")
    sub(/url\(#frame\)/, "url(#frame" count ")")
    print
}
END {
    print "</svg>"
    exit count != expected
}
