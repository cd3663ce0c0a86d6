/* Where the level set is negative, found without evaluating it at every node. */
#ifndef MG_SURVEY_H
#define MG_SURVEY_H

#include "mg/level/level.h"

/* The nodes at which the level set was evaluated: all that may be near the boundary. Until the
 * survey ends, the level's u holds the values. */
typedef struct {
    uint8_t *sampled;
    mg_runs runs;
} mg_survey;

/* Frames the level's grid and allocates its kind, u and f. A node's kind is MG_NODE_INTERNAL where
 * the level set is negative, on the box's sides too. End the survey in either case. */
blfa_status mg_survey_begin(mg_survey *survey, mg_level *level, const mg_level *finer,
                            blfa_error *error);
void mg_survey_end(mg_survey *survey, mg_level *level);

/* The level set at a node, or where the box's upper side holds it back. */
double mg_survey_value(const mg_survey *survey, const mg_level *level, int64_t at);

#endif
