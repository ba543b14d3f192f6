# make             the library and the program, in build/
# make quickstart  installs what is missing, builds, runs the `quick` suite
# make test        installs what is missing, builds, runs the tests
# make install     under PREFIX (/usr/local) and DESTDIR; also uninstall, dist, deb, test-install
# make sanitize    the tests under AddressSanitizer and UndefinedBehaviorSanitizer, with the library's assertions
# make peers       other libraries as plug-ins, for `nearlab bench peers`
# make libraries   GEOS and Qhull as programs, for `nearlab bench libraries`
# make python      the Python package, in build/python; also bench-python, test-wheel
# make proofs      has Gappa prove the bounds of the stages static, extent, A and ozaki
# make gate        compares the tree with results/baseline, or with BASE=REVISION
# make baseline    renews results/baseline
# make test-releases  tries what was made for each earlier release on this tree; needs the git history
# make test-browser  opens a report in headless Chromium, and checks all links
# make test-slurm  tries scripts/slurm-bench.sh on a Slurm of its own; needs root or sudo
# make fuzz        runs each libFuzzer target for FUZZ_SECONDS
# make coverage    the share of the library and the oracle that the tests reach
# make test-ports  builds with clang and for aarch64, and compares their output with ours
# make lint        the format, the linters of each language, the layers, and warnings as errors
# make format      rewrites the sources in the project's format

BUILD ?= build
PREFIX ?= /usr/local
PYTHON ?= /usr/bin/python3
LIBDIR ?= $(PREFIX)/lib
# For the one program that the build itself runs.
CC_FOR_BUILD ?= cc
OBJCOPY ?= $(shell $(CC) -print-prog-name=objcopy)
VERSION := $(shell sed -n 's/.*NEARLAB_VERSION "\(.*\)"/\1/p' include/nearlab.h)
SONAME := libnearlab.so.$(firstword $(subst ., ,$(VERSION)))
# Debian 12's valgrind cannot read clang's DWARF 5.
ifeq ($(origin CFLAGS),undefined)
CFLAGS := -O2 -gdwarf-4
# Line tables alone compile a fifth quicker; DEBUG=-g2 adds the variables. Neither changes the code.
DEBUG ?= -g1
# For the folders in which nothing that is measured runs. It compiles in two thirds of the time.
UNTIMED := -O1
endif
ifeq ($(MAKELEVEL),0)
MAKEFLAGS += -j$(shell nproc)
endif
MAKEFLAGS += --no-print-directory --no-builtin-rules
.DELETE_ON_ERROR:
QUIET := $(if $(V),,@)

# Unused parameters are the norm where many functions share one signature. The members that an
# initialiser leaves out are meant to be zero.
WARNINGS := -Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wstrict-prototypes \
	-Wmissing-prototypes -Wcast-qual -Wwrite-strings -Wundef -Wvla -Wformat=2 \
	-Wno-unused-parameter -Wno-missing-field-initializers $(if $(STRICT),-Werror)
INCLUDES := -I. -Iinclude -I$(BUILD)/generated -D_GNU_SOURCE
# These follow CFLAGS so that nothing overrides them. Once FMA is enabled, compilers fuse a*b+c
# unless told not to, which breaks the error-free transformations and changes the data sets.
REQUIRED := -std=c17 -ffp-contract=off -fno-math-errno -fopenmp -fPIC -fvisibility=hidden
COMPILE = $(CC) $(INCLUDES) $(CPPFLAGS) $(WARNINGS) $(CFLAGS) $(DEBUG) $(REQUIRED)
LINK = $(CC) $(CFLAGS) -fopenmp $(LDFLAGS)
# The library takes only `omp simd` from OpenMP, and links without its run-time.
LIBRARY_LIBS := -pthread -lmpfr -lgmp -lm
PROGRAM_LIBS := -lhwloc -lyajl -lz -ldl $(LIBRARY_LIBS)

# callgrind finds these by name, even in a stripped program.
KEEP_REGION_MARKS := '-Wl,--export-dynamic-symbol=nearlab_region_*'

files = $(sort $(shell find $(1) -name '$(2)'))
objects = $(patsubst %.c,$(BUILD)/objects/%.o,$(1))

LISTED_ARITHMETICS := $(shell sed '/^\#/d' predicates/arithmetics.list)
ARITHMETICS := $(foreach line,$(LISTED_ARITHMETICS),$(firstword $(subst =, ,$(line))))
# Each as METHOD.ARITHMETIC.
VARIANTS := $(shell awk '!/^\#/ && NF { $$(NF + 1) = "chained"; for (i = 2; i <= NF; i++) print $$1 "." $$i }' \
	algos/algorithms.list)
LISTED_FORMULAS := $(patsubst %,predicates/formulas/%.pred,$(shell sed '/^\#/d' predicates/formulas/order.list))
FORMULAS := $(LISTED_FORMULAS) $(filter-out $(LISTED_FORMULAS),$(sort $(wildcard predicates/formulas/*.pred)))
SUITES := $(call files,harness/suites,*.suite)

VARIANT_OBJECTS := $(VARIANTS:%=$(BUILD)/variants/%.o) $(ARITHMETICS:%=$(BUILD)/arithmetics/%.o)
VARIANT_SOURCES := $(patsubst %,algos/%.c,$(basename $(VARIANTS))) predicates/arithmetic/by_pointer.c
ISAS := $(if $(findstring x86_64,$(shell $(CC) -dumpmachine)),avx2 avx512)
WIDE_OBJECTS := $(foreach isa,$(ISAS), \
	$(patsubst %.c,$(BUILD)/variants/%.$(isa).o,$(call files,predicates algos,*_wide.c)))
LIBRARY_OBJECTS := $(VARIANT_OBJECTS) \
	$(WIDE_OBJECTS) \
	$(call objects,$(filter-out $(VARIANT_SOURCES) predicates/compiler/% predicates/interpreter.c, \
		$(call files,predicates algos,*.c)))
INTERPRETED_OBJECTS := $(patsubst %.c,$(BUILD)/variants/%.interpreted.o, \
	$(addprefix predicates/,interpreter.c chain.c state.c) $(call files,predicates/stages harness/hunt,*.c)) \
	$(ISAS:%=$(BUILD)/variants/predicates/stages/stage_b_wide.interpreted.%.o)
MAIN_OBJECT := $(call objects,harness/cli/main.c)
HARNESS_OBJECTS := $(call objects,$(filter-out harness/cli/main.c harness/peers/% harness/python/% \
	harness/verifier/% predicates/compiler/built_in.c, \
	$(call files,datasets harness predicates/compiler,*.c))) $(BUILD)/interpreted.o
TEST_OBJECTS := $(call objects,$(filter-out tests/proofs/% tests/fuzz/% tests/releases/%, \
	$(call files,tests,*.c)))
FROM_FORMULAS := $(addprefix $(BUILD)/generated/,predicates.inc polynomials.inc wrappers.inc fixed_width.inc)
GENERATED := $(FROM_FORMULAS) \
	$(addprefix $(BUILD)/generated/,circles.inc variants.inc tasks.inc suites.inc build.inc shared_code.inc)

.PHONY: all quickstart test run-tests sanitize peers libraries proofs gate baseline test-slurm \
	install uninstall dist deb test-install test-examples test-browser test-releases test-ports coverage \
	python test-python test-wheel bench-python fuzz fuzzers lint format generated clean FORCE

all: $(BUILD)/nearlab $(BUILD)/libnearlab.a $(BUILD)/libnearlab.so

# Joined into one object, so that only the public names stay global.
$(BUILD)/libnearlab.a: $(LIBRARY_OBJECTS)
	$(QUIET)$(CC) -r -nostdlib -o $(BUILD)/nearlab.o $^
	$(QUIET)$(OBJCOPY) --localize-hidden $(BUILD)/nearlab.o
	$(QUIET)rm -f $@ && $(AR) rcs $@ $(BUILD)/nearlab.o

$(BUILD)/libnearlab.so: $(LIBRARY_OBJECTS)
	@echo "  link $@"
	$(QUIET)$(CC) $(CFLAGS) $(LDFLAGS) -shared -Wl,-soname,$(SONAME) -o $@ $^ $(LIBRARY_LIBS)
	$(QUIET)ln -sf libnearlab.so $(BUILD)/$(SONAME)

$(BUILD)/nearlab: $(MAIN_OBJECT) $(HARNESS_OBJECTS) $(LIBRARY_OBJECTS)
	@echo "  link $@"
	$(QUIET)$(LINK) -o $@ $^ $(PROGRAM_LIBS) $(KEEP_REGION_MARKS)

$(BUILD)/nearlab-tests: $(TEST_OBJECTS) $(HARNESS_OBJECTS) $(LIBRARY_OBJECTS)
	@echo "  link $@"
	$(QUIET)$(LINK) -o $@ $^ -lcriterion $(PROGRAM_LIBS)

define compile
@mkdir -p $(@D)
$(QUIET)$(COMPILE) $(1) -MMD -MP -c -o $@ $<
endef

$(BUILD)/objects/%.o: %.c $(BUILD)/generated/flags | $(GENERATED)
	@echo "  cc   $<"
	$(call compile)

$(call objects,$(call files,harness/cli harness/report harness/draw predicates/compiler,*.c)): COMPILE += $(UNTIMED)

# gcc 12 would store the two halves of each point and load them as one vector, which stalls the processor.
$(call objects,predicates/public/calls.c): COMPILE += -fno-tree-slp-vectorize

$(TEST_OBJECTS): WARNINGS := -Wall -Wextra -Wno-unused-parameter -Wno-missing-field-initializers

# Algorithm x arithmetic: one source, many objects.
define variant_rule
$(BUILD)/variants/%.$(1).o: algos/%.c $(BUILD)/generated/flags
	@echo "  cc   $$< ($(1))"
	$$(call compile,-DNL_ARITHMETIC='"predicates/arithmetic/$(1).h"' \
		-DNL_VARIANT=nl_$$(subst /,_,$$*)_$(1))
endef
$(foreach arithmetic,$(ARITHMETICS) chained,$(eval $(call variant_rule,$(arithmetic))))

$(BUILD)/arithmetics/%.o: predicates/arithmetic/by_pointer.c $(BUILD)/generated/flags
	@echo "  cc   $< ($*)"
	$(call compile,-DNL_ARITHMETIC='"predicates/arithmetic/$*.h"' -DNL_VARIANT=nl_arithmetic_$*)

# Hot loops: once more for each wider instruction set. The choice is made at run time.
$(BUILD)/variants/%.avx2.o: %.c $(BUILD)/generated/flags
	@echo "  cc   $< (avx2)"
	$(call compile,-march=x86-64-v3 '-DNL_WIDE(name)=name##_avx2')
$(BUILD)/variants/%.avx512.o: %.c $(BUILD)/generated/flags
	@echo "  cc   $< (avx512)"
	$(call compile,-march=x86-64-v4 '-DNL_WIDE(name)=name##_avx512')

$(VARIANT_OBJECTS) $(WIDE_OBJECTS) $(INTERPRETED_OBJECTS): | $(GENERATED)

# The stages and the hunts once more, for users' formulas; see predicates/interpreter.h.
$(BUILD)/variants/%.interpreted.o: %.c $(BUILD)/generated/flags
	@echo "  cc   $< (interpreted)"
	$(call compile,-DNL_INTERPRETED)
$(BUILD)/variants/%.interpreted.avx2.o: %.c $(BUILD)/generated/flags
	$(call compile,-DNL_INTERPRETED -march=x86-64-v3 '-DNL_WIDE(name)=name##_avx2')
$(BUILD)/variants/%.interpreted.avx512.o: %.c $(BUILD)/generated/flags
	$(call compile,-DNL_INTERPRETED -march=x86-64-v4 '-DNL_WIDE(name)=name##_avx512')
$(BUILD)/interpreted.o: $(INTERPRETED_OBJECTS)
	$(QUIET)$(CC) -r -nostdlib -o $@ $^
	$(QUIET)$(OBJCOPY) --wildcard '--keep-global-symbol=interpreted_*' $@

$(BUILD)/built-in: $(wildcard predicates/compiler/*.[ch] predicates/compiler/writers/fixed_width.*) \
	predicates/traits.h predicates/stages/limbs.h
	@mkdir -p $(@D) && echo "  cc   predicates/compiler (for the build)"
	$(QUIET)$(CC_FOR_BUILD) -I. -std=c17 -ffp-contract=off $(WARNINGS) -o $@ $(filter %.c,$^) -lm

# Each of these is rewritten only when its text changes, so it triggers no needless rebuild.
generated: $(GENERATED)
$(BUILD)/generated/flags: export TEXT = $(CC) $(CPPFLAGS) $(CFLAGS) $(DEBUG) $(REQUIRED) $(STRICT)
$(BUILD)/generated/flags: FORCE
	@scripts/generate.sh $@ text
$(BUILD)/generated/build.inc: export TEXT = $(CFLAGS) $(REQUIRED)
$(BUILD)/generated/build.inc: FORCE
	@scripts/generate.sh $@ build
$(BUILD)/generated/variants.inc: FORCE
	@scripts/generate.sh $@ variants algos/algorithms.list $(LISTED_ARITHMETICS)
$(BUILD)/generated/tasks.inc: FORCE
	@scripts/generate.sh $@ tasks $(call files,harness/tasks,*.c)
$(FROM_FORMULAS): $(BUILD)/built-in FORCE
	@scripts/generate.sh $@ output $< $(basename $(@F)) $(FORMULAS)
$(BUILD)/generated/circles.inc: $(BUILD)/built-in FORCE
	@scripts/generate.sh $@ output $< circles $(call files,predicates/formulas/circles,*.pred)
$(BUILD)/generated/shared_code.inc: FORCE
	@scripts/generate.sh $@ lines predicates/compiler/writers/whole_numbers.h predicates/stages/limbs.h
$(BUILD)/generated/suites.inc: FORCE
	@scripts/generate.sh $@ suites $(SUITES)

quickstart:
	@scripts/install-packages.sh build run
	@$(MAKE) all
	$(BUILD)/nearlab bench quick --force -o $(BUILD)/quickstart

test:
	@scripts/install-packages.sh build run test
	@$(MAKE) run-tests
	@$(MAKE) test-python

run-tests: $(BUILD)/nearlab $(BUILD)/nearlab-tests
	NEARLAB=$(abspath $(BUILD)/nearlab) NEARLAB_SOURCE=$(CURDIR) $(BUILD)/nearlab-tests $(TEST_FLAGS)

sanitize:
	@$(MAKE) run-tests BUILD=$(BUILD)/sanitize STRICT= \
		CFLAGS="-O1 -g1 -DNL_CHECKED -fsanitize=address,undefined -fno-sanitize-recover=all"

# The package carries the library, and the oracle as a program that needs no more than it does.
PACKAGE := $(BUILD)/python/nearlab
python: $(PACKAGE)/libbinding.so $(PACKAGE)/oracle
	@cp harness/python/nearlab/*.py harness/python/nearlab/py.typed include/nearlab.h \
		harness/python/binding.h $(PACKAGE)

$(PACKAGE)/libbinding.so: $(call objects,$(wildcard harness/python/*.c)) $(LIBRARY_OBJECTS)
	@mkdir -p $(@D) && echo "  link $@"
	$(QUIET)$(CC) $(CFLAGS) $(LDFLAGS) -shared -Wl,-Bsymbolic -o $@ $^ $(LIBRARY_LIBS)

# Of the harness it takes only the tasks, which read no files, and it does without OpenMP.
$(BUILD)/objects/%.serial.o: %.c $(BUILD)/generated/flags | $(GENERATED)
	$(call compile,-fno-openmp -Wno-unknown-pragmas)

$(PACKAGE)/oracle: $(LIBRARY_OBJECTS) $(call objects,harness/model/cells.serial.c harness/support/child.serial.c \
	$(filter-out %/cells.c,$(call files,$(addprefix harness/,verifier tasks model oracle),*.c)) \
	$(patsubst %,harness/draw/%.c,curves gnuplot metric_shapes sheet sketch view) \
	$(patsubst %,harness/support/%.c,dictionary files names suggest) \
	$(patsubst %,datasets/io/%.c,arena crs decimal_read decimal_write error json links output powers_of_ten text) \
	$(patsubst %,datasets/generators/%.c,clouds generate parcels random uniform) \
	$(patsubst %,datasets/%.c,maps/map maps/rewrite points/point_set))
	@mkdir -p $(@D) && echo "  link $@"
	$(QUIET)$(CC) $(CFLAGS) $(LDFLAGS) -o $@ $^ $(LIBRARY_LIBS)

IN_PYTHON = PYTHONPATH=$(abspath $(BUILD)/python) PYTHONDONTWRITEBYTECODE=1 $(PYTHON)
test-python: python
	$(IN_PYTHON) -m pytest -q tests/python $(PACKAGE) --doctest-glob=python.md docs/python.md

bench-python: python
	$(IN_PYTHON) -P harness/python/benchmark.py

FROM ?= sdist
test-wheel:
	@scripts/install-packages.sh build test wheel
	@tests/scripts/wheel.sh $(PYTHON) $(FROM)

# The peers get the best flags for this machine, which nearlab itself does without.
PEER_FLAGS := -O3 -march=native -DNDEBUG -shared -fPIC -fvisibility=hidden -Iinclude -D_GNU_SOURCE
PEERS := $(patsubst harness/%,$(BUILD)/%.so,$(basename $(call files,harness/peers,*.c*))) $(BUILD)/peers/derived.so
$(BUILD)/peers/cgal%so: PEER_EXTRA := -frounding-math -lmpfr -lgmp
# This one repeats an experiment: it keeps CGAL's assertions, and rounds each product by itself.
$(BUILD)/peers/cgal_hierarchy.so: PEER_FLAGS := $(filter-out -march=% -DNDEBUG,$(PEER_FLAGS)) -ffp-contract=off
# These two are compared in instructions, and valgrind knows no AVX-512.
$(BUILD)/peers/cgal_predicates.so $(BUILD)/peers/derived.so: PEER_FLAGS += $(if $(ISAS),-mno-avx512f)
$(BUILD)/peers/public.so: $(BUILD)/libnearlab.a
$(BUILD)/peers/public.so: PEER_EXTRA := $(BUILD)/libnearlab.a -Wl,--exclude-libs,ALL $(LIBRARY_LIBS)
$(BUILD)/peers/geos%so: PEER_EXTRA := -lgeos_c
$(BUILD)/peers/libann.so: PEER_EXTRA := -lann
$(BUILD)/peers/s2.so: PEER_EXTRA := -ls2 $$(pkg-config --libs absl_flat_hash_map absl_btree)
$(BUILD)/peers/qhull.so: PEER_EXTRA := -lqhull_r -lm

peers:
	@scripts/install-packages.sh build peers
	@$(MAKE) all $(PEERS)

libraries: all
	@scripts/install-packages.sh libraries
	@mkdir -p $(BUILD)/peers && cp harness/peers/programs/*.* $(BUILD)/peers && touch $(BUILD)/peers/.libraries

$(BUILD)/peers/%.so: harness/peers/%.cpp $(wildcard harness/peers/*.h*) include/nearlab_plugin.h
	@mkdir -p $(@D) && echo "  c++  $<"
	$(QUIET)$(CXX) -std=c++20 $(PEER_FLAGS) -o $@ $< $(PEER_EXTRA)

$(BUILD)/peers/%.so: harness/peers/%.c $(wildcard harness/peers/*.h) include/nearlab_plugin.h
	@mkdir -p $(@D) && echo "  cc   $<"
	$(QUIET)$(CC) -std=c17 $(WARNINGS) $(PEER_FLAGS) -o $@ $< $(PEER_EXTRA)

$(BUILD)/peers/derived.so: $(patsubst %,predicates/formulas/%.pred,orient incircle orient3d insphere) $(BUILD)/nearlab
	@mkdir -p $(@D) && echo "  cc   the headers that derive writes"
	$(QUIET)$(BUILD)/nearlab derive $(filter %.pred,$^) -o $(@:.so=.c)
	$(QUIET)$(CC) $(PEER_FLAGS) -o $@ $(@:.so=.c)

$(BUILD)/prove-ozaki: $(call objects,tests/proofs/ozaki.c)
	$(QUIET)$(LINK) -o $@ $^

proofs: $(BUILD)/nearlab $(BUILD)/prove-ozaki
	@scripts/install-packages.sh proofs
	@scripts/prove.sh $(BUILD) $(FORMULAS)

gate baseline:
	@scripts/install-packages.sh build gate
	@$(MAKE) all >&2
	@scripts/gate.sh $(BUILD) $(if $(filter gate,$@),check $(BASE),renew)

test-slurm:
	@scripts/install-packages.sh build run slurm
	@$(MAKE) all
	@tests/scripts/slurm.sh $(BUILD)/nearlab

install uninstall dist deb: export VERSION := $(VERSION)
install: all
install uninstall:
	@scripts/install.sh $@ $(BUILD) "$(DESTDIR)" "$(PREFIX)" "$(LIBDIR)"

deb: all
dist deb:
	@scripts/package.sh $@ $(BUILD)

test-install: all
	@scripts/install-packages.sh run test
	+@tests/scripts/install.sh $(BUILD)

test-examples: libraries
	@scripts/install-packages.sh run examples
	@tests/scripts/examples.sh $(BUILD) README.md \
		$(filter-out docs/python.md docs/library.md docs/architecture.md,$(wildcard docs/*.md))

test-browser: all
	@scripts/install-packages.sh run browser
	@tests/scripts/browser.sh $(BUILD)

test-releases: all
	@scripts/install-packages.sh run test gate
	@tests/releases/check.sh $(BUILD)

test-ports: all
	@scripts/install-packages.sh ports
	@$(MAKE) all BUILD=$(BUILD)/clang CC=clang
	@tests/scripts/same-bytes.sh $(BUILD)/nearlab $(BUILD)/clang/nearlab
	@$(MAKE) all BUILD=$(BUILD)/aarch64 CC=aarch64-linux-gnu-gcc
	@tests/scripts/same-bytes.sh $(BUILD)/nearlab qemu-aarch64 $(BUILD)/aarch64/nearlab

# The tests that limit the size of files would also cut the counts short.
coverage:
	@scripts/install-packages.sh build run test
	@rm -f $$(find $(BUILD)/coverage -name '*.gcda' 2>/dev/null)
	@$(MAKE) run-tests BUILD=$(BUILD)/coverage CFLAGS="-O1 --coverage" \
		TEST_FLAGS="--filter '!(files/*|resume/*)'"
	@tests/scripts/coverage.sh $(BUILD)/coverage

FUZZ_SECONDS ?= 120
FUZZERS := $(patsubst tests/fuzz/%.c,$(BUILD)/fuzz-%,$(wildcard tests/fuzz/*.c))
fuzzers: $(FUZZERS)
$(FUZZERS): $(BUILD)/fuzz-%: $(BUILD)/objects/tests/fuzz/%.o $(HARNESS_OBJECTS) $(LIBRARY_OBJECTS)
	$(QUIET)$(LINK) -fsanitize=fuzzer -o $@ $^ $(PROGRAM_LIBS)

# An empty array may be null here, and clang would report adding 0 to that.
fuzz:
	@scripts/install-packages.sh build fuzz
	@$(MAKE) fuzzers BUILD=$(BUILD)/fuzz CC=clang \
		CFLAGS="-O1 -g1 -DNL_CHECKED -fsanitize=fuzzer-no-link,address,undefined -fno-sanitize-recover=all \
		-fno-sanitize=pointer-overflow"
	@tests/scripts/fuzz.sh $(BUILD)/fuzz $(FUZZ_SECONDS) $(FUZZ_TARGETS)

# STRICT=1 makes warnings errors. If the build has that already, a second one is not needed.
lint: $(GENERATED)
	@scripts/install-packages.sh build lint
	@$(MAKE) all STRICT=1 $(if $(STRICT),,BUILD=$(BUILD)/strict)
	scripts/lint.sh $(INCLUDES) $(REQUIRED) -DNL_VARIANT=nl_variant_under_lint

format:
	@clang-format -i $(call files,include predicates algos datasets harness tests docs,*.[ch]) \
		$(call files,harness,*.[ch]pp)

clean:
	rm -rf $(BUILD)

-include $(shell find $(BUILD)/objects $(BUILD)/variants $(BUILD)/arithmetics -name '*.d' 2>/dev/null)
