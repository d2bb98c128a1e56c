#include "results/plot/canvas.h"

#include "base/memory.h"

#include <string.h>

/* The length of the character at `at` if XML allows it, or 0. */
static int valid_length(const unsigned char *at, int available)
{
    static const uint32_t least[] = {0, 0x20, 0xa0, 0x800, 0x10000};
    const int length = at[0] < 0x80 ? 1 : (at[0] >= 0xc0) * 2 + (at[0] >= 0xe0) + (at[0] >= 0xf0);
    if (length == 0 || length > available || at[0] > 0xf4) {
        return 0;
    }
    uint32_t code = length == 1 ? at[0] : at[0] & (0x7fU >> length);
    for (int i = 1; i < length; i++) {
        if ((at[i] & 0xc0) != 0x80) {
            return 0;
        }
        code = code << 6 | (at[i] & 0x3fU);
    }
    const bool forbidden =
        (code >= 0xd800 && code < 0xe000) || code == 0xfffe || code == 0xffff || code > 0x10ffff;
    return code >= least[length] && !forbidden ? length : 0;
}

void ldpc_svg_escape(FILE *stream, ldpc_token text)
{
    for (int at = 0; at < text.length;) {
        const char *character = text.start + at;
        const int length = valid_length((const unsigned char *)character, text.length - at);
        if (length == 0) {
            fputs("&#xfffd;", stream);
        } else if (strchr("<>&\"'", *character) != NULL) {
            fprintf(stream, "&#%d;", *character);
        } else {
            fwrite(character, 1, (size_t)length, stream);
        }
        at += length > 0 ? length : 1;
    }
}

void ldpc_svg_text(FILE *stream, double x, double y, const char *attributes, ldpc_token text)
{
    fprintf(stream, "<text x=\"%.1f\" y=\"%.1f\" %s>", x, y, attributes);
    ldpc_svg_escape(stream, text);
    fputs("</text>\n", stream);
}

void ldpc_svg_begin_style(FILE *stream, ldpc_style style)
{
    /* Mostly Okabe and Ito's palette, which colour-blind readers can tell apart. */
    static const char *const colours[] = {"#0072b2", "#d55e00", "#009e73", "#cc79a7", "#000000",
                                          "#e69f00", "#56b4e9", "#7a4fa3", "#7f6000", "#a50f15"};
    const char *colour = style.grey ? "#777777" : colours[style.method % LDPC_COUNT(colours)];
    fprintf(stream, "<g stroke=\"%s\" fill=\"%s\" stroke-width=\"%s\"%s>\n", colour,
            style.hollow ? "#ffffff" : colour, style.is_limit ? "2" : "1.2",
            style.is_limit && !style.grey ? " stroke-opacity=\"0.5\"" : "");
}

void ldpc_svg_begin_line(FILE *stream, ldpc_style style)
{
    static const char *const dashes[] = {"none", "7 3", "1.5 2.5", "8 3 1.5 3", "12 5", "4 4"};
    fprintf(stream, "<polyline fill=\"none\" stroke-dasharray=\"%s\" points=\"",
            style.is_estimate ? "3 3" : dashes[style.variant % LDPC_COUNT(dashes)]);
}

void ldpc_svg_marker(FILE *stream, ldpc_style style, double x, double y)
{
    static const char *const shapes[] = {
        "m-3 0a3 3 0 1 0 6 0a3 3 0 1 0-6 0",
        "m-2.7-2.7h5.4v5.4h-5.4z",
        "m0-4 3.6 6.3h-7.2z",
        "m0-4 3.4 4-3.4 4-3.4-4z",
        "m-3.2-3.2 6.4 6.4m0-6.4-6.4 6.4",
        "m0 4 3.6-6.3h-7.2z",
        "m0-4.8 1.3 3.5 3.5 1.3-3.5 1.3-1.3 3.5-1.3-3.5-3.5-1.3 3.5-1.3z",
        "m-4 0 6.3 3.6v-7.2z",
        "m4 0-6.3 3.6v-7.2z",
        "m-4 0h8m-4-4v8",
    };
    /* Once the colours repeat, each meets another shape. */
    const char *shape = shapes[(style.method + style.method / LDPC_COUNT(shapes)) % LDPC_COUNT(shapes)];
    if (style.enlarged == 0) {
        fprintf(stream, "<path d=\"M%.1f %.1f%s\"/>\n", x, y, shape);
    } else {
        fprintf(stream,
                "<path transform=\"translate(%.1f %.1f) scale(%.1f)\" stroke-width=\"0.7\" d=\"M0 0%s\"/>\n",
                x, y, style.enlarged == 1 ? 1.7 : 2.3, shape);
    }
}

double ldpc_svg_text_width(ldpc_token text)
{
    double width = 0;
    for (int at = 0; at < text.length; at++) {
        const char character = text.start[at];
        width += (character >= 'A' && character <= 'Z') || strchr("mw@%", character) != NULL ? 11 : 6.8;
    }
    return width;
}
