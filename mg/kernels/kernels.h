/* The innermost loops, over runs of internal nodes. Every set of kernels does the same arithmetic
 * in the same order, so all give the same bits. */
#ifndef MG_KERNELS_H
#define MG_KERNELS_H

#include "mg/grid/runs.h"

/* The interior equation times h^2: diagonal u - (the sum of the 2 dim neighbours) = f. */
typedef struct {
    int dim;
    int64_t y, z; /* strides */
    double diagonal;
    double *u, *f;
} mg_stencil;

enum { MG_RED, MG_BLACK, MG_COLOURS };

/* Sums of squares are kept in this many interleaved parts, which are then added pairwise. */
enum { MG_LANES = 4 };

typedef struct {
    double residual, iterate;
} mg_squares;

struct mg_kernels {
    /* u += weight * residual, on the nodes of one colour. */
    void (*relax)(const mg_stencil *stencil, const mg_run *begin, const mg_run *end, int colour,
                  double weight);
    /* out[i] = the residual at the run's node i. Up to MG_PADDING zeros may follow. */
    void (*residual)(const mg_stencil *stencil, const mg_run *run, double out[]);
    /* The sums of squares of scale * residual and of scale * u. */
    mg_squares (*squares)(const mg_stencil *stencil, const mg_run *begin, const mg_run *end,
                          double scale);
    /* coarse[l][i] += weight * (fine[2 i] + (fine[2 i - 1] + fine[2 i + 1]) / 2) for i < count,
     * on 1, 2 or 4 lines. Up to MG_PADDING more may be done: `fine` is zero that far. */
    void (*restrict_line)(const double fine[], double *const coarse[], int lines, double weight,
                          int64_t count);
    /* Adds to the run the linear interpolant of the mean of 1, 2 or 4 coarse lines, which start at
     * or just below the run's first node. */
    void (*interpolate_run)(double u[], const mg_run *run, const double *const coarse[], int lines);
};

extern const mg_kernels mg_plain_kernels;
extern const mg_kernels mg_vector_kernels;

static inline double mg_stencil_residual(const mg_stencil *stencil, int dim, int64_t at)
{
    const double *u = stencil->u + at;
    double sum = u[-1] + u[1];
    if (dim > 1)
        sum += u[-stencil->y] + u[stencil->y];
    if (dim > 2)
        sum += u[-stencil->z] + u[stencil->z];
    return (stencil->f[at] - stencil->diagonal * u[0]) + sum;
}

#endif
