#include "predicates/metrics/stages.h"

#include "predicates/filters/metric_sides.h"

NL_INLINE int filter_sign(nl_metric_kind kind, const nl_metric *given, nl_predicate predicate,
                          const nl_point *operands) {
    const nl_metric metric = {kind, given->wraps, given->period};
    const nl_distances d = nl_distances_of(predicate, operands);
    const nl_sides first = sides_between(&metric, d.first[0], d.first[1]);
    if (predicate != NL_IN_RADIUS)
        return compare_sides(kind, first, sides_between(&metric, d.second[0], d.second[1]));
    const nl_sides least = sides_of_radius(kind, d.second[0].x, -1),
                   most = sides_of_radius(kind, d.second[0].x, 1);
    const int sign = compare_sides(kind, first, least);
    return least.y == most.y || sign == compare_sides(kind, first, most) ? sign : NL_UNSURE;
}

static int static_sign(nl_kernel *kernel, nl_predicate predicate, const nl_point *operands) {
    const nl_metric *metric = &kernel->setup->metric;
    return NL_FOR_METRIC(metric->kind, filter_sign, metric, predicate, operands);
}

static int double_sign(nl_kernel *kernel, nl_predicate predicate, const nl_point *operands) {
    const nl_metric *metric = &kernel->setup->metric;
    const nl_distances d = nl_distances_of(predicate, operands);
    const nl_sides second = predicate == NL_IN_RADIUS
                                ? sides_of_radius(metric->kind, d.second[0].x, 0)
                                : sides_between(metric, d.second[0], d.second[1]);
    return nl_sign(estimate_of_sides(metric->kind, second) -
                   estimate_of_sides(metric->kind, sides_between(metric, d.first[0], d.first[1])));
}

static const struct {
    bool serves_norms, serves_sphere;
    nl_arithmetic arithmetic;
    nl_stage *chain[3];
} forms[] = {
    {true,
     false,
     {"adaptive", "", {"static", "expansion", "gmp"}, .exact = true, .typical_nanoseconds = 15},
     {static_sign, nl_norm_expansion_sign, nl_norm_rational_sign}},
    {false,
     true,
     {"adaptive", "", {"static", "expansion", "mpfr"}, .exact = true, .typical_nanoseconds = 60},
     {static_sign, nl_sphere_expansion_sign, nl_sphere_bigfloat_sign}},
    {true,
     false,
     {"gmp", "", {"gmp"}, .exact = true, .typical_nanoseconds = 3000},
     {nl_norm_rational_sign}},
    {false,
     true,
     {"mpfr", "", {"mpfr"}, .exact = true, .typical_nanoseconds = 25000},
     {nl_sphere_bigfloat_sign}},
    {true, true, {"double", "", {"double"}, .typical_nanoseconds = 15}, {double_sign}},
};

/* `adaptive` is the quickest here, so `tuned` is the same. */
bool nl_set_up_metric(const char *arithmetic, const nl_metric *metric, nl_setup *setup) {
    const char *wanted = strcmp(arithmetic, "tuned") == 0 ? "adaptive" : arithmetic;
    for (size_t i = 0; i < sizeof forms / sizeof *forms; i++) {
        if ((metric->kind == NL_SPHERE ? forms[i].serves_sphere : forms[i].serves_norms) &&
            strcmp(wanted, forms[i].arithmetic.name) == 0) {
            *setup = (nl_setup){.arithmetic = forms[i].arithmetic, .metric = *metric};
            memcpy(setup->chain, forms[i].chain, sizeof forms[i].chain);
            return true;
        }
    }
    return false;
}

int nl_metric_sign(const nl_metric *metric, nl_predicate predicate, const nl_point *operands) {
    nl_operands copy;
    nl_copy_operands(predicate, operands, &copy);
    for (int i = 0; i < nl_predicates[predicate].operands - (predicate == NL_IN_RADIUS); i++)
        copy.points[i] = nl_canonical(metric, operands[i]);
    nl_setup setup;
    nl_kernel kernel;
    nl_set_up_metric("adaptive", metric, &setup);
    nl_kernel_init(&kernel, &setup, NL_ISA_BASELINE);
    int sign = NL_UNSURE;
    for (nl_stage *const *stage = setup.chain; sign == NL_UNSURE; stage++)
        sign = (*stage)(&kernel, predicate, copy.points);
    nl_kernel_release(&kernel);
    return sign;
}
