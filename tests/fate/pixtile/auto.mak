PIXTILE_AUTO_TESTS = options inputs headers default given narrowed name candidate advice contradicted long sheet errors

FATE_PIXTILE_CLI-$(call ALLYES, RAWDUMP_DEMUXER RAWDUMP_MUXER RAWVIDEO_DEMUXER RAWVIDEO_DECODER RAWVIDEO_ENCODER \
                        RAWVIDEO_MUXER SCALE_FILTER \
                        FILE_PROTOCOL FD_PROTOCOL) += $(PIXTILE_AUTO_TESTS:%=fate-pixtile-auto-%)
fate-pixtile-auto-%: CMD = $(PIXTILE_SCENARIO) auto $(@:fate-pixtile-auto-%=%)
fate-pixtile-auto-%: CMP = null
