OBJS += pixtile.o
