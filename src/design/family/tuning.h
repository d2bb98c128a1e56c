/*
 * The constants of the family design, stage by stage. Each says what it was fitted to or measured against;
 * those that say nothing of the kind were chosen by trial, and no measurement of them is recorded. Those
 * that depend on the decoder are in profile.c, the schedules of the shifts in candidate.c, and those of the
 * union bound in small_sets/union_bound_tuning.h. A change of any constant changes the families that
 * are designed, but an older family can still be extended.
 */
#ifndef LDPC_DESIGN_FAMILY_TUNING_H
#define LDPC_DESIGN_FAMILY_TUNING_H

/* The measurements were made at this dimension, with flooding sum-product and 100 iterations. */
#define FITTED_K 500.0

/* ---- family.c ---- */

/* At designing a family whose shortest member decodes. */
enum { MOST_ATTEMPTS = 3 };

/* A member with no more bits of parity is tested for distance 1. Drafts had that with up to 4. */
enum { DISTANCE_1_PARITY = 16 };

/* ---- plan.c ---- */

/* The floor is judged where a member has about this FER, between the waterfall and the floor itself. */
#define WORKING_FER 1e-4

/*
 * The ideal lift is the largest that leaves this many blocks of parity at the highest rate, and of
 * information. At K=500 that gives 25: a lift of 50 had 20% more errors, and twice as many at 556 bits, and
 * 20 was no better. A larger core, with punctured parity, had 30% more errors at 556 bits.
 */
enum { LEAST_CORE_PARITY = 2, LEAST_INFORMATION_BLOCKS = 12, INFORMATION_PER_CORE_PARITY = 4 };

/*
 * A coarse lift is one more than the parity of the highest rate, and leaves this many blocks of information.
 * At K=100 that gives 12, which was 0.05 dB better than 10, and 0.1 dB better than 17.
 */
enum { LEAST_COARSE_BLOCKS = 8 };

/* The lifts that are tried, as shares of the ideal, and what counts against shortening a share of K. */
#define SMALLEST_LIFT_SHARE 0.7
#define LARGEST_LIFT_SHARE 1.15
#define SHORTENING_WEIGHT 8.0

/* Of a lift that is asked for. A finer protograph takes too long to anneal. */
enum { FEWEST_BLOCKS = 4, MOST_BLOCKS = 128 };

/* The shortest member sends at least this share of a block of parity. */
#define LEAST_PARITY_BLOCKS 0.75

/* Up to this many blocks of parity, each one more makes a member. After that the steps are a quarter. */
enum { DENSELY_JUDGED_PARITY = 10 };

/* ---- stages.c ---- */

/* The candidates of each kind of stage, at K=500 and for each step of effort. */
enum { CORE_CANDIDATES = 6, ROW_CANDIDATES = 4, SHIFT_CANDIDATES = 2, EDGE_CANDIDATES = 1 };

/* Where the weights are tuned first, on so many drafts, the core needs fewer candidates. */
enum { WEIGHT_DRAFTS = 20, TUNED_CORE_CANDIDATES = 4 };

/* With a decoder in floats they become fewer from this K on, which keeps K=500 within two processor minutes.
 */
#define FLOAT_FULL_EFFORT_K 260.0

/* Rows that are fitted to low-weight codewords differ less, and cost more. */
enum { WORD_ROW_CANDIDATES = 2 };

/* Each stage of rows settles a few members, and looks further ahead. */
enum { SETTLED_MEMBERS = 3, JUDGED_MEMBERS = 7 };

/* As parity over information: how far down the first stage is judged, and how far the last two. */
#define CORE_STAGE_PARITY 1.5
#define TUNED_CORE_STAGE_PARITY 2.0
#define FLOOR_STAGE_PARITY 3.2

/* Below rate 1/2 the candidates become fewer, by parity over information to this power. */
#define LONG_MEMBER_POWER 1.5

/* ---- weights.c ---- */

enum { MOST_RATED_SHARES = 8, DRAFTS_PER_KEPT_DRAFT = 4 };

/* A draft gets so many moves, and this many times fewer frames than a candidate. */
enum { DRAFT_MOVES = 3000, DRAFT_FRAME_DIVISOR = 5 };

/* ---- candidate.c ---- */

/* How far the weights of a draft vary: about half of the range between the profiles. */
#define ROW_SPREAD_DB 0.15
#define LOW_RATE_COLUMN_SPREAD_DB 0.16
#define HIGH_RATE_COLUMN_SPREAD_DB 0.1
#define GOAL_SPREAD_FACTOR 5.0

/* The share of that by which they vary in later stages, and how far the never-sent share does in the next. */
#define LATER_SPREAD 0.4
#define SHARE_STEP 0.04

/* Of annealing a protograph: the moves, and the starting temperatures for a new one, for its second pass with
 * all members, and for new rows. */
enum { MOVES = 21000, QUICK_MOVES = 600 };
#define HOT_DB 0.05
#define REHEATED_DB (HOT_DB * 2 / 3)
#define WARM_DB 0.015

/* The selection hardly sees the floor, so the factor by which small sets raise it counts, to this power. */
#define FLOOR_PENALTY_POWER 0.5

/* ---- protograph/estimate.c ---- */

/* Of the line through a reference threshold: the step that finds its slope, and how far it is trusted. */
#define SLOPE_STEP_DB 0.05
#define STEEPEST_SLOPE 60.0
#define STALE_DB 0.025

/* ---- protograph/moves.c and protograph/anneal.c ---- */

/* The least degree of an information column in the core, and that with which a sent one starts. */
enum { LEAST_CORE_DEGREE = 2, STARTING_CORE_DEGREE = 3 };

/* No move makes a row heavier than the first, and the information starts with no more than the second. */
enum { MOST_ROW_DEGREE = 40, MOST_STARTING_ROW_DEGREE = 30 };

/* How many blocks of parity after the core the extension rows may use. With 0, designs had about 10% more
 * errors. */
enum { REUSED_PARITY = 10 };

/* Of ten new edges of an extension row, how many copy another's column, and how many go to the core. */
enum { COPIED_IN_TEN = 3, CORE_COLUMNS_IN_TEN = 5 };

/* The degree with which an extension row starts, at high rates and at low ones. */
enum { STARTING_DEGREE_HIGH_RATE = 5, STARTING_DEGREE_LOW_RATE = 4 };

/* A move that involves a second row looks this far up and down for it, and further in later rows. */
enum { PARTNER_ROWS = 3, ROWS_PER_FURTHER_PARTNER = 3 };

/* The last temperature over the first. From this row on it also falls as 1/row, like the worth of an edge. */
#define COOLING 0.05
#define FULL_TEMPERATURE_ROWS 8.0

/* Of fitting a new member's rows to it alone. */
#define FITTING_TEMPERATURE 0.01
enum { FITTING_MOVES_PER_ROW = 400, MOST_FITTING_MOVES = 2400 };

/* The rates just below the highest lie close together, and would otherwise outvote the rest. */
enum { CROWDED_MEMBERS = 8 };
#define CROWDED_MEMBER_WEIGHT 0.5

/* A good move in a row gains a member about USUAL_GAIN_DB / (USUAL_GAIN_ROWS + row), and a rare one
 * RARE_GAIN_FACTOR times that. */
#define USUAL_GAIN_DB 0.01
enum { USUAL_GAIN_ROWS = 5, RARE_GAIN_FACTOR = 10 };

/* ---- lifting/cycle_costs.c and lifting/shifts.c ---- */

/* Cycles through up to this many columns count. Long ones matter where all of their degrees are low. */
enum { LONGEST_CYCLE_COLUMNS = 7 };

/* How far density evolution has come, as a share of the long run, when it is early, midway and late. */
#define PHASE_PROGRESS 0.3, 0.6, 0.85

/* In the floor, an odd check of the core costs this much more, in nats, than a sent bit. */
#define CORE_CHECK_COST 0.3

/* The passes over the edges. At low rates the choice of shifts matters little, and costs most. */
enum { CORE_PASSES = 12, HIGH_RATE_PASSES = 5, LOW_RATE_PASSES = 2 };

/* Noise on the costs, as a share of the least, lets early passes leave a local minimum. */
#define PASS_NOISE 0.3

/* The cycles of every third member count, from the first that has the row. */
enum { LIFTING_MEMBER_STEP = 3 };

/* ---- small_sets/ ---- */

/* A search that is cut short finds few sets, which must not pass for a low floor. */
#define COST_PER_MISSING_DEPTH 0.7

/* Each member that is scored has this many times the parity of the one before, down to a rate of 1/5. */
#define SCORED_MEMBER_SPACING 1.45
enum { MOST_PARITY_PER_INFORMATION = 4 };

/* The share of a column's floor cost that a new shift might save a member that is not yet searched. */
#define POSSIBLE_SAVING_SHARE 0.5

/* How many shifts of an edge are tried. Outside the core they only decide which bits of parity cancel. */
enum { CORE_TRIES = 12, EXTENSION_TRIES = 3, SWEEPS_PER_FULL_SWEEP = 4 };

/* Deeper than annealing the shifts looks, since that pushes many sets to just beyond its own depth. */
#define BOUND_MODEL_DEPTH 18.0

/* What an extra edge must gain in the first round and in the last. */
#define FIRST_LEAST_GAIN_DB 0.06
#define LAST_LEAST_GAIN_DB 0.01
enum { EXTRA_EDGE_ROUNDS = 8, EXTRA_EDGE_MOVES = 2000 };

/* ---- codewords/ ---- */

/*
 * Words with this union bound double the FER near 1e-3, by full searches on six designs at 1000 bits. That is
 * far below 1e-3, since the bound is taken at a higher Es/N0, and lacks the multitude of heavier words.
 */
#define DOUBLING_BOUND 1.5e-4

/*
 * What an outer check or a bit of a CRC leaves of the undetected errors, as measured with 2 and 4 checks. No
 * more of them are counted on, so that the sparse graph stays a fair code by itself.
 */
#define SHARE_PAST_A_CHECK 0.65
enum { MOST_TRUSTED_CHECKS = 4 };

/* The rounds that change edges and shifts, and the members that are searched after each. */
enum { EDGE_ROUNDS = 6, SHIFT_ROUNDS = 3, MEMBERS_IN_A_ROUND = 3 };

/* One search covers the first number of weights, and the second for each K bits of parity. At K=500 this
 * effort finds most words up to 1.5 times the distance. */
enum { LEAST_LISTED_WEIGHTS = 3, LISTED_WEIGHTS = 12 };
#define LISTING_EFFORT 0.02

/* Of what it finds, the lightest are kept: so many words, or for memory's sake so many blocks of them. */
enum { MOST_NEW_WORDS = 600, MOST_NEW_BLOCKS = 100000 };

/* Of annealing the edges in a round. The temperature at its start falls by a factor from round to round. */
enum { ROUND_MOVES = 4000 };
#define FIRST_ROUND_DB 0.02
#define ROUND_COOLING 0.76

/*
 * Two ones in a row lighten a word by this many bits over the lift. They meet once in `lift` shifts and save
 * 2 bits, which counts double because low-weight codewords are the likelier. Designs with 2 and 6 did equally
 * well.
 */
#define PAIR_LOSS 4.0

/* Of choosing a shift: how many are tried, and how the words count against the cycles. Designs with a weight
 * from 0.7 to 6 did equally well. */
enum { SHIFT_TRIES = 6 };
#define NEGLIGIBLE_WORD_BOUND 5e-5
#define WORD_WEIGHT 2.0
#define LEAST_SHIFT_GAIN 0.005

/* ---- selection/halving.c ---- */

/* Candidates are compared at this FER, in the first round on so many frames a member at K=500. */
#define SELECTION_FER 2.5e-3
enum { SELECTION_FRAMES = 24000, MOST_SIMULATED_MEMBERS = 7 };

/* A decoder in floats is several times slower, so it gets as many errors from fewer frames, at this FER. */
#define FLOAT_SELECTION_FER 1e-2

/*
 * The selection cuts post-processing down to this, two batches of the search, which is far cheaper. At the
 * Es/N0 where all of it works it has a higher FER, so fewer frames give more errors.
 */
enum { MOST_SELECTION_SEARCH = 80, MOST_SELECTION_OSD_ORDER = 1 };
#define POST_PROCESSING_FER 3e-2
#define POST_PROCESSING_FRAME_SHARE 0.17

/* The whole post-processing mends far more of the detected errors than of the others. Six designs at K=500
 * gave 6. */
#define UNDETECTED_ERROR_WEIGHT 5.0

/* The short runs that find the Es/N0 of that FER. */
enum { PILOT_RUNS = 6, PILOT_FRAMES = 2048 };

/* A family is only as good as its members, so a weak one counts for more than a strong one makes up. */
#define WEAK_MEMBER_POWER 3

#endif
