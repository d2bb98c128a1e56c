/* The vector code: which instruction set runs it, and how it holds LLRs. */
#ifndef LDPC_KERNEL_H
#define LDPC_KERNEL_H

#include <ldpc/choice.h>

LDPC_BEGIN_DECLARATIONS

/* Sum-product needs floats. LDPC_FIXED is the arithmetic of LDPC_INT8 with widths and a step of your choice.
 */
typedef enum { LDPC_FLOAT, LDPC_INT8, LDPC_FIXED } ldpc_precision;

typedef enum {
    LDPC_KERNEL_BEST, /* the widest that the processor runs */
    LDPC_KERNEL_PORTABLE,
    LDPC_KERNEL_AVX2,
    LDPC_KERNEL_AVX512
} ldpc_kernel;

extern const ldpc_choices ldpc_precisions;
extern const ldpc_choices ldpc_kernels;

bool ldpc_kernel_available(ldpc_kernel kernel);

/* "portable", "avx2" or "avx512". LDPC_KERNEL_BEST gives the name of the one that it stands for. */
const char *ldpc_kernel_name(ldpc_kernel kernel);

LDPC_END_DECLARATIONS

#endif
