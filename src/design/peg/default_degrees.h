#ifndef LDPC_DESIGN_DEFAULT_DEGREES_H
#define LDPC_DESIGN_DEFAULT_DEGREES_H

#include <ldpc/peg.h>

/* Node counts that decode well at the settings' length and rate. */
ldpc_degrees ldpc_default_degrees(const ldpc_peg_settings *settings);

#endif
