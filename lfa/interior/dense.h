/* Small dense complex matrices, stored by rows. */
#ifndef LFA_INTERIOR_DENSE_H
#define LFA_INTERIOR_DENSE_H

#include <complex.h>
#include <stdbool.h>
#include <stddef.h>

typedef struct {
    size_t rows, columns;
    double complex *entries;
} lfa_dense;

/* exp(i angle) */
static inline double complex lfa_unit(double angle)
{
    return cexp(angle * (double complex)I);
}

/* A zero matrix; false when out of memory. Release it with free(matrix->entries). */
bool lfa_dense_init(lfa_dense *matrix, size_t rows, size_t columns);

static inline double complex *lfa_dense_row(const lfa_dense *matrix, size_t row)
{
    return &matrix->entries[row * matrix->columns];
}

/* Sets every entry to zero. */
void lfa_dense_clear(lfa_dense *matrix);

/* y += a x, on n entries. */
void lfa_add_multiple(size_t n, double complex a, const double complex *x, double complex *y);

/* sum += left * right. Quick when left is mostly zero. */
void lfa_dense_add_product(const lfa_dense *left, const lfa_dense *right, lfa_dense *sum);

/* The spectral radius of a square matrix, which is overwritten: infinite if an entry is not finite,
 * NaN if LAPACK fails. The workspace has lfa_radius_workspace(order) entries. */
double lfa_dense_radius(lfa_dense *matrix, double complex *workspace);
size_t lfa_radius_workspace(size_t order);

#endif
