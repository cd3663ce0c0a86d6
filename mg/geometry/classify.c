/* Internal, fixed and ghost nodes. */
#include "mg/geometry/geometry.h"

#include "mg/grid/memory.h"
#include "mg/team/team.h"
#include <math.h>
#include <stdlib.h>

/* Takes out the internal nodes that the boundary passes within grid->snap cells, along an axis. */
static void snap(mg_level *level, const mg_survey *survey)
{
    const mg_grid *grid = &level->grid;
    const double *phi = level->stencil.u;
    const double ratio = (1 - grid->snap) / grid->snap;
#pragma omp parallel for num_threads(grid->threads)
    for (int64_t r = 0; r < survey->runs.count; r++) {
        const mg_run *run = &survey->runs.run[r];
        for (int64_t at = run->at; at < run->at + run->length; at++) {
            const double enough = -ratio * phi[at];
            bool close = false;
            for (int axis = 0; axis < grid->dim; axis++)
                close |= (phi[at - grid->stride[axis]] > enough) |
                         (phi[at + grid->stride[axis]] > enough);
            level->kind[at] = close ? MG_NODE_INACTIVE : level->kind[at];
        }
    }
}

/* A node that is not strictly inside the box. It is fixed if the domain reaches a Dirichlet side
 * there; where the level set vanishes on the side, its own condition wins. */
static mg_node_kind side_kind(const mg_level *level, const mg_survey *survey, int64_t at,
                              const int64_t node[3])
{
    const mg_grid *grid = &level->grid;
    if (level->problem->box_condition != MG_BOX_DIRICHLET)
        return MG_NODE_INACTIVE;
    bool on_side = false;
    int64_t inner = at;
    for (int axis = 0; axis < grid->dim; axis++) {
        const bool last = node[axis] == grid->last[axis];
        if (last && !grid->aligned[axis] &&
            mg_grid_coordinate(grid, axis, node[axis]) > grid->upper[axis])
            return MG_NODE_INACTIVE;
        on_side |= node[axis] == 0 || (last && grid->aligned[axis]);
        inner += ((node[axis] == 0) - last) * grid->stride[axis];
    }
    if (!on_side)
        return MG_NODE_INACTIVE;
    if (!survey->sampled[at])
        return level->kind[at] ? MG_NODE_FIXED : MG_NODE_INACTIVE;
    return mg_reaches_side(level->stencil.u[at], mg_survey_value(survey, level, inner))
               ? MG_NODE_FIXED
               : MG_NODE_INACTIVE;
}

static void mark_sides(mg_level *level, const mg_survey *survey)
{
    const mg_grid *grid = &level->grid;
#pragma omp parallel for num_threads(grid->threads)
    for (int64_t line = 0; line < grid->lines; line++) {
        int64_t node[3];
        mg_grid_node(grid, line * grid->size[0], node);
        bool whole_line = false;
        for (int axis = 1; axis < grid->dim; axis++)
            whole_line |= node[axis] == 0 || node[axis] == grid->last[axis];
        const int64_t step = whole_line || grid->last[0] < 1 ? 1 : grid->last[0];
        for (node[0] = 0; node[0] <= grid->last[0]; node[0] += step) {
            if (!mg_grid_holds(grid, node))
                continue;
            const int64_t at = mg_grid_at(grid, node);
            if (level->kind[at] || survey->sampled[at])
                level->kind[at] = (uint8_t)side_kind(level, survey, at, node);
        }
    }
}

/* Whether nothing but internal nodes are around. */
static bool is_clear(const mg_level *level, int64_t at)
{
    for (int number = 0; number < mg_neighbourhood(level->grid.dim); number++) {
        int offset[3];
        mg_neighbour_offset(level->grid.dim, number, offset);
        if (level->kind[at + mg_grid_shift(&level->grid, offset)] != MG_NODE_INTERNAL)
            return false;
    }
    return true;
}

/* The coarse node next to the finer level's ghost number k, or past the ghosts its fixed node, if
 * that holds u down and the coarse grid has no boundary there. */
static bool needs_pin(const mg_level *level, const mg_level *finer, int64_t k, int64_t node[3])
{
    const bool ghost = k < finer->ghosts;
    if (ghost && !(fabs(finer->ghost[k].value_weight) > 0.5))
        return false;
    mg_grid_node(&finer->grid, ghost ? finer->ghost_at[k] : finer->fixed_at[k - finer->ghosts],
                 node);
    if (!mg_range_holds(&finer->grid.own, node))
        return false;
    for (int axis = 0; axis < 3; axis++)
        node[axis] = mg_half(node[axis]);
    return is_clear(level, mg_grid_at(&level->grid, node));
}

/* Fixes the nodes that the other ranks did. It takes over this rank's list of their numbers. */
static bool share_pins(mg_level *level, mg_team *team, double own[], int64_t count)
{
    double *pins = mg_gather(team, own, &count);
    if (!pins)
        return false;
    for (int64_t k = 0; k < count; k++) {
        int64_t node[3];
        mg_grid_numbered(&level->grid, (int64_t)pins[k], node);
        if (mg_level_kind(level, node) == MG_NODE_INTERNAL)
            level->kind[mg_grid_at(&level->grid, node)] = MG_NODE_FIXED;
    }
    free(pins);
    return true;
}

/* A Dirichlet hole that falls between the coarse nodes must still hold the correction down: the
 * node next to it is fixed. False when out of memory. */
static bool pin_lost_holes(mg_level *level, const mg_level *finer)
{
    int64_t most = 0;
#pragma omp parallel for num_threads(finer->grid.threads) reduction(+ : most)
    for (int64_t k = 0; k < finer->ghosts + finer->fixed; k++) {
        int64_t node[3];
        most += needs_pin(level, finer, k, node);
    }
    double *pins = finer->team ? mg_allocate(most, sizeof *pins) : NULL;
    int64_t count = 0;
    for (int64_t k = 0; most && k < finer->ghosts + finer->fixed; k++) {
        int64_t node[3];
        if (!needs_pin(level, finer, k, node))
            continue;
        level->kind[mg_grid_at(&level->grid, node)] = MG_NODE_FIXED;
        if (pins)
            pins[count++] = (double)mg_grid_number(&level->grid, node);
    }
    return !finer->team || share_pins(level, finer->team, pins, count);
}

bool mg_classify(mg_level *level, const mg_survey *survey, const mg_level *finer)
{
    snap(level, survey);
    mark_sides(level, survey);
    mg_hold_cut(level);
    return !finer || !mg_method_is_fast(level->method) || pin_lost_holes(level, finer);
}

bool mg_find_ghosts(mg_level *level)
{
    const mg_grid *grid = &level->grid;
    uint8_t *restrict kind = level->kind;
    uint8_t *restrict around = mg_mask_around(grid, kind, MG_NODE_INTERNAL, 1);
    if (!around)
        return false;
    const int64_t count = grid->count;
#pragma omp parallel for simd num_threads(grid->threads)
    for (int64_t at = 0; at < count; at++)
        kind[at] |= (uint8_t)((around[at] & (kind[at] == MG_NODE_INACTIVE)) * MG_NODE_GHOST);
    free(around);

    mg_runs fixed = {0};
    if (mg_runs_find(&level->ghost_runs, grid, level->kind, MG_NODE_GHOST) &&
        mg_runs_find(&fixed, grid, level->kind, MG_NODE_FIXED)) {
        level->ghosts = level->ghost_runs.nodes;
        level->ghost_at = mg_runs_list(&level->ghost_runs);
        level->fixed = fixed.nodes;
        level->fixed_at = mg_runs_list(&fixed);
    }
    mg_runs_free(&fixed);
    return level->ghost_at && level->fixed_at;
}
