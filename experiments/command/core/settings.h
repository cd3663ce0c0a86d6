/* What an `options` holds: arguments.c fills it and options.c reads it. */
#ifndef COMMAND_SETTINGS_H
#define COMMAND_SETTINGS_H

#include "experiments/command/core/options.h"
#include "experiments/command/core/values.h"

typedef enum { FROM_DEFAULT, FROM_FILE, FROM_COMMAND_LINE } setting_source;

typedef struct {
    option_spec spec;
    bool taken;
    setting_source source;
    char *text; /* NULL if there is neither a value nor a default */
    char *place;
    value_list values;
    size_t current;
} setting;

struct options {
    const char *command_name;
    const option_spec *accepted;
    setting settings[OPTION_COUNT];
};

/* Replaces the text and where it came from, taking over both strings. */
void setting_assign(setting *target, setting_source source, char *text, char *place);

#endif
