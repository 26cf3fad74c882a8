FATE_PIXTILE_API-$(CONFIG_SWSCALE) += fate-pixtile-api-swscopy
FATE_PIXTILE_API-$(call ALLYES, RAWVIDEO_ENCODER PIXUNTILE_FILTER FORMAT_FILTER VFLIP_FILTER) += fate-pixtile-api-share

# Wrapping a function takes static libraries and an ELF linker.
ifeq ($(HAVE_PTHREADS)$(HAVE_SYMVER)$(CONFIG_SHARED),yesyes)
FATE_PIXTILE_API-$(CONFIG_SWSCALE) += fate-pixtile-api-swsthreads
endif
$(APITESTSDIR)/api-pixtile-swsthreads-test$(EXESUF): ELIBS += -Wl,--wrap=av_pixtile_convert

FATE_PIXTILE_CLI-$(call ALLYES, RAWDUMP_DEMUXER RAWVIDEO_DEMUXER RAWVIDEO_DECODER RAWVIDEO_ENCODER RAWVIDEO_MUXER \
                        SCALE_FILTER PIXUNTILE_FILTER FILE_PROTOCOL) += fate-pixtile-route-range fate-pixtile-route-large
fate-pixtile-route-%: CMD = $(PIXTILE_SCENARIO) route $(@:fate-pixtile-route-%=%)
fate-pixtile-route-%: CMP = null
