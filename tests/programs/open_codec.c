/* Opens a codec for the code on standard input with the settings in its argument, and prints its sizes. */
#include <ldpc/codec.h>

#include <stdio.h>
#include <stdlib.h>

int main(int argc, char **argv)
{
    static char code[1 << 20];
    const size_t size = fread(code, 1, sizeof code, stdin);
    char message[800];
    ldpc_codec *codec = ldpc_codec_open(code, size, argc > 1 ? argv[1] : NULL, message, sizeof message);
    if (codec == NULL) {
        fprintf(stderr, "%s\n", message);
        return EXIT_FAILURE;
    }
    printf("%zu %zu\n", ldpc_codec_payload(codec), ldpc_codec_length(codec));
    ldpc_codec_close(codec);
    return EXIT_SUCCESS;
}
