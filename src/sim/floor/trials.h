/*
 * Runs many trials through the vector decoder, on all threads. A trial is a short sequence of decodings, each
 * of which may depend on the last: a Markov chain, a bisection, or a single frame. It has its own random
 * numbers and writes its own results, so neither threads nor lanes change them.
 *
 * Noise is standard normal, with a value for each column up to the last sent one. A bit is received as
 * 1 + sigma * noise, times the sign of a random codeword. The zero word would not do, because a belief of
 * exactly 0 decides for 0, and 8-bit arithmetic is not quite symmetric either.
 *
 * The decoder works on several frames at once, one in each lane of a vector. Its nodes are the columns of the
 * matrix, less the punctured ones that cannot help it (decode/graph.h). A check is odd if it has an odd
 * number of wrong bits, and so is unsatisfied. To trace a failure is to find the wrong columns that caused
 * it.
 */
#ifndef LDPC_SIM_FLOOR_TRIALS_H
#define LDPC_SIM_FLOOR_TRIALS_H

#include "decode/graph.h"
#include "sim/floor/gaussian.h"

/* Noise is padded to a multiple of this, so that the compiler can vectorise the loops over it. */
enum { LDPC_NOISE_BLOCK = 8 };

enum { LDPC_MAX_EVENT_SIZE = 160 };

/* The code, as it is punctured, and its decoder. Read-only while trials run. */
typedef struct {
    const ldpc_link *link;
    const ldpc_matrix *matrix;
    const ldpc_decoder_settings *decoder;
    ldpc_graph graph;
    bool crc_is_in_code; /* post-processing considers only codewords with a right CRC */
    uint32_t payload;
    uint32_t noise_length;
    uint32_t lift;         /* the size of the circulants, as far as puncturing and CRC keep the symmetry */
    uint32_t matrix_lift;  /* that of the matrix alone */
    bool *sent;            /* for each column */
    bool *column_in_graph; /* for each column: whether the decoder's graph has it */
    bool *row_in_graph;    /* for each row: whether the graph has all of its columns */
    uint64_t *codewords;   /* for each column, its bits in 64 random codewords */
    float *signs;          /* the same, one after the other, as +1 and -1 */
    ldpc_ziggurat ziggurat;
} ldpc_floor_setup;

bool ldpc_floor_setup_init(ldpc_arena *arena, ldpc_floor_setup *setup, const ldpc_link *link,
                           const ldpc_decoder_settings *decoder, uint64_t seed);

/*
 * Wrong columns, ascending, and the checks that an odd number of them leave unsatisfied. The size is 0 where
 * there are none, or too many.
 */
typedef struct {
    uint32_t size;
    uint32_t odd_checks;
    uint32_t columns[LDPC_MAX_EVENT_SIZE];
} ldpc_error_set;

typedef struct {
    ldpc_context *ctx;
    size_t index;
    ldpc_random random;
    /* The step sets these two for the next decoding. */
    float *noise;
    double sigma;
    /* What the last decoding gave. */
    uint32_t decodings;
    bool failed; /* an information bit is wrong or undetermined */
    uint32_t bit_errors;
    const ldpc_error_set *wrong; /* if `traced`: at the failure's iteration with the fewest odd checks */
    /* For the step's own use. The state starts as zeros. */
    float *spare_noise;
    void *state;
} ldpc_trial;

/* What a trial asks for next. An error is a failed allocation, and ends the whole run. */
typedef enum { LDPC_TRIAL_DECODE, LDPC_TRIAL_DONE, LDPC_TRIAL_ERROR } ldpc_trial_request;

typedef struct {
    /* Called at the start of a trial, and after each of its decodings. */
    ldpc_trial_request (*step)(void *shared, ldpc_trial *trial);
    void *shared;
    size_t count;
    size_t state_bytes;
    uint64_t seed;
    uint32_t iterations; /* a limit below the decoder's own, or 0 */
    bool traced;         /* whether to find the wrong columns of each failure */
} ldpc_trials;

bool ldpc_trials_run(ldpc_context *ctx, const ldpc_floor_setup *setup, const ldpc_trials *trials);

static inline void ldpc_trial_draw_noise(const ldpc_floor_setup *setup, ldpc_trial *trial)
{
    ldpc_gaussian_fill(&setup->ziggurat, &trial->random, trial->noise, setup->noise_length);
}

#endif
