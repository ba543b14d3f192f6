#include "harness/model/metric_settings.h"

const task_setting dimension_setting = {
    .name = "dim",
    .flag = {"--dim", NULL, "D", "the number of coordinates of a point (default: 2)"},
    .type = VALUE_WHOLE,
    .least = 1,
    .most = NEARLAB_MAX_DIMENSION,
    .fallback = "2",
};
const task_setting metric_setting = {
    .name = "metric",
    .flag = {"--metric", NULL, "NAME",
             "euclidean, manhattan, chebyshev, or sphere for longitudes and latitudes"},
    .type = VALUE_CHOICE,
    .choices = METRIC_NAMES,
    .fallback = "euclidean",
};
const task_setting periodic_setting = {
    .name = "periodic",
    .flag = {"--periodic", NULL, "X0,Y0,X1,Y1",
             "a box whose opposite sides are one; an axis from -inf to inf stays open"},
    .type = VALUE_BOX,
    .follows_dimension = true,
    .may_be_endless = true,
    .placeholder = "box",
};
const task_setting ties_setting = {
    .name = "ties",
    .flag = {"--ties", NULL, "first|all",
             "the lowest index, or every neighbour as near as the last"},
    .type = VALUE_CHOICE,
    .choices = "first,all",
    .fallback = "first",
};
const task_setting unit_setting = {
    .name = "unit",
    .flag = {"--unit", NULL, "m|km|mi|nmi", "of radii and distances on the sphere (default: m)"},
    .type = VALUE_CHOICE,
    .role = ROLE_COMMAND,
    .choices = "m,km,mi,nmi",
};

size_t dimension_in(const setting_list *settings) {
    const setting_value *value = settings_find(settings, dimension_setting.name);
    return value->of ? value->whole : 2;
}

/* Until a box has been found from the points, a stand-in serves to choose the algorithms. */
metric_space space_in(const setting_list *settings) {
    static const double stand_in[] = {0, 0, 1, 1};
    const setting_value *period = settings_find(settings, periodic_setting.name);
    return (metric_space){.kind = (metric_kind)settings_find(settings, metric_setting.name)->whole,
                          .periods = !period->of            ? NULL
                                     : period->is_automatic ? stand_in
                                                            : sides_in(period),
                          .dimension = dimension_in(settings)};
}

bool has_planar_methods(const metric_space *space) {
    return axis_count(space) == 2 &&
           (!space->periods || (is_periodic_along(space, 0) && is_periodic_along(space, 1)));
}

double unit_in(const setting_list *settings) {
    static const double metres[] = {1, 1000, 1609.344, 1852};
    return metres[settings_find(settings, unit_setting.name)->whole];
}

nearlab_options with_metric(nearlab_options options, const metric_space *space) {
    options.metric = metric_name(space->kind);
    const bool is_planar = has_planar_methods(space);
    options.periodic = is_planar ? (const nearlab_box *)space->periods : NULL;
    options.periods = is_planar ? NULL : space->periods;
    return options;
}

nl_metric library_metric(const metric_space *space) {
    const nearlab_options options = with_metric(nearlab_default_options(), space);
    nl_metric chosen;
    nl_choose_metric(&options, &chosen, &(nearlab_error){0});
    return chosen;
}
