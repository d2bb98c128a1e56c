/*
 * The low-weight codewords of a member, and its minimum distance. A weight counts sent bits only. What can be
 * proved within the effort is proved; the rest comes from a random search, and says so.
 */
#ifndef LDPC_DISTANCE_H
#define LDPC_DISTANCE_H

#include <ldpc/code.h>

LDPC_BEGIN_DECLARATIONS

/* Start from zero. The result depends on the code and on these alone. */
typedef struct {
    uint32_t max_weight; /* every weight up to this; 0 leaves the choice to `weights` */
    uint32_t weights;    /* this many of the least; 0 is all up to max_weight, or 1 with stop_at, or 3 */
    uint32_t stop_at;    /* unless 0, stop soon after finding a word of this weight or less */
    double effort;       /* scales the allowed work; 0 is 1, which is a few processor seconds */
    uint64_t seed;
    bool search_only; /* spend nothing on proofs */
    bool list;        /* give the words too */
    bool rotate; /* also try the rotations of each word where shortening or puncturing has broken the symmetry
                  */
} ldpc_distance_settings;

typedef struct {
    uint32_t weight;
    double words;   /* the codewords that were found */
    bool exact;     /* it is proved that no word of this weight or less is missing */
    double missing; /* an estimate of the words not found; NAN where the search gives none */
    double finds;   /* of up to 64 independent searches, how many found a word or a rotation of it: a mean */
} ldpc_weight_count;

/* A codeword that stands for its rotations by 0 to orbit - 1 steps: see ldpc_qc_rotate. */
typedef struct {
    uint32_t weight;
    uint32_t orbit;
    uint32_t column_count;
    uint32_t *columns; /* all of its ones in the code's matrix, sent or not, ascending */
} ldpc_codeword;

typedef struct {
    ldpc_weight_count *counts; /* least weight first; weights without a known word are left out */
    size_t weight_count;
    ldpc_codeword *words; /* on request: one for each orbit, least weight first */
    size_t word_count;
    uint32_t lift;   /* of those orbits */
    uint32_t proved; /* no word of this weight or less is missing */
    /*
     * The dimension of the codewords of weight 0. Unless it is 0, 2^hidden codewords share each pattern of
     * sent bits. The counts include them all; the list has one of them, and for weight 0 a basis.
     */
    uint32_t hidden;
} ldpc_spectrum;

/*
 * For the codewords alone, in some hundredths of a second, set search_only, list and an effort of 0.02.
 * The caller clears the spectrum. A search that is cancelled fails, but gives what it has found and proved.
 * After any other failure, or if the search has not begun, the spectrum is zeroed, even its lift.
 */
bool ldpc_find_light_words(ldpc_context *ctx, const ldpc_code *code, const ldpc_distance_settings *settings,
                           ldpc_spectrum *spectrum);

/* Frees the counts and the words, and zeroes the rest. */
void ldpc_spectrum_clear(ldpc_spectrum *spectrum);

LDPC_END_DECLARATIONS

#endif
