/* The codes of DVB-S2, each with its table of addresses. */
#ifndef LDPC_STANDARDS_DVB_S2_TABLES_H
#define LDPC_STANDARDS_DVB_S2_TABLES_H

#include <ldpc/code.h>

enum { LDPC_DVB_S2_CODES = 21 };

typedef struct {
    uint32_t length;
    ldpc_rate rate; /* the code's name; that of a short code is not always K over the length */
    uint32_t k;
    uint32_t long_lines; /* the first this many lines have `long_degree` addresses, and the others three */
    uint32_t long_degree;
    const uint32_t *addresses;
} ldpc_dvb_s2_table;

extern const ldpc_dvb_s2_table ldpc_dvb_s2_tables[LDPC_DVB_S2_CODES];

#endif
