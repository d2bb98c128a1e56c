# What every program promises, tested on each one that is built.
source "$ROOT/tests/support/manual.sh"

programs() {
    (cd "$ROOT/tools" && printf '%s\n' ldpc-*.c | sed 's/\.c$//')
}

filters() {
    programs | grep -Evx 'ldpc-(peg|standard|de|limit)'
}

# Sets `job` to a quick command for the program, and writes its standard input to the file input.
prepare() {
    [ -e code ] || ldpc-peg -n 48 -m 24 --dv 3 >code
    cp code input
    job=("$1")
    case $1 in
    ldpc-peg) job+=(-n 48 -m 24 --dv 3) ;;
    ldpc-standard) job+=(ccsds-tc -n 128) ;;
    ldpc-de) job+=(--lambda 2:1 --rho 3:1) ;;
    ldpc-limit) job+=(-k 24 -n 48 --ebn0 1) ;;
    ldpc-puncture) job+=(--rate 0.6) ;;
    ldpc-extend) job+=(--rate 0.4) ;;
    ldpc-sim) job+=(--ebn0 1 --max-frames 640) ;;
    ldpc-floor) job+=(--sets 4,4) ;;
    ldpc-export) job+=(--decoder oms --schedule layered --precision int8) ;;
    ldpc-encode) job+=(code) && printf '%024d\n' 101 >input ;;
    ldpc-nr) job+=(encode --rate 1/2 --length 96) && printf '%024d\n' 101 >input ;;
    ldpc-channel) job+=(--esn0 1) && printf '%024d\n' 101 >input ;;
    ldpc-decode) job+=(code) && seq 48 | xargs >input ;;
    ldpc-plot) ldpc-sim --ebn0 1,2 --max-frames 64 code >input ;;
    esac
}

test_help_shows_an_example_and_version_names_the_program() {
    for program in $(programs); do
        expect_exit 0 "$program" --help
        expect_match "^usage: $program " out
        grep -A 3 '^example' out | grep -q "$program" || fail "$program --help has no example"
        expect_exit 0 "$program" --version
        expect_match "^$program [0-9]+\.[0-9]+\.[0-9]+\$" out
    done
}

test_every_option_is_in_the_manual() {
    local missing=''
    for program in $(programs); do
        expect_match "${program/-/.?-}" "$ROOT/man/ldpc.7"
        manual_text "$ROOT/man/$program.1" >page
        # The flags of the decoder and the CRC are defined once, on a page that the others point to.
        if grep -q ldpc-decoders page; then
            manual_text "$ROOT/man/ldpc-decoders.7" >>page
        fi
        "$program" --help >help
        for option in $(sed -n 's/^  \(-[^ ]*\).*/\1/p' help | grep -Evx -- '--(help|version|seed|threads)'); do
            grep -Eq -- "$option([^a-z0-9-]|\$)" page || missing+=" $program:$option"
        done
    done
    expect_equal "$missing" ''
}

test_bad_usage_exits_with_2_and_writes_no_data() {
    for program in $(programs); do
        prepare "$program"
        for wrong in --no-such-option --seed --seed=x --threads=0; do
            expect_exit 2 "${job[@]}" "$wrong" <input
            expect_match "^$program: .*${wrong%=*}" err
            [ ! -s out ] || fail "$program $wrong wrote data"
        done
    done
}

test_threads_change_nothing_and_a_file_reads_like_a_pipe() {
    for program in $(programs); do
        prepare "$program"
        "${job[@]}" --threads 1 <input >one
        "${job[@]}" --threads 3 <input | cmp - one
        # A plot takes its labels from the names of its files, and exported C quotes its command.
        if filters | grep -v plot | grep -x "$program"; then
            "${job[@]}" input | grep -Ev '^(#| . Command:)' | cmp - <(grep -Ev '^(#| . Command:)' one)
        fi
    done
}

test_a_full_disk_is_an_error() {
    [ -w /dev/full ] || skip "there is no /dev/full"
    for program in $(programs); do
        prepare "$program"
        for extra in --seed=1 --help; do
            expect_exit 1 sh -c '"$@" >/dev/full' sh "${job[@]}" "$extra" <input
            expect_match "^$program: .*No space left" err
        done
    done
}

test_a_closed_pipe_is_an_error_also_where_its_signal_is_ignored() {
    # Descriptor 4 ends up as a pipe that nobody reads.
    mkfifo pipe
    # shellcheck disable=SC2094
    exec 3<>pipe 4>pipe 3<&-
    for program in $(programs); do
        prepare "$program"
        if "${job[@]}" <input >&4; then
            fail "$program ended well on a closed pipe"
        fi
        expect_exit 1 sh -c 'trap "" PIPE; "$@" >&4' sh "${job[@]}" <input
        expect_match 'Broken pipe' err
    done
}

test_empty_missing_and_binary_input_are_named() {
    for program in $(filters); do
        prepare "$program"
        expect_exit 1 "${job[@]}" </dev/null
        expect_match "^$program: standard input: .*empty" err
        expect_exit 1 "${job[@]}" absent
        expect_match 'absent: .*No such file' err
        expect_exit 1 "${job[@]}" .
        expect_match 'directory' err
        gzip <input >packed
        expect_exit 1 "${job[@]}" packed
        expect_match 'packed.*(not a text file|compressed with gzip)' err
    done
}

test_on_a_terminal_a_program_says_what_it_waits_for() {
    script --version 2>&1 | grep util-linux || skip "util-linux's script is not installed"
    for program in $(filters); do
        prepare "$program"
        printf '\004' | timeout 60 script -qc "${job[*]}" /dev/null >"$program.screen" &
    done
    wait
    for program in $(filters); do
        expect_match "$program: waiting for .* on standard input" "$program.screen"
    done
}

test_a_header_that_promises_too_much_is_refused_within_500_megabytes() {
    needs_native_build
    printf '4000000 2000000\n8 16\n8 8 8\n' >short.alist
    printf '2000000000 1000000000\n3 6\n3 3 3\n' >huge.alist
    printf '2 1 2000000000\n0 1\n' >huge.qc
    printf '%%%%MatrixMarket matrix coordinate pattern general\n1000 2000 30000000\n1 1\n' >short.mtx
    for program in $(filters | grep -v plot); do
        prepare "$program"
        [ "${job[1]:-}" != code ] || job=("$program")
        for file in short.* huge.*; do
            expect_exit 1 sh -c 'ulimit -v 500000; "$@"' sh "${job[@]}" "$file"
            expect_match "$file:[0-9]+: " err
        done
    done
}
