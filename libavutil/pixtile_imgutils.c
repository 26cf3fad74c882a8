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
 * The pixel functions of imgutils.h and pixdesc.h for tiled formats.
 */

#include <limits.h>
#include <string.h>

#include "common.h"
#include "error.h"
#include "imgutils.h"
#include "log.h"
#include "pixtile_convert.h"
#include "pixtile_hooks.h"

static AVPixTileImage tiled_image(enum AVPixelFormat format, int width, int height,
                                  const uint8_t *const data[4], const ptrdiff_t linesizes[4])
{
    return (AVPixTileImage) {
        .format = format,
        .width  = width,
        .height = height,
        .data   = { (uint8_t *)data[0], (uint8_t *)data[1] },
        .stride = { linesizes[0], linesizes[1] },
    };
}

void ff_pixtile_image_copy(uint8_t *const dst[4], const ptrdiff_t dst_linesizes[4],
                           const uint8_t *const src[4], const ptrdiff_t src_linesizes[4],
                           enum AVPixelFormat format, int width, int height)
{
    const AVPixTileImage to   = tiled_image(format, width, height, (const uint8_t *const *)dst, dst_linesizes);
    const AVPixTileImage from = tiled_image(format, width, height, src, src_linesizes);

    if (width && height &&
        ff_pixtile_copy_area(&to, &from, 0, 0, width, height, PIXTILE_PADDING_ZERO_DEFAULT) < 0)
        av_log(NULL, AV_LOG_ERROR, "Cannot copy a %dx%d %s image from linesize %td to %td\n",
               width, height, av_get_pix_fmt_name(format), src_linesizes[0], dst_linesizes[0]);
}

int ff_pixtile_copy_to_buffer(uint8_t *dst, const uint8_t *const src[4], const int src_linesizes[4],
                              enum AVPixelFormat format, int width, int height, int align)
{
    const AVPixTileImage from = ff_pixtile_image(format, width, height, src, src_linesizes);
    AVPixTileImage to;
    uint8_t *data[4];
    int linesizes[4], ret;
    const int size = av_image_fill_arrays(data, linesizes, dst, format, width, height, align);

    if (size < 0)
        return size;

    to  = ff_pixtile_image(format, width, height, (const uint8_t *const *)data, linesizes);
    ret = av_pixtile_convert(&to, &from, 0, height, 0);
    return ret < 0 ? ret : size;
}

int ff_pixtile_fill_color(uint8_t *const data[4], const ptrdiff_t linesizes[4],
                          enum AVPixelFormat format, const uint32_t color[4], int width, int height)
{
    const enum AVPixelFormat twin = ff_pixtile_twin(format);
    const int step = av_pix_fmt_desc_get(twin)->comp[0].step;
    uint8_t pattern[2][PIXTILE_CHUNK_WIDTH];
    AVPixTileImage image;
    int ret;

    ret = av_image_fill_color((uint8_t *[4]) { pattern[0], pattern[1] }, (ptrdiff_t[4]) { 0 },
                              twin, color, PIXTILE_CHUNK_WIDTH / step, 1, 0);
    if (ret < 0 || !data || !width || !height)
        return ret;

    image = tiled_image(format, width, height, (const uint8_t *const *)data, linesizes);
    if (av_pixtile_fill_geometry(&image) < 0 || !data[0] || !data[1])
        return AVERROR(EINVAL);

    for (int i = 0; i < 2; i++) {
        const PixTilePlane plane = ff_pixtile_plane(&image, i, PIXTILE_PADDING_ZERO_DEFAULT);
        const PixTileRows rows   = { { pattern[i] }, { 0 }, PIXTILE_OP_COPY };
        const int bytes = av_image_get_linesize(twin, width, i);

        for (int x = 0; x < bytes; x += PIXTILE_CHUNK_WIDTH) {
            const PixTileRect rect = { x, 0, FFMIN(bytes - x, PIXTILE_CHUNK_WIDTH), (height + i) >> i };

            ff_pixtile_write_rect(&plane, &rows, rect,
                                  PIXTILE_PAD_BOTTOM | (x + rect.w == bytes ? PIXTILE_PAD_RIGHT : 0));
        }
    }
    return 0;
}

/* The line functions get no height, but Z order and columns depend on it.
 * It shows in the distance between planes that lie back to back. */
static int image_around_line(AVPixTileImage *image, enum AVPixelFormat format,
                             const uint8_t *data[4], const int linesizes[4],
                             int chroma, int right, int y)
{
    const AVPixTileLayout *layout = av_pixtile_layout_from_pix_fmt(format);
    const int64_t width = ((int64_t)right << chroma) - chroma, height = ((int64_t)y << chroma) + 1;

    if (y < 0 || width > INT_MAX || height > INT_MAX || linesizes[0] <= 0 || linesizes[chroma] <= 0)
        return AVERROR(EINVAL);
    *image = ff_pixtile_image(format, width, height, data, linesizes);

    if (layout->order != AV_PIXTILE_ORDER_RASTER) {
        const uintptr_t distance = (uintptr_t)data[1] - (uintptr_t)data[0];
        const uintptr_t rows     = distance / linesizes[0];

        if (distance > INT_MAX || distance % linesizes[0] || rows % layout->tile_height[0] || rows < height)
            return AVERROR(EINVAL);
        image->height = rows;
    }
    return av_pixtile_fill_geometry(image);
}

/* Runs the twin's line function on untiled chunks of the line. */
static int move_line(uint8_t *values, const uint8_t *data[4], const int linesizes[4],
                     const AVPixFmtDescriptor *desc, int x, int y, int c, int w,
                     int element_size, int writing)
{
    const enum AVPixelFormat format = av_pix_fmt_desc_get_id(desc);
    const AVPixFmtDescriptor *twin  = av_pix_fmt_desc_get(ff_pixtile_twin(format));
    uint8_t chunk[PIXTILE_CHUNK_WIDTH];
    uint8_t *chunk_data[4] = { chunk, chunk };
    const int chunk_linesizes[4] = { 0 };
    const PixTileRows rows = { { chunk }, { 0 }, PIXTILE_OP_COPY };
    AVPixTileImage image;
    PixTilePlane plane;

    if (!twin || x < 0 || w > INT_MAX - x ||
        image_around_line(&image, format, data, linesizes, !!c, x + w, y) < 0) {
        av_log(NULL, AV_LOG_ERROR, "Cannot locate line %d of a %s image: it must lie in a valid "
               "image whose chroma plane directly follows the luma plane\n", y, desc->name);
        return AVERROR(EINVAL);
    }
    plane = ff_pixtile_plane(&image, !!c, PIXTILE_PADDING_KEEP);

    for (int done = 0, n; done < w; done += n, values += n * element_size) {
        const int step = twin->comp[c].step;
        PixTileRect rect;

        n    = FFMIN(w - done, PIXTILE_CHUNK_WIDTH / step);
        rect = (PixTileRect) { (x + done) * step, y, n * step, 1 };

        ff_pixtile_read_rect(&rows, &plane, rect);
        if (writing) {
            av_write_image_line2(values, chunk_data, chunk_linesizes, twin, 0, 0, c, n, element_size);
            ff_pixtile_write_rect(&plane, &rows, rect, 0);
        } else {
            av_read_image_line2(values, (const uint8_t **)chunk_data, chunk_linesizes, twin,
                                0, 0, c, n, 0, element_size);
        }
    }
    return 0;
}

void ff_pixtile_read_line(void *dst, const uint8_t *data[4], const int linesizes[4],
                          const AVPixFmtDescriptor *desc, int x, int y, int c, int w, int element_size)
{
    if (w > 0 && move_line(dst, data, linesizes, desc, x, y, c, w, element_size, 0) < 0)
        memset(dst, 0, (size_t)w * element_size);
}

void ff_pixtile_write_line(const void *src, uint8_t *data[4], const int linesizes[4],
                           const AVPixFmtDescriptor *desc, int x, int y, int c, int w, int element_size)
{
    if (w > 0)
        move_line((uint8_t *)src, (const uint8_t **)data, linesizes, desc, x, y, c, w, element_size, 1);
}
