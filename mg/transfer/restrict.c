/* Full weighting. No residual is stored: each run's is weighted along x and added to the coarse
 * lines around it. A thread owns coarse slabs, so the sums' order is always the same. */
#include "mg/transfer/transfer.h"

#include <math.h>
#include <omp.h>
#include <string.h>

/* A rank restricts to its own coarse nodes and their neighbours, whose weights reach this far. */
enum { MARGIN = 3 };

typedef struct {
    const mg_level *fine;
    mg_level *coarse;
    bool of_source;     /* restrict f itself, not the residual */
    int64_t begin, end; /* the thread's part of the coarse window */
    double *buffer;
} task;

static void restrict_run(const task *job, const mg_run *run)
{
    const mg_level *fine = job->fine;
    int64_t node[3];
    mg_grid_node(&fine->grid, run->at, node);
    const int64_t odd = node[0] & 1;
    node[0] -= odd;
    int64_t parent[8];
    const int parents = mg_parents(&job->coarse->grid, node, parent);
    double *lines[4];
    int count = 0;
    for (int k = 0; k < parents; k++)
        if (parent[k] >= job->begin && parent[k] < job->end)
            lines[count++] = job->coarse->stencil.f + parent[k];

    double *values = job->buffer + MG_PADDING;
    if (job->of_source)
        memcpy(values, fine->stencil.f + run->at, (size_t)run->length * sizeof *values);
    else
        fine->method->kernels->residual(&fine->stencil, run, values);
    memset(values + run->length, 0, 3 * MG_PADDING * sizeof *values);
    /* The coarse equation is scaled by (2 h)^2, hence the 4. */
    const double weight = 4.0 / (parents << fine->grid.dim);
    if (count)
        fine->method->kernels->restrict_line(values - odd, lines, count, weight,
                                             (run->length + odd) / 2 + 1);
}

/* Zeroes a coarse slab's internal nodes, just before its first contribution. */
static void clear_slab(const task *job, int64_t slab)
{
    const mg_level *coarse = job->coarse;
    const mg_run *end = mg_runs_of_slab(&coarse->internal, &coarse->grid, slab + 1);
    for (const mg_run *run = mg_runs_of_slab(&coarse->internal, &coarse->grid, slab); run < end;
         run++) {
        memset(coarse->stencil.f + run->at, 0, (size_t)run->length * sizeof(double));
        memset(coarse->stencil.u + run->at, 0, (size_t)run->length * sizeof(double));
    }
}

/* Outside, f is only read at the ghosts and behind them: what spills further is left to lie. */
static void clear_boundary(mg_level *coarse)
{
    for (int64_t g = 0; g < coarse->ghosts; g++)
        coarse->stencil.u[coarse->ghost_at[g]] = 0;
    for (int64_t g = 0; coarse->has_fluxes && g < coarse->ghosts; g++) {
        const mg_ghost *ghost = &coarse->ghost[g];
        coarse->stencil.f[ghost->at] = 0;
        coarse->stencil.f[ghost->at - mg_ghost_inward(&coarse->grid, ghost)] = 0;
    }
    for (int64_t k = 0; k < coarse->fixed; k++)
        coarse->stencil.u[coarse->fixed_at[k]] = 0;
}

static void restrict_share(task *job)
{
    const mg_grid *grid = &job->fine->grid;
    const mg_grid *coarse = &job->coarse->grid;
    int64_t first, end;
    mg_runs_share(&job->coarse->internal, coarse, &first, &end);
    job->begin = first * (coarse->count / coarse->slabs);
    job->end = end * (coarse->count / coarse->slabs);
    job->buffer = job->fine->scratch + omp_get_thread_num() * mg_level_scratch_line(job->fine);
    memset(job->buffer, 0, MG_PADDING * sizeof(double));

    const int axis = grid->dim == 3 ? 2 : 1;
    const int64_t shift = 2 * coarse->low[axis] - grid->low[axis];
    for (int64_t twice = 2 * first - 1; first < end && twice < 2 * end; twice++) {
        if (twice & 1 && twice < 2 * end - 1)
            clear_slab(job, (twice + 1) / 2);
        const int64_t slab = twice + shift;
        if (slab < 0 || slab >= grid->slabs)
            continue;
        const mg_run *last;
        for (const mg_run *run = mg_runs_owned(&job->fine->internal, grid, slab, MARGIN, &last);
             run < last; run++)
            restrict_run(job, run);
    }
}

static void restrict_interior(const mg_level *fine, mg_level *coarse, bool of_source)
{
    clear_boundary(coarse);
#pragma omp parallel num_threads(fine->grid.threads)
    {
        task job = {fine, coarse, of_source, .buffer = NULL};
        restrict_share(&job);
    }
    const mg_transfer *transfer = fine->transfer;
    const bool averaged = of_source || !mg_method_is_fast(fine->method);
    for (int64_t k = 0; averaged && k < transfer->edge_count; k++)
        coarse->stencil.f[transfer->edge_at[k]] *= transfer->edge_scale[k];
    for (int32_t p = 0; p < coarse->pieces; p++)
        coarse->piece[p].shift = 0;
}

void mg_restrict_interior(const mg_level *fine, mg_level *coarse)
{
    restrict_interior(fine, coarse, false);
}

void mg_restrict_source(const mg_level *fine, mg_level *coarse)
{
    restrict_interior(fine, coarse, true);
}

/* A Neumann problem converges only as well as the restriction keeps the total flux. Across a flat
 * boundary, a ghost's row is the two-point flux plus a multiple of its internal neighbour's
 * equation: the multiple is the volume between the boundary and the midpoint of the two nodes. */
static double volume_share(const mg_ghost *ghost)
{
    return ghost->slope_weight * (fabs(ghost->normal[ghost->axis]) / 2 - ghost->theta);
}

static double flux_residual(const mg_level *level, const mg_ghost *ghost)
{
    const int64_t inner = ghost->at + mg_ghost_inward(&level->grid, ghost);
    return mg_level_interior_scale(level) * volume_share(ghost) *
           mg_stencil_residual(&level->stencil, level->grid.dim, inner);
}

/* What turns a restricted two-point flux into a coarse row's right-hand side. It includes the
 * interior residual that full weighting spilt on the nodes outside. */
static double flux_correction(const mg_level *coarse, const mg_ghost *ghost)
{
    const int64_t in = mg_ghost_inward(&coarse->grid, ghost);
    const double *f = coarse->stencil.f + ghost->at;
    const double spilt = f[0] + (coarse->kind[ghost->at - in] == MG_NODE_INACTIVE ? f[-in] : 0);
    return mg_level_interior_scale(coarse) *
           (ghost->slope_weight * fabs(ghost->normal[ghost->axis]) * spilt -
            volume_share(ghost) * f[in]);
}

void mg_restrict_ghosts(mg_level *fine, mg_level *coarse)
{
    const bool conserving =
        mg_method_is_fast(fine->method) && fine->has_fluxes && coarse->has_fluxes;
#pragma omp parallel num_threads(fine->grid.threads)
    {
#pragma omp for
        for (int64_t g = 0; g < fine->ghosts; g++)
            fine->ghost_residual[g] = mg_ghost_residual(fine, g) +
                                      (conserving ? flux_residual(fine, &fine->ghost[g]) : 0);
#pragma omp for nowait
        for (int64_t g = 0; g < coarse->ghosts; g++)
            coarse->ghost_rhs[g] =
                mg_sparse_dot(&fine->transfer->ghost_restriction, g, fine->ghost_residual) +
                (conserving ? flux_correction(coarse, &coarse->ghost[g]) : 0);
    }
}
