/* DVB-S2 (ETSI EN 302 307-1, 5.3.2): the LDPC codes of normal and short frames, without the outer BCH code.
 */
#include "standards/standards.h"

#include "base/report.h"
#include "code/circulants/addresses.h"
#include "standards/dvb_s2_tables.h"

enum { SHORT_DEGREE = 3, MOST_LINES = 64800 / LDPC_ADDRESS_GROUP };

bool ldpc_list_dvb_s2(size_t index, ldpc_standard_settings *entry)
{
    if (index >= LDPC_DVB_S2_CODES) {
        return false;
    }
    const ldpc_dvb_s2_table *table = &ldpc_dvb_s2_tables[index];
    *entry = (ldpc_standard_settings){.k = table->k, .length = table->length, .rate = table->rate};
    return true;
}

bool ldpc_build_dvb_s2(ldpc_context *ctx, size_t index, ldpc_code *code)
{
    const ldpc_dvb_s2_table *table = &ldpc_dvb_s2_tables[index];
    if (ldpc_rate_length(table->rate, table->k) != table->length) {
        ldpc_note(ctx, "the short code that DVB-S2 calls rate %u/%u has K %u, so its true rate is %.4f",
                  table->rate.numerator, table->rate.denominator, table->k, (double)table->k / table->length);
    }
    uint32_t line_lengths[MOST_LINES];
    for (uint32_t line = 0; line < MOST_LINES; line++) {
        line_lengths[line] = line < table->long_lines ? table->long_degree : SHORT_DEGREE;
    }
    const ldpc_address_table addresses = {.checks = table->length - table->k,
                                          .lines = table->k / LDPC_ADDRESS_GROUP,
                                          .line_lengths = line_lengths,
                                          .addresses = table->addresses};
    code->matrix = ldpc_expand_addresses(ctx, &addresses);
    return code->matrix != NULL;
}
