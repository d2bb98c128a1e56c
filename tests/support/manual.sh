# Reads man pages, for the tests that hold them to their word.

# manual_text FILE: the source with its escapes resolved.
manual_text() {
    sed -e 's/\\f[BIRP]//g' -e 's/\\-/-/g' -e 's/\\&//g' -e "s/\\\\(aq/'/g" -e 's/\\(dq/"/g' -e 's/\\(ha/^/g' \
        -e 's/\\(ti/~/g' -e 's/\\(ga/`/g' -e 's/\\(rs/\\e/g' -e 's/\\e/\\/g' "$1"
}

# manual_examples FILE: what stands between .EX and .EE.
manual_examples() {
    manual_text "$1" | sed -n '/^\.EX/,/^\.EE/{/^\.E[XE]/!p;}'
}
