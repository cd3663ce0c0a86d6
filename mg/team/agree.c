/* Sums, extremes and errors that all ranks must share. Counts travel as doubles, exact to 2^53. */
#include "mg/team/team.h"

#include "mg/grid/memory.h"
#include <math.h>
#include <stdlib.h>
#include <string.h>

void mg_reduce_all(mg_team *team, mg_reduction how, double values[], int64_t count)
{
    if (team)
        team->calls->reduce(team, how, values, count);
}

double mg_reduce(mg_team *team, mg_reduction how, double value)
{
    mg_reduce_all(team, how, &value, 1);
    return value;
}

bool mg_on_any_rank(mg_team *team, bool truth)
{
    return mg_reduce(team, MG_MAX, truth) > 0;
}

int64_t mg_total(mg_team *team, int64_t count)
{
    return (int64_t)mg_reduce(team, MG_SUM, (double)count);
}

double mg_total_norm(mg_team *team, double norm)
{
    if (!team)
        return norm;
    const double largest = mg_reduce(team, MG_MAX, isnan(norm) ? HUGE_VAL : norm);
    if (largest == 0 || isinf(largest))
        return largest;
    return largest * sqrt(mg_reduce(team, MG_SUM, (norm / largest) * (norm / largest)));
}

mg_range mg_enclose(mg_team *team, mg_range range)
{
    for (int axis = 0; team && axis < 3; axis++) {
        double ends[2] = {-(double)range.low[axis], (double)range.high[axis]};
        mg_reduce_all(team, MG_MAX, ends, 2);
        range.low[axis] = (int64_t)-ends[0];
        range.high[axis] = (int64_t)ends[1];
    }
    return range;
}

blfa_status mg_agree(mg_team *team, blfa_status status, blfa_error *error)
{
    if (!team)
        return status;
    const int first = (int)mg_reduce(team, MG_MIN, status ? team->rank : team->size);
    if (first == team->size)
        return status;
    struct {
        blfa_status status;
        blfa_error error;
    } failure = {status, status && error ? *error : (blfa_error){""}};
    team->calls->broadcast(team, first, &failure, sizeof failure);
    if (error)
        *error = failure.error;
    return failure.status;
}

double *mg_gather(mg_team *team, double values[], int64_t *count)
{
    double *counts = mg_allocate(team->size, sizeof *counts);
    double *all = NULL;
    const int64_t total = mg_total(team, *count);
    if (counts && values)
        all = mg_allocate(total, sizeof *all);
    if (!mg_on_any_rank(team, !all) && all) {
        counts[team->rank] = (double)*count;
        mg_reduce_all(team, MG_SUM, counts, team->size);
        int64_t before = 0;
        for (int rank = 0; rank < team->rank; rank++)
            before += (int64_t)counts[rank];
        memcpy(all + before, values, (size_t)*count * sizeof *all);
        mg_reduce_all(team, MG_SUM, all, total);
        *count = total;
    } else {
        free(all);
        all = NULL;
    }
    free(counts);
    free(values);
    return all;
}
