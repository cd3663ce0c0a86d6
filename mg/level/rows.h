/* The ghosts' rows and steps. */
#ifndef MG_ROWS_H
#define MG_ROWS_H

#include "mg/level/level.h"

/* Builds level->rows from the placed ghosts. */
blfa_status mg_build_rows(mg_level *level, blfa_error *error);

/* Replaces the row with the ghost's condition. False if no tensor stencil fits there. Without
 * extrapolation, a three-point row reaches two cells. */
bool mg_robin_row(const mg_level *level, const mg_ghost *ghost, bool may_extrapolate, mg_row *row);

/* The corner that a ghost with a flux condition is at; of two, the later here. */
typedef enum { MG_NO_CORNER, MG_ACUTE, MG_RE_ENTRANT } mg_corner;

/* Fills an entry for each ghost, which starts as MG_NO_CORNER. */
void mg_find_corners(const mg_level *level, mg_corner corner[]);

/* Amends the three-point row of a ghost at a corner. */
void mg_amend_corner_row(const mg_level *level, const mg_corner corner[], int64_t ghost,
                         mg_row *row);

/* Adds weight times the value at an inactive node, extrapolated from `points` active nodes in a
 * row. They lie along `preferred` if that is not NULL and has them, else along the shortest
 * directions of the neighbourhood that do. False, with the row unchanged, if none does. */
bool mg_extrapolate(const mg_level *level, const int64_t node[3], const int preferred[3],
                    int points, double weight, mg_row *row);

/* The theta that all ghosts of the flat wall share. */
static inline double mg_wall_theta(const mg_level *level)
{
    return level->ghost[0].theta > 0 ? level->ghost[0].theta : 0;
}

#endif
