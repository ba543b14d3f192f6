#include "algos/api/cloud_call.h"

#include <stdlib.h>

const char *nl_check_cloud(const nearlab_cloud *cloud) {
    return !cloud || (!cloud->coordinates && cloud->count > 0) ? nl_unless_given(false)
           : cloud->dimension < 1 || cloud->dimension > NEARLAB_MAX_DIMENSION
               ? "the dimension must be from 1 to NEARLAB_MAX_DIMENSION"
           : cloud->stride && cloud->stride < cloud->dimension
               ? "the stride is less than the dimension"
           : cloud->count > NEARLAB_MAX_POINTS ? "there are more points than NEARLAB_MAX_POINTS"
                                               : NULL;
}

static bool is_endless(const double *periods, size_t dimension, size_t axis) {
    return periods[axis] == -HUGE_VAL && periods[dimension + axis] == HUGE_VAL;
}

static size_t count_periodic_axes(const double *periods, size_t dimension) {
    size_t count = 0;
    for (size_t axis = 0; periods && axis < dimension; axis++)
        count += !is_endless(periods, dimension, axis);
    return count;
}

static const char *check_periods(const nearlab_options *options, size_t dimension) {
    const double *periods = options->periods;
    if (options->periodic)
        return "the option `periodic` is for the plane; a cloud takes `periods`";
    for (size_t axis = 0; periods && axis < dimension; axis++)
        if (!is_endless(periods, dimension, axis) &&
            !nl_is_proper_box((nearlab_box){{periods[axis], 0}, {periods[dimension + axis], 1}}))
            return "along each axis, the periodic box must be finite with its low side below its "
                   "high "
                   "one, or run from minus to plus infinity";
    return NULL;
}

bool nl_space_takes(const nl_space *space, const double *coordinates) {
    bool takes = true;
    for (size_t axis = 0; axis < space->dimension; axis++)
        takes &= fabs(coordinates[axis]) <= DBL_MAX;
    for (size_t axis = 0; space->periods && axis < space->dimension; axis++)
        takes &= coordinates[axis] >= space->periods[axis] &&
                 coordinates[axis] <= space->periods[space->dimension + axis];
    return takes;
}

static bool are_all_finite(const double *values, size_t count) {
    double zero = 0;
#pragma omp simd reduction(+ : zero)
    for (size_t i = 0; i < count; i++)
        zero += values[i] * 0;
    return zero == 0;
}

/* Not inlined, so that no arithmetic moves across the change of the floating-point modes. */
__attribute__((noinline)) static bool check_points(nl_cloud_call *own) {
    const nl_cloud *cloud = &own->cloud;
    if (cloud->stride == cloud->dimension && !own->space.periods &&
        are_all_finite(cloud->coordinates, cloud->count * cloud->dimension))
        return true;
    for (nl_index i = 0; i < cloud->count; i++) {
        if (nl_space_takes(&own->space, nl_row(cloud, i)))
            continue;
        nl_explain(&own->call.job.error, are_all_finite(nl_row(cloud, i), cloud->dimension)
                                             ? "the point is outside the periodic box"
                                             : "a coordinate is not finite");
        own->call.job.error.point = i;
        own->call.status = NEARLAB_BAD_POINT;
        return false;
    }
    return true;
}

bool nl_cloud_call_begin(nl_cloud_call *own, const nl_task *task, const nearlab_cloud *cloud,
                         const nearlab_options *given, const char *argument_error) {
    nearlab_options options = nl_complete_options(given);
    const char *cause = argument_error ? argument_error : nl_check_cloud(cloud);
    cause = cause ? cause : check_periods(&options, cloud->dimension);
    if (!cause && count_periodic_axes(options.periods, cloud->dimension) == 0)
        options.periods = NULL;
    nl_call *call = &own->call;
    if (!nl_call_begin(call, task, NULL, 0, &options, cause))
        return false;
    const nl_algorithm *algorithm = call->choice.algorithm;
    if (algorithm->only_dimension && algorithm->only_dimension != cloud->dimension) {
        nl_explain(&call->job.error, "the algorithm %s takes %zu dimensions, not %zu",
                   algorithm->name, algorithm->only_dimension, cloud->dimension);
        call->status = NEARLAB_BAD_ARGUMENT;
        return false;
    }
    own->cloud = nl_with_stride(cloud);
    own->space.dimension = cloud->dimension;
    own->space.kind = call->choice.metric.kind;
    own->space.periods = options.periods;
    nl_set_up_space(call->arithmetic, &own->space);
    call->choice.setup.space = &own->space;
    nl_call_expect(call, cloud->count * (1 + cloud->dimension / 4));
    return check_points(own);
}

bool nl_is_planar(const nearlab_cloud *cloud, const nearlab_options *given) {
    return !nl_check_cloud(cloud) && cloud->dimension == 2 &&
           count_periodic_axes(nl_complete_options(given).periods, 2) != 1;
}

bool nl_planar_begin(nl_planar *planar, const nearlab_cloud *given_cloud,
                     const nearlab_options *given) {
    const nl_cloud cloud = nl_with_stride(given_cloud);
    nearlab_options *options = &planar->options;
    *planar = (nl_planar){.options = nl_complete_options(given),
                          .points = (const nl_point *)cloud.coordinates,
                          .count = cloud.count};
    if (count_periodic_axes(options->periods, 2) > 0)
        options->periodic = memcpy(&planar->period, options->periods, sizeof planar->period);
    options->periods = NULL;
    if (cloud.stride == 2 || cloud.count == 0)
        return true;
    const nearlab_allocator *allocator = options->allocator;
    const size_t bytes = cloud.count * sizeof(nl_point);
    nl_point *copy = allocator ? allocator->allocate(allocator->context, bytes) : malloc(bytes);
    for (size_t i = 0; copy && i < cloud.count; i++)
        memcpy(&copy[i], nl_row(&cloud, i), sizeof *copy);
    if (!copy)
        nl_report_status(given, NEARLAB_NO_MEMORY);
    planar->points = copy;
    planar->copy = copy;
    return copy;
}

nearlab_status nl_planar_end(const nl_planar *planar, nearlab_status status) {
    const nearlab_allocator *allocator = planar->options.allocator;
    if (allocator && planar->copy)
        allocator->release(allocator->context, planar->copy);
    else
        free(planar->copy);
    return status;
}
