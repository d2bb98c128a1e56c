/* The uncertainty of the throughput of hybrid ARQ. */
#ifndef LDPC_SIM_THROUGHPUT_H
#define LDPC_SIM_THROUGHPUT_H

#include <ldpc/interval.h>

/* The frames that ended after one round. */
typedef struct {
    uint32_t length; /* the channel uses of such a frame, in all its rounds */
    uint64_t delivered;
    uint64_t lost;
} ldpc_round_tally;

/* 95%, in bits per channel use, where a delivered frame brings `bits`. The lengths ascend. */
ldpc_interval ldpc_throughput_interval(uint32_t bits, const ldpc_round_tally *rounds, size_t count);

#endif
