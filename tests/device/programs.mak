# The device suite's programs. Read after a build folder's own makefile.

DEVICE_PROGS = $(addprefix tests/device/,decode drm noise packets)
DEVICE_LIBS  = tests/device/simulator.so tests/device/steer.so
DEVICE_REFERENCE = tests/api/pixtile_reference

$(shell mkdir -p tests/api tests/device)
-include $(wildcard tests/device/*.d)

$(DEVICE_PROGS): %: %.o $(DEVICE_REFERENCE).o $(FF_DEP_LIBS)
	$(LD) $(LDFLAGS) $(LDEXEFLAGS) $(LD_O) $(filter %.o,$^) $(FF_EXTRALIBS)

tests/device/drm: tests/api/pixtile_stored.o

# Dropping unused sections frees the reference from libavutil.
tests/device/simulator.so: $(wildcard $(SRC_PATH)/tests/device/simulator*) $(SRC_PATH)/$(DEVICE_REFERENCE).c
tests/device/steer.so: $(SRC_PATH)/tests/device/steer.c
$(DEVICE_LIBS):
	$(CC) $(CPPFLAGS) $(CFLAGS) -shared -fPIC -fvisibility=hidden -ffunction-sections -Wl,--gc-sections \
	    -o $@ $(filter %.c,$^)

device-programs: ffmpeg $(DEVICE_PROGS) $(DEVICE_LIBS)
.PHONY: device-programs
