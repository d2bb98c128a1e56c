#!/bin/sh
# Prints the tables of README.md from the stored results. Run it from the top of the source tree.
cd data/families || exit 1

# compare KIND CODE OURS THEIRS, where both tables have a row for each of the same lengths.
compare() {
    awk -v kind="$1" '
        function get(side, name) { return value[side, sent, name] }
        function level(side) {
            return sprintf("%.3f ± %.3f", get(side, "ebn0_db"), (get(side, "ebn0_db_high") - get(side, "ebn0_db_low")) / 2)
        }
        function pair(format, ours, theirs) { return sprintf(" " format " / " format " |", ours, theirs) }
        # A member needs one check for each parity bit that it sends, and for each bit that is never sent.
        function our_edges(    row, sum) {
            for (row = 1; row <= sent + never - k; row++) sum += degree[row]
            return sum
        }
        FNR == 1 { file++ }
        file == 1 {
            if (FNR == 4) split($0, degree)
            if ($1 == "puncture") never = $6
            next
        }
        $2 == "base" { base_graph = $4 }
        $2 == "code:" { edges = substr($6, length("edges=") + 1) }
        $2 == "k:" { k = $3 }
        $2 == "sent:" { sent = $3; if (file == 2) lengths[++count] = sent }
        /^#/ { next }
        $1 == "ebn0_db" { split($0, names); next }
        {
            side = file == 2 ? "ours" : "nr"
            for (i = 1; i <= NF; i++) value[side, sent, names[i]] = $i
            value[side, sent, "edges"] = edges
            value[side, sent, "base_graph"] = base_graph
        }
        END {
            if (kind == "target") print "| bits sent | rate | ours, dB | 5G NR, dB | base graph | gain, dB | undetected | edges per bit | iterations |\n|---|---|---|---|---|---|---|---|---|"
            else print "| bits sent | 5G NR has 1e-5 at, dB | our FER there | errors | undetected | edges per bit | iterations |\n|---|---|---|---|---|---|---|"
            for (i = 1; i <= count; i++) {
                sent = lengths[i]
                if (kind == "target") {
                    printf "| %d | %.3f | %s | %s | %d | %+.3f |", sent, k / sent, level("ours"), level("nr"),
                        get("nr", "base_graph"), get("nr", "ebn0_db") - get("ours", "ebn0_db")
                } else {
                    printf "| %d | %s | %.1e (%.1e to %.1e) |%s", sent, level("nr"), get("ours", "fer"), get("ours", "fer_low"),
                        get("ours", "fer_high"), pair("%d", get("ours", "frame_errors"), get("nr", "frame_errors"))
                }
                print pair("%d", get("ours", "undetected"), get("nr", "undetected")) \
                    pair("%.1f", our_edges() / k, get("nr", "edges") / k) \
                    pair("%.0f", get("ours", "iterations"), get("nr", "iterations"))
            }
            print ""
        }' "$2" "$3" "$4"
}

compare target k500.code k500.tsv nr-k500.tsv
compare floor k500.code k500-floor.tsv nr-k500-floor.tsv
compare target k256.code k256.tsv nr-k256.tsv
compare target k1024.code k1024.tsv nr-k1024.tsv
