/* Sums are taken for each slab and then added in order, so threads do not change them. */
#include "mg/cycle/cycle.h"

#include "mg/team/team.h"
#include <math.h>

mg_squares mg_norms(mg_solver *solver, double scale)
{
    mg_level *level = solver->level;
    const mg_grid *grid = &level->grid;
    const double row_scale = mg_level_interior_scale(level);
#pragma omp parallel num_threads(grid->threads)
    {
        int64_t first, end;
        mg_runs_share(&level->internal, grid, &first, &end);
        for (int64_t slab = first; slab < end; slab++) {
            const mg_run *last;
            const mg_run *run = mg_runs_owned(&level->internal, grid, slab, 0, &last);
            level->slab_squares[slab] =
                level->method->kernels->squares(&level->stencil, run, last, scale * row_scale);
        }
#pragma omp for nowait
        for (int64_t g = 0; g < level->ghosts; g++)
            level->ghost_residual[g] =
                mg_level_owns(level, level->ghost_at[g]) ? scale * mg_ghost_residual(level, g) : 0;
    }
    mg_squares sum = {0, 0};
    for (int64_t slab = 0; slab < grid->slabs; slab++) {
        sum.residual += level->slab_squares[slab].residual;
        sum.iterate += level->slab_squares[slab].iterate;
    }
    for (int64_t g = 0; g < level->ghosts; g++)
        sum.residual += level->ghost_residual[g] * level->ghost_residual[g];
    double sums[2] = {sum.residual, sum.iterate};
    mg_reduce_all(level->team, MG_SUM, sums, 2);
    mg_charge(solver, MG_INTERIOR);
    return (mg_squares){sqrt(sums[0]), sqrt(sums[1]) / row_scale};
}

/* Unlike fmax, it keeps a NaN. */
static double larger_size(double largest, double value)
{
    return fabs(value) > largest || isnan(value) ? fabs(value) : largest;
}

double mg_max_residual(const mg_level *level)
{
    double largest = 0;
    const mg_runs *runs = &level->internal;
    for (const mg_run *run = runs->run; run < runs->run + runs->count; run++) {
        if (!mg_level_owns(level, run->at))
            continue;
        level->method->kernels->residual(&level->stencil, run, level->scratch);
        for (int32_t i = 0; i < run->length; i++)
            largest = larger_size(largest, level->scratch[i]);
    }
    largest *= mg_level_interior_scale(level);
    for (int64_t g = 0; g < level->ghosts; g++)
        if (mg_level_owns(level, level->ghost_at[g]))
            largest = larger_size(largest, mg_ghost_residual(level, g));
    return mg_reduce(level->team, MG_MAX, isnan(largest) ? HUGE_VAL : largest);
}
