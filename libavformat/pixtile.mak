OBJS += pixtile_mux.o
