#include "predicates/metrics/metric.h"

const char *nl_metric_name(nl_metric_kind kind) {
    static const char *const names[NL_METRIC_COUNT] = {"euclidean", "manhattan", "chebyshev",
                                                       "sphere"};
    return names[kind];
}

static bool is_proper_range(double low, double high) {
    return isfinite(low) && isfinite(high) && !nl_is_at_most(high, low);
}

bool nl_is_proper_box(nearlab_box box) {
    return is_proper_range(box.low.x, box.high.x) && is_proper_range(box.low.y, box.high.y);
}

bool nl_choose_metric(const nearlab_options *options, nl_metric *metric, nearlab_error *error) {
    const nearlab_box *box = options->periodic;
    *metric = nl_plane;
    while (options->metric && metric->kind < NL_METRIC_COUNT &&
           strcmp(options->metric, nl_metric_name(metric->kind)) != 0)
        metric->kind++;
    if (metric->kind == NL_METRIC_COUNT) {
        nl_explain(error,
                   "unknown metric '%.40s'; there are euclidean, manhattan, chebyshev and sphere",
                   options->metric);
        return false;
    }
    if ((box || options->periods) && metric->kind == NL_SPHERE) {
        nl_explain(error, "the sphere cannot have a periodic box");
        return false;
    }
    if (box && !nl_is_proper_box(*box)) {
        nl_explain(error, "the periodic box must be finite, with X0 < X1 and Y0 < Y1");
        return false;
    }
    metric->wraps = box || options->periods || metric->kind == NL_SPHERE;
    if (metric->wraps)
        metric->period = box ? *box : (nearlab_box){{-180, -HUGE_VAL}, {180, HUGE_VAL}};
    return true;
}

void nl_explain_place(const nl_metric *metric, nl_point p, nearlab_error *error) {
    if (metric->kind == NL_SPHERE)
        nl_explain(error,
                   "the latitude %.15g is beyond 90 degrees; x must be the longitude and y the "
                   "latitude, so are the columns swapped?",
                   p.y);
    else
        nl_explain(error, "(%.15g, %.15g) is outside the periodic box", p.x, p.y);
}
