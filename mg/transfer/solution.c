/* Full multigrid needs the coarse solution to better than the discretisation's order. Halfway
 * between two nodes, the linear interpolant is too large by an eighth of the second difference. */
#include "mg/transfer/transfer.h"

static inline double excess(const double *u, int64_t stride)
{
    return (u[-stride] - 2 * u[0] + u[stride]) / 8;
}

/* For a node near the boundary: the differences at any internal node that a parent leads to. */
static double excess_near_boundary(const mg_level *coarse, const int64_t node[3])
{
    int64_t parent[8];
    const int parents = mg_parents(&coarse->grid, node, parent);
    int64_t at = -1;
    for (int k = 0; at < 0 && k < parents; k++)
        if (coarse->kind[parent[k]] == MG_NODE_INTERNAL)
            at = parent[k];
    for (int k = 0; at < 0 && k < parents; k++)
        for (int side = 0; at < 0 && side < 2 * coarse->grid.dim; side++)
            if (coarse->kind[parent[k] + mg_grid_side(&coarse->grid, side)] == MG_NODE_INTERNAL)
                at = parent[k] + mg_grid_side(&coarse->grid, side);
    double sum = 0;
    for (int axis = 0; at >= 0 && axis < 3; axis++)
        if (node[axis] & 1)
            sum += excess(coarse->stencil.u + at, coarse->grid.stride[axis]);
    return sum;
}

static void correct_run(const mg_level *fine, const mg_level *coarse, const mg_run *run)
{
    int64_t node[3];
    mg_grid_node(&fine->grid, run->at, node);
    const int64_t below[3] = {0, node[1] / 2, node[2] / 2};
    const int64_t line = mg_grid_at(&coarse->grid, below);
    /* A zero stride gives a zero difference. */
    const int64_t y = (node[1] & 1) * coarse->grid.stride[1];
    const int64_t z = (node[2] & 1) * coarse->grid.stride[2];
    for (int32_t i = 0; i < run->length; i++) {
        node[0] = run->x + i;
        const int64_t at = line + node[0] / 2;
        const double *u = coarse->stencil.u + at;
        fine->stencil.u[run->at + i] -= coarse->kind[at] == MG_NODE_INTERNAL
                                            ? excess(u, node[0] & 1) + excess(u, y) + excess(u, z)
                                            : excess_near_boundary(coarse, node);
    }
}

void mg_interpolate_solution(mg_level *fine, mg_level *coarse)
{
    mg_interpolate_ghosts(fine, coarse);
    mg_interpolate_interior(fine, coarse);
#pragma omp parallel num_threads(fine->grid.threads)
    {
#pragma omp for nowait
        for (int64_t g = 0; g < fine->ghosts; g++) {
            int64_t node[3];
            mg_grid_node(&fine->grid, fine->ghost_at[g], node);
            fine->stencil.u[fine->ghost_at[g]] -= excess_near_boundary(coarse, node);
        }
        const mg_run *last;
        for (const mg_run *run = mg_runs_mine(&fine->internal, &fine->grid, &last); run < last;
             run++)
            if (mg_level_owns(fine, run->at))
                correct_run(fine, coarse, run);
    }
}
