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
 * Strides, stored rows and plane sizes, derived from the table of layouts.
 */

#include <limits.h>

#include "common.h"
#include "error.h"
#include "imgutils.h"
#include "mathematics.h"
#include "pixtile_hooks.h"
#include "pixtile_layout.h"

static int64_t round_up(int64_t value, int64_t multiple)
{
    return (value + multiple - 1) / multiple * multiple;
}

/* A kernel's unit takes stored_bytes in a row for this many samples. */
static int unit_samples(const AVPixTileLayout *layout, int *stored_bytes)
{
    const PixTileShape *shape = &ff_pixtile_shapes[ff_pixtile_kernel(layout)];

    *stored_bytes = shape->tiles * shape->tile_width;
    return shape->unit_width >> (shape->depth > 8);
}

static int64_t default_rows(const AVPixTileLayout *layout, int height, int plane)
{
    return round_up(((int64_t)height + plane) >> plane, layout->tile_height[plane]);
}

int ff_pixtile_get_linesize(enum AVPixelFormat format, int width, int plane)
{
    const AVPixTileLayout *layout = av_pixtile_layout_from_pix_fmt(format);
    int bytes, samples = unit_samples(layout, &bytes);
    int64_t stride;

    if (width < 0)
        return AVERROR(EINVAL);
    if (plane > 1)
        return 0;

    stride = round_up((round_up(width, 2) * bytes + samples - 1) / samples,
                      FFMAX(layout->stride_align, layout->tile_width[plane]));
    return stride <= INT_MAX ? stride : AVERROR(EINVAL);
}

int ff_pixtile_align_linesize(enum AVPixelFormat format, int linesize, int align)
{
    int64_t tiles, aligned;

    if (!ff_pixtile_is_tiled(format) || align <= 0)
        return FFALIGN(linesize, align);

    tiles   = av_pixtile_layout_from_pix_fmt(format)->stride_align;
    aligned = round_up(linesize, tiles / av_gcd(tiles, align) * align);
    return aligned <= INT_MAX ? aligned : AVERROR(EINVAL);
}

int ff_pixtile_padded_bits_per_pixel(enum AVPixelFormat format)
{
    int bytes, samples = unit_samples(av_pixtile_layout_from_pix_fmt(format), &bytes);

    /* 4:2:0 has 12 bits a pixel for each byte a sample. */
    return 12 * bytes / samples;
}

int ff_pixtile_check_size(enum AVPixelFormat format, int width, int height)
{
    const AVPixTileLayout *layout = av_pixtile_layout_from_pix_fmt(format);
    int bytes, samples, ret = av_image_check_size(width, height, 0, NULL);

    if (ret < 0 || !ff_pixtile_is_tiled(format))
        return ret;

    samples = unit_samples(layout, &bytes);
    return av_image_check_size((int64_t)ff_pixtile_get_linesize(format, width, 0) * samples / bytes,
                               default_rows(layout, height, 0), 0, NULL);
}

int ff_pixtile_fill_plane_sizes(size_t sizes[4], enum AVPixelFormat format, int height,
                                const ptrdiff_t linesizes[4])
{
    const AVPixTileLayout *layout = av_pixtile_layout_from_pix_fmt(format);

    for (int i = 0; i < 2; i++) {
        const int64_t rows = default_rows(layout, height, i);

        if (height <= 0 || linesizes[i] < 0 || linesizes[i] % layout->stride_align ||
            linesizes[i] > SIZE_MAX / rows)
            return AVERROR(EINVAL);
        sizes[i] = linesizes[i] * (size_t)rows;
    }
    return 0;
}

static int fill_plane(AVPixTileImage *image, int plane)
{
    const AVPixTileLayout *layout = av_pixtile_layout_from_pix_fmt(image->format);
    const AVPixFmtDescriptor *desc = av_pix_fmt_desc_get(image->format);
    const int tiled      = desc->flags & AV_PIX_FMT_FLAG_TILED;
    const int min_stride = av_image_get_linesize(image->format, image->width, plane);
    const int min_rows   = tiled ? default_rows(layout, image->height, plane) :
                           AV_CEIL_RSHIFT(image->height, plane ? desc->log2_chroma_h : 0);
    const int64_t rows   = image->rows[plane]   ? image->rows[plane]   : min_rows;
    int64_t stride       = image->stride[plane] ? image->stride[plane] : min_stride;
    int64_t needed;

    if (stride > INT_MAX || stride < (tiled ? 0 : -INT_MAX))
        return AVERROR(EINVAL);
    image->stride[plane] = stride;
    image->rows[plane]   = rows;

    stride = FFABS(stride);
    if (stride < min_stride || rows < min_rows || stride * rows > INT_MAX)
        return AVERROR(EINVAL);
    if (tiled && stride % layout->stride_align)
        return AVERROR(EINVAL);

    if (!tiled) {
        needed = stride * (min_rows - 1) + min_stride;
    } else if (layout->order == AV_PIXTILE_ORDER_COLUMNS) {
        needed = stride * rows - (rows - min_rows) * layout->tile_width[plane];
    } else {
        if (rows % layout->tile_height[plane])
            return AVERROR(EINVAL);
        needed = stride * rows;
    }

    if (!image->size[plane])
        image->size[plane] = stride * rows;
    return image->size[plane] < needed ? AVERROR(EINVAL) : 0;
}

int av_pixtile_fill_geometry(AVPixTileImage *image)
{
    AVPixTileImage filled = *image;
    int planes;

    if (!ff_pixtile_is_image_format(image->format) ||
        ff_pixtile_check_size(image->format, image->width, image->height) < 0)
        return AVERROR(EINVAL);

    planes = av_pix_fmt_count_planes(image->format);
    for (int i = 0; i < planes; i++)
        if (fill_plane(&filled, i) < 0)
            return AVERROR(EINVAL);

    *image = filled;
    return planes;
}
