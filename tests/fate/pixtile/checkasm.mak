# checkasm links with the static libraries.
FATE_PIXTILE-$(CONFIG_STATIC) += fate-checkasm-pixtile
fate-checkasm-pixtile: tests/checkasm/checkasm$(EXESUF)
fate-checkasm-pixtile: CMD = run tests/checkasm/checkasm$(EXESUF) --test=pixtile
fate-checkasm-pixtile: CMP = null
fate-checkasm: $(filter fate-checkasm-pixtile,$(FATE_PIXTILE-yes))
