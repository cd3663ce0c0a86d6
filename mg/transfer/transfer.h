/* Between a level and the next coarser one. Interior and ghost residuals scale with different
 * powers of h, so they are restricted apart; the correction is interpolated to both alike. */
#ifndef MG_TRANSFER_H
#define MG_TRANSFER_H

#include "mg/level/level.h"

struct mg_transfer {
    mg_sparse ghost_restriction; /* coarse ghosts from fine ghosts */
    mg_sparse extension;         /* inactive coarse nodes that interpolation reads */
    int64_t *extended_at;
    int64_t edge_count; /* coarse internal nodes whose full weighting meets other nodes */
    int64_t *edge_at;
    double *edge_scale;
};

/* Builds fine->transfer. False when out of memory. */
bool mg_transfer_create(mg_level *fine, const mg_level *coarse);
void mg_transfer_free(mg_transfer *transfer);

/* The coarse right-hand sides become the fine residuals, and the coarse iterate zero. */
void mg_restrict_interior(const mg_level *fine, mg_level *coarse);
void mg_restrict_ghosts(mg_level *fine, mg_level *coarse);

/* Adds the coarse iterate to the fine one, the ghosts first. */
void mg_interpolate_ghosts(mg_level *fine, mg_level *coarse);
void mg_interpolate_interior(mg_level *fine, const mg_level *coarse);

/* For full multigrid: the coarse f from the fine one, and the fine iterate from the coarse
 * solution, to third order. */
void mg_restrict_source(const mg_level *fine, mg_level *coarse);
void mg_interpolate_solution(mg_level *fine, mg_level *coarse);

/* The coarse nodes at or around a fine one, 1 to 8 of them. Returns how many. */
static inline int mg_parents(const mg_grid *coarse, const int64_t node[3], int64_t parent[8])
{
    const int64_t below[3] = {mg_half(node[0]), mg_half(node[1]), mg_half(node[2])};
    parent[0] = mg_grid_at(coarse, below);
    int count = 1;
    for (int axis = 0; axis < 3; axis++) {
        if (!(node[axis] & 1))
            continue;
        for (int k = 0; k < count; k++)
            parent[count + k] = parent[k] + coarse->stride[axis];
        count *= 2;
    }
    return count;
}

/* The same for a fine node's position in its window. */
static inline int mg_parents_at(const mg_grid *fine, const mg_grid *coarse, int64_t at,
                                int64_t parent[8])
{
    int64_t node[3];
    mg_grid_node(fine, at, node);
    return mg_parents(coarse, node, parent);
}

#endif
