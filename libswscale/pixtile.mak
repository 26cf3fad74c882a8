OBJS += twin.o
