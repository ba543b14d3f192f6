#include "harness/report/document/document.h"

#include "harness/draw/gnuplot.h"
#include "harness/support/files.h"
#include "harness/support/names.h"

#include <ctype.h>
#include <dirent.h>
#include <string.h>
#include <unistd.h>

static const char style[] =
    "body{font:15px/1.5 system-ui,sans-serif;max-width:82em;margin:3em auto;padding:0 1em;"
    "color:#222;background:#fff}p,ul{max-width:52em}img{display:block;max-width:100%;margin:1em 0}"
    "h2{margin-top:2em;border-bottom:1px solid #ccc}.table{overflow-x:auto;margin:1em 0}"
    "table{border-collapse:collapse;font-variant-numeric:tabular-nums}"
    "th,td{padding:.2em .7em;border-bottom:1px solid #e4e4e4;text-align:left}"
    ".number{text-align:right}.short{white-space:nowrap}"
    ".figure{overflow-x:auto}@media(max-width:50em){img{max-width:none}}"
    "nav{position:fixed;inset:0 0 auto;padding:.3em "
    "1em;background:#f2f2f2;overflow-x:auto;white-space:nowrap}nav "
    "a{margin-right:1.5em}h2{scroll-margin-top:2em}";

void html_write_text(FILE *stream, const char *text) {
    for (; *text; text++) {
        if (strchr("&<>\"'", *text))
            fprintf(stream, "&#%d;", *text);
        else
            fputc((unsigned char)*text < ' ' ? ' ' : *text, stream);
    }
}

/* An underscore within a word is no markup, and column names read better with it left bare. */
void markdown_write_text(FILE *stream, const char *text) {
    for (const char *c = text; *c; c++) {
        const bool within_word =
            c > text && isalnum((unsigned char)c[-1]) && isalnum((unsigned char)c[1]);
        if (*c == '<' || *c == '>' || *c == '&')
            fputs(*c == '<' ? "&lt;" : *c == '>' ? "&gt;" : "&amp;", stream);
        else if (strchr("\\`*[]|#~$", *c) || (*c == '_' && !within_word))
            fprintf(stream, "\\%c", *c);
        else
            fputc((unsigned char)*c < ' ' ? ' ' : *c, stream);
    }
}

static void markdown_write_row(FILE *stream, const char *const *cells, size_t count) {
    for (size_t c = 0; c < count; c++) {
        fputs(c ? " | " : "| ", stream);
        markdown_write_text(stream, cells[c]);
    }
    fputs(" |\n", stream);
}

void markdown_write_table(FILE *stream, const table *grid) {
    markdown_write_row(stream, grid->columns.items, grid->columns.count);
    for (size_t c = 0; c < grid->columns.count; c++)
        fputs(table_is_numeric(grid, c) ? "|--:" : "|---", stream);
    fputs("|\n", stream);
    for (size_t row = 0; row < grid->count; row++)
        markdown_write_row(stream, grid->rows[row].cells, grid->columns.count);
}

static void html_write_element(FILE *stream, const char *tag, const char *attributes,
                               const char *text) {
    fprintf(stream, "<%s%s>", tag, attributes);
    html_write_text(stream, text);
    fprintf(stream, "</%s>", tag);
}

/* Figures of an earlier report must not pass for this one's. A user's own files stay. */
static void remove_old_figures(arena *memory, const char *plots) {
    static const char *const suffixes[] = {"svg", "png", "gp"};
    DIR *folder = opendir(plots);
    for (const struct dirent *entry; folder && (entry = readdir(folder));) {
        const char *path = arena_format(memory, "%s/%s", plots, entry->d_name);
        input script;
        program_error ignored;
        if (!has_suffix(path, ".gp") || !input_read(memory, path, &script, &ignored) ||
            !span_starts_with(script.bytes, sheet_first_line(memory, entry->d_name)))
            continue;
        for (size_t s = 0; s < COUNT_OF(suffixes); s++)
            unlink(arena_format(memory, "%.*s%s", (int)strlen(path) - 2, path, suffixes[s]));
    }
    if (folder)
        closedir(folder);
}

document document_open(arena *memory, const char *folder, const char *title, bool with_plots) {
    document doc = {.memory = memory,
                    .plots = arena_format(memory, "%s/plots", folder),
                    .can_draw = with_plots && gnuplot_is_installed()};
    make_directories(doc.plots);
    remove_old_figures(memory, doc.plots);
    doc.markdown = output_open(arena_format(memory, "%s/report.md", folder));
    doc.html = output_open(arena_format(memory, "%s/report.html", folder));
    fprintf(doc.html->stream,
            "<!DOCTYPE html>\n<html lang=\"en\">\n<meta charset=\"utf-8\">\n"
            "<meta name=\"viewport\" content=\"width=device-width\">\n<style>%s</style>\n",
            style);
    html_write_element(doc.html->stream, "title", "", title);
    document_heading(&doc, 1, title);
    return doc;
}

void document_close(document *doc) {
    FILE *html = doc->html->stream;
    fputs("\n<nav>", html);
    for (size_t i = 0; i < doc->chapters.count; i++)
        html_write_element(html, "a", arena_format(doc->memory, " href=\"#chapter-%zu\"", i),
                           doc->chapters.items[i]);
    fputs("</nav>\n</html>\n", html);
    output_close(doc->html);
    output_close(doc->markdown);
}

static void write_block(document *doc, const char *prefix, const char *tag, const char *attributes,
                        const char *text) {
    fputs(prefix, doc->markdown->stream);
    markdown_write_text(doc->markdown->stream, text);
    fputs("\n\n", doc->markdown->stream);
    fputc('\n', doc->html->stream);
    html_write_element(doc->html->stream, tag, attributes, text);
}

/* Writes the headings that have waited for something to stand under them. */
static void write_headings(document *doc) {
    for (int level = 1; level <= HEADING_LEVELS; level++) {
        const char *text = doc->waiting_headings[level - 1];
        doc->waiting_headings[level - 1] = NULL;
        if (text)
            write_block(doc, arena_format(doc->memory, "%.*s ", level, "######"),
                        arena_format(doc->memory, "h%d", level),
                        level == 2 ? arena_format(doc->memory, " id=\"chapter-%zu\"",
                                                  words_add(doc->memory, &doc->chapters, text))
                                   : "",
                        text);
    }
}

void document_heading(document *doc, int level, const char *text) {
    for (int deeper = level; deeper <= HEADING_LEVELS; deeper++)
        doc->waiting_headings[deeper - 1] = deeper == level ? text : NULL;
    if (level == 1)
        write_headings(doc);
}

void document_paragraph(document *doc, const char *text) {
    write_headings(doc);
    write_block(doc, "", "p", "", text);
}

void document_list(document *doc, const words *items) {
    write_headings(doc);
    fputs("\n<ul>", doc->html->stream);
    for (size_t i = 0; i < items->count; i++) {
        fputs("- ", doc->markdown->stream);
        markdown_write_text(doc->markdown->stream, items->items[i]);
        fputc('\n', doc->markdown->stream);
        html_write_element(doc->html->stream, "li", "", items->items[i]);
    }
    fputc('\n', doc->markdown->stream);
    fputs("</ul>", doc->html->stream);
}

void document_table(document *doc, const table *grid) {
    write_headings(doc);
    markdown_write_table(doc->markdown->stream, grid);
    fputc('\n', doc->markdown->stream);
    static const char *const classes[2][2] = {{"", " class=\"short\""},
                                              {" class=\"number\"", " class=\"number short\""}};
    FILE *html = doc->html->stream;
    bool *numeric = arena_allocate(doc->memory, grid->columns.count, sizeof *numeric);
    for (size_t c = 0; c < grid->columns.count; c++)
        numeric[c] = table_is_numeric(grid, c);
    fputs("\n<div class=\"table\"><table>", html);
    for (size_t row = 0; row <= grid->count; row++) {
        fputs("\n<tr>", html);
        for (size_t c = 0; c < grid->columns.count; c++) {
            const char *text = row ? grid->rows[row - 1].cells[c] : grid->columns.items[c];
            /* Headings and long cells wrap, so that a wide table still fits the page. */
            const bool unbroken = row && strlen(text) <= 24;
            html_write_element(html, row ? "td" : "th", classes[numeric[c]][unbroken], text);
        }
        fputs("</tr>", html);
    }
    fputs("\n</table></div>", html);
}

/* As an image, so that its ids and styles stay out of the page's. */
static void embed_svg(FILE *html, span svg, const char *caption) {
    fputs("\n<div class=\"figure\"><img alt=\"", html);
    html_write_text(html, caption);
    fputs("\" src=\"data:image/svg+xml,", html);
    for (size_t i = 0; i < svg.length; i++) {
        const unsigned char c = (unsigned char)svg.start[i];
        if (c == '\t' || c == '\n')
            fputc(' ', html);
        else if (c < ' ' || c > '~' || strchr("%#&\"<>", c))
            fprintf(html, "%%%02X", c);
        else
            fputc(c, html);
    }
    fputs("\"></div>", html);
}

void document_chart(document *doc, const chart *figure, sheet (*draw)(const chart *),
                    const char *name) {
    if (figure->count == 0)
        return;
    const sheet page = draw(figure);
    document_sheet(doc, &page, figure->title, name);
}

void document_sheet(document *doc, const sheet *page, const char *caption, const char *name) {
    arena *memory = doc->memory;
    const char *slug = unique_slug(memory, &doc->figures, name);
    sheet_save(page, doc->plots, slug);
    if (!doc->can_draw)
        return;
    input svg;
    program_error error;
    if (!gnuplot_run_file(doc->plots, arena_format(memory, "%s.gp", slug)) ||
        !input_read(memory, arena_format(memory, "%s/%s.svg", doc->plots, slug), &svg, &error)) {
        tell("gnuplot could not draw %s/%s.gp", doc->plots, slug);
        doc->failed_figures++;
        return;
    }
    write_headings(doc);
    embed_svg(doc->html->stream, svg.bytes, caption);
    fputs("![", doc->markdown->stream);
    markdown_write_text(doc->markdown->stream, caption);
    fprintf(doc->markdown->stream, "](plots/%s.svg)\n\n", slug);
}
