/* A two-grid cycle with 2 + 1 sweeps as dense real matrices, on a strip that is periodic along the
 * wall. It uses no Fourier analysis. Node (i, j, k), i = 1 to n, has the index
 * i - 1 + n (j + period k), and the ghosts have i = n. Rows are not scaled. */
#ifndef TESTS_LFA_STRIP_H
#define TESTS_LFA_STRIP_H

#include <blfa/lfa_predict.h>
#include <check.h>
#include <gsl/gsl_blas.h>
#include <lapacke.h>
#include <math.h>
#include <stdlib.h>

enum { STRIP_DEPTH = 16, STRIP_MAX_NODES = 256 };

typedef struct {
    const lfa_condition *condition;
    int dim, period;
    double theta, h, reaction;
    lfa_cycle_smoother smoother;
    double omega;
    bool ghosts_last;
    double dtau;
} strip;

typedef struct {
    int n, ny, nz;
} strip_grid;

static inline size_t strip_index(strip_grid g, int i, int j, int k)
{
    const int index = i - 1 + g.n * ((j + g.ny) % g.ny + g.ny * ((k + g.nz) % g.nz));
    return (size_t)index;
}

static inline size_t strip_size(strip_grid g)
{
    return (size_t)g.n * (size_t)g.ny * (size_t)g.nz;
}

static inline void strip_node(strip_grid g, size_t index, int node[3])
{
    node[0] = (int)index % g.n + 1;
    node[1] = (int)index / g.n % g.ny;
    node[2] = (int)index / g.n / g.ny;
}

/* Adds a weight at an offset from a node, in one row of a matrix. */
static inline void strip_add(gsl_matrix *matrix, size_t row, strip_grid g, const int node[3],
                             const int offset[3], double weight)
{
    const int i = node[0] + offset[0];
    if (i >= 1)
        *gsl_matrix_ptr(matrix, row, strip_index(g, i, node[1] + offset[1], node[2] + offset[2])) +=
            weight;
}

/* The operator; or with `lower` set, the neighbours that Gauss-Seidel has already updated. */
static inline gsl_matrix *strip_operator(const strip *s, strip_grid g, int spacing, bool lower)
{
    const double h = s->h * spacing;
    lfa_term terms[LFA_MAX_TERMS];
    size_t count = 0;
    lfa_condition_row(s->condition, s->dim, s->theta / spacing, h, terms, &count, NULL);
    gsl_matrix *a = gsl_matrix_calloc(strip_size(g), strip_size(g));
    for (size_t row = 0; row < a->size1; row++) {
        int node[3];
        strip_node(g, row, node);
        for (size_t t = 0; node[0] == g.n && t < count; t++)
            strip_add(a, row, g, node,
                      (const int[]){-terms[t].inward, terms[t].along[0], terms[t].along[1]},
                      terms[t].weight / pow(h, lfa_condition_order(s->condition)));
        if (node[0] == g.n)
            continue;
        gsl_matrix_set(a, row, row, lower ? 0 : 2 * s->dim / (h * h) + s->reaction);
        for (int side = 0; side < (lower ? 1 : 2) * s->dim; side++) {
            int offset[3] = {0};
            offset[side % s->dim] = side < s->dim ? -1 : 1;
            strip_add(a, row, g, node, offset, -1 / (h * h));
        }
    }
    return a;
}

/* The transpose of multilinear interpolation; or full weighting, with the ghosts kept apart. */
static inline gsl_matrix *strip_transfer(const strip *s, strip_grid fine, strip_grid coarse,
                                         bool restriction)
{
    gsl_matrix *t = gsl_matrix_calloc(strip_size(coarse), strip_size(fine));
    for (size_t row = 0; row < t->size1; row++) {
        int node[3];
        strip_node(coarse, row, node);
        const bool ghost = node[0] == coarse.n;
        for (int m = 0; m < 27; m++) {
            const int offset[3] = {m % 3 - 1, m / 3 % 3 - 1, m / 9 - 1};
            if ((s->dim == 2 && offset[2]) || (ghost && offset[0] > 0) ||
                (ghost && restriction && offset[0]))
                continue;
            const int halvings = abs(offset[0]) + abs(offset[1]) + abs(offset[2]) +
                                 (restriction ? s->dim - ghost : 0);
            strip_add(t, row, fine, (const int[]){2 * node[0], 2 * node[1], 2 * node[2]}, offset,
                      ldexp(1, -halvings));
        }
    }
    return t;
}

/* e -= spread^T inverse(p) gather a e. Frees p. */
static inline void strip_update(gsl_matrix *e, const gsl_matrix *a, const gsl_matrix *gather,
                                gsl_matrix *p, const gsl_matrix *spread)
{
    gsl_matrix *residual = gsl_matrix_alloc(e->size1, e->size2);
    gsl_matrix *part = gsl_matrix_alloc(p->size1, e->size2);
    lapack_int pivots[STRIP_MAX_NODES];
    gsl_blas_dgemm(CblasNoTrans, CblasNoTrans, 1, a, e, 0, residual);
    gsl_blas_dgemm(CblasNoTrans, CblasNoTrans, 1, gather, residual, 0, part);
    const lapack_int m = (lapack_int)p->size1;
    const lapack_int n = (lapack_int)e->size2;
    ck_assert_int_eq(LAPACKE_dgesv(LAPACK_ROW_MAJOR, m, n, p->data, m, pivots, part->data, n), 0);
    gsl_blas_dgemm(CblasTrans, CblasNoTrans, -1, spread, part, 1, e);
    gsl_matrix_free(residual);
    gsl_matrix_free(part);
    gsl_matrix_free(p);
}

typedef enum { STRIP_EVEN, STRIP_ODD, STRIP_INTERNAL, STRIP_GHOSTS } strip_part;

static inline void strip_relax(const strip *s, strip_grid g, const gsl_matrix *a, strip_part part,
                               gsl_matrix *e)
{
    const bool exact = part == STRIP_INTERNAL && s->smoother == LFA_CYCLE_EXACT;
    const bool ordered = part == STRIP_INTERNAL && s->smoother == LFA_CYCLE_GAUSS_SEIDEL;
    gsl_matrix *p = strip_operator(s, g, 1, !exact);
    gsl_matrix *mask = gsl_matrix_calloc(a->size1, a->size2);
    for (size_t row = 0; row < a->size1; row++) {
        int node[3];
        strip_node(g, row, node);
        const bool ghost = node[0] == g.n;
        const strip_part colour = (node[0] + node[1] + node[2]) % 2 ? STRIP_ODD : STRIP_EVEN;
        gsl_matrix_set(mask, row, row,
                       ghost ? part == STRIP_GHOSTS : part == STRIP_INTERNAL || part == colour);
        gsl_vector_view entries = gsl_matrix_row(p, row);
        if (ghost || !(exact || ordered))
            gsl_vector_set_zero(&entries.vector);
        if (ghost)
            gsl_matrix_set(p, row, row, pow(s->h, -lfa_condition_order(s->condition)) / s->dtau);
        else if (!exact)
            gsl_matrix_set(p, row, row, gsl_matrix_get(a, row, row) / s->omega);
    }
    strip_update(e, a, mask, p, mask);
    gsl_matrix_free(mask);
}

static inline void strip_sweep(const strip *s, strip_grid g, const gsl_matrix *a, gsl_matrix *e)
{
    if (!s->ghosts_last)
        strip_relax(s, g, a, STRIP_GHOSTS, e);
    if (s->smoother == LFA_CYCLE_RED_BLACK) {
        strip_relax(s, g, a, STRIP_EVEN, e);
        strip_relax(s, g, a, STRIP_ODD, e);
    } else {
        strip_relax(s, g, a, STRIP_INTERNAL, e);
    }
    if (s->ghosts_last)
        strip_relax(s, g, a, STRIP_GHOSTS, e);
}

static inline double strip_radius(const strip *s)
{
    const strip_grid fine = {STRIP_DEPTH, s->period, s->dim == 3 ? s->period : 1};
    const strip_grid coarse = {fine.n / 2, fine.ny / 2, (fine.nz + 1) / 2};
    ck_assert_uint_le(strip_size(fine), STRIP_MAX_NODES);
    gsl_matrix *a = strip_operator(s, fine, 1, false);
    gsl_matrix *restriction = strip_transfer(s, fine, coarse, true);
    gsl_matrix *interpolation = strip_transfer(s, fine, coarse, false);
    gsl_matrix *e = gsl_matrix_alloc(a->size1, a->size2);
    gsl_matrix_set_identity(e);
    strip_sweep(s, fine, a, e);
    strip_sweep(s, fine, a, e);
    strip_update(e, a, restriction, strip_operator(s, coarse, 2, false), interpolation);
    strip_sweep(s, fine, a, e);

    double re[STRIP_MAX_NODES];
    double im[STRIP_MAX_NODES];
    const lapack_int n = (lapack_int)e->size1;
    ck_assert_int_eq(
        LAPACKE_dgeev(LAPACK_COL_MAJOR, 'N', 'N', n, e->data, n, re, im, NULL, 1, NULL, 1), 0);
    double radius = 0;
    for (lapack_int i = 0; i < n; i++)
        radius = fmax(radius, hypot(re[i], im[i]));
    gsl_matrix_free(a);
    gsl_matrix_free(restriction);
    gsl_matrix_free(interpolation);
    gsl_matrix_free(e);
    return radius;
}

#endif
