/* Lifting a protograph: choosing a circulant for each of its edges. */
#ifndef LDPC_LIFT_H
#define LDPC_LIFT_H

#include <ldpc/protograph.h>

LDPC_BEGIN_DECLARATIONS

/* Start from zero, and set the lift. */
typedef struct {
    uint32_t lift;    /* the size of the circulants */
    uint32_t prelift; /* above 1, the protograph is first made this many times larger, and that is lifted */
    bool ignore_ace;  /* judge cycles by their length alone */
    uint64_t seed;
} ldpc_lift_settings;

/*
 * Builds a quasi-cyclic code with a large girth and few cycles of low ACE; the caller clears it. Each column
 * of the protograph becomes lift * prelift neighbouring columns. Its order gives the members; if it names
 * no column as never sent, all that it leaves out are so. The matrix has full rank, with the information bits
 * first, wherever the protograph allows; a note says why, where it does not.
 */
bool ldpc_lift_protograph(ldpc_context *ctx, const ldpc_protograph *graph, const ldpc_lift_settings *settings,
                          ldpc_code *code);

LDPC_END_DECLARATIONS

#endif
