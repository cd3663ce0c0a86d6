/* Sparse matrices by rows, built a row at a time. */
#ifndef MG_SPARSE_H
#define MG_SPARSE_H

#include <stdbool.h>
#include <stdint.h>

/* The widest row is a 5^3 stencil, each node extrapolated from nodes up to five further off. */
enum { MG_ROW_CAPACITY = 15 * 15 * 15 };

typedef struct {
    int count;
    int64_t column[MG_ROW_CAPACITY];
    double value[MG_ROW_CAPACITY];
} mg_row;

typedef struct {
    int64_t rows;
    int64_t *start, *column;
    double *value;
} mg_sparse;

/* Appends an entry in a column that the row lacks. */
static inline void mg_row_push(mg_row *row, int64_t column, double value)
{
    row->column[row->count] = column;
    row->value[row->count++] = value;
}

/* Adds to the entry of any column. */
void mg_row_add(mg_row *row, int64_t column, double value);
void mg_row_scale(mg_row *row, double factor);
double mg_row_sum(const mg_row *row);

/* Fills `row`, which starts empty. Called once for each index, from several threads. */
typedef void (*mg_row_builder)(int64_t index, mg_row *row, void *context);

/* False when out of memory. Free the matrix in either case. */
bool mg_sparse_build(mg_sparse *matrix, int64_t rows, int threads, mg_row_builder build,
                     void *context);
void mg_sparse_free(mg_sparse *matrix);

static inline double mg_sparse_dot(const mg_sparse *matrix, int64_t row, const double x[])
{
    double sum = 0;
    for (int64_t k = matrix->start[row]; k < matrix->start[row + 1]; k++)
        sum += matrix->value[k] * x[matrix->column[k]];
    return sum;
}

#endif
