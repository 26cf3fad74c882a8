PIXTILE_CONTAINERS = $(call ALLYES, RAWVIDEO_DEMUXER RAWVIDEO_MUXER RAWVIDEO_DECODER RAWVIDEO_ENCODER FILE_PROTOCOL \
                                    NUT_MUXER NUT_DEMUXER AVI_MUXER AVI_DEMUXER MATROSKA_MUXER MATROSKA_DEMUXER     \
                                    MOV_MUXER YUV4MPEGPIPE_MUXER WRAPPED_AVFRAME_ENCODER SCALE_FILTER CROP_FILTER    \
                                    MOV_DEMUXER YUV4MPEGPIPE_DEMUXER IMAGE2_MUXER IMAGE2_DEMUXER RAWDUMP_DEMUXER $(1))

FATE_PIXTILE_CLI-$(call PIXTILE_CONTAINERS) += $(addprefix fate-pixtile-keeps-, nut avi mkv)
fate-pixtile-keeps-%: CMD = $(PIXTILE_SCENARIO) containers keeps $(@:fate-pixtile-keeps-%=%) $(PIXTILE_FORMATS)
fate-pixtile-keeps-%: REF = $(SRC_PATH)/tests/ref/fate/pixtile-keeps

FATE_PIXTILE_CLI-$(call PIXTILE_CONTAINERS) += $(addprefix fate-pixtile-container-, tags_a_copy refusals planes ten_bits cropped)
FATE_PIXTILE_CLI-$(call PIXTILE_CONTAINERS, MP4_MUXER MPEG4_ENCODER) += fate-pixtile-container-mp4
fate-pixtile-container-%: CMD = $(PIXTILE_SCENARIO) containers $(@:fate-pixtile-container-%=%)
fate-pixtile-container-%: CMP = null

PIXTILE_TOOLS-$(call PIXTILE_CONTAINERS) += crop
fate-pixtile-container-cropped: $(APITESTSDIR)/api-pixtile-crop-test$(EXESUF)

FATE_PIXTILE_API-$(call PIXTILE_CONTAINERS) += fate-pixtile-api-containers
fate-pixtile-api-containers: PIXTILE_ARGS = tests/data/fate/pixtile-api-containers.tmp nut avi matroska vfw mov yuv4mpegpipe \
    $(if $(call ALLYES, ASF_MUXER ASF_DEMUXER),asf)
