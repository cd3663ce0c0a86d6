#include "experiments/command/explore/folder.h"

#include "experiments/command/core/whole_file.h"
#include "experiments/command/explore/writing.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

void folder_prepare(const options *given)
{
    const char *folder = option_text(given, OPTION_OUTPUT);
    char *path = text_format("%s/", folder);
    int failure = *folder ? 0 : ENOENT;
    for (char *slash = strchr(path + 1, '/'); slash && !failure; slash = strchr(slash + 1, '/')) {
        *slash = '\0';
        if (access(path, F_OK) != 0 && mkdir(path, S_IRWXU | S_IRWXG | S_IRWXO) != 0 &&
            errno != EEXIST)
            failure = errno;
        *slash = '/';
    }
    if (!failure && access(path, W_OK | X_OK) != 0)
        failure = errno;
    free(path);
    if (failure)
        refuse_option(given, OPTION_OUTPUT, "cannot write in the folder %s: %s", folder,
                      strerror(failure));
}

/* Writes a file, or with no bytes removes it. */
static void put(const survey *s, const char *name, const char *extension, const void *bytes,
                size_t size)
{
    char *path = text_format("%s/%s.%s", option_text(s->given, OPTION_OUTPUT), name, extension);
    if (size > 0) {
        whole_file *file = whole_file_open(path, option_place(s->given, OPTION_OUTPUT));
        (void)fwrite(bytes, 1, size, whole_file_stream(file));
        whole_file_commit(file);
    } else {
        (void)unlink(path);
    }
    free(path);
}

static void put_draft(const survey *s, const char *name, const char *extension, draft *d)
{
    char *text = draft_close(d);
    put(s, name, extension, text, d->size);
    free(text);
}

void folder_write(const survey *s, table *results)
{
    static const char *const extensions[PICTURE_COUNT] = {
        [PICTURE_PNG] = "png", [PICTURE_PDF] = "pdf"};
    gallery drawn = gallery_draw(s);
    draft d;
    for (int which = 0; which < SHEET_COUNT; which++) {
        write_sheet(draft_open(&d), s, (sheet)which);
        put_draft(s, sheet_name((sheet)which), "tsv", &d);
    }
    for (int which = 0; which < FIGURE_COUNT; which++)
        for (int format = 0; format < PICTURE_COUNT; format++)
            put(s, figure_name((figure)which), extensions[format],
                drawn.pictures[which][format].bytes, drawn.pictures[which][format].size);
    draft_open(&d);
    if (s->fit.terms > 0)
        write_fit(d.stream, s);
    put_draft(s, "dtau_opt", "c", &d);
    write_page(draft_open(&d), s, &drawn);
    put_draft(s, "report", "html", &d);

    if (drawn.trouble)
        warn_user("the tables and the page are written, but figures are missing: %s",
                  drawn.trouble);
    gallery_free(&drawn);

    const char *folder = option_text(s->given, OPTION_OUTPUT);
    if (s->fit.terms > 0)
        table_note(results, "%s/dtau_opt.c gives dtau_opt to a relative %.0e.", folder,
                   stated_error(s->fit.relative_error));
    table_note(results, "The report is %s/report.html.", folder);
}
