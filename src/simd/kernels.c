/* Picks the kernel that the processor can run. */
#include "simd/lane_set.h"

static const ldpc_choice kernels[] = {
    {LDPC_KERNEL_BEST, "best", "the widest that the processor runs"},
    {LDPC_KERNEL_PORTABLE, "portable", "16-byte vectors, on any processor"},
    {LDPC_KERNEL_AVX2, "avx2", "32-byte vectors"},
    {LDPC_KERNEL_AVX512, "avx512", "64-byte vectors"},
};

const ldpc_choices ldpc_kernels = LDPC_CHOICES("kernel", kernels);

bool ldpc_kernel_available(ldpc_kernel kernel)
{
#ifdef __x86_64__
    const bool avx2 =
        __builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma") && __builtin_cpu_supports("bmi2");
    if (kernel == LDPC_KERNEL_AVX2) {
        return avx2;
    }
    if (kernel == LDPC_KERNEL_AVX512) {
        return avx2 && __builtin_cpu_supports("avx512f") && __builtin_cpu_supports("avx512bw") &&
               __builtin_cpu_supports("avx512dq") && __builtin_cpu_supports("avx512vl");
    }
#endif
    return kernel == LDPC_KERNEL_BEST || kernel == LDPC_KERNEL_PORTABLE;
}

ldpc_kernel ldpc_kernel_resolve(ldpc_kernel kernel)
{
    if (kernel != LDPC_KERNEL_BEST) {
        return kernel;
    }
    if (ldpc_kernel_available(LDPC_KERNEL_AVX512)) {
        return LDPC_KERNEL_AVX512;
    }
    return ldpc_kernel_available(LDPC_KERNEL_AVX2) ? LDPC_KERNEL_AVX2 : LDPC_KERNEL_PORTABLE;
}

const char *ldpc_kernel_name(ldpc_kernel kernel)
{
    const char *name = ldpc_choice_name(&ldpc_kernels, (int)ldpc_kernel_resolve(kernel));
    return name != NULL ? name : "unknown";
}
