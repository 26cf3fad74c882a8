PIXTILE_TOOL_TESTS = $(call PIXTILE_RAW, RAWDUMP_DEMUXER RAWDUMP_MUXER WRAPPED_AVFRAME_ENCODER NUT_MUXER NUT_DEMUXER \
                            IMAGE2_MUXER IMAGE2_DEMUXER PIXTILE_FILTER PIXUNTILE_FILTER SCALE_FILTER FORMAT_FILTER  \
                            NULL_FILTER SPLIT_FILTER HFLIP_FILTER NULLSINK_FILTER MOVIE_FILTER)

FATE_PIXTILE_CLI-$(PIXTILE_TOOL_TESTS) += $(addprefix fate-pixtile-tools-, untile idle_options names)
fate-pixtile-tools-%: CMD = $(PIXTILE_SCENARIO) tools $(@:fate-pixtile-tools-%=%)
fate-pixtile-tools-%: CMP = null

FATE_PIXTILE_API-$(PIXTILE_TOOL_TESTS) += fate-pixtile-api-unasked
fate-pixtile-api-unasked: PIXTILE_ARGS = tests/data/fate/pixtile-api-unasked.tmp
