#include <ldpc/degrees.h>

#include "base/report.h"

#include <math.h>

bool ldpc_degrees_add(ldpc_degrees *degrees, uint32_t degree, double weight)
{
    ldpc_degrees sum = {0};
    weight += ldpc_degrees_weight(degrees, degree);
    bool pending = weight > 0;
    for (uint32_t i = 0; i < degrees->terms || pending;) {
        const bool inserts = pending && (i == degrees->terms || degrees->degree[i] >= degree);
        if (inserts || degrees->degree[i] != degree) {
            if (sum.terms == LDPC_MAX_DEGREE_TERMS) {
                return false;
            }
            sum.degree[sum.terms] = inserts ? degree : degrees->degree[i];
            sum.weight[sum.terms++] = inserts ? weight : degrees->weight[i];
        }
        pending = pending && !inserts;
        i += !inserts;
    }
    *degrees = sum;
    return true;
}

double ldpc_degrees_weight(const ldpc_degrees *degrees, uint32_t degree)
{
    for (uint32_t i = 0; i < degrees->terms; i++) {
        if (degrees->degree[i] == degree) {
            return degrees->weight[i];
        }
    }
    return 0;
}

void ldpc_degrees_normalise(const ldpc_context *ctx, const char *name, ldpc_degrees *fractions)
{
    double sum = 0;
    for (uint32_t i = 0; i < fractions->terms; i++) {
        sum += fractions->weight[i];
    }
    for (uint32_t i = 0; i < fractions->terms; i++) {
        fractions->weight[i] /= sum;
    }
    if (fabs(sum - 1) > 1e-4) {
        ldpc_note(ctx, "the edge fractions of %s sum to %.5g, and are normalised to 1", name, sum);
    }
}

ldpc_degrees ldpc_degrees_to_counts(const ldpc_degrees *fractions, uint32_t nodes)
{
    double nodes_per_edge = 0;
    for (uint32_t i = 0; i < fractions->terms; i++) {
        nodes_per_edge += fractions->weight[i] / fractions->degree[i];
    }
    ldpc_degrees counts = {0};
    double remainder[LDPC_MAX_DEGREE_TERMS] = {0};
    uint32_t left = nodes;
    for (uint32_t i = 0; i < fractions->terms; i++) {
        const double exact = fractions->weight[i] / fractions->degree[i] / nodes_per_edge * nodes;
        ldpc_degrees_add(&counts, fractions->degree[i], floor(exact));
        remainder[i] = exact - floor(exact);
        left -= (uint32_t)exact;
    }
    for (; left > 0 && fractions->terms > 0; left--) {
        uint32_t largest = 0;
        for (uint32_t i = 1; i < fractions->terms; i++) {
            largest = remainder[i] > remainder[largest] ? i : largest;
        }
        ldpc_degrees_add(&counts, fractions->degree[largest], 1);
        remainder[largest] -= 1;
    }
    return counts;
}
