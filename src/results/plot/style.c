#include "results/plot/style.h"

#include "base/memory.h"

ldpc_look ldpc_look_of(ldpc_style style)
{
    /* Mostly Okabe and Ito's palette, which colour-blind readers can tell apart. */
    static const char *const colours[] = {"0072B2", "D55E00", "009E73", "CC79A7", "000000",
                                          "E69F00", "56B4E9", "7A4FA3", "7F6000", "A50F15"};
    static const char *const markers[][2] = {
        {"m-3 0a3 3 0 1 0 6 0a3 3 0 1 0-6 0", "*"},
        {"m-2.7-2.7h5.4v5.4h-5.4z", "square*"},
        {"m0-4 3.6 6.3h-7.2z", "triangle*"},
        {"m0-4 3.4 4-3.4 4-3.4-4z", "diamond*"},
        {"m-3.2-3.2 6.4 6.4m0-6.4-6.4 6.4", "x"},
        {"m0 4 3.6-6.3h-7.2z", "triangle*, mark options={rotate=180}"},
        {"m0-4.8 1.3 3.5 3.5 1.3-3.5 1.3-1.3 3.5-1.3-3.5-3.5-1.3 3.5-1.3z", "pentagon*"},
        {"m-4 0 6.3 3.6v-7.2z", "triangle*, mark options={rotate=90}"},
        {"m4 0-6.3 3.6v-7.2z", "triangle*, mark options={rotate=270}"},
        {"m-4 0h8m-4-4v8", "+"},
    };
    static const double dashes[][5] = {{0}, {4, 2}, {1, 1.5}, {5, 1.5, 1, 1.5}, {8, 3}, {2.5, 3.5}};
    static const double estimate_dashes[] = {2, 2, 0};
    /* Once the colours repeat, each meets another shape. */
    const size_t shape = (style.method + style.method / LDPC_COUNT(markers)) % LDPC_COUNT(markers);
    return (ldpc_look){style.grey ? "555555" : colours[style.method % LDPC_COUNT(colours)], markers[shape][0],
                       markers[shape][1],
                       style.is_estimate ? estimate_dashes : dashes[style.variant % LDPC_COUNT(dashes)],
                       style.enlarged == 0   ? 1
                       : style.enlarged == 1 ? 1.7
                                             : 2.3};
}
