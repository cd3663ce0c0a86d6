/* One grid with its discrete problem. All rows are scaled to order 1. */
#ifndef MG_LEVEL_H
#define MG_LEVEL_H

#include "mg/grid/sparse.h"
#include "mg/kernels/kernels.h"

typedef struct mg_block mg_block;
typedef struct mg_transfer mg_transfer;

/* Where the level set is looked at first: at every node; at every second one; or at every fourth,
 * and at every second around those that are negative or near zero. */
typedef enum { MG_EVERY_NODE_SAMPLED, MG_EVERY_SECOND_NODE, MG_SPARSE_OUTSIDE } mg_sampling;

/* A kind of node beyond the public ones: where a rank's window cuts through the grid. */
enum { MG_NODE_HELD = MG_NODE_FIXED + 1 };

/* A ghost node and its condition, value_weight u + slope_weight h du/dn = scale g, imposed at its
 * foot on the boundary. */
typedef struct {
    int64_t at;
    double offset[3]; /* from the node to the foot, in cells */
    double normal[3]; /* outward, at the foot */
    double theta;     /* the offset's length; negative for a node just inside */
    double value_weight, slope_weight, scale;
    double unit; /* the row's step for each unit of dtau */
    int32_t piece;
    int8_t axis, inward; /* the way to an internal neighbour: an axis, and 1 or -1 */
    bool on_box;
    bool compact; /* no tensor stencil fits */
    bool rough;   /* the boundary here is not smooth on this grid's scale */
    bool held;    /* another rank's, and only changed by exchanges */
} mg_ghost;

/* A connected piece of the internal nodes. A singular one has an added unknown, the constant that
 * must be taken from f, and an added equation, that the mean of u is zero. */
typedef struct {
    int64_t nodes;
    int64_t core;  /* the number in the box of one with no ghost neighbour; -1 in a fragment */
    double anchor; /* the sum of its rows on u = 1: what fixes the constant in u */
    bool singular;
    int32_t finer;      /* the same piece on the next finer level */
    bool vanishes;      /* on the next coarser level */
    double shift;       /* what has been taken from the scaled f */
    double pending;     /* and what mg_level_apply_shifts will take */
    double sum, weight; /* scratch for sums over the piece */
} mg_piece;

typedef struct {
    const mg_problem *problem;
    const mg_method *method;
    int depth;
    mg_sampling sampling;
    mg_team *team;   /* NULL if this rank holds the whole grid */
    mg_range extent; /* the window that would hold it */
    mg_grid grid;
    uint8_t *kind; /* an mg_node_kind for each node */
    mg_stencil stencil;
    mg_runs internal;
    mg_runs ghost_runs;

    int64_t all_unknowns, all_ghosts; /* of all ranks */
    int64_t ghosts, rough_ghosts;
    mg_ghost *ghost;
    bool has_fluxes; /* some condition involves du/dn */
    mg_sparse rows;  /* their columns are positions in the window */
    int64_t *ghost_at;
    double *step, *ghost_rhs, *ghost_residual;
    double *ghost_data; /* the problem's own right-hand sides, which coarse cycles overwrite */

    int64_t fixed;
    int64_t *fixed_at;
    double *fixed_data;

    int32_t pieces, singular_pieces;
    mg_piece *piece;

    int64_t band_count[MG_COLOURS];
    int64_t *band[MG_COLOURS]; /* the internal nodes near ghosts */
    double *scratch;           /* a line for each thread, or all internal nodes for Jacobi */
    mg_squares *slab_squares;
    mg_block *interior;    /* for the exact smoother */
    mg_block *direct;      /* the patches around rough ghosts; on the coarsest level, everything */
    mg_transfer *transfer; /* to and from the next coarser level */

    bool dropped; /* a fragment of the domain was too small to keep */
    double sharp_place[3];
    bool has_sharp_place; /* a corner there is finer than the grid */
} mg_level;

/* Builds the finest level if `finer` is NULL, else the next below it. Free it in either case. */
blfa_status mg_level_build(mg_level *level, const mg_problem *problem, const mg_method *method,
                           const mg_level *finer, int depth, blfa_error *error);
void mg_level_free(mg_level *level);

/* Gives each ghost the step dtau, or with NaN its own optimal one. */
blfa_status mg_level_set_steps(mg_level *level, double dtau, blfa_error *error);

/* Lists the band's nodes, if the method has band sweeps. False when out of memory. */
bool mg_find_band(mg_level *level);

/* Marks the ghosts at corners, in gaps and where the kind of condition changes. */
void mg_mark_rough_ghosts(mg_level *level);

/* Factors the patches around rough ghosts, with the pieces that the next grid loses. */
blfa_status mg_build_patches(mg_level *level, blfa_error *error);

/* Takes each piece's pending constant from f. */
void mg_level_apply_shifts(mg_level *level);

static inline bool mg_is_unknown(mg_node_kind kind)
{
    return kind == MG_NODE_INTERNAL || kind == MG_NODE_GHOST;
}

/* Whether a condition is nearer Neumann's than Dirichlet's, on this grid. */
static inline bool mg_ghost_has_flux(const mg_ghost *ghost)
{
    return ghost->slope_weight > 0.5;
}

/* Whether two conditions are of one kind, rather than nearly Dirichlet and nearly Neumann. */
static inline bool mg_ghosts_alike(const mg_ghost *a, const mg_ghost *b)
{
    return a->slope_weight - b->slope_weight < 0.5 && b->slope_weight - a->slope_weight < 0.5;
}

/* Whether a ghost is a node of the domain that the boundary passes closely. */
static inline bool mg_ghost_is_inside(const mg_ghost *ghost)
{
    return ghost->theta < -1e-10;
}

static inline int64_t mg_level_unknowns(const mg_level *level)
{
    return level->all_unknowns;
}

static inline bool mg_level_owns(const mg_level *level, int64_t at)
{
    if (!level->team)
        return true;
    int64_t node[3];
    mg_grid_node(&level->grid, at, node);
    return mg_range_holds(&level->grid.own, node);
}

/* The position of a piece's core node; -1 if the window lacks it. */
static inline int64_t mg_piece_core_at(const mg_level *level, const mg_piece *piece)
{
    int64_t node[3];
    mg_grid_numbered(&level->grid, piece->core, node);
    return mg_grid_holds(&level->grid, node) ? mg_grid_at(&level->grid, node) : -1;
}

static inline mg_node_kind mg_level_kind(const mg_level *level, const int64_t node[3])
{
    return mg_grid_holds(&level->grid, node) ? level->kind[mg_grid_at(&level->grid, node)]
                                             : MG_NODE_INACTIVE;
}

static inline int64_t mg_level_ghost_number(const mg_level *level, int64_t at)
{
    return mg_runs_number(&level->ghost_runs, &level->grid, at);
}

static inline double mg_ghost_residual(const mg_level *level, int64_t ghost)
{
    return level->ghost_rhs[ghost] - mg_sparse_dot(&level->rows, ghost, level->stencil.u);
}

/* What keeps an interior row of order 1 under a strong reaction. */
static inline double mg_level_interior_scale(const mg_level *level)
{
    return 2 * level->grid.dim / level->stencil.diagonal;
}

/* The doubles in one thread's line of scratch. */
static inline int64_t mg_level_scratch_line(const mg_level *level)
{
    return level->grid.size[0] + 8 * MG_PADDING;
}

/* The shift from a ghost to its internal neighbour. */
static inline int64_t mg_ghost_inward(const mg_grid *grid, const mg_ghost *ghost)
{
    return ghost->inward * grid->stride[ghost->axis];
}

static inline void mg_ghost_foot(const mg_grid *grid, const mg_ghost *ghost, double x[3])
{
    mg_grid_point_at(grid, ghost->at, x);
    for (int axis = 0; axis < 3; axis++)
        x[axis] += grid->h * ghost->offset[axis];
}

#endif
