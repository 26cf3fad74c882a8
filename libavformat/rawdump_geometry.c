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

/**
 * @file
 * Turns rawdump's options into strides, rows and sizes, or says why it cannot.
 */

#include <inttypes.h>

#include "libavutil/common.h"
#include "libavutil/error.h"
#include "libavutil/imgutils.h"
#include "libavutil/log.h"
#include "libavutil/pixdesc.h"
#include "libavutil/pixtile_internal.h"
#include "libavutil/pixtile_v4l2.h"

#include "rawdump.h"

#define TOO_LARGE "makes a frame larger than the limit of 1 GiB"

static av_printf_format(2, 3) int refuse(void *log, const char *message, ...)
{
    va_list arguments;

    va_start(arguments, message);
    if (log)
        av_vlog(log, AV_LOG_ERROR, message, arguments);
    va_end(arguments);
    return AVERROR(EINVAL);
}

static int refuse_list(void *log, const RawDumpGeometry *g, const char *option,
                       const RawDumpList *given, const char *fault, const RawDumpList *cure)
{
    AVBPrint text;

    av_bprint_init(&text, 0, AV_BPRINT_SIZE_AUTOMATIC);
    ff_rawdump_print_list(&text, given);
    av_bprintf(&text, " %s; for %s at %dx%d, -%s ", fault, av_get_pix_fmt_name(g->format.pix_fmt),
               g->width, g->height, option);
    ff_rawdump_print_list(&text, cure);
    return refuse(log, "%s %s would do\n", option, text.str);
}

static const AVPixTileLayout *tiles(const RawDumpGeometry *g)
{
    return ff_pixtile_is_tiled(g->format.pix_fmt) ? av_pixtile_layout_from_pix_fmt(g->format.pix_fmt) : NULL;
}

static int is_chroma(int plane)
{
    return plane == 1 || plane == 2;
}

static int64_t plane_rows(const RawDumpGeometry *g, int plane, int64_t height)
{
    const int shift = is_chroma(plane) ? av_pix_fmt_desc_get(g->format.pix_fmt)->log2_chroma_h : 0;

    return AV_CEIL_RSHIFT(height, shift);
}

static int64_t stored_rows(const RawDumpGeometry *g, int plane, int64_t height)
{
    return ff_rawdump_round_up(plane_rows(g, plane, height), tiles(g) ? tiles(g)->tile_height[plane] : 1);
}

int ff_rawdump_visible_rows(const RawDumpGeometry *g, int plane)
{
    return plane_rows(g, plane, g->height);
}

static int min_stride(const RawDumpGeometry *g, int plane)
{
    return av_image_get_linesize(g->format.pix_fmt, g->width, plane);
}

/* Interleaved chroma shares the first plane's stride, and is a pixel longer at an odd width. */
static int min_leading_stride(const RawDumpGeometry *g)
{
    const int shares = g->nb_planes == 2 && av_pix_fmt_desc_get(g->format.pix_fmt)->log2_chroma_w;

    return FFMAX(min_stride(g, 0), min_stride(g, shares));
}

static int fits(const RawDumpGeometry *g, int64_t height)
{
    int64_t total = 0;

    for (int i = 0; i < g->nb_planes && total <= RAWDUMP_MAX_FRAME_SIZE; i++)
        total += g->stride[i] * stored_rows(g, i, height);
    return total <= RAWDUMP_MAX_FRAME_SIZE;
}

static int set_strides(void *log, RawDumpGeometry *g, const RawDumpList *given)
{
    const int align = tiles(g) ? tiles(g)->stride_align : 1;
    RawDumpList least = { given->count }, cure = { given->count };
    const char *fault = NULL;
    char misaligned[64];

    if (given->count > 1 && given->count != g->nb_planes)
        return refuse(log, "stride has %d values, but %s has %d plane%s; give one value, or one for each\n",
                      given->count, av_get_pix_fmt_name(g->format.pix_fmt),
                      g->nb_planes, g->nb_planes > 1 ? "s" : "");

    snprintf(misaligned, sizeof(misaligned), "is misaligned: the tiles need a multiple of %d", align);
    for (int i = 0; i < given->count; i++) {
        const int64_t stride = given->value[i];

        least.value[i] = !i && !given->value[1] ? min_leading_stride(g) : min_stride(g, i);
        if (stride > RAWDUMP_MAX_FRAME_SIZE) {
            cure.value[i] = least.value[i];
            fault = TOO_LARGE;
            continue;
        }
        cure.value[i] = ff_rawdump_round_up(FFMAX(stride, least.value[i]), align);
        if (stride && stride != cure.value[i])
            fault = stride < least.value[i] ? "is too small" : misaligned;
    }
    if (fault)
        return refuse_list(log, g, "stride", given, fault, &cure);

    for (int i = 0; i < g->nb_planes; i++) {
        const int64_t stride = given->value[i] ? given->value[i] :
                               ff_pixtile_following_stride(g->format.pix_fmt, g->width, i, given->value[0]);

        g->stride[i] = FFMIN(stride, INT_MAX);
    }
    return fits(g, g->height) ? 0 : refuse_list(log, g, "stride", given, TOO_LARGE, &least);
}

/* Here V4L2's bytesperline, and so our stride option, holds the height of a column. */
static int set_shared_columns(void *log, RawDumpGeometry *g, const RawDumpList *given, int height)
{
    const int64_t chroma_row = ff_pixtile_shared_chroma_row(height);
    const RawDumpList usual  = { 1, { ff_pixtile_shared_column_rows(height) } };
    const int64_t rows       = given->value[0] ? given->value[0] : usual.value[0];

    if (given->count > 1)
        return refuse_list(log, g, "stride", given, "should be one value, the height of a column", &usual);
    if (rows < chroma_row + stored_rows(g, 1, g->height))
        return refuse_list(log, g, "stride", given, "is too small for the height of a column", &usual);
    if (rows > RAWDUMP_MAX_FRAME_SIZE || rows * g->stride[0] > RAWDUMP_MAX_FRAME_SIZE)
        return given->value[0] ? refuse_list(log, g, "stride", given, TOO_LARGE, &usual) :
               refuse(log, "coded_height %d " TOO_LARGE "; -coded_height %d would do\n", height, g->height);

    g->nb_planes  = 1;
    g->chroma_row = chroma_row;
    g->rows[0]    = rows;
    return 0;
}

static int set_preset(void *log, RawDumpGeometry *g, const RawDumpPadding *padding, RawDumpList *sizes)
{
    const RawDumpPreset *preset = padding->preset;

    if (preset->pix_fmt != g->format.pix_fmt)
        return refuse(log, "layout %s is for -pixel_format %s, not %s\n", preset->name,
                      av_get_pix_fmt_name(preset->pix_fmt), av_get_pix_fmt_name(g->format.pix_fmt));

    for (int i = 0; i < g->nb_planes; i++) {
        const int64_t size = preset->plane_size(g, i);

        if (size < sizes->value[i] && (padding->stride.value[0] || padding->coded_height))
            return refuse(log, "layout %s gives plane %d only %"PRId64" bytes, but this stride and "
                          "coded_height need %"PRId64"; use -plane_size instead\n",
                          preset->name, i, size, sizes->value[i]);
        /* Drivers halve the height rounding down, which is too little for some odd ones. */
        sizes->value[i] = FFMAX(size, sizes->value[i]);
    }
    return 0;
}

static int64_t sum(const RawDumpList *list)
{
    int64_t total = 0;

    for (int i = 0; i < list->count; i++)
        total = av_sat_add64(total, list->value[i]);
    return total;
}

static int set_sizes(void *log, RawDumpGeometry *g, const RawDumpPadding *padding)
{
    const RawDumpList *given = &padding->plane_size;
    RawDumpList content = { g->nb_planes }, sizes;
    int64_t total;
    int ret, too_small = 0;

    for (int i = 0; i < g->nb_planes; i++)
        content.value[i] = (int64_t)g->stride[i] * g->rows[i];
    sizes = content;
    if (padding->preset && (ret = set_preset(log, g, padding, &sizes)) < 0)
        return ret;
    total = sum(&sizes);

    if (given->count > 1 && given->count != g->nb_planes)
        return refuse_list(log, g, "plane_size", given, "does not have one value for each plane", &sizes);

    if (given->count == 1 && given->value[0] && g->format.one_buffer) {
        /* V4L2 has one sizeimage for such a format, which covers all planes. */
        const RawDumpList whole = { 1, { total } };

        if (given->value[0] < total)
            return refuse_list(log, g, "plane_size", given, "is too small for a buffer that holds the whole frame", &whole);
        total = given->value[0];
    } else {
        if (given->count == 1 && g->nb_planes > 1 && given->value[0] >= total)
            return refuse_list(log, g, "plane_size", given, "could mean the first plane or the whole "
                               "frame: give each plane, or frame_size", &sizes);
        for (int i = 0; i < given->count; i++) {
            if (given->value[i]) {
                too_small     |= given->value[i] < content.value[i];
                sizes.value[i] = FFMAX(given->value[i], content.value[i]);
            }
        }
        if (too_small)
            return refuse_list(log, g, "plane_size", given, "is too small", &sizes);
        total = sum(&sizes);
    }
    if (total > RAWDUMP_MAX_FRAME_SIZE)
        return given->count ? refuse_list(log, g, "plane_size", given, TOO_LARGE, &content) :
                              refuse(log, "This layout " TOO_LARGE "\n");

    if (padding->frame_size) {
        const RawDumpList size = { 1, { padding->frame_size } }, least = { 1, { total } };

        if (padding->frame_size < total || padding->frame_size > RAWDUMP_MAX_FRAME_SIZE)
            return refuse_list(log, g, "frame_size", &size,
                               padding->frame_size < total ? "is too small" : TOO_LARGE, &least);
        total = padding->frame_size;
    }

    for (int i = 0; i < g->nb_planes; i++)
        g->size[i] = sizes.value[i];
    g->frame_size = total;
    return 0;
}

/* av_image_check_size() with room for tiles; it would log, and name no option. */
static int size_is_valid(const RawDumpGeometry *g)
{
    AVPixTileImage image = { g->format.pix_fmt, g->width, g->height };

    if ((g->width + INT64_C(128)) * (g->height + INT64_C(128)) >= INT_MAX / 8)
        return 0;
    return !tiles(g) || av_pixtile_fill_geometry(&image) >= 0;
}

int ff_rawdump_geometry(void *log, RawDumpGeometry *g, const RawDumpFormat *format,
                        int width, int height, const RawDumpPadding *padding)
{
    const int coded_height = padding->coded_height ? padding->coded_height : height;
    const RawDumpList no_strides = { 0 };
    int ret;

    *g = (RawDumpGeometry) {
        .format    = *format,
        .width     = width,
        .height    = height,
        .nb_planes = av_pix_fmt_count_planes(format->pix_fmt),
    };

    if (width <= 0 || height <= 0)
        return refuse(log, "A dump does not store its size: give the visible one, as in -video_size 1920x1080\n");
    if (!size_is_valid(g) || set_strides(NULL, g, &no_strides) < 0)
        return refuse(log, "video_size %dx%d is too large; 8192x8192 would do\n", width, height);
    if (coded_height < height)
        return refuse(log, "coded_height %d is less than the picture's height; -coded_height %d would do\n",
                      coded_height, height);

    if (format->shared_columns) {
        if ((ret = set_shared_columns(log, g, &padding->stride, coded_height)) < 0)
            return ret;
    } else {
        if ((ret = set_strides(log, g, &padding->stride)) < 0)
            return ret;
        if (!fits(g, coded_height))
            return refuse(log, "coded_height %d " TOO_LARGE "; -coded_height %d would do\n", coded_height, height);
        for (int i = 0; i < g->nb_planes; i++)
            g->rows[i] = stored_rows(g, i, coded_height);
    }
    return set_sizes(log, g, padding);
}
