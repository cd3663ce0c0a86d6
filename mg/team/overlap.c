/* A rank relaxes its overlap too, so that one exchange serves a whole sweep with its band. Every
 * equation that it relaxes there must be the owner's exactly, or the solution would not be a fixed
 * point of the cycle. Where the window leaves no room for that, a node is held instead. */
#include "mg/team/team.h"

#include <string.h>

void mg_hold_cut(mg_level *level)
{
    const mg_grid *grid = &level->grid;
    const mg_range free_nodes = mg_range_widened(grid->own, mg_overlap(level) - 2);
    for (int64_t line = 0; level->team && line < grid->lines; line++) {
        int64_t node[3];
        mg_grid_node(grid, line * grid->size[0], node);
        if (!mg_range_holds(&free_nodes, node))
            memset(level->kind + line * grid->size[0], MG_NODE_HELD, (size_t)grid->size[0]);
    }
}

/* Equal on two ranks if their rows are; never zero. */
static double fingerprint(const mg_level *level, int64_t ghost)
{
    const uint64_t multiplier = UINT64_C(0x9e3779b97f4a7c15);
    uint64_t hash = 0;
    for (int64_t k = level->rows.start[ghost]; k < level->rows.start[ghost + 1]; k++) {
        int64_t node[3];
        mg_grid_node(&level->grid, level->rows.column[k], node);
        uint64_t bits;
        memcpy(&bits, &level->rows.value[k], sizeof bits);
        hash = (hash + (uint64_t)mg_grid_number(&level->grid, node)) * multiplier;
        hash = ((hash ^ hash >> 32) + bits) * multiplier;
    }
    return (double)(hash >> 12) + 1;
}

void mg_hold_cut_ghosts(mg_level *level)
{
    if (!level->team)
        return;
    const mg_grid *grid = &level->grid;
    const mg_range unshared = mg_range_widened(grid->own, -mg_overlap(level));
    double *marks = level->stencil.f;
    for (int64_t g = 0; g < level->ghosts; g++) {
        int64_t node[3];
        mg_grid_node(grid, level->ghost_at[g], node);
        level->ghost_residual[g] = mg_range_holds(&unshared, node) ? 0 : fingerprint(level, g);
        marks[level->ghost_at[g]] = level->ghost_residual[g];
    }
    mg_exchange(level, marks);
    for (int64_t g = 0; g < level->ghosts; g++) {
        level->ghost[g].held = marks[level->ghost_at[g]] != level->ghost_residual[g];
        marks[level->ghost_at[g]] = 0;
        /* With an empty row and no right-hand side, its residual is always zero. */
        for (int64_t k = level->rows.start[g]; level->ghost[g].held && k < level->rows.start[g + 1];
             k++)
            level->rows.value[k] = 0;
    }
    mg_exchange(level, marks);
}

void mg_stow_ghost_rhs(mg_level *level)
{
    for (int64_t g = 0; g < level->ghosts; g++)
        level->stencil.f[level->ghost_at[g]] = level->ghost_rhs[g];
}

void mg_fetch_ghost_rhs(mg_level *level)
{
    for (int64_t g = 0; g < level->ghosts; g++)
        level->ghost_rhs[g] = level->ghost[g].held ? 0 : level->stencil.f[level->ghost_at[g]];
}

void mg_exchange_rhs(mg_level *level)
{
    if (!level->team || level->team->size == 1)
        return;
    mg_stow_ghost_rhs(level);
    mg_exchange(level, level->stencil.f);
    mg_fetch_ghost_rhs(level);
}
