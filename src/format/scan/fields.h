/* The fields of a line outside brackets, and whether they are prose. */
#ifndef LDPC_FORMAT_SCAN_FIELDS_H
#define LDPC_FORMAT_SCAN_FIELDS_H

#include "format/scan/scanner.h"

/* A field, and what stands between it and the one before. */
typedef struct {
    ldpc_token token;
    bool is_first;
    int width;
    int tabs;
    int commas; /* and the & of LaTeX */
    int semicolons;
    int bars;
} ldpc_field;

typedef struct {
    const char *start;
    const char *at;
    bool ampersands_separate;
    bool commas_join; /* as in "0,1  2,3" */
} ldpc_splitter;

/* fields.c */
ldpc_splitter ldpc_split_line(const ldpc_scanner *s, const char *line);
bool ldpc_next_field(ldpc_splitter *split, ldpc_field *f);
/* Whether nothing but blanks separates it from the one before. */
bool ldpc_follows_blanks(const ldpc_field *f);

typedef struct {
    ldpc_census census;
    ldpc_token first;
    ldpc_token stranger; /* the first field that is no cell */
    bool has_long_word;
    bool counts_up;
} ldpc_survey;

/* prose.c */
ldpc_survey ldpc_survey_line(const ldpc_scanner *s, ldpc_splitter split);
bool ldpc_is_prose(const ldpc_survey *v, const char *line);
bool ldpc_skip_prose(ldpc_scanner *s, const ldpc_survey *v);

#endif
