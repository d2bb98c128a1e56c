/* Text as it is set: its characters, its width, and where its lines break. Lengths are in font sizes. */
#ifndef LDPC_RESULTS_PLOT_TYPE_H
#define LDPC_RESULTS_PLOT_TYPE_H

#include "format/text/text.h"

#define LDPC_LINE_HEIGHT 1.25
#define LDPC_FIGURE_MARGIN 0.3

/* The size of subscripts and exponents. At a font of 8 points it keeps the 7 that journals ask for. */
#define LDPC_SCRIPT_SIZE 0.88

/* The room for the sample of a line, before the text of an entry of the legend. */
#define LDPC_SAMPLE_WIDTH 2.7

/* The bytes of the character at `at`, or 0 for a control character or for what is not UTF-8. */
int ldpc_character_length(const char *at, int available);

/* Whether Eb/N0 or Es/N0 starts at that place of the text, as a word of its own. */
bool ldpc_is_snr_symbol(ldpc_token text, int at);

enum { LDPC_SNR_SYMBOL_LENGTH = 5 };

/* In Helvetica or Arial, a little generously. */
double ldpc_text_width(ldpc_token text);

/* Takes the words that fit the room, and moves on. It breaks a word only if that alone is too wide. */
bool ldpc_next_line(const char **text, double room, ldpc_token *line);

double ldpc_paragraph_height(const char *text, double room);

#endif
