#include "base/memory.h"
#include "base/report.h"
#include "common/input.h"
#include "common/interrupt.h"
#include "common/link_options.h"
#include "common/members.h"

#include <ldpc/derive.h>
#include <ldpc/distance.h>
#include <ldpc/qc.h>

#include <math.h>

/* Says in a line what the table means for the minimum distance. */
static void print_verdict(const ldpc_spectrum *spectrum, uint32_t sent, uint32_t max_weight)
{
    const uint32_t least = spectrum->weight_count > 0 ? spectrum->counts[0].weight : UINT32_MAX;
    if (spectrum->proved >= sent && least == UINT32_MAX) {
        puts("# distance: none; zero is the only codeword");
    } else if (least <= spectrum->proved + 1) {
        printf("# distance: %u, proved\n", least);
    } else if (least < UINT32_MAX) {
        printf("# distance: at most %u, an upper bound from a search; at least %u, proved\n", least,
               spectrum->proved + 1);
    } else if (spectrum->proved < max_weight) {
        printf("# distance: at least %u, proved; a search found no word up to weight %u\n",
               spectrum->proved + 1, max_weight);
    } else {
        printf("# distance: at least %u, proved\n", spectrum->proved + 1);
    }
}

/* Counts that a double cannot hold exactly must not look exact. */
static void print_count(double count, char end)
{
    if (isnan(count)) {
        printf("NA%c", end);
    } else {
        printf(count < 0x1p53 ? "%.0f%c" : "%.6e%c", count, end);
    }
}

static void print_counts(const ldpc_spectrum *spectrum)
{
    puts("weight\twords\texact\tmissing\tfinds");
    for (size_t i = 0; i < spectrum->weight_count; i++) {
        const ldpc_weight_count *count = &spectrum->counts[i];
        printf("%u\t", count->weight);
        print_count(count->words, '\t');
        fputs(count->exact ? "yes\t" : "no\t", stdout);
        print_count(ceil(count->missing), '\t');
        if (count->exact) {
            puts("NA");
        } else {
            printf("%.1f\n", count->finds);
        }
    }
}

static void print_columns(const uint32_t *columns, uint32_t count, const bool *sent, bool wanted)
{
    const char *separator = "";
    for (uint32_t i = 0; i < count; i++) {
        if (sent[columns[i]] == wanted) {
            printf("%s%u", separator, columns[i] + 1);
            separator = ",";
        }
    }
    fputs(*separator == '\0' ? "NA" : "", stdout);
}

static bool print_words(ldpc_context *ctx, const ldpc_code *code, const ldpc_spectrum *spectrum)
{
    ldpc_arena arena = {.ctx = ctx};
    bool *sent = LDPC_NEW(&arena, bool, code->matrix->columns);
    uint32_t *columns = LDPC_NEW(&arena, uint32_t, code->matrix->columns);
    const bool ok = !arena.failed;
    if (ok) {
        ldpc_code_mark_sent(code, sent);
        puts("weight\tcolumns\tunsent\texact");
    }
    for (size_t i = 0; ok && i < spectrum->word_count && !ferror(stdout); i++) {
        const ldpc_codeword *word = &spectrum->words[i];
        for (uint32_t steps = 0; steps < word->orbit; steps++) {
            ldpc_qc_rotate_set(word->columns, word->column_count, spectrum->lift, steps, columns);
            printf("%u\t", word->weight);
            print_columns(columns, word->column_count, sent, true);
            putchar('\t');
            print_columns(columns, word->column_count, sent, false);
            puts(word->weight <= spectrum->proved ? "\tyes" : "\tno");
        }
    }
    ldpc_arena_free(&arena);
    return ok;
}

static void warn(const ldpc_context *ctx, const ldpc_spectrum *spectrum, uint32_t stop_at)
{
    if (spectrum->hidden > 0) {
        ldpc_note(
            ctx,
            "warning: the distance is 0: %u of the message's bits leave%s no trace in the sent bits, so no "
            "decoder can tell 2^%u messages apart, even without noise",
            spectrum->hidden, spectrum->hidden == 1 ? "s" : "", spectrum->hidden);
        return;
    }
    const ldpc_weight_count *least = spectrum->weight_count > 0 ? spectrum->counts : NULL;
    if (least != NULL && least->weight > spectrum->proved + 1 && least->weight > stop_at &&
        least->finds < 3) {
        ldpc_note(ctx,
                  "the codewords of least weight were found only %.1f times each, so ones of a lower weight "
                  "may well exist; a larger --effort searches longer",
                  least->finds);
    }
}

static bool write_spectrum(cli_session *cli, const ldpc_code *code, const ldpc_distance_settings *settings)
{
    ldpc_spectrum spectrum;
    cli_cancel_on_interrupt(cli);
    bool ok = ldpc_find_light_words(&cli->ctx, code, settings, &spectrum);
    if (spectrum.lift > 0) {
        cli_clear_status(cli);
        warn(&cli->ctx, &spectrum, settings->stop_at);
        print_verdict(&spectrum, ldpc_code_sent(code), settings->max_weight);
        printf("# complete: weight <= %u%s\n", spectrum.proved, ok ? "" : "; the search was interrupted");
        if (settings->list) {
            ok = print_words(&cli->ctx, code, &spectrum) && ok;
        } else {
            print_counts(&spectrum);
        }
    }
    ldpc_spectrum_clear(&spectrum);
    return cli_flush(cli) && ok;
}

typedef struct {
    cli_session cli;
    cli_members members;
    ldpc_crc crc;
    ldpc_distance_settings settings;
    ldpc_code code;
} request;

static bool report_member(void *user, uint32_t index)
{
    (void)index;
    request *r = user;
    cli_announce_member(&r->members, &r->code);
    if (r->crc.bits == 0) {
        return write_spectrum(&r->cli, &r->code, &r->settings);
    }
    ldpc_code checked = {0};
    ldpc_encoder *encoder = ldpc_encoder_create(&r->cli.ctx, r->code.matrix);
    const bool ok = encoder != NULL &&
                    ldpc_code_add_crc(&r->cli.ctx, &r->code, encoder, ldpc_crc_linear(r->crc), &checked) &&
                    write_spectrum(&r->cli, &checked, &r->settings);
    ldpc_encoder_destroy(encoder);
    ldpc_code_clear(&checked);
    return ok;
}

int main(int argc, char **argv)
{
    cli_input input = {0};
    static request r;
    r.settings.effort = 1;
    r.settings.rotate = true;
    const cli_option options[] = {
        {"--max-weight", "W", cli_positive, &r.settings.max_weight, "give every weight up to this"},
        {"--weights", "N", cli_positive, &r.settings.weights, "give the N least weights (default 3)"},
        {"--list", NULL, cli_flag, &r.settings.list, "print the words themselves"},
        {"--effort", "X", cli_real, &r.settings.effort, "allow X times the work (default 1: some seconds)"},
        {"--search-only", NULL, cli_flag, &r.settings.search_only, "spend nothing on proofs"},
        {"--stop-at", "W", cli_positive, &r.settings.stop_at,
         "stop once a word of weight W or less is found"},
        {"--crc", "CRC", cli_crc, &r.crc, "count only the words whose information bits end with this CRC"},
        CLI_MEMBER_LIST_OPTIONS(&r.members),
        CLI_INPUT_OPTIONS(&input),
        {0},
    };
    const cli_program program = {"ldpc-distance",
                                 "[FILE]",
                                 "Finds the least weights of a code, and how many words have them.",
                                 "ldpc-peg -n 100 -m 50 | ldpc-distance",
                                 options,
                                 1};
    cli_start(&r.cli, &program, argc, argv);
    cli_exclusive(&r.cli, "--rate", "--length");
    if (r.settings.effort <= 0) {
        cli_usage_error(&r.cli, "--effort must be above 0");
    }
    r.settings.seed = r.cli.seed;
    const bool ok = cli_read_code(&r.cli, &input, &r.code, NULL) &&
                    cli_for_each_member(&r.cli, &r.members, &r.code, NULL, report_member, &r);
    ldpc_code_clear(&r.code);
    const int status = cli_finish(&r.cli, ok);
    cli_pass_on_interrupt();
    return status;
}
