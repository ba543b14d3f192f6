#include "datasets/io/json_write.h"
#include "harness/report/gate/verdict.h"

static void add_change(json_node *list, const change *c) {
    static const char *const kinds[] = {"regression",  "warning", "undecided",
                                        "improvement", "new",     "timing"};
    json_node *item = json_add_object(list, NULL);
    json_add_text(item, "kind", kinds[c->kind]);
    json_add_text(item, "figure", c->figure);
    json_add_number(item, "base", c->was);
    json_add_number(item, "new", c->is);
    json_add_text(item, "base_text", c->before);
    json_add_text(item, "new_text", c->after);
    json_add_text(item, "change", c->size);
}

static void add_cell(json_node *list, const comparison *found, size_t number) {
    const compared_cell *c = &found->cells[number];
    json_node *item = json_add_object(list, NULL);
    json_add_text(item, "name", c->name);
    json_add_text(item, "task", c->key->task);
    json_add_text(item, "algo", c->key->algo);
    json_add_text(item, "arith", c->key->arith);
    json_add_text(item, "dataset", c->key->dataset);
    json_add_number(item, "n", (double)c->key->n);
    json_add_number(item, "seed", (double)c->key->seed);
    json_add_number(item, "threads", (double)c->key->threads);
    json_add_text(item, "isa", c->key->isa);
    json_add_text(item, "verdict", verdict_of_cell(c));
    json_node *ways = json_add_array(item, "judged"), *changes = json_add_array(item, "changes");
    for (judgement way = 0; way < JUDGEMENT_COUNT; way++)
        if (c->judged[way])
            json_add_text(ways, NULL, judgement_name(way));
    for (size_t i = 0; i < found->count; i++)
        if (found->changes[i].cell == number)
            add_change(changes, &found->changes[i]);
}

void verdict_as_json(const comparison *found, FILE *stream) {
    json_node *root = json_add_object(NULL, NULL);
    json_add_text(root, "verdict",
                  found->regressions                           ? "regression"
                  : found->warnings                            ? "warning"
                  : found->unjudged_cells || found->unfinished ? "unjudged"
                                                               : "pass");
    json_add_text(root, "headline", verdict_headline(found));
    json_add_text(root, "coverage", verdict_coverage(found));
    json_add_number(root, "regressions", (double)found->regressions);
    json_add_number(root, "warnings", (double)found->warnings);
    json_add_number(root, "undecided", (double)found->undecided_cells);
    json_node *gaps = json_add_array(root, "not_compared"), *cells = json_add_array(root, "cells");
    for (size_t i = 0; i < found->gaps.count; i++)
        json_add_text(gaps, NULL, found->gaps.items[i]);
    for (size_t i = 0; i < found->cell_count; i++)
        add_cell(cells, found, i);
    json_write_and_free(stream, root);
}
