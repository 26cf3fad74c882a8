# It calls into the static library, and on x86 reads the signal context of Linux, which prctl() stands for.
ifeq ($(CONFIG_SHARED)-$(HAVE_PRCTL),-yes)
ifeq ($(ARCH_X86_64)$(HAVE_X86ASM),yesyes)
FATE_PIXTILE_API-yes += fate-pixtile-api-prefetch
else ifeq ($(filter-out aarch64 arm,$(ARCH))$(HAVE_NEON)$(HAVE_BIGENDIAN),yes)
FATE_PIXTILE_API-yes += fate-pixtile-api-prefetch

# These take the place of the library's kernels.
PIXTILE_LOADS = $(patsubst $(SRC_PATH)/libavutil/$(ARCH)/%.S,$(APITESTSDIR)/%.o,$(wildcard $(SRC_PATH)/libavutil/$(ARCH)/pixtile_*_neon.S))
$(PIXTILE_LOADS): ASFLAGS += -include $(SRC_PATH)/tests/api/pixtile_prefetch_loads.S
$(PIXTILE_LOADS): $(APITESTSDIR)/%.o: $(SRC_PATH)/libavutil/$(ARCH)/%.S | $(APITESTSDIR)
	$(COMPILE_S)
$(APITESTSDIR)/api-pixtile-prefetch-test$(EXESUF): $(PIXTILE_LOADS)
endif
endif

# Says if the processor has nothing to test.
fate-pixtile-api-prefetch: PIXTILE_RUN = runecho
