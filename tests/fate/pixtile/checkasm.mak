# checkasm links with the static libraries.
FATE_PIXTILE_CHECKASM = fate-checkasm-pixtile fate-checkasm-pixtile_packing
FATE_PIXTILE-$(CONFIG_STATIC) += $(FATE_PIXTILE_CHECKASM)
$(FATE_PIXTILE_CHECKASM): tests/checkasm/checkasm$(EXESUF)
$(FATE_PIXTILE_CHECKASM): CMD = run tests/checkasm/checkasm$(EXESUF) --test=$(@:fate-checkasm-%=%)
$(FATE_PIXTILE_CHECKASM): CMP = null
fate-checkasm: $(filter $(FATE_PIXTILE_CHECKASM),$(FATE_PIXTILE-yes))
