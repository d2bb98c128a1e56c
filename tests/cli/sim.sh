stored=$ROOT/tests/stored
quick=(--decoder nms --precision int8 --frame-errors 0)

rows() {
    grep -v '^#' "$@"
}

# Waits until the run in the background has written a row that matches.
await() {
    for _ in $(seq 600); do
        ! grep -Eqs "$1" "$2" || return 0
        kill -0 $! || grep -Eqs "$1" "$2" || break
        sleep 0.05
    done
    kill $! || true
    fail "no '$1' in $2"
}

test_the_table_has_its_columns_and_says_what_made_it() {
    cp "$stored/format1.code" $'it\'s\nodd'
    ldpc-sim --ebn0 0:0.1:0.3,30 --max-frames 1000 --threads 2 $'it\'s\nodd' >out
    expect_equal "$(rows out | head -n 1 | cut -f 1-12 | xargs)" 'ebn0_db esn0_db rate frames frame_errors bit_errors undetected fer fer_low fer_high ber iterations'
    expect_equal "$(head -n 1 out)" "# command: ldpc-sim --ebn0 0:0.1:0.3,30 --max-frames 1000 'it'\\''s?odd'"
    expect_match '^# code: fingerprint=[0-9a-f]{16} ' out
    expect_equal "$(table_column ebn0_db out | xargs)" '0 0.1 0.2 0.3 30'
    expect_equal "$(tail -n 1 out | cut -f 3-5,8-10 | xargs)" '0.6 1000 0 0 0 0.00368208'
}

test_neither_threads_nor_the_other_points_change_a_row() {
    ldpc-sim --ebn0 1:0.7:4 --threads 1 "$stored/format1.code" >one
    ldpc-sim --ebn0 1:0.7:4 --threads=5 "$stored/format1.code" | cmp - one
    expect_equal "$(ldpc-sim --ebn0 3.8 "$stored/format1.code" | tail -n 1)" "$(tail -n 1 one)"
}

test_a_curve_ends_at_its_first_point_that_is_low_enough() {
    ldpc-sim --ebn0 0:20 --until-fer 0.05 "$stored/format1.code" | table_column fer | tail -n 2 | xargs >last
    read -r before after <last
    expect_true "$before > 0.05 && $after <= 0.05"
    expect_equal "$(ldpc-sim --ebn0 20,21 --until-fer 1e-6 --max-frames 10 "$stored/format1.code" | table_column frames | xargs)" '10 10'
}

test_a_run_without_errors_ends_at_the_default_cap() {
    needs_native_build
    expect_equal "$(echo 11 | ldpc-sim --ebn0 50 | table_column frames)" 10000000
}

test_the_other_channels_follow_their_closed_forms_on_a_repetition_code() {
    printf '110\n011\n' >code
    near() {
        expect_true "($(ldpc-sim --frame-errors 10000 "${@:2}" code | table_column fer) / ($1) - 1) ^ 2 < 0.04 ^ 2"
    }
    near '3 * 0.1^2 * 0.9 + 0.1^3' --channel bsc --probability 0.1
    near '0.4^3' --channel bec --probability 0.4
    # Three-fold diversity at a mean SNR of 1, where one bit errs with probability 0.146447.
    near '0.146447^3 * (1 + 3 * 0.853553 + 6 * 0.853553^2)' --channel rayleigh --esn0 0
}

test_a_target_is_found_and_one_below_a_floor_is_refused() {
    ldpc-sim --target-fer 1e-2 --frame-errors 400 "$stored/format1.code" >out
    expect_true "$(table_column ebn0_db_low out) < $(table_column ebn0_db out) && $(table_column ebn0_db out) < $(table_column ebn0_db_high out)"
    expect_true "($(ldpc-sim --ebn0 "$(table_column ebn0_db out)" --frame-errors 2000 "$stored/format1.code" | table_column fer) / 1e-2 - 1) ^ 2 < 0.2 ^ 2"
    printf '1110\n0101\npuncture 2 of 2\n1 3\n' | expect_exit 1 ldpc-sim --target-fer 1e-2
    expect_match 'no Eb/N0 gives FER 0.01' err
}

test_harq_throughput_rises_to_the_top_rate_and_stays_below_capacity() {
    ldpc-peg -n 100 -m 50 | ldpc-puncture --rate 5/6 | ldpc-extend --rate 1/5 >family
    ldpc-sim --harq 60:20:100,150,250 --esn0 -12:3:12 --max-frames 600 --iterations 20 --threads 1 family >out
    ldpc-sim --harq 60:20:100,150,250 --esn0 -12:3:12 --max-frames 600 --iterations 20 --threads 3 family | cmp - out
    paste <(table_column throughput out) <(table_column capacity out) | awk '$1 >= $2 || $1 < last { exit 1 } { last = $1 }'
    expect_equal "$(tail -n 1 out | cut -f 2,6 | xargs)" '0.833333 1'
    expect_exit 1 ldpc-sim --harq 50,100 --esn0 0 family
    expect_match 'sends from 60 to 250' err
    expect_exit 2 ldpc-sim --harq 100,60 --esn0 0 family
    expect_exit 2 ldpc-sim --harq 60,100 --ebn0 0 family
}

test_harq_does_not_accept_a_member_whose_checks_a_stopping_set_hides() {
    ldpc-peg -n 200 -m 100 --dv 3 | ldpc-puncture --method random --rate 0.9 >family
    ldpc-sim --harq 111,200 --esn0 3 --max-frames 100 family >out
    expect_equal "$(table_column transmissions out) $(table_column frame_errors out)" '2 0'
}

# Starts a run that never ends, and waits for its first checkpoint with counts.
start_endless_run() {
    rm -f saved
    ldpc-sim --ebn0 3,4 --max-frames 1e12 "${quick[@]}" --checkpoint saved --checkpoint-every 0 "$stored/format1.code" >out 2>err &
    await $'^3\t[^\t]*\t0.6\t[1-9]' saved
}

test_a_signal_saves_and_prints_partial_counts() {
    local signals=(TERM:143)
    # A signal that this shell inherited as ignored cannot be tried. Job control keeps it from ignoring SIGINT itself.
    set -m
    for signal in INT:130 HUP:129; do
        [ -n "$(trap -p "${signal%:*}")" ] || sh -c "kill -${signal%:*} \$\$" || signals+=("$signal")
    done
    for signal in "${signals[@]}"; do
        start_endless_run
        kill "-${signal%:*}" $!
        status=0
        wait $! || status=$?
        expect_equal "$status $(table_column status out)" "${signal#*:} partial"
        expect_true "$(table_column frame_errors out) > 0"
        expect_equal "$(tail -n 1 saved)" "$(tail -n 1 out)"
    done
}

test_an_ignored_signal_stays_ignored() {
    trap '' INT HUP
    start_endless_run
    kill -INT $!
    kill -HUP $!
    # A second checkpoint from now on is begun after both signals have arrived.
    for _ in 1 2; do
        rm saved
        await partial saved
    done
    kill -TERM $!
    status=0
    wait $! || status=$?
    expect_equal "$status" 143
}

test_a_killed_run_resumes_to_the_counts_of_an_unbroken_one() {
    needs_native_build
    local run=(ldpc-sim --ebn0 3,9 --max-frames 2e6 "${quick[@]}" "$stored/format1.code")
    "${run[@]}" --checkpoint saved --checkpoint-every 0 --threads 1 >/dev/null &
    await $'\t0.6\t[1-9].*partial' saved
    kill -KILL $! || true
    wait $! || true
    "${run[@]}" --checkpoint saved >resumed
    "${run[@]}" | cmp - resumed
    expect_equal "$(table_column frames resumed | xargs)" '2000000 2000000'
}

test_a_checkpoint_of_another_run_is_refused_and_kept() {
    ldpc-sim --ebn0 1 --checkpoint saved "$stored/format1.code" >/dev/null
    cp saved before
    for change in '--seed 2' '--ebn0 2' '--iterations 9' '--shard 1/2'; do
        expect_exit 1 ldpc-sim --ebn0 1 $change --checkpoint saved "$stored/format1.code"
        expect_match 'other settings' err
    done
    expect_exit 1 ldpc-sim --ebn0 1 --length 41 --checkpoint saved "$stored/format1.code"
    expect_match 'another code' err
    cmp saved before
    expect_exit 1 ldpc-sim --ebn0 1 --checkpoint no/such/place "$stored/format1.code"
}

test_shards_merge_to_the_counts_of_one_run() {
    local run=(ldpc-sim --ebn0 1,3 --max-frames 1003 --frame-errors 0 "$stored/format1.code")
    for i in $(seq 7); do
        "${run[@]}" --shard "$i/7" >"shard$i.tsv"
    done
    ldpc-sim --merge shard*.tsv | tail -n +2 >merged
    "${run[@]}" | tail -n +2 | cmp - merged
    expect_equal "$(table_column frames merged | xargs)" '1003 1003'
}

test_gnu_parallel_runs_shards() {
    needs_program parallel
    cp "$stored/format1.code" code
    HOME=$PWD parallel 'ldpc-sim --ebn0 1 --max-frames 99 --threads 1 --shard {}/3 code > shard{}.tsv' ::: 1 2 3
    expect_equal "$(ldpc-sim --merge shard*.tsv | table_column frames)" 99
}

test_a_merge_refuses_shards_that_do_not_make_a_run() {
    shard() {
        ldpc-sim --ebn0 1,2 --max-frames 400 "${quick[@]}" --shard "$@" "$stored/format1.code"
    }
    refused() {
        expect_exit 1 ldpc-sim --merge "${@:2}"
        expect_match "$1" err
    }
    shard 1/4 >1
    shard 2/4 >2
    refused 'missing: 3, 4' 1 2
    refused 'shard 2 is given twice' 1 2 2
    refused 'cut short' 1 <(head -n -1 2)
    refused 'cut short' 1 <(head -c -3 2)
    refused 'cut short' 1 <(head -c -30 2)
    refused 'other settings.*: seed=2, not seed=1' 1 <(shard 2/4 --seed 2)
    refused 'other settings' 1 <(shard 2/3)
    refused 'another code' 1 <(shard 2/4 --length 44)
}

# frames frame_errors bit_errors undetected total_iterations status
counts() {
    rows | tail -n +2 | cut -f 4-7,13,15 | xargs
}

test_shards_of_format_one_still_merge() {
    expect_equal "$(ldpc-sim --merge "$stored"/format1-shard[12].tsv | counts)" '200 130 469 4 13477 complete 200 0 0 0 205 complete'
}

test_a_checkpoint_of_format_one_still_resumes() {
    needs_native_build
    cp "$stored/format1.checkpoint" saved
    local run=(ldpc-sim --ebn0 3 --max-frames 3e6 "${quick[@]}" --checkpoint saved "$stored/format1.code")
    expect_equal "$("${run[@]}" | counts)" '3000000 443358 1268555 17942 54012924 complete'
    # Only a run that reads the stored counts can carry on a change to them.
    sed 's/318507/318508/' "$stored/format1.checkpoint" >saved
    expect_equal "$("${run[@]}" | table_column frame_errors)" 443359
}

sweep() {
    ldpc-sim "$@" --decoder nms --precision int8 "$stored/format1.code"
}

test_a_sweep_is_one_table_with_the_rows_of_its_members() {
    for points in '--ebn0 1,3' '--target-fer 0.05' '--ebn0 0:9 --until-fer 0.1'; do
        sweep --length 48:-4:40 $points >out
        expect_equal "$(grep -c ^ebn0_db out) $(grep -c '^# sent' out || true)" '1 0'
        expect_match '^# members: 3$' out
        expect_equal "$(table_column sent out | uniq | xargs)" '48 44 40'
        for length in 48 44 40; do
            sweep --length $length $points | rows | tail -n +2 | sed "s/\$/"$'\t'"$length/"
        done | cmp - <(rows out | tail -n +2)
    done
}

test_rates_come_in_lists_and_ranges_and_round_as_one_rate_does() {
    ldpc-peg -n 100 -m 55 | ldpc-puncture --rate 0.9 >family
    lengths() {
        ldpc-sim --ebn0 1 --max-frames 1 --rate "$1" family | table_column sent | xargs
    }
    # K is 45, so the rates 2/3 and 0.72 lie halfway between two lengths.
    expect_equal "$(lengths 1/2,2/3,0.72)" '90 68 63'
    expect_equal "$(lengths 1/2:1/6:5/6)" '90 68 54'
    expect_equal "$(lengths 0.9:-0.09:0.7,0.901 2>err)" '50 56 63'
    expect_match 'member of 50 bits is named again' err
    expect_exit 1 ldpc-sim --ebn0 1 --rate 1/2,1/3 family
    [ ! -s out ] || fail "it began a sweep that has a missing member"
    for bad in '--rate 1/2,3/2' '--rate 0.5:0.9' '--rate 1/0,1/2' '--length 60,70.5' '--rate 1/2 --length 90'; do
        expect_exit 2 ldpc-sim --ebn0 1 $bad family
    done
}

test_the_shards_of_a_sweep_merge_to_the_whole() {
    for points in '--ebn0 1,3 --max-frames 301 --frame-errors 0' '--target-fer 0.05'; do
        sweep --length 40:4:48 $points | tail -n +2 >whole
        expect_equal "$(table_column sent whole | uniq | xargs)" '40 44 48'
        for shards in 4 2; do
            for i in $(seq $shards); do
                sweep --length 40:4:48 $points --shard "$i/$shards" >"shard$i"
            done
            ldpc-sim --merge $(seq -f 'shard%g' $shards -1 1) | tail -n +2 | cmp - whole
        done
        for damage in '$d' '$s/8$//'; do
            printf %s "$(sed "$damage" shard1)" | expect_exit 1 ldpc-sim --merge - shard2
            expect_match 'cut short' err
        done
        sweep --length 40,45,48 $points --shard 2/2 | expect_exit 1 ldpc-sim --merge shard1 -
        expect_match 'other members' err
    done
}

test_a_sweep_resumes_from_its_checkpoint() {
    for points in '--ebn0 0:9 --until-fer 0.1' '--target-fer 0.05'; do
        rm -f saved
        sweep --length 40:4:48 $points --checkpoint saved >whole
        # The last row is lost, and the first gets a mark which shows that it was not simulated again.
        mark() {
            awk -F'\t' -v OFS='\t' '/^[0-9]/ && !marked++ { $7 = 0 } { print }'
        }
        sed '$d' whole | mark >saved
        sweep --length 40:4:48 $points --checkpoint saved >resumed
        mark <whole | cmp - resumed
        ! cmp -s whole resumed || fail "the mark changed nothing"
    done
    expect_exit 1 sweep --length 40:4:48 --target-fer 0.06 --checkpoint saved
    expect_exit 2 sweep --length 40 --target-fer 0.05 --checkpoint other
}

test_a_run_of_hours_points_to_ldpc_floor() {
    needs_native_build
    for points in '--target-fer 1e-14' '--ebn0 12 --max-frames 1e14 --frame-errors 0'; do
        rm -f err
        ldpc-sim $points --threads 1 "$stored/format1.code" >out 2>err &
        await 'needs [0-9]+ days; ldpc-floor' err
        kill $!
        wait $! || true
        expect_equal "$(table_column status out)" partial
    done
}
