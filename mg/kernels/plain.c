/* The reference kernels, a node at a time. */
#include "mg/kernels/kernels.h"

static void relax(const mg_stencil *stencil, const mg_run *begin, const mg_run *end, int colour,
                  double weight)
{
    for (const mg_run *run = begin; run < end; run++)
        for (int64_t at = run->at + (run->colour != colour); at < run->at + run->length; at += 2)
            stencil->u[at] += weight * mg_stencil_residual(stencil, stencil->dim, at);
}

static void residual(const mg_stencil *stencil, const mg_run *run, double out[])
{
    for (int32_t i = 0; i < run->length; i++)
        out[i] = mg_stencil_residual(stencil, stencil->dim, run->at + i);
}

static mg_squares squares(const mg_stencil *stencil, const mg_run *begin, const mg_run *end,
                          double scale)
{
    double r[MG_LANES] = {0};
    double u[MG_LANES] = {0};
    for (const mg_run *run = begin; run < end; run++) {
        for (int32_t i = 0; i < run->length; i++) {
            const double defect = scale * mg_stencil_residual(stencil, stencil->dim, run->at + i);
            const double value = scale * stencil->u[run->at + i];
            r[i % MG_LANES] += defect * defect;
            u[i % MG_LANES] += value * value;
        }
    }
    return (mg_squares){(r[0] + r[1]) + (r[2] + r[3]), (u[0] + u[1]) + (u[2] + u[3])};
}

static void restrict_line(const double fine[], double *const coarse[], int lines, double weight,
                          int64_t count)
{
    for (int line = 0; line < lines; line++)
        for (int64_t i = 0; i < count; i++)
            coarse[line][i] += weight * (fine[2 * i] + 0.5 * (fine[2 * i - 1] + fine[2 * i + 1]));
}

static double sum_of_lines(const double *const coarse[], int lines, int64_t i)
{
    double sum = coarse[0][i];
    for (int line = 1; line < lines; line++)
        sum += coarse[line][i];
    return sum;
}

static void interpolate_run(double u[], const mg_run *run, const double *const coarse[], int lines)
{
    const int64_t odd = run->x & 1;
    for (int64_t i = 0; i < run->length; i++)
        u[run->at + i] += 0.5 / lines *
                          (sum_of_lines(coarse, lines, (i + odd) / 2) +
                           sum_of_lines(coarse, lines, (i + odd + 1) / 2));
}

const mg_kernels mg_plain_kernels = {relax, residual, squares, restrict_line, interpolate_run};
