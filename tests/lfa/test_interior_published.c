/* The interior analysis against the values in data/published. */
#include "tests/lfa/interior_cases.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { LINE_SIZE = 256, MAX_FIELDS = 8, BLOCK_ROWS = 15 };

typedef struct {
    char line[LINE_SIZE];
    const char *fields[MAX_FIELDS];
} record;

/* Reads a row, counted from 0 after the comments and the header; false past the last. */
static bool read_record(const char *path, int row, record *r)
{
    FILE *file = fopen(path, "r");
    ck_assert_msg(file != NULL, "cannot read %s", path);
    int current = -2;
    while (current < row && fgets(r->line, sizeof r->line, file))
        current += r->line[0] != '#';
    fclose(file);
    char *rest = r->line;
    for (int i = 0; i < MAX_FIELDS; i++)
        r->fields[i] = rest ? strsep(&rest, "\t") : "";
    return current == row;
}

static double field(const record *r, int index)
{
    return strtod(r->fields[index], NULL);
}

START_TEST(block_smoothers_round_to_the_printed_digits)
{
    enum { QUANTITY, SMOOTHER, OMEGA, BLOCK, SAMPLES, VALUE, DIGITS };
    const char *const path = "data/published/interior-blocks.tsv";
    record r;
    ck_assert_msg(!read_record(path, BLOCK_ROWS, &r), "a published row goes untested");
    ck_assert(read_record(path, _i, &r));
    const bool red_black = strcmp(r.fields[SMOOTHER], "rb") == 0;
    const cycle_case c = {2,
                          red_black ? LFA_INTERIOR_RED_BLACK : LFA_INTERIOR_JACOBI,
                          1,
                          1,
                          .omega = field(&r, OMEGA),
                          .block = (int)field(&r, BLOCK)};
    const lfa_peak peak =
        case_peak(c, builtin_stencil(LFA_STENCIL_LAPLACE, 2, 1),
                  strcmp(r.fields[QUANTITY], "mu") == 0 ? LFA_SMOOTHING_FACTOR : LFA_CYCLE_FACTOR,
                  (int)field(&r, SAMPLES));
    ck_assert_double_eq_tol(peak.value, field(&r, VALUE), 0.5 * pow(10, -field(&r, DIGITS)));
}
END_TEST

START_TEST(chebyshev_on_bilinear_elements)
{
    enum { DEGREE, LOWER, UPPER, THETA1, THETA2, RHO };
    record r;
    ck_assert(read_record("data/published/interior-chebyshev.tsv", 0, &r));
    const cycle_case c = {2,
                          LFA_INTERIOR_CHEBYSHEV,
                          1,
                          1,
                          .degree = (int)field(&r, DEGREE),
                          .lower = field(&r, LOWER),
                          .upper = field(&r, UPPER),
                          .coarse = LFA_COARSE_GALERKIN};
    const double frequency[] = {M_PI * field(&r, THETA1), M_PI * field(&r, THETA2)};
    ck_assert_double_eq_tol(
        case_value(c, builtin_stencil(LFA_STENCIL_Q1, 2, 1), LFA_CYCLE_FACTOR, frequency),
        field(&r, RHO), 1e-12);
}
END_TEST

Suite *test_suite(void)
{
    Suite *suite = suite_create("published interior factors");
    TCase *cases = tcase_create("published");
    tcase_add_loop_test(cases, block_smoothers_round_to_the_printed_digits, 0, BLOCK_ROWS);
    tcase_add_test(cases, chebyshev_on_bilinear_elements);
    suite_add_tcase(suite, cases);
    return suite;
}
