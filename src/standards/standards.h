/* What each standard's file gives to the table in standard.c. */
#ifndef LDPC_STANDARDS_STANDARDS_H
#define LDPC_STANDARDS_STANDARDS_H

#include <ldpc/standard.h>

/* Fills in the sizes of the code with this index, or gives false beyond the last. */
typedef bool ldpc_standard_lister(size_t index, ldpc_standard_settings *entry);

/* Builds the code with this index into a zeroed `code`, which the caller clears also after a failure. */
typedef bool ldpc_standard_builder(ldpc_context *ctx, size_t index, ldpc_code *code);

ldpc_standard_lister ldpc_list_nr, ldpc_list_wifi, ldpc_list_wimax, ldpc_list_ccsds_tc, ldpc_list_ar4ja,
    ldpc_list_ccsds_c2, ldpc_list_dvb_s2;

ldpc_standard_builder ldpc_build_wifi, ldpc_build_wimax, ldpc_build_ccsds_tc, ldpc_build_ar4ja,
    ldpc_build_ccsds_c2, ldpc_build_dvb_s2;

/* 5G NR has a code of every size, so it is built from the settings themselves. */
bool ldpc_build_nr(ldpc_context *ctx, const ldpc_standard_settings *settings, ldpc_code *code);

/* The entry of a code whose rate is exactly the one that names it. */
static inline ldpc_standard_settings ldpc_entry_of_rate(uint32_t length, ldpc_rate rate)
{
    return (ldpc_standard_settings){
        .k = length / rate.denominator * rate.numerator, .length = length, .rate = rate};
}

#endif
