#include "lfa/interior/periodic.h"

#include <stdlib.h>

static void offset_of(const lfa_periodic *stencil, int dim, size_t index, int k[LFA_AXES])
{
    lfa_cube_point(dim, 2 * stencil->reach + 1, index, k);
    for (int axis = 0; axis < dim && axis < LFA_AXES; axis++)
        k[axis] -= stencil->reach;
}

/* Adds one node's weight at one offset to the discrete Fourier transform over the cell. */
static void add_weight(lfa_periodic *stencil, int dim, const int x[LFA_AXES], size_t offset,
                       double weight, const double complex roots[])
{
    const size_t cell = stencil->components.rows;
    for (size_t row = 0; row < cell; row++) {
        int q[LFA_AXES];
        lfa_cube_point(dim, stencil->period, row, q);
        const int turn = (q[0] * x[0] + q[1] * x[1] + q[2] * x[2]) % stencil->period;
        lfa_dense_row(&stencil->components, row)[offset] += weight / (double)cell * roots[turn];
    }
}

static bool transform(lfa_periodic *stencil, int dim, lfa_periodic_weight weight,
                      const void *context)
{
    const int period = stencil->period;
    double complex *roots = malloc((size_t)period * sizeof *roots);
    if (!roots)
        return false;
    /* An exact -1 keeps the zeros of a red-black symbol exact. */
    for (int turn = 0; turn < period; turn++)
        roots[turn] = 2 * turn == period ? -1 : lfa_unit(-2 * M_PI * turn / period);

    for (size_t node = 0; node < stencil->components.rows; node++)
        for (size_t offset = 0; offset < stencil->components.columns; offset++) {
            int x[LFA_AXES], k[LFA_AXES];
            lfa_cube_point(dim, period, node, x);
            offset_of(stencil, dim, offset, k);
            const double value = weight(x, k, context);
            if (value != 0)
                add_weight(stencil, dim, x, offset, value, roots);
        }
    free(roots);
    return true;
}

lfa_periodic *lfa_periodic_create(const lfa_harmonics *shape, int period, int reach,
                                  lfa_periodic_weight weight, const void *context)
{
    lfa_periodic *stencil = calloc(1, sizeof *stencil);
    if (!stencil)
        return NULL;
    stencil->period = period;
    stencil->reach = reach;
    const size_t cell = lfa_cube_size(shape->dim, period), order = lfa_harmonic_count(shape);
    const size_t offsets = lfa_cube_size(shape->dim, 2 * reach + 1);
    if (lfa_dense_init(&stencil->components, cell, offsets) &&
        lfa_dense_init(&stencil->waves, offsets, order) &&
        lfa_dense_init(&stencil->factors, cell, order) &&
        lfa_dense_init(&stencil->symbol, order, order) &&
        transform(stencil, shape->dim, weight, context))
        return stencil;
    lfa_periodic_free(stencil);
    return NULL;
}

void lfa_periodic_free(lfa_periodic *stencil)
{
    if (!stencil)
        return;
    free(stencil->components.entries);
    free(stencil->waves.entries);
    free(stencil->factors.entries);
    free(stencil->symbol.entries);
    free(stencil);
}

static void fill_waves(lfa_periodic *stencil, const lfa_harmonics *set)
{
    for (size_t column = 0; column < stencil->waves.columns; column++) {
        double f[LFA_AXES];
        lfa_harmonic(set, column, f);
        for (size_t row = 0; row < stencil->waves.rows; row++) {
            int k[LFA_AXES];
            offset_of(stencil, set->dim, row, k);
            lfa_dense_row(&stencil->waves, row)[column] =
                lfa_unit(f[0] * k[0] + f[1] * k[1] + f[2] * k[2]);
        }
    }
}

void lfa_periodic_evaluate(lfa_periodic *stencil, const lfa_harmonics *set)
{
    fill_waves(stencil, set);
    lfa_dense_clear(&stencil->factors);
    lfa_dense_add_product(&stencil->components, &stencil->waves, &stencil->factors);

    const int stride = set->period / stencil->period;
    for (size_t shift = 0; shift < stencil->factors.rows; shift++) {
        int q[LFA_AXES], m[LFA_AXES];
        lfa_cube_point(set->dim, stencil->period, shift, q);
        for (size_t column = 0; column < stencil->symbol.columns; column++) {
            lfa_cube_point(set->dim, set->period, column, m);
            for (int axis = 0; axis < LFA_AXES; axis++)
                m[axis] += stride * q[axis];
            lfa_dense_row(&stencil->symbol, lfa_cube_index(set->dim, set->period, m))[column] =
                lfa_dense_row(&stencil->factors, shift)[column];
        }
    }
}
