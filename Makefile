# The front door. Targets that are not listed here go to FFmpeg's Makefile in
# the build folder: the one configured last, or BUILD=folder.

BUILD ?= build/current
BASE  ?= $(shell sed -n 's/^PIXTILE_BASE := //p' $(BUILD)/GNUmakefile 2>/dev/null)
JOBS   = $(if $(filter -j%,$(MAKEFLAGS)),,-j$(shell nproc 2>/dev/null || echo 1))

SUITES    := $(patsubst tests/suites/%.sh,check-%,$(wildcard tests/suites/*.sh))
OWN_GOALS := all help demo check bench bench-estimates deb dist export-patches refresh-patches distclean $(SUITES)
FORWARDED := $(filter-out $(OWN_GOALS),$(MAKECMDGOALS))

# The scripts run make themselves, and FATE has its own idea of SAMPLES.
SCRIPT = env -u MAKEFLAGS -u MFLAGS -u MAKELEVEL -u SAMPLES \
         BUILD='$(BUILD)' PIXTILE_SAMPLES='$(SAMPLES)'

define link_programs
@for program in ffmpeg ffprobe ffplay; do \
    if [ -e build/current/$$program ]; then ln -sf build/current/$$program $$program; \
    elif [ -L $$program ]; then rm $$program; fi; \
done
endef

all: $(BUILD)/GNUmakefile
	@$(MAKE) --no-print-directory -C $(BUILD) $(JOBS)
	$(link_programs)

$(BUILD)/GNUmakefile:
ifeq ($(BUILD),build/current)
	@if [ -L $(BUILD) ] && [ "$$(readlink $(BUILD))" != default ]; then \
	    echo "error: $$(readlink $(BUILD)) is not configured; run ./configure" >&2; exit 1; fi
	./configure
else
	@echo "error: $(BUILD) is not configured; run ./configure --build-dir=$(BUILD)" >&2; exit 1
endif

ifneq ($(FORWARDED),)
$(FORWARDED): forward ; @:
forward: $(BUILD)/GNUmakefile
	@$(MAKE) --no-print-directory -C $(BUILD) $(JOBS) $(FORWARDED)
	$(link_programs)
endif

demo: all
	@$(SCRIPT) tools/pixtile-demo.sh

check: check-fate
check-fate: all
check-peers: $(BUILD)/GNUmakefile

$(SUITES): check-%:
	@$(SCRIPT) tests/suites/$*.sh

bench: $(BUILD)/GNUmakefile
	@$(SCRIPT) tools/pixtile-bench/run.sh $(BENCH)

bench-estimates:
	@$(SCRIPT) tools/pixtile-bench/estimates.sh

deb:
	@$(SCRIPT) ffbuild/make-deb '$(BASE)' $(CONFIGURE)

dist:
	@ffbuild/make-dist '$(BASE)'

export-patches:
	@ffbuild/export-patches '$(BASE)'

refresh-patches:
	@ffbuild/refresh-patches '$(BASE)' '$(PATCH)' '$(ONLY)'

distclean:
	@[ ! -f $(BUILD)/GNUmakefile ] || $(MAKE) --no-print-directory -C $(BUILD) distclean
	rm -f $(BUILD)/GNUmakefile build/current ffmpeg ffprobe ffplay

help:
	@echo "make                  build; ./ffmpeg, ./ffprobe and ./ffplay appear here"
	@echo "make demo             open a dump from the file alone, and leave pictures in build/demo"
	@echo "make check            run all of FATE that needs no samples"
	@echo "make fate-pixtile     run only this project's FATE tests"
	@echo "make bench            measure speed against memcpy and the peers"
	@echo "make bench-estimates  estimate the ARM kernels' cost with llvm-mca and QEMU"
	@echo "make deb              make a Debian package in build/packages"
	@echo "make dist             make a tarball of the patched FFmpeg there"
	@echo "make export-patches   make a series for 'git am' there"
	@echo "make refresh-patches  regenerate patches/ from the laid trees"
	@echo "more tests:           $(filter-out check-fate,$(SUITES))"
	@echo "Other targets (install, fate-NAME, checkasm, clean) are FFmpeg's."

# Goals share one build folder; the parallel work happens inside it.
.NOTPARALLEL:
.PHONY: forward $(OWN_GOALS) $(FORWARDED)
