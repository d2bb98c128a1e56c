/*
 * What the best code could do over AWGN: capacity, and the normal approximation at finite length. The
 * functions that take no modulation are for BPSK.
 */
#ifndef LDPC_CAPACITY_H
#define LDPC_CAPACITY_H

#include <ldpc/modulation.h>

LDPC_BEGIN_DECLARATIONS

/* In bits per channel use. */
double ldpc_awgn_capacity(double esn0_db);

/* The Es/N0 in dB at which the capacity equals the rate. NAN unless the rate lies between 0 and 1. */
double ldpc_awgn_capacity_esn0(double rate);

/* The variance of the information density, in bits squared per channel use. */
double ldpc_awgn_dispersion(double esn0_db);

/*
 * The FER of the best code that sends k information bits as n bits, by the normal approximation
 * k = nC - sqrt(nV) Q^-1(FER) + log2(n)/2 (Polyanskiy, Poor and Verdu 2010). It is an estimate, not a bound.
 */
double ldpc_normal_approximation_fer(uint32_t n, uint32_t k, double esn0_db);

/* The Eb/N0 in dB at which that estimate falls to fer. NAN unless 0 < k <= n and it does so at some Eb/N0. */
double ldpc_normal_approximation_ebn0(uint32_t n, uint32_t k, double fer);

/*
 * The same for a receiver that demaps each bit of a symbol on its own, as ours does: the capacity of
 * bit-interleaved coded modulation. A channel use is a symbol, and n still counts bits. An unknown modulation
 * gives NAN.
 */
double ldpc_modulation_capacity(ldpc_modulation modulation, double esn0_db);
double ldpc_modulation_dispersion(ldpc_modulation modulation, double esn0_db);
double ldpc_modulation_approximate_fer(ldpc_modulation modulation, uint32_t n, uint32_t k, double esn0_db);
double ldpc_modulation_approximate_ebn0(ldpc_modulation modulation, uint32_t n, uint32_t k, double fer);

LDPC_END_DECLARATIONS

#endif
