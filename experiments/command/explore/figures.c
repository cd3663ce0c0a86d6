/* The figures. gnuplot is started without a shell, reads its script from standard input and draws
 * on standard output. The script holds the style, numbers and a template: no text of the user's. */
#include "experiments/command/explore/assets.h"
#include "experiments/command/explore/writing.h"

#include <errno.h>
#include <spawn.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

extern char **environ;

static const struct {
    const char *name;
    const unsigned char *template;
} FIGURES[FIGURE_COUNT] = {
    [FIGURE_STEPS] = {"steps", asset_steps_gp},
    [FIGURE_RATES] = {"rates", asset_rates_gp},
    [FIGURE_SYMBOL] = {"symbol", asset_symbol_gp},
};

const char *figure_name(figure which)
{
    return FIGURES[which].name;
}

/* ---- The script: see plots/explore/common.gp for what it defines ---- */

static void write_variables(FILE *out, const survey *s, picture_format format)
{
    (void)fprintf(out, "PDF = %d; ORDER = %d; FROM = %.17e; TO = %.17e; INTERIOR = %.17e\n",
                  format == PICTURE_PDF, lfa_condition_order(s->input.condition->condition),
                  s->from, s->to, s->interior);
    if (s->middle)
        (void)fprintf(out, "MIDDLE = %.17e; MIDDLE_STEP = %.17e\n", s->middle->at->theta,
                      s->middle->optimal.dtau);

    const finding *chosen[SYMBOL_THETAS];
    const size_t count = symbol_findings(s, chosen);
    bool has_step = false;
    (void)fprintf(out, "array THETAS[%zu]\n", count);
    for (size_t k = 0; k < count; k++) {
        (void)fprintf(out, "THETAS[%zu] = %.17e\n", k + 1, chosen[k]->at->theta);
        has_step = has_step || !chosen[k]->at->has[FAULT_UNSTABLE];
    }
    (void)fprintf(out, "HAS_STEP = %d\nUNSTABLE = \"", has_step);
    for (size_t i = 0; i < s->span_count[FAULT_UNSTABLE]; i++)
        (void)fprintf(out, " %e %e", s->spans[FAULT_UNSTABLE][i].from,
                      s->spans[FAULT_UNSTABLE][i].to);
    (void)fputs("\"\n", out);
}

static void write_script(FILE *out, const survey *s, figure which, picture_format format)
{
    static const sheet drawn[] = {SHEET_SUMMARY, SHEET_STEPS, SHEET_RATES, SHEET_SYMBOL};
    for (size_t i = 0; i < COUNT_OF(drawn); i++) {
        (void)fprintf(out, "$%s << END\n", sheet_name(drawn[i]));
        write_sheet(out, s, drawn[i]);
        (void)fputs("END\n", out);
    }
    write_variables(out, s, format);
    (void)fprintf(out, "%s\n%s\n%s\nunset multiplot\nunset output\n", asset_style_gp,
                  asset_common_gp, FIGURES[which].template);
}

/* ---- The process ---- */

enum { STREAMS = 3 }; /* input, output and errors, in the order of their descriptors */

/* Returns 0, the error that kept gnuplot from starting, or -1 if it failed. */
static int run_gnuplot(FILE *const streams[STREAMS])
{
    posix_spawn_file_actions_t actions;
    int failure = posix_spawn_file_actions_init(&actions);
    if (failure != 0)
        return failure;
    for (int i = 0; i < STREAMS && failure == 0; i++)
        failure = posix_spawn_file_actions_adddup2(&actions, fileno(streams[i]), i);
    char program[] = "gnuplot", no_personal_settings[] = "-d";
    char *const arguments[] = {program, no_personal_settings, NULL};
    pid_t child = 0;
    if (failure == 0)
        failure = posix_spawnp(&child, program, &actions, NULL, arguments, environ);
    posix_spawn_file_actions_destroy(&actions);

    int status = 0;
    while (failure == 0 && waitpid(child, &status, 0) < 0)
        failure = errno == EINTR ? 0 : errno;
    return failure == 0 && status != 0 ? -1 : failure;
}

/* All that has been written to the stream, followed by '\0'. */
static picture read_back(FILE *stream)
{
    const off_t end = lseek(fileno(stream), 0, SEEK_END);
    const size_t size = end > 0 ? (size_t)end : 0;
    picture all = {allocate(size + 1, 1), 0};
    rewind(stream);
    all.size = fread(all.bytes, 1, size, stream);
    return all;
}

static char *explain(int failure, FILE *errors)
{
    if (failure == ENOENT)
        return text_copy("gnuplot is not installed (on Debian: gnuplot-nox)");
    if (failure > 0)
        return text_format("gnuplot could not be run: %s", strerror(failure));
    const picture said = read_back(errors);
    const char *message = text_trim((char *)said.bytes), *last_line = strrchr(message, '\n');
    char *trouble = text_format("gnuplot failed: %.200s",
                                last_line  ? last_line + 1 + strspn(last_line + 1, " \t")
                                : *message ? message
                                           : "it drew nothing");
    free(said.bytes);
    return trouble;
}

static void draw(const survey *s, figure which, picture_format format, gallery *drawn)
{
    FILE *streams[STREAMS];
    int failure = 0;
    for (int i = 0; i < STREAMS; i++) {
        streams[i] = tmpfile();
        failure = streams[i] ? failure : EIO;
    }
    if (failure == 0) {
        write_script(streams[STDIN_FILENO], s, which, format);
        rewind(streams[STDIN_FILENO]);
        failure = run_gnuplot(streams);
    }
    if (failure == 0 && lseek(fileno(streams[STDOUT_FILENO]), 0, SEEK_END) <= 0)
        failure = -1;

    if (failure == 0)
        drawn->pictures[which][format] = read_back(streams[STDOUT_FILENO]);
    else if (!drawn->trouble)
        drawn->trouble = explain(failure, streams[STDERR_FILENO]);
    for (int i = 0; i < STREAMS; i++)
        if (streams[i])
            (void)fclose(streams[i]);
}

gallery gallery_draw(const survey *s)
{
    gallery drawn = {.trouble = NULL};
    /* Without a single stable theta there are neither steps nor rates. */
    for (int which = s->middle ? 0 : FIGURE_SYMBOL; which < FIGURE_COUNT; which++)
        for (int format = 0; format < PICTURE_COUNT; format++) {
            show_progress("drawing %s", FIGURES[which].name);
            draw(s, (figure)which, (picture_format)format, &drawn);
        }
    return drawn;
}

void gallery_free(gallery *drawn)
{
    for (int which = 0; which < FIGURE_COUNT; which++)
        for (int format = 0; format < PICTURE_COUNT; format++)
            free(drawn->pictures[which][format].bytes);
    free(drawn->trouble);
}
