/* An example of what ldpc-export puts here: the Hamming code of length 7, as in tables.h. */
#define CODEC_PAYLOAD_BITS 4
#define CODEC_MIN_LENGTH 7           /* bits sent by the shortest member */
#define CODEC_MAX_LENGTH 7           /* and by the longest; every length between is a member too */
#define CODEC_COLUMNS 7              /* of the matrix, as far as any member uses them */
#define CODEC_MESSAGES 12            /* one for each edge, and at least one for each bit sent */
#define CODEC_STEP 0.625000          /* the LLR of one count; the codec itself does not use this */
#define CODEC_FINGERPRINT 0xe08c67ba /* of the numbers above */
