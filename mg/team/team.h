/* One solver across the ranks of a team. The fine grids are split into blocks of whole lines, and
 * each rank builds its block and an overlap with the serial code. The coarse grids are whole on
 * every rank. A serial solver has no team: the functions here take NULL for it, and do nothing. */
#ifndef MG_TEAM_H
#define MG_TEAM_H

#include "mg/cycle/cycle.h"

typedef enum { MG_SUM, MG_MIN, MG_MAX } mg_reduction;

/* What a message-passing library supplies. Every rank makes each call. */
typedef struct {
    void (*reduce)(mg_team *team, mg_reduction how, double values[], int64_t count);
    void (*broadcast)(mg_team *team, int root, void *bytes, size_t size);
    /* Prepares the exchanges of a level that was just split. */
    blfa_status (*connect)(mg_team *team, const mg_level *level, blfa_error *error);
    /* Gives the overlap's lines, in an array over the window, their owners' values. */
    void (*exchange)(mg_team *team, const mg_level *level, double values[]);
    /* Prepares the cycles, once all levels are built. */
    blfa_status (*prepare)(mg_solver *solver, blfa_error *error);
    /* Like mg_cycle_from and mg_full_multigrid on the finest level, and mg_krylov. Without a judge,
     * the last only shows its monitors the start. */
    void (*cycle)(mg_solver *solver);
    void (*full_multigrid)(mg_solver *solver);
    blfa_status (*krylov)(mg_solver *solver, double scale, mg_judge proceed, void *context,
                          blfa_error *error);
    void (*release)(mg_team *team);
} mg_team_calls;

struct mg_team {
    const mg_team_calls *calls;
    int rank, size;
    int on_this_machine; /* ranks that share its memory */
    bool wants_krylov;   /* from the second cycle on, stalled or not */
    int split_levels;    /* how many levels may be split; once built, how many are */
    int parts[3];        /* blocks along each axis; ranks count along y first */
    int64_t *cut[3];     /* on the finest grid, part p starts at cut[axis][p], for p > 0 */
};

/* ---- Agreeing ---- */

void mg_reduce_all(mg_team *team, mg_reduction how, double values[], int64_t count);
double mg_reduce(mg_team *team, mg_reduction how, double value);
bool mg_on_any_rank(mg_team *team, bool truth);
int64_t mg_total(mg_team *team, int64_t count);

/* The 2-norm of the ranks' norms. */
double mg_total_norm(mg_team *team, double norm);

/* The smallest range that holds those of all ranks. */
mg_range mg_enclose(mg_team *team, mg_range range);

/* The status and message of the first rank that failed. */
blfa_status mg_agree(mg_team *team, blfa_status status, blfa_error *error);

/* All ranks' values in the order of the ranks, and their number in *count. It takes over `values`,
 * and the caller frees the result. NULL on every rank if any is out of memory, or passes NULL. */
double *mg_gather(mg_team *team, double values[], int64_t *count);

/* ---- The partition ---- */

/* Cuts the finest grid so that the ranks get about equally much of the domain. `range` becomes its
 * bounding box, found with each rank looking at a share of `region`. False when out of memory. */
bool mg_plan_blocks(mg_level *level, const mg_range *region, mg_range *range);

/* The nodes that a rank owns on the grid `depth` coarsenings down. The outer blocks have no end. */
mg_range mg_block_of(const mg_team *team, int rank, int depth);

/* How many layers of lines around its block a rank's window holds. */
int64_t mg_overlap(const mg_level *level);

/* Narrows a framed level to this rank's block and overlap, if all blocks are wide enough. */
blfa_status mg_split_level(mg_level *level, const mg_level *finer, blfa_error *error);

/* ---- The overlap ---- */

static inline void mg_exchange(const mg_level *level, double values[])
{
    if (level->team)
        level->team->calls->exchange(level->team, level, values);
}

/* Closes the window with held nodes, where it cuts through the grid. */
void mg_hold_cut(mg_level *level);

/* Holds the overlap's ghosts whose rows are not their owners', for lack of room. */
void mg_hold_cut_ghosts(mg_level *level);

/* Stores the ghosts' right-hand sides in f, at their nodes, and takes them back. */
void mg_stow_ghost_rhs(mg_level *level);
void mg_fetch_ghost_rhs(mg_level *level);

/* Gives the overlap its owners' right-hand sides. */
void mg_exchange_rhs(mg_level *level);

/* ---- Pieces ---- */

/* Numbers the runs' pieces alike on all ranks, as one rank would. False when out of memory. */
bool mg_join_pieces(mg_level *level);

/* Reduces each piece's `sum` and `weight`. */
void mg_reduce_pieces(mg_team *team, mg_level *level, mg_reduction how);

#endif
