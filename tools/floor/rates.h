/* ldpc-floor --ebn0. */
#ifndef TOOLS_FLOOR_RATES_H
#define TOOLS_FLOOR_RATES_H

#include "common/cli.h"

#include <ldpc/floor.h>

typedef struct {
    ldpc_link link;
    ldpc_decoder_settings decoder;
    ldpc_floor_settings settings;
    bool each_event; /* a row for each event, in place of one for each class */
} floor_request;

/* Estimates the error rates, and writes their table, or that of their events. */
bool floor_write_estimate(cli_session *cli, const floor_request *request, const char *command);

#endif
