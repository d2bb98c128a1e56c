/*
 * Random matrices, printed as other programs print them. Whole, each must be read exactly. Damaged, it must
 * be refused or still be read exactly. The damage is of the kinds that a file can show: nothing tells that a
 * bare table has lost its last row, or that a 0 was meant to be a 1.
 */
#include <ldpc/format.h>

#include "base/memory.h"
#include "base/random.h"
#include "support/check.h"

#include <stdlib.h>
#include <string.h>

enum { MOST_ROWS = 6, MOST_COLUMNS = 14, LIFT = 5, WRAP = 4, ROUNDS = 40 };

typedef struct {
    int rows;
    int columns;
    int cells[MOST_ROWS][MOST_COLUMNS]; /* a bit, or a set of shifts */
} table;

typedef enum { BY_ROWS, BY_COLUMNS, IN_PANELS, ENTRIES, LISTS } layout;

/*
 * In the texts, @M and @N are the sizes, @E the entries, @r and @c the place from 1 and @0 and @1 the row and
 * the column from 0, @l the last column of a panel, @h the heading's cells and @v the value.
 */
typedef struct {
    const char *start, *row_start, *separator, *row_end, *between_rows, *end;
    const char *zero, *one; /* for shifts: a zero block, and the sign in a sum */
    const char *wrap;       /* in place of every few separators */
    const char *heading;    /* of one column */
    const char *panel;
    layout layout;
    ldpc_format format;
    bool shifts;
    bool closed; /* its end can be told, so it may be cut short or given twice */
} dialect;

/* clang-format off */
#define BITS .zero = "0", .one = "1"
#define SHIFTS .shifts = true, .format = LDPC_FORMAT_SHIFTS
static const dialect dialects[] = {
    {"", "", " ", "\n", "", "", BITS},
    {"", "", "", "\r\n", "", "", BITS},
    {"", "", "\t", "\n", "", "", BITS},
    {"", "", ",", "\n", "", "", BITS},
    {"", "\"", "\";\"", "\"\n", "", "", BITS},
    {"A small code (rate 1/2).\nIt has @M rows, and @N columns.\n\n", "", " ", "\n", "", "\ngirth is 4\n", BITS},
    {"@M @N\n", "", " ", "\n", "", "", BITS},
    {"@N @M\n", "", "", "\n", "", "", BITS},
    {"", "", " ", "\n", "", "", .zero = "0.000000e+00", .one = "1.000000e+00"},
    {"", "row @r: ", " ", "\n", "", "", BITS},
    /* numpy, PyTorch, Python, Sage and JSON */
    {"[", "[", " ", "]", "\n ", "]\n", .zero = "0.", .one = "1.", .wrap = "\n  ", .closed = true},
    {"[", "[", " ", "]", "\n ", "]\n", .zero = "False", .one = " True", .closed = true},
    {"array([", "[", ", ", "]", ",\n  ", "], shape=(@M, @N), dtype=uint8)", BITS, .wrap = ",\n ", .closed = true},
    {"import numpy as np\nH = np.array([\n", "[", ",", "],", "  # row\n", "\n], np.uint8)\n", BITS, .closed = true},
    {"H = np.array([", "[", ", ", "]", ",\n", "]).astype(int).T\n", BITS, .layout = BY_COLUMNS},
    {"H = np.array([", "", ", ", "", ",\n", "]).reshape(@M, -1)\n", BITS, .wrap = ",\n"},
    {"tensor([", "[", ", ", "]", ",\n", "], device='cuda:0', dtype=torch.int8)\n", BITS, .closed = true},
    {"[", "[", ", ", "]", ", ", "]\n", .zero = "np.int64(0)", .one = "np.int64(1)", .closed = true},
    {"[", "array([", ", ", "], dtype=int8)", ", ", "]\n", BITS, .closed = true},
    {"(", "(", ", ", ")", ", ", ")\n", BITS, .closed = true},
    {"[", "'", "", "'", ", ", "]\n", BITS, .closed = true},
    {"", "[", " ", "]\n", "", "", BITS},
    {"H = matrix(GF(2), [", "[", ", ", "]", ", ", "])\n", BITS, .closed = true},
    {"[\n", " [\n  ", ",\n  ", "\n ]", ",\n", "\n]\n", .zero = "false", .one = "true", .closed = true},
    /* pandas */
    {"@h\n", "@0,", ",", "\n", "", "", BITS, .heading = ",@1"},
    {"@h\n", "@0\t", "\t", "\n", "", "", BITS, .heading = "\t@1"},
    {" @h\n", "@0  ", "  ", "\n", "", "", BITS, .heading = "  @1"},
    {"@h\n", "", ",", ",\n", "", "", BITS, .heading = "@1,"},
    {"@h\n", "c@r,", ",", "\n", "", "", BITS, .heading = ",v@c"},
    {"|@h\n|---|---|\n", "| ", " | ", " |\n", "", "", BITS, .heading = " v@c |"},
    {"| |@h\n|--:|--:|\n", "| @0 | ", " | ", " |\n", "", "", BITS, .heading = " @1 |"},
    /* MATLAB and Octave */
    {"m = @M; H = [", "", " ", "", "; ... next\n%{\n1 1\n%}\n", "];\n", BITS, .closed = true},
    {"H = [", "", " ", "", "; ", "];\n", BITS, .closed = true},
    {"H = sparse(logical([ ...\n", "", ", ", "", "\n", "\n]));\n", BITS, .wrap = ", ...\n", .closed = true},
    {"H = [", "", " ", "", "; % next\n", "].';\n", BITS, .layout = BY_COLUMNS},
    {">> H\n\nH =\n\n", "     ", "     ", "\n", "", "", BITS, .layout = IN_PANELS, .panel = "\n  Columns @c through @l\n\n"},
    {"# name: H\n# type: matrix\n# rows: @M\n# columns: @N\n", " ", " ", "\n", "", "\n\n", BITS, .closed = true},
    {"# name: H\n# type: bool matrix\n# ndims: 2\n @M @N\n", " ", "\n ", "\n", "", "", BITS, .layout = BY_COLUMNS, .closed = true},
    /* R */
    {"H <- matrix(c(", "", ", ", "", ",\n", "), nrow = @M, byrow = TRUE)\n", BITS, .closed = true},
    {"H <- matrix(c(", "", ",", "", ",", "), @M, @N)\n", BITS, .layout = BY_COLUMNS, .closed = true},
    {"structure(c(", "", ", ", "", ", \n", "), dim = c(@ML, @NL))\n", .zero = "0L", .one = "1L", .layout = BY_COLUMNS, .closed = true},
    {"rbind(", "c(", ", ", ")", ",\n", ")\n", BITS, .closed = true},
    {"", "[@r,] ", "    ", "\n", "", "", BITS, .heading = " [,@c]", .layout = IN_PANELS, .panel = "    @h\n"},
    {"\"\"@h\n", "\"@r\",", ",", "\n", "", "", BITS, .heading = ",\"V@c\""},
    {"@h\n", "\"@r\" ", " ", "\n", "", "", BITS, .heading = "\"V@c\" "},
    /* Julia, Mathematica, Magma, C and LaTeX */
    {"H = Bool[", "", " ", "", "; ", "]\n", BITS, .closed = true},
    {"@M\303\227@N SparseMatrixCSC{Int64, Int64} with @E stored entries:\n", " ", "  ", "\n", "", "", .zero = "\342\213\205", .one = "1"},
    {"(* checks *)\nh = {", "{", ", ", "}", ", ", "};\n", BITS, .wrap = ", \n", .closed = true},
    {"H := Matrix(GF(2), @M, @N, [", "", ",", "", ", ", "]);\n", BITS, .closed = true},
    {"#include <stdint.h>\n/* The\n * checks */\nstatic const uint8_t H[@M][@N] = {\n", "{", ", ", "},", " // row\n", "\n};\n", BITS, .closed = true},
    {"int H[@M][@N] = {", "", ", ", "", ", ", "};\n", BITS, .wrap = ",\n", .closed = true},
    {"$$H = \\begin{bmatrix}\n", "", "&", "", " \\\\\n", "\n\\end{bmatrix}$$\n", BITS},
    {"\\begin{array}{cc|c}\\hline\n", "", " & ", " \\\\ \\hline\n", "", "\\end{array}\n", BITS, .wrap = " &\n"},
    /* Entries and lists */
    {"", "@r @c @v\n", .end = "", .layout = ENTRIES},
    {"row,col,value\n", "@0,@1,@v\n", .end = "", .layout = ENTRIES},
    {"", "  (@0, @1)\t@v\n", .end = "", .layout = ENTRIES},
    {"Compressed Column Sparse (rows = @M, cols = @N, nnz = @E)\n", "  (@r, @c) -> @v\n", .end = "", .layout = ENTRIES},
    {"@M @N @E\n", "@r @c @v\n", .end = "", .layout = ENTRIES, .format = LDPC_FORMAT_TRIPLETS},
    {"# name: H\n# type: sparse matrix\n# nnz: @E\n# rows: @M\n# columns: @N\n", "@r @c @v\n", .end = "", .layout = ENTRIES, .closed = true},
    {"%%MatrixMarket matrix coordinate integer general\n@M @N @E\n", "@r @c @v\n", .end = "", .layout = ENTRIES, .closed = true},
    {"@N @M\n", "", " ", "\n", "", "", .layout = LISTS},
    {"Each line has the columns of a row.\n", "", " ", "\n", "", "", .layout = LISTS, .format = LDPC_FORMAT_ROWS},
    /* Shifts */
    {"@N @M 5\n", "", " ", "\n", "", "", "-1", "+", .shifts = true},
    {"@N\t@M\t5\n", "", "\t", "\t\n", "", "\ndistance = 9\n", "-1", "&", .shifts = true},
    {"", "", " ", "\n", "", "", "\342\200\223", ",", SHIFTS},
    {"", "", "\t", "\n", "", "", "NaN", "+", SHIFTS},
    {"", "\"", "\",\"", "\"\n", "", "", "-", ",", SHIFTS},
    {"", "", " & ", "", " \\\\\n", "\n", "-1", "+", SHIFTS},
    {"B = [", "", " ", "", "\n", "];\n", "-1", "+", SHIFTS, .closed = true},
};
/* clang-format on */

/* Each replaces one cell. */
static const char *const slips[] = {"",     "x",   "O", "?", "... 1", "\342\200\246", "0.5",
                                    "#N/A", "1 x", "]", "(", "one",   "about 1",      "1 bit"};

typedef struct {
    const dialect *dialect;
    const table *table;
    FILE *stream;
    int first; /* the columns of the panel */
    int last;
    int cells_to_slip;
    const char *slip;
} printer;

static void print_value(printer *p, int value)
{
    const dialect *d = p->dialect;
    if (p->slip != NULL && p->cells_to_slip-- == 0) {
        fputs(p->slip, p->stream);
    } else if (d->zero == NULL) {
        fprintf(p->stream, "%d", value);
    } else if (!d->shifts || value == 0) {
        fputs(value > 0 ? d->one : d->zero, p->stream);
    } else {
        for (int shift = 0; shift < LIFT; shift++) {
            if ((value >> shift & 1) != 0) {
                fprintf(p->stream, "%d%s", shift, value >> shift > 1 ? d->one : "");
            }
        }
    }
}

static int count_entries(const table *t)
{
    int entries = 0;
    for (int i = 0; i < t->rows * t->columns; i++) {
        entries += t->cells[i / t->columns][i % t->columns] != 0;
    }
    return entries;
}

static void print(printer *p, const char *text, int row, int column)
{
    static const char keys[] = "MNErc01l";
    for (; *text != '\0'; text++) {
        if (*text != '@') {
            fputc(*text, p->stream);
        } else if (*++text == 'v') {
            print_value(p, 1);
        } else if (*text == 'h') {
            for (int c = p->first; c < p->last; c++) {
                print(p, p->dialect->heading, 0, c);
            }
        } else {
            const table *t = p->table;
            const int values[] = {t->rows,    t->columns, count_entries(t), row + 1,
                                  column + 1, row,        column,           p->last};
            fprintf(p->stream, "%d", values[strchr(keys, *text) - keys]);
        }
    }
}

static void print_row(printer *p, int row, bool is_last)
{
    const dialect *d = p->dialect;
    print(p, d->row_start, row, 0);
    for (int i = p->first, printed = 0; i < p->last; i++) {
        const int value = d->layout == BY_COLUMNS ? p->table->cells[i][row] : p->table->cells[row][i];
        if (d->layout != LISTS || value != 0) {
            fputs(printed == 0                             ? ""
                  : d->wrap != NULL && printed % WRAP == 0 ? d->wrap
                                                           : d->separator,
                  p->stream);
            print_value(p, d->layout == LISTS ? i + 1 : value);
            printed++;
        }
    }
    fprintf(p->stream, "%s%s", d->row_end, is_last ? "" : d->between_rows);
}

static void print_table(printer *p)
{
    const dialect *d = p->dialect;
    const table *t = p->table;
    const int lines = d->layout == BY_COLUMNS ? t->columns : t->rows;
    const int width = d->layout == BY_COLUMNS ? t->rows : t->columns;
    p->first = 0;
    p->last = width;
    print(p, d->start, 0, 0);
    for (int i = 0; d->layout == ENTRIES && i < lines * width; i++) {
        if (t->cells[i % lines][i / lines] != 0) {
            print(p, d->row_start, i % lines, i / lines);
        }
    }
    for (; d->layout != ENTRIES && p->first < width; p->first = p->last) {
        p->last = d->layout == IN_PANELS && p->first + WRAP < width ? p->first + WRAP : width;
        print(p, d->layout == IN_PANELS ? d->panel : "", 0, p->first);
        for (int line = 0; line < lines; line++) {
            print_row(p, line, line + 1 == lines);
        }
    }
    print(p, d->end, 0, 0);
}

/* No column is empty and every row has three entries, so that entries and lists give the size too. */
static table random_table(ldpc_random *random, bool shifts)
{
    table t = {.rows = 2 + (int)ldpc_random_below(random, MOST_ROWS - 1)};
    t.columns = t.rows + 3 + (int)ldpc_random_below(random, MOST_COLUMNS - MOST_ROWS - 2);
    const int turn = (int)ldpc_random_below(random, (uint32_t)t.rows);
    for (int row = 0; row < t.rows; row++) {
        const int start = (int)ldpc_random_below(random, (uint32_t)t.columns - 2);
        for (int column = 0; column < t.columns; column++) {
            const bool filled = (column + turn) % t.rows == row || (column >= start && column < start + 3) ||
                                ldpc_random_below(random, 4) == 0;
            const int first = shifts ? 1 << ldpc_random_below(random, LIFT) : 1;
            const int second =
                shifts && ldpc_random_below(random, 4) == 0 ? 1 << ldpc_random_below(random, LIFT) : 0;
            t.cells[row][column] = filled ? first | second : 0;
        }
    }
    return t;
}

static bool is_matrix_of(const ldpc_matrix *matrix, const table *t, uint32_t lift)
{
    bool same = matrix->rows == (uint32_t)t->rows * lift && matrix->columns == (uint32_t)t->columns * lift;
    for (uint32_t row = 0, e = 0; same && row < matrix->rows; row++) {
        for (uint32_t column = 0; same && column < matrix->columns; column++) {
            const bool found = e < matrix->row_start[row + 1] && matrix->row_columns[e] == column;
            const uint32_t shift = (column % lift + lift - row % lift) % lift;
            same = found == ((t->cells[row / lift][column / lift] >> shift & 1) != 0);
            e += found;
        }
    }
    return same;
}

/* Prints `copies` of the table, reads the first `share` of that text, and gives whether it was accepted. */
static bool try_reading(printer p, int copies, double share, bool must_succeed)
{
    char *text = NULL;
    size_t size = 0;
    p.stream = open_memstream(&text, &size);
    for (int copy = 0; copy < copies; copy++) {
        print_table(&p);
        fputs(copy + 1 < copies ? "\n" : "", p.stream);
    }
    CHECK(fclose(p.stream) == 0);
    size = 1 + (size_t)(share * (double)(size - 1));
    FILE *stream = fmemopen(text, size, "r");
    ldpc_context ctx = {.threads = 1};
    const ldpc_read_settings settings = {.format = p.dialect->format,
                                         .lift = p.dialect->format == LDPC_FORMAT_SHIFTS ? LIFT : 0};
    ldpc_code code;
    const bool read = ldpc_read_code(&ctx, stream, "f", &settings, &code);
    if (read ? !is_matrix_of(code.matrix, p.table, p.dialect->shifts ? LIFT : 1) : must_succeed) {
        test_fail(__FILE__, __LINE__, "%s:\n%.*s", read ? "misread" : ctx.message, (int)size, text);
    }
    CHECK(read || strncmp(ctx.message, "f:", 2) == 0);
    ldpc_code_clear(&code);
    fclose(stream);
    free(text);
    return read;
}

TEST(every_dialect_is_read_exactly)
{
    ldpc_random random = {1};
    for (const dialect *d = dialects; d < dialects + LDPC_COUNT(dialects); d++) {
        for (int round = 0; round < ROUNDS; round++) {
            const table t = random_table(&random, d->shifts);
            CHECK(try_reading((printer){.dialect = d, .table = &t}, 1, 1, true));
        }
    }
}

TEST(damage_never_gives_another_matrix)
{
    ldpc_random random = {2};
    for (const dialect *d = dialects; d < dialects + LDPC_COUNT(dialects); d++) {
        int refused = 0;
        for (int round = 0; round < ROUNDS; round++) {
            const table t = random_table(&random, d->shifts);
            const int cells =
                d->layout == ENTRIES || d->layout == LISTS ? count_entries(&t) : t.rows * t.columns;
            /* A list that loses an index is just another list. */
            for (size_t slip = d->layout == LISTS; slip < LDPC_COUNT(slips); slip++) {
                /* The first and the last line are the ones that could pass for prose. */
                const int cell =
                    round < 4 ? round % 2 * (cells - 1) : (int)ldpc_random_below(&random, (uint32_t)cells);
                refused +=
                    !try_reading((printer){d, &t, .cells_to_slip = cell, .slip = slips[slip]}, 1, 1, false);
            }
            if (d->closed) {
                try_reading((printer){.dialect = d, .table = &t}, 1,
                            ldpc_random_below(&random, 1000) / 1000.0, false);
                CHECK(!try_reading((printer){.dialect = d, .table = &t}, 2, 1, false));
            }
        }
        CHECK(refused > ROUNDS);
    }
}
