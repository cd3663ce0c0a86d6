#include "mg/direct/subset.h"

#include "mg/grid/memory.h"
#include <stdlib.h>

static bool find_runs(mg_subset *subset, const mg_level *level, const uint8_t mask[])
{
    if (mask)
        return mg_runs_find(&subset->runs, &level->grid, mask, 1);
    uint8_t *all = mg_allocate(level->grid.count, 1);
    for (int64_t at = 0; all && at < level->grid.count; at++)
        all[at] = mg_is_unknown(level->kind[at]);
    const bool fits = all && mg_runs_find(&subset->runs, &level->grid, all, 1);
    free(all);
    return fits;
}

static int32_t piece_of(const mg_level *level, int64_t at)
{
    return level->pieces == 1 ? 0 : mg_runs_locate(&level->internal, &level->grid, at)->piece;
}

static void number_added(mg_subset *subset, const mg_level *level)
{
    int64_t *lacking = subset->added;
    for (int32_t p = 0; p < level->pieces; p++)
        lacking[p] = level->piece[p].nodes;
    if (level->singular_pieces) {
        for (int64_t g = 0; g < level->ghosts; g++)
            lacking[level->ghost[g].piece]++;
        for (int64_t k = 0; k < subset->nodes; k++)
            lacking[subset->ghost[k] < 0 ? piece_of(level, subset->at[k])
                                         : level->ghost[subset->ghost[k]].piece]--;
    }
    for (int32_t p = 0; p < level->pieces; p++)
        subset->added[p] = level->piece[p].singular && !lacking[p] ? subset->size++ : -1;
}

bool mg_subset_make(mg_subset *subset, const mg_level *level, const uint8_t mask[])
{
    *subset = (mg_subset){0};
    if (!find_runs(subset, level, mask))
        return false;
    subset->size = subset->nodes = subset->runs.nodes;
    subset->at = mg_runs_list(&subset->runs);
    subset->ghost = mg_allocate(subset->nodes, sizeof *subset->ghost);
    subset->added = mg_allocate(level->pieces, sizeof *subset->added);
    if (!subset->at || !subset->ghost || !subset->added)
        return false;
    for (int64_t k = 0; k < subset->nodes; k++) {
        const int64_t at = subset->at[k];
        subset->ghost[k] = level->kind[at] == MG_NODE_GHOST ? mg_level_ghost_number(level, at) : -1;
    }
    number_added(subset, level);
    return true;
}

void mg_subset_free(mg_subset *subset)
{
    mg_runs_free(&subset->runs);
    free(subset->at);
    free(subset->ghost);
    free(subset->added);
}

typedef struct {
    const mg_subset *subset;
    const mg_level *level;
} assembly;

/* Inserts an entry in order, if its node is in the subset. */
static void insert(const assembly *from, mg_row *row, int64_t at, double value)
{
    const int64_t column = mg_runs_number(&from->subset->runs, &from->level->grid, at);
    if (column < 0)
        return;
    int k = row->count++;
    for (; k > 0 && row->column[k - 1] > column; k--) {
        row->column[k] = row->column[k - 1];
        row->value[k] = row->value[k - 1];
    }
    row->column[k] = column;
    row->value[k] = value;
}

static void assemble_row(int64_t index, mg_row *row, void *context)
{
    const assembly *from = context;
    const mg_subset *subset = from->subset;
    const mg_level *level = from->level;
    if (index >= subset->nodes) {
        for (int32_t p = 0; p < level->pieces; p++)
            if (subset->added[p] == index)
                insert(from, row, mg_piece_core_at(level, &level->piece[p]), 1);
    } else if (subset->ghost[index] >= 0) {
        const int64_t *start = level->rows.start + subset->ghost[index];
        for (int64_t k = start[0]; k < start[1]; k++)
            insert(from, row, level->rows.column[k], level->rows.value[k]);
    } else {
        const int64_t at = subset->at[index];
        const double scale = mg_level_interior_scale(level);
        insert(from, row, at, scale * level->stencil.diagonal);
        for (int axis = 0; axis < level->grid.dim; axis++) {
            insert(from, row, at - level->grid.stride[axis], -scale);
            insert(from, row, at + level->grid.stride[axis], -scale);
        }
        const int64_t added =
            subset->size > subset->nodes ? subset->added[piece_of(level, at)] : -1;
        if (added >= 0)
            mg_row_push(row, added, scale);
    }
}

bool mg_subset_matrix(const mg_subset *subset, const mg_level *level, mg_sparse *matrix)
{
    assembly from = {subset, level};
    return mg_sparse_build(matrix, subset->size, 1, assemble_row, &from);
}

void mg_subset_residual(const mg_subset *subset, const mg_level *level, double residual[])
{
    const mg_stencil stencil = level->stencil;
    const double scale = mg_level_interior_scale(level);
    for (int64_t k = 0; k < subset->nodes; k++)
        residual[k] = subset->ghost[k] < 0
                          ? scale * mg_stencil_residual(&stencil, stencil.dim, subset->at[k])
                          : mg_ghost_residual(level, subset->ghost[k]);
    for (int64_t k = subset->nodes; k < subset->size; k++)
        residual[k] = 0;
}

void mg_subset_iterate(const mg_subset *subset, const mg_level *level, double iterate[])
{
    for (int64_t k = 0; k < subset->nodes; k++)
        iterate[k] = level->stencil.u[subset->at[k]];
    for (int32_t p = 0; p < level->pieces; p++)
        if (subset->added[p] >= 0)
            iterate[subset->added[p]] = level->piece[p].shift;
}

void mg_subset_correct(const mg_subset *subset, mg_level *level, const double change[])
{
    for (int64_t k = 0; k < subset->nodes; k++)
        level->stencil.u[subset->at[k]] += change[k];
    if (subset->size == subset->nodes)
        return;
    for (int32_t p = 0; p < level->pieces; p++)
        if (subset->added[p] >= 0)
            level->piece[p].pending += change[subset->added[p]];
    mg_level_apply_shifts(level);
}
