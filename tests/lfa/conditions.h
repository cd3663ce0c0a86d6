/* Conditions and walls for the suites of the boundary analysis. The caller frees them. */
#ifndef TESTS_LFA_CONDITIONS_H
#define TESTS_LFA_CONDITIONS_H

#include <blfa/lfa_wall.h>
#include <check.h>

static inline lfa_condition *make_operator(const double coefficient[LFA_DERIVATIVES], int points)
{
    lfa_condition *condition = NULL;
    ck_assert_int_eq(lfa_condition_create_operator(coefficient, points, &condition, NULL), BLFA_OK);
    return condition;
}

static inline lfa_condition *make_robin(double a, double b, int points)
{
    lfa_condition *condition = NULL;
    ck_assert_int_eq(lfa_condition_create_robin(a, b, points, &condition, NULL), BLFA_OK);
    return condition;
}

/* u_n + k u_t. */
static inline lfa_condition *make_oblique(double k)
{
    return make_operator((const double[LFA_DERIVATIVES]){[LFA_U_N] = 1, [LFA_U_T] = k}, 3);
}

static inline lfa_condition *make_row(int order, const lfa_term terms[], size_t count)
{
    lfa_condition *condition = NULL;
    ck_assert_int_eq(lfa_condition_create_row(order, terms, count, NULL, NULL, &condition, NULL),
                     BLFA_OK);
    return condition;
}

static inline lfa_wall *make_wall(const lfa_condition *condition, int dim, double theta)
{
    lfa_wall *wall = lfa_wall_create(condition, dim);
    ck_assert_ptr_nonnull(wall);
    lfa_wall_set_theta(wall, theta);
    return wall;
}

#endif
