/*
 * One iteration on one frame, as a list of steps with all their addresses worked out. A step updates a vector
 * of checks. program.c explains the layout of the beliefs, and body.h runs the steps.
 */
#ifndef LDPC_DECODE_SINGLE_PROGRAM_H
#define LDPC_DECODE_SINGLE_PROGRAM_H

#include "decode/kernel/kernel.h"
#include "decode/single/groups.h"

/* In bytes from the start of the program's memory. */
typedef uint32_t ldpc_address;

/*
 * An edge of a step reads a vector of beliefs from `source`, which need not be aligned, and writes it to
 * `target`. In a program that permutes, it reads them from `target`, and the permutation from `source`.
 */
typedef struct {
    ldpc_address source;
    ldpc_address target;
} ldpc_step_edge;

typedef struct {
    uint32_t degree;
    ldpc_address mask; /* of a vector with all bits set in the lanes that hold a check */
    uint32_t gathered; /* the nodes that are copied in before the step, and out after it */
    uint32_t alike;    /* the steps of this degree, from this one on, with no copying between them */
    bool wraps;        /* it writes the first vector of its blocks, which is repeated at their end */
} ldpc_single_step;

/* The places of the nodes of the gathered steps, step by step. */
typedef struct {
    ldpc_address *slots; /* in the vectors of the step */
    ldpc_address *beliefs;
    ldpc_address *repeats; /* the second place of each, or else the same again; NULL if no layer reads any */
    ldpc_address *at_rest;
} ldpc_gathered_nodes;

/* Between iterations, place p of the buffer has the belief of node `first` + (p + rotation) mod lift. */
typedef struct {
    uint32_t first;
    uint32_t size;
    uint32_t rotation;
    ldpc_address buffer;
} ldpc_resting_block;

typedef struct {
    /* The caller sets these five. */
    ldpc_arithmetic arithmetic;
    ldpc_check_update update;
    ldpc_schedule schedule;
    uint32_t vector_bytes;
    uint32_t permutation_lanes; /* the largest lift that the kernel can rotate in a register */
    uint32_t lift;
    bool permutes;
    uint32_t step_count;
    ldpc_single_step *steps;
    ldpc_step_edge *edges;         /* step by step */
    ldpc_step_edge *resting_edges; /* the same, for reading the beliefs as they are between iterations */
    ldpc_gathered_nodes nodes;
    uint32_t block_count;
    ldpc_resting_block *blocks;
    char *memory;          /* starts with a vector of ones and a vector of zeros */
    uint32_t resting_size; /* of the start of the memory, up to the end of the blocks at rest */
    char *previous;        /* flooding: a copy of that from the last iteration */
    void *messages;        /* a vector for each edge of each step */
    void *zeros;           /* for the edges of one step */
    void *scratch;         /* LDPC_SCRATCH_VECTORS_PER_EDGE for the same */
} ldpc_single_program;

/* The program lives in the arena, and keeps no reference to the groups. */
bool ldpc_single_program_build(ldpc_arena *arena, ldpc_single_program *program,
                               const ldpc_check_groups *groups);

/* The arrays by node have room for a vector before them, and for a lift and a vector after them. */
typedef struct {
    uint32_t vector_bytes;
    uint32_t (*permutation_lanes)(void);
    /* Both turn `count` LLRs into the decoder's units, and touch no more. Only bytes take counts. */
    void (*convert_floats)(const ldpc_arithmetic *arithmetic, const float *llrs, size_t count, void *units);
    void (*limit_counts)(const ldpc_arithmetic *arithmetic, const int8_t *llrs, size_t count, int8_t *units);
    /* Makes the beliefs those of the channel, which are by node. */
    void (*load)(const ldpc_single_program *program, const void *inputs);
    void (*iterate)(const ldpc_single_program *program, const void *inputs, bool is_first);
    bool (*checks_hold)(const ldpc_single_program *program);
    /* Writes the beliefs of at least the first `nodes` nodes. Returns false if none of those is 0. */
    bool (*unload)(const ldpc_single_program *program, uint32_t nodes, void *beliefs);
    /* Of beliefs in bytes, the first in the top bit. It writes whole vectors' worth. */
    void (*pack_decisions)(const int8_t *beliefs, uint32_t count, uint8_t *bits);
} ldpc_single_kernel;

extern const ldpc_single_kernel ldpc_single_portable;
extern const ldpc_single_kernel ldpc_single_avx2;
extern const ldpc_single_kernel ldpc_single_avx512;

#endif
