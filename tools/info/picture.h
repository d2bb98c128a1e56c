/* Pictures of a matrix, on standard output. A large matrix is scaled down, so that they stay small. */
#ifndef TOOLS_INFO_PICTURE_H
#define TOOLS_INFO_PICTURE_H

#include <ldpc/code.h>
#include <ldpc/encoder.h>

bool print_text_picture(ldpc_context *ctx, const ldpc_matrix *matrix);

/* A block size above 0 draws a grid, and numbers the levels of an extension. */
bool print_svg_picture(ldpc_context *ctx, const ldpc_code *code, const ldpc_encoder *encoder, uint32_t block);

#endif
