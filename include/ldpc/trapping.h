/*
 * Exhaustive counts of trapping sets. An (a, b) set has a columns, and b odd checks: those that meet it an
 * odd number of times. The sets counted here are connected; elementary, which means that no check meets them
 * more than twice; and leafless, which means that each column has at least two checks that meet them twice.
 */
#ifndef LDPC_TRAPPING_H
#define LDPC_TRAPPING_H

#include <ldpc/code.h>

LDPC_BEGIN_DECLARATIONS

enum { LDPC_MAX_TRAPPING_COLUMNS = 200, LDPC_MAX_ODD_CHECKS = 200 };

/* Start from zero, and set the first two. */
typedef struct {
    uint32_t max_columns;
    uint32_t max_odd_checks;
    double effort; /* scales the allowed work; 0 is 1, which is some ten processor seconds */
    bool list;     /* give the sets too */
} ldpc_trapping_settings;

typedef enum {
    LDPC_NOT_ABSORBING,
    LDPC_ABSORBING,      /* each of its columns has more even checks than odd ones */
    LDPC_FULLY_ABSORBING /* so has every other column that has an odd check */
} ldpc_absorption;

typedef struct {
    uint32_t columns;
    uint32_t odd_checks;
    uint64_t sets;
    uint64_t absorbing; /* fully or not */
    uint64_t fully_absorbing;
    /* On request, every set in lexicographic order. Set i starts at members[i * columns], and ascends. */
    uint32_t *members;
    ldpc_absorption *absorption;
} ldpc_trapping_class;

typedef struct {
    ldpc_trapping_class *classes; /* those that are not empty, by columns and then by odd checks */
    size_t class_count;
    uint32_t finished; /* every class of up to this many columns is complete, and no other is given */
} ldpc_trapping_census;

/*
 * Searches the member's decoding graph, that of ldpc_code_trim, in which unsent columns count like sent ones.
 * Columns keep the numbers that they have in the code. A request beyond the effort gets an early note, and
 * ends in LDPC_ERROR_LIMIT. After any failure the census holds what was finished, so always clear it.
 */
bool ldpc_count_trapping_sets(ldpc_context *ctx, const ldpc_code *code,
                              const ldpc_trapping_settings *settings, ldpc_trapping_census *census);

/* Frees the classes, and zeroes the rest. */
void ldpc_trapping_census_clear(ldpc_trapping_census *census);

LDPC_END_DECLARATIONS

#endif
