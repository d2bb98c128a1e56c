/*
 * Density evolution with whole, quantised densities (Richardson and Urbanke 2001), one for each type of edge.
 * A check combines its inputs two at a time by the tanh rule. A column adds LLRs, which multiplies the
 * spectra of their densities. The threshold is found by bisection on whether a run decodes.
 */
#include "analysis/thresholds/evolution.h"

#include "base/report.h"

#include <ldpc/capacity.h>

#include <math.h>
#include <string.h>

/* A run whose messages improve by less than this share in an iteration is at a fixed point. */
static const double LEAST_PROGRESS = 2e-6;

ldpc_evolution *ldpc_evolution_create(ldpc_arena *arena, const ldpc_ensemble *ensemble, uint32_t resolution)
{
    ldpc_quantiser *quantiser = ldpc_quantiser_create(arena, resolution);
    ldpc_evolution *evolution = LDPC_NEW(arena, ldpc_evolution, 1);
    if (arena->failed) {
        return NULL;
    }
    const size_t size = ldpc_quantiser_frequencies(quantiser); /* holds a density too */
    evolution->ctx = arena->ctx;
    evolution->ensemble = ensemble;
    evolution->quantiser = quantiser;
    evolution->channel = LDPC_NEW(arena, double, size);
    evolution->sum = LDPC_NEW(arena, double, size);
    evolution->product = LDPC_NEW(arena, double, size);
    evolution->power = LDPC_NEW(arena, double, size);
    for (uint32_t type = 0; type < ensemble->edge_types; type++) {
        evolution->to_check[type] = LDPC_NEW(arena, double, size);
        evolution->to_column[type] = LDPC_NEW(arena, double, size);
        evolution->undecoded[type] = LDPC_NEW(arena, double, size);
    }
    return arena->failed ? NULL : evolution;
}

static size_t density_bytes(const ldpc_evolution *evolution)
{
    return ldpc_quantiser_levels(evolution->quantiser) * sizeof(double);
}

void ldpc_evolution_start(ldpc_evolution *evolution, double sigma)
{
    ldpc_density_of_channel(evolution->quantiser, sigma, evolution->sum);
    ldpc_density_to_spectrum(evolution->quantiser, evolution->sum, evolution->channel);
    for (uint32_t type = 0; type < evolution->ensemble->edge_types; type++) {
        memset(evolution->to_check[type], 0, density_bytes(evolution));
        evolution->to_check[type][0] = 1;
        evolution->bhattacharyya[type] = 1;
    }
}

/* Leaves in `product` the density that a check sends on an edge of this type. */
static void check_output(ldpc_evolution *evolution, const ldpc_node_class *check, uint32_t type)
{
    const size_t bytes = density_bytes(evolution);
    bool certain = true;
    for (uint32_t input = 0; input < evolution->ensemble->edge_types; input++) {
        const double *power = evolution->to_check[input];
        for (uint32_t exponent = check->degree[input] - (input == type); exponent > 0; exponent /= 2) {
            if (exponent % 2 == 1 && certain) {
                memcpy(evolution->product, power, bytes);
                certain = false;
            } else if (exponent % 2 == 1) {
                ldpc_density_combine(evolution->quantiser, evolution->product, power, evolution->product);
            }
            if (exponent > 1) {
                ldpc_density_combine(evolution->quantiser, power, power, evolution->power);
                power = evolution->power;
            }
        }
    }
    if (certain) {
        memset(evolution->product, 0, bytes);
        evolution->product[ldpc_quantiser_levels(evolution->quantiser) - 1] = 1;
    }
}

static void multiply(double *product, const double *factor, uint32_t size)
{
    for (uint32_t i = 0; i < size; i++) {
        product[i] *= factor[i];
    }
}

/* Leaves in `product` the spectrum that a column sends on an edge of this type. */
static void column_output(ldpc_evolution *evolution, const ldpc_node_class *column, uint32_t type)
{
    const uint32_t size = ldpc_quantiser_frequencies(evolution->quantiser);
    for (uint32_t i = 0; i < size; i++) {
        evolution->product[i] = column->unsent ? 1 : evolution->channel[i];
    }
    for (uint32_t input = 0; input < evolution->ensemble->edge_types; input++) {
        const double *power = evolution->to_column[input];
        for (uint32_t exponent = column->degree[input] - (input == type); exponent > 0; exponent /= 2) {
            if (exponent % 2 == 1) {
                multiply(evolution->product, power, size);
            }
            for (uint32_t i = 0; exponent > 1 && i < size; i++) {
                evolution->power[i] = power[i] * power[i];
            }
            power = evolution->power;
        }
    }
}

void ldpc_evolution_column_output(ldpc_evolution *evolution, const ldpc_node_class *column, uint32_t type,
                                  double *density)
{
    column_output(evolution, column, type);
    ldpc_density_from_spectrum(evolution->quantiser, evolution->product, density);
}

/* Leaves in `sum` the mean output of one side over the edges of a type. */
static void mix_outputs(ldpc_evolution *evolution, const ldpc_node_classes *side, uint32_t type,
                        uint32_t size, void (*output)(ldpc_evolution *, const ldpc_node_class *, uint32_t))
{
    double edges = 0;
    for (size_t i = 0; i < side->count; i++) {
        edges += side->classes[i].count * side->classes[i].degree[type];
    }
    memset(evolution->sum, 0, size * sizeof *evolution->sum);
    for (size_t i = 0; i < side->count; i++) {
        const double share = side->classes[i].count * side->classes[i].degree[type] / edges;
        if (share > 0) {
            output(evolution, &side->classes[i], type);
            for (uint32_t at = 0; at < size; at++) {
                evolution->sum[at] += share * evolution->product[at];
            }
        }
    }
}

void ldpc_evolution_step(ldpc_evolution *evolution)
{
    const ldpc_ensemble *ensemble = evolution->ensemble;
    ldpc_quantiser *quantiser = evolution->quantiser;
    for (uint32_t type = 0; type < ensemble->edge_types; type++) {
        mix_outputs(evolution, &ensemble->checks, type, ldpc_quantiser_levels(quantiser), check_output);
        ldpc_density_to_spectrum(quantiser, evolution->sum, evolution->to_column[type]);
    }
    for (uint32_t type = 0; type < ensemble->edge_types; type++) {
        mix_outputs(evolution, &ensemble->columns, type, ldpc_quantiser_frequencies(quantiser),
                    column_output);
        evolution->bhattacharyya[type] = evolution->sum[0];
        ldpc_density_from_spectrum(quantiser, evolution->sum, evolution->to_check[type]);
    }
}

static void copy_densities(const ldpc_evolution *evolution, double *const *to, double *const *from)
{
    for (uint32_t type = 0; type < evolution->ensemble->edge_types; type++) {
        memcpy(to[type], from[type], density_bytes(evolution));
    }
}

static bool run_decodes(ldpc_evolution *evolution, const ldpc_threshold_search *search)
{
    double before = INFINITY;
    for (uint32_t iteration = 0; iteration < search->iterations && ldpc_may_continue(evolution->ctx);
         iteration++) {
        ldpc_evolution_step(evolution);
        if (search->decoded(evolution)) {
            return true;
        }
        double after = 0;
        for (uint32_t type = 0; type < evolution->ensemble->edge_types; type++) {
            after += evolution->bhattacharyya[type];
        }
        if (after > before * (1 - LEAST_PROGRESS)) {
            break;
        }
        before = after;
    }
    return false;
}

double ldpc_evolution_threshold(ldpc_evolution *evolution, const ldpc_threshold_search *search)
{
    double low = search->low;
    double high = search->high;
    while (high > low * (1 + search->tolerance)) {
        const double sigma = sqrt(low * high);
        ldpc_evolution_start(evolution, sigma);
        if (search->resume && high < search->high) {
            copy_densities(evolution, evolution->to_check, evolution->undecoded);
        }
        if (run_decodes(evolution, search)) {
            low = sigma;
        } else {
            high = sigma;
            copy_densities(evolution, evolution->undecoded, evolution->to_check);
        }
    }
    return low;
}

void ldpc_threshold_set_sigma(ldpc_threshold *threshold, double sigma)
{
    const double esn0_db = -10 * log10(2 * sigma * sigma);
    threshold->sigma = sigma;
    threshold->ebn0_db = esn0_db - 10 * log10(threshold->rate);
    threshold->gap_db = esn0_db - ldpc_awgn_capacity_esn0(threshold->rate);
}

double ldpc_capacity_sigma(double rate)
{
    return sqrt(pow(10, -ldpc_awgn_capacity_esn0(rate) / 10) / 2);
}
