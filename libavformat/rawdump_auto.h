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

#ifndef AVFORMAT_RAWDUMP_AUTO_H
#define AVFORMAT_RAWDUMP_AUTO_H

/**
 * @file
 * The rawdump demuxer's -layout auto.
 */

#include "libavutil/pixtile_guess.h"

#include "avformat.h"
#include "rawdump.h"

#define RAWDUMP_MAX_CANDIDATES 6

typedef struct RawDumpCandidate {
    RawDumpGeometry geometry;
    RawDumpPadding padding;
    char options[256];
} RawDumpCandidate;

/** The first frames of a dump, without their headers. */
typedef struct RawDumpSample {
    const uint8_t *data; ///< valid until the input is read again
    uint8_t *allocated;  ///< for the caller to free, also after an error
    int size;
    int64_t length;      ///< of the dump that it stands for; 0 if unknown
    int is_all;          ///< the input has no more
    int is_unpadded;     ///< the headers show that only visible bytes were written
    RawDumpList lengths; ///< of the memory planes, if there were headers
} RawDumpSample;

/** What is known besides the pixels. */
typedef struct RawDumpQuestion {
    AVPixTileSurface format;
    RawDumpPadding padding;
    AVPixTileSurface hint;
    int64_t file_size; ///< of each of numbered files, or 0
    int64_t skipped;   ///< skip_initial_bytes
    int header;        ///< the option
} RawDumpQuestion;

typedef struct RawDumpFindings {
    RawDumpCandidate candidates[RAWDUMP_MAX_CANDIDATES];
    int count;
    int doubts;                        ///< about the first: AV_PIXTILE_DOUBT_*
    const AVPixTileStorage *lookalike; ///< of the first, or NULL
    int rival;                         ///< the number of the one that ignores the given options, or 0
} RawDumpFindings;

typedef struct RawDumpAuto {
    int candidate;     ///< the option: from 1, or 0 if it is not given
    int contact_sheet; ///< the option
    char doubts[128];  ///< in words; empty if the answer is sure, or was picked by number
    AVFrame *sheet;    ///< for the caller to free
} RawDumpAuto;

/* rawdump_auto.c */

/**
 * Work out what the options leave open, and say what was found. The input is
 * left at its first frame.
 *
 * @param file_size that of each of numbered files, or 0
 */
int ff_rawdump_guess(AVFormatContext *s, RawDumpAuto *a, const RawDumpOptions *options, int64_t file_size,
                     RawDumpCandidate *chosen);

/* rawdump_candidates.c */

/** @return 0, also if there is none, which reason then explains; or AVERROR(ENOMEM) */
int ff_rawdump_find_candidates(RawDumpFindings *f, const RawDumpQuestion *q, const RawDumpSample *sample, AVBPrint *reason);

/* rawdump_hint.c */

/** @return the size and storage format in a file's name, with 0 for what it lacks */
AVPixTileSurface ff_rawdump_hint(const char *url);

/* rawdump_sample.c */

/**
 * Read up to limit bytes, in place of what the sample held.
 *
 * @param header whether frames have headers; negative to find out
 * @return 0; AVERROR(EAGAIN) if a higher limit may reach the end of the first frame; or another error
 */
int ff_rawdump_read_sample(AVFormatContext *s, RawDumpSample *sample, int limit, int header);

/* rawdump_sheet.c */

/** Allocate and draw an rgb24 picture of the sample's first frame under each candidate. */
int ff_rawdump_draw_sheet(AVFrame *sheet, const RawDumpCandidate *candidates, int count, const RawDumpSample *sample);

#endif /* AVFORMAT_RAWDUMP_AUTO_H */
