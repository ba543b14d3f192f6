/* The ids that --id, --query-id and --other-id ask for. Each flag gives one name, or several
 * between commas. A name that has a comma itself comes before such a list. */
#ifndef HARNESS_CLI_INPUT_IDS_H
#define HARNESS_CLI_INPUT_IDS_H

#include "harness/cli/command.h"

/* Reads points, with their ids. The flags of the first file hold for the queries only as far as
 * they fit. */
input_value read_points_with_ids(const arguments *given, const char *path, read_options options,
                                 bool are_queries);

/* Gives each map its ids. One --id serves all files, and it is enough if one of them has it. */
void add_feature_ids(const arguments *given, problem *question);

#endif
