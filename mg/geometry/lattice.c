#include "mg/geometry/lattice.h"

#include "mg/grid/memory.h"
#include <math.h>
#include <omp.h>
#include <stdlib.h>
#include <string.h>

/* Values are kept for three slabs at a time: planes in 3D, else lines. */
enum { KEPT_SLABS = 3 };

static void evaluate_slab(const mg_lattice *points, const mg_level *level, int64_t first_line,
                          int64_t lines, double phi[])
{
    const mg_grid *grid = &level->grid;
    for (int64_t line = first_line; line < first_line + lines; line++) {
        double x[3] = {0, mg_grid_clamped(grid, 1, 2 * (points->low[1] + line % points->size[1])),
                       mg_grid_clamped(grid, 2, 2 * (points->low[2] + line / points->size[1]))};
        for (int64_t i = 0; i < points->size[0]; i++) {
            x[0] = mg_grid_clamped(grid, 0, 2 * (points->low[0] + i));
            *phi++ = mg_problem_level_set(level->problem, x);
        }
    }
}

static inline double reach(const double *phi, int64_t down, int64_t up)
{
    const double below = fabs(phi[down] - *phi);
    const double above = fabs(phi[up] - *phi);
    return below > above ? below : above;
}

static inline uint8_t flags_of(const double *phi, int64_t left, int64_t right, const int64_t to[4])
{
    const double within =
        reach(phi, left, right) + reach(phi, to[0], to[1]) + reach(phi, to[2], to[3]);
    return (uint8_t)((*phi < 0 ? MG_NEGATIVE : 0) | (fabs(*phi) > within ? 0 : MG_NEAR));
}

/* `to` leads to the four neighbouring lines, or stays put at the lattice's edge. */
static void flag_line(const double *restrict phi, int64_t n, const int64_t to[4],
                      uint8_t *restrict flags)
{
    for (int64_t i = 1; i < n - 1; i++)
        flags[i] = flags_of(phi + i, -1, 1, to);
    flags[0] = flags_of(phi, 0, n > 1, to);
    flags[n - 1] = flags_of(phi + n - 1, -(n > 1), 0, to);
}

static bool flag_share(const mg_lattice *points, const mg_level *level)
{
    const int64_t n = points->size[0];
    const int64_t lines = level->grid.dim == 3 ? points->size[1] : 1;
    const int64_t slabs = points->size[1] * points->size[2] / lines;
    const int64_t first = slabs * omp_get_thread_num() / omp_get_num_threads();
    const int64_t end = slabs * (omp_get_thread_num() + 1) / omp_get_num_threads();
    double *phi = mg_allocate(KEPT_SLABS * lines * n, sizeof *phi);
    if (!phi)
        return false;
    for (int64_t next = mg_larger(first - 1, 0); next <= end; next++) {
        if (next < slabs)
            evaluate_slab(points, level, next * lines, lines, phi + next % KEPT_SLABS * lines * n);
        const int64_t slab = next - 1;
        for (int64_t j = 0; slab >= first && j < lines; j++) {
            const int64_t here = slab % KEPT_SLABS;
            const int64_t to[4] = {j > 0 ? -n : 0, j + 1 < lines ? n : 0,
                                   (mg_larger(slab - 1, 0) % KEPT_SLABS - here) * lines * n,
                                   (mg_smaller(next, slabs - 1) % KEPT_SLABS - here) * lines * n};
            flag_line(phi + (here * lines + j) * n, n, to, points->flags + (slab * lines + j) * n);
        }
    }
    free(phi);
    return true;
}

bool mg_lattice_flag(mg_lattice *points, const mg_level *level, const mg_range *region,
                     bool everywhere)
{
    int64_t count = 1;
    for (int axis = 0; axis < 3; axis++) {
        points->low[axis] = region->low[axis] / 2;
        points->size[axis] = (region->high[axis] + 1) / 2 - points->low[axis] + 1;
        count *= points->size[axis];
    }
    points->flags = mg_allocate_with(level->grid.threads, count, 1);
    if (!points->flags)
        return false;
    if (everywhere) {
        memset(points->flags, MG_NEAR, (size_t)count);
        return true;
    }
    bool fits = true;
#pragma omp parallel num_threads(count > MG_THREADED_NODES / 4 ? level->grid.threads : 1) reduction(&& : fits)
    fits = flag_share(points, level);
    return fits;
}

mg_range mg_lattice_extent(const mg_lattice *points)
{
    mg_range range = {{INT32_MAX, INT32_MAX, INT32_MAX}, {0, 0, 0}};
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
            range.low[axis] =
                mg_smaller(range.low[axis], 2 * (points->low[axis] + first[axis]) - 1);
            range.high[axis] =
                mg_larger(range.high[axis], 2 * (points->low[axis] + last[axis]) + 1);
        }
    }

    return range;
}
