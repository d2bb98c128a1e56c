/* A family in the making, for the tests of the design's steps. */
#ifndef TESTS_FAMILY_BENCH_H
#define TESTS_FAMILY_BENCH_H

#include "design/family/lifting/shifts.h"
#include "design/family/small_sets/shift_annealing.h"

/* A core with its first member, and the means to work on it. */
typedef struct {
    ldpc_arena arena;
    ldpc_plan plan;
    ldpc_reciprocals table;
    ldpc_base_graph family;
    ldpc_designer designer;
    ldpc_shift_chooser chooser;
    ldpc_shift_annealer annealer;
} bench;

void set_up_plan(ldpc_context *ctx, bench *b, ldpc_plan plan, uint32_t unsent);

/* With the default plan for this K. */
void set_up(ldpc_context *ctx, bench *b, uint32_t k, uint32_t unsent);

/* Gives it lifted rows for this many members. */
void lift_members(bench *b, uint32_t members);

/* For a context's `cancelled`. The user is an int64_t: the calls that are left before it says so. */
bool countdown(void *user);

#endif
