#include "format/scan/fields.h"

#include <ctype.h>
#include <string.h>

static const char *skip_gap(const char *start, ldpc_field *f)
{
    const char *at = start;
    for (; *at == ' ' || ldpc_is_in(*at, "\t\v\f,&;|\"'"); at++) {
        f->tabs += *at == '\t';
        f->commas += *at == ',' || *at == '&';
        f->semicolons += *at == ';';
        f->bars += *at == '|';
    }
    f->width = (int)(at - start);
    return at;
}

/* The length of a sum of shifts that brackets or quotes hold together, or 0. */
static size_t group_length(const ldpc_splitter *split, const char *at)
{
    const bool bracketed = *at == '(' || *at == '[' || *at == '{';
    if (!bracketed && (at == split->start || at[-1] != '"' || !isdigit((unsigned char)*at))) {
        return 0;
    }
    const size_t length = bracketed + strspn(at + bracketed, LDPC_DIGITS ", ");
    if (bracketed) {
        return ldpc_is_in(at[length], ")]}") ? length + 1 : 0;
    }
    const bool is_whole_line = at - 1 == split->start && at[length] == '"' && at[length + 1] == '\0';
    return at[length] == '"' && !is_whole_line && memchr(at, ',', length) != NULL ? length : 0;
}

bool ldpc_next_field(ldpc_splitter *split, ldpc_field *f)
{
    *f = (ldpc_field){.is_first = split->at == split->start};
    const char *start = skip_gap(split->at, f);
    const char *end = start + group_length(split, start);
    for (bool joined = end == start; joined; end += joined) {
        end += strcspn(end, LDPC_BLANKS ",&;|\"'");
        joined = ((*end == '&' && !split->ampersands_separate) || (*end == ',' && split->commas_join)) &&
                 (isdigit((unsigned char)end[1]) || end[1] == '-');
    }
    f->token = (ldpc_token){start, (int)(end - start)};
    split->at = end;
    return end > start;
}

bool ldpc_follows_blanks(const ldpc_field *f)
{
    return !f->is_first && f->commas + f->semicolons + f->bars == 0;
}

ldpc_splitter ldpc_split_line(const ldpc_scanner *s, const char *line)
{
    ldpc_splitter split = {line, line, .ampersands_separate = s->latex.seen};
    if (strchr(line, ',') != NULL && strpbrk(line, LDPC_BLANKS) != NULL) {
        ldpc_splitter ahead = split;
        for (ldpc_field f; !split.commas_join && ldpc_next_field(&ahead, &f);) {
            split.commas_join = ldpc_follows_blanks(&f);
        }
    }
    return split;
}
