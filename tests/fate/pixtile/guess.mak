FATE_PIXTILE_API-yes += fate-pixtile-api-guess

PIXTILE_RIDDLE_OBJS = $(patsubst %,$(APITESTSDIR)/pixtile_%.o,judge riddle scene)
$(PIXTILE_RIDDLE_OBJS): | $(APITESTSDIR)
$(APITESTSDIR)/api-pixtile-guess-test$(EXESUF): $(PIXTILE_RIDDLE_OBJS)

# Only freezes some answers, so that a machine that gives others shows.
FATE_PIXTILE-yes += fate-pixtile-guess-answers
fate-pixtile-guess-answers: $(APITESTSDIR)/api-pixtile-guess-test$(EXESUF)
fate-pixtile-guess-answers: CMD = $(PIXTILE_RUN) $(APITESTSDIR)/api-pixtile-guess-test$(EXESUF) answers
