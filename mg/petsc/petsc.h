/* The team that PETSc and MPI supply. */
#ifndef MG_PETSC_H
#define MG_PETSC_H

#include "mg/team/team.h"

#include <petscdmda.h>
#include <petscksp.h>
#include <petscsf.h>

typedef struct {
    PetscSF lines; /* from their owners' windows to this one's overlap */
    MPI_Datatype line;
} mg_halo;

typedef enum { MG_VIEW_X, MG_VIEW_B, MG_VIEW_RESIDUAL, MG_VIEWS } mg_view;

typedef struct {
    mg_team team; /* first, so that a pointer to it is one to this */
    MPI_Comm ranks;
    mg_halo halo[MG_MAX_LEVELS];
    mg_solver *solver;
    PC multigrid;
    Vec view[MG_MAX_LEVELS][MG_VIEWS];
    bool solves_problem; /* the next coarse solve is that of full multigrid */
} mg_petsc;

static inline mg_petsc *mg_petsc_of(mg_team *team)
{
    return (mg_petsc *)team;
}

/* Turns a PETSc error into a status and PETSc's own message. */
blfa_status mg_petsc_status(PetscErrorCode code, blfa_error *error);

/* BLFA_TOO_LARGE unless PETSc's indices can count the entries that all ranks have. */
blfa_status mg_petsc_check_count(mg_team *team, int64_t count, blfa_error *error);

/* The entries of mg_team_calls. */
blfa_status mg_petsc_connect(mg_team *team, const mg_level *level, blfa_error *error);
void mg_petsc_exchange(mg_team *team, const mg_level *level, double values[]);
void mg_petsc_disconnect(mg_halo *halo);
blfa_status mg_petsc_prepare(mg_solver *solver, blfa_error *error);
void mg_petsc_cycle(mg_solver *solver);
void mg_petsc_full_multigrid(mg_solver *solver);
blfa_status mg_petsc_krylov(mg_solver *solver, double scale, mg_judge proceed, void *context,
                            blfa_error *error);

/* Notes whether PETSc's options ask for the KSP, and refuses those that it would ignore. */
blfa_status mg_petsc_read_krylov_options(mg_team *team, blfa_error *error);

/* ---- The first grid that is whole on every rank ---- */

/* How many nodes of it this rank's block has. */
PetscInt mg_petsc_coarse_size(const mg_solver *solver);

/* Copies that block's right-hand side into a vector. */
PetscErrorCode mg_petsc_coarse_pack(mg_solver *solver, Vec b);

/* Makes a KSP the redundant solve of that grid, by the serial cycle. */
PetscErrorCode mg_petsc_coarse_solver(mg_solver *solver, KSP coarse);

#endif
