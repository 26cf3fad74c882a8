OBJS-$(CONFIG_V4L2_M2M)        += pixtile_fourcc.o pixtile_picture.o pixtile_m2m_format.o pixtile_m2m_frame.o
STLIBOBJS-$(CONFIG_V4L2_INDEV) += pixtile_fourcc.o pixtile_picture.o
SKIPHEADERS-$(CONFIG_V4L2_M2M) += pixtile_m2m.h pixtile_picture.h
