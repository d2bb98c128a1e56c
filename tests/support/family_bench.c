#include "support/family_bench.h"

#include "design/family/protograph/anneal.h"
#include "support/check.h"

void set_up_plan(ldpc_context *ctx, bench *b, ldpc_plan plan, uint32_t unsent)
{
    *b = (bench){.arena = {.ctx = ctx}, .plan = plan};
    ldpc_reciprocals_fill(&b->table);
    b->family = ldpc_base_graph_create(&b->arena, &b->plan);
    ldpc_designer_init(&b->arena, &b->designer, &b->family, &b->table, (ldpc_random){plan.k});
    ldpc_shift_chooser_init(&b->arena, &b->chooser, &b->designer);
    ldpc_shift_annealer_init(&b->arena, &b->annealer, &b->designer);
    CHECK(!b->arena.failed);
    ldpc_base_graph_start(&b->family, unsent);
    b->family.members = 1;
}

void set_up(ldpc_context *ctx, bench *b, uint32_t k, uint32_t unsent)
{
    const ldpc_family_settings settings = ldpc_family_defaults(k);
    ldpc_plan plan;
    CHECK(ldpc_plan_family(ctx, &settings, &plan));
    set_up_plan(ctx, b, plan, unsent);
}

void lift_members(bench *b, uint32_t members)
{
    b->family.members = 0;
    while (b->family.members < members) {
        CHECK(ldpc_add_member(&b->designer));
    }
    CHECK(ldpc_shift_core(&b->chooser) && ldpc_shift_rows(&b->chooser, ldpc_core_rows(&b->family)));
}

bool countdown(void *user)
{
    int64_t *calls_left = user;
    return --*calls_left < 0;
}
