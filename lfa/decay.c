#include "lfa/decay.h"

#include "lfa/interior/dense.h"
#include "lfa/interior/stencil.h"

#include <math.h>

/* A double root, as at the frequency zero, is found to half the digits only. */
static const double root_slack = 1e-6;

double lfa_tangential_symbol(int axes, const double alpha[])
{
    double sum = 0;
    for (int k = 0; k < axes; k++) {
        const double half = sin(alpha[k] / 2);
        sum += 4 * half * half;
    }
    return sum;
}

/* 2 cosh p - 2 = s on the grid, and p^2 = |alpha|^2 + sigma h^2 off it. */
static double laplacian_decay(const lfa_wall *wall, const double alpha[])
{
    if (wall->model == LFA_MODEL_CONTINUOUS) {
        double square = lfa_wall_shift(wall);
        for (int k = 0; k < wall->dim - 1; k++)
            square += alpha[k] * alpha[k];
        return exp(-sqrt(square));
    }
    const double s = lfa_tangential_symbol(wall->dim - 1, alpha) + lfa_wall_shift(wall);
    return 1 / (1 + s / 2 + sqrt(s) * sqrt(1 + s / 4));
}

static double phase(const lfa_wall *wall, const lfa_stencil_term *term, const double alpha[])
{
    double sum = 0;
    for (int k = 1; k < wall->dim; k++)
        sum += term->offset[k] * alpha[k - 1];
    return sum;
}

/* The roots of a x^2 + b x + c are c/q, the smaller, and q/a; this q suffers no cancellation. */
static double complex quadratic_pivot(double complex a, double complex b, double complex c)
{
    const double complex root = csqrt(b * b - 4 * a * c);
    return -(creal(conj(b) * root) >= 0 ? b + root : b - root) / 2;
}

/* With column[1 + i] the symbol of the stencil's entries at the offset i across the wall,
 * column[0] z^2 + column[1] z + column[2] = 0. */
static double complex grid_decay(const lfa_wall *wall, const double alpha[])
{
    double complex column[3] = {0, lfa_wall_shift(wall), 0};
    for (size_t i = 0; i < wall->stencil->count; i++) {
        const lfa_stencil_term *term = &wall->stencil->terms[i];
        column[1 + term->offset[0]] += term->weight * lfa_unit(phase(wall, term, alpha));
    }
    const double complex q = quadratic_pivot(column[0], column[1], column[2]);
    const double complex z = column[2] / q;
    return cabs(z) <= 1 + root_slack && cabs(q) >= (1 - root_slack) * cabs(column[0]) ? z
                                                                                      : (double)NAN;
}

/* The differential equation is the stencil's expansion to second order: each entry's
 * exp(p offset + i phase) becomes a quadratic in p. */
static double complex continuous_decay(const lfa_wall *wall, const double alpha[])
{
    double a = 0;
    double complex b = 0;
    double complex c = lfa_wall_shift(wall);
    for (size_t i = 0; i < wall->stencil->count; i++) {
        const lfa_stencil_term *term = &wall->stencil->terms[i];
        const double complex i_angle = phase(wall, term, alpha) * (double complex)I;
        a += term->weight * term->offset[0] * term->offset[0] / 2;
        b += term->weight * term->offset[0] * (1 + i_angle);
        c += term->weight * (1 + i_angle + i_angle * i_angle / 2);
    }
    const double complex gap = csqrt(b * b - 4 * a * c) / (2 * fabs(a));
    const double complex mean = -b / (2 * a);
    return fabs(creal(mean)) <= creal(gap) + root_slack ? cexp(-mean - gap) : (double)NAN;
}

double complex lfa_decay(const lfa_wall *wall, const double alpha[])
{
    if (!wall->stencil)
        return laplacian_decay(wall, alpha);
    return wall->model == LFA_MODEL_CONTINUOUS ? continuous_decay(wall, alpha)
                                               : grid_decay(wall, alpha);
}
