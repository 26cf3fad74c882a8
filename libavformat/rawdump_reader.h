/*
 * This file is part of FFmpeg.
 *
 * FFmpeg is free software; you can redistribute it and/or
 * modify it under the terms of the GNU Lesser General Public
 * License as published by the Free Software Foundation; either
 * version 2.1 of the License, or (at your option) any later version.
 *
 * FFmpeg is distributed in the hope that it will be useful,
 * but WITHOUT ANY WARRANTY; without even the implied warranty of
 * MERCHANTABILITY or FITNESS FOR A PARTICULAR PURPOSE.  See the GNU
 * Lesser General Public License for more details.
 *
 * You should have received a copy of the GNU Lesser General Public
 * License along with FFmpeg; if not, write to the Free Software
 * Foundation, Inc., 51 Franklin Street, Fifth Floor, Boston, MA 02110-1301 USA
 */

#ifndef AVFORMAT_RAWDUMP_READER_H
#define AVFORMAT_RAWDUMP_READER_H

/**
 * @file
 * Reads the frames of a dump, for the rawdump demuxer and, where the format is
 * tiled or multi-planar, for the rawvideo demuxer.
 */

#include "libavutil/buffer.h"
#include "libavutil/pixtile_stream.h"

#include "avformat.h"
#include "rawdump.h"

typedef struct RawDumpReader {
    RawDumpGeometry geometry;
    RawDumpPadding padding; ///< what the options asked for
    int64_t start;          ///< of the first frame
    int64_t file_size;      ///< of each of numbered files, or 0
    int packet_size;
    AVBufferPool *pool;     ///< NULL unless the reader is open
    AVFrame *frame;         ///< describes the packet that is being read
    PixTileStream stream;
    int was_guessed;
    int warned;
} RawDumpReader;

/** @return the frames in so many bytes; unless a size was given, the last may end at its last sample */
static inline int64_t ff_rawdump_count_frames(const RawDumpReader *r, int64_t length)
{
    const RawDumpPadding *given = &r->padding;
    const int step = ff_rawdump_frame_step(&r->geometry);

    return length / step + (!r->geometry.has_header && !given->preset && !given->plane_size.count &&
                            !given->frame_size && length % step == r->geometry.surface.needed[0]);
}

/* rawdump_reader.c */

/** Put the input at its first frame. */
int ff_rawdump_go_to_start(AVFormatContext *s);

/**
 * Open a reader whose geometry and padding are set. It delivers the pixel
 * format of the context's only stream, whose duration it sets.
 *
 * @param header whether frames have headers; negative to find out
 */
int ff_rawdump_reader_open(AVFormatContext *s, RawDumpReader *r, int header);

/**
 * Open the reader for the rawvideo demuxer's stream if its format is tiled or
 * multi-planar; otherwise do nothing.
 */
int ff_rawdump_reader_adopt(AVFormatContext *s, RawDumpReader *r, const int *strides, int nb_strides);

int ff_rawdump_reader_read(AVFormatContext *s, RawDumpReader *r, AVPacket *pkt);

void ff_rawdump_reader_close(RawDumpReader *r);

/* rawdump_header.c */

/**
 * Take the plane sizes from the first frame's header, if there is one, and
 * leave the input at the start of that frame.
 */
int ff_rawdump_read_first_header(AVFormatContext *s, RawDumpReader *r, int header);

/* rawdump_diagnose.c */

/** Warn, once, if this many bytes are no whole number of frames. */
void ff_rawdump_check_length(AVFormatContext *s, RawDumpReader *r, int64_t length);

/** Warn, once, if a packet of any demuxer has the wrong length for its tiled or multi-planar format. */
void ff_rawdump_check_packet(AVFormatContext *s, AVStream *st, const AVPacket *pkt);

/**
 * Warn if the sizes in the header hint at padding that the options leave out.
 *
 * @param expected the geometry by the options alone
 */
void ff_rawdump_check_header(AVFormatContext *s, const RawDumpReader *r, const RawDumpGeometry *expected);

#endif /* AVFORMAT_RAWDUMP_READER_H */
