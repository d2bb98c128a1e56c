#include "codec/encode/plan.h"

uint32_t ldpc_plan_reserve(ldpc_encoding_plan *plan, uint32_t bits)
{
    /* Leaving the gap in front also gives the first string the byte that is read before it. */
    const uint32_t start = plan->reserved_bytes + LDPC_SUM_OVERRUN;
    plan->reserved_bytes = start + (uint32_t)ldpc_term_cost(bits > 0 ? bits : 1) * LDPC_SUM_OVERRUN;
    return 8 * start;
}

void ldpc_plan_add_sum(ldpc_encoding_plan *plan, uint32_t target, uint32_t bits, uint32_t needed_from)
{
    ldpc_planned_sum *sums = plan->failed ? NULL
                                          : ldpc_grow(plan->ctx, plan->sums, &plan->sum_capacity,
                                                      plan->sum_count + 1, sizeof *sums);
    plan->failed = sums == NULL;
    if (sums != NULL) {
        sums[plan->sum_count++] =
            (ldpc_planned_sum){{target, bits, (uint32_t)plan->term_count, 0}, needed_from};
        plan->sums = sums;
    }
}

void ldpc_plan_add_term(ldpc_encoding_plan *plan, uint32_t position)
{
    uint32_t *terms = plan->failed ? NULL
                                   : ldpc_grow(plan->ctx, plan->terms, &plan->term_capacity,
                                               plan->term_count + 1, sizeof *terms);
    plan->failed = terms == NULL;
    if (terms != NULL) {
        terms[plan->term_count++] = position;
        plan->terms = terms;
        plan->sums[plan->sum_count - 1].sum.terms++;
    }
}

void ldpc_plan_clear(ldpc_encoding_plan *plan)
{
    ldpc_free(plan->sums);
    ldpc_free(plan->terms);
    *plan = (ldpc_encoding_plan){.ctx = plan->ctx};
}
