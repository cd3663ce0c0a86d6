/* The discretisation's error, against exact solutions and published values. */
#include "tests/mg/cases.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

static const ball INTERVAL = {{0.043, 0, 0}, 0.71};

static const ball HOLE = {{0.1, -0.07, 0}, 0.33};

static const setting COARSE[] = {
    {1, 40, .level_set = ball_distance, .context = &INTERVAL, .reaction = 1},
    {2, 32, .shape = MG_SHAPE_CIRCLE},
    {2, 64, MG_SHAPE_FLOWER, .reaction = 2},
    {2, 24, .level_set = outside_ball, .context = &HOLE, .box_condition = MG_BOX_NEUMANN},
    {3, 32, MG_SHAPE_ELLIPSOID, .reaction = 1},
};

/* The maximum norm jumps about with the boundary's place among the nodes, so the order is taken
 * over two doublings (in 3D, a tripling). */
static void check_second_order(setting s, mg_preset preset)
{
    const int refinement = s.dim == 3 ? 3 : 4;
    const errors coarse = discretisation_errors(&s, preset, wave);
    s.cells *= refinement;
    const errors fine = discretisation_errors(&s, preset, wave);
    const double value = log(coarse.value / fine.value) / log(refinement);
    const double gradient = log(coarse.gradient / fine.gradient) / log(refinement);
    ck_assert_msg(value > 1.7 && gradient > 1.7, "orders %.2f and %.2f, errors %g and %g", value,
                  gradient, fine.value, fine.gradient);
}

START_TEST(the_fast_preset_is_second_order)
{
    const condition conditions[] = {DIRICHLET, NEUMANN, ROBIN, VARYING};
    setting s = COARSE[_i / 4];
    s.condition = conditions[_i % 4];
    check_second_order(s, MG_PRESET_FAST);
}
END_TEST

START_TEST(the_study_is_second_order)
{
    setting s = COARSE[_i / BASIC_CONDITIONS];
    s.condition = (condition)(_i % BASIC_CONDITIONS);
    check_second_order(s, MG_PRESET_STUDY);
}
END_TEST

static jet quadratic(const double x[3])
{
    const double t = 0.3 + 0.7 * x[0] - 1.1 * x[1] + 0.9 * x[2];
    return (jet){t * t, {1.4 * t, -2.2 * t, 1.8 * t}, {0.98, 2.42, 1.62}};
}

static double shell(const double x[3], void *context)
{
    return fabs(ball_distance(x, (void *)&INTERVAL)) - *(const double *)context;
}

/* In the thinner shell, nodes close to the boundary have few others to take differences from. */
START_TEST(the_gradient_of_a_quadratic_is_exact)
{
    const double half_width = _i % 2 ? 0.25 : 0.13;
    const setting s = {2 + _i / 2, 19, .level_set = shell, .context = &half_width};
    ck_assert_double_lt(discretisation_errors(&s, MG_PRESET_FAST, quadratic).gradient, 1e-9);
}
END_TEST

static double star(const double x[3], void *context)
{
    (void)context;
    return hypot(x[0], x[1]) - 0.30 - 0.15 * cos(6 * atan2(x[1], x[0]));
}

/* r^4 cos 3 phi = r (x^3 - 3 x y^2). Only the sum of the second derivatives matters. */
static jet star_solution(const double x[3])
{
    const double r = hypot(x[0], x[1]);
    const double cubic = x[0] * (x[0] * x[0] - 3 * x[1] * x[1]);
    return (jet){.value = r * cubic, .second = {r > 0 ? 7 * cubic / r : 0}};
}

static double published_error(const char *path, int64_t cells)
{
    FILE *table = fopen(path, "r");
    ck_assert_msg(table, "cannot open %s", path);
    double error = NAN;
    for (char line[256]; fgets(line, sizeof line, table);) {
        char *rest;
        if (strtol(line, &rest, 10) == cells)
            error = strtod(rest, NULL);
    }
    fclose(table);
    return error;
}

START_TEST(the_star_is_as_accurate_as_johansen_and_colella_s)
{
    const box unit = {{-0.5, -0.5}, {0.5, 0.5}};
    const setting s = {2, 80 << _i, .level_set = star, .box = &unit};
    ck_assert_double_le(discretisation_errors(&s, MG_PRESET_FAST, star_solution).value,
                        published_error("data/published/star.tsv", s.cells));
}
END_TEST

START_TEST(one_full_multigrid_pass_is_within_twice_the_discretisation_error)
{
    const setting settings[] = {{2, 128, .shape = MG_SHAPE_CIRCLE},
                                {2, 202, .shape = MG_SHAPE_FLOWER},
                                {3, 48, .shape = MG_SHAPE_ELLIPSOID}};
    setting s = settings[_i / BASIC_CONDITIONS];
    s.condition = (condition)(_i % BASIC_CONDITIONS);
    mg_method *method = method_of(MG_PRESET_FAST);
    mg_method_set_cycle(method, MG_CYCLE_FMG);
    mg_solver *solver = solver_from(problem_of(&s), method);
    load(solver, &s, wave);
    MUST(mg_solver_solve(solver, 1e-12, &failure));
    ck_assert_int_eq(count_of(solver, MG_STAT_CYCLES), 1);
    ck_assert_int_gt(count_of(solver, MG_STAT_LEVELS), 1);
    ck_assert_double_le(errors_of(solver, &s, wave).value,
                        2 * discretisation_errors(&s, MG_PRESET_FAST, wave).value);
    mg_solver_free(solver);
}
END_TEST

static void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, the_fast_preset_is_second_order, 0, 4 * COUNT(COARSE));
    tcase_add_loop_test(tests, the_study_is_second_order, 0, 3 * BASIC_CONDITIONS);
    tcase_add_loop_test(tests, the_gradient_of_a_quadratic_is_exact, 0, 4);
    tcase_add_loop_test(tests, the_star_is_as_accurate_as_johansen_and_colella_s, 0, 3);
    tcase_add_loop_test(tests, one_full_multigrid_pass_is_within_twice_the_discretisation_error, 0,
                        3 * BASIC_CONDITIONS);
}

Suite *test_suite(void)
{
    return suite_on_both_kernels("accuracy", add_tests);
}
