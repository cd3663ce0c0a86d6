/* The processes that run one command together. blfa is a single one (one_rank.c); blfa-mpi links
 * other definitions. All ranks make each call, but for those that end the run. */
#ifndef COMMAND_RANKS_H
#define COMMAND_RANKS_H

#include <blfa/mg.h>
#include <stdbool.h>

int ranks_count(void);

/* From 0. The first prints the results and warnings, and writes the files. */
int ranks_self(void);

/* Over the ranks, in place. The maximum keeps a NaN. */
void ranks_sum(double values[], size_t size);
void ranks_max(double values[], size_t size);

blfa_status ranks_create_solver(const mg_problem *problem, const mg_method *method,
                                mg_solver **solver, blfa_error *error);

/* The nodes that a rank answers for, from low to high, both included. */
void ranks_block(const mg_solver *solver, int rank, int64_t low[3], int64_t high[3]);

/* For a rank that cannot go on, whether or not the others can: whether it is the one to say why. */
bool ranks_elect_speaker(void);

/* After that, ends all ranks. */
_Noreturn void ranks_quit(int status);

#endif
