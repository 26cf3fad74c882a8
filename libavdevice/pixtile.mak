OBJS-$(CONFIG_V4L2_INDEV)        += pixtile_capture.o pixtile_choose.o
SKIPHEADERS-$(CONFIG_V4L2_INDEV) += pixtile_capture.h pixtile_choose.h
