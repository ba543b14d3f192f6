/* The settings that say how distances are measured. Several tasks share them. */
#ifndef HARNESS_MODEL_METRIC_SETTINGS_H
#define HARNESS_MODEL_METRIC_SETTINGS_H

#include "algos/api/registry.h"
#include "harness/model/setting.h"
#include "harness/oracle/metric.h"

extern const task_setting dimension_setting, metric_setting, periodic_setting, ties_setting,
    unit_setting;

#define METRIC_SETTINGS &metric_setting, &periodic_setting, &unit_setting
#define NEIGHBOUR_SETTINGS &dimension_setting, METRIC_SETTINGS, &ties_setting
/* Those that `check` and `bench` take as flags. */
#define WORKLOAD_METRIC_SETTINGS                                                                   \
    &dimension_setting, &metric_setting, &periodic_setting, &ties_setting

size_t dimension_in(const setting_list *settings);
/* It points into the settings. */
metric_space space_in(const setting_list *settings);
/* False outside the plane, and where just some axes are periodic. */
bool has_planar_methods(const metric_space *space);
/* What the library's distances are divided by when they are shown. */
double unit_in(const setting_list *settings);

/* The options with that metric, which must outlive them. */
nearlab_options with_metric(nearlab_options options, const metric_space *space);
nl_metric library_metric(const metric_space *space);

#endif
