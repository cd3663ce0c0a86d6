/* Pieces that cross ranks. Each is named by its first node: a rank names its own parts, and the
 * least name spreads through the overlaps, a block further at each exchange. */
#include "mg/team/team.h"

#include "mg/grid/memory.h"
#include <stdlib.h>

/* From 1, since 0 is what other nodes hold. */
static double name_of(const mg_level *level, const mg_run *run)
{
    int64_t node[3];
    mg_grid_node(&level->grid, run->at, node);
    return (double)mg_grid_number(&level->grid, node) + 1;
}

/* Returns whether a name changed. Without names, it clears the marks. */
static bool spread(mg_level *level, double name[])
{
    const mg_run *end = level->internal.run + level->internal.count;
    double *marks = level->stencil.f;
    for (const mg_run *run = level->internal.run; run < end; run++)
        marks[run->at] = name ? name[run->piece] : 0;
    mg_exchange(level, marks);
    bool changed = false;
    for (const mg_run *run = level->internal.run; name && run < end; run++) {
        if (marks[run->at] > 0 && marks[run->at] < name[run->piece]) {
            name[run->piece] = marks[run->at];
            changed = true;
        }
    }
    return changed;
}

static int compare(const void *a, const void *b)
{
    return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

/* The names of all pieces, ascending: each comes from the rank that owns its first node. */
static double *list_names(const mg_level *level, const double name[], int64_t *count)
{
    const mg_run *end = level->internal.run + level->internal.count;
    double *own = mg_allocate(level->pieces, sizeof *own);
    *count = 0;
    for (const mg_run *run = level->internal.run; own && run < end; run++)
        if (mg_level_owns(level, run->at) && name_of(level, run) == name[run->piece])
            own[(*count)++] = name[run->piece];
    double *all = mg_gather(level->team, own, count);
    if (all)
        qsort(all, (size_t)*count, sizeof *all, compare);
    return all;
}

bool mg_join_pieces(mg_level *level)
{
    mg_runs *runs = &level->internal;
    double *name = mg_allocate(level->pieces, sizeof *name);
    if (mg_on_any_rank(level->team, !name) || !name) {
        free(name);
        return false;
    }
    for (int64_t r = runs->count - 1; r >= 0; r--)
        name[runs->run[r].piece] = name_of(level, &runs->run[r]);
    while (mg_on_any_rank(level->team, spread(level, name)))
        continue;
    (void)spread(level, NULL);

    int64_t count;
    double *all = list_names(level, name, &count);
    for (mg_run *run = runs->run; all && run < runs->run + runs->count; run++) {
        const double *found = bsearch(&name[run->piece], all, (size_t)count, sizeof *all, compare);
        run->piece = found ? (int32_t)(found - all) : 0;
    }
    level->pieces = (int32_t)count;
    const bool fits = all != NULL;
    free(name);
    free(all);
    return fits;
}

void mg_reduce_pieces(mg_team *team, mg_level *level, mg_reduction how)
{
    enum { BATCH = 256 };
    for (int32_t first = 0; team && first < level->pieces; first += BATCH) {
        mg_piece *piece = level->piece + first;
        const int64_t count = mg_smaller(level->pieces - first, BATCH);
        double values[2 * BATCH];
        for (int64_t p = 0; p < count; p++) {
            values[p] = piece[p].sum;
            values[count + p] = piece[p].weight;
        }
        mg_reduce_all(team, how, values, 2 * count);
        for (int64_t p = 0; p < count; p++) {
            piece[p].sum = values[p];
            piece[p].weight = values[count + p];
        }
    }
}
