/* The inside of an lfa_interior. */
#ifndef LFA_INTERIOR_DESCRIPTION_H
#define LFA_INTERIOR_DESCRIPTION_H

#include <blfa/lfa_interior.h>

enum { LFA_MAX_LEVELS = 11, LFA_MAX_DEGREE = 64 };

struct lfa_interior {
    const lfa_stencil *stencil;
    double reaction;
    lfa_interior_smoother smoother;
    double omega;
    int pre, post, block, line_axis, degree;
    bool has_interval;
    double lower, upper;
    lfa_restriction restriction;
    lfa_coarse_operator coarse;
    int coarsening, levels;
};

/* Checks every value, and that the cycle's symbol is within LFA_INTERIOR_MAX_ORDER. */
blfa_status lfa_interior_check(const lfa_interior *cycle, blfa_error *error);

/* A power of two near the operator's largest weight. No factor depends on the scale, so dividing
 * by it only keeps the numbers in range. */
double lfa_operator_scale(const lfa_interior *cycle);

/* The smoother's period in nodes. */
int lfa_smoother_period(const lfa_interior *cycle);

/* The common period, on the finest grid, of all operators of a checked cycle on `levels` grids. */
int lfa_cycle_period(const lfa_interior *cycle, int levels);

#endif
