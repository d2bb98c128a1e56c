# Modulations in ldpc-sim, and where they meet its other features.

family() {
    ldpc-peg -n 96 -m 48 | ldpc-puncture --rate 0.75 | ldpc-extend --rate 0.4 >code
}

rows() {
    grep -v '^#' "$@"
}

test_es_is_the_energy_of_a_symbol_and_the_last_symbol_counts_whole() {
    family
    ldpc-sim --modulation 64qam --length 96,97 --ebn0 5 --max-frames 64 code >table
    expect_equal "$(table_column esn0_db table | xargs printf '%.3f ')" '9.771 9.508 '
    expect_match '^# settings:.* modulation=64qam seed' table
    ldpc-sim --interleaver random --ebn0 1 --max-frames 640 code | grep -v '^# command' >interleaved
    ldpc-sim --ebn0 1 --max-frames 640 code | grep -v '^# command' | cmp - interleaved
}

test_threads_shards_and_checkpoints_keep_the_counts_and_mix_no_modulations() {
    family
    local run=(ldpc-sim --modulation 8psk --interleaver random --channel rayleigh --length 70,101 --ebn0 6
        --max-frames 700 --frame-errors 0)
    "${run[@]}" --threads 1 --checkpoint state code >whole
    expect_true "$(table_column frame_errors whole | tail -1) > 10"
    for i in 1 2 3; do
        "${run[@]}" --threads 2 --shard $i/3 code >shard$i
    done
    expect_equal "$(ldpc-sim --merge shard? | rows)" "$(rows whole)"
    expect_equal "$("${run[@]}" --checkpoint state code | rows)" "$(rows whole)"
    expect_exit 1 "${run[@]}" --checkpoint state --interleaver block code
    expect_match 'interleaver=random, not interleaver=block' err
    "${run[@]}" --shard 3/3 --modulation bpsk code >shard3
    expect_exit 1 ldpc-sim --merge shard?
    expect_match 'modulation=8psk' err
}

test_harq_counts_symbols_round_by_round() {
    family
    local run=(ldpc-sim --modulation 16qam --interleaver block --max-frames 320)
    "${run[@]}" --harq 65,90,120 --esn0 40,7 code >table
    expect_equal "$(table_column throughput table | head -1)" 2.82353
    expect_equal "$(table_column capacity table | head -1)" 4
    expect_true "$(table_column transmissions table | tail -1) > 1.5 && $(table_column fer table | tail -1) < 0.05"
    expect_true "$(table_column throughput_high table | tail -1) < $(table_column capacity table | tail -1)"
    # One round is a plain simulation, on the same frames.
    expect_equal "$("${run[@]}" --harq 90 --esn0 6 code | table_column undetected)" \
        "$("${run[@]}" --length 90 --esn0 6 --frame-errors 0 code | table_column undetected)"
}

test_targets_and_limits_follow_the_modulation() {
    family
    for modulation in bpsk qpsk 16qam; do
        ldpc-sim --modulation $modulation --length 80,120 --target-fer 0.05 --frame-errors 200 code >$modulation
    done
    local bpsk qpsk qam
    read -r bpsk qpsk qam < <(for table in bpsk qpsk 16qam; do table_column ebn0_db $table | head -1; done | xargs)
    expect_true "$qpsk - $bpsk < 0.2 && $bpsk - $qpsk < 0.2 && $qam - $bpsk > 2"
    ldpc-plot --limit bpsk 16qam >figure
    expect_equal "$(grep -Ec 'RCU bound|normal approximation' figure)" 2
    expect_match 'normal approximation.*16-QAM' figure
}

test_what_has_no_symbols_refuses_a_modulation() {
    family
    expect_exit 2 ldpc-sim --channel bsc --probability 0.1 --modulation qpsk code
    expect_match 'take no --modulation' err
    for program in 'ldpc-floor --ebn0 5' ldpc-de ldpc-puncture; do
        # shellcheck disable=SC2086
        expect_exit 2 $program --modulation 16qam code
        expect_match 'modulation|BPSK' err
    done
}

# At each point the two 95% intervals overlap.
test_5g_has_the_curves_that_sionna_publishes() {
    needs_corpus
    needs_native_build
    ldpc-standard nr -k 600 --length 1200 >code
    while read -r ebn0 published options; do
        # shellcheck disable=SC2086
        ldpc-sim $options --iterations 20 --ebn0 "$ebn0" --frame-errors 0 --max-frames 1500 code | rows | tail -n +2 >ours
        awk -F'\t' -v name="$published" 'NR == FNR { low[$1 + 0] = $9; high[$1 + 0] = $10; points++; next }
            $2 ~ /1200,600/ && $3 ~ /SPA/ && $4 ~ name && ($5 + 0) in low {
                margin = 1.96 * sqrt($6 * (1 - $6) / $9)
                agreed += $6 - margin <= high[$5 + 0] && $6 + margin >= low[$5 + 0] }
            END { exit !(points == 3 && agreed == 3) }' ours "$LDPC_CORPUS/reference/curves.tsv" ||
            fail "$options: $(cut -f 1,8 ours | xargs)"
    done <<END
1:0.25:1.5 QPSK --modulation qpsk
3.25:0.25:3.75 no.interleaver --modulation 16qam
3.25:0.25:3.75 212.interleaver --modulation 16qam --interleaver block
END
}
