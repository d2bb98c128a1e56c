/* The table of modulations, and their constellations. */
#include <ldpc/modulation.h>

#include <math.h>

typedef struct {
    ldpc_choice choice;
    uint32_t bits;
} modulation_row;

static const modulation_row modulations[] = {
    {{LDPC_BPSK, "bpsk", "BPSK"}, 1},
    {{LDPC_QPSK, "qpsk", "QPSK"}, 2},
    {{LDPC_8PSK, "8psk", "8-PSK"}, 3},
    {{LDPC_16QAM, "16qam", "16-QAM"}, 4},
    {{LDPC_64QAM, "64qam", "64-QAM"}, 6},
    {{LDPC_256QAM, "256qam", "256-QAM"}, 8},
    {{LDPC_1024QAM, "1024qam", "1024-QAM"}, 10},
    {{LDPC_8PSK_DVB_S2, "8psk-dvb", "8-PSK of DVB-S2"}, 3},
};

const ldpc_choices ldpc_modulations = LDPC_CHOICES("modulation", modulations);

uint32_t ldpc_modulation_bits(ldpc_modulation modulation)
{
    const modulation_row *row =
        (const void *)ldpc_choice_find(&(ldpc_context){0}, &ldpc_modulations, (int)modulation);
    return row != NULL ? row->bits : 0;
}

uint32_t ldpc_modulation_symbols(ldpc_modulation modulation, uint32_t bits)
{
    const uint32_t each = ldpc_modulation_bits(modulation);
    return each > 0 ? bits / each + (bits % each != 0) : 0;
}

static double sign_of_bit(uint32_t label, uint32_t bit)
{
    return (label >> bit & 1) != 0 ? -1 : 1;
}

/* An odd number, from every second bit of the label. Each bit mirrors the levels of the later ones. */
static double level_of(uint32_t label, uint32_t bits)
{
    double size = 1;
    for (uint32_t bit = bits; bit-- > 1;) {
        size = (1U << (bits - bit)) - sign_of_bit(label, 2 * bit) * size;
    }
    return sign_of_bit(label, 0) * size;
}

void ldpc_modulation_point(ldpc_modulation modulation, uint32_t label, double point[2])
{
    const uint32_t bits = ldpc_modulation_bits(modulation);
    if (bits < 2) {
        point[0] = sign_of_bit(label, 0);
        point[1] = 0;
    } else if (modulation == LDPC_8PSK) {
        const double angle = (2 - sign_of_bit(label, 2)) * M_PI / 8;
        point[0] = sign_of_bit(label, 0) * cos(angle);
        point[1] = sign_of_bit(label, 1) * sin(angle);
    } else if (modulation == LDPC_8PSK_DVB_S2) {
        static const int eighths_of_a_turn[] = {1, 2, 4, 3, 0, 7, 5, 6};
        point[0] = cos(eighths_of_a_turn[label & 7] * M_PI / 4);
        point[1] = sin(eighths_of_a_turn[label & 7] * M_PI / 4);
    } else {
        const double energy = 2 * ((1U << bits) - 1) / 3.0;
        point[0] = level_of(label, bits / 2) / sqrt(energy);
        point[1] = level_of(label >> 1, bits / 2) / sqrt(energy);
    }
}
