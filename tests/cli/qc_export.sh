# A QC file holds the whole code and member, and its table is what a program that skips the comments expects.

facts() {
    ldpc-info "${@:2}" 2>/dev/null | grep -E "^($1)\s" | xargs
}

# AFF3CT's rule, in a reader that shares nothing with ours: "row column" for each one, counted from 1.
ones_of_table() {
    awk '/^#/ || !NF { next } !z { rows = $2; z = $3; next } row < rows {
            for (c = 1; c <= NF; c++) for (t = split($c, shifts, "+"); t > 0 && $c != -1; t--)
                for (k = 0; k < z; k++) print row * z + k + 1, (c - 1) * z + (k + shifts[t]) % z + 1
            row++ }' "$1" | sort
}

ones_of_code() {
    ldpc-convert --matrix-only --to mtx "$@" | tail -n +3 | sort
}

test_a_member_of_5g_with_fillers_simulates_to_the_same_counts() {
    ldpc-standard nr -k 500 --rate 1/2 >nr.code
    ldpc-convert --to qc nr.code >nr.qc
    expect_equal "$(facts 'k|sent|lift' nr.qc)" 'k 500 sent 1000 lift 64'
    ldpc-convert nr.qc | cmp - nr.code
    cmp <(ldpc-sim --ebn0 1.8 --max-frames 256 <nr.qc) <(ldpc-sim --ebn0 1.8 --max-frames 256 <nr.code)
}

test_a_code_of_whole_blocks_needs_no_comment() {
    ldpc-standard wifi -n 648 --rate 1/2 >wifi.code
    ldpc-convert --to qc wifi.code >wifi.qc
    cmp <(ones_of_table wifi.qc) <(ones_of_code wifi.code)
    ldpc-standard ar4ja -k 1024 --rate 1/2 | ldpc-convert --to qc >ar4ja.qc
    expect_equal "$(cat wifi.qc ar4ja.qc | grep -c '#' || :)" 0
    expect_match '^(1 )+0 0 0 0$' ar4ja.qc
}

test_a_trimmed_family_keeps_its_lift_and_so_does_one_with_outer_checks() {
    for member in 'k500-fast 0.9 25' 'k500-fast 0.61 25' 'k500-search 0.7 28'; do
        read -r name rate lift <<<"$member"
        ldpc-convert --trim --rate "$rate" "$ROOT/data/families/$name.code" >trimmed.code
        ldpc-convert --to qc trimmed.code >trimmed.qc
        expect_equal "$(awk '!/^#/ { print $3; exit }' trimmed.qc) $(facts lift trimmed.code)" "$lift lift $lift"
        ldpc-convert trimmed.qc | cmp - trimmed.code
    done
}

test_dvb_s2_has_its_form_with_360() {
    ldpc-standard dvb-s2 -n 16200 --rate 8/9 >dvb.code
    expect_exit 0 ldpc-convert --to qc dvb.code
    expect_match '^45 5 360$' out
    expect_match 'regrouped' err
    ldpc-convert out | cmp - dvb.code
    # With q = 5, check 5 i + j is row i of block row j, and the parity bits move alike.
    ones_of_code dvb.code | awk 'function moved(i) { return (i - 1) % 5 * 360 + int((i - 1) / 5) + 1 }
        { print moved($1), $2 <= 14400 ? $2 : 14400 + moved($2 - 14400) } END { print 1, 16200 }' | sort >expected
    ones_of_table out | cmp - expected
}

test_small_qc_files_are_not_taken_for_alists() {
    for table in '2 0 0\n0 0 0' '1 0 -1\n1 0 0'; do
        expect_equal "$(printf "3 2 3\n\n$table\n" | facts 'columns|rows')" 'columns 9 rows 6'
    done
}

test_comments_that_do_not_fit_their_table_are_refused() {
    ldpc-standard nr -k 21 -n 71 | ldpc-convert --trim --to qc >good.qc
    for damage in 's/columns 22 to 24/columns 22 to 23/' 's/columns 22 to 24/columns 2222 to 2224/' \
        's/ and rows / and rows 1/' 's/^0 0 1/0 1 1/' 's/^0 0 1.*//' 's/order: 1-/order: 2-/' 's/order: 1-8/order: 1-4 1-4/' \
        '1i\
# DVB: the rows and parity columns are regrouped, and row 1 has no one in the last column' '1i\
# outer check: 3 2'; do
        sed "$damage" good.qc >bad.qc
        expect_exit 1 ldpc-info bad.qc
        expect_match '^ldpc-info: bad.qc' err
    done
}

test_an_empty_row_is_no_outer_check() {
    { printf '100\n000\n000\n000\n100\n010\n' && printf '000\n%.0s' {1..66}; } | ldpc-convert --from dense >tall.alist
    ldpc-convert --to qc tall.alist | ldpc-convert | cmp - tall.alist
}

test_a_script_of_the_first_release_does_not_shorten_twice() {
    printf '# columns 6 to 6 are shortened: known zeros that are not sent\n4 2 3\n\n0 1 0 -1\n2 0 0 0\n' >old.qc
    expect_equal "$(facts k old.qc)" 'k 5'
    expect_equal "$(ldpc-convert --shorten 1 old.qc | facts k)" 'k 5'
    expect_equal "$(ldpc-convert old.qc | ldpc-convert --shorten 1 | facts k)" 'k 4'
}

test_padding_does_not_outgrow_the_code() {
    ldpc-standard nr -k 100 -n 40000 >long.code 2>notes
    expect_match 'ldpc-convert --padded keeps them' notes
    expect_true "$(wc -c <long.code) < 40 * 40000"
    expect_true "$(ldpc-convert --padded long.code | wc -c) > 100 * 40000"
}

test_comments_survive_an_editor_and_a_broken_one_gets_a_warning() {
    ldpc-standard nr -k 41 -n 90 | ldpc-convert --trim >nr.code
    ldpc-convert --to qc nr.code >nr.qc
    for edit in '/^#/s/ /  /g' '/^#/s/: /:/' "s/ /$(printf '\t')/g" 's/^# c/# C/; s/^# p/# P/' 's/^#/##/'; do
        sed "$edit" nr.qc | ldpc-convert | cmp - nr.code
    done
    expect_exit 0 ldpc-info <(sed 's/shortened:.*/shortened/' nr.qc)
    expect_match ':1: warning: this comment is skipped' err
    expect_exit 0 ldpc-info <(grep -v 'order: puncture' nr.qc)
    expect_match 'warning: this comment is skipped' err
    (echo '# outer check: CRC-16' && cat nr.code) | ldpc-convert | cmp - nr.code
}
