#include "common/members.h"

#include "base/report.h"

#include <math.h>
#include <string.h>

bool cli_rates(ldpc_context *ctx, const cli_option *option, const char *text)
{
    ldpc_sequence *rates = option->target;
    if (strpbrk(text, ",:") == NULL) {
        ldpc_rate rate = {0, 1};
        const bool ok = ldpc_rate_parse(ctx, text, &rate);
        rates->count = 1;
        rates->values[0] = (double)rate.numerator / rate.denominator;
        return ok;
    }
    for (const char *part = text; *part != '\0'; part += strspn(part, ",")) {
        const size_t length = strcspn(part, ",");
        const char *colon = memchr(part, ':', length);
        if (colon != NULL && memchr(colon + 1, ':', length - (size_t)(colon + 1 - part)) == NULL) {
            return LDPC_FAIL(ctx, LDPC_ERROR_ARGUMENT, "a range of rates needs its step, as in 0.5:0.1:0.9");
        }
        part += length;
    }
    bool ok = cli_sequence(ctx, option, text);
    for (uint32_t i = 0; ok && i < rates->count; i++) {
        ok = (rates->values[i] >= 1e-9 && rates->values[i] <= 1) ||
             LDPC_FAIL(ctx, LDPC_ERROR_ARGUMENT, "%g is not a rate above 0 and at most 1", rates->values[i]);
    }
    return ok;
}

bool cli_lengths(ldpc_context *ctx, const cli_option *option, const char *text)
{
    const ldpc_sequence *lengths = option->target;
    bool ok = cli_sequence(ctx, option, text);
    for (uint32_t i = 0; ok && i < lengths->count; i++) {
        const double length = lengths->values[i];
        ok = (length >= 1 && length <= UINT32_MAX && length == floor(length)) ||
             LDPC_FAIL(ctx, LDPC_ERROR_ARGUMENT, "%g is not a whole number of bits", length);
    }
    return ok;
}

/*
 * K/R rounded as ldpc_rate_length does it, halves upward. The slack makes up for the twelve decimals to which
 * a range is rounded.
 */
static uint64_t length_at_rate(double rate, uint32_t k)
{
    return (uint64_t)floor(k / (rate - 1e-12) + 0.5);
}

uint64_t cli_member_length(const cli_members *members, uint32_t index, uint32_t payload)
{
    return index < members->rates.count ? length_at_rate(members->rates.values[index], payload)
                                        : (uint64_t)members->lengths.values[index - members->rates.count];
}

static bool find_payload(cli_session *cli, const ldpc_code *code, const ldpc_encoder *encoder,
                         uint32_t *payload)
{
    if (encoder != NULL) {
        return cli_payload(cli, encoder, payload);
    }
    ldpc_encoder *created = ldpc_encoder_create(&cli->ctx, code->matrix);
    const bool ok = created != NULL && cli_payload(cli, created, payload);
    ldpc_encoder_destroy(created);
    return ok;
}

bool cli_for_each_member(cli_session *cli, const cli_members *members, ldpc_code *code,
                         const ldpc_encoder *encoder, bool (*report)(void *user, uint32_t index), void *user)
{
    const uint32_t count = cli_member_count(members);
    if (count == 0) {
        return report(user, 0);
    }
    uint32_t payload = 0;
    bool ok = members->rates.count == 0 || find_payload(cli, code, encoder, &payload);
    for (uint32_t i = 0; ok && i < count; i++) {
        ok = ldpc_code_select(&cli->ctx, code, cli_member_length(members, i, payload));
    }
    for (uint32_t i = 0; ok && i < count; i++) {
        ok = ldpc_code_select(&cli->ctx, code, cli_member_length(members, i, payload)) && report(user, i) &&
             cli_flush(cli);
    }
    return ok;
}

void cli_announce_member(const cli_members *members, const ldpc_code *code)
{
    if (cli_member_count(members) > 1) {
        printf("# sent: %u\n", ldpc_code_sent(code));
    }
}
