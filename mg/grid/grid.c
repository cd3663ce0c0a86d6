#include "mg/grid/grid.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

/* A node almost on the boundary gives its ghosts theta near 1 and nearly equal rows. The fast
 * preset makes it a ghost itself; the study only absorbs rounding. */
static const double FAST_SNAP = 0.25;
static const double ROUNDING = 1e-10;

mg_grid mg_grid_make(const mg_problem *problem, const mg_method *method, int depth)
{
    mg_grid grid = {.dim = problem->dim,
                    .h = ldexp(mg_problem_spacing(problem), depth),
                    .snap = mg_method_is_fast(method) ? FAST_SNAP : ROUNDING,
                    .threads = method->threads};
    for (int axis = 0; axis < grid.dim; axis++) {
        grid.lower[axis] = problem->lower[axis];
        grid.upper[axis] = problem->upper[axis];
        const double cells = (grid.upper[axis] - grid.lower[axis]) / grid.h;
        grid.aligned[axis] = fabs(cells - round(cells)) <= ROUNDING * cells;
        grid.last[axis] = (int64_t)(grid.aligned[axis] ? round(cells) : ceil(cells - grid.snap));
    }
    return grid;
}

void mg_grid_frame(mg_grid *grid, const mg_range *inside)
{
    grid->count = 1;
    for (int axis = 0; axis < 3; axis++) {
        const int64_t margin = axis < grid->dim ? 2 : 0;
        grid->low[axis] = inside->low[axis] - margin;
        grid->size[axis] = inside->high[axis] + margin + 1 - grid->low[axis];
        if (axis == 0)
            grid->size[axis] += MG_PADDING;
        grid->stride[axis] = grid->count;
        grid->count *= grid->size[axis];
    }
    grid->lines = grid->size[1] * grid->size[2];
    grid->slabs = grid->size[grid->dim == 3 ? 2 : 1];
    if (grid->count < MG_THREADED_NODES || grid->dim == 1)
        grid->threads = 1;
}

mg_place mg_place_of(int dim, const double x[3])
{
    mg_place place;
    if (dim == 1)
        snprintf(place.text, sizeof place.text, "x = %.6g", x[0]);
    else if (dim == 2)
        snprintf(place.text, sizeof place.text, "(%.6g, %.6g)", x[0], x[1]);
    else
        snprintf(place.text, sizeof place.text, "(%.6g, %.6g, %.6g)", x[0], x[1], x[2]);
    return place;
}
