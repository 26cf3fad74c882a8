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

#ifndef AVFORMAT_RAWDUMP_H
#define AVFORMAT_RAWDUMP_H

/**
 * @file
 * What the rawdump demuxer and muxer share: where a frame's bytes are in a dump.
 */

#include <stddef.h>
#include <stdint.h>

#include "libavutil/bprint.h"
#include "libavutil/macros.h"
#include "libavutil/opt.h"
#include "libavutil/pixtile.h"

#define RAWDUMP_MAX_FRAME_SIZE (1 << 30)

/** Starts each frame in the header form, which v4l2-ctl --stream-to-hdr writes. */
#define RAWDUMP_MARKER MKBETAG('r', 'd', 'h', 'V')

typedef struct RawDumpOptions {
    char *pixel_format;
    int width, height;
    char *stride;
    int coded_height;
    char *plane_size;
    int64_t frame_size;
    char *layout;
    int header;
} RawDumpOptions;

/** The options that mean the same both ways, for a context with a member "options". */
#define RAWDUMP_PADDING_OPTIONS(type, flags) \
    { "stride",       "set bytes per line, for the first plane or for each",    offsetof(type, options.stride),       AV_OPT_TYPE_STRING, { .str = NULL }, 0, 0,         flags }, \
    { "coded_height", "set the number of stored luma rows",                     offsetof(type, options.coded_height), AV_OPT_TYPE_INT,    { .i64 = 0 },    0, INT_MAX,   flags }, \
    { "plane_size",   "set the bytes that each plane occupies",                 offsetof(type, options.plane_size),   AV_OPT_TYPE_STRING, { .str = NULL }, 0, 0,         flags }, \
    { "frame_size",   "set the bytes from one frame to the next",               offsetof(type, options.frame_size),   AV_OPT_TYPE_INT64,  { .i64 = 0 },    0, (double)INT64_MAX, flags }, \
    { "layout",       "use a driver's plane sizes: " RAWDUMP_PRESET_NAMES,      offsetof(type, options.layout),       AV_OPT_TYPE_STRING, { .str = NULL }, 0, 0,         flags }

typedef struct RawDumpFormat {
    enum AVPixelFormat pix_fmt;
    int one_buffer;     ///< V4L2 keeps all planes in one memory plane
    int shared_columns; ///< chroma lies below luma, in the same columns
} RawDumpFormat;

/** One number for each plane, or fewer; 0 stands for the default. */
typedef struct RawDumpList {
    int count;
    int64_t value[4];
} RawDumpList;

typedef struct RawDumpGeometry RawDumpGeometry;

typedef struct RawDumpPreset {
    const char *name;
    enum AVPixelFormat pix_fmt;
    int64_t (*plane_size)(const RawDumpGeometry *g, int plane);
} RawDumpPreset;

#define RAWDUMP_PRESET_NAMES "mfc5, qcom, mfc5_guard, mfc6_dec, mfc6_enc"

/** Ends with a NULL name. */
extern const RawDumpPreset ff_rawdump_presets[];

/** How a dump departs from the default layout; all zero if it does not. */
typedef struct RawDumpPadding {
    RawDumpList stride;
    int coded_height;
    RawDumpList plane_size;
    int64_t frame_size;
    const RawDumpPreset *preset;
} RawDumpPadding;

struct RawDumpGeometry {
    RawDumpFormat format;
    int width, height;
    int nb_planes;  ///< 1 for shared columns
    int stride[4];
    int rows[4];
    int size[4];    ///< at least stride * rows
    int frame_size; ///< at least the sum of the sizes; without header words
    int chroma_row; ///< where chroma starts in shared columns
    int nb_buffers; ///< lengths in each frame's header: 1 or nb_planes; 0 without headers
};

static inline int64_t ff_rawdump_round_up(int64_t value, int64_t multiple)
{
    return (value + multiple - 1) / multiple * multiple;
}

/** @return the bytes from a plane's start to the next plane or the frame's end */
static inline int ff_rawdump_plane_span(const RawDumpGeometry *g, int plane)
{
    int rest = g->frame_size;

    for (int i = 0; i < plane; i++)
        rest -= g->size[i];
    return plane == g->nb_planes - 1 ? rest : g->size[plane];
}

/** @return the length that the header states for a memory plane */
static inline int ff_rawdump_buffer_size(const RawDumpGeometry *g, int buffer)
{
    return g->nb_buffers == 1 ? g->frame_size : ff_rawdump_plane_span(g, buffer);
}

/** @return the bytes from one frame to the next, header words included */
static inline int ff_rawdump_frame_step(const RawDumpGeometry *g)
{
    return g->frame_size + (g->nb_buffers ? 4 + 4 * g->nb_buffers : 0);
}

/* rawdump_options.c */

/** Look up the name of a pixel format, or a V4L2 fourcc. */
int ff_rawdump_parse_format(void *log, RawDumpFormat *format, const char *name);

int ff_rawdump_parse_padding(void *log, RawDumpPadding *padding, const RawDumpOptions *options);

void ff_rawdump_print_list(AVBPrint *text, const RawDumpList *list);

/** Append the options that ask for this padding, each after a space. */
void ff_rawdump_print_padding(AVBPrint *text, const RawDumpPadding *padding);

void ff_rawdump_log_geometry(void *log, const RawDumpGeometry *g);

/* rawdump_geometry.c */

/**
 * Work out the geometry of a dump without headers. Allocates nothing.
 *
 * @param log where to explain a refusal; NULL to refuse in silence
 */
int ff_rawdump_geometry(void *log, RawDumpGeometry *g, const RawDumpFormat *format,
                        int width, int height, const RawDumpPadding *padding);

/** @return how many of a plane's rows hold the picture */
int ff_rawdump_visible_rows(const RawDumpGeometry *g, int plane);

/* rawdump_band.c: planes pass through a buffer that fits the cache, a band at a time. */

/**
 * @param other the format that the band is converted from or to
 * @return the rows in each band of a plane; the last band may have fewer
 */
int ff_rawdump_band_rows(const RawDumpGeometry *g, int plane, enum AVPixelFormat other);

/** @return a buffer for any band of any plane, or NULL */
uint8_t *ff_rawdump_alloc_band(const RawDumpGeometry *g, enum AVPixelFormat other);

/**
 * Convert the band of a tiled plane that starts at row y of that plane.
 *
 * @param picture the whole picture; if tiled, it has the default number of rows
 */
int ff_rawdump_convert_band(const RawDumpGeometry *g, int plane, int y, uint8_t *band,
                            const AVPixTileImage *picture, int to_band);

/** Describe a picture in the default layout, which is that of rawvideo packets. */
int ff_rawdump_packet_image(AVPixTileImage *image, uint8_t *data,
                            enum AVPixelFormat format, int width, int height);

#endif /* AVFORMAT_RAWDUMP_H */
