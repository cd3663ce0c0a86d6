/* The spectral radius of a symbol.
 *
 * Near zero frequency the entries span many orders of magnitude, so the matrix is balanced first.
 * Arnoldi's method then reduces it to Hessenberg form, and stops as soon as the outermost Ritz
 * value has settled: for a symbol of order 512, after a tenth of the steps or so. */
#include "lfa/interior/dense.h"

#include <gsl/gsl_blas.h>
#include <gsl/gsl_complex_math.h>
#include <lapacke.h>
#include <math.h>

enum {
    FIRST_CHECK = 16, /* Arnoldi steps; smaller matrices go straight to LAPACK */
    VECTORS = 4       /* of workspace, beside three matrices */
};
static const double SETTLED = 1e-8;
static const double BREAKDOWN = 1e-13;

/* Matrices are read by columns here, as LAPACK does: transposing keeps the eigenvalues. */
typedef struct {
    size_t order, stride;
    double complex *matrix;
    double complex *basis, *hessenberg, *copy; /* order^2 entries each */
    double complex *next, *eigenvalues, *work; /* order entries, and twice that of work */
} arnoldi;

size_t lfa_radius_workspace(size_t order)
{
    return (3 * order + VECTORS) * order;
}

/* The radius of the leading block of a Hessenberg matrix, which is overwritten. */
static double hessenberg_radius(const arnoldi *a, double complex *h, size_t size, size_t stride)
{
    const lapack_int n = (lapack_int)size;
    if (LAPACKE_zhseqr_work(LAPACK_COL_MAJOR, 'E', 'N', n, 1, n, h, (lapack_int)stride,
                            a->eigenvalues, NULL, 1, a->work, n) != 0)
        return (double)NAN;
    double radius = 0;
    for (size_t i = 0; i < size; i++)
        radius = fmax(radius, cabs(a->eigenvalues[i]));
    return radius;
}

static double full_radius(const arnoldi *a)
{
    const lapack_int n = (lapack_int)a->order;
    LAPACKE_zgehrd_work(LAPACK_COL_MAJOR, n, 1, n, a->matrix, (lapack_int)a->stride, a->next,
                        a->work, n);
    return hessenberg_radius(a, a->matrix, a->order, a->stride);
}

static double ritz_radius(const arnoldi *a, size_t steps)
{
    for (size_t column = 0; column < steps; column++)
        for (size_t row = 0; row < steps; row++)
            a->copy[column * steps + row] =
                row <= column + 1 ? a->hessenberg[column * a->order + row] : 0;
    return hessenberg_radius(a, a->copy, steps, steps);
}

static gsl_vector_complex_view vector(double complex *entries, size_t size)
{
    return gsl_vector_complex_view_array((double *)entries, size);
}

/* next = matrix * basis[step], made orthogonal to the basis by two passes of Gram-Schmidt.
 * Returns its norm. */
static double extend(const arnoldi *a, size_t step)
{
    const size_t n = a->order;
    gsl_matrix_complex_view transpose =
        gsl_matrix_complex_view_array_with_tda((double *)a->matrix, n, n, a->stride);
    gsl_vector_complex_view last = vector(&a->basis[step * n], n), next = vector(a->next, n);
    gsl_blas_zgemv(CblasNoTrans, GSL_COMPLEX_ONE, &transpose.matrix, &last.vector, GSL_COMPLEX_ZERO,
                   &next.vector);

    double complex *column = &a->hessenberg[step * n];
    for (int pass = 0; pass < 2; pass++)
        for (size_t i = 0; i <= step; i++) {
            gsl_vector_complex_view earlier = vector(&a->basis[i * n], n);
            gsl_complex product = GSL_COMPLEX_ZERO;
            gsl_blas_zdotc(&earlier.vector, &next.vector, &product);
            const double complex overlap =
                GSL_REAL(product) + GSL_IMAG(product) * (double complex)I;
            lfa_add_multiple(n, -overlap, &a->basis[i * n], a->next);
            column[i] = pass == 0 ? overlap : column[i] + overlap;
        }
    return gsl_blas_dznrm2(&next.vector);
}

static double arnoldi_radius(const arnoldi *a)
{
    const size_t n = a->order;
    /* A chirp: it shares no symmetry with a symbol, so it meets every eigenvector. */
    for (size_t i = 0; i < n; i++)
        a->basis[i] = lfa_unit((double)(i * i)) / sqrt((double)n);

    double previous = -1, scale = 0;
    for (size_t steps = 1, check = FIRST_CHECK;; steps++) {
        const double norm = extend(a, steps - 1);
        scale = fmax(scale, fmax(norm, cabs(a->hessenberg[(steps - 1) * (n + 1)])));
        if (steps == n || !(norm > BREAKDOWN * scale))
            return ritz_radius(a, steps);
        if (steps == check) {
            const double radius = ritz_radius(a, steps);
            if (fabs(radius - previous) <= SETTLED * radius)
                return radius;
            previous = radius;
            check += check / 2;
        }
        a->hessenberg[(steps - 1) * n + steps] = norm;
        for (size_t i = 0; i < n; i++)
            a->basis[steps * n + i] = a->next[i] / norm;
    }
}

double lfa_dense_radius(lfa_dense *matrix, double complex *workspace)
{
    const size_t n = matrix->rows;
    double complex *entries = matrix->entries;
    for (size_t i = 0; i < n * n; i++)
        if (!(fabs(creal(entries[i])) + fabs(cimag(entries[i])) < 1e300))
            return HUGE_VAL;

    /* Balancing also sets aside the eigenvalues that stand alone on the diagonal. */
    lapack_int first = 0, last = 0;
    LAPACKE_zgebal_work(LAPACK_COL_MAJOR, 'B', (lapack_int)n, entries, (lapack_int)n, &first, &last,
                        (double *)workspace);
    const size_t begin = (size_t)first - 1, end = (size_t)last;
    double isolated = 0;
    for (size_t i = 0; i < n; i++)
        if (i < begin || i >= end)
            isolated = fmax(isolated, cabs(entries[i * (n + 1)]));

    double complex *vectors = &workspace[3 * n * n];
    const arnoldi a = {.order = end - begin,
                       .stride = n,
                       .matrix = &entries[begin * (n + 1)],
                       .basis = workspace,
                       .hessenberg = &workspace[n * n],
                       .copy = &workspace[2 * n * n],
                       .next = vectors,
                       .eigenvalues = &vectors[n],
                       .work = &vectors[2 * n]};
    const double coupled = a.order <= 2 * FIRST_CHECK ? full_radius(&a) : arnoldi_radius(&a);
    return isnan(coupled) ? coupled : fmax(isolated, coupled);
}
