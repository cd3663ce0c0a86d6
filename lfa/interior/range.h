#ifndef LFA_INTERIOR_RANGE_H
#define LFA_INTERIOR_RANGE_H

#include "lfa/interior/description.h"

/* The modulus of the finest operator's symbol: its least over the high frequencies, and its largest
 * over all. The cycle has been checked. */
blfa_status lfa_symbol_range(const lfa_interior *cycle, double *least_high, double *largest,
                             blfa_error *error);

#endif
