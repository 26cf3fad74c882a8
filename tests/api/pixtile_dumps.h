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

#ifndef TESTS_API_PIXTILE_DUMPS_H
#define TESTS_API_PIXTILE_DUMPS_H

/**
 * @file
 * Dumps in memory, built one sample at a time, and demuxers that read them.
 */

#include "libavformat/avformat.h"

#include "pixtile_reference.h"

#define FRAMES 3
#define F(name) AV_PIX_FMT_ ## name

typedef struct Bytes {
    uint8_t *data;
    int size, position;
} Bytes;

/* What options should mean. Strides, rows and sizes of 0 are the default. */
typedef struct Dump {
    const char *options;
    enum AVPixelFormat format;
    int width, height;
    int stride[3], rows[3], size[3];
    int frame_size;
    int buffers;    ///< memory planes in the header form; 0 to leave that form untested
    int chroma_row; ///< where chroma starts, if it is in the luma columns
} Dump;

typedef struct Input {
    Bytes bytes;
    AVIOContext *pb;
    AVFormatContext *s;
} Input;

void record_messages(void);

/** Expect one warning or error with this text since the last call, or none if it is NULL. */
void check_said(const char *text);

Bytes zeros(int size);
AVDictionary *parse_options(const char *text);
int open_input(Input *in, const char *demuxer, const char *text, Bytes bytes, int pipe);
void close_input(Input *in);

/** Reads frames first to end, and compares them with those of the clip if there is one. */
void expect_frames(Input *in, const Bytes *clip, int first, int end);

void expect_error(Input *in, int error);

/**
 * Writes so many frames of raw video with the muxer.
 *
 * @return the dump, or one without data if the options are refused
 */
Bytes write_dump(const char *options, enum AVPixelFormat format, int width, int height, const Bytes *clip, int frames);

/** Writes a frame's header words and points the image at its planes; returns its size. */
int lay_frame(const Dump *d, int header, uint8_t *frame, AVPixTileImage *image);

Bytes make_dump(const Dump *d, int header, int padding);
Bytes make_clip(const Dump *d, enum AVPixelFormat format);

/** The demuxer's options for a dump, which also name the current case. */
const char *options_of(const Dump *d, const char *more);

/** Reads a dump that must give this many frames, then this error, and one message in all. */
void check_damaged(const char *demuxer, const char *options, Bytes dump, const Bytes *clip,
                   int frames, int error, const char *message);

#endif /* TESTS_API_PIXTILE_DUMPS_H */
