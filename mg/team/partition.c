/* Which rank owns which lines. A rank owns a coarse node if it owns the fine one at that place. */
#include "mg/team/team.h"

#include "mg/geometry/lattice.h"
#include "mg/grid/memory.h"
#include <math.h>
#include <stdlib.h>

/* A coarse window with fewer nodes costs less whole than its exchanges would. */
enum { FEWEST_SPLIT_NODES = 10000 };

/* An owned ghost's stencil, and the nodes that it is extrapolated from, must lie among nodes of
 * known kind. Those end three layers before the window does: the edge is not sampled, the next
 * layer is held, and the third lacks the ghosts that the held nodes would have. */
int64_t mg_overlap(const mg_level *level)
{
    const int points = level->method->points;
    _Static_assert(LFA_MAX_ALONG <= LFA_MIN_POINTS - 1 + 3, "a wall's row reaches no further");
    return 3 + points - 1 + (points > 3 ? points : 3);
}

static int64_t cut_at(const mg_team *team, int axis, int part, int depth)
{
    if (part == 0 || part == team->parts[axis])
        return part ? MG_EVERY_NODE.high[axis] + 1 : MG_EVERY_NODE.low[axis];
    return (team->cut[axis][part] + (INT64_C(1) << depth) - 1) >> depth;
}

mg_range mg_block_of(const mg_team *team, int rank, int depth)
{
    const int part[3] = {0, rank % team->parts[1], rank / team->parts[1]};
    mg_range block;
    for (int axis = 0; axis < 3; axis++) {
        block.low[axis] = cut_at(team, axis, part[axis], depth);
        block.high[axis] = cut_at(team, axis, part[axis] + 1, depth) - 1;
    }
    return block;
}

/* The factors of the team's size that give the squarest blocks, none narrower than `least`. */
static void choose_parts(mg_team *team, const mg_grid *grid, int64_t least)
{
    double best = HUGE_VAL;
    for (int y = 1; y <= team->size; y++) {
        const int z = team->size / y;
        if (y * z != team->size || (y > 1 && grid->size[1] < y * least) ||
            (z > 1 && grid->size[2] < z * least))
            continue;
        const double girth = (double)grid->size[1] / y + (double)grid->size[2] / z;
        if (girth < best) {
            best = girth;
            team->parts[1] = y;
            team->parts[2] = z;
        }
    }
    if (isinf(best))
        team->split_levels = 0;
}

/* weight[i] is how much of the domain lies in the layer of lattice nodes number i. */
static void place_cuts(mg_team *team, const mg_grid *grid, int axis, const double weight[],
                       int64_t least)
{
    const int parts = team->parts[axis];
    const int64_t layers = grid->last[axis] / 2 + 2;
    double total = 0;
    for (int64_t i = 0; i < layers; i++)
        total += weight[i];
    int64_t *cut = team->cut[axis];
    cut[0] = grid->low[axis];
    double passed = 0;
    int64_t layer = 0;
    for (int part = 1; part < parts; part++) {
        while (layer < layers && passed + weight[layer] / 2 < total * part / parts)
            passed += weight[layer++];
        const int64_t latest = grid->low[axis] + grid->size[axis] - (parts - part) * least;
        cut[part] = mg_smaller(mg_larger(2 * layer, cut[part - 1] + least), latest);
    }
}

static void weigh(const mg_lattice *points, int axis, int64_t first, int64_t end, double *weight[3])
{
    for (int64_t line = 0; line < points->size[1] * points->size[2]; line++) {
        const int64_t index[3] = {0, points->low[1] + line % points->size[1],
                                  points->low[2] + line / points->size[1]};
        const uint8_t *flags = points->flags + line * points->size[0];
        int64_t count = 0;
        for (int64_t i = 0; i < points->size[0]; i++)
            count += flags[i] != 0;
        for (int k = 1; k < 3 && 2 * index[axis] >= first && 2 * index[axis] < end; k++)
            weight[k][index[k]] += (double)count;
    }
}

/* The shares overlap, so that every lattice node is judged with both its neighbours somewhere. */
static bool look_at_share(mg_level *level, const mg_range *region, mg_range *range,
                          double *weight[3])
{
    mg_team *team = level->method->team;
    const int axis = level->grid.dim - 1;
    const int64_t first = (region->high[axis] + 1) * team->rank / team->size;
    const int64_t end = (region->high[axis] + 1) * (team->rank + 1) / team->size;
    mg_range share = *region;
    share.low[axis] = mg_larger(first - 2, 0);
    share.high[axis] = mg_smaller(end + 1, region->high[axis]);
    mg_lattice points;
    const bool fits =
        mg_lattice_flag_safely(&points, level, &share, team) && weight[1] && weight[2];
    if (fits) {
        *range = mg_lattice_extent(&points);
        weigh(&points, axis, first, end, weight);
    }
    free(points.flags);
    return fits;
}

bool mg_plan_blocks(mg_level *level, const mg_range *region, mg_range *range)
{
    mg_team *team = level->method->team;
    mg_grid whole = level->grid;
    double *weight[3] = {NULL, mg_allocate(whole.last[1] / 2 + 2, sizeof(double)),
                         mg_allocate(whole.last[2] / 2 + 2, sizeof(double))};
    bool fits = look_at_share(level, region, range, weight);
    fits = !mg_on_any_rank(team, !fits) && fits;
    if (fits) {
        *range = mg_range_within(mg_enclose(team, *range), region);
        mg_grid_frame(&whole, range);
        choose_parts(team, &whole, mg_overlap(level));
    }
    for (int axis = 1; fits && axis < 3; axis++) {
        mg_reduce_all(team, MG_SUM, weight[axis], whole.last[axis] / 2 + 2);
        place_cuts(team, &whole, axis, weight[axis], mg_overlap(level));
    }
    free(weight[1]);
    free(weight[2]);
    return fits;
}

/* An overlap must come from the next block alone. */
static bool has_wide_blocks(const mg_team *team, const mg_level *level)
{
    const mg_range *all = &level->extent;
    for (int axis = 1; axis < 3; axis++) {
        for (int part = 0; team->parts[axis] > 1 && part < team->parts[axis]; part++) {
            const int64_t first = mg_larger(cut_at(team, axis, part, level->depth), all->low[axis]);
            const int64_t end =
                mg_smaller(cut_at(team, axis, part + 1, level->depth), all->high[axis] + 1);
            if (end - first < mg_overlap(level))
                return false;
        }
    }
    return true;
}

blfa_status mg_split_level(mg_level *level, const mg_level *finer, blfa_error *error)
{
    mg_team *team = level->method->team;
    mg_grid *grid = &level->grid;
    level->extent = mg_grid_window(grid);
    if (!team || level->depth >= team->split_levels || !has_wide_blocks(team, level) ||
        (finer && (!finer->team || grid->count < FEWEST_SPLIT_NODES)))
        return BLFA_OK;
    level->team = team;
    grid->own = mg_block_of(team, team->rank, level->depth);
    const mg_range window =
        mg_range_within(mg_range_widened(grid->own, mg_overlap(level)), &level->extent);
    mg_grid_set_window(grid, &window);
    return mg_agree(team, team->calls->connect(team, level, error), error);
}
