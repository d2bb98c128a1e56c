simulate() {
    ldpc-sim --max-frames 640 "$@" "$ROOT/tests/stored/format1.code"
}

# The lines of the curves, which unlike those of the legend end in a space.
lines() {
    sed -n 's/^<polyline.*points="\(.*\) "\/>/\1/p' "$@"
}

# The words of a figure, as one line.
words() {
    sed -n 's/^<text[^>]*>\(.*\)<\/text>/\1/p' "$@" | tr '\n' ' '
}

# The colour and the marker that the legend gives to a name.
style_of() {
    awk -F'"' -v name=">$1<" '/^<g stroke/ { colour = $2 } /^<path d/ { shape = $2 }
        index($0, name) { sub(/^[^m]*/, "", shape); print colour, shape; found = 1 } END { exit !found }' "$2"
}

test_points_lie_where_their_values_say() {
    printf 'ebn0_db\tfer\n1\t0.1\n3\t0.001\n2\t0.01\n' | ldpc-plot >out
    expect_match 'points="66.0,34.0 286.0,204.0 506.0,374.0 "' out
}

test_intervals_bounds_and_the_limit_are_drawn() {
    simulate --ebn0 1,3,20 | ldpc-plot --limit >out
    expect_equal "$(grep -c 'class="interval"' out) $(grep -c 'class="bound"' out)" '2 1'
    expect_match 'normal approximation' out
}

test_the_axes_suit_the_table() {
    simulate --harq 40,48 --esn0 0,2 | ldpc-plot >out
    expect_match 'Throughput' out
    expect_match '>capacity<' out
    simulate --channel bec --probability 0.2,0.3 | ldpc-plot >out
    expect_match 'probability' out
    { simulate --target-fer 0.1 && simulate --target-fer 0.1 --length 48; } | ldpc-plot --limit >out
    expect_match 'Code rate' out
    expect_equal "$(grep -c 'class="interval"' out)" 2
}

test_labels_stay_text_and_markers_differ() {
    simulate --ebn0 1,2 >a=b.tsv
    ldpc-plot --title '<script>&' $'"x"\x01\xff é=a=b.tsv' 'N=48=a=b.tsv' a=b.tsv >out
    expect_match '>&#60;script&#62;&#38;<' out
    expect_match '>&#34;x&#34;&#xfffd;&#xfffd; é<' out
    expect_match '>N=48<' out
    expect_match '>a=b.tsv<' out
    expect_equal "$(sed -n 's/^<path d="M[0-9. ]*\(m[^"]*\)"\/>/\1/p' out | sort -u | wc -l)" 3
}

test_tables_as_people_save_them() {
    simulate --ebn0 1,2 >table
    ldpc-plot --limit <table >clean
    { echo 'My 2 results' && sed 's/\t/,/g; s/^#.*/"&",,/; s/$/\r/' table; } | iconv -t UTF-16 | ldpc-plot --limit | cmp - clean
    awk '/^[0-9]/ { $0 = row++ "\t" $0 } /^ebn0/ { $0 = "\t" $0 } 1' table | ldpc-plot --limit | cmp - clean
    awk '1; /^ebn0/ { print "____\t____" }' table | ldpc-plot --limit | cmp - clean
}

test_a_bad_table_is_located() {
    printf 'ebn0_db fer\n1,5 0.1\n' | expect_exit 1 ldpc-plot
    expect_match 'standard input:2: .*a comma within a number' err
    printf 'ebn0_db fer\n1 0.1\n2 oops\n' | expect_exit 1 ldpc-plot
    expect_match "standard input:3: fer is 'oops'" err
    printf 'ebn0_db,fer\n1,0.5 %%\n' | expect_exit 1 ldpc-plot
    expect_match "standard input:2: fer is '0.5 %'" err
    printf 'ebn0_db fer\n1 0.1\n' | expect_exit 1 ldpc-plot --y ber
    expect_match "standard input:1: the table has no column 'ber'" err
}

test_an_empty_cell_is_missing_and_its_row_is_reported() {
    printf ',ebn0_db,probability,fer\n0,1,,0.1\n4,2,,\n7,3,,0.001\n' | ldpc-plot >out 2>err
    expect_equal "$(lines out)" '66.0,34.0 506.0,374.0'
    expect_match 'standard input:3: 1 of the 3 rows are left out' err
    printf 'ebn0_db,fer\n1,5,0.1\n' | expect_exit 1 ldpc-plot
    expect_match 'standard input:2: the row has 3 cells for 2 columns' err
}

test_each_member_has_its_curve_and_its_limit() {
    { simulate --ebn0 1,2 --length 40 && simulate --ebn0 1,2 --length 48; } >two
    ldpc-plot --limit <two >out
    expect_equal "$(lines out | wc -l)" 4
    expect_match 'normal approximation \(N=40\)' out
    expect_match '>rate [0-9.]*, N=48<' out
    simulate --ebn0 1,2 --length 40,48 | ldpc-plot --limit | cmp - out
    grep -v '^#' two | ldpc-plot >bare
    expect_equal "$(lines bare | wc -l)" 2
}

test_what_is_shared_is_stated_and_what_differs_is_named() {
    { simulate --ebn0 1,2 --length 48 --iterations 5 && simulate --ebn0 1,2 --length 48; } | ldpc-plot >out
    expect_match '>5 iterations<' out
    expect_match '>100 iterations<' out
    expect_match 'K=[0-9]*, N=48, AWGN channel, sum-product, flooding' out
    { simulate --ebn0 1 && simulate --ebn0 2 --seed 2; } | ldpc-plot >out
    expect_equal "$(lines out | wc -l)" 1
    printf 'rate ebn0_db target_fer\n0.5 2 0.01\n0.6 3 0.01\n0.5 3 0.001\n' >targets
    ldpc-plot targets >out 2>err
    expect_match 'warning: .*different target FERs, 0.01 and 0.001' err
    expect_match 'targets \(target FER 0.001\)' out
    simulate --ebn0 1,2 >curve
    expect_exit 1 ldpc-plot targets curve
    expect_match 'curve:[0-9]*: this table is one of fer against ebn0_db' err
    sed 's/fingerprint=./fingerprint=x/' curve | cat curve - | ldpc-plot >out
    expect_match '>code x' out
}

test_rows_that_may_be_of_several_codes_are_not_joined() {
    printf 'name,ms,gain\nour code,1,0\n5G,1,0\nour code,10,0.2\n5G,100,0.4\n' >table
    ldpc-plot --x ms --y gain table >out 2>err
    expect_equal "$(lines out)" ''
    expect_match 'several rows have ms 1' err
    ldpc-plot --x ms --y gain --by name --x-scale log --x-label 'Time & more' table >out
    expect_equal "$(lines out | xargs)" '66.0,374.0 286.0,204.0 66.0,374.0 506.0,34.0'
    expect_match 'table \(name our code\)' out
    expect_match '>Time &#38; more<' out
}

test_a_limit_is_drawn_only_for_its_own_channel() {
    simulate --channel rayleigh --ebn0 3,5 | expect_exit 1 ldpc-plot --limit
    expect_match 'over AWGN, and does not hold for rayleigh' err
    simulate --ebn0 1,2 | sed '/^# settings/s/$/ modulation=9apsk/' | expect_exit 1 ldpc-plot --limit
    expect_match 'does not hold for 9apsk' err
    simulate --harq 40,48 --esn0 0,2 | sed 's/=awgn/=rayleigh/' | ldpc-plot >out
    expect_equal "$(lines out | wc -l)" 1
}

test_the_limit_runs_beside_the_whole_curve() {
    printf '# k: 256\n# sent: 384\nebn0_db fer\n3 0.1\n3.5 0.001\n' | ldpc-plot --limit >out
    lines out | head -n 1 | tr ' ' '\n' | awk -F, '$1 >= 66 && $2 >= 34 && $2 <= 374 { print $2 }' >inside
    expect_true "$(head -n 1 inside) < 50 && $(tail -n 1 inside) > 350"
}

test_the_ber_has_a_bound_but_no_bars() {
    simulate --ebn0 1,2,20 | ldpc-plot --y ber >out
    expect_equal "$(grep -c 'class="interval"' out) $(grep -c 'class="bound"' out)" '0 1'
    expect_match 'bursts' out
}

test_ranges_cut_and_say_so() {
    printf 'ebn0_db fer\n1 0.1\n2 0.01\n3 0.001\n' >table
    ldpc-plot --x-range 0:4 --y-range 1e-2: table >out
    expect_equal "$(lines out)" '176.0,34.0 286.0,374.0 396.0,714.0'
    expect_match 'Beyond the axes: 1 of the 3 points' out
    for range in 1 1:2:3 2:1 0:1; do
        expect_exit 2 ldpc-plot --y-range "$range" table
    done
    expect_exit 1 ldpc-plot --x-range 5: table
}

test_a_hidden_curve_is_named_and_a_method_keeps_its_style() {
    printf 'ebn0_db fer\n1 0.1\n2 0.01\n' >low
    printf 'ebn0_db fer\n1 0.5\n2 0.05\n' >high
    ldpc-plot --methods cc,ace cc=low other=high ace=low >first
    words first | grep -q '‘ace’ hides all of ‘cc’'
    ldpc-plot --methods cc,ace 'ace, long=high' 'cc, short=low' >second
    expect_equal "$(grep -c hides second)" 0
    style_of cc first >styles && style_of ace first >>styles
    { style_of cc second && style_of ace second; } | cmp - styles
    expect_equal "$({ cat styles && style_of other first; } | sort -u | wc -l)" 3
}

test_a_difference_adds_the_margins_in_squares() {
    printf 'x y y_low y_high\n0 10 7 13\n1 20 17 23\n' >base
    printf 'x y y_low y_high\n0 12 8 16\n0.5 1 0 2\n1 17 13 21\n' >rival
    ldpc-plot --x x --y y --y-range -10:10 --reference base 'the base=base' rival >out 2>err
    expect_equal "$(lines out | xargs)" '66.0,204.0 506.0,204.0 66.0,170.0 506.0,255.0'
    expect_match 'M64.0 255.0h4m-2 0V85.0' out
    expect_match 'y minus that of the base' out
    expect_match 'rival: 1 of the 3 points are left out' err
    expect_exit 2 ldpc-plot --x x --y y --reference none base rival
}

test_an_estimate_has_the_colour_of_its_code_and_a_style_of_its_own() {
    simulate --ebn0 1,2 --length 40 >other
    simulate --ebn0 1,2 --length 48 >curve
    { grep '^#' curve && echo '# estimate: importance sampling'; } >floor
    printf 'ebn0_db fer fer_low fer_high trusted\n2 0.1 0 1 no\n6 1e-6 0 2e-6 yes\n12 1e-40 9e-41 2e-40 yes\n' >>floor
    ldpc-plot floor other curve >out
    style_of "$(sed -n 's/.*>\(floor (.*estimate)\)<.*/\1/p' out)" out >style
    style_of "$(sed -n 's/.*>\(curve (.*)\)<.*/\1/p' out)" out | cmp - style
    expect_match 'dasharray="3 3" points="[0-9.,]* [0-9.,]* "' out
    expect_equal "$(grep -c 'class="untrusted"' out) $(grep -c 'class="interval"' out)" '2 6'
    expect_match 'importance sampling' out
    simulate --ebn0 1,2 --length 40,48 | cat - floor | ldpc-plot >out
    style_of "$(sed -n 's/.*>\(.*N=48, estimate\)<.*/\1/p' out)" out | cmp - style
}

test_an_error_rate_outside_0_to_1_is_refused() {
    for fer in 47 -2; do
        printf 'ebn0_db\tfer\n1\t0.5\n2\t%s\n' "$fer" >rates.tsv
        expect_exit 1 ldpc-plot rates.tsv
        expect_match "rates.tsv:3: fer is $fer, but" err
    done
}
