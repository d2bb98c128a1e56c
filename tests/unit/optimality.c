/* The proof that a codeword is the likeliest, against brute force. */
#include "decode/optimality.h"
#include "base/random.h"
#include "decode/metric.h"
#include "support/check.h"
#include "support/small_codes.h"

enum { MOST_COLUMNS = 14, FRAMES = 60 };

static bool satisfies_checks(const ldpc_optimality *o, uint32_t word)
{
    for (uint32_t check = 0; check < o->adjacency.checks; check++) {
        uint32_t parity = 0;
        for (uint32_t e = o->adjacency.check_start[check]; e < o->adjacency.check_start[check + 1]; e++) {
            parity ^= word >> o->graph->edge_node[e] & 1;
        }
        if (parity != 0) {
            return false;
        }
    }
    return true;
}

/* Returns how many frames with a wrong bit were proved for the zero word. Whole LLRs make ties. */
static uint32_t check_proofs(ldpc_optimality *o, uint64_t seed)
{
    const uint32_t nodes = o->graph->nodes;
    ldpc_random random = ldpc_random_start(seed, 1);
    uint32_t proved = 0;
    for (uint32_t number = 0; number < FRAMES; number++) {
        float llrs[MOST_COLUMNS];
        uint8_t zero[MOST_COLUMNS] = {0};
        for (uint32_t node = 0; node < nodes; node++) {
            llrs[node] = (float)ldpc_random_below(&random, 9) - 2;
        }
        if (ldpc_metric(llrs, zero, nodes) == 0 ||
            !ldpc_prove_optimal(o, &(ldpc_frame){.llrs = llrs, .word = zero})) {
            continue;
        }
        proved++;
        for (uint32_t word = 1; word >> nodes == 0; word++) {
            float sum = 0;
            bool is_received = false;
            for (uint32_t node = 0; node < nodes; node++) {
                sum += word >> node & 1 ? llrs[node] : 0;
                is_received |= (word >> node & 1) && llrs[node] != 0;
            }
            CHECK(sum > 0 || !is_received || !satisfies_checks(o, word));
        }
    }
    return proved;
}

TEST(a_proved_word_is_likelier_than_every_other)
{
    uint32_t proved = 0;
    for (uint64_t seed = 0; seed < 40; seed++) {
        ldpc_code code = small_code(ctx, MOST_COLUMNS, seed);
        ldpc_encoder *encoder = ldpc_encoder_create(ctx, code.matrix);
        ldpc_arena arena = {.ctx = ctx};
        ldpc_graph graph;
        ldpc_optimality optimality;
        CHECK(encoder != NULL &&
              ldpc_graph_build(&arena, &graph, &code, encoder, &(ldpc_decoder_settings){0}) &&
              ldpc_optimality_init(&arena, &optimality, &graph));
        proved += check_proofs(&optimality, seed);
        ldpc_arena_free(&arena);
        ldpc_encoder_destroy(encoder);
        ldpc_code_clear(&code);
    }
    CHECK(proved > 200);
}
