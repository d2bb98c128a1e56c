simulate() {
    ldpc-sim --max-frames 640 "$@" "$ROOT/tests/stored/format1.code"
}

# The lines of the curves, which unlike those of the legend end in a space, in per cent across and up the frame.
lines() {
    awk -F'"' '/class="frame"/ { left = $2; top = $4; width = $6; height = $8 }
        /^<polyline.* "\/>/ {
            count = split($6, xy, /[ ,]/)
            for (i = 1; i < count; i += 2) {
                printf "%d,%d%s", 100.5 + 100 * ((xy[i] - left) / width - 1), 100.5 - 100 * (xy[i + 1] - top) / height,
                    i + 2 < count ? " " : "\n"
            }
        }' "$@"
}

# The words of a figure, as one line.
words() {
    sed -n 's/^<text[^>]*>\(.*\)<\/text>/\1/p' "$@" | tr '\n' ' '
}

# The colour and the marker that the legend gives to a name.
style_of() {
    awk -F'"' -v name=">$1<" '/^<g stroke/ { colour = $2 } /^<path transform/ { shape = $6 }
        index($0, name) { sub(/^[^m]*/, "", shape); print colour, shape; found = 1 } END { exit !found }' "$2"
}

test_points_lie_where_their_values_say() {
    printf 'ebn0_db\tfer\n1\t0.1\n3\t0.001\n2\t0.01\n' | ldpc-plot >out
    expect_equal "$(lines out)" '0,100 50,50 100,0'
}

test_intervals_bounds_and_the_limit_are_drawn() {
    simulate --ebn0 1,3,20 | ldpc-plot --limit >out
    expect_equal "$(grep -c 'class="interval"' out) $(grep -c 'class="bound"' out)" '2 1'
    expect_match '>converse to RCU bound<' out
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
    expect_equal "$(sed -n 's/^<path transform.* d="//p' out | sort -u | wc -l)" 3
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
    expect_equal "$(lines out)" '0,100 100,0'
    expect_match 'standard input:3: 1 of the 3 rows are left out' err
    printf 'ebn0_db,fer\n1,5,0.1\n' | expect_exit 1 ldpc-plot
    expect_match 'standard input:2: the row has 3 cells for 2 columns' err
}

test_each_member_has_its_curve_and_its_limit() {
    { simulate --ebn0 1,2 --length 40 && simulate --ebn0 1,2 --length 48; } >two
    ldpc-plot --limit <two >out
    expect_equal "$(lines out | wc -l)" 4
    expect_match 'RCU bound \(N=40\)' out
    expect_match '>rate [0-9.]*, N=48<' out
    simulate --ebn0 1,2 --length 40,48 | ldpc-plot --limit | cmp - out
    grep -v '^#' two | ldpc-plot >bare
    expect_equal "$(lines bare | wc -l)" 2
}

test_what_is_shared_is_stated_and_what_differs_is_named() {
    { simulate --ebn0 1,2 --length 48 --iterations 5 && simulate --ebn0 1,2 --length 48; } | ldpc-plot >out
    expect_match '>5 iterations<' out
    expect_match '>100 iterations<' out
    words out | grep 'K=[0-9]*, N=48, AWGN channel, sum-product, flooding'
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
    ldpc-plot --x ms --y gain --by name --x-scale log --legend none table >out
    expect_equal "$(lines out | xargs)" '0,0 50,50 0,0 100,100'
    ldpc-plot --x ms --y gain --by name --x-label 'Time & more' table >out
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
    lines out | head -n 1 | tr ' ' '\n' | awk -F, '$1 >= 0 && $2 >= 0 && $2 <= 100 { print $2 }' >inside
    expect_true "$(head -n 1 inside) > 95 && $(tail -n 1 inside) < 7"
}

test_the_ber_has_a_bound_but_no_bars() {
    simulate --ebn0 1,2,20 | ldpc-plot --y ber >out
    expect_equal "$(grep -c 'class="interval"' out) $(grep -c 'class="bound"' out)" '0 1'
    expect_match 'bursts' out
}

test_ranges_cut_and_say_so() {
    printf 'ebn0_db fer\n1 0.1\n2 0.01\n3 0.001\n' >table
    ldpc-plot --x-range 0:4 --y-range 1e-2: table >out 2>err
    expect_equal "$(lines out)" '25,100 50,0 75,-99'
    expect_match 'beyond the axes: 1 of the 3 points' err
    for range in 1 1:2:3 2:1 0:1; do
        expect_exit 2 ldpc-plot --y-range "$range" table
    done
    expect_exit 1 ldpc-plot --x-range 5: table
}

test_a_hidden_curve_is_named_and_a_method_keeps_its_style() {
    printf 'ebn0_db fer\n1 0.1\n2 0.01\n' >low
    printf 'ebn0_db fer\n1 0.5\n2 0.05\n' >high
    ldpc-plot --methods cc,ace cc=low other=high ace=low >first 2>err
    expect_match "'ace' hides all of 'cc'" err
    expect_equal "$(grep -c hides first)" 0
    ldpc-plot --methods cc,ace 'ace, long=high' 'cc, short=low' >second 2>err
    expect_equal "$(cat err)" ''
    style_of cc first >styles && style_of ace first >>styles
    { style_of cc second && style_of ace second; } | cmp - styles
    expect_equal "$({ cat styles && style_of other first; } | sort -u | wc -l)" 3
}

test_a_difference_adds_the_margins_in_squares() {
    printf 'x y y_low y_high\n0 10 7 13\n1 20 17 23\n' >base
    printf 'x y y_low y_high\n0 12 8 16\n0.5 1 0 2\n1 17 13 21\n' >rival
    ldpc-plot --x x --y y --y-range -10:10 --reference base 'the base=base' rival >out 2>err
    expect_equal "$(lines out | xargs)" '0,50 100,50 0,60 100,35'
    expect_match 'y minus that of the base' out
    expect_match 'rival: 1 of the 3 points are left out' err
    ldpc-plot --x x --y y --reference base --gain --to pgfplots base rival >out
    expect_match '^  0 -2 5 5$' out
    expect_match 'Gain over base' out
    expect_exit 2 ldpc-plot --x x --y y --gain base rival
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
    words out | grep 'importance sampling'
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

test_a_figure_for_print_has_its_size_and_no_small_text() {
    simulate --ebn0 1,2 >table
    ldpc-plot --width 3.5in --bare --title Hello table >out 2>err
    expect_match '^<svg[^>]* width="3.5in" .*viewBox="0 0 252 .*font-size="8"' out
    expect_true "$(grep -o 'font-size="[0-9.]*' out | cut -c12- | sort -n | head -n 1) >= 7"
    expect_equal "$(grep -Ec 'Hello|AWGN' out)" 0
    expect_match 'for your caption: .*AWGN' err
    expect_match '>E</tspan><tspan dy=[^>]*>b<' out
    ldpc-plot --width 88.9mm --height 5.08cm --font-size 9 --bare table >out
    expect_match '^<svg[^>]* width="3.5in" height="2in".*font-size="9"' out
    for wrong in --width=3.5 --width=-1in --width=0.5in --height=0.5in --font-size=0 --font-size=big; do
        expect_exit 2 ldpc-plot "$wrong" table
    done
}

# The quarter of the frame in which the legend's box has its top left corner, if it has a box.
legend_corner() {
    awk -F'"' '/class="frame"/ { x = $2 + $6 / 2; y = $4 + $8 / 2 }
        /class="legend"/ { print ($4 < y ? "top" : "bottom") "-" ($2 < x ? "left" : "right") }' "$1"
}

test_the_legend_keeps_clear_of_the_data() {
    printf 'ebn0_db fer\n1 0.1\n3 0.001\n' >down
    printf 'ebn0_db fer\n1 0.001\n3 0.1\n' >up
    ldpc-plot down >out
    expect_equal "$(legend_corner out)" top-right
    ldpc-plot up >out
    expect_equal "$(legend_corner out)" top-left
    ldpc-plot --legend top-right up >out 2>err
    expect_equal "$(legend_corner out)" top-right
    expect_match 'covers data' err
    seq 0 40 | awk 'BEGIN { print "x y" } { print $1, $1 % 2 }' >zigzag
    ldpc-plot --x x --y y --x-range 0:40 --y-range 0:1 zigzag >out 2>err
    expect_equal "$(legend_corner out)" ''
    expect_match '>zigzag<' out
    expect_match 'below the axes' err
}

test_fer_and_ber_share_a_colour_and_labels_can_stay_as_given() {
    simulate --ebn0 1,2 --length 40 >short
    simulate --ebn0 1,2 --length 48 >long
    ldpc-plot --y fer,ber --exact-labels 'a, b=short' long >out
    expect_equal "$(lines out | wc -l) $(grep -c 'class="interval"' out)" '4 4'
    words out | grep 'Error rate .* a, b long FER BER $'
    expect_equal "$(grep -o '<g stroke="[^"]*' out | grep -v 555555 | sort -u | wc -l)" 2
}

# The value that the pgfplots source gives the uncoded curve at an Eb/N0 of 4 dB.
uncoded_at_4_db() {
    printf '# k: 10\n# settings: %s\nebn0_db fer ber\n4 0.1 0.01\n' "$1" |
        ldpc-plot --uncoded --y "$2" --x-range 4:8 --to pgfplots | awk '/^% uncoded/ { found = 1 } found && $1 == 4 { print $2 }'
}

test_the_uncoded_curve_has_the_textbook_values() {
    expect_true "($(uncoded_at_4_db channel=awgn ber) / 0.012501 - 1) ^ 2 < 1e-6"
    expect_true "($(uncoded_at_4_db channel=awgn fer) / (1 - (1 - 0.012501) ^ 10) - 1) ^ 2 < 1e-6"
    expect_true "($(uncoded_at_4_db modulation=16qam ber) / 0.058624 - 1) ^ 2 < 1e-6"
    expect_true "($(uncoded_at_4_db channel=rayleigh ber) / 0.077137 - 1) ^ 2 < 1e-6"
    simulate --ebn0 1 --modulation 8psk | expect_exit 1 ldpc-plot --uncoded --y ber
}

test_the_band_is_that_of_ldpc_limit() {
    ldpc-limit -k 64 -n 128 --ebn0 2,3 >limits
    ldpc-plot limits >out
    expect_equal "$(grep -c 'class="band"' out) $(lines out | wc -l)" '1 2'
    printf '# k: 64\n# sent: 128\nebn0_db fer\n2 0.01\n3 0.001\n' >curve
    ldpc-plot --limit --reference curve --to pgfplots curve >out
    expect_equal "$(sed -n '/^% converse/,/cycle/p' out | awk '$1 == 2 { printf "%.3g\n", $2 / 100 }' | xargs)" \
        "$(for bound in converse rcu; do table_column $bound limits | awk 'NR == 1 { printf "%.3g\n", $1 }'; done | xargs)"
    ldpc-limit -k 64 -n 128,256 --target-fer 1e-3 | ldpc-plot >out
    expect_match 'Code rate' out
    printf '# k: 4\n# sent: 7\nebn0_db fer\n2 0.1\n' | ldpc-plot --limit >out
    expect_match 'normal approximation' out
}

test_an_unfinished_search_for_a_target_is_left_out() {
    printf 'rate ebn0_db target_fer status\n0.8 3 0.01 complete\n0.6 2 0.01 complete\n0.5 0.9 0.01 partial\n' >table
    ldpc-plot table >out 2>err
    expect_equal "$(lines out | wc -w)" 2
    expect_match 'table:4: .*unfinished' err
}

test_pgfplots_compiles_and_text_stays_text() {
    needs_program pdflatex
    needs_program pdftotext
    kpsewhich pgfplots.sty || skip "pgfplots is not installed"
    simulate --ebn0 1,2,20 >table
    printf '# k: 24\n# sent: 48\n# estimate: a_b\nebn0_db fer ber trusted\n3 1e-3 1e-4 yes\n4 1e-4 1e-5 no\n' >floor
    ldpc-plot --to pgfplots --limit --uncoded --y fer,ber --width 3.5in --title '#1 & $2 ~^' \
        $'[a_b] 5% \\stop{\n=table' floor >figure.tex
    pdflatex -halt-on-error figure.tex </dev/null >log || fail "$(tail log)"
    pdftotext figure.pdf
    expect_match '5% \\stop\{' figure.txt
    expect_match '#1 & \$2' figure.txt
}

test_under_block_fading_the_limit_is_the_outage() {
    simulate --channel rayleigh --coherence frame --length 48 --ebn0 10,20 | ldpc-plot --limit --to pgfplots >out
    # At rate 1/2 a frame is in outage when its fade takes Eb/N0 below 0.187 dB.
    expect_true "($(awk '/^% outage probability/ { found = 1 } found && $1 == 10 { print $2 }' out) / (1 - exp(-0.1044)) - 1) ^ 2 < 1e-3"
    simulate --channel rayleigh --coherence frame --harq 40,48 --esn0 0,10 >harq
    ldpc-plot --limit harq >out
    expect_match '>outage limit<' out
    lines out | awk -F, '{ last[NR] = $NF } END { exit !(NR == 2 && last[1] > last[2]) }'
    sed 's/ harq=[^ ]*//' harq | expect_exit 1 ldpc-plot --limit
    expect_match 'lengths of the rounds' err
}

test_an_untrusted_bound_is_never_drawn_as_a_good_one() {
    ldpc-limit -k 64 -n 80 --ebn0 4,5,7,8 >limits
    expect_equal "$(table_column rcu_trusted limits | xargs)" 'yes yes no no'
    ldpc-plot --y rcu limits >out
    expect_equal "$(lines out | wc -w)" 2
    expect_match 'not to be trusted' out
    ldpc-plot --to pgfplots limits >out
    expect_equal "$(sed -n '/^% converse/,/cycle/p' out | awk '$1 > 0 && $1 < 9 { print $1 }' | xargs)" '4 5 5 4'
}

test_the_axes_fit_the_bounds_and_not_the_approximation() {
    ldpc-limit -k 64 -n 80 --ebn0 4,7 | ldpc-plot --to pgfplots >out
    expect_match 'ymin=1e-1[0-9],' out
    printf '# k: 64\n# sent: 128\nebn0_db fer\n2 0.1\n3 0.01\n' >curve
    ldpc-plot --limit --reference curve curve >out 2>err
    expect_equal "$(cat err)" ''
}

test_the_legend_says_what_each_limit_is_for() {
    simulate --ebn0 1,2 | ldpc-plot --limit --uncoded --y fer,ber >out
    expect_match '>FER: converse to RCU<' out
    expect_match '>uncoded BER<' out
    ldpc-limit -k 64 -n 128 --ebn0 2,3 >short
    ldpc-limit -k 64 -n 256 --ebn0 2,3 >long
    ldpc-plot --y converse,rcu short | words | grep ' converse, rcu '
    ldpc-plot --exact-labels short long >out
    expect_match 'RCU bound \(.*N=256\)' out
}
