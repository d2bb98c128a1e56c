# From tables of ldpc-sim --target-fer to the loss of each against the last one in floats before it.
# The interval adds the two 95% intervals as if the runs were independent.
BEGIN {
    FS = OFS = "\t"
    print "arithmetic", "decoder", "bits", "beliefs", "sent", "rate", "ebn0_db", "frame_errors", "loss_db", "loss_db_low", "loss_db_high"
}

/^# sent:/ { sent = substr($0, 9) }

/^# settings:/ {
    split("", setting)
    for (i = split($0, word, " "); i > 2; i--) {
        split(word[i], pair, "=")
        setting[pair[1]] = pair[2]
    }
}

/^#/ { next }

$1 == "ebn0_db" {
    for (i = 1; i <= NF; i++) at[$i] = i
    next
}

{
    margin = ($at["ebn0_db_high"] - $at["ebn0_db_low"]) / 2
    if (setting["precision"] == "float") {
        reference = $1
        reference_margin = margin
    }
    margin = setting["precision"] == "float" ? 0 : sqrt(margin ^ 2 + reference_margin ^ 2)
    loss = $1 - reference
    fixed = split(setting["widths"], width, ",")
    print fixed ? setting["widths"] : setting["precision"], setting["decoder"], fixed ? width[2] : "NA",
        fixed ? (width[3] == width[2] ? "with as many bits" : "with " width[3] - width[2] " bits more") : "NA",
        sent, $at["rate"], $1, $at["frame_errors"], sprintf("%.3f\t%.3f\t%.3f", loss, loss - margin, loss + margin)
}
