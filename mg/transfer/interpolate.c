/* Multilinear interpolation of the correction. A rank's overlap is left to the next exchange. */
#include "mg/transfer/transfer.h"

void mg_interpolate_ghosts(mg_level *fine, mg_level *coarse)
{
    const mg_transfer *transfer = fine->transfer;
    double *correction = coarse->stencil.u;
#pragma omp parallel num_threads(fine->grid.threads)
    {
#pragma omp for
        for (int64_t k = 0; k < transfer->extension.rows; k++)
            correction[transfer->extended_at[k]] =
                mg_sparse_dot(&transfer->extension, k, correction);
#pragma omp for nowait
        for (int64_t g = 0; g < fine->ghosts; g++) {
            if (!mg_level_owns(fine, fine->ghost_at[g]))
                continue;
            int64_t parent[8];
            const int parents =
                mg_parents_at(&fine->grid, &coarse->grid, fine->ghost_at[g], parent);
            double sum = 0;
            for (int k = 0; k < parents; k++)
                sum += correction[parent[k]];
            fine->stencil.u[fine->ghost_at[g]] += sum / parents;
        }
    }
}

void mg_interpolate_interior(mg_level *fine, const mg_level *coarse)
{
    const mg_grid *grid = &fine->grid;
#pragma omp parallel num_threads(grid->threads)
    {
        const mg_run *last;
        for (const mg_run *run = mg_runs_mine(&fine->internal, grid, &last); run < last; run++) {
            int64_t node[3];
            mg_grid_node(grid, run->at, node);
            if (!mg_range_holds(&grid->own, node))
                continue;
            node[0] -= node[0] & 1;
            int64_t parent[8];
            const int count = mg_parents(&coarse->grid, node, parent);
            const double *lines[4];
            for (int k = 0; k < count; k++)
                lines[k] = coarse->stencil.u + parent[k];
            fine->method->kernels->interpolate_run(fine->stencil.u, run, lines, count);
        }
    }
}
