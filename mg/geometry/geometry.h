/* The steps from a survey to a level's nodes, pieces and ghosts, in the order they are taken. */
#ifndef MG_GEOMETRY_H
#define MG_GEOMETRY_H

#include "mg/geometry/survey.h"

/* BLFA_UNRESOLVED if the domain or its outside is somewhere thinner than the grid can show. */
blfa_status mg_check_resolution(mg_level *level, const mg_survey *survey, blfa_error *error);

/* Decides which nodes are internal and which are fixed. False when out of memory. */
bool mg_classify(mg_level *level, const mg_survey *survey, const mg_level *finer);

/* Finds the internal runs and their connected pieces, and drops fragments. */
blfa_status mg_find_pieces(mg_level *level, bool finest, blfa_error *error);

/* Marks and lists the ghosts, and lists the fixed nodes. False when out of memory. */
bool mg_find_ghosts(mg_level *level);

/* Gives a ghost, whose `at` is set, its foot and its condition. */
blfa_status mg_place_ghost(const mg_level *level, const mg_survey *survey, mg_ghost *ghost,
                           blfa_error *error);

/* Finds the singular pieces, once the ghosts have their rows. */
void mg_find_singular_pieces(mg_level *level);

/* Fails with BLFA_UNRESOLVED, for a feature `width` cells across at x. */
blfa_status mg_refuse_feature(const mg_level *level, const char *feature, const double x[3],
                              double width, blfa_error *error);

/* Whether the domain reaches the box by more than rounding, from the level set on the side and at
 * a node inside. */
static inline bool mg_reaches_side(double on_side, double inner)
{
    return on_side < 0 && !(on_side > 1e-9 * inner);
}

#endif
