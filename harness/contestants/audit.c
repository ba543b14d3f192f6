#include "harness/contestants/audit.h"

#include "datasets/io/decimal.h"
#include "harness/oracle/length.h"

#include <inttypes.h>

typedef struct auditor {
    audit *record;
    ruler ruler;
} auditor;

static void check_call(void *context, const char *predicate, const nearlab_point *operands,
                       size_t operand_count, int sign, const char *stage) {
    auditor *a = context;
    audit *record = a->record;
    wrong_call call = {.number = record->calls++,
                       .predicate = predicate,
                       .stage = stage,
                       .operand_count = operand_count,
                       .sign = sign,
                       .exact_sign = ruler_sign(&a->ruler, predicate, operands)};
    if (call.sign == call.exact_sign)
        return;
    memcpy(call.operands, operands, operand_count * sizeof *operands);
    if (record->wrong_calls++ == 0)
        record->first = call;
    if (record->on_wrong)
        record->on_wrong(record->context, &call);
}

nearlab_status audit_solve(audit *record, const contestant *who, const problem *question,
                           answer *reply, measurement *measured) {
    auditor a = {.record = record};
    ruler_init(&a.ruler, space_of(question));
    contestant watched = *who;
    watched.on_call = check_call;
    watched.call_context = &a;
    const nearlab_status status = contestant_solve(&watched, question, true, reply, measured);
    ruler_clear(&a.ruler);
    return status;
}

const char *coordinates_text(arena *memory, const nearlab_point *operands, size_t count,
                             const char *separator) {
    const char *text = "";
    for (size_t i = 0; i < count; i++)
        text = arena_format(memory, "%s%s%s", text,
                            i == 0  ? ""
                            : i % 2 ? " "
                                    : separator,
                            decimal_text(memory, nl_coordinate(operands[i / 2], (nl_axis)(i % 2))));
    return text;
}

const char *wrong_call_text(arena *memory, const wrong_call *call) {
    return arena_format(memory, "call %" PRIu64 ", %s(%s), gave %d, and the exact sign is %d",
                        call->number, call->predicate,
                        coordinates_text(memory, call->operands, 2 * call->operand_count, ", "),
                        call->sign, call->exact_sign);
}
