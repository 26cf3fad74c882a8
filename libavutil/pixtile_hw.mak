OBJS-$(CONFIG_LIBDRM) += pixtile_drm.o
