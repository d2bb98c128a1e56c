/* The uncertainty of the throughput of hybrid ARQ. */
#ifndef LDPC_SIM_THROUGHPUT_H
#define LDPC_SIM_THROUGHPUT_H

#include <ldpc/harq.h>

/* 95%, in bits per symbol, where a delivered frame brings `bits`. The arguments are those of
 * ldpc_harq_summarise. */
ldpc_interval ldpc_throughput_interval(uint32_t bits, const uint32_t *symbols,
                                       const ldpc_round_counts *rounds, size_t count);

#endif
