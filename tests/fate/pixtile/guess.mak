FATE_PIXTILE_API-yes += fate-pixtile-api-guess

PIXTILE_RIDDLE_OBJS = $(patsubst %,$(APITESTSDIR)/pixtile_%.o,judge riddle scene)
$(PIXTILE_RIDDLE_OBJS): | $(APITESTSDIR)
$(APITESTSDIR)/api-pixtile-guess-test$(EXESUF): $(PIXTILE_RIDDLE_OBJS)
