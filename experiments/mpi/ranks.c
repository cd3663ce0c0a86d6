/* The command's ranks, as those of MPI. */
#include "experiments/mpi/world.h"

#include "experiments/command/core/ranks.h"
#include "experiments/command/core/report.h"

#include <blfa/mg_petsc.h>
#include <math.h>
#include <stdlib.h>
#include <time.h>

/* How long a rank that has failed waits for the others to fail too, in seconds. */
static const double PATIENCE = 2;

static int self, count;
static MPI_Comm failures; /* apart from the work, in which other ranks may be waiting */
static bool all_failed;

void world_begin(void)
{
    MPI_Comm_rank(MPI_COMM_WORLD, &self);
    MPI_Comm_size(MPI_COMM_WORLD, &count);
    MPI_Comm_dup(MPI_COMM_WORLD, &failures);
}

int ranks_count(void)
{
    return count;
}

int ranks_self(void)
{
    return self;
}

void ranks_sum(double values[], size_t size)
{
    enum { MOST = 1 << 24 };
    for (size_t done = 0; done < size; done += MOST)
        MPI_Allreduce(MPI_IN_PLACE, values + done, size - done < MOST ? (int)(size - done) : MOST,
                      MPI_DOUBLE, MPI_SUM, MPI_COMM_WORLD);
}

void ranks_max(double values[], size_t size)
{
    for (size_t k = 0; k < size; k++) {
        double pair[2] = {isnan(values[k]) ? 0 : values[k], isnan(values[k]) != 0};
        MPI_Allreduce(MPI_IN_PLACE, pair, 2, MPI_DOUBLE, MPI_MAX, MPI_COMM_WORLD);
        values[k] = pair[1] > 0 ? (double)NAN : pair[0];
    }
}

blfa_status ranks_create_solver(const mg_problem *problem, const mg_method *method,
                                mg_solver **solver, blfa_error *error)
{
    return mg_petsc_solver_create(MPI_COMM_WORLD, problem, method, solver, error);
}

void ranks_block(const mg_solver *solver, int rank, int64_t low[3], int64_t high[3])
{
    mg_petsc_solver_block(solver, rank, low, high);
}

static void nap(void)
{
    (void)nanosleep(&(struct timespec){.tv_nsec = 1000000}, NULL);
}

/* Most bad input stops all ranks alike: they meet, and the first speaks. Otherwise each rank that
 * failed leaves a note with every later one, and whichever gets no note speaks. */
bool ranks_elect_speaker(void)
{
    MPI_Request meeting;
    MPI_Ibarrier(failures, &meeting);
    const double start = seconds_now();
    int met = 0;
    for (; !met && seconds_now() < start + PATIENCE / 2; nap())
        MPI_Test(&meeting, &met, MPI_STATUS_IGNORE);
    for (int later = self + 1; !met && later < count; later++) {
        MPI_Request note;
        MPI_Send_init(NULL, 0, MPI_BYTE, later, 0, failures, &note);
        MPI_Start(&note);
        MPI_Request_free(&note); /* a rank that has not failed never reads it */
    }
    int noted = 0;
    for (; !met && (noted || seconds_now() < start + PATIENCE); nap()) {
        MPI_Test(&meeting, &met, MPI_STATUS_IGNORE);
        MPI_Iprobe(MPI_ANY_SOURCE, 0, failures, &noted, MPI_STATUS_IGNORE);
    }
    all_failed = met;
    return !met || self == 0;
}

void ranks_quit(int status)
{
    if (all_failed)
        MPI_Finalize();
    else
        MPI_Abort(MPI_COMM_WORLD, status);
    _Exit(status);
}
