#ifndef LDPC_DESIGN_DEFAULT_DEGREES_H
#define LDPC_DESIGN_DEFAULT_DEGREES_H

#include <ldpc/peg.h>

/*
 * Node counts that decode well at the settings' length and rate, in whole blocks of their lift, which must
 * not be 0. A triangular parity part has only degrees 1 and 2. A row degree gives the most even counts that
 * fit it.
 */
ldpc_degrees ldpc_default_degrees(const ldpc_peg_settings *settings, bool triangular);

#endif
