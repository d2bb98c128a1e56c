/* What the tables of check rules and schedules tell the decoder. */
#ifndef LDPC_DECODE_SETTINGS_H
#define LDPC_DECODE_SETTINGS_H

#include <ldpc/decoder.h>

/* The kernels' ways to update a check. */
typedef enum { LDPC_UPDATE_SUM_PRODUCT, LDPC_UPDATE_MIN_SUM, LDPC_UPDATE_AMIN } ldpc_check_update;

/* What the settings' factor does to a check's replies. */
typedef enum { LDPC_UNCORRECTED, LDPC_SCALED, LDPC_OFFSET } ldpc_correction;

typedef struct {
    ldpc_choice choice;
    ldpc_check_update update;
    bool has_int8;
    ldpc_correction correction;
    double default_factor;
    double least_factor;
    double largest_factor;
} ldpc_check_rule;

/* NULL for an unknown algorithm, which checked settings do not have. */
const ldpc_check_rule *ldpc_check_rule_of(const ldpc_decoder_settings *settings);

#endif
