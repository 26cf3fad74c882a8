PIXTILE_RAWDUMP = RAWDUMP_DEMUXER RAWDUMP_MUXER RAWVIDEO_DEMUXER RAWVIDEO_ENCODER

FATE_PIXTILE_API-$(call ALLYES, $(PIXTILE_RAWDUMP)) += fate-pixtile-api-rawdump fate-pixtile-api-baddump fate-pixtile-api-surface

FATE_PIXTILE_RAWDUMP = $(addprefix fate-pixtile-rawdump-, reading writing diagnosis rawvideo numbered packets reports)
FATE_PIXTILE_CLI-$(call ALLYES, $(PIXTILE_RAWDUMP) RAWVIDEO_MUXER RAWVIDEO_DECODER \
                        WRAPPED_AVFRAME_DECODER WRAPPED_AVFRAME_ENCODER LAVFI_INDEV AVI_DEMUXER AVI_MUXER \
                        TESTSRC2_FILTER SCALE_FILTER FORMAT_FILTER PAD_FILTER TRIM_FILTER VFLIP_FILTER \
                        IMAGE2_DEMUXER NUT_MUXER NUT_DEMUXER \
                        PIXUNTILE_FILTER FILE_PROTOCOL PIPE_PROTOCOL) += $(FATE_PIXTILE_RAWDUMP)
$(FATE_PIXTILE_RAWDUMP): CMD = $(PIXTILE_SCENARIO) rawdump $(@:fate-pixtile-rawdump-%=%)
$(addprefix fate-pixtile-rawdump-, rawvideo numbered packets reports): CMP = null
