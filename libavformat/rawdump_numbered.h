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

#ifndef AVFORMAT_RAWDUMP_NUMBERED_H
#define AVFORMAT_RAWDUMP_NUMBERED_H

/**
 * @file
 * Dumps in numbered files, named by a pattern with %d.
 */

#include "avformat.h"

/** Files of one length, read as if they were joined. */
typedef struct RawDumpFiles {
    AVFormatContext *s;
    AVIOContext *pb;   ///< all of them; NULL unless they are open
    AVIOContext *file; ///< the one that is being read, or NULL
    int first, count, current;
    int64_t size;      ///< of each
    int64_t position;
} RawDumpFiles;

/** @return the error of opening an input, or 0 if the rawdump demuxer will look for numbered files */
int ff_rawdump_forgive_pattern(const AVFormatContext *s, const char *url, int error);

/** @return the muxer, or for rawdump and a pattern the one that makes its own files */
const AVOutputFormat *ff_rawdump_muxer_for(const AVOutputFormat *muxer, const char *url);

int ff_rawdump_open_file(AVFormatContext *s, AVIOContext **pb, int number, int flags);

/**
 * Make the files the context's input.
 *
 * @param first negative to look for it
 */
int ff_rawdump_open_files(AVFormatContext *s, RawDumpFiles *files, int first);

void ff_rawdump_close_files(AVFormatContext *s, RawDumpFiles *files);

#endif /* AVFORMAT_RAWDUMP_NUMBERED_H */
