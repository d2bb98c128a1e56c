# Every program that reads a code takes or refuses each published file as the corpus's index says.

# use_code FILE COLUMNS K
use_code() {
    ldpc-convert "$1" >converted
    ldpc-cycles --max-length 4 "$1" >cycles
    if [ "$3" = 0 ]; then
        expect_exit 1 ldpc-sim --ebn0 10 "$1"
        return
    fi
    local punctured
    punctured=$(ldpc-info "$1" | sed -n 's/^punctured.//p')
    ldpc-puncture --method random --count $((punctured + 1)) "$1" >family
    ldpc-extend --rate "$3/$(($2 + 2))" "$1" >extended
    ldpc-sim --ebn0 30 --max-frames 64 "$1" >table
    expect_equal "$(table_column frame_errors table)" 0
    awk -v k="$3" 'BEGIN { while (k--) printf "%d", rand() < 0.5; print "" }' >message
    ldpc-encode "$1" message | sed 's/0/4 /g; s/1/-4 /g' | ldpc-decode --strict "$1" | cmp - message
}

refuse_code() {
    for job in ldpc-info ldpc-convert ldpc-cycles 'ldpc-puncture --count 1' 'ldpc-extend --rate 0.1' \
        'ldpc-sim --ebn0 1' ldpc-encode ldpc-decode; do
        # shellcheck disable=SC2086
        expect_exit 1 $job "$1"
        expect_match "${1##*/}:[0-9]+: " err
    done
}

test_every_program_reads_the_corpus() {
    needs_corpus
    needs_native_build
    local file columns rank expected count=0
    while IFS=$'\t' read -r -u 3 file _ _ columns _ _ rank _ expected; do
        echo "$file" >&2
        case $expected in
        read) use_code "$LDPC_CORPUS/matrices/$file" "$columns" $((columns - rank)) ;;
        refuse*) refuse_code "$LDPC_CORPUS/matrices/$file" ;;
        esac
        count=$((count + 1))
    done 3<"$LDPC_CORPUS/matrices/INDEX.tsv"
    expect_true "$count > 40"
}
