/* Picks the kernel that the processor can run. */
#include "decode/kernel/kernel.h"

const ldpc_kernel_table *ldpc_kernel_find(ldpc_kernel kernel)
{
    const bool any = kernel == LDPC_KERNEL_BEST;
#ifdef __x86_64__
    const bool avx2 =
        __builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma") && __builtin_cpu_supports("bmi2");
    const bool avx512 = avx2 && __builtin_cpu_supports("avx512f") && __builtin_cpu_supports("avx512bw") &&
                        __builtin_cpu_supports("avx512dq") && __builtin_cpu_supports("avx512vl");
    if (avx512 && (any || kernel == LDPC_KERNEL_AVX512)) {
        return &ldpc_kernel_avx512;
    }
    if (avx2 && (any || kernel == LDPC_KERNEL_AVX2)) {
        return &ldpc_kernel_avx2;
    }
#endif
    return any || kernel == LDPC_KERNEL_PORTABLE ? &ldpc_kernel_portable : NULL;
}

bool ldpc_kernel_available(ldpc_kernel kernel)
{
    return ldpc_kernel_find(kernel) != NULL;
}

const char *ldpc_kernel_name(ldpc_kernel kernel)
{
    if (kernel == LDPC_KERNEL_BEST) {
        return ldpc_kernel_find(kernel)->name;
    }
    if (kernel == LDPC_KERNEL_PORTABLE) {
        return "portable";
    }
    return kernel == LDPC_KERNEL_AVX2 ? "avx2" : "avx512";
}
