FATE_PIXTILE_API-yes               += fate-pixtile-api-layout fate-pixtile-api-names fate-pixtile-api-convert fate-pixtile-api-imgutils
FATE_PIXTILE_API-yes               += fate-pixtile-api-packing
FATE_PIXTILE_API-$(CONFIG_SWSCALE) += fate-pixtile-api-swscale

PIXTILE_API_FILTERS = $(call ALLYES, PIXTILE_FILTER PIXUNTILE_FILTER SCALE_FILTER FORMAT_FILTER NULL_FILTER \
                                     COPY_FILTER SPLIT_FILTER TRIM_FILTER SETPTS_FILTER SETSAR_FILTER       \
                                     SETPARAMS_FILTER NULLSINK_FILTER CROP_FILTER HFLIP_FILTER)
FATE_PIXTILE_API-$(PIXTILE_API_FILTERS) += fate-pixtile-api-filters fate-pixtile-api-sweep
# Shows which filters it could not run.
fate-pixtile-api-sweep: PIXTILE_RUN = runecho

# Wrapping the allocator takes static libraries and an ELF linker.
ifeq ($(HAVE_POSIX_MEMALIGN)$(HAVE_SYMVER),yesyes)
FATE_PIXTILE_API-$(if $(CONFIG_SHARED),,$(PIXTILE_API_FILTERS)) += fate-pixtile-api-memory
endif
$(APITESTSDIR)/api-pixtile-memory-test$(EXESUF): ELIBS += -Wl,--wrap=posix_memalign,--wrap=realloc,--wrap=free
