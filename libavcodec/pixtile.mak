OBJS-$(CONFIG_V4L2_M2M)        += pixtile_m2m_change.o pixtile_m2m_format.o pixtile_m2m_frame.o
SKIPHEADERS-$(CONFIG_V4L2_M2M) += pixtile_m2m.h
OBJS-$(CONFIG_RAWVIDEO_DECODER) += pixtile_raw.o
