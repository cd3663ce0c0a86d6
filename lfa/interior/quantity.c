#include "lfa/interior/quantity.h"

#include "lfa/fail.h"

#include <string.h>

static double cycle_factor(const double base[LFA_AXES], void *context)
{
    lfa_hierarchy *hierarchy = ((lfa_quantity *)context)->hierarchy;
    lfa_dense *symbol = lfa_cycle_symbol(hierarchy, base);
    return symbol ? lfa_dense_radius(symbol, hierarchy->workspace) : (double)NAN;
}

static double column_norm(const lfa_dense *matrix, size_t column)
{
    double sum = 0;
    for (size_t row = 0; row < matrix->rows; row++) {
        const double complex entry = lfa_dense_row(matrix, row)[column];
        sum += creal(entry) * creal(entry) + cimag(entry) * cimag(entry);
    }
    return isnan(sum) ? HUGE_VAL : sqrt(sum);
}

/* Notes the harmonic with the longest column, and returns that length. */
static double find_slowest(lfa_quantity *q, const lfa_dense *symbol)
{
    double longest = -1;
    for (size_t column = 0; column < symbol->columns; column++) {
        const double norm = column_norm(symbol, column);
        if (norm > longest) {
            longest = norm;
            q->slowest = column;
        }
    }
    return longest;
}

static double amplification(const double base[LFA_AXES], void *context)
{
    lfa_quantity *q = context;
    const lfa_dense *symbol = lfa_sweep_symbol(q->hierarchy, base);
    if (!symbol)
        return (double)NAN;
    return q->mode == LFA_EVERY_MODE ? find_slowest(q, symbol) : column_norm(symbol, q->mode);
}

/* With Q the projection on the high harmonics, Q S and Q S Q have the same radius. */
static double smoothing_factor(const double base[LFA_AXES], void *context)
{
    lfa_quantity *q = context;
    lfa_hierarchy *hierarchy = q->hierarchy;
    lfa_dense *symbol = lfa_sweep_symbol(hierarchy, base);
    if (!symbol)
        return (double)NAN;
    for (size_t m = 0; m < symbol->rows; m++)
        if (lfa_harmonic_is_low(&hierarchy->grids[0].harmonics, m, hierarchy->cycle.coarsening))
            for (size_t other = 0; other < symbol->rows; other++)
                lfa_dense_row(symbol, m)[other] = lfa_dense_row(symbol, other)[m] = 0;
    find_slowest(q, symbol);
    return lfa_dense_radius(symbol, hierarchy->workspace);
}

/* Whether reflecting any one axis leaves the whole cycle as it is. */
static bool is_mirrored(const lfa_interior *cycle)
{
    if (cycle->smoother == LFA_INTERIOR_GAUSS_SEIDEL || cycle->smoother == LFA_INTERIOR_LINE ||
        cycle->block > 1)
        return false;
    const lfa_stencil *stencil = cycle->stencil;
    for (size_t i = 0; i < stencil->count; i++)
        for (int axis = 0; axis < stencil->dim; axis++) {
            lfa_stencil_term image = stencil->terms[i];
            image.offset[axis] = -image.offset[axis];
            if (lfa_stencil_weight(stencil, image.offset) != image.weight)
                return false;
        }
    return true;
}

blfa_status lfa_quantity_init(lfa_quantity *q, const lfa_interior *cycle,
                              lfa_interior_quantity kind, blfa_error *error)
{
    if (kind != LFA_CYCLE_FACTOR && kind != LFA_SMOOTHING_FACTOR && kind != LFA_AMPLIFICATION)
        return BLFA_FAIL(error, BLFA_INVALID, "unknown quantity %d", (int)kind);
    const blfa_status status = lfa_interior_check(cycle, error);
    if (status != BLFA_OK)
        return status;

    const int levels = kind == LFA_CYCLE_FACTOR ? cycle->levels : 2;
    *q = (lfa_quantity){.kind = kind, .mode = LFA_EVERY_MODE};
    q->landscape = (lfa_landscape){.dim = cycle->stencil->dim,
                                   .period = lfa_cycle_period(cycle, levels),
                                   .mirrored = is_mirrored(cycle),
                                   .height = kind == LFA_CYCLE_FACTOR       ? cycle_factor
                                             : kind == LFA_SMOOTHING_FACTOR ? smoothing_factor
                                                                            : amplification,
                                   .context = q};
    return lfa_hierarchy_create(cycle, levels, &q->hierarchy, error);
}

blfa_status lfa_require_height(double height, blfa_error *error)
{
    if (isnan(height))
        return BLFA_FAIL(error, BLFA_SINGULAR,
                         "the smoother or the coarsest operator is singular over a whole region "
                         "of frequencies");
    return BLFA_OK;
}

static double coarsest_inverse(const double base[LFA_AXES], void *context)
{
    return lfa_coarsest_inverse(context, base);
}

/* An indefinite operator's pole can be far thinner than any scan, so it is sought where the
 * coarsest symbol is least. If that vanishes at zero frequency, the search has been there. */
static bool look_for_pole(lfa_quantity *q, lfa_peak *peak, double base[LFA_AXES])
{
    lfa_hierarchy *hierarchy = q->hierarchy;
    if (q->kind != LFA_CYCLE_FACTOR || hierarchy->grids[hierarchy->levels - 1].stencil->sum == 0)
        return true;
    lfa_landscape inverse = q->landscape;
    inverse.height = coarsest_inverse;
    inverse.context = hierarchy;
    lfa_peak least;
    double place[LFA_AXES];
    if (!lfa_search(&inverse, &least, place))
        return false;
    least.value = lfa_height(&q->landscape, place);
    if (least.value > peak->value) {
        *peak = least;
        memcpy(base, place, sizeof place);
    }
    return true;
}

blfa_status lfa_quantity_supremum(lfa_quantity *q, lfa_peak *peak, double base[LFA_AXES],
                                  blfa_error *error)
{
    if (!lfa_search(&q->landscape, peak, base) || !look_for_pole(q, peak, base))
        return BLFA_OUT_OF_MEMORY(error);
    return lfa_require_height(peak->value, error);
}
