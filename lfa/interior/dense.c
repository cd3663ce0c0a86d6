#include "lfa/interior/dense.h"

#include <gsl/gsl_blas.h>
#include <gsl/gsl_complex_math.h>
#include <stdlib.h>
#include <string.h>

/* BLAS takes over where a row has more nonzero entries than this, on average. */
enum { SPARSE_ROW = 8 };

bool lfa_dense_init(lfa_dense *matrix, size_t rows, size_t columns)
{
    *matrix = (lfa_dense){rows, columns, calloc(rows * columns, sizeof(double complex))};
    return matrix->entries != NULL;
}

void lfa_dense_clear(lfa_dense *matrix)
{
    memset(matrix->entries, 0, matrix->rows * matrix->columns * sizeof *matrix->entries);
}

void lfa_add_multiple(size_t n, double complex a, const double complex *x, double complex *y)
{
    /* In real arithmetic: C's complex product tests each result for infinities. */
    const double re = creal(a), im = cimag(a);
    const double *from = (const double *)x;
    double *to = (double *)y;
#pragma omp simd
    for (size_t i = 0; i < n; i++) {
        to[2 * i] += re * from[2 * i] - im * from[2 * i + 1];
        to[2 * i + 1] += re * from[2 * i + 1] + im * from[2 * i];
    }
}

static bool is_sparse(const lfa_dense *matrix)
{
    size_t nonzero = 0;
    for (size_t i = 0; i < matrix->rows * matrix->columns; i++)
        nonzero += matrix->entries[i] != 0;
    return nonzero <= SPARSE_ROW * matrix->rows;
}

static gsl_matrix_complex_view view(const lfa_dense *matrix)
{
    return gsl_matrix_complex_view_array((double *)matrix->entries, matrix->rows, matrix->columns);
}

void lfa_dense_add_product(const lfa_dense *left, const lfa_dense *right, lfa_dense *sum)
{
    if (!is_sparse(left)) {
        gsl_matrix_complex_view a = view(left), b = view(right), c = view(sum);
        gsl_blas_zgemm(CblasNoTrans, CblasNoTrans, GSL_COMPLEX_ONE, &a.matrix, &b.matrix,
                       GSL_COMPLEX_ONE, &c.matrix);
        return;
    }
    for (size_t i = 0; i < left->rows; i++)
        for (size_t k = 0; k < left->columns; k++) {
            const double complex factor = lfa_dense_row(left, i)[k];
            if (factor != 0)
                lfa_add_multiple(sum->columns, factor, lfa_dense_row(right, k),
                                 lfa_dense_row(sum, i));
        }
}
