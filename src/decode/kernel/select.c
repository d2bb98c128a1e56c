/* Picks the kernel that the processor can run. */
#include "decode/kernel/kernel.h"

static const ldpc_choice kernels[] = {
    {LDPC_KERNEL_BEST, "best", "the widest that the processor runs"},
    {LDPC_KERNEL_PORTABLE, "portable", "16-byte vectors, on any processor"},
    {LDPC_KERNEL_AVX2, "avx2", "32-byte vectors"},
    {LDPC_KERNEL_AVX512, "avx512", "64-byte vectors"},
};

const ldpc_choices ldpc_kernels = LDPC_CHOICES("kernel", kernels);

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
    const char *name = ldpc_choice_name(&ldpc_kernels, (int)kernel);
    return name != NULL ? name : "unknown";
}
