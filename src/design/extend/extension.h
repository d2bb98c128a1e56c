/* What the extension methods share. Each adds as many columns as rows, and the new square is invertible. */
#ifndef LDPC_EXTEND_EXTENSION_H
#define LDPC_EXTEND_EXTENSION_H

#include <ldpc/extend.h>

typedef struct {
    const ldpc_code *mother;
    const ldpc_extend_settings *settings;
    uint32_t k;
    uint32_t added_bits; /* a method may add more, to finish a level */
} ldpc_extension;

/* Gives the extended matrix, with the mother at its top left, unless its rows are sorted into layers. */
typedef ldpc_matrix *ldpc_extender(ldpc_context *ctx, const ldpc_extension *extension);

/*
 * The methods. A new one is a file with its function, a value of ldpc_extend_method, and a row here: that
 * value, the name, the function, the optional settings that it reads, and its line in the help.
 */
/* clang-format off */
#define LDPC_EXTEND_TABLE(ROW) \
    ROW(LDPC_EXTEND_AUTO, "auto", ldpc_extend_auto, LDPC_EXTEND_READS_FLOOR, \
        "threshold, or raptor for a short unstructured code") \
    ROW(LDPC_EXTEND_THRESHOLD, "threshold", ldpc_extend_threshold, 0, \
        "new checks by density evolution on the code's own graph") \
    ROW(LDPC_EXTEND_RAPTOR, "raptor", ldpc_extend_raptor, LDPC_EXTEND_READS_FLOOR, \
        "new checks with fixed degrees") \
    ROW(LDPC_EXTEND_CC, "cc", ldpc_extend_cc, LDPC_EXTEND_READS_LEVELS, "levels, chosen by girth and cycles") \
    ROW(LDPC_EXTEND_ACE, "ace", ldpc_extend_ace, LDPC_EXTEND_READS_LEVELS, "levels, chosen by mean ACE") \
    ROW(LDPC_EXTEND_PLAIN, "plain", ldpc_extend_plain, LDPC_EXTEND_READS_LEVELS, "levels, unselected") \
    ROW(LDPC_EXTEND_FAMILY, "family", ldpc_extend_family, LDPC_EXTEND_READS_EFFORT | LDPC_EXTEND_READS_DECODER, \
        "goes on with a designed family")
/* clang-format on */

#define LDPC_DECLARE_EXTENDER(value, name, function, reads, summary) ldpc_extender function;
LDPC_EXTEND_TABLE(LDPC_DECLARE_EXTENDER)

#endif
