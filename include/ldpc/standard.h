/* The codes of communication standards, by name. ldpc-standard(1) says what is covered. */
#ifndef LDPC_STANDARD_H
#define LDPC_STANDARD_H

#include <ldpc/choice.h>
#include <ldpc/code.h>

LDPC_BEGIN_DECLARATIONS

typedef enum {
    LDPC_STANDARD_NR,       /* 5G NR, 3GPP TS 38.212 */
    LDPC_STANDARD_WIFI,     /* IEEE 802.11n */
    LDPC_STANDARD_WIMAX,    /* IEEE 802.16e */
    LDPC_STANDARD_CCSDS_TC, /* CCSDS 231.0-B, telecommand */
    LDPC_STANDARD_AR4JA,    /* CCSDS 131.0-B, deep space */
    LDPC_STANDARD_CCSDS_C2, /* CCSDS 131.0-B, near earth */
    LDPC_STANDARD_DVB_S2    /* ETSI EN 302 307-1 */
} ldpc_standard;

extern const ldpc_choices ldpc_standards;

/*
 * A field that is zero is left open. 5G NR needs K, and the length or the rate. Every other standard needs
 * as many fields as single out one of its codes.
 */
typedef struct {
    ldpc_standard standard;
    uint32_t k;          /* information bits */
    uint32_t length;     /* bits sent */
    ldpc_rate rate;      /* the one by which the standard names the code */
    const char *variant; /* WiMAX: "a" or "b" at rates 2/3 and 3/4; at 5/6, "50" is a disputed reading */
    uint32_t base_graph; /* 5G NR: 1 or 2, in place of the standard's rule */
    uint32_t lift;       /* 5G NR: one of its lifting sizes, in place of the standard's rule */
} ldpc_standard_settings;

/*
 * Builds the code, with rows and columns in the standard's order; the caller clears it. A size that the
 * standard lacks is LDPC_ERROR_ARGUMENT, and the message names the nearest.
 *
 * 5G NR gives a family: the whole base graph without its filler columns, and a further column for each bit
 * that this length repeats. The member of this length is selected, and any from K bits up can be.
 */
bool ldpc_standard_code(ldpc_context *ctx, const ldpc_standard_settings *settings, ldpc_code *code);

/*
 * Lists a standard: gives the settings of its code with this index, or false beyond the last. For 5G NR those
 * are the codes without fillers, puncturing or repetition, one for each base graph and lifting size.
 */
bool ldpc_standard_entry(ldpc_standard standard, size_t index, ldpc_standard_settings *entry);

LDPC_END_DECLARATIONS

#endif
