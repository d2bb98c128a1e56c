#!/bin/sh
# union.sh FAMILY LENGTH...
# Compares floors by the union of the light words that ldpc-distance finds or expects. That is an estimate for a
# maximum-likelihood decoder, and no bound: heavier words are left out. For each length it prints the Eb/N0 at
# which the better base graph of 5G NR has 1e-8, and what the family's member has there.
set -eu
family=$1
shift
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
trap 'exit 1' HUP INT TERM

k=$(ldpc-info "$family" | awk '$1 == "k" { print $2 }')
printf 'sent\tebn0_db\tbase_graph\tnr_lightest\tlightest\tunion_fer\n'
for length in "$@"; do
    ldpc-distance --length "$length" --search-only --weights 8 "$family" >"$work/0"
    for graph in 1 2; do
        ldpc-standard nr -k "$k" --length "$length" --base-graph $graph | ldpc-convert --trim >"$work/nr"
        ldpc-distance --search-only --weights 8 --effort 0.2 "$work/nr" >"$work/$graph"
    done
    awk -v k="$k" -v sent="$length" '
        # The Gaussian tail, by its continued fraction.
        function q(x) { return exp(-x * x / 2) / 2.506628 / (x + 1 / (x + 2 / (x + 3 / (x + 4 / x)))) }
        function union(code, db,    i, sum) {
            for (i = 1; i <= count[code]; i++) sum += words[code, i] * q(sqrt(2 * weight[code, i] * k / sent * 10 ^ (db / 10)))
            return sum
        }
        function crossing(code,    db) {
            for (db = 0; db < 20 && union(code, db) > 1e-8; db += 0.01) continue
            return db
        }
        FNR == 1 { code = files++ }
        $1 ~ /^[0-9]+$/ { weight[code, ++count[code]] = $1; words[code, count[code]] = $2 + $4 }
        END {
            graph = crossing(1) < crossing(2) ? 1 : 2
            db = crossing(graph)
            printf "%d\t%.2f\t%d\t%d\t%d\t%.1e\n", sent, db, graph, weight[graph, 1], weight[0, 1], union(0, db)
        }' "$work/0" "$work/1" "$work/2"
done
