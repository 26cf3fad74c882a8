HEADERS += buffer_elastic.h
OBJS    += buffer_elastic.o

HEADERS += pixtile.h pixtile_storage.h pixtile_surface.h pixtile_guess.h

OBJS += pixtile_convert.o                                               \
        pixtile_dsp.o                                                   \
        pixtile_frame.o                                                 \
        pixtile_geometry.o                                              \
        pixtile_imgutils.o                                              \
        pixtile_layout.o                                                \
        pixtile_nv15.o                                                  \
        pixtile_packing.o                                               \
        pixtile_packing_dsp.o                                           \
        pixtile_walk.o                                                  \

# Storage formats and surfaces
OBJS += pixtile_from_drm.o                                              \
        pixtile_from_v4l2.o                                             \
        pixtile_modifier.o                                              \
        pixtile_move.o                                                  \
        pixtile_names.o                                                 \
        pixtile_plane.o                                                 \
        pixtile_storage.o                                               \
        pixtile_stream.o                                                \
        pixtile_surface.o                                               \
        pixtile_transfer.o                                              \

# The guesser
OBJS += pixtile_guess.o                                                 \
        pixtile_guess_chroma.o                                          \
        pixtile_guess_cost.o                                            \
        pixtile_guess_format.o                                          \
        pixtile_guess_frames.o                                          \
        pixtile_guess_planes.o                                          \
        pixtile_guess_reading.o                                         \
        pixtile_guess_size.o                                            \
        pixtile_guess_starts.o                                          \
        pixtile_guess_stride.o                                          \
        pixtile_sample.o                                                \

OBJS-$(CONFIG_LIBDRM) += pixtile_drm.o

ifeq ($(ARCH_X86_64)$(HAVE_X86ASM),yesyes)
OBJS        += x86/pixtile_init.o x86/pixtile_packing_init.o
X86ASM-OBJS += x86/pixtile_8bit.o x86/pixtile_10bit.o x86/pixtile_gpu.o x86/pixtile_packing.o
# NASM 2.16.01 leaves included files out of the dependencies that it writes.
$(patsubst %,$(SUBDIR)x86/pixtile_%.o,8bit 10bit gpu): $(SRC_PATH)/libavutil/x86/pixtile_strip.asm
endif

ifeq ($(filter-out aarch64 arm,$(ARCH))$(HAVE_NEON)$(HAVE_BIGENDIAN),yes)
NEON-OBJS += $(ARCH)/pixtile_init.o $(ARCH)/pixtile_8bit_neon.o $(ARCH)/pixtile_10bit_neon.o
NEON-OBJS += $(ARCH)/pixtile_gpu_neon.o $(ARCH)/pixtile_packing_init.o $(ARCH)/pixtile_packing_neon.o
endif
