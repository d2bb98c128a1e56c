# awk -v depth=DEPTH -v folder=FOLDER -f page.awk README.md
# Turns the sections "Figures" and "Verdicts" of README.md into a page of HTML, for the figures in that folder.
function markup(text,    inside) {
    gsub(/&/, "\\&amp;", text)
    gsub(/</, "\\&lt;", text)
    while (match(text, /\[[^]]*\]\([^)]*\)/)) {
        inside = substr(text, RSTART + 1, RLENGTH - 1)
        text = substr(text, 1, RSTART - 1) substr(inside, 1, index(inside, "]") - 1) substr(text, RSTART + RLENGTH)
    }
    while (sub(/`/, "<code>", text)) sub(/`/, "</code>", text)
    while (sub(/\*\*/, "<b>", text)) sub(/\*\*/, "</b>", text)
    gsub(/\\\*/, "*", text)
    return text
}

function begin_block(tag) {
    if (tag != block && block != "") print "</" block ">"
    if (tag != block && tag != "") { print "<" tag ">"; rows = 0 }
    block = tag
}

function print_row(line, separator,    count, cells, i, tag) {
    begin_block("table")
    count = split(line, cells, separator)
    tag = rows++ == 0 ? "th" : "td"
    printf "<tr>"
    for (i = 1; i <= count; i++) printf "<%s>%s</%s>", tag, markup(cells[i]), tag
    print "</tr>"
}

function linked_file() {
    match($0, /\]\([^)]*/)
    return substr($0, RSTART + 2, RLENGTH - 2)
}

BEGIN {
    print "<!DOCTYPE html>\n<html lang=\"en\">\n<meta charset=\"utf-8\">\n<title>The paper, redrawn</title>"
    print "<style>body { font-family: sans-serif; max-width: 60em; margin: 2em auto; padding: 0 1em }"
    print "img { display: block; margin-top: 3em; width: 100% } table { border-collapse: collapse }"
    print "td, th { border: 1px solid #ccc; padding: 0.3em 0.6em; text-align: left }</style>\n<h1>The paper, redrawn</h1>"
    print "<p>These figures and tables of Liu and de Lamare (arXiv:1407.5136) were made on this machine, with <code>DEPTH=" \
        depth "</code>. The captions and verdicts describe the stored results, which have <code>DEPTH=full</code>.</p>"
}
/^## / { shown = /^## (Figures|Verdicts)/ }
!shown { next }
/^#/ { begin_block(""); level = length($1); sub(/^#* /, ""); print "<h" level ">" markup($0) "</h" level ">"; next }
/^!\[/ {
    begin_block("")
    file = linked_file()
    getline first_line < (folder "/" file)
    printf "<img src=\"%s\" alt=\"%s\"%s>\n", file, markup(substr($0, 2)), first_line ~ /width="7in"/ ? "" : " style=\"max-width: 30em\""
    next
}
/^\|---/ { next }
/^\|/ { print_row(substr($0, 3, length($0) - 4), " [|] "); next }
/^$/ {
    if (table != "") while ((getline line < table) > 0) print_row(line, "\t")
    table = ""
    begin_block("")
    next
}
/^\*\*\[Table/ { table = folder "/" linked_file() }
{ begin_block("p"); print markup($0) }
END { begin_block(""); print "</html>" }
