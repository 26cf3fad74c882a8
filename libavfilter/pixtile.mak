OBJS                            += pixtile_formats.o
OBJS-$(CONFIG_PIXTILE_FILTER)   += vf_pixtile.o pixtile_buffer.o
OBJS-$(CONFIG_PIXUNTILE_FILTER) += vf_pixtile.o pixtile_buffer.o
