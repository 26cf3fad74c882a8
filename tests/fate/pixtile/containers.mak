PIXTILE_CONTAINERS = $(call ALLYES, RAWVIDEO_DEMUXER RAWVIDEO_MUXER RAWVIDEO_DECODER RAWVIDEO_ENCODER FILE_PROTOCOL \
                                    NUT_MUXER NUT_DEMUXER AVI_MUXER AVI_DEMUXER MATROSKA_MUXER MATROSKA_DEMUXER     \
                                    MOV_MUXER YUV4MPEGPIPE_MUXER WRAPPED_AVFRAME_ENCODER SCALE_FILTER CROP_FILTER)

FATE_PIXTILE_CLI-$(PIXTILE_CONTAINERS) += $(addprefix fate-pixtile-keeps-, nut avi mkv)
fate-pixtile-keeps-%: CMD = $(PIXTILE_SCENARIO) containers keeps $(@:fate-pixtile-keeps-%=%) $(PIXTILE_FORMATS)
fate-pixtile-keeps-%: REF = $(SRC_PATH)/tests/ref/fate/pixtile-keeps

FATE_PIXTILE_CLI-$(PIXTILE_CONTAINERS) += $(addprefix fate-pixtile-container-, tags_a_copy refusals cropped)
fate-pixtile-container-%: CMD = $(PIXTILE_SCENARIO) containers $(@:fate-pixtile-container-%=%)
fate-pixtile-container-%: CMP = null

PIXTILE_TOOLS-$(PIXTILE_CONTAINERS) += crop
fate-pixtile-container-cropped: $(APITESTSDIR)/api-pixtile-crop-test$(EXESUF)
