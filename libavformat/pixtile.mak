OBJS += pixtile_mux.o

# Every demuxer's packets are checked, and every name for numbers.
OBJS += rawdump_diagnose.o rawdump_geometry.o rawdump_numbered.o rawdump_options.o rawdump_presets.o

RAWDUMP_READER_OBJS = rawdump_header.o rawdump_reader.o

OBJS-$(CONFIG_RAWDUMP_DEMUXER) += rawdumpdec.o rawdump_auto.o rawdump_candidates.o rawdump_hint.o rawdump_sample.o rawdump_sheet.o $(RAWDUMP_READER_OBJS)
OBJS-$(CONFIG_RAWDUMP_MUXER)   += rawdumpenc.o

# These four share rawvideodec.o, which hands our formats to the reader.
OBJS-$(CONFIG_BITPACKED_DEMUXER) += $(RAWDUMP_READER_OBJS)
OBJS-$(CONFIG_RAWVIDEO_DEMUXER)  += $(RAWDUMP_READER_OBJS)
OBJS-$(CONFIG_V210_DEMUXER)      += $(RAWDUMP_READER_OBJS)
OBJS-$(CONFIG_V210X_DEMUXER)     += $(RAWDUMP_READER_OBJS)
