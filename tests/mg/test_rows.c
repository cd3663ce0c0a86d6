/* The ghosts and their rows, against geometry and polynomials. */
#include "tests/mg/cases.h"

#include <math.h>

static const ball OFF_CENTRE = {{0.043, -0.05, 0}, 0.71};

static const setting DOMAINS[] = {
    {1, 32, MG_SHAPE_WALL, .theta = 0.3},
    {1, 32, .level_set = ball_distance, .context = &OFF_CENTRE},
    {2, 16, MG_SHAPE_WALL, .theta = 0},
    {2, 16, MG_SHAPE_WALL, .theta = 0.9},
    {2, 32, .shape = MG_SHAPE_CIRCLE},
    {2, 96, .shape = MG_SHAPE_FLOWER},
    {3, 8, MG_SHAPE_WALL, .theta = 0.4},
    {3, 20, .level_set = ball_distance, .context = &OFF_CENTRE},
};

static int degree;

/* A power of a linear form holds every monomial up to its degree. */
static jet power(const double x[3])
{
    const double k[3] = {0.7, -0.5, 0.4};
    const double t = 2 + k[0] * x[0] + k[1] * x[1] + k[2] * x[2];
    jet u = {.value = pow(t, degree)};
    for (int axis = 0; axis < 3; axis++) {
        u.first[axis] = degree * k[axis] * pow(t, degree - 1);
        u.second[axis] = degree * (degree - 1) * k[axis] * k[axis] * pow(t, degree - 2);
    }
    return u;
}

static double ghost_residual_of_power(mg_solver *solver, const setting *s, int exponent)
{
    degree = exponent;
    load(solver, s, power);
    guess(solver, power);
    double worst = 0;
    for (int g = 0; g < count_of(solver, MG_STAT_GHOSTS); g++)
        worst = worst_of(worst, mg_solver_ghost(solver, g, MG_GHOST_RESIDUAL, 0));
    return worst;
}

START_TEST(rows_are_exact_below_their_number_of_points)
{
    setting s = DOMAINS[_i / 2];
    for (s.condition = DIRICHLET; s.condition <= VARYING; s.condition++) {
        for (int points = LFA_MIN_POINTS; points <= LFA_MAX_POINTS; points++) {
            mg_method *method = method_of(_i % 2 ? MG_PRESET_FAST : MG_PRESET_STUDY);
            mg_method_set_points(method, points);
            mg_solver *solver = solver_from(problem_of(&s), method);
            const double exact = ghost_residual_of_power(solver, &s, points - 1);
            ck_assert_msg(exact < 1e-11, "condition %d, %d points: %g", s.condition, points, exact);
            /* A Dirichlet row on the node itself is exact for everything. */
            if (s.condition != DIRICHLET)
                ck_assert_double_gt(ghost_residual_of_power(solver, &s, points), 1e-8);
            mg_solver_free(solver);
        }
    }
}
END_TEST

START_TEST(ghosts_are_the_outer_neighbours_of_the_domain)
{
    const setting s = {2 + _i, 24, .level_set = ball_distance, .context = &OFF_CENTRE};
    mg_solver *solver = solver_of(&s, MG_PRESET_STUDY);
    const double h = spacing_of(solver);
    int wrong = 0;
    int unknowns = 0;
    for (cursor c = {0}; next_node(solver, &c);) {
        mg_node_kind kind = MG_NODE_INACTIVE;
        for (int side = 0; side < 2 * s.dim; side++) {
            double x[3] = {c.x[0], c.x[1], c.x[2]};
            x[side / 2] += side % 2 ? h : -h;
            if (ball_distance(x, (void *)&OFF_CENTRE) < 0)
                kind = MG_NODE_GHOST;
        }
        if (ball_distance(c.x, (void *)&OFF_CENTRE) < 0)
            kind = MG_NODE_INTERNAL;
        wrong += kind != c.kind || (kind == MG_NODE_INACTIVE) != (isnan(c.value) != 0);
        unknowns += kind != MG_NODE_INACTIVE;
    }
    ck_assert_int_eq(wrong, 0);
    ck_assert_int_eq(count_of(solver, MG_STAT_UNKNOWNS), unknowns);
    mg_solver_free(solver);
}
END_TEST

/* On the circle differences give the normal exactly, and theta is the distance in cells. */
START_TEST(projections_follow_the_normal)
{
    const ball circle = {{sqrt(3) / 40, -2.0 / 40, 0}, sqrt(0.5)};
    const setting s = {2, 64, MG_SHAPE_CIRCLE, .condition = NEUMANN};
    mg_solver *solver = solver_of(&s, MG_PRESET_STUDY);
    ck_assert_int_gt(count_of(solver, MG_STAT_GHOSTS), 100);
    for (int g = 0; g < count_of(solver, MG_STAT_GHOSTS); g++) {
        const double x[3] = {mg_solver_ghost(solver, g, MG_GHOST_POSITION, 0),
                             mg_solver_ghost(solver, g, MG_GHOST_POSITION, 1)};
        const double distance = ball_distance(x, (void *)&circle);
        ck_assert_double_eq_tol(mg_solver_ghost(solver, g, MG_GHOST_THETA, 0),
                                distance / spacing_of(solver), 1e-9);
        for (int axis = 0; axis < 2; axis++) {
            const double normal = (x[axis] - circle.centre[axis]) / (distance + circle.radius);
            ck_assert_double_eq_tol(mg_solver_ghost(solver, g, MG_GHOST_NORMAL, axis), normal,
                                    1e-9);
            ck_assert_double_eq_tol(mg_solver_ghost(solver, g, MG_GHOST_PROJECTION, axis),
                                    x[axis] - distance * normal, 1e-10);
        }
    }
    ck_assert_double_nan(mg_solver_ghost(solver, -1, MG_GHOST_THETA, 0));
    mg_solver_free(solver);
}
END_TEST

/* The solver's quick formula against the analysis's search over the frequencies. */
START_TEST(each_ghost_takes_the_minimax_step)
{
    const setting cases[] = {{2, 16, MG_SHAPE_WALL, .theta = 0.8},
                             {3, 8, MG_SHAPE_WALL, .theta = 0.2},
                             {2, 32, .shape = MG_SHAPE_CIRCLE}};
    setting s = cases[_i / 2];
    s.condition = _i % 2 ? NEUMANN : DIRICHLET;
    const lfa_model model = s.shape == MG_SHAPE_WALL ? LFA_MODEL_DISCRETE : LFA_MODEL_EXPONENTIAL;
    lfa_condition *row;
    MUST(lfa_condition_create_robin(s.condition == DIRICHLET, s.condition == NEUMANN, 3, &row,
                                    &failure));
    mg_solver *solver = solver_of(&s, MG_PRESET_STUDY);
    for (int g = 0; g < count_of(solver, MG_STAT_GHOSTS); g += 5) {
        double dtau;
        MUST(lfa_optimal_step(row, model, s.dim, mg_solver_ghost(solver, g, MG_GHOST_THETA, 0),
                              spacing_of(solver), &dtau, &failure));
        ck_assert_double_eq_tol(mg_solver_ghost(solver, g, MG_GHOST_STEP, 0), dtau, 1e-6);
    }
    ck_assert(isnan(mg_solver_step(solver)) == (s.shape != MG_SHAPE_WALL));
    MUST(mg_solver_set_step(solver, 0.625, &failure));
    ck_assert_double_eq_tol(mg_solver_step(solver), 0.625, 1e-14);
    mg_solver_free(solver);
    lfa_condition_free(row);
}
END_TEST

/* x^2 (1 - y^2), which vanishes at the wall's ends. */
static jet arch(const double x[3])
{
    const double across = x[0] * x[0];
    const double along = 1 - x[1] * x[1];
    return (jet){across * along, {2 * x[0] * along, -2 * x[1] * across}, {2 * along, -2 * across}};
}

static double general_datum(const double x[3], const double normal[3], void *context)
{
    (void)normal;
    const double *k = context;
    const jet u = arch(x);
    return k[LFA_U] * u.value + k[LFA_U_N] * u.first[0] + k[LFA_U_NN] * u.second[0] +
           k[LFA_U_T] * u.first[1] + k[LFA_U_TT] * u.second[1];
}

START_TEST(a_general_row_on_the_wall_reproduces_a_biquadratic)
{
    double operators[][LFA_DERIVATIVES] = {{[LFA_U_N] = 1, [LFA_U_T] = 0.5},
                                           {[LFA_U] = 1, [LFA_U_N] = 1, [LFA_U_TT] = -0.25},
                                           {[LFA_U] = -2}};
    const setting s = {2, 32, MG_SHAPE_WALL, .theta = 0.35};
    lfa_condition *row;
    MUST(lfa_condition_create_operator(operators[_i], 3, &row, &failure));
    mg_problem *problem = problem_of(&s);
    mg_problem_set_condition(problem, row);
    mg_solver *solver = solver_from(problem, method_of(MG_PRESET_STUDY));
    load(solver, &s, arch);
    MUST(mg_solver_set_boundary_data(solver, general_datum, operators[_i], &failure));
    MUST(mg_solver_solve(solver, 1e-13, &failure));
    ck_assert_double_lt(errors_of(solver, &s, arch).value, 1e-10);
    mg_solver_free(solver);
    lfa_condition_free(row);
}
END_TEST

Suite *test_suite(void)
{
    Suite *suite = suite_create("rows");
    TCase *tests = tcase_create("rows");
    tcase_add_loop_test(tests, rows_are_exact_below_their_number_of_points, 0, 2 * COUNT(DOMAINS));
    tcase_add_loop_test(tests, ghosts_are_the_outer_neighbours_of_the_domain, 0, 2);
    tcase_add_test(tests, projections_follow_the_normal);
    tcase_add_loop_test(tests, each_ghost_takes_the_minimax_step, 0, 6);
    tcase_add_loop_test(tests, a_general_row_on_the_wall_reproduces_a_biquadratic, 0, 3);
    suite_add_tcase(suite, tests);
    return suite;
}
