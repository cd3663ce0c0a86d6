#include "mg/grid/sparse.h"

#include "mg/grid/memory.h"
#include <stdlib.h>
#include <string.h>

void mg_row_add(mg_row *row, int64_t column, double value)
{
    for (int k = 0; k < row->count; k++) {
        if (row->column[k] == column) {
            row->value[k] += value;
            return;
        }
    }
    mg_row_push(row, column, value);
}

void mg_row_scale(mg_row *row, double factor)
{
    for (int k = 0; k < row->count; k++)
        row->value[k] *= factor;
}

double mg_row_sum(const mg_row *row)
{
    double sum = 0;
    for (int k = 0; k < row->count; k++)
        sum += row->value[k];
    return sum;
}

/* The entries of consecutive rows, which one thread builds. */
typedef struct {
    int64_t count, capacity;
    int64_t *column;
    double *value;
} entries;

static bool reserve(entries *list, int64_t capacity)
{
    int64_t *column = realloc(list->column, (size_t)(capacity + 1) * sizeof *column);
    if (column)
        list->column = column;
    double *value = realloc(list->value, (size_t)(capacity + 1) * sizeof *value);
    if (value)
        list->value = value;
    list->capacity = capacity;
    return column && value;
}

static void append(entries *list, const int64_t column[], const double value[], int64_t count)
{
    memcpy(list->column + list->count, column, (size_t)count * sizeof *column);
    memcpy(list->value + list->count, value, (size_t)count * sizeof *value);
    list->count += count;
}

static bool build_part(entries *part, int64_t lengths[], int64_t begin, int64_t end,
                       mg_row_builder build, void *context)
{
    mg_row *row = malloc(sizeof *row);
    entries list = {0};
    bool fits = row && reserve(&list, 4 * (end - begin));
    for (int64_t index = begin; fits && index < end; index++) {
        row->count = 0;
        build(index, row, context);
        lengths[index] = row->count;
        if (list.count + row->count > list.capacity)
            fits = reserve(&list, 2 * (list.count + row->count));
        if (fits)
            append(&list, row->column, row->value, row->count);
    }
    free(row);
    *part = list;
    return fits;
}

bool mg_sparse_build(mg_sparse *matrix, int64_t rows, int threads, mg_row_builder build,
                     void *context)
{
    *matrix = (mg_sparse){.rows = rows, .start = mg_allocate(rows + 1, sizeof(int64_t))};
    entries *parts = mg_allocate(threads, sizeof *parts);
    if (!matrix->start || !parts) {
        free(parts);
        return false;
    }
    bool fits = true;
#pragma omp parallel for num_threads(threads) reduction(&& : fits)
    for (int t = 0; t < threads; t++)
        fits = build_part(&parts[t], matrix->start + 1, rows * t / threads,
                          rows * (t + 1) / threads, build, context) &&
               fits;
    for (int64_t index = 0; index < rows; index++)
        matrix->start[index + 1] += matrix->start[index];
    fits = fits && reserve(&parts[0], matrix->start[rows]);
    for (int t = 1; t < threads; t++) {
        if (fits)
            append(&parts[0], parts[t].column, parts[t].value, parts[t].count);
        free(parts[t].column);
        free(parts[t].value);
    }
    matrix->column = parts[0].column;
    matrix->value = parts[0].value;
    free(parts);
    return fits;
}

void mg_sparse_free(mg_sparse *matrix)
{
    free(matrix->start);
    free(matrix->column);
    free(matrix->value);
    *matrix = (mg_sparse){0};
}
