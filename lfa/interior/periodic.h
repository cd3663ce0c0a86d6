/* A periodic stencil, (W u)(x) = sum over k of w_x(k) u(x + k) with w_x periodic in x, and its
 * symbol. With w_x = sum over q of c_q exp(2 pi i q.x / period), W sends the mode of frequency f to
 * those of frequency f + 2 pi q / period, with the factors sum over k of c_q(k) exp(i f.k). */
#ifndef LFA_INTERIOR_PERIODIC_H
#define LFA_INTERIOR_PERIODIC_H

#include "lfa/interior/dense.h"
#include "lfa/interior/harmonics.h"

/* The weight w_x(k), for x in the cell [0, period)^dim and |k| <= reach along each axis. */
typedef double (*lfa_periodic_weight)(const int x[LFA_AXES], const int k[LFA_AXES],
                                      const void *context);

typedef struct {
    int period, reach;
    lfa_dense components; /* c_q(k): a row for each q, a column for each k */
    lfa_dense waves;      /* workspace: exp(i f.k), a column for each harmonic f */
    lfa_dense factors;    /* workspace: components * waves */
    lfa_dense symbol;
} lfa_periodic;

/* For harmonics whose period is a multiple of this one. NULL when out of memory. */
lfa_periodic *lfa_periodic_create(const lfa_harmonics *shape, int period, int reach,
                                  lfa_periodic_weight weight, const void *context);
void lfa_periodic_free(lfa_periodic *stencil);

/* Fills stencil->symbol. */
void lfa_periodic_evaluate(lfa_periodic *stencil, const lfa_harmonics *set);

#endif
