# The folders of the library depend one way, in the order that ldpc(3) gives.

layers() {
    sed -n '/^\.SH FOR CONTRIBUTORS/,/^\.SS/p' "$ROOT/man/ldpc.3" | awk 'item { print $2 } { item = /^\.TP/ }'
}

test_the_manual_maps_every_folder() {
    expect_equal "$(layers | sort)" "$(ls "$ROOT/src" | sort)"
}

# Calls are read from the objects, since a public header does not show which folder defines a function.
test_no_folder_calls_a_later_one() {
    needs_program nm
    layers >layers.txt
    (cd "$ROOT/src" && find . -name '*.c') | sed 's/^..//; s/c$/o/' | (cd "$BUILD/obj/src" && xargs nm -APg) >symbols.txt
    expect_match '^design/.* ldpc_design_family T' symbols.txt
    awk 'NR == FNR { depth[$1] = NR; next }
        { split($1, path, "/") }
        $3 == "U" { used[$1 " " $2] = depth[path[1]] }
        $3 != "U" && $2 ~ /^_?ldpc_/ { defined[$2] = depth[path[1]] }
        END { for (use in used) { split(use, part, " "); if (defined[part[2]] > used[use]) print use } }' \
        layers.txt symbols.txt >upward.txt
    expect_equal "$(cat upward.txt)" ""
}

test_no_folder_includes_a_later_one() {
    layers >layers.txt
    (cd "$ROOT/src" && grep -r '^#include "' .) |
        awk -F'[/"]' 'NR == FNR { depth[$1] = NR; next }
            { split($0, quoted, "\""); split(quoted[2], header, "/") }
            depth[header[1]] > depth[$2]' layers.txt - >upward.txt
    expect_equal "$(cat upward.txt)" ""
}

test_the_programs_include_no_private_header_beyond_base() {
    grep -r '^#include "' "$ROOT/tools" | sed 's/.*#include "//' | sort -u >included.txt
    expect_match '^common/cli.h' included.txt
    while IFS='"' read -r header _; do
        [[ $header == base/* || -e $ROOT/tools/$header ]] || fail "a program includes $header"
    done <included.txt
}

test_the_files_of_the_scanner_call_each_other_in_no_circle() {
    needs_program nm
    needs_program tsort
    (cd "$ROOT/src/format/scan" && ls -- *.c) | sed 's/c$/o/' | (cd "$BUILD/obj/src/format/scan" && xargs nm -APg) |
        awk '$3 == "U" { used[$1 " " $2] } $3 != "U" { defined[$2] = $1 }
            END { for (use in used) { split(use, part, " "); if (part[2] in defined) print part[1], defined[part[2]] } }' >calls.txt
    expect_match 'literal.o: lexer.o:' calls.txt
    tsort calls.txt >order.txt 2>circles.txt
    expect_equal "$(cat circles.txt)" ""
}
