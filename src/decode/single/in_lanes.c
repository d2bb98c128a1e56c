/* Frames go from the lanes to rows of their own and back, in tiles that are transposed in registers. */
#include "decode/single/in_lanes.h"

#include <string.h>

typedef uint8_t tile_row __attribute__((vector_size(LDPC_TILE_BYTES)));

#ifdef __clang__
#define SHUFFLE(a, b, ...) __builtin_shufflevector(a, b, __VA_ARGS__)
#else
#define SHUFFLE(a, b, ...) __builtin_shuffle(a, b, (tile_row){__VA_ARGS__})
#endif

#define INLINE static inline __attribute__((always_inline))
#define EACH_ROW _Pragma("GCC unroll 16")

/* Items of `bytes` bytes, which is 1 or 4. */
INLINE void interleave(size_t bytes, tile_row a, tile_row b, tile_row *halves)
{
    halves[0] = bytes == 1 ? SHUFFLE(a, b, 0, 16, 1, 17, 2, 18, 3, 19, 4, 20, 5, 21, 6, 22, 7, 23)
                           : SHUFFLE(a, b, 0, 1, 2, 3, 16, 17, 18, 19, 4, 5, 6, 7, 20, 21, 22, 23);
    halves[1] = bytes == 1 ? SHUFFLE(a, b, 8, 24, 9, 25, 10, 26, 11, 27, 12, 28, 13, 29, 14, 30, 15, 31)
                           : SHUFFLE(a, b, 8, 9, 10, 11, 24, 25, 26, 27, 12, 13, 14, 15, 28, 29, 30, 31);
}

/* Each interleaving of the upper rows with the lower rotates the bits of (row, column) by one. */
INLINE void transpose_tile(size_t bytes, const char *from, size_t from_stride, char *to, size_t to_stride)
{
    const size_t side = LDPC_TILE_BYTES / bytes;
    const size_t rounds = bytes == 1 ? 4 : 2;
    tile_row rows[2][LDPC_TILE_BYTES];
    EACH_ROW
    for (size_t i = 0; i < side; i++) {
        memcpy(&rows[0][i], from + i * from_stride, LDPC_TILE_BYTES);
    }
    EACH_ROW
    for (size_t round = 0; round < rounds; round++) {
        EACH_ROW
        for (size_t i = 0; i < side / 2; i++) {
            interleave(bytes, rows[round % 2][i], rows[round % 2][i + side / 2], &rows[1 - round % 2][2 * i]);
        }
    }
    EACH_ROW
    for (size_t i = 0; i < side; i++) {
        memcpy(to + i * to_stride, &rows[0][i], LDPC_TILE_BYTES);
    }
}

/* Of a matrix that is one tile wide or high, and at least one tile long. The last tile may overlap. */
INLINE void transpose(size_t bytes, const char *from, size_t from_stride, char *to, size_t to_stride,
                      size_t nodes, bool from_lanes)
{
    const size_t side = LDPC_TILE_BYTES / bytes;
    for (size_t done = 0; done < nodes; done += side) {
        const size_t node = done + side <= nodes ? done : nodes - side;
        transpose_tile(bytes, from + node * (from_lanes ? from_stride : bytes), from_stride,
                       to + node * (from_lanes ? bytes : to_stride), to_stride);
    }
}

INLINE void decode_lanes(size_t bytes, ldpc_single *single, ldpc_lane_set busy, char *beliefs, char *rows,
                         uint32_t *iterations)
{
    const size_t nodes = single->ties.graph->nodes;
    const size_t side = LDPC_TILE_BYTES / bytes;
    const size_t vector_bytes = single->kernel->vector_bytes;
    for (; busy != 0; busy >>= side, beliefs += LDPC_TILE_BYTES, iterations += side) {
        transpose(bytes, beliefs, vector_bytes, rows, nodes * bytes, nodes, true);
        for (ldpc_lane_set left = busy % (1U << side); left != 0; left &= left - 1) {
            char *row = rows + ldpc_first_lane(left) * nodes * bytes;
            memcpy(single->inputs, row, nodes * bytes);
            iterations[ldpc_first_lane(left)] = ldpc_single_decode(single).iterations;
            ldpc_single_unload(single);
            memcpy(row, single->beliefs, nodes * bytes);
        }
        transpose(bytes, rows, nodes * bytes, beliefs, vector_bytes, nodes, false);
    }
}

void ldpc_single_decode_lanes(ldpc_single *single, ldpc_lane_set busy, void *beliefs, void *room,
                              uint32_t *iterations)
{
    if (single->program.arithmetic.precision == LDPC_INT8) {
        decode_lanes(1, single, busy, beliefs, room, iterations);
    } else {
        decode_lanes(sizeof(float), single, busy, beliefs, room, iterations);
    }
}
