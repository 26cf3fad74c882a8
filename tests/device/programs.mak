# The device suite's programs. Read after a build folder's own makefile.

DEVICE_PROGS = $(addprefix tests/device/,codec drm noise packets table)
DEVICE_LIBS  = $(addprefix tests/device/,screen.so simulator.so steer.so)
DEVICE_REFERENCE = tests/api/pixtile_reference
DEVICE_LINK  = $(LD) $(LDFLAGS) $(LDEXEFLAGS) $(LD_O) $(filter %.o,$^) $(FF_EXTRALIBS)

$(shell mkdir -p tests/api tests/device/stock)
-include $(wildcard tests/device/*.d tests/device/stock/*.d)

tests/device/codec: tests/device/wrappers.o
tests/device/table: $(addprefix tests/device/,wrappers.o rows.o simulator_picture.o)
$(DEVICE_PROGS): %: %.o $(DEVICE_REFERENCE).o $(FF_DEP_LIBS)
	$(DEVICE_LINK)

# FFmpeg's own wrappers, unpatched, which the linker takes before those in our libavcodec.
DEVICE_STOCK = $(patsubst %,tests/device/stock/v4l2_%.o,buffers context fmt m2m m2m_dec m2m_enc)
$(DEVICE_STOCK): tests/device/stock/%.o: $(SRC_PATH)/../upstream/libavcodec/%.c
	$(CC) $(CPPFLAGS) -DHAVE_AV_CONFIG_H $(CFLAGS) $(CC_DEPFLAGS) -w -c -o $@ $<
tests/device/codec-stock: $(DEVICE_STOCK) tests/device/codec.o tests/device/wrappers.o $(DEVICE_REFERENCE).o $(FF_DEP_LIBS)
	$(DEVICE_LINK)

tests/device/drm: tests/api/pixtile_stored.o

# Dropping unused sections frees the reference from libavutil.
tests/device/simulator.so: $(wildcard $(SRC_PATH)/tests/device/simulator* $(SRC_PATH)/tests/device/rows.?) \
                           $(SRC_PATH)/$(DEVICE_REFERENCE).c
tests/device/screen.so tests/device/steer.so: %.so: $(SRC_PATH)/%.c
$(DEVICE_LIBS):
	$(CC) $(CPPFLAGS) $(CFLAGS) -shared -fPIC -fvisibility=hidden -ffunction-sections -Wl,--gc-sections \
	    -o $@ $(filter %.c,$^)

device-programs: ffmpeg $(DEVICE_PROGS) tests/device/codec-stock $(DEVICE_LIBS)
.PHONY: device-programs
