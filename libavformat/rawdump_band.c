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
 * Cuts a stored plane into bands, each of which is a tiled image of its own.
 */

#include "libavutil/common.h"
#include "libavutil/imgutils.h"
#include "libavutil/mem.h"
#include "libavutil/pixtile_internal.h"

#include "rawdump.h"

/* Small enough to stay in the L2 cache between the system call and the
 * conversion, and large enough to bypass AVIOContext's buffer. */
#define BAND_SIZE (128 * 1024)

/* After how many rows the layout starts afresh: a power of two, or 0 for never. */
static int period(enum AVPixelFormat format, int plane)
{
    const AVPixTileLayout *layout = av_pixtile_layout_from_pix_fmt(format);

    switch (layout ? layout->order : AV_PIXTILE_ORDER_NONE) {
    case AV_PIXTILE_ORDER_RASTER:  return layout->tile_height[!!plane];
    case AV_PIXTILE_ORDER_Z:       return layout->tile_height[!!plane] * 2;
    case AV_PIXTILE_ORDER_COLUMNS: return 0;
    default:                       return 1;
    }
}

int ff_rawdump_band_rows(const RawDumpGeometry *g, int plane, enum AVPixelFormat other)
{
    const int ours = period(g->format.pix_fmt, plane), theirs = period(other, plane);
    const int step = FFMAX(ours, theirs);

    if (!ours || !theirs)
        return g->rows[plane];
    return FFMAX(BAND_SIZE / g->stride[plane] / step, 1) * step;
}

uint8_t *ff_rawdump_alloc_band(const RawDumpGeometry *g, enum AVPixelFormat other)
{
    int size = 0;

    for (int i = 0; i < g->nb_planes; i++) {
        const int rows = ff_rawdump_band_rows(g, i, other);

        size = FFMAX(size, g->stride[i] * FFMIN(rows, g->rows[i]));
    }
    return av_malloc(size);
}

int ff_rawdump_convert_band(const RawDumpGeometry *g, int plane, int y, uint8_t *band,
                            const AVPixTileImage *picture, int to_band)
{
    const int rows   = ff_rawdump_band_rows(g, plane, picture->format);
    const int height = FFMIN((int64_t)rows << plane, g->height - (y << plane));
    AVPixTileImage stored = { g->format.pix_fmt, g->width, height };
    AVPixTileImage part   = { picture->format,   g->width, height };
    int flags = plane ? AV_PIXTILE_SKIP_LUMA : AV_PIXTILE_SKIP_CHROMA;

    stored.data[plane]   = band;
    stored.stride[plane] = g->stride[plane];
    stored.rows[plane]   = FFMIN(rows, g->rows[plane] - y);

    if (g->format.shared_columns) {
        const int column_width = av_pixtile_layout_from_pix_fmt(stored.format)->tile_width[1];

        stored.data[1]   = band + (ptrdiff_t)g->chroma_row * column_width;
        stored.stride[1] = stored.stride[0];
        stored.rows[1]   = stored.rows[0];
        flags = 0;
    }

    for (int i = 0; i < 3 && picture->data[i]; i++) {
        if (flags && !i != !plane)
            continue;
        part.data[i]   = picture->data[i] + y * picture->stride[i];
        part.stride[i] = picture->stride[i];
    }

    return to_band ? av_pixtile_convert(&stored, &part, 0, height, flags) :
                     av_pixtile_convert(&part, &stored, 0, height, flags);
}

int ff_rawdump_packet_image(AVPixTileImage *image, uint8_t *data,
                            enum AVPixelFormat format, int width, int height)
{
    uint8_t *planes[4];
    int linesizes[4];
    const int ret = av_image_fill_arrays(planes, linesizes, data, format, width, height, 1);

    if (ret < 0)
        return ret;
    *image = ff_pixtile_image(format, width, height, (const uint8_t *const *)planes, linesizes);
    return 0;
}
