HEADERS += pixtile.h

OBJS += pixtile_convert.o                                               \
        pixtile_dsp.o                                                   \
        pixtile_frame.o                                                 \
        pixtile_geometry.o                                              \
        pixtile_imgutils.o                                              \
        pixtile_layout.o                                                \
        pixtile_walk.o                                                  \

ifeq ($(ARCH_X86_64)$(HAVE_X86ASM),yesyes)
OBJS        += x86/pixtile_init.o
X86ASM-OBJS += x86/pixtile_8bit.o x86/pixtile_10bit.o
endif
