/* The table of a run as it grows: on standard output, and in the checkpoint. */
#ifndef TOOLS_SIM_RECORD_H
#define TOOLS_SIM_RECORD_H

#include "sim/job.h"

typedef struct {
    sim_job *job;
    ldpc_curve curve;
    double saved_at;
    uint32_t unsaved_rows;
    bool save_failed;
    bool header_printed;
} sim_record;

/* Starts the curve, with the rows of the checkpoint if there is one. The caller closes it. */
bool sim_record_open(sim_record *record, sim_job *job);

/* Prints the lines above the rows, unless that has been done. */
bool sim_record_header(sim_record *record);

bool sim_record_save_if_due(sim_record *record);

/* Prints one of the curve's rows, and saves the checkpoint unless it is long and has hardly grown. */
bool sim_record_row(sim_record *record, const ldpc_curve_point *point);

/* Saves any rows that wait, and clears the curve. Gives `ok`, unless the saving fails. */
bool sim_record_close(sim_record *record, bool ok);

#endif
