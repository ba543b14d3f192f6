# make             the library and the program, in build/
# make quickstart  installs what is missing, builds, runs the `quick` suite
# make test        installs what is missing, builds, runs the tests
# make sanitize    the tests under AddressSanitizer and UndefinedBehaviorSanitizer
# make proofs      has Gappa prove the constants of the semi-static filters
# make lint        clang-format, clang-tidy, shellcheck, and warnings as errors
# make format      rewrites the sources in the project's format

BUILD ?= build
CFLAGS ?= -O2 -g
ifeq ($(MAKELEVEL),0)
MAKEFLAGS += -j$(shell nproc)
endif
MAKEFLAGS += --no-print-directory --no-builtin-rules
.DELETE_ON_ERROR:
QUIET := $(if $(V),,@)

# Unused parameters are the norm where many functions share one signature.
WARNINGS := -Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wstrict-prototypes \
	-Wmissing-prototypes -Wcast-qual -Wwrite-strings -Wundef -Wvla -Wformat=2 \
	-Wno-unused-parameter
INCLUDES := -I. -Iinclude -I$(BUILD)/generated -D_GNU_SOURCE
# These follow CFLAGS so that nothing overrides them. Once FMA is enabled, compilers fuse a*b+c
# unless told not to, which breaks the error-free transformations and changes the data sets.
REQUIRED := -std=c17 -ffp-contract=off -fno-math-errno -fopenmp
COMPILE = $(CC) $(INCLUDES) $(CPPFLAGS) $(WARNINGS) $(CFLAGS) $(REQUIRED)
LINK = $(CC) $(CFLAGS) -fopenmp $(LDFLAGS)
LIBRARY_LIBS := -lmpfr -lgmp -lm
PROGRAM_LIBS := -lhwloc $(LIBRARY_LIBS)

listed = $(shell sed '/^\#/d' $(1))
files = $(sort $(shell find $(1) -name '$(2)'))
objects = $(patsubst %.c,$(BUILD)/objects/%.o,$(1))

ALGORITHMS := $(call listed,algos/algorithms.list)
ARITHMETICS := $(call listed,predicates/arithmetics.list)
SUITES := $(call files,harness/suites,*.suite)

VARIANT_OBJECTS := $(foreach algorithm,$(ALGORITHMS),$(foreach arithmetic,$(ARITHMETICS), \
	$(foreach kind,timed counting,$(BUILD)/variants/$(algorithm).$(arithmetic).$(kind).o)))
LIBRARY_OBJECTS := $(VARIANT_OBJECTS) \
	$(call objects,$(filter-out $(ALGORITHMS:%=algos/%.c),$(call files,predicates algos,*.c)))
MAIN_OBJECT := $(call objects,harness/cli/main.c)
HARNESS_OBJECTS := $(filter-out $(MAIN_OBJECT),$(call objects,$(call files,datasets harness,*.c)))
TEST_OBJECTS := $(call objects,$(filter-out tests/proofs/%,$(call files,tests,*.c)))
EMITTER_OBJECT := $(call objects,tests/proofs/emit_gappa.c)
GENERATED := $(addprefix $(BUILD)/generated/,variants.inc suites.inc build.inc)

.PHONY: all quickstart test run-tests sanitize proofs lint format generated clean FORCE

all: $(BUILD)/nearlab $(BUILD)/libnearlab.a

$(BUILD)/libnearlab.a: $(LIBRARY_OBJECTS)
	$(QUIET)rm -f $@ && $(AR) rcs $@ $^

$(BUILD)/nearlab: $(MAIN_OBJECT) $(HARNESS_OBJECTS) $(BUILD)/libnearlab.a
	@echo "  link $@"
	$(QUIET)$(LINK) -o $@ $^ $(PROGRAM_LIBS)

$(BUILD)/nearlab-tests: $(TEST_OBJECTS) $(HARNESS_OBJECTS) $(BUILD)/libnearlab.a
	@echo "  link $@"
	$(QUIET)$(LINK) -o $@ $^ -lcriterion $(PROGRAM_LIBS)

define compile
@mkdir -p $(@D)
$(QUIET)$(COMPILE) $(1) -MMD -MP -c -o $@ $<
endef

$(BUILD)/objects/%.o: %.c $(BUILD)/generated/flags | $(GENERATED)
	@echo "  cc   $<"
	$(call compile)

$(TEST_OBJECTS): WARNINGS := -Wall -Wextra -Wno-unused-parameter

# Algorithm x arithmetic x counting: one source, many objects.
define variant_rule
$(BUILD)/variants/%.$(1).$(2).o: algos/%.c $(BUILD)/generated/flags
	@echo "  cc   $$< ($(1), $(2))"
	$$(call compile,-DNL_ARITHMETIC='"predicates/arithmetic/$(1).h"' $(3) \
		-DNL_VARIANT=nl_$$(notdir $$*)_$(1)_$(2))
endef
$(foreach arithmetic,$(ARITHMETICS),$(eval $(call variant_rule,$(arithmetic),timed,)) \
	$(eval $(call variant_rule,$(arithmetic),counting,-DNL_COUNTING)))

# Each of these is rewritten only when its text changes, so it triggers no needless rebuild.
generated: $(GENERATED)
$(BUILD)/generated/flags: export TEXT = $(CC) $(CPPFLAGS) $(CFLAGS)
$(BUILD)/generated/flags: FORCE
	@scripts/generate.sh $@ text
$(BUILD)/generated/build.inc: export TEXT = $(CFLAGS) $(REQUIRED)
$(BUILD)/generated/build.inc: FORCE
	@scripts/generate.sh $@ build
$(BUILD)/generated/variants.inc: FORCE
	@scripts/generate.sh $@ variants "$(notdir $(ALGORITHMS))" "$(ARITHMETICS)"
$(BUILD)/generated/suites.inc: FORCE
	@scripts/generate.sh $@ suites $(SUITES)

quickstart:
	@scripts/install-packages.sh build run
	@$(MAKE) all
	$(BUILD)/nearlab bench quick --force -o $(BUILD)/quickstart

test:
	@scripts/install-packages.sh build run test
	@$(MAKE) run-tests

run-tests: $(BUILD)/nearlab $(BUILD)/nearlab-tests
	NEARLAB=$(abspath $(BUILD)/nearlab) $(BUILD)/nearlab-tests $(TEST_FLAGS)

sanitize:
	@$(MAKE) run-tests BUILD=$(BUILD)/sanitize \
		CFLAGS="-O1 -g -fsanitize=address,undefined -fno-sanitize-recover=all"

$(BUILD)/emit-gappa: $(EMITTER_OBJECT)
	$(QUIET)$(LINK) -o $@ $^

proofs: $(BUILD)/emit-gappa
	@scripts/install-packages.sh proofs
	@scripts/prove.sh $< $(BUILD)/proofs

lint: $(GENERATED)
	@$(MAKE) all BUILD=$(BUILD)/strict CFLAGS="-O2 -Werror"
	scripts/lint.sh $(INCLUDES) $(REQUIRED) -DNL_VARIANT=nl_variant_under_lint

format:
	@clang-format -i $(call files,include predicates algos datasets harness tests,*.[ch])

clean:
	rm -rf $(BUILD)

-include $(shell find $(BUILD)/objects $(BUILD)/variants -name '*.d' 2>/dev/null)
