/* The grids of a cycle in Fourier space. A grid function is a vector over the grid's harmonics, so
 * the symbol of a sweep or a cycle is what it makes of the identity matrix. */
#ifndef LFA_INTERIOR_HIERARCHY_H
#define LFA_INTERIOR_HIERARCHY_H

#include "lfa/interior/smoother.h"
#include "lfa/interior/transfer.h"

typedef struct {
    lfa_harmonics harmonics;
    lfa_constant *stencil;
    lfa_smoother_symbol smoother; /* not on the coarsest grid, like the transfers */
    double complex *symbol;       /* of the stencil, at each harmonic */
    lfa_transfer *transfers;
    lfa_dense u, f, residual; /* a column for each harmonic of the finest grid */
} lfa_grid;

typedef struct {
    lfa_interior cycle; /* with its defaults settled; omega may be changed between evaluations */
    int levels;
    lfa_grid grids[LFA_MAX_LEVELS];
    double complex *workspace; /* for lfa_dense_radius */
} lfa_hierarchy;

/* The first `levels` >= 2 grids of a checked cycle. *hierarchy is NULL after a failure. */
blfa_status lfa_hierarchy_create(const lfa_interior *cycle, int levels, lfa_hierarchy **hierarchy,
                                 blfa_error *error);
void lfa_hierarchy_free(lfa_hierarchy *hierarchy);

/* The symbol of one sweep, or of the whole cycle, at the harmonics of a base frequency. The caller
 * may overwrite it, until the next call. NULL where a symbol that is inverted vanishes. */
lfa_dense *lfa_sweep_symbol(lfa_hierarchy *hierarchy, const double base[LFA_AXES]);
lfa_dense *lfa_cycle_symbol(lfa_hierarchy *hierarchy, const double base[LFA_AXES]);

/* The largest modulus of the coarsest operator's inverse at those harmonics; NaN where it has none.
 */
double lfa_coarsest_inverse(lfa_hierarchy *hierarchy, const double base[LFA_AXES]);

#endif
