# awk -f compare.awk OURS NR
# Prints a Markdown table from two files of ldpc-sim's tables, each with one row for each of the same lengths.
# The rows are either targets, from measure.sh, or points at the same Eb/N0.
function get(side, name) { return value[side, sent, name] }
function half_width(side) { return (get(side, "ebn0_db_high") - get(side, "ebn0_db_low")) / 2 }
function level(side) { return sprintf("%.3f ± %.3f", get(side, "ebn0_db"), half_width(side)) }
function fer(side) { return sprintf("%.1e (%.1e to %.1e)", get(side, "fer"), get(side, "fer_low"), get(side, "fer_high")) }
function pair(format, name, unit) { return sprintf(format " / " format, get("ours", name) / unit, get("nr", name) / unit) }

function print_targets(    i, gain) {
    print "| bits sent | rate | ours, dB | 5G NR, dB | base graph | gain, dB | errors | undetected | edges per bit | iterations |"
    print "|---|---|---|---|---|---|---|---|---|---|"
    for (i = 1; i <= count; i++) {
        sent = lengths[i]
        gain = sprintf("%+.3f ± %.3f", get("nr", "ebn0_db") - get("ours", "ebn0_db"), sqrt(half_width("ours") ^ 2 + half_width("nr") ^ 2))
        printf "| %d | %.3f | %s | %s | %d | %s | %s | %s | %s | %s |\n", sent, k / sent, level("ours"), level("nr"),
            get("nr", "base_graph"), gain, pair("%d", "frame_errors", 1), pair("%d", "undetected", 1),
            pair("%.1f", "edges", k), pair("%.0f", "iterations", 1)
    }
}

function print_points(    i) {
    print "| bits sent | Eb/N0, dB | our FER | 5G NR's FER | errors | undetected |"
    print "|---|---|---|---|---|---|"
    for (i = 1; i <= count; i++) {
        sent = lengths[i]
        printf "| %d | %s | %s | %s | %s | %s |\n", sent, get("ours", "ebn0_db"), fer("ours"), fer("nr"),
            pair("%d", "frame_errors", 1), pair("%d", "undetected", 1)
    }
}

FNR == 1 { side = side == "" ? "ours" : "nr" }
/^# base graph:/ { base_graph = $4 }
/^# decoder edges:/ { edges = $4 }
/^# k:/ { k = $3 }
/^# sent:/ { sent = $3; if (side == "ours") lengths[++count] = sent }
/^#/ { next }
$1 == "ebn0_db" { split($0, names); of_targets = $0 ~ /target_fer/; next }
{
    for (i = 1; i <= NF; i++) value[side, sent, names[i]] = $i
    value[side, sent, "edges"] = edges
    value[side, sent, "base_graph"] = base_graph
}
END { if (of_targets) print_targets(); else print_points() }
