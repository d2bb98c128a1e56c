/* The constants that depend on the decoder and on K. */
#ifndef LDPC_DESIGN_FAMILY_PROFILE_H
#define LDPC_DESIGN_FAMILY_PROFILE_H

#include <ldpc/decoder.h>

/* Density evolution runs twice, with a high cap on its iterations and with a low one. */
enum { LDPC_LONG_RUN, LDPC_SHORT_RUN, LDPC_RUNS };

enum { LDPC_UNSENT_SHARES = 3 };

typedef struct {
    /* Density evolution. */
    uint32_t iterations[LDPC_RUNS];
    double run_weights[LDPC_RUNS]; /* a run of weight 0 is left out */
    bool few_iterations;           /* then they are those of the decoder itself */
    bool layered;
    float min_sum_loss; /* these two as in ldpc_rca; a goal of 0 keeps the usual one */
    double goal;
    /* The cost of density, in dB for each nat of a branching factor. */
    double row_branching_db;
    double column_branching_db;
    double column_branching_db_per_rate;
    /* The structure. The first stage's candidates take the shares of never-sent information in turn. */
    double unsent_shares[LDPC_UNSENT_SHARES];
    uint32_t outer_checks; /* unless a CRC or a lift is asked for */
    bool coarse_lift;      /* so large that the highest rate sends only half of the core's parity */
    /* The floor. */
    bool against_words;    /* the low-weight codewords that a search finds, in place of the small sets */
    double gap_db;         /* from the normal approximation at WORKING_FER to where the floor is judged */
    double negligible_fer; /* a floor well below this costs next to nothing */
    double cycle_weight;   /* of the cycles beside the floor */
    double db_per_nat_of_floor; /* what the waterfall may lose for it; at 0 no edges are added */
    /* The selection. */
    double db_per_nat_of_fer; /* the slope of the waterfall at FITTED_K */
} ldpc_design_profile;

ldpc_design_profile ldpc_profile_for(const ldpc_decoder_settings *decoder, uint32_t k);

#endif
