# Hybrid ARQ and block fading in ldpc-sim, and in a pipeline.

make_family() {
    ldpc-peg -n 100 -m 50 | ldpc-puncture --rate 5/6 | ldpc-extend --rate 1/4 >family
    run=(ldpc-sim --channel rayleigh --coherence frame --crc 11 --decoder nms --iterations 10)
}

test_the_table_names_its_rounds_and_counts_each() {
    make_family
    "${run[@]}" --harq 60,80,100,120,200 --modulation qpsk --esn0 0 --max-frames 500 family >out
    expect_match '^# settings: .* coherence=frame harq=60:20:120,200 seed' out
    expect_match '^# symbols: 30,40,50,60,100$' out
    local delivered=0 rounds=0 symbols=0 round ended lengths=(0 30 40 50 60 100)
    for round in 1 2 3 4 5; do
        ended=$(($(table_column delivered_$round out) + $(table_column failed_$round out)))
        delivered=$((delivered + $(table_column delivered_$round out)))
        rounds=$((rounds + round * ended))
        symbols=$((symbols + lengths[round] * ended))
    done
    expect_true "($(table_column throughput out) - 39 * $delivered / $symbols)^2 < 1e-10"
    expect_true "($(table_column transmissions out) - $rounds / 500)^2 < 1e-10"
    expect_true "$(table_column never_accepted out) > 0 && $(table_column never_accepted out) + $(table_column undetected out) == 500 - $delivered"
}

test_incremental_redundancy_beats_chase_combining() {
    make_family
    run+=(--harq 60:60:180 --esn0 -3 --max-frames 1000)
    "${run[@]}" family >incremental
    "${run[@]}" --combining chase family >repeated
    expect_match ' combining=chase ' repeated
    expect_equal "$(table_column delivered_1 repeated)" "$(table_column delivered_1 incremental)"
    expect_true "$(table_column throughput_high repeated) < $(table_column throughput_low incremental)"
    expect_exit 2 ldpc-sim --harq 60,100 --combining chase --esn0 0 family
    expect_match 'round 2 ends at 120 bits, not at 100' err
    expect_exit 2 ldpc-sim --combining chase --esn0 0 family
    expect_exit 2 ldpc-sim --coherence 4 --esn0 0 family
    expect_exit 2 ldpc-sim --channel rayleigh --coherence 0 --esn0 0 family
}

test_shards_add_up_to_the_whole_run() {
    make_family
    run+=(--modulation 16qam --interleaver block --search 4 --esn0 4:4:8 --max-frames 301)
    "${run[@]}" --harq 60:30:150 family >whole
    for shard in 1 2 3; do
        "${run[@]}" --harq 60:30:150 --shard $shard/3 family >shard$shard
    done
    ldpc-sim --merge shard3 shard1 shard2 | sed 1d | cmp - <(sed 1d whole)
    "${run[@]}" --harq 60,100,120,150 --shard 3/3 family >other
    expect_exit 1 ldpc-sim --merge shard1 shard2 other
    expect_match 'harq=60,100,120,150, not harq=60:30:150' err
    sed '$s/[0-9]*$/999/' shard3 >damaged
    expect_exit 1 ldpc-sim --merge shard1 shard2 damaged
    expect_match 'do not add up' err
}

test_an_interrupted_run_resumes_to_the_same_counts() {
    needs_native_build
    make_family
    run+=(--harq 60:30:150 --search 16 --esn0 -2 --max-frames 1000 --threads 1)
    "${run[@]}" --checkpoint state --checkpoint-every 0 family >first &
    local tries=0
    until [ -e state ] && [ "$(table_column frames state)" != "" ] && [ "$(table_column frames state)" != 0 ]; do
        ((++tries < 2000)) || fail "no checkpoint"
        sleep 0.01
    done
    kill -TERM $! || true
    wait $! || true
    "${run[@]}" --checkpoint state family >resumed
    "${run[@]}" family | cmp - resumed
}

test_a_sweep_ends_by_errors_and_by_the_fer() {
    make_family
    "${run[@]}" --harq 60,120 --esn0 0:5:40 --frame-errors 20 --max-frames 5000 --until-fer 0.03 family >out
    expect_equal "$(table_column fer out | awk '{ print $1 <= 0.03 }' | xargs)" '0 0 1'
    paste <(table_column frames out) <(table_column frame_errors out) | awk '$1 % 64 || $2 < 20 || $2 > 84 { exit 1 }'
}

test_coherence_reaches_curves_targets_and_the_channel() {
    make_family
    local plain=(ldpc-sim --channel rayleigh --decoder nms --iterations 10 --length 100)
    "${plain[@]}" --esn0 3 --max-frames 500 family >fast
    "${plain[@]}" --esn0 3 --max-frames 500 --coherence 1 family | sed 1d | cmp - <(sed 1d fast)
    "${plain[@]}" --esn0 3 --max-frames 500 --coherence 50 --interleaver random family >slow
    expect_match ' coherence=50 interleaver=random ' slow
    expect_true "$(table_column fer slow) > 3 * $(table_column fer fast)"
    # One fade gives a FER of 0.1 about 9.8 dB above the waterfall.
    "${plain[@]}" --coherence frame --target-fer 0.1 family >target
    expect_true "$(table_column ebn0_db target) > 10 && $(table_column ebn0_db target) < 13"
    echo 000000 | ldpc-channel --channel rayleigh --coherence 2 --esn0 120 | tr ' ' '\n' | awk '{ printf "%.2e\n", $1 }' | uniq -c >fades
    expect_equal "$(awk '{ print $1 }' fades | xargs)" '2 2 2'
}

# Reads lines of a sent message and its line of ldpc-decode --status.
tally() {
    awk -F'\t' '{ wrong = $1 "" != $2 ""; errors += wrong || $3 != "ok"; undetected += wrong && $3 == "ok"; iterations += $4; rounds += $5 }
        END { print errors, undetected, iterations, rounds / NR }'
}

simulated() {
    local name
    for name in frame_errors undetected total_iterations transmissions; do table_column $name "$1"; done | xargs
}

# agree COMBINING LENGTHS [DECODER OPTIONS...]
agree() {
    local flags=(--crc 6 --combining "$1" --harq "$2" "${@:3}" family)
    ldpc-sim --channel rayleigh --coherence frame --esn0 -1 --max-frames 500 "${flags[@]}" >table
    # shellcheck disable=SC2086
    ${LDPC_EMULATOR:-} "$BUILD/tests/programs/print_frames" rayleigh -1 6 500 frame "$1" ${2//,/ } <family >frames
    cut -f 2- frames | tr '\t' '\n' | ldpc-decode --status "${flags[@]}" 2>err | paste <(cut -f 1 frames) - | tally >counts
    expect_equal "$(cat counts)" "$(simulated table)"
    expect_true "$(table_column frame_errors table) > 10 && $(table_column delivered_3 table) > 10"
}

test_the_decoder_gives_the_counts_of_the_simulator() {
    make_family
    agree incremental 60,85,140 --iterations 10
    agree chase 70,140,210 --decoder oms --schedule layered --precision int8 --iterations 10
    agree incremental 60,85,140 --iterations 10 --search 8
}

test_the_pipeline_has_the_rates_of_the_simulator() {
    make_family
    local combining channel=(--channel rayleigh --coherence 10 --modulation 16qam --interleaver block --esn0 3)
    awk 'BEGIN { for (i = 0; i < 2000; i++) { for (j = 0; j < 39; j++) printf "%d", rand() < 0.5; print "" } }' >messages
    for combining in incremental chase; do
        local flags=(--crc 11 --harq 62:62:186 --combining "$combining" family)
        ldpc-sim "${channel[@]}" --iterations 10 --max-frames 2000 "${flags[@]}" >table
        ldpc-encode "${flags[@]}" messages | ldpc-channel "${channel[@]}" --llr-format float32 |
            ldpc-decode --llr-format float32 --iterations 10 --status "${flags[@]}" 2>err | paste messages - | tally >counts
        local errors rounds expected
        read -r errors _ _ rounds <counts
        expected=$(table_column frame_errors table)
        expect_true "($errors - $expected)^2 < 32 * $expected && $expected > 50 && ($rounds - $(table_column transmissions table))^2 < 0.09^2"
    done
}

test_each_round_has_only_its_new_bits() {
    printf '%s\n' 1101100 1011010 0111001 | ldpc-convert >hamming
    printf '%s\n' 'puncture 0 of 3' '7 2 5' >>hamming
    expect_equal "$(echo 1000 | ldpc-encode hamming)" 1000110
    expect_equal "$(echo 1000 | ldpc-encode --harq 4,6,7 hamming | xargs)" '1001 01 0'
    expect_equal "$(echo 1000 | ldpc-encode --harq 5,10 --combining chase hamming | xargs)" '10011 10011'
    make_family
    echo hello | ldpc-encode --binary --harq 60,61,100 family >rounds
    ldpc-channel --esn0 8 rounds | ldpc-decode --binary --harq 60,61,100 family | cmp - <(echo hello)
    expect_equal "$(head -3 rounds | ldpc-decode --input bits --output codeword --harq 60,61,100 family | wc -c)" 201
    expect_exit 1 ldpc-decode --input bits --harq 60,61,100 family <(head -4 rounds)
    expect_match ':4: the input ends after 1 of the 3 rounds' err
    expect_equal "$(wc -l <out)" 1
    expect_exit 1 ldpc-decode --input bits --harq 60,62,100 family rounds
    expect_exit 2 ldpc-encode --harq 60,100 --length 100 family
}

test_the_input_may_pause_between_rounds() {
    make_family
    printf '%050d\n' 1011 110001 >messages
    ldpc-encode --harq 60,100 family messages >rounds
    { head -3 rounds; sleep 0.3; tail -1 rounds; } | ldpc-decode --input bits --harq 60,100 family | cmp - messages
}

test_the_stored_figure_is_drawn_from_the_stored_tables() {
    needs_native_build
    MAKEFLAGS='' make -s -C "$ROOT" -o "$BUILD/bin/ldpc-plot" redraw-harq BUILD="$BUILD" HARQ_REDRAWN="$PWD" 2>notes
    cmp fading.svg "$ROOT/data/harq/fading.svg"
    sh "$ROOT/data/harq/nr.sh" 1 64 30 --iterations 20 >nr
    expect_equal "$(table_column throughput nr) $(table_column frame_errors nr)" '0.7744 0'
}

test_the_limit_of_a_fading_run_is_drawn() {
    make_family
    "${run[@]}" --harq 60:30:150 --esn0 0,5 --max-frames 64 family | ldpc-plot --limit >out
    expect_match 'outage limit' out
}
