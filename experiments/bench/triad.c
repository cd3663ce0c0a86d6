/* The yardstick: the least time of a = b + s c over arrays of a given length, already in memory. */
#include <math.h>
#include <omp.h>
#include <stdio.h>
#include <stdlib.h>

enum { REPEATS = 20 };

int main(int argc, char **argv)
{
    const size_t length = argc == 2 ? strtoul(argv[1], NULL, 10) : 0;
    double *a = length ? calloc(length, 3 * sizeof *a) : NULL;
    if (!a) {
        fputs("usage: triad LENGTH, a length that fits in memory\n", stderr);
        return EXIT_FAILURE;
    }
    for (size_t i = 0; i < 3 * length; i++)
        a[i] = 1;
    const double *b = a + length;
    const double *c = b + length;
    double least = INFINITY;
    for (int repeat = 1; repeat <= REPEATS; repeat++) {
        const double start = omp_get_wtime();
#pragma omp simd
        for (size_t i = 0; i < length; i++)
            a[i] = b[i] + repeat * c[i];
        least = fmin(least, omp_get_wtime() - start);
    }
    printf("seconds\tlast\n%g\t%g\n", least, a[length - 1]);
    free(a);
    return EXIT_SUCCESS;
}
