#include "experiments/command/solver/data.h"

#include <math.h>
#include <stdatomic.h>

/* The part of a cell by which a grid may pass its box unnoticed. */
static const double SLACK = 1e-6;

static field *read_datum(const setup *run, option_id id, field_kind kind)
{
    field *datum = field_read(run->given, id, kind);
    setup_check_axes(run, id, datum);
    return datum;
}

problem_data data_read(const setup *run)
{
    problem_data data = {.f = read_datum(run, OPTION_F, FIELD_INSIDE)};
    data.g = read_datum(run, OPTION_G, FIELD_ON_BOUNDARY);
    data.box_g = read_datum(run, OPTION_BOX_G, FIELD_ON_BOUNDARY);
    data.exact = exact_read(run);
    return data;
}

void data_free(const problem_data *data)
{
    exact_free(data->exact);
    field_free(data->f);
    field_free(data->g);
    field_free(data->box_g);
}

static void require_finite(const setup *run, option_id id, blfa_status status,
                           const blfa_error *error)
{
    if (status != BLFA_INVALID)
        require(status, error);
    else if (option_given(run->given, id))
        refuse_option(run->given, id, "%s", error->message);
    else
        refuse_option(run->given, OPTION_EXACT, "%s; give %s itself", error->message,
                      option_place(run->given, id));
}

static void sample_source(const setup *run, const problem_data *data)
{
    blfa_error error;
    blfa_status status = BLFA_OK;
    if (data->f)
        status = mg_solver_set_source(run->solver, field_at, data->f, &error);
    else if (data->exact)
        status = mg_solver_set_source(run->solver, exact_source, data->exact, &error);
    require_finite(run, OPTION_F, status, &error);
}

static void sample_boundary(const setup *run, const problem_data *data)
{
    blfa_error error;
    blfa_status status = BLFA_OK;
    if (data->g)
        status = mg_solver_set_boundary_data(run->solver, field_on_boundary, data->g, &error);
    else if (data->exact)
        status = mg_solver_set_boundary_data(run->solver, exact_boundary_data, data->exact, &error);
    require_finite(run, OPTION_G, status, &error);
    if (data->g && mg_solver_statistic(run->solver, MG_STAT_GHOSTS) == 0)
        warn_user("%s has no effect: the domain fills the box, whose sides take --box-g",
                  option_place(run->given, OPTION_G));
}

/* Where the solver asks for the box's data shows where the domain reaches the box. */
typedef struct {
    const problem_data *data;
    double limits[3];
    atomic_bool reached, passed[3];
} box_watch;

static double watch_box(const double x[3], const double normal[3], void *context)
{
    box_watch *watch = context;
    atomic_store_explicit(&watch->reached, true, memory_order_relaxed);
    for (int axis = 0; axis < 3; axis++)
        if (x[axis] > watch->limits[axis])
            watch->passed[axis] = true;
    if (watch->data->box_g)
        return field_on_boundary(x, normal, watch->data->box_g);
    return watch->data->exact ? exact_box_data(x, normal, watch->data->exact) : 0;
}

static bool cells_fit(const setup *run, int cells)
{
    for (int axis = 1; axis < run->dim; axis++) {
        const double count =
            cells * (run->upper[axis] - run->lower[axis]) / (run->upper[0] - run->lower[0]);
        if (fabs(count - round(count)) > SLACK)
            return false;
    }
    return true;
}

static void warn_of_stretching(const setup *run, int axis, double h)
{
    const int cells = option_integer(run->given, OPTION_N);
    int fitting = cells;
    while (fitting / 2 < cells && !cells_fit(run, fitting))
        fitting++;
    char advice[64] = "change the box";
    if (cells_fit(run, fitting))
        (void)snprintf(advice, sizeof advice, "--n %d fits the box", fitting);
    const double side = run->upper[axis] - run->lower[axis];
    warn_user(
        "whole square cells end at %c = %g, not %g, and the box's condition is imposed there; %s",
        "xyz"[axis], run -> lower[axis] + h * ceil(side / h), run -> upper[axis], advice);
}

static void sample_box(const setup *run, const problem_data *data)
{
    const double h = setup_cell_side(run);
    box_watch watch = {.data = data};
    for (int axis = 0; axis < 3; axis++)
        watch.limits[axis] = run->upper[axis] + SLACK * h;
    blfa_error error;
    require_finite(run, OPTION_BOX_G,
                   mg_solver_set_box_data(run->solver, watch_box, &watch, &error), &error);
    if (data->box_g && !watch.reached)
        warn_user("%s has no effect: the domain does not reach the box",
                  option_place(run->given, OPTION_BOX_G));
    for (int axis = 1; axis < 3; axis++)
        if (watch.passed[axis])
            warn_of_stretching(run, axis, h);
}

void data_sample(const setup *run, const problem_data *data)
{
    if (data->exact)
        exact_prepare(data->exact);
    sample_source(run, data);
    sample_boundary(run, data);
    sample_box(run, data);
}
