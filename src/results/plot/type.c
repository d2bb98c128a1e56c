#include "results/plot/type.h"

#include <ctype.h>
#include <string.h>

int ldpc_character_length(const char *at, int available)
{
    static const uint32_t least[] = {0, 0x20, 0xa0, 0x800, 0x10000};
    const unsigned char *bytes = (const unsigned char *)at;
    const int length = bytes[0] < 0x7f ? 1 : (bytes[0] >= 0xc0) * 2 + (bytes[0] >= 0xe0) + (bytes[0] >= 0xf0);
    if (length == 0 || length > available || bytes[0] > 0xf4) {
        return 0;
    }
    uint32_t code = length == 1 ? bytes[0] : bytes[0] & (0x7fU >> length);
    for (int i = 1; i < length; i++) {
        if ((bytes[i] & 0xc0) != 0x80) {
            return 0;
        }
        code = code << 6 | (bytes[i] & 0x3fU);
    }
    const bool forbidden =
        (code >= 0xd800 && code < 0xe000) || code == 0xfffe || code == 0xffff || code > 0x10ffff;
    return code >= least[length] && !forbidden ? length : 0;
}

bool ldpc_is_snr_symbol(ldpc_token text, int at)
{
    const char *start = text.start + at;
    const int rest = text.length - at - LDPC_SNR_SYMBOL_LENGTH;
    return rest >= 0 && start[0] == 'E' && (start[1] == 'b' || start[1] == 's') &&
           memcmp(start + 2, "/N0", 3) == 0 && (at == 0 || !isalnum((unsigned char)start[-1])) &&
           (rest == 0 || !isalnum((unsigned char)start[LDPC_SNR_SYMBOL_LENGTH]));
}

static double byte_width(char byte)
{
    const unsigned char code = (unsigned char)byte;
    if (code >= 0x80) {
        return code >= 0xe0 ? 1 : code >= 0xc0 ? 0.75 : 0;
    }
    return strchr("ijlft.,:;'!|I /\\[]", byte) != NULL   ? 0.28
           : strchr("r()-*", byte) != NULL               ? 0.36
           : strchr("mMW%@", byte) != NULL               ? 0.95
           : isupper(code) || strchr("w&", byte) != NULL ? 0.75
                                                         : 0.57;
}

double ldpc_text_width(ldpc_token text)
{
    double width = 0;
    for (int at = 0; at < text.length; at++) {
        width += byte_width(text.start[at]);
    }
    return width;
}

bool ldpc_next_line(const char **text, double room, ldpc_token *line)
{
    const char *start = *text;
    int length = 0;
    int last_space = 0;
    for (double width = 0; start[length] != '\0'; length++) {
        last_space = start[length] == ' ' ? length : last_space;
        width += byte_width(start[length]);
        if (width > room + 1e-6 && length > 0 && byte_width(start[length]) > 0) {
            length = last_space > 0 ? last_space : length;
            break;
        }
    }
    *line = (ldpc_token){start, length};
    *text += length + (start[length] == ' ');
    return length > 0;
}

double ldpc_paragraph_height(const char *text, double room)
{
    double height = 0;
    for (ldpc_token line; ldpc_next_line(&text, room, &line);) {
        height += LDPC_LINE_HEIGHT;
    }
    return height;
}
