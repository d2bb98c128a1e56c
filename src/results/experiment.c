#include "results/experiment.h"

#include "base/report.h"

#include <string.h>

typedef struct {
    const char *start;
    int length;
} word;

static word word_at(const char *text)
{
    text += strspn(text, " ");
    return (word){text, (int)strcspn(text, " ")};
}

/* The setting that has the key of `like`. A key is left out at its default. */
static word setting_like(const char *settings, word like)
{
    const size_t key_length = strcspn(like.start, "= ") + 1;
    for (word w = word_at(settings); w.length > 0; w = word_at(w.start + w.length)) {
        if (strncmp(w.start, like.start, key_length) == 0) {
            return w;
        }
    }
    return word_at("default");
}

/* Finds a setting of `a` that is otherwise in `b`. */
static bool find_difference(const char *a, const char *b, word *of_a, word *of_b)
{
    for (*of_a = word_at(a); of_a->length > 0; *of_a = word_at(of_a->start + of_a->length)) {
        *of_b = setting_like(b, *of_a);
        if (of_a->length != of_b->length || memcmp(of_a->start, of_b->start, (size_t)of_a->length) != 0) {
            return true;
        }
    }
    return false;
}

bool ldpc_curve_check_experiment(ldpc_context *ctx, const ldpc_curve *curve, const char *name,
                                 const ldpc_curve *expected, const char *origin)
{
    if (strcmp(curve->code, expected->code) != 0 || curve->sent != expected->sent ||
        curve->members != expected->members) {
        return LDPC_FAIL(ctx, LDPC_ERROR_DATA,
                         "%.150s is from another code%s than %.150s: %.150s, not %.150s", name,
                         curve->members > 1 || expected->members > 1 ? ", or other members," : "", origin,
                         curve->code, expected->code);
    }
    word found;
    word wanted;
    if (find_difference(curve->settings, expected->settings, &found, &wanted) ||
        find_difference(expected->settings, curve->settings, &wanted, &found)) {
        return LDPC_FAIL(ctx, LDPC_ERROR_DATA, "%.150s has other settings than %.150s: %.*s, not %.*s", name,
                         origin, found.length, found.start, wanted.length, wanted.start);
    }
    /* After the settings, since another CRC is the usual cause. */
    if (curve->k != expected->k) {
        return LDPC_FAIL(ctx, LDPC_ERROR_DATA, "%.150s has another payload than %.150s: %u bits, not %u",
                         name, origin, curve->k, expected->k);
    }
    if (curve->rounds != expected->rounds ||
        (curve->rounds > 0 && memcmp(curve->round_symbols, expected->round_symbols,
                                     curve->rounds * sizeof *curve->round_symbols) != 0)) {
        return LDPC_FAIL(ctx, LDPC_ERROR_DATA, "%.150s has other rounds than %.150s", name, origin);
    }
    if (curve->has_later_stage != expected->has_later_stage) {
        return LDPC_FAIL(ctx, LDPC_ERROR_DATA, "%.150s has other columns than %.150s", name, origin);
    }
    if (curve->planned_points != expected->planned_points || curve->of_targets != expected->of_targets) {
        return LDPC_FAIL(ctx, LDPC_ERROR_DATA, "%.150s has other points than %.150s", name, origin);
    }
    return curve->shards == expected->shards ||
           LDPC_FAIL(ctx, LDPC_ERROR_DATA, "%.150s has other settings than %.150s: %u shards, not %u", name,
                     origin, curve->shards, expected->shards);
}
