#include <ldpc/derive.h>
#include <ldpc/format.h>

#include "base/random.h"
#include "support/allocation.h"
#include "support/check.h"
#include "support/matrices.h"

#include <string.h>

static FILE *stream_of(const char *text)
{
    FILE *stream = tmpfile();
    CHECK(stream != NULL && fputs(text, stream) >= 0 && fseek(stream, 0, SEEK_SET) == 0);
    return stream;
}

static bool read_text(ldpc_context *ctx, const char *text, ldpc_code *code)
{
    FILE *stream = stream_of(text);
    const bool ok = ldpc_read_code(ctx, stream, "f", NULL, code);
    fclose(stream);
    return ok;
}

static const char *const spellings[] = {
    "4 2\n2 3\n1 2 1 0\n2 2\n1 0\n1 2\n2 0\n0 0\n1 2 0\n2 3 0\n",
    "4 2\r2 2\r1 2 1 0\r2 2\r1\r1 2\r2\r\r1 2\r3 2",
    "\xef\xbb\xbfMy small code\n% comment\n4,2\n2,2\n1 2\n1 0 # wrapped\n2\302\2402\n1\n1\n2\n2\n1 2\n2 3\n",
    "4.0e+00 2.000\n2 2\n1 2 1 0\n2 2\n1.\n1 2\n+2\n1 2\n2 3\n",
    "1100\n0110\n",
    "H=[1100;\n0110];\n",
    "H = [1 1 0 0; 0 1 1 0]",
    "H = np.array([[1,1,0,0],[0,1,1,0]])",
    "\"a\";\"b\";\"c\";\"d\"\n1;1;0;0\n0;1;1;0\n",
    "[[1. 1. 0. 0.]\n [0. 1. 1. 0.]]\n",
    "4 2 1\n0 5 -1 -1\n\342\210\2221 0 0 -1\n",
    "%%MatrixMarket matrix coordinate real general\n%\n2 4 5\n1 1 1.0\n1 2 1\n2 2 1\n2 3 1\n2 4 0\n",
    "%%MatrixMarket matrix array integer general\n2 4\n1\n0\n1\n1\n0\n1\n0\n0\n",
    "4 2 2 2 1 2 1 0 2 2 1 1 2 2 1 2 2 3",
    "4 2 1\n[0] 0 - NaN\n. 0 0 []\n",
    "N = 4;\nH = transpose([1 0; 1 1; 0 1; 0 0]);\n[m, n] = size(H);\n",
    "Out[3]: array([[1, 1, 0, 0],\n [0, 1, 1, 0]], dtype=int8)\n",
    "Columns 1 through 3:\n1 1 0\n0 1 1\nColumn 4:\n0\n0\n",
    "index,a,b,c,d\n0,1,1,0,0\n1,0,1,1,0\n",
    "Unnamed: 0,0,1,2,3\n0,1,1,0,0\n1,0,1,1,0\n",
    "\\begin{equation}\nH = \\begin{bmatrix} 1&1&0&0 \\\\\n0&1&1&0\n\\end{bmatrix}.\n\\end{equation}\n",
    "1 1 1\n1 2 1\n2 2 1\n2 3 1\n2 4 0\n",
    "col,row,value\n1,1,1\n2,1,1\n2,2,1\n3,2,1\n4,2,0\n",
    "n = 4; H = [1 1 0 0; ... the first check\n0 1 1 0];\n",
    "H = [1 1 0 0]\n[0 1 1 0]\n",
    "H = [\n1 1 0 0\n%{\n1 1 1 1\n%}\n0 1 1 0];\n",
    "int H[][4] = {{1, 1, 0, 0},\n#if 0\n{1, 1, 1, 1},\n#else\n{0, 1, 1, 0}\n#endif\n};\n",
    "H <- matrix(c(1, 0, 1, 1, 0, 1, 0, 0), nrow = 2, 4)\n",
    "H <- matrix(list(1, 0, 1, 1, 0, 1, 0, 0), nrow = 2) %% 2\n",
    "#ifndef H_H\n#define H_H\nint H[2][4] = {{1, 1, 0, 0}, // 1\n{0, 1, 1, 0} // 2\n};\n#endif\n",
    "% a remark\nH = np.array([[1, 1, 0, 0],\n# if N is 4\n[0, 1, 1, 0]]) % 2\n",
    "(0, 0)\t1\n(0, 1)\t1\n(0, 3)\t0\n(1, 1)\t1\n(1, 2)\t1\n",
    "the checks [[1 1 0 0]\n [0 1 1 0]]\n",
    "H = GF(2) array.\n\nArray elements =\n\n1 1 0 0\n0 1 1 0\n",
    "|   | 0 | 1 | 2 | 3 |\n|--:|--:|--:|--:|--:|\n| 0 | 1 | 1 | 0 | 0 |\n| 1 | 0 | 1 | 1 | 0 |\n",
    "2\303\2274 sparse double matrix (4 nonzeros)\n(1,1) 1\n(1,2) 1\n(2,2) 1\n(2,3) 1\n",
    ("Compressed Column Sparse (rows = 2, cols = 4, nnz = 4 [50%])\n(1, 1) -> 1\n(1, 2) -> 1\n(2, 2) -> "
     "1\n(2, 3) -> 1\n"),
    ("\twith 4 stored elements and shape (2, 4)>\n  Coords\tValues\n(0, 0)\t1\n(0, 1)\t1\n(1, 1)\t1\n(1, "
     "2)\t1\n"),
    ("2 x 4 sparse Matrix of class \"dgCMatrix\", with 5 entries\n  i j x\n1 1 1 1\n2 1 2 1\n3 2 2 1\n4 2 3 "
     "1\n5 2 4 0\n"),
    "nc: 4\nmc: 2\nnnz: 4\npuncture [0]:\nshorten [0]:\n0 0\n0 1\n1 1\n1 2\n",
};

TEST(every_spelling_gives_the_same_matrix)
{
    ldpc_code expected = {.matrix = matrix_from_rows(ctx, "1100 0110")};
    for (size_t i = 0; i < sizeof spellings / sizeof *spellings; i++) {
        ldpc_code code;
        CHECK(read_text(ctx, spellings[i], &code) &&
              ldpc_code_fingerprint(&code) == ldpc_code_fingerprint(&expected));
        ldpc_code_clear(&code);
    }
    ldpc_code_clear(&expected);
}

static const char *const refusals[][2] = {
    {"# nothing\n\n", "f: the input is empty"},
    {"3 2\n2 2\n1 2 1\n2 2\n1\n1 2\n2\n1 2\n2 x\n", "f:9: 'x' is not a whole number"},
    {"3 2\n2 2\n1 2 1\n2 2\n0\n0 1\n1\n0 1\n1 2\n", "f:5: the lists seem to count from 0"},
    {"3 2\n2 2\n1 2 1\n2 2\n1 2\n1 2\n2\n1 2\n2 3\n", "f:5: column 1 has degree 1, but its list has 2"},
    {"3 2\n2 2\n1 2 1\n2 2\n1\n1 1\n2\n1 2\n2 3\n", "f:6: column 2 lists row 1 twice"},
    {"3 2\n2 2\n1 2 2\n2 2\n1\n1 2\n2\n1 2\n2 3\n", "f:4: the column degrees add up to 5"},
    {"4000000 2000000\n3 6\n3 3 3 3\n", "f:3: the file is truncated"},
    {"5000000 2\n", "f:1: 5000000 columns and 2 rows are beyond the limit"},
    {"3 1 2000000\n0 0 0\n", "f:1: 6000000 columns and 2000000 rows are beyond the limit"},
    {"3 2 4\n0 1 2\n", "f:2: the file is truncated"},
    {"#N/A,0,1\n0,1,1\n", "f:1: '#N/A' is not a whole number"},
    {"1,1,\n,1,1\n", "f:2: a cell before '1' is empty"},
    {"110\n011\nPunctured 1 of 2\n3 2\n", "f:3: a pattern starts with"},
    {"1 0 1\n0 1\n", "f:2: the line has 2 numbers, where 3 belong"},
    {"%%MatrixMarket matrix coordinate pattern general\n2 2 3\n1 1\n", "f:3: the header promises 3 entries"},
    {"110\n011\npuncture 1 of 2\n0 1\n", "f:4: the pattern has a 0"},
    {"110\n011\npuncture 1 of 2\n3 3\n", "f:4: the pattern has column 3 twice"},
    {"110\n011\npuncture 1 of 2\n3\n", "f:4: the pattern is truncated"},
    {"110\n011\npuncture 1 of 1\n3\n2\n", "f:5: the pattern has more than"},
    {"110\n011\npuncture 1 of 1 never 2\n3\n", "f:3: the counts must ascend"},
    {"puncture 1 of 1\n3\n", "f:1: this is a pattern without its matrix"},
    {"[[1 0 0]\n ...\n [0 1 1]]", "f:2: '...' stands for entries that were left out"},
    {"H = [1 1 0; 0 1 1];\nG = [1 1 1];", "f:2: a second matrix"},
    {"1 1 0 1\n0 1 1 1\n\n1 1 1 0\n0 1 0 1\n", "f:4: a second matrix"},
    {"P = [1 1; 0 1];\nH = [P eye(2)];", "f:2: this line computes with P"},
    {"P = [1 1; 0 1];\nH = [P eye(size(P, 1))];", "f:2: this line computes with P"},
    {"P = [[1, 1], [0, 1]]\nH = hstack([P, eye(P.shape[0])])", "f:2: this line computes with P"},
    {"H = ...\n[1 1 0; 0 1 1];\nH = H';", "f:3: this line computes with H"},
    {"snr = [1 2 3];\nH = [1 1 0; 0 1 1];", "f:2: a second matrix starts here, after the numbers of line 1"},
    {"3\303\2273 Matrix{Int64}:\n1 1 0\n0 1 1\n", "f:3: the file promises 3 rows"},
    {"(0, 0)\t1\n  :\t:\n(9, 9)\t1\n", "f:2: this line says that entries were left out"},
    {"V1 V2 V3\n1 1 1 0\n2 0 1 1\n# \342\204\271 8 more rows\n",
     "f:4: this line says that entries were left out"},
    {"\\mathbf{1} & \\mathbf{1} \\\\\n0 & 1 \\\\\n", "f:1: '\\mathbf{1}' is not a whole number"},
    {"1101 100\n1011 010\n", "f:1: the bits stand in groups"},
    {"1,NaN,0,1\n0,1,1,1\n", "f:1: 'NaN' is not a whole number"},
    {"2 4 5\n0 1 2 -1\n3 -1 0 0\n", "f:1: the header has the block rows first: write it as '4 2 5'"},
    {"int H[][2] = {{1, 1},\n#ifdef A\n{0, 1},\n#endif\n};", "f:2: the matrix depends on #ifdef"},
    {"int H[][2] = {{1, 1},\n#if 0\n{0, 1},\n#elif A\n{1, 0},\n#endif\n};",
     "f:4: the matrix depends on #elif"},
    {"int H[][2] = {{1, 1},\n# include \"more.h\"\n};", "f:2: the matrix depends on #include"},
    {"#if A\n1,1,0,\n#else\n0,1,1,\n#endif\n", "f:3: the matrix depends on #else"},
    {"H = np.array([[1, 1, 0], [0, 1, 1]]) // 2", "f:1: '//' is out of place"},
    {"H = np.array([[1, 1, 0], [0, 1, 1]])\nH //= 2", "f:2: this line computes with H"},
    {"H = 1 - np.array([\n[1, 1, 0],\n[0, 1, 1],\n])", "f:1: '1' is out of place"},
    {"H = csr_matrix(([1, 1, 1], [0, 1, 1], [0, 1, 1]))", "f:1: 'csr_matrix(' is out of place"},
    {"H <- matrix(c(1, 0, 1, 1, 0, 1), 3) %>% t()", "f:1: '%>%' is out of place"},
    {"H <- matrix(c(c(1, 1, 0), c(0, 1, 1)), nrow = 2)", "f:1: R would join these rows"},
    {"h = {{1, 1, 0}, {0, 1, 1}} // Reverse", "f:1: '//' is out of place"},
    {"H(:, 1:3) = [1 1 0; 0 1 1];", "f:1: this line sets only a part"},
    {"H = [[1 1 0], [0 1 1]];", "f:1: the inner brackets could be blocks side by side"},
    {"H = [[1, 1, 0] [0, 1, 1]]", "f:1: the inner brackets could be blocks side by side"},
    {"[[1 1 0] [0 1 1]]", "f:1: the inner brackets could be blocks side by side"},
    {"H = [[1 1 0] ...\n [0 1 1]];", "f:2: the inner brackets could be blocks side by side"},
    {"H = [[1, 1, 0], [0, 1, 1]]\nH.append(last)", "f:2: this line computes with H"},
    {"H = [[1, 1, 0], [0, 1, 1]]\ndel H[0]", "f:2: this line computes with H"},
    {"H = [[1, 1, 0], [0, 1, 1]]\nprint(H)\nrandom.shuffle(H)", "f:3: this line computes with H"},
    {"H = [[1, 1, 0], [0, 1, 1]]\nfor row in H:\n    row.reverse()", "f:2: this line computes with H"},
    {"H = np.array([[1, 1, 0], [0, 1, 1]]) \\\n    .T", "f:2: this line computes with H"},
    {"   a  b  c\n0  1  1  0\n1  0  1  1\n", "f:2: the first column could be an index"},
    {"n,a,b,c\n0,1,1,0\n1,0,1,1\n", "f:2: the first column could be an index"},
    {"int B[2][3] = {{010, 1, 2}, {0, 1, -1}};", "f:1: C takes '010' for an octal number"},
    {"(2, 3)\n[[1 1 0]\n [0 1 1]]", "f:1: this line seems to be a shape"},
    {"(0, 0)\t1\n(0, 1)\t2\n(1, 1)\t1\n", "f:2: the value 2 makes the matrix non-binary"},
    {"H = fliplr([1 1 0; 0 1 0])", "f:1: 'fliplr(' is out of place"},
    {"H = [[1 0] [1]; [0 1] [1]]", "f:1: the inner brackets could be blocks side by side"},
    {"H = [1 1 0\n0 1 1\n", "f:2: the file is truncated: the bracket of line 1"},
    {"int H[3][3] = {{1,1,0},{0,1,1}};", "f:1: the file promises 3 rows"},
    {"int H[M][N] = {1,1,0,\n0,1,1};", "f:2: this is one long list"},
    {"1\t1\t\t1\n\t1\t1\t1\n", "f:1: the tabs are uneven"},
    {"1 1   1\n  1 1 1\n", "f:1: there are only ones"},
    {"1,0;0,0;1,0\n0,0;1,0;1,0\n", "f:1: there are several lines of several groups"},
    {"1,0\t0,0\t1,0\n0,0\t1,0\t1,0\n", "f:1: a cell holds a list of numbers"},
    {"O 1 1 O\n1 1 0 1\n", "f:1: this line is not all numbers"},
    {"a,b,c,d\n1,1,0,\n0,1,1,\n", "f:2: the cell under the last name is empty"},
    {"111\n0\n0\n", "f:2: the line has 1 numbers"},
    {"O11O\n1101\n", "f:1: this line is not all numbers"},
    {"1 1 0\n0 1 1\npunctured columns: 3\n", "f:3: this line seems to change the code"},
    {"2 1 4\n1+5 0\n", "f:2: the sum in column 1 has the shift 1 twice"},
    {"2 1 4\n0+1+4 0\n", "f:2: the sum in column 1 has the shift 0 twice"},
    {"%%MatrixMarket matrix coordinate real skew-symmetric\n2 2 1\n2 1 1\n",
     "f:1: the Matrix Market banner has 'skew"},
    {"%%MatrixMarket matrix coordinate pattern\n2 2 1\n2 1\n", "f:1: the Matrix Market banner lacks"},
    {"%%MatrixMarket matrix coordinate pattern symmetric\n2 3 1\n2 1\n", "f:2: a symmetric matrix is square"},
    {"nc: 2\nmc: 1\nshorten [1]: 0\n0 0\n0 1\n", "f:3: this file of libldpc shortens"},
    {"{\n \"H\": [[1, 1]]\n}", "f:2: this is a JSON object"},
    {"\223NUMPY\1", "f:1: this is a binary numpy file"},
    {"MATLAB 5.0 MAT-file", "f:1: this is a binary MATLAB file"},
    {"PK\3\4", "f:1: this is a zip archive"},
};

TEST(errors_name_the_line_and_the_cause)
{
    for (size_t i = 0; i < sizeof refusals / sizeof *refusals; i++) {
        CHECK(!read_text(ctx, refusals[i][0], &(ldpc_code){0}));
        if (strncmp(ctx->message, refusals[i][1], strlen(refusals[i][1])) != 0 ||
            strstr(ctx->message, "--") != NULL) {
            test_fail(__FILE__, __LINE__, "got \"%s\", expected \"%s\"", ctx->message, refusals[i][1]);
        }
    }
}

static void keep_note(void *kept, const char *message)
{
    snprintf(kept, LDPC_MESSAGE_SIZE, "%s", message);
}

TEST(what_might_be_another_matrix_is_noted_or_refused)
{
    const struct {
        const char *text;
        ldpc_format format;
        uint32_t columns; /* 0 if it is refused */
        const char *message;
    } cases[] = {
        {"int H[6] = {1, 1, 0, 0, 1, 1};", LDPC_FORMAT_AUTO, 6, "flattened"},
        {"G =\n\n1 0 1\n0 1 1\n", LDPC_FORMAT_AUTO, 3, "named like a generator"},
        {"G = \\begin{bmatrix} 1&0&1 \\\\ 0&1&1 \\end{bmatrix}", LDPC_FORMAT_AUTO, 3,
         "named like a generator"},
        {"1 1 1\n2 1 1\n2 2 1\n3 2 1\n", LDPC_FORMAT_AUTO, 2, "has its column first"},
        {"row,a,b,c\n0,4,-1,2\n1,0,3,-1\n2,1,1,0\n", LDPC_FORMAT_SHIFTS, 15,
         "taken for the numbers of the rows"},
        {"0,1,1,0\n1,0,1,1\n", LDPC_FORMAT_AUTO, 4, "could number the rows"},
        {",index,a,b\n0,0,1,1\n1,1,0,1\n", LDPC_FORMAT_AUTO, 0, "first named column is an index"},
        {"0,4,-1,2\n1,0,3,-1\n", LDPC_FORMAT_SHIFTS, 20, "could number the rows"},
        {"0,4,-1,2\n1,0,3,-1\n2,1,1,0\n", LDPC_FORMAT_SHIFTS, 20, "could number the rows"},
        {"|0|1|2|\n|-|-|-|\n|4|-1|2|\n|0|3|-1|\n", LDPC_FORMAT_SHIFTS, 15,
         "taken for the numbers of the columns"},
        {"% rate 1/3, Z = 7\n4 -1 2\n0 3 -1\n", LDPC_FORMAT_SHIFTS, 15, "says Z = 7, but the lift is 5"},
        {"0 - 1 2 - 1\n- 1 3 - 1 0\n", LDPC_FORMAT_SHIFTS, 0, "a 1 follows every dash"},
        {"3 1 0\n4 3 2 1\n4 2 1\n", LDPC_FORMAT_ROWS, 0, "seem to count from 0"},
        {"1 2 4\n2 3 4\n", LDPC_FORMAT_ADDRESSES, 0, "format=rows"},
    };
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        char note[LDPC_MESSAGE_SIZE] = "";
        ldpc_context noting = {.note = keep_note, .user = note};
        const ldpc_read_settings settings = {.format = cases[i].format,
                                             .lift = cases[i].format == LDPC_FORMAT_SHIFTS ? 5 : 0};
        FILE *stream = stream_of(cases[i].text);
        ldpc_code code;
        const bool read = ldpc_read_code(&noting, stream, "f", &settings, &code);
        CHECK_EQUAL(read ? code.matrix->columns : 0, cases[i].columns);
        CHECK(strstr(read ? note : noting.message, cases[i].message) != NULL);
        ldpc_code_clear(&code);
        fclose(stream);
    }
}

TEST(a_pattern_may_follow_a_matrix_that_has_no_last_line_end)
{
    ldpc_code code;
    CHECK(read_text(ctx, "3 2\n2 2\n1 2 1\n2 2\n1\n1 2\n2\n1 2\n2 3puncture 1 of 2 never 1\n3.0,\n2", &code));
    CHECK(code.pattern.never == 1 && code.pattern.punctured == 1 && code.pattern.length == 2 &&
          code.pattern.order[0] == 2);
    ldpc_code_clear(&code);
}

TEST(a_protograph_is_a_table_of_counts_and_a_pattern)
{
    const char *const texts[] = {
        "1 2 0\n0 3 1\npuncture 1 of 1 never 1\n2\n",
        "B = np.array([[1, 2, 0], [0, 3, 1]])\npuncture 1 of 1 never 1\n2\n",
        "2 3\ntransmitted_bits 1 3\ndense\n1 2 0\n0 3 1\n",
        "3 2\n0 0+4 -1\n-1 1+2+3 7\npuncture 1 of 1 never 1\n2\n",
        "3 2 8\n\n0 0+4 -1\n-1 1+2+3 7\npuncture 1 of 1 never 1\n2\n",
        "3 2 8\n\n0 0+4 -1\n-1 1+2+3 7\n\n1 0 1\n",
    };
    for (size_t i = 0; i < sizeof texts / sizeof *texts; i++) {
        FILE *stream = stream_of(texts[i]);
        ldpc_protograph graph;
        CHECK(ldpc_read_protograph(ctx, stream, "f", &graph) && graph.rows == 2 && graph.columns == 3);
        CHECK(memcmp(graph.edges, (uint32_t[]){1, 2, 0, 0, 3, 1}, 6 * sizeof *graph.edges) == 0);
        CHECK(graph.pattern.never == 1 && graph.pattern.length == 1 && graph.pattern.order[0] == 1);
        ldpc_protograph_clear(&graph);
        fclose(stream);
    }
    FILE *stream = stream_of("1 2 0\n0 3\n");
    CHECK(!ldpc_read_protograph(ctx, stream, "f", &(ldpc_protograph){0}) &&
          strncmp(ctx->message, "f:2: ", 5) == 0);
    fclose(stream);
}

TEST(an_unknown_format_is_an_error)
{
    FILE *stream = stream_of("1 1\n");
    ldpc_code code;
    CHECK(!ldpc_read_code(ctx, stream, "f", &(ldpc_read_settings){.format = (ldpc_format)99}, &code));
    CHECK(ctx->status == LDPC_ERROR_ARGUMENT && ldpc_read_code(ctx, stream, "f", NULL, &code));
    CHECK(!ldpc_write_code(ctx, stream, &code, &(ldpc_write_settings){.format = LDPC_FORMAT_ROWS}));
    ldpc_code_clear(&code);
    fclose(stream);
}

static uint32_t dimension_of(ldpc_context *ctx, const ldpc_matrix *matrix)
{
    ldpc_encoder *encoder = ldpc_encoder_create(ctx, matrix);
    CHECK(encoder != NULL);
    const uint32_t k = ldpc_encoder_dimension(encoder);
    ldpc_encoder_destroy(encoder);
    return k;
}

/* The member's checks hold on the generator's rows, and leave exactly the space that those span. */
TEST(member_and_generator_matrices_are_dual)
{
    enum { COLUMNS = 120 };
    for (uint32_t seed = 0; seed < 30; seed++) {
        ldpc_code code = {.matrix = random_matrix(ctx, 40, COLUMNS, 1, 4, seed)};
        uint32_t order[COLUMNS];
        for (uint32_t column = 0; column < COLUMNS; column++) {
            order[column] = column;
        }
        ldpc_random_shuffle(&(ldpc_random){seed}, order, COLUMNS);
        CHECK(ldpc_code_set_pattern(ctx, &code, &(ldpc_pattern){order, seed, seed, seed / 4}));
        ldpc_encoder *encoder = ldpc_encoder_create(ctx, code.matrix);
        ldpc_matrix *member = ldpc_member_matrix(ctx, &code);
        ldpc_matrix *generator = ldpc_generator_matrix(ctx, &code, encoder);
        CHECK(member != NULL && generator != NULL && member->columns == COLUMNS - seed);
        for (uint32_t row = 0; row < generator->rows; row++) {
            uint8_t word[COLUMNS] = {0};
            for (uint32_t e = generator->row_start[row]; e < generator->row_start[row + 1]; e++) {
                word[generator->row_columns[e]] = 1;
            }
            CHECK(is_codeword(member, word));
        }
        CHECK_EQUAL(dimension_of(ctx, member) + dimension_of(ctx, generator), member->columns);
        ldpc_matrix_destroy(generator);
        ldpc_matrix_destroy(member);
        ldpc_encoder_destroy(encoder);
        ldpc_code_clear(&code);
    }
}

static bool read_derive_and_write(ldpc_context *ctx, const void *input)
{
    ldpc_code code;
    FILE *pattern = stream_of("2");
    const bool read = read_text(ctx, input, &code) && ldpc_read_pattern(ctx, pattern, "p", &code);
    ldpc_encoder *encoder = read ? ldpc_encoder_create(ctx, code.matrix) : NULL;
    ldpc_matrix *member = encoder != NULL ? ldpc_member_matrix(ctx, &code) : NULL;
    ldpc_matrix *generator = member != NULL ? ldpc_generator_matrix(ctx, &code, encoder) : NULL;
    const bool ok = generator != NULL &&
                    ldpc_write_code(ctx, pattern, &code, &(ldpc_write_settings){.format = LDPC_FORMAT_QC});
    fclose(pattern);
    ldpc_matrix_destroy(generator);
    ldpc_matrix_destroy(member);
    ldpc_encoder_destroy(encoder);
    ldpc_code_clear(&code);
    return ok;
}

static bool read_named_formats(ldpc_context *ctx, const void *input)
{
    const ldpc_format format = *(const ldpc_format *)input;
    FILE *stream = stream_of(format == LDPC_FORMAT_ADDRESSES ? "0 5\n" : "1 0 1\n0 1 1\n");
    ldpc_code code = {0};
    ldpc_protograph graph = {0};
    const bool ok = format == LDPC_FORMAT_AUTO
                        ? ldpc_read_protograph(ctx, stream, "f", &graph)
                        : ldpc_read_code(ctx, stream, "f", &(ldpc_read_settings){.format = format}, &code);
    ldpc_code_clear(&code);
    ldpc_protograph_clear(&graph);
    fclose(stream);
    return ok;
}

TEST(allocation_failures)
{
    const ldpc_format formats[] = {LDPC_FORMAT_AUTO, LDPC_FORMAT_ADDRESSES, LDPC_FORMAT_GENERATOR};
    for (size_t i = 0; i < sizeof formats / sizeof *formats; i++) {
        check_allocation_failures(read_named_formats, &formats[i]);
    }
    for (size_t i = 0; i < sizeof spellings / sizeof *spellings; i++) {
        check_allocation_failures(read_derive_and_write, spellings[i]);
    }
    check_allocation_failures(read_derive_and_write,
                              "2 3\n2 2\n2 2\n1 2 1\n1 2\n2 3\n1\n1 2\n2\npuncture 1 of 1\n1\n");
    check_allocation_failures(read_derive_and_write, "3 2\n2 2\n1\n1 2\n2\n");
    check_allocation_failures(read_derive_and_write, "3 1 2\n0 1 0\n1 1 0\n");
}
