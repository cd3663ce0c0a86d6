#ifndef MPI_WORLD_H
#define MPI_WORLD_H

/* Once MPI runs, and before any function of ranks.h. */
void world_begin(void);

#endif
