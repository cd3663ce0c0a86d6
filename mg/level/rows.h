/* The ghosts' rows and steps. */
#ifndef MG_ROWS_H
#define MG_ROWS_H

#include "mg/level/level.h"

/* Builds level->rows from the placed ghosts. */
blfa_status mg_build_rows(mg_level *level, blfa_error *error);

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
