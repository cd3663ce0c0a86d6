/* A condition at a flat wall: its symbol, and the steps that smooth its ghosts.
 *
 * A mode with the dim - 1 tangential frequencies alpha that solves the interior equation shrinks by
 * z for each cell inwards. The row makes G0 of it, and a relaxation multiplies it by
 * G = 1 - dtau G0. A frequency is high if some |alpha[k]| >= pi/2.
 *
 * Setters only store. The functions that compute return BLFA_INVALID for a value out of range, a
 * row that is not finite, or a stencil without exactly one decaying mode. They leave the wall as it
 * is, so threads may share it. */
#ifndef BLFA_LFA_WALL_H
#define BLFA_LFA_WALL_H

#include <blfa/lfa.h>
#include <blfa/lfa_stencil.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef struct lfa_wall lfa_wall;

/* In 2 to LFA_MAX_WALL_DIM dimensions, with theta = 0, h = 1/32, the discrete model and the
 * Laplacian. The condition is borrowed. NULL when out of memory; free with lfa_wall_free. */
BLFA_API lfa_wall *lfa_wall_create(const lfa_condition *condition, int dim);
BLFA_API void lfa_wall_free(lfa_wall *wall);

BLFA_API void lfa_wall_set_theta(lfa_wall *wall, double theta);
BLFA_API void lfa_wall_set_spacing(lfa_wall *wall, double h);
BLFA_API void lfa_wall_set_model(lfa_wall *wall, lfa_model model);
/* sigma >= 0: sigma h^2 is added to the centre of the stencil. */
BLFA_API void lfa_wall_set_reaction(lfa_wall *wall, double sigma);
/* A borrowed stencil that reaches one node across the wall, which lies in the direction of the
 * positive offsets. NULL stands for the Laplacian. */
BLFA_API void lfa_wall_set_stencil(lfa_wall *wall, const lfa_stencil *stencil);

typedef struct {
    double g0_re, g0_im;
    double z_re, z_im;
} lfa_response;

/* G0 and z at any finite frequency. */
BLFA_API blfa_status lfa_wall_symbol(const lfa_wall *wall, const double alpha[],
                                     lfa_response *response, blfa_error *error);

typedef struct {
    double dtau; /* minimises mu, to 1e-8 or better; negative where the real part of G0 is */
    double mu;   /* the smoothing factor: the largest |G| of a high frequency */
    double dtau_min, dtau_max;          /* mu < 1 strictly between these, one of which is 0 */
    double alpha[LFA_MAX_WALL_DIM - 1]; /* a frequency where mu is reached */
} lfa_optimum;

/* BLFA_UNSTABLE if the real part of G0 vanishes at a high frequency, so that no step damps it.
 * That frequency is then in alpha, mu is 1, and the steps are NaN. */
BLFA_API blfa_status lfa_wall_optimum(const lfa_wall *wall, lfa_optimum *optimum,
                                      blfa_error *error);

/* mu for any finite step. */
BLFA_API blfa_status lfa_wall_smoothing_factor(const lfa_wall *wall, double dtau, double *mu,
                                               blfa_error *error);

/* BLFA_SINGULAR if G0 vanishes at a low frequency other than zero: that mode then solves the
 * homogeneous discrete problem, which is ill-posed. The dim - 1 entries of alpha receive it. */
BLFA_API blfa_status lfa_wall_check_posed(const lfa_wall *wall, double alpha[], blfa_error *error);

#ifdef __cplusplus
}
#endif
#endif
