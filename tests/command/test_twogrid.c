/* blfa twogrid: each option reaches the analysis, and bad ones are refused. */
#include "tests/command/run.h"

#include <math.h>
#include <string.h>

static const struct {
    const char *arguments, *column;
    double value;
} KNOWN[] = {
    {"", "mu", 0.5},
    {"", "h_ellipticity", 0.25},
    {"--pre 1 --post 0", "rho", 0.4},
    {"--dim 3 --smoother rb --pre 1 --post 0", "rho", 4.0 / 9},
    {"--smoother rb --pre 1 --post 1", "rho", 2.0 / 27},
    {"--smoother rb --pre 1 --post 1 --restriction half", "rho", 0.125},
    {"--smoother rb --pre 1 --post 1 --coarse galerkin", "rho", 0.0625},
    {"--smoother jacobi --omega opt", "omega", 0.8},
    {"--smoother jacobi --omega best --pre 1 --post 1", "rho", 0.36},
    {"--smoother jacobi --omega 0.8 --block 2", "mu", 0.4},
    {"--smoother jacobi --omega opt --stencil q1", "mu", 1.0 / 3},
    {"--smoother jacobi --dim 1 --omega 0.5 --coarsening 3", "mu", 0.75},
    {"--smoother jacobi --reaction 16 --n 4", "mu", 0.5},
    {"--smoother line --line-axis y --anisotropy 100", "mu", 100.0 / 102},
    {"--smoother chebyshev --degree 1 --interval 0.5,2", "mu", 0.6},
    {"--smoother jacobi --omega 0.5 --at pi/2,0", "amplification", 0.75},
    {"--smoother jacobi --omega 0.5 --dim 1 --samples 4", "mu", 0.1464466094},
};

START_TEST(known_factors)
{
    const outcome result = run_table("twogrid %s", KNOWN[_i].arguments);
    ck_assert_double_eq_tol(number_at(result, 0, KNOWN[_i].column), KNOWN[_i].value, 2e-6);
}
END_TEST

START_TEST(more_grids_converge_more_slowly)
{
    double previous = 0;
    for (int levels = 2; levels <= 4; levels++) {
        const double rho =
            number_at(run_table("twogrid --smoother rb --levels %d", levels), 0, "rho");
        ck_assert_double_gt(rho, previous + 1e-3);
        previous = rho;
    }
}
END_TEST

START_TEST(a_limit_is_named)
{
    const outcome result = run_table("twogrid --dim 1 --pre 1 --post 0");
    ck_assert_str_eq(text_at(result, 0, "limit"), "yes");
    ck_assert_double_eq(number_at(result, 0, "theta1"), 0);
    ck_assert_str_eq(text_at(run_table("twogrid"), 0, "limit"), "no");
}
END_TEST

START_TEST(lists_and_maps_give_rows)
{
    ck_assert_uint_eq(row_count(run_table("twogrid --omega 0.8:0.1:1,opt --n 8,16 --reaction 1")),
                      8);
    const outcome map = run_table("twogrid --map 4");
    ck_assert_uint_eq(row_count(map), 25);
    for (size_t row = 0; row < 25; row++)
        ck_assert(isfinite(number_at(map, row, "rho")));
    ck_assert_double_eq_tol(number_at(map, 0, "amplification"), 1.0 / 3, 1e-12);
}
END_TEST

START_TEST(a_file_gives_the_stencil)
{
    const char *path = scratch_file("five.ini", "[stencil]\nu(0,0) = 4\nu(1,0) = -1\nu(-1,0) = -1\n"
                                                "u(0,1) = -1\nu(0,-1) = -1\n");
    const outcome result = run_table("twogrid --stencil '%s'", path);
    ck_assert_str_eq(result.out, run_table("twogrid").out);
    ck_assert_str_eq(result.err, "");
}
END_TEST

START_TEST(a_pole_is_reported)
{
    const char *path =
        scratch_file("wave.ini", "[stencil]\nu(0) = 2 - 0.1\nu(1) = -1\nu(-1) = -1\n");
    const outcome result = run("twogrid --stencil '%s' --format json", path);
    ck_assert_int_eq(result.status, 0);
    ck_assert_ptr_nonnull(strstr(result.out, "null"));
    ck_assert_ptr_nonnull(strstr(result.err, "rho is unbounded"));
    ck_assert_ptr_nonnull(strstr(result.err, "--coarse galerkin"));
}
END_TEST

static const char *const REFUSED[][2] = {
    {"--dim 3 --coarsening 8 --levels 4", "the limit is 1024"},
    {"--dim 3 --smoother rb --block 64 --omega opt", "the limit is 1024"},
    {"--dim 3 --samples 1000", "the limit is"},
    {"--dim 3 --map 1000", "--map"},
    {"--smoother exact", "--smoother"},
    {"--block 2", "--block"},
    {"--degree 3", "--degree"},
    {"--smoother chebyshev --interval 2,1", "--interval"},
    {"--smoother chebyshev --interval 1", "--interval"},
    {"--smoother chebyshev --omega opt", "--omega"},
    {"--smoother line --line-axis z", "--line-axis"},
    {"--at 1", "--at"},
    {"--at 1,1 --samples 8", "--samples"},
};

START_TEST(bad_requests)
{
    assert_refused(run("twogrid %s", REFUSED[_i][0]), REFUSED[_i][1]);
}
END_TEST

Suite *test_suite(void)
{
    Suite *suite = suite_create("twogrid");
    TCase *cases = tcase_create("twogrid");
    tcase_add_loop_test(cases, known_factors, 0, sizeof KNOWN / sizeof *KNOWN);
    tcase_add_test(cases, more_grids_converge_more_slowly);
    tcase_add_test(cases, a_limit_is_named);
    tcase_add_test(cases, lists_and_maps_give_rows);
    tcase_add_test(cases, a_file_gives_the_stencil);
    tcase_add_test(cases, a_pole_is_reported);
    tcase_add_loop_test(cases, bad_requests, 0, sizeof REFUSED / sizeof *REFUSED);
    suite_add_tcase(suite, cases);
    return suite;
}
