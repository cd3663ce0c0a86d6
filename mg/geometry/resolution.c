/* Features that the finest grid cannot show.
 *
 * A chord is a stretch of a grid line, under two cells long, between two crossings of the
 * boundary. Smooth boundaries graze grid lines, and corners cut short chords near their tips: both
 * are wedges, closed on one side and opening on the other, and both are harmless. Any other chord
 * belongs to a speck, a neck or a sliver, which the grid would lose or bridge. */
#include "mg/geometry/geometry.h"

#include "lfa/fail.h"
#include "lfa/scan.h"
#include "mg/geometry/ray.h"
#include <math.h>

/* In cells. */
static const double LONGEST_TIP = 16;
static const double LEAST_DEPTH = 2;
static const double SHORTEST_CHORD = 1e-6;
static const double RESOLVED_WIDTH = 4;

typedef enum { HARMLESS, SHARP, UNRESOLVED } verdict;

typedef struct {
    mg_ray ray;
    double sign; /* makes the feature's own side negative */
} probe;

typedef struct {
    double x[3];
    double width;
    bool inside;
} chord;

static double probe_value(double t, void *context)
{
    const probe *p = context;
    return p->sign * mg_ray_value(&p->ray, t);
}

/* Whether the feature meets the line through x + distance * along, within `reach` either way. */
static bool is_open(probe p, const double x[3], const double along[3], double distance,
                    double reach)
{
    for (int axis = 0; axis < 3; axis++)
        p.ray.origin[axis] = x[axis] + distance * p.ray.h * along[axis];
    return probe_value(0, &p) < 0 ||
           lfa_scan(probe_value, &p, -reach, reach, 9, 1e-6 * reach).value < 0;
}

static double crossing(const mg_ray *ray, double from, double to)
{
    const double a = mg_ray_value(ray, from);
    const double b = mg_ray_value(ray, to);
    return a < 0 ? mg_ray_root(ray, from, a, to, b) : mg_ray_root(ray, to, b, from, a);
}

/* Judges the chord around t, which ends within the probe's -1 to 1. */
static verdict judge(probe p, double t, chord *found)
{
    const double ends[2] = {crossing(&p.ray, t, -1), crossing(&p.ray, t, 1)};
    *found = (chord){.width = ends[1] - ends[0], .inside = p.sign > 0};
    if (!(found->width > SHORTEST_CHORD))
        return HARMLESS;
    mg_ray_point(&p.ray, (ends[0] + ends[1]) / 2, found->x);
    double normal[2][3];
    for (int end = 0; end < 2; end++) {
        double x[3];
        mg_ray_point(&p.ray, ends[end], x);
        if (!isnormal(mg_normal_at(p.ray.problem, x, p.ray.h * fmin(1e-4, found->width / 16),
                                   normal[end])))
            return HARMLESS; /* placing the ghosts will say what is wrong */
    }
    double to_tip[3];
    double across[3];
    for (int axis = 0; axis < 3; axis++) {
        to_tip[axis] = p.sign * (normal[1][axis] + normal[0][axis]) / 2;
        across[axis] = p.sign * (normal[1][axis] - normal[0][axis]) / 2;
    }
    const double sine = sqrt(mg_dot(to_tip, to_tip)); /* of half the wedge's angle */
    const double cosine = sqrt(mg_dot(across, across));
    const double tip = found->width * fabs(mg_dot(across, p.ray.direction)) / (2 * sine);
    if (!(tip <= LONGEST_TIP))
        return UNRESOLVED;
    for (int axis = 0; axis < 3; axis++) {
        to_tip[axis] /= sine;
        if (cosine > 0.1)
            p.ray.direction[axis] = across[axis] / cosine;
    }
    if (!is_open(p, found->x, to_tip, -LEAST_DEPTH, LEAST_DEPTH))
        return UNRESOLVED;
    if (sine > cosine)
        return HARMLESS;
    /* Beyond the tip a wedge is closed, where a neck opens again. */
    if (is_open(p, found->x, to_tip, 2 * tip + 0.5, found->width + 0.5))
        return UNRESOLVED;
    return tip > LEAST_DEPTH ? SHARP : HARMLESS;
}

/* Whether the level set along the axis comes closest to zero at this node, and close enough to
 * cross it twice before the next ones. */
static bool dips(const double *phi, int64_t stride)
{
    const double sign = *phi < 0 ? -1 : 1;
    const double before = sign * (phi[-stride] - *phi);
    const double after = sign * (phi[stride] - *phi);
    return before > 0 && after >= 0 && (sign * *phi <= before || sign * *phi <= after);
}

static probe probe_through(const mg_level *level, int64_t at, int axis, double sign)
{
    probe p = {{level->problem, level->grid.h, {0}, {0}}, sign};
    mg_grid_point_at(&level->grid, at, p.ray.origin);
    p.ray.direction[axis] = 1;
    return p;
}

/* A speck may miss every grid line: descend towards it along one axis after another. */
static verdict descend(const mg_level *level, probe p, chord *found)
{
    const int dim = level->grid.dim;
    for (int turn = 0; turn < 3 * dim; turn++) {
        for (int axis = 0; axis < 3; axis++)
            p.ray.direction[axis] = axis == turn % dim;
        const lfa_minimum least = lfa_scan(probe_value, &p, -1, 1, 5, 1e-6);
        if (least.value < 0)
            return probe_value(-1, &p) > 0 && probe_value(1, &p) > 0 ? judge(p, least.x, found)
                                                                     : HARMLESS;
        mg_ray_point(&p.ray, least.x, p.ray.origin);
    }
    return HARMLESS;
}

static verdict examine(const mg_level *level, const mg_survey *survey, int64_t at, chord *found)
{
    const mg_grid *grid = &level->grid;
    const double *phi = level->stencil.u + at;
    const bool inside = *phi < 0;
    verdict worst = HARMLESS;
    int dipping = 0;
    for (int axis = 0; axis < grid->dim && worst != UNRESOLVED; axis++) {
        const int64_t stride = grid->stride[axis];
        if ((phi[-stride] < *phi) != (phi[stride] < *phi) && phi[stride] != *phi)
            continue;
        if (!survey->sampled[at - stride] || !survey->sampled[at + stride])
            continue;
        chord here;
        verdict result = HARMLESS;
        if ((phi[-stride] < 0) != inside && (phi[stride] < 0) != inside) {
            result = judge(probe_through(level, at, axis, inside ? 1 : -1), 0, &here);
        } else if (dips(phi, stride)) {
            dipping++;
            probe p = probe_through(level, at, axis, inside ? -1 : 1);
            const lfa_minimum least = lfa_scan(probe_value, &p, -1, 1, 5, 1e-6);
            if (least.value < 0)
                result = judge(p, least.x, &here);
            else if (dipping == grid->dim)
                result = descend(level, p, &here);
        }
        if (result > worst) {
            worst = result;
            *found = here;
        }
    }
    return worst;
}

static verdict examine_run(const mg_level *level, const mg_survey *survey, int64_t r, chord *found)
{
    const mg_run *run = &survey->runs.run[r];
    verdict worst = HARMLESS;
    for (int64_t at = run->at; at < run->at + run->length && worst != UNRESOLVED; at++) {
        chord here;
        const verdict result = examine(level, survey, at, &here);
        if (result > worst) {
            worst = result;
            *found = here;
        }
    }
    return worst;
}

blfa_status mg_refuse_feature(const mg_level *level, const char *feature, const double x[3],
                              double width, blfa_error *error)
{
    return BLFA_FAIL(error, BLFA_UNRESOLVED,
                     "the grid cannot resolve %s near %s, about %.2g across where a cell is %.2g: "
                     "try N = %.0f or more",
                     feature, mg_place_of(level->grid.dim, x).text, width * level->grid.h,
                     level->grid.h, ceil((double)level->problem->cells * RESOLVED_WIDTH / width));
}

blfa_status mg_check_resolution(mg_level *level, const mg_survey *survey, blfa_error *error)
{
    /* The first run of each verdict, so that the message does not depend on the threads. */
    int64_t sharp = INT64_MAX;
    int64_t unresolved = INT64_MAX;
#pragma omp parallel for num_threads(level->grid.threads) reduction(min : sharp, unresolved)
    for (int64_t r = 0; r < survey->runs.count; r++) {
        chord ignored;
        const verdict result = r < unresolved ? examine_run(level, survey, r, &ignored) : HARMLESS;
        if (result == UNRESOLVED)
            unresolved = r;
        if (result == SHARP && r < sharp)
            sharp = r;
    }
    if (sharp == INT64_MAX && unresolved == INT64_MAX)
        return BLFA_OK;
    chord found = {0};
    if (examine_run(level, survey, unresolved < INT64_MAX ? unresolved : sharp, &found) ==
        UNRESOLVED)
        return mg_refuse_feature(
            level, found.inside ? "a thin or small part of the domain" : "a gap or hole", found.x,
            found.width, error);
    level->has_sharp_place = true;
    for (int axis = 0; axis < 3; axis++)
        level->sharp_place[axis] = found.x[axis];
    return BLFA_OK;
}
