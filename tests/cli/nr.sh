# ldpc-nr: the chain of TS 38.212.

fast=(--decoder oms --schedule layered --precision int8 --iterations 30)

# payload SEED BITS, by the generator of the corpus's transport blocks.
payload() {
    awk -v x="$1" -v bits="$2" 'BEGIN {
        for (i = 0; i < bits; i++) {
            if (i % 8 == 0) x = (1664525 * x + 1013904223) % 4294967296
            printf "%d", int(x / 2 ^ (31 - i % 8)) % 2
        }
        print ""
    }'
}

# Sets `flags` from the rate in 1024ths, the bits of a symbol, the layers, G and the limit.
describe() {
    local modulations=([1]=bpsk [2]=qpsk [4]=16qam [6]=64qam [8]=256qam [10]=1024qam)
    flags=(--rate "$1/1024" --modulation "${modulations[$2]}" --layers "$3" --length "$4" --lbrm "$5")
}

digest() {
    tr -d '\n' | sha256sum | cut -c "1-$1"
}

without_noise() {
    sed 's/0/8 /g; s/1/-8 /g'
}

# comes_back BITS VERSION: with the versions that 5G sends before it.
comes_back() {
    local versions=(0 '0,2,3,1' '0,2' '0,2,3')
    ldpc-nr encode "${flags[@]}" --rv "${versions[$2]}" block | without_noise |
        ldpc-nr decode "${flags[@]}" --rv "${versions[$2]}" --payload "$1" --strict "${fast[@]}" | cmp - block
}

test_every_transport_block_of_the_corpus_matches_and_comes_back() {
    needs_corpus
    needs_program sha256sum
    local rows=0 seed a rate bits layers version g limit graph blocks lift fillers buffer start lengths hash
    while read -r seed a rate bits layers version g limit graph blocks lift fillers buffer start lengths _ hash _; do
        describe "$rate" "$bits" "$layers" "$g" "$limit"
        payload "$seed" "$a" >block
        expect_equal "$seed $(ldpc-nr encode "${flags[@]}" --rv "$version" block | digest 64)" "$seed $hash"
        expect_equal "$(ldpc-nr info "${flags[@]}" --rv "$version" --payload "$a" | sed -n '3,4p; 6,10p' | cut -f 2 | xargs)" \
            "$graph $blocks $lift $fillers $buffer $lengths $start"
        comes_back "$a" "$version"
        rows=$((rows + 1))
    done < <(grep '^[0-9]' "$LDPC_CORPUS/nr/transport.tsv")
    expect_true "$rows > 30"
}

# The hashes are of outputs on which OCUDU and python_5gtoolbox agree.
test_stored_hashes() {
    needs_program sha256sum
    local seed a rate bits layers version g limit hash
    while read -r seed a rate bits layers version g limit hash; do
        describe "$rate" "$bits" "$layers" "$g" "$limit"
        payload "$seed" "$a" >block
        expect_equal "$seed $(ldpc-nr encode "${flags[@]}" --rv "$version" block | digest 16)" "$seed $hash"
        comes_back "$a" "$version"
    done <<END
2 24 30 1 1 2 1001 0 a22cb241d8b4e8cc
7 544 490 4 1 3 1168 0 ae2a0cd32a83c9fe
10 632 490 8 1 1 1320 0 938e85c1d81cd58d
17 1608 772 6 1 1 2160 0 80894a8340ae250f
23 3840 256 2 1 0 15362 0 103833b887a13c7c
29 25104 873 6 3 1 29466 0 04e8715fd693b8de
32 104 60 4 1 1 4000 0 ec760e31a88517bb
37 16896 666 6 2 3 25980 25104 11edb8fde178cbff
47 8456 800 4 1 3 10844 8456 60e187c96c415ca7
49 3904 800 2 1 3 5000 3072 7880e336964c7526
END
}

test_versions_combine_where_one_alone_fails() {
    describe 490 4 1 24000 0
    payload 1 11272 >block
    ldpc-nr encode "${flags[@]}" --rv 0,2 block | ldpc-channel --modulation 16qam --esn0 3 >llrs
    flags+=(--payload 11272 "${fast[@]}")
    ldpc-nr decode "${flags[@]}" --rv 0,2 --status llrs >answer
    expect_equal "$(cut -f 1,2,4 answer)" "$(cat block)	ok	2"
    expect_exit 1 ldpc-nr decode "${flags[@]}" --strict <(head -1 llrs)
    expect_match '1 of 1 blocks failed' err
    tac llrs | ldpc-nr decode "${flags[@]}" --rv 2,0 --strict | cmp - block
    expect_exit 1 ldpc-nr decode "${flags[@]}" --rv 0,2,3 llrs
    expect_match 'llrs:2: the input ends after 2 of the 3 rounds' err
}

# The word of zeros satisfies all checks and the CRC, and is what a decoder guesses where it has heard nothing.
test_a_version_without_the_information_is_not_accepted() {
    describe 800 2 1 2000 0
    payload 2 1544 >block
    local version decoder
    for version in 1 2; do
        for decoder in --iterations=5 "${fast[*]}"; do
            # shellcheck disable=SC2086
            ldpc-nr encode "${flags[@]}" --rv $version block | without_noise | tee llrs |
                ldpc-nr decode "${flags[@]}" --rv $version --payload 1544 --status $decoder >answer
            # shellcheck disable=SC2086
            sed 's/-*8/0/g' llrs | ldpc-nr decode "${flags[@]}" --payload 1544 --status $decoder >>answer
            expect_equal "$(cut -f 2 answer | xargs)" 'failed failed'
        done
    done
}

test_every_modulation_crosses_the_channel_in_raw_bytes() {
    payload 3 1001 >block
    local bits
    for bits in 1 2 4 6 8 10; do
        describe 682.5 "$bits" 2 2400 0
        ldpc-nr encode "${flags[@]}" block |
            ldpc-channel "${flags[@]:2:2}" --esn0 $((bits * 3 / 2 + 1)) --llr-format int8 --llr-scale 0.25 |
            ldpc-nr decode "${flags[@]}" --payload 1001 --llr-format int8 --llr-scale 0.25 --strict | cmp - block
    done
}

test_a_line_that_was_cut_is_refused() {
    { payload 1 40 && payload 2 40 && payload 3 32; } >blocks
    expect_exit 1 ldpc-nr encode --rate 0.5 --length 100 blocks
    expect_match 'blocks:3: the line has 32 bits, but the first block has 40' err
    expect_equal "$(grep -c . out)" 2
    expect_exit 1 ldpc-nr encode --rate 0.5 --length 100 <(tac blocks)
    expect_match ':2: the line has 40 bits, but the first block has 32' err
}

test_sizes_that_do_not_split_are_refused_with_the_nearest() {
    expect_exit 2 ldpc-nr info --rate 0.8 --length 12000 --payload 8457
    expect_match 'into 2 code blocks; the nearest that do are 8456 and 8458' err
    expect_exit 1 ldpc-nr encode --rate 0.8 --length 12000 <(payload 1 8457)
    expect_match ':1: .* 8456 and 8458' err
    expect_exit 2 ldpc-nr encode --rate 0.8 --length 1001 --modulation 64qam --layers 2 /dev/null
    expect_match '996 and 1008' err
    expect_exit 1 ldpc-nr encode --rate 0.8 --length 100 --payload 40 <(payload 1 32)
    local wrong
    for wrong in --rv=4 --rv=0,,2 --layers=5 --modulation=8psk --iterations=3; do
        expect_exit 2 ldpc-nr info --rate 0.8 --length 1200 --payload 800 "$wrong"
    done
    expect_exit 2 ldpc-nr decode --rate 0.8 --length 1200
}
