#include "info/picture.h"

#include "base/memory.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

/* In pixels. Shrunk to a column of 3.5 inches, the widest picture has text of 7.2 points. */
enum { MAX_SIDE = 630, MAX_ENTRY = 40, LEFT = 105, RIGHT = 105, TOP = 44, BOTTOM = 72, FONT_SIZE = 24 };
enum { LINE_HEIGHT = 24, LETTER_WIDTH = 12, TICK = 6, MIN_TICK_SPACING = 80, MIN_GRID_SPACING = 3 };

/* Ones that are closer together than the width of the picture divided by this share a dot. */
enum { MAX_DOTS_ACROSS = 1500 };

typedef struct {
    const ldpc_matrix *matrix;
    double scale; /* pixels for an entry */
    double width;
    double height;
    uint32_t added; /* rows and columns that belong to an extension */
} canvas;

/*
 * The most columns at the right end that head the order and meet only as many rows at the bottom. Leaving
 * them out leaves a smaller code, the mother.
 */
static uint32_t extension_size(const ldpc_code *code)
{
    const ldpc_matrix *matrix = code->matrix;
    uint32_t first_column = matrix->columns;
    uint32_t first_row = matrix->rows;
    uint32_t added = 0;
    for (uint32_t count = 1; code->pattern.never + count <= code->pattern.length; count++) {
        const uint32_t column = code->pattern.order[code->pattern.never + count - 1];
        first_column = column < first_column ? column : first_column;
        if (ldpc_column_degree(matrix, column) > 0 &&
            matrix->column_rows[matrix->column_start[column]] < first_row) {
            first_row = matrix->column_rows[matrix->column_start[column]];
        }
        if (first_row > 0 && first_column + count == matrix->columns && first_row + count == matrix->rows) {
            added = count;
        }
    }
    return added;
}

static void draw_text(double x, double y, const char *anchor, const char *text)
{
    printf("<text x=\"%.1f\" y=\"%.1f\" text-anchor=\"%s\">%s</text>\n", x, y, anchor, text);
}

static void draw_line(double x, double y, double right, double down, const char *colour)
{
    printf("<path d=\"M%.2f %.2fl%.2f %.2f\" stroke=\"%s\" stroke-width=\"0.7\"/>\n", x, y, right, down,
           colour);
}

static void draw_frame(double width, double height)
{
    printf("<rect width=\"%.2f\" height=\"%.2f\" fill=\"none\" stroke=\"black\"/>\n", width, height);
}

static uint32_t entries_per_dot(const canvas *c)
{
    return (uint32_t)ceil(MAX_SIDE / c->scale / MAX_DOTS_ACROSS);
}

static void shade_unsent(const canvas *c, const bool *sent)
{
    const uint32_t step = entries_per_dot(c);
    printf("<path fill=\"#dde6f0\" transform=\"scale(%g)\" d=\"", c->scale);
    for (uint32_t first = 0; first < c->matrix->columns; first += step) {
        uint32_t end = first;
        while (end < c->matrix->columns && !sent[end]) {
            end += step;
        }
        if (end > first) {
            printf("M%u 0H%uV%uH%uz\n", first, end, c->matrix->rows, first);
        }
        first = end;
    }
    puts("\"/>");
}

/*
 * A dot is a very short line with square ends (renderers drop shorter ones). It is wider than its entry where
 * that keeps it visible without blackening the picture.
 */
static void draw_ones(const canvas *c)
{
    const ldpc_matrix *matrix = c->matrix;
    const uint32_t step = entries_per_dot(c);
    const double pitch = step * c->scale;
    const double visible = fmin(1.1, sqrt(c->width * c->height / (4.0 * matrix->edges + 1)));
    const double size = fmax(0.85 * pitch, visible);
    printf("<g fill=\"none\" stroke=\"black\" stroke-linecap=\"square\" stroke-width=\"%.3f\" "
           "transform=\"scale(%g) translate(0.45 0.5)\">\n",
           size / pitch, pitch);
    for (uint32_t first = 0; first < matrix->rows; first += step) {
        bool drawn[MAX_DOTS_ACROSS + 1] = {false};
        const uint32_t end = first + step < matrix->rows ? first + step : matrix->rows;
        fputs("<path d=\"", stdout);
        for (uint32_t e = matrix->row_start[first]; e < matrix->row_start[end]; e++) {
            const uint32_t x = matrix->row_columns[e] / step;
            if (!drawn[x]) {
                drawn[x] = true;
                printf("M%u %uh.1", x, first / step);
            }
        }
        puts("\"/>");
    }
    puts("</g>");
}

/* From the bottom right corner, where the levels of an extension end. */
static void draw_grid(const canvas *c, uint32_t block)
{
    for (uint32_t back = block; back < c->matrix->columns; back += block) {
        draw_line(c->width - back * c->scale, 0, 0, c->height, "#c4c4c4");
    }
    for (uint32_t back = block; back < c->matrix->rows; back += block) {
        draw_line(0, c->height - back * c->scale, c->width, 0, "#c4c4c4");
    }
}

static void draw_axes(const canvas *c)
{
    uint32_t step = 1;
    for (uint32_t i = 0; step * c->scale < MIN_TICK_SPACING; i++) {
        step = i % 3 == 1 ? step * 5 / 2 : step * 2;
    }
    char number[16];
    for (uint32_t index = step; index <= c->matrix->columns || index <= c->matrix->rows; index += step) {
        const double at = (index - 0.5) * c->scale;
        snprintf(number, sizeof number, "%u", index);
        if (index <= c->matrix->columns) {
            draw_line(at, c->height, 0, TICK, "black");
            draw_text(at, c->height + TICK + LINE_HEIGHT, "middle", number);
        }
        if (index <= c->matrix->rows) {
            draw_line(0, at, -TICK, 0, "black");
            draw_text(-2 * TICK, at + TICK, "end", number);
        }
    }
    puts("<g transform=\"rotate(-90)\">");
    draw_text(-c->height / 2, LINE_HEIGHT - LEFT, "middle", "row");
    puts("</g>");
}

/* A bracket above a range of columns, with its name if that fits. */
static void name_columns(const canvas *c, uint32_t first, uint32_t end, const char *name)
{
    const double width = (end - first) * c->scale;
    if (width >= (double)strlen(name) * LETTER_WIDTH) {
        printf("<path d=\"M%.1f -4v-4h%.1fv4\" fill=\"none\" stroke=\"black\" stroke-width=\"0.7\"/>\n",
               first * c->scale + 1.5, width - 3);
        draw_text(first * c->scale + width / 2, -3 * TICK, "middle", name);
    }
}

static void name_rows(const canvas *c, uint32_t first, uint32_t end, const char *name)
{
    const double height = (end - first) * c->scale;
    if (height >= LINE_HEIGHT) {
        printf("<path d=\"M%.1f %.1fh4v%.1fh-4\" fill=\"none\" stroke=\"black\" stroke-width=\"0.7\"/>\n",
               c->width + TICK, first * c->scale + 1.5, height - 3);
        draw_text(c->width + 3 * TICK, first * c->scale + height / 2 + TICK, "start", name);
    }
}

static void name_parts(const canvas *c, const ldpc_encoder *encoder, uint32_t block)
{
    const uint32_t k = ldpc_encoder_dimension(encoder);
    const uint32_t mother_columns = c->matrix->columns - c->added;
    const uint32_t mother_rows = c->matrix->rows - c->added;
    if (k > 0 && k <= mother_columns && ldpc_encoder_information_columns(encoder)[k - 1] == k - 1) {
        name_columns(c, 0, k, "information");
        name_columns(c, k, mother_columns, "parity");
    }
    if (c->added == 0) {
        return;
    }
    draw_frame(mother_columns * c->scale, mother_rows * c->scale);
    name_columns(c, mother_columns, c->matrix->columns, "extension");
    name_rows(c, 0, mother_rows, "mother");
    if (block == 0 || c->added % block != 0 || block * c->scale < LINE_HEIGHT) {
        name_rows(c, mother_rows, c->matrix->rows, "added");
        return;
    }
    for (uint32_t level = 1; level <= c->added / block; level++) {
        char name[24];
        snprintf(name, sizeof name, "level %u", level);
        name_rows(c, mother_rows + (level - 1) * block, mother_rows + level * block, name);
    }
}

bool print_svg_picture(ldpc_context *ctx, const ldpc_code *code, const ldpc_encoder *encoder, uint32_t block)
{
    const ldpc_matrix *matrix = code->matrix;
    bool *sent = ldpc_allocate(ctx, matrix->columns, sizeof *sent);
    if (sent == NULL) {
        return false;
    }
    ldpc_code_mark_sent(code, sent);
    const double scale = fmin(MAX_ENTRY, MAX_SIDE / fmax(matrix->columns, matrix->rows));
    const canvas c = {matrix, scale, matrix->columns * scale, matrix->rows * scale, extension_size(code)};
    const double width = ceil(LEFT + c.width + RIGHT);
    const double height = ceil(TOP + c.height + BOTTOM);
    printf("<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"%g\" height=\"%g\" viewBox=\"0 0 %g %g\" "
           "font-family=\"Helvetica, Arial, sans-serif\" font-size=\"%d\">\n"
           "<title>Parity-check matrix of %u rows and %u columns</title>\n"
           "<rect width=\"100%%\" height=\"100%%\" fill=\"white\"/>\n<g transform=\"translate(%d %d)\">\n",
           width, height, width, height, FONT_SIZE, matrix->rows, matrix->columns, LEFT, TOP);
    shade_unsent(&c, sent);
    if (block * scale >= MIN_GRID_SPACING) {
        draw_grid(&c, block);
    }
    draw_ones(&c);
    draw_frame(c.width, c.height);
    draw_axes(&c);
    name_parts(&c, encoder, block);
    draw_text(c.width / 2, c.height + BOTTOM - 2 * TICK, "middle",
              code->pattern.punctured > 0 ? "column (shaded: not sent)" : "column");
    puts("</g>\n</svg>");
    ldpc_free(sent);
    return true;
}
