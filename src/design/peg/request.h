/* From a user's settings to the degrees that are built. */
#ifndef LDPC_DESIGN_PEG_REQUEST_H
#define LDPC_DESIGN_PEG_REQUEST_H

#include "design/peg/methods.h"

/* Checks the settings, and copies them with the counts filled in and a lift of at least 1. */
bool ldpc_complete_peg_request(ldpc_context *ctx, const ldpc_peg_settings *settings,
                               const ldpc_peg_row *method, ldpc_peg_settings *request);

#endif
