/* Where a design starts, for its decoder and its K. */
#ifndef LDPC_DESIGN_FAMILY_PROFILE_H
#define LDPC_DESIGN_FAMILY_PROFILE_H

#include <ldpc/decoder.h>

/* Density evolution runs twice, with a high cap on its iterations and with a low one. */
enum { LDPC_LONG_RUN, LDPC_SHORT_RUN, LDPC_RUNS };

/* What each design tunes for itself (weights.c). All but the first are of the estimate in estimate.c. */
typedef struct {
    double unsent_share; /* of the information */
    double goal;         /* of density evolution, as in ldpc_rca */
    /* The cost of density, in dB for each nat of a branching factor. */
    double row_branching_db;
    double column_branching_db;
    double column_branching_db_per_rate;
} ldpc_design_weights;

typedef struct {
    ldpc_design_weights weights;
    bool tunes_weights; /* otherwise they stay as they start */
    /* Density evolution. */
    uint32_t iterations[LDPC_RUNS];
    double short_run_weight; /* the long run has the rest of 1; at 0 the short one is left out */
    bool few_iterations;     /* then a protograph is judged by the errors that they leave */
    bool layered;
    /* The structure. */
    uint32_t outer_checks; /* unless a CRC or a lift is asked for */
    double coarseness; /* of the lift, from 0 to 1: there the highest rate sends half of the core's parity */
    /* The floor. */
    bool against_words;    /* the low-weight codewords that a search finds, in place of the small sets */
    double gap_db;         /* from the normal approximation at WORKING_FER to where the floor is judged */
    double negligible_fer; /* a floor well below this costs next to nothing */
    double cycle_weight;   /* of the cycles beside the floor */
    double db_per_nat_of_floor; /* what the waterfall may lose for it; at 0 no edges are added */
    /* The selection. */
    double selection_fer;     /* at which the candidates are compared */
    double frame_share;       /* of SELECTION_FRAMES */
    double db_per_nat_of_fer; /* the slope of the waterfall at FITTED_K */
} ldpc_design_profile;

ldpc_design_profile ldpc_profile_for(const ldpc_decoder_settings *decoder, uint32_t k);

/* The weights that lie this share of the way from `a` to `b`. */
ldpc_design_weights ldpc_blend_weights(ldpc_design_weights a, ldpc_design_weights b, double share);

#endif
