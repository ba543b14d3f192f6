/* What the peers share that take points outside the plane. */
#ifndef HARNESS_PEERS_IN_SPACE_H
#define HARNESS_PEERS_IN_SPACE_H

#include <nearlab_plugin.h>

/* Asking for the setting shows that it is heeded. */
static inline const nearlab_cloud *cloud_called(const nearlab_call *call, const char *name) {
    const nearlab_input *input = call->input(call, name);
    call->setting(call, "dim");
    return input ? &input->cloud : NULL;
}

#endif
