/* An example of what ldpc-export puts here, for the compiler and the linter: the Hamming code of length 7. */
#define LIFT 1
#define SHORTENED_FIRST 7 /* the blocks' columns from here on */
#define SHORTENED_COUNT 0 /* are left out of the matrix, this many of them */
#define MAX_DEGREE 4      /* of a check */
#define ITERATIONS 10     /* at most */
#define IS_AMIN 0         /* 0 for min-sum */
#define MAGNITUDE_CAP 16  /* before the factor and the offset */
#define FACTOR 256        /* in 256ths */
#define OFFSET 1          /* in counts */
#define BELIEF_LIMIT 63   /* beliefs reach one further below 0 */
#define CRC_BITS 0
#define CRC_PADDING 0 /* zeros after the payload, which are not sent */
#define CRC_REFLECTED 0
#define CRC_POLYNOMIAL UINT32_C(0x00000000) /* at the top of 32 bits, like the next two */
#define CRC_INITIAL UINT32_C(0x00000000)
#define CRC_FINAL_XOR UINT32_C(0x00000000)
#define TEST_HASH_SHORTEST UINT32_C(0x1fb41275)
#define TEST_HASH_LONGEST UINT32_C(0x1fb41275)

/* Row r of a block has a one in column block * LIFT + (r + shift) % LIFT. */
typedef struct {
    uint8_t block;
    uint8_t shift;
} circulant;

static const circulant circulants[12] = {
    {0, 0}, {1, 0}, {3, 0}, {4, 0}, {0, 0}, {2, 0}, {3, 0}, {5, 0}, {1, 0}, {2, 0}, {3, 0}, {6, 0},
};

/*
 * The checks, in the order of the layered schedule. A layer is `count` rows of a row of blocks,
 * from `row` on. Its ones are those of the `degree` circulants from index `first` on. A member
 * that sends L bits uses the first L - `base` of these rows, or none if that is negative.
 */
typedef struct {
    uint8_t first;
    uint8_t count;
    uint8_t base;
    uint8_t degree;
    uint8_t row;
} layer;

static const layer layers[3] = {
    {0, 1, 0, 4, 0},
    {4, 1, 0, 4, 0},
    {8, 1, 0, 4, 0},
};

/*
 * The encoder takes these in order. Each lists rows as a layer does, and its row i sets the bit in
 * `column` + i to the sum of the row's other bits. Where no check has a single unknown bit, the
 * rows come from the generator matrix instead, and have a high degree.
 */
typedef struct {
    uint8_t first;
    uint8_t count;
    uint8_t base;
    uint8_t degree;
    uint8_t row;
    uint8_t column;
} encoder_step;

static const encoder_step encoder_steps[3] = {
    {0, 1, 0, 4, 0, 4},
    {4, 1, 0, 4, 0, 5},
    {8, 1, 0, 4, 0, 6},
};

/* The columns of the payload and then the CRC, as runs of `count` columns from `first` on. */
typedef struct {
    uint8_t first;
    uint8_t count;
} information_run;

static const information_run information_runs[1] = {
    {0, 4},
};

/* The columns in the order of sending. A member of L bits sends the first L - `base` of a run. */
typedef struct {
    uint8_t first;
    uint8_t count;
    uint8_t base;
} sent_run;

static const sent_run sent_runs[1] = {
    {0, 7, 0},
};

/* Channel values are clipped to the `limit` of the last entry whose `base` is below the length. */
typedef struct {
    uint8_t base;
    uint8_t limit;
} channel_limit;

static const channel_limit channel_limits[1] = {
    {6, 14},
};

/* log(1 + exp(-x)) in counts, which only A-min* uses. */
typedef struct {
    uint8_t count;
} correction;

static const correction corrections[1] = {
    {0},
};
