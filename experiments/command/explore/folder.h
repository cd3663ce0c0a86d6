/* The report's folder. */
#ifndef COMMAND_FOLDER_H
#define COMMAND_FOLDER_H

#include "experiments/command/explore/survey.h"

/* Creates --output and its parents. Refuses if it cannot be written. */
void folder_prepare(const options *given);

/* Writes every file whole, and removes those of an earlier report that this one lacks. */
void folder_write(const survey *s, table *results);

#endif
