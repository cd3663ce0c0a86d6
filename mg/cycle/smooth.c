#include "mg/cycle/cycle.h"

#include "mg/direct/block.h"
#include "mg/team/team.h"

/* Nodes near the boundary are too scattered for the processor to fetch ahead by itself. */
enum { AHEAD = 48 };

/* All ghosts move at once, from the same iterate, as the symbol assumes. Called by a whole team. */
static void relax_ghosts(mg_level *level)
{
    double *u = level->stencil.u;
#pragma omp for
    for (int64_t g = 0; g < level->ghosts; g++) {
        __builtin_prefetch(u + level->ghost_at[mg_smaller(g + AHEAD, level->ghosts - 1)]);
        level->ghost_residual[g] = mg_ghost_residual(level, g);
    }
#pragma omp for
    for (int64_t g = 0; g < level->ghosts; g++)
        u[level->ghost_at[g]] += level->step[g] * level->ghost_residual[g];
}

static void relax_band(mg_level *level)
{
    const mg_stencil stencil = level->stencil;
    const int64_t across = level->grid.stride[stencil.dim - 1];
    const double weight =
        (level->method->smoother == MG_SMOOTHER_RED_BLACK ? level->method->omega : 1) /
        stencil.diagonal;
    for (int colour = 0; colour < MG_COLOURS; colour++) {
        const int64_t *band = level->band[colour];
        const int64_t count = level->band_count[colour];
#pragma omp for
        for (int64_t k = 0; k < count; k++) {
            const int64_t soon = band[mg_smaller(k + AHEAD, count - 1)];
            __builtin_prefetch(stencil.u + soon + across);
            __builtin_prefetch(stencil.f + soon);
            stencil.u[band[k]] += weight * mg_stencil_residual(&stencil, stencil.dim, band[k]);
        }
    }
}

/* An exchange follows, so of the overlap only one layer matters, unless ghosts come last. */
static void relax_slab(const mg_level *level, int64_t slab, int colour, double weight)
{
    const int64_t margin = level->method->order == MG_GHOSTS_LAST ? mg_overlap(level) : 1;
    const mg_run *end;
    const mg_run *run = mg_runs_owned(&level->internal, &level->grid, slab, margin, &end);
    level->method->kernels->relax(&level->stencil, run, end, colour, weight);
}

/* Black follows one slab behind red, so both take one pass over memory. A thread's first and last
 * slabs turn black only when its neighbours' are red. */
static void red_black(const mg_level *level, double weight)
{
#pragma omp parallel num_threads(level->grid.threads)
    {
        int64_t first, end;
        mg_runs_share(&level->internal, &level->grid, &first, &end);
        for (int64_t slab = first; slab < end; slab++) {
            relax_slab(level, slab, MG_RED, weight);
            if (slab - 1 > first)
                relax_slab(level, slab - 1, MG_BLACK, weight);
        }
#pragma omp barrier
        if (end > first)
            relax_slab(level, first, MG_BLACK, weight);
        if (end - 1 > first)
            relax_slab(level, end - 1, MG_BLACK, weight);
    }
}

/* The left neighbour enters last, since each node must wait for it. */
static void gauss_seidel(const mg_level *level, double weight)
{
    const mg_runs *runs = &level->internal;
    double *u = level->stencil.u;
    double *residual = level->scratch;
    for (const mg_run *run = runs->run; run < runs->run + runs->count; run++) {
        level->method->kernels->residual(&level->stencil, run, residual);
        double change = 0;
        for (int32_t i = 0; i < run->length; i++) {
            change = weight * residual[i] + weight * change;
            u[run->at + i] += change;
        }
    }
}

static void jacobi(const mg_level *level, double weight)
{
    const mg_runs *runs = &level->internal;
    const mg_run *end = runs->run + runs->count;
    for (const mg_run *run = runs->run; run < end; run++)
        level->method->kernels->residual(&level->stencil, run, level->scratch + run->first);
    for (const mg_run *run = runs->run; run < end; run++)
        for (int32_t i = 0; i < run->length; i++)
            level->stencil.u[run->at + i] += weight * level->scratch[run->first + i];
}

static void relax_interior(mg_level *level)
{
    const double weight = level->method->omega / level->stencil.diagonal;
    switch (level->method->smoother) {
    case MG_SMOOTHER_GAUSS_SEIDEL:
        gauss_seidel(level, weight);
        break;
    case MG_SMOOTHER_RED_BLACK:
        red_black(level, weight);
        break;
    case MG_SMOOTHER_JACOBI:
        jacobi(level, weight);
        break;
    case MG_SMOOTHER_EXACT:
        mg_block_solve(level->interior, level);
        break;
    }
}

void mg_smooth(mg_solver *solver, mg_level *level)
{
    const mg_method *method = level->method;
#pragma omp parallel num_threads(level->grid.threads)
    {
        for (int sweep = 0; sweep < method->band_sweeps; sweep++) {
            relax_ghosts(level);
            relax_band(level);
        }
        if (method->order == MG_GHOSTS_FIRST)
            relax_ghosts(level);
    }
    if (level->direct)
        mg_block_solve(level->direct, level);
    mg_charge(solver, MG_BOUNDARY);
    relax_interior(level);
    mg_charge(solver, MG_INTERIOR);
    if (method->order == MG_GHOSTS_LAST) {
#pragma omp parallel num_threads(level->grid.threads)
        relax_ghosts(level);
        mg_charge(solver, MG_BOUNDARY);
    }
    mg_exchange(level, level->stencil.u);
}
