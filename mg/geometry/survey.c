/* The level set is evaluated on the lattice of every second node. A lattice node is `near` if its
 * value is no larger than its differences to its neighbours, so that a zero may be within reach.
 * The nodes around near ones are evaluated too; the others take the lattice's sign. So a feature
 * that covers one cell is always found, and a smaller one if the level set slopes towards it. */
#include "mg/geometry/survey.h"

#include "lfa/fail.h"
#include "mg/grid/memory.h"
#include <math.h>
#include <stdlib.h>
#include <string.h>

/* A finest grid up to this size is evaluated at every node. */
static const double SMALL_GRID = 150000;

enum { NEGATIVE = 1, NEAR = 2 };

typedef struct {
    int64_t low[3], size[3];
    uint8_t *flags;
} lattice;

static int64_t smaller(int64_t a, int64_t b)
{
    return a < b ? a : b;
}

static int64_t larger(int64_t a, int64_t b)
{
    return a > b ? a : b;
}

static void evaluate_lattice(const lattice *points, const mg_level *level, double phi[])
{
    const mg_grid *grid = &level->grid;
#pragma omp parallel for num_threads(grid->threads)
    for (int64_t line = 0; line < points->size[1] * points->size[2]; line++) {
        double x[3] = {0, mg_grid_clamped(grid, 1, 2 * (points->low[1] + line % points->size[1])),
                       mg_grid_clamped(grid, 2, 2 * (points->low[2] + line / points->size[1]))};
        for (int64_t i = 0; i < points->size[0]; i++) {
            x[0] = mg_grid_clamped(grid, 0, 2 * (points->low[0] + i));
            phi[line * points->size[0] + i] = mg_problem_level_set(level->problem, x);
        }
    }
}

static inline double reach(const double *phi, int64_t down, int64_t up)
{
    const double below = fabs(phi[-down] - *phi);
    const double above = fabs(phi[up] - *phi);
    return below > above ? below : above;
}

static inline uint8_t flags_of(double phi, double within)
{
    return (uint8_t)((phi < 0 ? NEGATIVE : 0) | (fabs(phi) > within ? 0 : NEAR));
}

static void flag_line(const lattice *points, const double all_phi[], int64_t line)
{
    const int64_t n = points->size[0];
    const int64_t plane = n * points->size[1];
    const int64_t j = line % points->size[1];
    const int64_t k = line / points->size[1];
    const int64_t south = j > 0 ? n : 0;
    const int64_t north = j + 1 < points->size[1] ? n : 0;
    const int64_t below = k > 0 ? plane : 0;
    const int64_t above = k + 1 < points->size[2] ? plane : 0;
    const double *restrict phi = all_phi + line * n;
    uint8_t *restrict flags = points->flags + line * n;
    for (int64_t i = 1; i < n - 1; i++)
        flags[i] = flags_of(phi[i], reach(phi + i, 1, 1) + reach(phi + i, south, north) +
                                        reach(phi + i, below, above));
    for (int64_t i = 0; i < n; i += larger(n - 1, 1))
        flags[i] =
            flags_of(phi[i], reach(phi + i, i > 0, i < n - 1) + reach(phi + i, south, north) +
                                 reach(phi + i, below, above));
}

static bool flag_lattice(lattice *points, const mg_level *level, const mg_range *region,
                         bool everywhere)
{
    int64_t count = 1;
    for (int axis = 0; axis < 3; axis++) {
        points->low[axis] = region->low[axis] / 2;
        points->size[axis] = (region->high[axis] + 1) / 2 - points->low[axis] + 1;
        count *= points->size[axis];
    }
    points->flags = mg_allocate(count, 1);
    if (points->flags && everywhere) {
        memset(points->flags, NEAR, (size_t)count);
        return true;
    }
    double *phi = mg_allocate(count, sizeof *phi);
    const bool fits = phi && points->flags;
    if (fits) {
        evaluate_lattice(points, level, phi);
#pragma omp parallel for num_threads(level->grid.threads)
        for (int64_t line = 0; line < points->size[1] * points->size[2]; line++)
            flag_line(points, phi, line);
    }
    free(phi);
    return fits;
}

/* The part of the region around the flagged nodes; one node if there are none. */
static mg_range flagged_range(const lattice *points, const mg_range *region)
{
    mg_range range = {{INT64_MAX, INT64_MAX, INT64_MAX}, {0, 0, 0}};
    const int64_t n = points->size[0];
    for (int64_t line = 0; line < points->size[1] * points->size[2]; line++) {
        const uint8_t *flags = points->flags + line * n;
        if (!flags[0] && !memcmp(flags, flags + 1, (size_t)n - 1))
            continue;
        int64_t first[3] = {0, line % points->size[1], line / points->size[1]};
        int64_t last[3] = {n - 1, first[1], first[2]};
        while (!flags[first[0]])
            first[0]++;
        while (!flags[last[0]])
            last[0]--;
        for (int axis = 0; axis < 3; axis++) {
            range.low[axis] = smaller(range.low[axis], 2 * (points->low[axis] + first[axis]) - 1);
            range.high[axis] = larger(range.high[axis], 2 * (points->low[axis] + last[axis]) + 1);
        }
    }
    for (int axis = 0; axis < 3; axis++) {
        range.high[axis] = smaller(range.high[axis], region->high[axis]);
        range.low[axis] = smaller(larger(range.low[axis], region->low[axis]), range.high[axis]);
    }
    return range;
}

/* Spreads the lattice's flags over a line, which lies on or between up to four lattice lines. */
static void spread_line(const lattice *points, const mg_range *range, const int64_t node[3],
                        uint8_t *restrict kind, uint8_t *restrict sampled)
{
    const int64_t n = points->size[0];
    const uint8_t *a = points->flags + n * (node[1] / 2 - points->low[1] +
                                            points->size[1] * (node[2] / 2 - points->low[2]));
    const uint8_t *b = a + (node[1] & 1) * n;
    const uint8_t *c = a + (node[2] & 1) * n * points->size[1];
    const uint8_t *d = b + (c - a);
    const int64_t first = range->low[0] / 2 - points->low[0];
    const int64_t last = (range->high[0] + 1) / 2 - points->low[0];
    const int64_t shift = 2 * points->low[0] - node[0];
    for (int64_t i = first; i <= last; i++) {
        kind[2 * i + shift] = kind[2 * i + shift + 1] = a[i] & NEGATIVE;
        sampled[2 * i + shift] = sampled[2 * i + shift + 1] = (a[i] | b[i] | c[i] | d[i]) >> 1;
    }
    for (int64_t i = first; i < last; i++)
        sampled[2 * i + shift + 1] |= sampled[2 * i + shift + 2];
    for (int64_t x = 2 * first + shift; x < range->low[0] - node[0]; x++)
        kind[x] = sampled[x] = 0;
    for (int64_t x = 2 * last + shift + 1; x > range->high[0] - node[0]; x--)
        kind[x] = sampled[x] = 0;
}

static bool sample_near(mg_survey *survey, mg_level *level, const lattice *points,
                        const mg_range *range)
{
    const mg_grid *grid = &level->grid;
#pragma omp parallel for num_threads(grid->threads)
    for (int64_t line = 0; line < grid->lines; line++) {
        const int64_t at = line * grid->size[0];
        int64_t node[3];
        mg_grid_node(grid, at, node);
        if (node[1] >= range->low[1] && node[1] <= range->high[1] && node[2] >= range->low[2] &&
            node[2] <= range->high[2])
            spread_line(points, range, node, level->kind + at, survey->sampled + at);
    }
    if (!mg_runs_find(&survey->runs, grid, survey->sampled, 1))
        return false;
#pragma omp parallel for num_threads(grid->threads)
    for (int64_t r = 0; r < survey->runs.count; r++) {
        const mg_run *run = &survey->runs.run[r];
        int64_t node[3];
        mg_grid_node(grid, run->at, node);
        double x[3] = {0, mg_grid_clamped(grid, 1, node[1]), mg_grid_clamped(grid, 2, node[2])};
        for (int32_t i = 0; i < run->length; i++) {
            x[0] = mg_grid_clamped(grid, 0, node[0] + i);
            const double phi = mg_problem_level_set(level->problem, x);
            level->stencil.u[run->at + i] = phi;
            level->kind[run->at + i] = phi < 0 ? MG_NODE_INTERNAL : MG_NODE_INACTIVE;
        }
    }
    return true;
}

/* The box's nodes; below the finest level, those that cover the finer window. */
static mg_range region_of(const mg_grid *grid, const mg_level *finer)
{
    mg_range region = {.high = {grid->last[0], grid->last[1], grid->last[2]}};
    for (int axis = 0; finer && axis < grid->dim; axis++) {
        const int64_t padding = axis == 0 ? MG_PADDING : 0;
        const int64_t high = finer->grid.low[axis] + finer->grid.size[axis] - padding;
        region.low[axis] = larger(mg_half(finer->grid.low[axis]), 0);
        region.high[axis] = smaller(mg_half(high), grid->last[axis]);
    }
    return region;
}

blfa_status mg_survey_begin(mg_survey *survey, mg_level *level, const mg_level *finer,
                            blfa_error *error)
{
    *survey = (mg_survey){0};
    mg_grid *grid = &level->grid;
    const mg_range region = region_of(grid, finer);
    const double nodes =
        (double)grid->last[0] * (double)larger(grid->last[1], 1) * (double)larger(grid->last[2], 1);
    lattice points = {0};
    bool fits = flag_lattice(&points, level, &region, !finer && nodes <= SMALL_GRID);
    if (fits) {
        const mg_range range = finer ? region : flagged_range(&points, &region);
        mg_grid_frame(grid, &range);
        level->kind = mg_allocate(grid->count, 1);
        level->stencil.u = mg_allocate(grid->count, sizeof(double));
        level->stencil.f = mg_allocate(grid->count, sizeof(double));
        survey->sampled = mg_allocate(grid->count, 1);
        fits = level->kind && level->stencil.u && level->stencil.f && survey->sampled &&
               sample_near(survey, level, &points, &range);
    }
    free(points.flags);
    return fits ? BLFA_OK : BLFA_OUT_OF_MEMORY(error);
}

void mg_survey_end(mg_survey *survey, mg_level *level)
{
#pragma omp parallel for num_threads(level->grid.threads)
    for (int64_t r = 0; r < survey->runs.count; r++)
        memset(level->stencil.u + survey->runs.run[r].at, 0,
               (size_t)survey->runs.run[r].length * sizeof(double));
    mg_runs_free(&survey->runs);
    free(survey->sampled);
}

double mg_survey_value(const mg_survey *survey, const mg_level *level, int64_t at)
{
    if (survey->sampled[at])
        return level->stencil.u[at];
    int64_t node[3];
    mg_grid_node(&level->grid, at, node);
    double x[3];
    for (int axis = 0; axis < 3; axis++)
        x[axis] = mg_grid_clamped(&level->grid, axis, node[axis]);
    return mg_problem_level_set(level->problem, x);
}
