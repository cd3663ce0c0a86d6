/* The V-cycle, run in Fourier space on every harmonic of the finest grid at once. */
#include "lfa/interior/hierarchy.h"

#include <string.h>

/* ---- The operators' symbols at one base frequency ---- */

static void set_base(lfa_hierarchy *hierarchy, const double base[LFA_AXES])
{
    double stretch = 1;
    for (int level = 0; level < hierarchy->levels; level++) {
        for (int axis = 0; axis < LFA_AXES; axis++)
            hierarchy->grids[level].harmonics.base[axis] = stretch * base[axis];
        stretch *= hierarchy->cycle.coarsening;
    }
}

/* Returns whether the stencil can be inverted at every harmonic. */
static bool evaluate_stencil(lfa_grid *grid)
{
    bool regular = true;
    for (size_t m = 0; m < grid->u.rows; m++) {
        double frequency[LFA_AXES];
        lfa_harmonic(&grid->harmonics, m, frequency);
        const lfa_scalar symbol = lfa_constant_symbol(grid->stencil, frequency);
        grid->symbol[m] = symbol.value;
        regular = regular && !lfa_scalar_vanishes(symbol);
    }
    return regular;
}

static bool evaluate_sweep(const lfa_interior *cycle, lfa_grid *grid)
{
    evaluate_stencil(grid);
    return lfa_smoother_evaluate(&grid->smoother, &grid->harmonics, cycle->omega);
}

static bool evaluate_cycle(lfa_hierarchy *hierarchy)
{
    lfa_grid *coarsest = &hierarchy->grids[hierarchy->levels - 1];
    if (!evaluate_stencil(coarsest))
        return false;
    for (lfa_grid *grid = hierarchy->grids; grid < coarsest; grid++) {
        if (!evaluate_sweep(&hierarchy->cycle, grid))
            return false;
        for (size_t m = 0; m < grid->u.rows; m++)
            grid->transfers[m] = lfa_transfer_symbol(hierarchy->cycle.restriction, &grid->harmonics,
                                                     &grid[1].harmonics, m);
    }
    return true;
}

/* ---- The cycle ---- */

static void compute_residual(lfa_grid *grid)
{
    const size_t columns = grid->u.columns;
    for (size_t m = 0; m < grid->u.rows; m++) {
        double complex *row = lfa_dense_row(&grid->residual, m);
        memcpy(row, lfa_dense_row(&grid->f, m), columns * sizeof *row);
        lfa_add_multiple(columns, -grid->symbol[m], lfa_dense_row(&grid->u, m), row);
    }
}

static void smooth(lfa_grid *grid, int sweeps)
{
    for (int sweep = 0; sweep < sweeps; sweep++)
        for (size_t stage = 0; stage < grid->smoother.stage_count; stage++) {
            compute_residual(grid);
            lfa_smoother_correct(&grid->smoother, stage, &grid->residual, &grid->u);
        }
}

static void v_cycle(lfa_hierarchy *hierarchy, int level)
{
    lfa_grid *grid = &hierarchy->grids[level];
    const size_t rows = grid->u.rows, columns = grid->u.columns;
    if (level == hierarchy->levels - 1) {
        for (size_t m = 0; m < rows; m++)
            lfa_add_multiple(columns, 1 / grid->symbol[m], lfa_dense_row(&grid->f, m),
                             lfa_dense_row(&grid->u, m));
        return;
    }
    lfa_grid *coarse = grid + 1;
    const lfa_transfer *transfers = grid->transfers;

    smooth(grid, hierarchy->cycle.pre);
    compute_residual(grid);
    lfa_dense_clear(&coarse->f);
    lfa_dense_clear(&coarse->u);
    for (size_t m = 0; m < rows; m++)
        lfa_add_multiple(columns, transfers[m].restriction, lfa_dense_row(&grid->residual, m),
                         lfa_dense_row(&coarse->f, transfers[m].coarse));
    v_cycle(hierarchy, level + 1);
    for (size_t m = 0; m < rows; m++)
        lfa_add_multiple(columns, transfers[m].interpolation,
                         lfa_dense_row(&coarse->u, transfers[m].coarse),
                         lfa_dense_row(&grid->u, m));
    smooth(grid, hierarchy->cycle.post);
}

/* On the finest grid f stays zero, so u is the error. */
static lfa_dense *start_from_identity(lfa_hierarchy *hierarchy)
{
    lfa_dense *u = &hierarchy->grids[0].u;
    lfa_dense_clear(u);
    for (size_t m = 0; m < u->rows; m++)
        lfa_dense_row(u, m)[m] = 1;
    return u;
}

lfa_dense *lfa_sweep_symbol(lfa_hierarchy *hierarchy, const double base[LFA_AXES])
{
    set_base(hierarchy, base);
    if (!evaluate_sweep(&hierarchy->cycle, &hierarchy->grids[0]))
        return NULL;
    lfa_dense *symbol = start_from_identity(hierarchy);
    smooth(&hierarchy->grids[0], 1);
    return symbol;
}

lfa_dense *lfa_cycle_symbol(lfa_hierarchy *hierarchy, const double base[LFA_AXES])
{
    set_base(hierarchy, base);
    if (!evaluate_cycle(hierarchy))
        return NULL;
    lfa_dense *symbol = start_from_identity(hierarchy);
    v_cycle(hierarchy, 0);
    return symbol;
}

double lfa_coarsest_inverse(lfa_hierarchy *hierarchy, const double base[LFA_AXES])
{
    set_base(hierarchy, base);
    lfa_grid *coarsest = &hierarchy->grids[hierarchy->levels - 1];
    if (!evaluate_stencil(coarsest))
        return (double)NAN;
    double largest = 0;
    for (size_t m = 0; m < coarsest->u.rows; m++)
        largest = fmax(largest, 1 / cabs(coarsest->symbol[m]));
    return largest;
}
