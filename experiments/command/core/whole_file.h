/* Files that appear whole or not at all: written beside their place, then renamed into it.
 * A refusal or an interrupt removes those that are unfinished. */
#ifndef COMMAND_WHOLE_FILE_H
#define COMMAND_WHOLE_FILE_H

#include <stdio.h>

typedef struct whole_file whole_file;

/* Refuses at once if the path cannot be written; `place` names the option in that message. */
whole_file *whole_file_open(const char *path, const char *place);
FILE *whole_file_stream(whole_file *file);

/* Puts the file in its place and frees the handle. Refuses if any write has failed. */
void whole_file_commit(whole_file *file);

/* Leaves the path as it was, and frees the handle. */
void whole_file_discard(whole_file *file);

/* Safe in a signal handler. */
void whole_file_discard_all(void);

#endif
