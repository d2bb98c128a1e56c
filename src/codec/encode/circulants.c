/*
 * Plans the encoding of a quasi-cyclic code. Each block of parity is a sum of rotated blocks that are already
 * known. A row of circulants with one unknown block gives that sum. Where no such row is left, the generator
 * gives it instead, as a sum of information blocks alone; the codes of 5G NR and WiFi need that once.
 *
 * A block that is read in rotation is stored twice in a row, so that any rotation is a plain string of bits.
 */
#include "code/circulants/block_layout.h"
#include "code/encoder/generator.h"
#include "codec/encode/plan.h"

/* What a block costs beside its terms, in reads of a vector: it is stored, repeated and copied out. */
enum { BLOCK_COST = 8 };

typedef struct {
    uint32_t block;
    uint32_t shift;
} rotated_block;

typedef struct {
    bool known;
    bool rotated; /* some sum reads it with a shift */
    uint32_t degree;
    uint32_t needed_from;
    uint32_t position;
    uint32_t first_term;
    uint32_t terms;
} block_state;

typedef struct {
    const ldpc_link *link;
    const ldpc_qc *qc;
    uint32_t k;
    uint32_t information_blocks;
    block_state *blocks;
    uint32_t *order; /* the parity blocks that are known, as they were solved */
    uint32_t solved;
    rotated_block *terms;
    size_t term_count;
    size_t most_terms;
    uint64_t *words; /* for the sliced encoder */
} solver;

static void add_term(solver *s, uint32_t target, rotated_block term)
{
    if (s->term_count < s->most_terms) {
        s->terms[s->term_count] = term;
        s->blocks[target].terms++;
    }
    s->term_count++;
}

static void begin_block(solver *s, uint32_t block)
{
    s->blocks[block].known = true;
    s->blocks[block].first_term = (uint32_t)s->term_count;
    s->order[s->solved++] = block;
}

/* Solves the row's unknown block, if it has just one, with one circulant. */
static void solve_by_row(solver *s, const ldpc_circulant *row, const ldpc_circulant *end)
{
    const ldpc_circulant *unknown = NULL;
    for (const ldpc_circulant *at = row; at < end; at++) {
        if (!s->blocks[at->column].known) {
            if (unknown != NULL) {
                return;
            }
            unknown = at;
        }
    }
    if (unknown == NULL) {
        return;
    }
    const uint32_t lift = s->qc->lift;
    begin_block(s, unknown->column);
    for (const ldpc_circulant *at = row; at < end; at++) {
        if (at != unknown) {
            add_term(s, unknown->column,
                     (rotated_block){at->column, (at->shift + lift - unknown->shift) % lift});
        }
    }
}

static uint32_t first_column(const solver *s, uint32_t parity_block)
{
    return s->k + (parity_block - s->information_blocks) * s->qc->lift;
}

/* Trimming may have cut the last block short. */
static uint32_t columns_in(const solver *s, uint32_t parity_block)
{
    const uint32_t left = s->link->code->matrix->columns - first_column(s, parity_block);
    return left < s->qc->lift ? left : s->qc->lift;
}

/* The generator is quasi-cyclic too, so its row for the first bit of an information block tells the rest. */
static void solve_by_generator(solver *s, uint32_t block)
{
    const uint32_t lift = s->qc->lift;
    begin_block(s, block);
    for (uint32_t first = 0; first < s->information_blocks; first += 64) {
        ldpc_set_unit_messages(s->link->encoder, first * lift, lift, s->words);
        ldpc_encode_sliced(s->link->encoder, s->words);
        for (uint32_t z = 0; z < columns_in(s, block); z++) {
            for (uint64_t ones = s->words[first_column(s, block) + z]; ones != 0; ones &= ones - 1) {
                add_term(s, block,
                         (rotated_block){first + (uint32_t)__builtin_ctzll(ones), (lift - z) % lift});
            }
        }
    }
}

/* The first unknown block, but one in a single circulant would help no other row. */
static uint32_t block_for_generator(const solver *s)
{
    uint32_t chosen = 0;
    for (uint32_t block = s->qc->columns; block-- > s->information_blocks;) {
        if (!s->blocks[block].known && (chosen == 0 || s->blocks[block].degree > 1)) {
            chosen = block;
        }
    }
    return chosen;
}

static void solve(solver *s)
{
    const ldpc_circulant *end = s->qc->circulants + s->qc->count;
    for (const ldpc_circulant *at = s->qc->circulants; at < end; at++) {
        s->blocks[at->column].degree++;
    }
    for (uint32_t block = 0; block < s->information_blocks; block++) {
        s->blocks[block].known = true;
    }
    while (s->solved < s->qc->rows && s->term_count <= s->most_terms) {
        const uint32_t before = s->solved;
        for (const ldpc_circulant *row = s->qc->circulants, *next = row; row < end; row = next) {
            while (next < end && next->row == row->row) {
                next++;
            }
            solve_by_row(s, row, next);
        }
        if (s->solved == before) {
            solve_by_generator(s, block_for_generator(s));
        }
    }
}

static void need_from(block_state *block, uint32_t length)
{
    block->needed_from = length < block->needed_from ? length : block->needed_from;
}

/* A member needs the blocks of which it sends a bit, and those that go into them. */
static void mark_needs(const solver *s, const uint32_t *sent_from)
{
    for (uint32_t block = 0; block < s->qc->columns; block++) {
        s->blocks[block].needed_from = LDPC_NEVER_SENT;
    }
    for (uint32_t i = s->solved; i-- > 0;) {
        block_state *block = &s->blocks[s->order[i]];
        for (uint32_t z = 0; z < columns_in(s, s->order[i]); z++) {
            need_from(block, sent_from[first_column(s, s->order[i]) + z]);
        }
        for (uint32_t t = 0; t < block->terms && block->needed_from != LDPC_NEVER_SENT; t++) {
            const rotated_block term = s->terms[block->first_term + t];
            need_from(&s->blocks[term.block], block->needed_from);
            s->blocks[term.block].rotated |= term.shift != 0;
        }
    }
}

static void plan_information_block(const solver *s, ldpc_encoding_plan *plan, uint32_t index,
                                   uint32_t information)
{
    const uint32_t lift = s->qc->lift;
    const uint32_t bits = s->k - index * lift < lift ? s->k - index * lift : lift;
    block_state *block = &s->blocks[index];
    block->position = ldpc_plan_reserve(plan, 2 * lift);
    for (uint32_t copy = 0; copy < (block->rotated ? 2 : 1); copy++) {
        ldpc_plan_add_sum(plan, block->position + copy * lift, bits, block->needed_from);
        ldpc_plan_add_term(plan, information + index * lift);
        if (bits < lift) {
            ldpc_plan_add_sum(plan, block->position + copy * lift + bits, lift - bits, block->needed_from);
        }
    }
}

static void plan_parity_block(const solver *s, ldpc_encoding_plan *plan, uint32_t index, uint32_t *position)
{
    const uint32_t lift = s->qc->lift;
    block_state *block = &s->blocks[index];
    block->position = ldpc_plan_reserve(plan, block->rotated ? 2 * lift : lift);
    ldpc_plan_add_sum(plan, block->position, lift, block->needed_from);
    for (uint32_t t = 0; t < block->terms; t++) {
        const rotated_block term = s->terms[block->first_term + t];
        ldpc_plan_add_term(plan, s->blocks[term.block].position + term.shift);
    }
    if (block->rotated) {
        ldpc_plan_add_sum(plan, block->position + lift, lift, block->needed_from);
        ldpc_plan_add_term(plan, block->position);
    }
    for (uint32_t z = 0; z < columns_in(s, index); z++) {
        position[first_column(s, index) + z] = block->position + z;
    }
}

static bool plan_blocks(ldpc_encoding_plan *plan, const ldpc_link *link, const ldpc_qc *qc,
                        uint64_t most_cost, const ldpc_column_places *places, bool *planned)
{
    const uint64_t fixed_cost = (uint64_t)BLOCK_COST * qc->columns;
    if (fixed_cost >= most_cost) {
        return true;
    }
    ldpc_arena arena = {.ctx = plan->ctx};
    solver s = {.link = link,
                .qc = qc,
                .k = ldpc_encoder_dimension(link->encoder),
                .information_blocks = qc->columns - qc->rows,
                .most_terms = (most_cost - fixed_cost) / ldpc_term_cost(qc->lift)};
    s.blocks = LDPC_NEW(&arena, block_state, qc->columns);
    s.order = LDPC_NEW(&arena, uint32_t, qc->rows);
    s.terms = LDPC_NEW(&arena, rotated_block, s.most_terms);
    s.words = LDPC_NEW(&arena, uint64_t, ldpc_encoder_words(link->encoder));
    const bool ok = !arena.failed;
    if (ok) {
        solve(&s);
        *planned = s.term_count <= s.most_terms;
    }
    if (*planned) {
        mark_needs(&s, places->sent_from);
        for (uint32_t block = 0; block < s.information_blocks; block++) {
            plan_information_block(&s, plan, block, places->information);
        }
        for (uint32_t i = 0; i < s.solved; i++) {
            plan_parity_block(&s, plan, s.order[i], places->position);
        }
    }
    ldpc_arena_free(&arena);
    return ok && !plan->failed;
}

bool ldpc_plan_circulants(ldpc_encoding_plan *plan, const ldpc_link *link, uint64_t most_cost,
                          const ldpc_column_places *places, bool *planned)
{
    const ldpc_matrix *matrix = link->code->matrix;
    const uint32_t k = ldpc_encoder_dimension(link->encoder);
    *planned = false;
    /* Only an invertible parity part at the right makes the generator quasi-cyclic. */
    if (k + matrix->rows != matrix->columns ||
        ldpc_encoder_information_columns(link->encoder)[k - 1] != k - 1) {
        return true;
    }
    ldpc_block_layout layout = {0};
    bool ok = ldpc_find_block_layout(plan->ctx, matrix, &layout);
    if (ok && layout.outer_rows == 0 && (layout.shortened.count == 0 || layout.shortened.first == k)) {
        ok = plan_blocks(plan, link, &layout.qc, most_cost, places, planned);
    }
    ldpc_qc_clear(&layout.qc);
    return ok;
}
