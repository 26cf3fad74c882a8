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
 * What the rawdump demuxer and muxer share: from options to a surface.
 */

#include <stddef.h>
#include <stdint.h>

#include "libavutil/avstring.h"
#include "libavutil/bprint.h"
#include "libavutil/macros.h"
#include "libavutil/opt.h"
#include "libavutil/pixtile_surface.h"

/** Starts each frame in the header form, which v4l2-ctl --stream-to-hdr writes. */
#define RAWDUMP_MARKER MKBETAG('r', 'd', 'h', 'V')

typedef struct RawDumpOptions {
    char *pixel_format;
    int width, height;
    char *modifier;
    int packing;
    int pixel_stride;
    char *stride;
    int coded_height;
    char *plane_size;
    char *plane_offset;
    int64_t frame_size;
    char *layout;
    int header;
} RawDumpOptions;

#define RAWDUMP_PACKINGS(X, arg)                                                   \
    X(arg, MIPI,   "mipi",   "top bytes, then their low bits, as in CSI-2"),       \
    X(arg, LOW,    "low",    "words, with the value in the low bits"),             \
    X(arg, HIGH,   "high",   "words, with the value in the top bits"),             \
    X(arg, STREAM, "stream", "a little-endian stream of bits"),                    \
    X(arg, TX2,    "tx2",    "words, with the top bit at bit 13, as on Jetson TX2"), \
    X(arg, P030,   "p030",   "three samples in 32 bits")
#define RAWDUMP_PACKING_OPTION(flags, id, name, help) \
    { name, help, 0, AV_OPT_TYPE_CONST, { .i64 = AV_PIXTILE_PACKING_ ## id }, 0, 0, flags, .unit = "packing" }

/** The options that mean the same both ways, for a context with a member "options". */
#define RAWDUMP_LAYOUT_OPTIONS(type, flags, layout_help) \
    { "modifier",     "set the DRM format modifier, by name or number",         offsetof(type, options.modifier),     AV_OPT_TYPE_STRING, { .str = NULL }, 0, 0,         flags }, \
    { "packing",      "override how samples of 10 to 14 bits are packed",       offsetof(type, options.packing),      AV_OPT_TYPE_INT,    { .i64 = 0 },    0, AV_PIXTILE_PACKING_P030, flags, .unit = "packing" }, \
    RAWDUMP_PACKINGS(RAWDUMP_PACKING_OPTION, flags), \
    { "pixel_stride", "set the bytes from one chroma sample to the next",       offsetof(type, options.pixel_stride), AV_OPT_TYPE_INT,    { .i64 = 0 },    0, 2,         flags }, \
    { "stride",       "set bytes per line, for the first plane or for each",    offsetof(type, options.stride),       AV_OPT_TYPE_STRING, { .str = NULL }, 0, 0,         flags }, \
    { "coded_height", "set the number of stored luma rows",                     offsetof(type, options.coded_height), AV_OPT_TYPE_INT,    { .i64 = 0 },    0, INT_MAX,   flags }, \
    { "plane_size",   "set the bytes that each plane occupies",                 offsetof(type, options.plane_size),   AV_OPT_TYPE_STRING, { .str = NULL }, 0, 0,         flags }, \
    { "plane_offset", "set where in the frame each plane starts",               offsetof(type, options.plane_offset), AV_OPT_TYPE_STRING, { .str = NULL }, 0, 0,         flags }, \
    { "frame_size",   "set the bytes from one frame to the next",               offsetof(type, options.frame_size),   AV_OPT_TYPE_INT64,  { .i64 = 0 },    0, (double)INT64_MAX, flags }, \
    { "layout",       layout_help "use a driver's plane sizes: " RAWDUMP_PRESET_NAMES, offsetof(type, options.layout),       AV_OPT_TYPE_STRING, { .str = NULL }, 0, 0,         flags }

/** One number for each plane, or fewer. */
typedef struct RawDumpList {
    int count;
    int64_t value[4];
} RawDumpList;

typedef struct RawDumpPreset {
    const char *name;
    enum AVPixelFormat pix_fmt;
    int64_t (*plane_size)(const AVPixTileSurface *s, int plane);
} RawDumpPreset;

#define RAWDUMP_PRESET_NAMES "mfc5, qcom, mfc5_guard, mfc6_dec, mfc6_enc"

/** Ends with a NULL name. */
extern const RawDumpPreset ff_rawdump_presets[];

/** How a dump departs from the default layout; all zero if it does not. */
typedef struct RawDumpPadding {
    RawDumpList stride;
    int coded_height;
    RawDumpList plane_size;
    RawDumpList plane_offset;
    int64_t frame_size;
    const RawDumpPreset *preset;
} RawDumpPadding;

typedef struct RawDumpGeometry {
    /** Complete, with its buffer sizes. It has one buffer unless headers part the planes. */
    AVPixTileSurface surface;
    int frame_size; ///< the sum of the buffers; without header words
    int has_header;
    int left_out;   ///< bytes that the header counts, but that do not follow it
} RawDumpGeometry;

static inline int64_t ff_rawdump_round_up(int64_t value, int64_t multiple)
{
    return (value + multiple - 1) / multiple * multiple;
}

static inline int ff_rawdump_layout_is_auto(const RawDumpOptions *options)
{
    return options->layout && !av_strcasecmp(options->layout, "auto");
}

/** @return the planes that options and headers count: shared columns are one */
static inline int ff_rawdump_planes(const AVPixTileSurface *s)
{
    return s->storage->flags & AV_PIXTILE_STORAGE_SHARED_COLUMNS ? 1 : s->nb_planes;
}

/** @return the bytes from a plane's start to the next plane or the end of its buffer */
static inline int ff_rawdump_plane_span(const RawDumpGeometry *g, int plane)
{
    const AVPixTileSurface *s = &g->surface;

    return s->nb_buffers > 1 || plane == ff_rawdump_planes(s) - 1 ? s->buffer_size[s->buffer[plane]] - s->offset[plane] :
                                                                    s->size[plane];
}

/** @return the bytes from one frame to the next, header words included */
static inline int ff_rawdump_frame_step(const RawDumpGeometry *g)
{
    return g->frame_size + (g->has_header ? 4 + 4 * g->surface.nb_buffers : 0);
}

/* rawdump_options.c */

/**
 * Set the storage format, modifier, packing, pixel stride and size of a surface.
 *
 * @param name stands in for a pixel_format that is not given; if that is NULL
 *             too, so is the storage format
 */
int ff_rawdump_parse_format(void *log, AVPixTileSurface *format, const RawDumpOptions *options, const char *name);

int ff_rawdump_parse_padding(void *log, RawDumpPadding *padding, const RawDumpOptions *options);

void ff_rawdump_print_list(AVBPrint *text, const RawDumpList *list);

/** Append the options that ask for this padding, each after a space. */
void ff_rawdump_print_padding(AVBPrint *text, const RawDumpPadding *padding);

/** @return the least padding that gives this geometry, without its headers */
RawDumpPadding ff_rawdump_simplest_padding(const RawDumpGeometry *g);

/** Append the options that ask for this format, size and padding. */
void ff_rawdump_print_options(AVBPrint *text, const AVPixTileSurface *s, const RawDumpPadding *padding);

void ff_rawdump_log_geometry(void *log, const RawDumpGeometry *g);

/* rawdump_geometry.c */

/**
 * Work out the geometry of a dump without headers. Allocates nothing.
 *
 * @param log    where to explain a refusal; NULL to refuse in silence
 * @param format a surface, of which only the flag for disjoint planes and what
 *               ff_rawdump_parse_format() sets are used
 */
int ff_rawdump_geometry(void *log, RawDumpGeometry *g, const AVPixTileSurface *format, const RawDumpPadding *padding);

/** Give a geometry headers with these lengths: one, or one for each plane. The caller has checked them. */
void ff_rawdump_set_header(RawDumpGeometry *g, const RawDumpList *lengths);

/** @return whether two geometries of one format take the same bytes of each buffer for the picture */
int ff_rawdump_same_picture(const RawDumpGeometry *a, const RawDumpGeometry *b);

#endif /* AVFORMAT_RAWDUMP_H */
