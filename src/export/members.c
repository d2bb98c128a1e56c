/* Asks the library's own decoder about each member in turn, so that the exported one cannot differ from it.
 */
#include "export/members.h"

#include "base/report.h"
#include "code/member/silent_checks.h"

typedef struct {
    bool decodable;
    bool *silent;
    ldpc_arithmetic arithmetic;
} member_facts;

static bool examine(ldpc_context *ctx, const ldpc_code *member, const ldpc_encoder *encoder,
                    const ldpc_decoder_settings *settings, member_facts *facts)
{
    ldpc_arena arena = {.ctx = ctx};
    ldpc_graph graph;
    ldpc_adjacency adjacency;
    const bool ok = ldpc_may_continue(ctx) && ldpc_graph_build(&arena, &graph, member, encoder, settings) &&
                    ldpc_adjacency_build(&arena, &adjacency, &graph) &&
                    ldpc_mark_silent_checks(ctx, member, encoder, facts->silent);
    if (ok) {
        facts->decodable = !graph.unverifiable;
        facts->arithmetic = ldpc_arithmetic_for(settings, graph.rate, adjacency.least_degree);
    }
    ldpc_arena_free(&arena);
    return ok;
}

static bool add_member(ldpc_context *ctx, ldpc_members *members, const ldpc_matrix *matrix, uint32_t length,
                       const member_facts *facts)
{
    if (length == members->longest) {
        members->arithmetic = facts->arithmetic;
    }
    if (facts->arithmetic.scale != members->arithmetic.scale ||
        facts->arithmetic.message_limit != members->arithmetic.message_limit) {
        return LDPC_FAIL(ctx, LDPC_ERROR_ARGUMENT,
                         "int8 has another step or cap at %u bits than at %u, and an export has only one: "
                         "use --precision fixed --widths 6,6,8",
                         length, members->longest);
    }
    members->shortest = length;
    members->channel_limits[length] = (uint8_t)facts->arithmetic.input_limit;
    for (uint32_t row = 0; row < matrix->rows; row++) {
        if (!facts->silent[row]) {
            members->row_used_from[row] = length;
        }
    }
    return true;
}

static void note_sent_columns(ldpc_members *members, const ldpc_code *code)
{
    const uint32_t columns = code->matrix->columns;
    for (uint32_t column = 0; column < columns; column++) {
        members->column_sent_from[column] = members->shortest;
    }
    for (uint32_t i = 0; i < columns - members->shortest; i++) {
        members->column_sent_from[code->pattern.order[i]] =
            i < code->pattern.punctured ? LDPC_UNUSED : columns - i;
    }
}

bool ldpc_survey_members(ldpc_arena *arena, ldpc_members *members, const ldpc_link *link,
                         const ldpc_decoder_settings *settings)
{
    ldpc_context *ctx = arena->ctx;
    const ldpc_matrix *matrix = link->code->matrix;
    *members = (ldpc_members){
        .longest = ldpc_code_sent(link->code),
        .column_sent_from = LDPC_NEW(arena, uint32_t, matrix->columns),
        .row_used_from = LDPC_NEW(arena, uint32_t, matrix->rows),
        .channel_limits = LDPC_NEW(arena, uint8_t, matrix->columns + 1),
    };
    member_facts facts = {.decodable = true, .silent = LDPC_NEW(arena, bool, matrix->rows)};
    if (arena->failed) {
        return false;
    }
    for (uint32_t row = 0; row < matrix->rows; row++) {
        members->row_used_from[row] = LDPC_UNUSED;
    }
    const ldpc_pattern *pattern = &link->code->pattern;
    for (ldpc_code member = *link->code; facts.decodable && member.pattern.punctured <= pattern->length;
         member.pattern.punctured++) {
        ldpc_progress(ctx, "examining the members",
                      (member.pattern.punctured - pattern->punctured) /
                          (pattern->length - pattern->punctured + 1.0));
        if (!examine(ctx, &member, link->encoder, settings, &facts) ||
            (facts.decodable && !add_member(ctx, members, matrix, ldpc_code_sent(&member), &facts))) {
            return false;
        }
    }
    if (members->shortest == 0) {
        return LDPC_FAIL(ctx, LDPC_ERROR_DATA,
                         "the member of %u bits has a stopping set of unsent columns, so its decoder could "
                         "accept no frame: choose a longer one",
                         members->longest);
    }
    note_sent_columns(members, link->code);
    return true;
}
