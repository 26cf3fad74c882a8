PIXTILE_RAW     = $(call ALLYES, RAWVIDEO_DEMUXER RAWVIDEO_MUXER RAWVIDEO_DECODER RAWVIDEO_ENCODER FILE_PROTOCOL $(1))
PIXTILE_FILTERS = $(call PIXTILE_RAW, PIXTILE_FILTER PIXUNTILE_FILTER FRAMECRC_MUXER $(1))

FATE_PIXTILE_CLI-$(call PIXTILE_FILTERS) += $(PIXTILE_FORMATS:%=fate-pixtile-untile-%) $(PIXTILE_FORMATS:%=fate-pixtile-tile-%)
fate-pixtile-untile-%: CMD = $(PIXTILE_SCENARIO) filters untile $(@:fate-pixtile-untile-%=%)
fate-pixtile-tile-%:   CMD = $(PIXTILE_SCENARIO) filters tile $(@:fate-pixtile-tile-%=%)

FATE_PIXTILE_CLI-$(call PIXTILE_FILTERS, NULL_MUXER WRAPPED_AVFRAME_ENCODER) += fate-pixtile-refusals
fate-pixtile-refusals: CMD = $(PIXTILE_SCENARIO) filters refusals
fate-pixtile-refusals: CMP = null

FATE_PIXTILE_CLI-$(CONFIG_SWSCALE) += fate-pixtile-pix-fmts
fate-pixtile-pix-fmts: CMD = $(PIXTILE_SCENARIO) filters listed $(PIXTILE_FORMATS)

FATE_PIXTILE_CLI-$(call PIXTILE_RAW, SCALE_FILTER CROP_FILTER HFLIP_FILTER PPM_ENCODER FFV1_ENCODER IMAGE2_MUXER NUT_MUXER) += \
    $(addprefix fate-pixtile-automatic-, nv12mt-nv12 nv12mt_16x16-nv12 yvu420m-yuv420p nv21m-nv21 yvu422m-yuv422p mt2110t-p010le)
fate-pixtile-automatic-%: CMD = $(PIXTILE_SCENARIO) filters automatic $(subst -, ,$(@:fate-pixtile-automatic-%=%))
fate-pixtile-automatic-%: CMP = null

FATE_PIXTILE_CLI-$(call PIXTILE_FILTERS, SCALE_FILTER NULL_MUXER WRAPPED_AVFRAME_ENCODER) += fate-pixtile-filter-advice
FATE_PIXTILE_CLI-$(call PIXTILE_FILTERS, SCALE_FILTER SPLIT_FILTER)                       += fate-pixtile-filter-branches
FATE_PIXTILE_CLI-$(call PIXTILE_FILTERS, MERGEPLANES_FILTER)                              += fate-pixtile-filter-cannot_work
fate-pixtile-filter-%: CMD = $(PIXTILE_SCENARIO) filters $(@:fate-pixtile-filter-%=%)
fate-pixtile-filter-%: CMP = null
