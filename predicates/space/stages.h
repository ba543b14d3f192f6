/* The stages of space.h. Each does what the planar one of its name does. */
#ifndef PREDICATES_SPACE_STAGES_H
#define PREDICATES_SPACE_STAGES_H

#include "predicates/space/space.h"

/* doubles.c */
nl_space_stage nl_space_a_sign, nl_space_static_sign, nl_space_interval_sign;
nl_space_stage nl_space_double_sign, nl_space_epsilon_sign, nl_space_float_sign;
/* expansions.c */
nl_space_stage nl_space_unrounded_sign, nl_space_b_sign, nl_space_c_sign, nl_space_d_sign;
/* multiprecision.c */
nl_space_stage nl_space_whole_sign, nl_space_rational_sign, nl_space_bigfloat_sign;

#endif
