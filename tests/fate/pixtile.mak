# Each file in pixtile/ adds its tests to one of these lists:
#   FATE_PIXTILE_CLI-yes  need ffmpeg and ffprobe
#   FATE_PIXTILE_API-yes  fate-pixtile-api-NAME runs tests/api/api-pixtile-NAME-test.c
#   FATE_PIXTILE-yes      have prerequisites of their own
#   PIXTILE_TOOLS-yes     NAME builds the same way, for a scenario to run

# CMD = $(PIXTILE_SCENARIO) FILE FUNCTION ARGUMENTS... calls into tests/pixtile/FILE.sh.
PIXTILE_SCENARIO = . $(SRC_PATH)/tests/pixtile/lib.sh; scenario

PIXTILE_RUN       = run
PIXTILE_GENERATOR = $(APITESTSDIR)/api-pixtile-generate-test$(EXESUF)

include $(sort $(wildcard $(SRC_PATH)/tests/fate/pixtile/*.mak))

PIXTILE_API_PROGS = $(FATE_PIXTILE_API-yes:fate-pixtile-api-%=$(APITESTSDIR)/api-pixtile-%-test$(EXESUF))
PIXTILE_API_PROGS += $(PIXTILE_GENERATOR) $(PIXTILE_TOOLS-yes:%=$(APITESTSDIR)/api-pixtile-%-test$(EXESUF))
PIXTILE_API_LIB   = $(APITESTSDIR)/pixtile_reference.o $(APITESTSDIR)/pixtile_stored.o \
                    $(if $(CONFIG_AVFILTER),$(APITESTSDIR)/pixtile_graph.o) \
                    $(if $(CONFIG_AVFORMAT),$(APITESTSDIR)/pixtile_dumps.o)
PIXTILE_API_OBJS  = $(PIXTILE_API_PROGS:%$(EXESUF)=%.o) $(PIXTILE_API_LIB)

$(PIXTILE_API_OBJS): | $(APITESTSDIR)
$(PIXTILE_API_OBJS): CFLAGS += -Umain
$(PIXTILE_API_PROGS): %$(EXESUF): %.o $(PIXTILE_API_LIB) $(FF_DEP_LIBS)
	$(LD) $(LDFLAGS) $(LDEXEFLAGS) $(LD_O) $(filter %.o,$^) $(FF_EXTRALIBS) $(ELIBS)
-include $(wildcard $(APITESTSDIR)/*pixtile*.d)

$(FATE_PIXTILE_API-yes): fate-pixtile-api-%: $(APITESTSDIR)/api-pixtile-%-test$(EXESUF)
$(FATE_PIXTILE_API-yes): CMD = $(PIXTILE_RUN) $(APITESTSDIR)/$(@:fate-pixtile-api-%=api-pixtile-%-test)$(EXESUF) $(PIXTILE_ARGS)
$(FATE_PIXTILE_API-yes): CMP = null

$(FATE_PIXTILE_CLI-yes): ffmpeg$(PROGSSUF)$(EXESUF) ffprobe$(PROGSSUF)$(EXESUF) $(PIXTILE_GENERATOR)
FATE_PIXTILE-$(call ALLYES, FFMPEG FFPROBE) += $(FATE_PIXTILE_CLI-yes)

# PIXTILE_OMIT names tests to leave out, for a slow target.
FATE_PIXTILE = $(filter-out $(PIXTILE_OMIT),$(FATE_PIXTILE-yes) $(FATE_PIXTILE_API-yes))
FATE += $(FATE_PIXTILE)

fate-pixtile: $(FATE_PIXTILE)
fate-pixtile-programs: $(PIXTILE_API_PROGS)

fate-pixtile-list:
	@printf '%s\n' $(sort $(FATE_PIXTILE))
