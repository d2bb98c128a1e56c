/*
 * A transposition by perfect shuffles. Take as many symbols as a vector has lanes, which fill one vector for
 * each row. Riffling the first half of their n values with the second moves value i to 2i modulo n - 1. After
 * log2(lanes) riffles, value r of symbol s is thus in lane s of vector r. Vectors of 16 bytes keep up with
 * the memory, so one version serves all processors.
 */
#include "codec/nr/deinterleave.h"

#include <string.h>

enum { VECTOR_BYTES = 16, MOST_ROWS = 10 };

typedef uint8_t byte_vector __attribute__((vector_size(VECTOR_BYTES)));
typedef uint32_t word_vector __attribute__((vector_size(VECTOR_BYTES)));

#ifdef __clang__
#define SHUFFLE(type, a, b, ...) (byte_vector) __builtin_shufflevector((type)(a), (type)(b), __VA_ARGS__)
#else
#define SHUFFLE(type, a, b, ...) (byte_vector) __builtin_shuffle((type)(a), (type)(b), (type){__VA_ARGS__})
#endif

/* The vectors stay in registers only where the size and the rows are constants, and the loops are unrolled.
 */
#define SPECIALISED static inline __attribute__((always_inline))
#define EACH_ROW _Pragma("GCC unroll 10")

SPECIALISED void riffle(size_t size, uint32_t rows, byte_vector *vectors)
{
    byte_vector riffled[MOST_ROWS];
    EACH_ROW
    for (size_t i = 0; i < rows / 2; i++) {
        const byte_vector a = vectors[i];
        const byte_vector b = vectors[i + rows / 2];
        if (size == 1) {
            riffled[2 * i] =
                SHUFFLE(byte_vector, a, b, 0, 16, 1, 17, 2, 18, 3, 19, 4, 20, 5, 21, 6, 22, 7, 23);
            riffled[2 * i + 1] =
                SHUFFLE(byte_vector, a, b, 8, 24, 9, 25, 10, 26, 11, 27, 12, 28, 13, 29, 14, 30, 15, 31);
        } else {
            riffled[2 * i] = SHUFFLE(word_vector, a, b, 0, 4, 1, 5);
            riffled[2 * i + 1] = SHUFFLE(word_vector, a, b, 2, 6, 3, 7);
        }
    }
    EACH_ROW
    for (size_t i = 0; i < rows; i++) {
        vectors[i] = riffled[i];
    }
}

SPECIALISED void transpose(const char *values, size_t size, uint32_t rows, size_t symbols, char *ordered)
{
    const size_t lanes = VECTOR_BYTES / size;
    size_t symbol = 0;
    for (; symbol + lanes <= symbols; symbol += lanes) {
        byte_vector vectors[MOST_ROWS];
        EACH_ROW
        for (size_t i = 0; i < rows; i++) {
            memcpy(&vectors[i], values + symbol * rows * size + i * VECTOR_BYTES, VECTOR_BYTES);
        }
        EACH_ROW
        for (size_t spread = 1; spread < lanes; spread *= 2) {
            riffle(size, rows, vectors);
        }
        EACH_ROW
        for (size_t row = 0; row < rows; row++) {
            memcpy(ordered + (row * symbols + symbol) * size, &vectors[row], VECTOR_BYTES);
        }
    }
    for (size_t i = symbol * rows; i < symbols * rows; i++) {
        memcpy(ordered + (i % rows * symbols + i / rows) * size, values + i * size, size);
    }
}

SPECIALISED void transpose_any(const void *values, size_t size, uint32_t rows, uint32_t symbols,
                               void *ordered)
{
    if (rows == 1) {
        memcpy(ordered, values, symbols * size);
    } else if (rows == 2) {
        transpose(values, size, 2, symbols, ordered);
    } else if (rows == 4) {
        transpose(values, size, 4, symbols, ordered);
    } else if (rows == 6) {
        transpose(values, size, 6, symbols, ordered);
    } else if (rows == 8) {
        transpose(values, size, 8, symbols, ordered);
    } else {
        transpose(values, size, MOST_ROWS, symbols, ordered);
    }
}

void ldpc_nr_deinterleave(const void *values, size_t size, uint32_t rows, uint32_t symbols, void *ordered)
{
    if (size == 1) {
        transpose_any(values, 1, rows, symbols, ordered);
    } else {
        transpose_any(values, sizeof(float), rows, symbols, ordered);
    }
}
