#include "harness/measure/requests.h"

#include "harness/measure/sampler.h"
#include "harness/report/claims/verdicts.h"
#include "harness/support/names.h"
#include "harness/support/suggest.h"
#include "harness/tasks/registry.h"

/* Looking again and again gives chance many tries at a false verdict. So measuring stops only on an
 * interval of this risk, and the verdict's own interval of 95% then holds as often as it says. The
 * tests simulate that. */
#define STOPPING_RISK 0.005
enum { FEWEST_ROUNDS = 4 };

/* valgrind is some fifty times slower, so instructions are counted at a size up to this, if there
 * is one. */
enum { MOST_COUNTED_POINTS = 50000 };

typedef struct asker {
    arena *memory;
    plan *work;
    cell *keys;
    cell_place *places;
    size_t count;
    words properties,
        counts; /* the names that a measure may use; the former are among the latter */
    program_error *error;
} asker;

static void list_cells(asker *a) {
    for (size_t h = 0; h < a->work->count; h++)
        a->count += a->work->blocks[h].count;
    a->keys = arena_allocate(a->memory, a->count, sizeof *a->keys);
    a->places = arena_allocate(a->memory, a->count, sizeof *a->places);
    for (size_t h = 0, i = 0; h < a->work->count; h++) {
        for (size_t c = 0; c < a->work->blocks[h].count; c++, i++) {
            a->keys[i] = plan_key(&a->work->blocks[h], &a->work->blocks[h].cells[c].who);
            a->places[i] = (cell_place){h, c};
        }
    }
}

static void list_names(asker *a) {
    words_add(a->memory, &a->properties, ROWS_PROPERTY);
    for (size_t t = 0; task_at(t); t++)
        for (const task_property *p = task_at(t)->properties; p->name; p++)
            words_add(a->memory, &a->properties, p->name);
    for (size_t i = 0; i < a->properties.count; i++)
        words_add(a->memory, &a->counts, a->properties.items[i]);
    for (nl_predicate p = 0; p < NL_PREDICATE_COUNT; p++)
        words_add(a->memory, &a->counts, nl_predicates[p].name);
    for (nl_tally t = 0; t < NL_TALLY_COUNT; t++)
        words_add(a->memory, &a->counts, nl_tally_names[t]);
}

static bool check_names(const asker *a, const measure *formula, const suite_line *line) {
    for (size_t i = 0; i < formula->counts.count; i++) {
        const char *name = formula->counts.items[i];
        if (words_find(&a->counts, name) < a->counts.count)
            continue;
        words known = measure_built_in_names(a->memory);
        const char *listed = words_join(a->memory, &known, ", ");
        for (size_t k = 0; k < a->counts.count; k++)
            words_add(a->memory, &known, a->counts.items[k]);
        return refuse(a->error,
                      "%sunknown measure '%.60s'; there are %s, and the names of predicates and "
                      "other counts",
                      line->origin, name, listed) ||
               suggest(a->error, name, &known);
    }
    return true;
}

static bool check_exhibit(const asker *a, const exhibit *shown) {
    bool is_sound = check_names(a, &shown->from.formula, suite_part_find(shown->source, "measure"));
    for (size_t i = 0; i < shown->across.count + shown->down.count; i++) {
        const exhibit_line *line = i < shown->across.count
                                       ? &shown->across.items[i]
                                       : &shown->down.items[i - shown->across.count];
        is_sound = is_sound && check_names(a, &line->formula, line->source);
        for (size_t p = 0; p < line->point_count; p++)
            is_sound = is_sound && check_names(a, &line->points[p].y, line->source);
    }
    return is_sound;
}

/* Names the first word that no cell has, if there is one. */
static bool check_selects(const asker *a, const selector *chosen, const suite_line *line) {
    for (size_t i = 0; i < a->count; i++)
        if (selector_matches(chosen, &a->keys[i]))
            return true;
    const words keys = words_split(a->memory, CELL_KEYS);
    for (cell_key key = 0; key < CELL_KEY_COUNT; key++) {
        enum { MOST_NAMED = 12 };
        words values = {0};
        bool is_allowed = false;
        for (size_t i = 0; i < a->count && !is_allowed; i++) {
            is_allowed = selector_allows(chosen, &a->keys[i], key);
            if (values.count < MOST_NAMED)
                words_add(a->memory, &values, cell_key_text(a->memory, &a->keys[i], key));
        }
        if (!is_allowed)
            return refuse(a->error, "%sthe %s '%.100s' selects no cell; as %s the suite has %s%s",
                          line->origin, line->key, line->value, keys.items[key],
                          words_join(a->memory, &values, ", "),
                          values.count == MOST_NAMED ? " ..." : "");
    }
    return refuse(a->error,
                  "%sthe %s '%.100s' selects no cell: none of the suite has all those values",
                  line->origin, line->key, line->value);
}

static bool check_cases(const asker *a, const claim *item, case_list cases) {
    const evidence *from = &item->from;
    if (from->baseline.is_given &&
        !check_selects(a, &from->baseline.cells, suite_part_find(item->source, "baseline")))
        return false;
    for (const subject_line *line = from->subjects; line < from->subjects + from->subject_count;
         line++) {
        size_t i = 0;
        while (i < cases.count && cases.items[i].line != line)
            i++;
        if (!check_selects(a, &line->cells, line->source))
            return false;
        if (i == cases.count)
            return refuse(a->error, "%sthis subject gives no figure: %s", line->source->origin,
                          from->formula.is_growth ? "a growth needs two sizes"
                          : from->over == OVER_SPREAD
                              ? "a spread needs two cells of one size"
                              : "no other cell has the keys of the baseline and shares the rest "
                                "with it, n among them");
    }
    return true;
}

static plan_cell *planned_as(const asker *a, const cell *key) {
    const cell_place place = a->places[key - a->keys];
    return &a->work->blocks[place.block].cells[place.cell];
}

static void ask_for_counts(const asker *a, const claim *item, case_list cases) {
    const measure *formula = &item->from.formula;
    bool needs_properties = false;
    for (size_t i = 0; i < formula->counts.count; i++)
        needs_properties |=
            words_find(&a->properties, formula->counts.items[i]) < a->properties.count;
    for (size_t i = 0; i < cases.count * CASE_CELLS; i++) {
        const cell *key = cases.items[i / CASE_CELLS].cells[i % CASE_CELLS];
        if (!key)
            continue;
        planned_as(a, key)->counts_properties |= needs_properties;
        planned_as(a, key)->counts_instructions |= item->needs_instructions;
    }
}

static bool may_be_counted(const asker *a, const claim_case *item) {
    for (size_t i = 0; i < CASE_CELLS; i++)
        if (item->cells[i] && planned_as(a, item->cells[i])->declines_counting)
            return false;
    return true;
}

static void ask_for_instructions_beside(const asker *a, const measure *formula, case_list cases) {
    const bool by_phase = measure_uses(formula, "build") || measure_uses(formula, "query");
    for (size_t first = 0, end; first < cases.count; first = end) {
        end = cases_series_end(cases, first);
        const claim_case *chosen = NULL;
        for (const claim_case *item = cases.items + first; item < cases.items + end; item++)
            if (may_be_counted(a, item) && (!chosen || item->cells[0]->n <= MOST_COUNTED_POINTS))
                chosen = item;
        for (size_t i = 0; chosen && i < CASE_CELLS; i++) {
            if (!chosen->cells[i])
                continue;
            planned_as(a, chosen->cells[i])->counts_if_quick = true;
            planned_as(a, chosen->cells[i])->counts_phases |= by_phase;
        }
    }
}

static void ask_for_times(const asker *a, const claim *item, case_list cases) {
    for (size_t i = 0; i < cases.count; i++) {
        timing_request *asked = APPEND(a->memory, a->work->requests, a->work->request_count);
        *asked = (timing_request){.about = item, .planned = cases.items[i]};
        const double of_cell = planned_as(a, cases.items[i].cells[0])->budget;
        asked->budget = of_cell > 0        ? of_cell
                        : item->budget > 0 ? item->budget
                                           : DEFAULT_BUDGET_SECONDS;
        for (size_t k = 0; k < CASE_CELLS; k++) {
            if (!cases.items[i].cells[k])
                continue;
            asked->places[asked->count] = a->places[cases.items[i].cells[k] - a->keys];
            asked->count++;
            planned_as(a, cases.items[i].cells[k])->is_contested = true;
        }
    }
}

static bool add_claim(const asker *a, const claim *item, bool must_select, bool asks_for_times) {
    const evidence *from = &item->from;
    const case_list cases = cases_of(a->memory, from, a->keys, a->count);
    if (!check_names(a, &from->formula, suite_part_find(item->source, "measure")) ||
        (must_select && !check_cases(a, item, cases)))
        return false;
    ask_for_counts(a, item, cases);
    if (asks_for_times && item->counts_instructions)
        ask_for_instructions_beside(a, &from->formula, cases);
    if (asks_for_times && from->formula.is_timed)
        ask_for_times(a, item, cases_chosen(a->memory, from, cases));
    return true;
}

bool plan_add_requests(arena *memory, const suite *experiment, bool is_narrowed,
                       bool asks_for_times, plan *work, program_error *error) {
    const claim_set *stated = &experiment->stated;
    if (stated->count + stated->comparison_count + stated->exhibit_count == 0)
        return true;
    asker a = {.memory = memory, .work = work, .error = error};
    list_cells(&a);
    list_names(&a);
    bool is_sound = true;
    for (size_t i = 0; is_sound && i < stated->count; i++)
        is_sound = add_claim(&a, &stated->claims[i],
                             !is_narrowed && i >= experiment->borrowed.count, asks_for_times);
    for (size_t i = 0; is_sound && i < stated->comparison_count; i++)
        is_sound =
            add_claim(&a, &stated->comparisons[i],
                      !is_narrowed && i >= experiment->borrowed.comparison_count, asks_for_times);
    for (size_t i = 0; is_sound && i < stated->exhibit_count; i++)
        is_sound = check_exhibit(&a, &stated->exhibits[i]);
    return is_sound;
}

/* The seconds that the slowest of the cells has spent in the rounds which all of them shared. */
static double seconds_together(const sample_list *samples, size_t count, size_t *rounds) {
    double spent[CASE_CELLS] = {0}, most = 0;
    size_t next[CASE_CELLS] = {0};
    for (const sample *s = samples->items;
         samples->count > 0 && s < samples->items + samples->count; s++) {
        bool is_shared = true;
        for (size_t i = 0; i < count; i++) {
            while (next[i] < samples[i].count && samples[i].items[next[i]].round < s->round)
                next[i]++;
            is_shared &= next[i] < samples[i].count && samples[i].items[next[i]].round == s->round;
        }
        *rounds += is_shared;
        for (size_t i = 0; is_shared && i < count; i++) {
            spent[i] += samples[i].items[next[i]].spent;
            most = fmax(most, spent[i]);
        }
    }
    return most;
}

/* The cells have their times but not their counts, so a measure that needs both gives NaN. */
static estimate figure_so_far(const timing_request *asked, const sample_list *samples,
                              double risk) {
    cell cells[CASE_CELLS];
    claim_case measured = asked->planned;
    for (size_t i = 0, given = 0; i < CASE_CELLS; i++) {
        if (!measured.cells[i])
            continue;
        cells[i] = *measured.cells[i];
        cells[i].status = trial_status_name(TRIAL_OK);
        cells[i].samples = samples[given];
        cells[i].peak_bytes = cells[i].rss_bytes = cells[i].instructions = cells[i].wrong =
            (double)NAN;
        measured.cells[i] = &cells[i];
        given++;
    }
    return case_figure(&asked->about->from, &measured, risk);
}

bool request_is_open(const timing_request *asked, const sample_list *samples) {
    const claim *item = asked->about;
    size_t rounds = 0;
    const double spent = seconds_together(samples, asked->count, &rounds);
    if (rounds < FEWEST_ROUNDS)
        return true;
    if (spent * (double)(rounds + 1) / (double)rounds > asked->budget)
        return false;
    const estimate strict = figure_so_far(asked, samples, STOPPING_RISK);
    /* Of a sum, no one term decides. */
    if (isnan(strict.value) || item->from.over == OVER_SUM)
        return rounds < FEWEST_PRECISE_PAIRS;
    if (item->precision > 0 &&
        !is_precise(figure_so_far(asked, samples, SEQUENTIAL_RISK), fmax(item->precision, DRIFT)))
        return true;
    /* An interval that is as narrow as the drift allows gains nothing from more. */
    const bool is_narrowest = !item->from.formula.is_growth && is_precise(strict, DRIFT);
    return is_undecided(rule_on(item, strict)) && !is_narrowest;
}
