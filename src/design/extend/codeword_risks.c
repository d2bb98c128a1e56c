/*
 * In the floor, each further sent bit makes a word less likely by about exp(Es/N0). A new check gives a word
 * such a bit if it has an odd number of the word's ones.
 */
#include "design/extend/codeword_risks.h"

#include <ldpc/distance.h>
#include <ldpc/qc.h>

#include <math.h>

/* That factor where the floors of low rates lie, near an Es/N0 of -1.5 dB. */
#define FACTOR_PER_BIT 2.0

#define SEARCH_EFFORT 0.1
enum { WEIGHTS = 16, MOST_WORDS = 20000 };

typedef void visitor(ldpc_codeword_risks *words, uint32_t word, uint32_t column);

static void count_one(ldpc_codeword_risks *words, uint32_t word, uint32_t column)
{
    (void)word;
    words->column_start[column + 2]++;
}

static void enter_one(ldpc_codeword_risks *words, uint32_t word, uint32_t column)
{
    words->column_words[words->column_start[column + 1]++] = word;
}

/* Visits each one of each rotation of the lowest-weight codewords, and sets their risk. */
static void visit_ones(ldpc_codeword_risks *words, const ldpc_spectrum *spectrum, visitor *visit)
{
    words->count = 0;
    words->total = 0;
    for (size_t i = 0; i < spectrum->word_count; i++) {
        const ldpc_codeword *word = &spectrum->words[i];
        for (uint32_t steps = 0; steps < word->orbit && words->count < MOST_WORDS; steps++, words->count++) {
            words->risk[words->count] = pow(FACTOR_PER_BIT, (double)spectrum->words[0].weight - word->weight);
            words->total += words->risk[words->count];
            for (uint32_t j = 0; j < word->column_count; j++) {
                visit(words, words->count, ldpc_qc_rotate(word->columns[j], spectrum->lift, steps));
            }
        }
    }
}

bool ldpc_codeword_risks_find(ldpc_arena *arena, ldpc_codeword_risks *words, const ldpc_code *code,
                              uint64_t seed)
{
    const ldpc_distance_settings settings = {
        .weights = WEIGHTS, .effort = SEARCH_EFFORT, .seed = seed, .search_only = true, .list = true};
    const uint32_t columns = code->matrix->columns;
    *words = (ldpc_codeword_risks){
        .column_start = LDPC_NEW(arena, uint32_t, columns + 2),
        .columns = LDPC_NEW(arena, uint32_t, columns),
        .risk = LDPC_NEW(arena, double, MOST_WORDS),
        .odd_in = LDPC_NEW(arena, uint32_t, MOST_WORDS),
    };
    ldpc_spectrum spectrum = {0};
    bool ok = !arena->failed && ldpc_find_light_words(arena->ctx, code, &settings, &spectrum);
    if (ok) {
        visit_ones(words, &spectrum, count_one);
        for (uint32_t column = 0; column < columns; column++) {
            if (words->column_start[column + 2] > 0) {
                words->columns[words->column_count++] = column;
            }
            words->column_start[column + 2] += words->column_start[column + 1];
        }
        words->column_words = LDPC_NEW(arena, uint32_t, words->column_start[columns + 1]);
        ok = !arena->failed;
    }
    if (ok) {
        visit_ones(words, &spectrum, enter_one);
        words->summed = words->total;
    }
    ldpc_spectrum_clear(&spectrum);
    return ok;
}

double ldpc_codeword_risks_share(const ldpc_codeword_risks *words, uint32_t column)
{
    double risk = 0;
    for (uint32_t i = words->column_start[column]; i < words->column_start[column + 1]; i++) {
        risk += words->risk[words->column_words[i]];
    }
    return risk / words->total;
}

void ldpc_codeword_risks_join(ldpc_codeword_risks *words, uint32_t column, uint32_t row)
{
    if (words->count == 0) {
        return;
    }
    for (uint32_t i = words->column_start[column]; i < words->column_start[column + 1]; i++) {
        const uint32_t word = words->column_words[i];
        const bool was_odd = words->odd_in[word] == row + 1;
        words->odd_in[word] = was_odd ? 0 : row + 1;
        words->total -= words->risk[word];
        words->risk[word] *= was_odd ? FACTOR_PER_BIT : 1 / FACTOR_PER_BIT;
        words->total += words->risk[word];
    }
    /* The total falls by so many orders that a running sum would end as all rounding. */
    if (words->total < words->summed / 2) {
        words->total = 0;
        for (uint32_t word = 0; word < words->count; word++) {
            words->total += words->risk[word];
        }
        words->summed = words->total;
    }
}
