/* The overlaps. A DMDA whose points are the grid's lines says where each line of a window comes
 * from. Its own scatter would also copy the whole block at every exchange, so that answer becomes a
 * star forest, which moves the overlap's lines alone, in place. Held lines move too, since a
 * ghost's row may read them. */
#include "mg/petsc/petsc.h"

/* The DMDA's first axis is y, and its second z. */
static PetscErrorCode create_line_grid(const mg_petsc *petsc, const mg_level *level, DM *lines)
{
    const mg_team *team = &petsc->team;
    const mg_range *all = &level->extent;
    PetscInt *widths[3] = {NULL};
    PetscCall(PetscMalloc2((size_t)team->parts[1], &widths[1], (size_t)team->parts[2], &widths[2]));
    for (int rank = 0; rank < team->size; rank++) {
        const mg_range block = mg_range_within(mg_block_of(team, rank, level->depth), all);
        widths[1][rank % team->parts[1]] = (PetscInt)(block.high[1] + 1 - block.low[1]);
        widths[2][rank / team->parts[1]] = (PetscInt)(block.high[2] + 1 - block.low[2]);
    }
    PetscCall(DMDACreate2d(petsc->ranks, DM_BOUNDARY_NONE, DM_BOUNDARY_NONE, DMDA_STENCIL_BOX,
                           (PetscInt)(all->high[1] + 1 - all->low[1]),
                           (PetscInt)(all->high[2] + 1 - all->low[2]), team->parts[1],
                           team->parts[2], 1, (PetscInt)mg_overlap(level), widths[1], widths[2],
                           lines));
    PetscCall(PetscFree2(widths[1], widths[2]));
    return DMSetUp(*lines);
}

/* Each owner tells its neighbours a line's address: its place in the window, and the rank. */
static PetscErrorCode find_owners(const mg_petsc *petsc, const mg_level *level, DM lines,
                                  PetscSF forest)
{
    const int64_t ranks = petsc->team.size;
    const PetscInt count = (PetscInt)level->grid.lines;
    Vec addresses;
    PetscScalar *address;
    PetscCall(DMCreateLocalVector(lines, &addresses));
    PetscCall(VecGetArray(addresses, &address));
    for (PetscInt line = 0; line < count; line++)
        address[line] = (double)(line * ranks + petsc->team.rank);
    PetscCall(VecRestoreArray(addresses, &address));
    PetscCall(DMLocalToLocalBegin(lines, addresses, INSERT_VALUES, addresses));
    PetscCall(DMLocalToLocalEnd(lines, addresses, INSERT_VALUES, addresses));

    PetscInt *leaves;
    PetscSFNode *roots;
    PetscInt foreign = 0;
    PetscCall(PetscMalloc2((size_t)count, &leaves, (size_t)count, &roots));
    PetscCall(VecGetArray(addresses, &address));
    for (PetscInt line = 0; line < count; line++) {
        const int64_t code = (int64_t)address[line];
        leaves[foreign] = line;
        roots[foreign] = (PetscSFNode){(PetscInt)(code % ranks), (PetscInt)(code / ranks)};
        foreign += code % ranks != petsc->team.rank;
    }
    PetscCall(VecRestoreArray(addresses, &address));
    PetscCall(PetscSFSetGraph(forest, count, foreign, leaves, PETSC_COPY_VALUES, roots,
                              PETSC_COPY_VALUES));
    PetscCall(PetscFree2(leaves, roots));
    return VecDestroy(&addresses);
}

static PetscErrorCode create_halo(const mg_petsc *petsc, const mg_level *level, mg_halo *halo)
{
    DM lines;
    PetscCall(create_line_grid(petsc, level, &lines));
    PetscCall(PetscSFCreate(petsc->ranks, &halo->lines));
    MPI_Type_contiguous((int)level->grid.size[0], MPI_DOUBLE, &halo->line);
    MPI_Type_commit(&halo->line);
    PetscCall(PetscSFSetFromOptions(halo->lines));
    PetscCall(find_owners(petsc, level, lines, halo->lines));
    PetscCall(PetscSFSetUp(halo->lines));
    return DMDestroy(&lines);
}

blfa_status mg_petsc_connect(mg_team *team, const mg_level *level, blfa_error *error)
{
    mg_petsc *petsc = mg_petsc_of(team);
    mg_halo *halo = &petsc->halo[level->depth];
    mg_petsc_disconnect(halo);
    const blfa_status status = mg_petsc_check_count(team, level->grid.count, error);
    return status ? status : mg_petsc_status(create_halo(petsc, level, halo), error);
}

void mg_petsc_exchange(mg_team *team, const mg_level *level, double values[])
{
    const mg_petsc *petsc = mg_petsc_of(team);
    const mg_halo *halo = &petsc->halo[level->depth];
    PetscCallAbort(petsc->ranks,
                   PetscSFBcastBegin(halo->lines, halo->line, values, values, MPI_REPLACE));
    PetscCallAbort(petsc->ranks,
                   PetscSFBcastEnd(halo->lines, halo->line, values, values, MPI_REPLACE));
}

void mg_petsc_disconnect(mg_halo *halo)
{
    if (!halo->lines)
        return;
    (void)PetscSFDestroy(&halo->lines);
    MPI_Type_free(&halo->line);
}
