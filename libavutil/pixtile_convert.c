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
 * Checks a conversion and hands its planes to the walker.
 */

#include "common.h"
#include "error.h"
#include "mem_internal.h"
#include "pixtile_convert.h"
#include "pixtile_hooks.h"
#include "pixtile_layout.h"

PixTilePlane ff_pixtile_plane(const AVPixTileImage *image, int plane, enum PixTilePadding padding)
{
    const AVPixTileLayout *layout = av_pixtile_layout_from_pix_fmt(image->format);

    return (PixTilePlane) {
        .data        = image->data[plane],
        .stride      = image->stride[plane],
        .rows        = image->rows[plane],
        .tile_height = layout->tile_height[plane],
        .width       = padding != PIXTILE_PADDING_ZERO_DEFAULT ? image->stride[plane] :
                       ff_pixtile_get_linesize(image->format, image->width, plane),
        .order       = layout->order,
        .kernel      = ff_pixtile_kernel(layout),
    };
}

PixTileRows ff_pixtile_linear_rows(const AVPixTileImage *image, int chroma, int y)
{
    const AVPixFmtDescriptor *desc = av_pix_fmt_desc_get(image->format);
    const AVComponentDescriptor *comp = desc->comp;
    const size_t luma_size = (size_t)image->width * image->height * comp[0].step;
    const size_t size      = luma_size + (luma_size >> desc->log2_chroma_h);
    PixTileRows rows = {
        .op      = PIXTILE_OP_COPY,
        .is_huge = ff_pixtile_is_huge(size),
        .is_tiny = size <= PIXTILE_TINY_SIZE,
    };

    if (chroma && comp[1].plane != comp[2].plane)
        rows.op = PIXTILE_OP_SPLIT;
    else if (chroma && comp[1].offset)
        rows.op = PIXTILE_OP_SWAP;
    else if (comp[0].depth > 8 && !comp[0].shift)
        rows.op = PIXTILE_OP_SHIFT;

    for (int i = 0; i <= (rows.op == PIXTILE_OP_SPLIT); i++) {
        const int plane = comp[chroma + i].plane;

        rows.stride[i] = image->stride[plane];
        rows.data[i]   = image->data[plane] + y * image->stride[plane];
    }
    return rows;
}

/* Bytes that this many luma or chroma positions take in a semi-planar row. */
static int row_bytes(const AVPixFmtDescriptor *desc, int chroma, int positions)
{
    return positions << (chroma + (desc->comp[0].depth > 8));
}

/* rect is in dst; src is read from left bytes and top rows further on. */
static void retile(const PixTilePlane *dst, const PixTilePlane *src, PixTileRect rect,
                   int left, int top, int pad)
{
    LOCAL_ALIGNED_32(uint8_t, chunk, [PIXTILE_MAX_STRIP_ROWS * PIXTILE_CHUNK_WIDTH]);
    const PixTileRows rows = { { chunk }, { PIXTILE_CHUNK_WIDTH }, PIXTILE_OP_COPY, .is_tiny = 1 };
    const int bottom = rect.y + rect.h;

    for (int y = rect.y, h; y < bottom; y += h) {
        h = FFMIN(FFALIGN(y + 1, PIXTILE_MAX_STRIP_ROWS), bottom) - y;

        for (int x = 0; x < rect.w; x += PIXTILE_CHUNK_WIDTH) {
            const int w = FFMIN(rect.w - x, PIXTILE_CHUNK_WIDTH);
            const int edges = (x + w == rect.w ? PIXTILE_PAD_RIGHT  : 0) |
                              (y + h == bottom ? PIXTILE_PAD_BOTTOM : 0);

            ff_pixtile_read_rect(&rows, src, (PixTileRect) { x + left, y + top, w, h });
            ff_pixtile_write_rect(dst, &rows, (PixTileRect) { x, y, w, h }, pad & edges);
        }
    }
}

static void convert_plane(const AVPixTileImage *dst, const AVPixTileImage *src,
                          int chroma, int y, int h)
{
    const AVPixFmtDescriptor *desc = av_pix_fmt_desc_get(src->format);
    const int shift = chroma ? desc->log2_chroma_h : 0;
    const int first = AV_CEIL_RSHIFT(y, shift), end = AV_CEIL_RSHIFT(y + h, shift);
    const PixTileRect rect = {
        0, first, row_bytes(desc, chroma, (src->width + chroma) >> chroma), end - first
    };
    const int pad = PIXTILE_PAD_RIGHT |
                    (end == AV_CEIL_RSHIFT(src->height, shift) ? PIXTILE_PAD_BOTTOM : 0);
    const int src_tiled = ff_pixtile_is_tiled(src->format);
    const int dst_tiled = ff_pixtile_is_tiled(dst->format);
    PixTilePlane src_plane, dst_plane;
    PixTileRows src_rows, dst_rows;

    if (!rect.h)
        return;

    if (src_tiled)
        src_plane = ff_pixtile_plane(src, chroma, PIXTILE_PADDING_KEEP);
    else
        src_rows  = ff_pixtile_linear_rows(src, chroma, first);
    if (dst_tiled)
        dst_plane = ff_pixtile_plane(dst, chroma, PIXTILE_PADDING_ZERO_ALL);
    else
        dst_rows  = ff_pixtile_linear_rows(dst, chroma, first);

    if (src_tiled && dst_tiled)
        retile(&dst_plane, &src_plane, rect, 0, 0, pad);
    else if (src_tiled)
        ff_pixtile_read_rect(&dst_rows, &src_plane, rect);
    else if (dst_tiled)
        ff_pixtile_write_rect(&dst_plane, &src_rows, rect, pad);
    else
        ff_pixtile_copy_rows(&dst_rows, &src_rows, rect.w, rect.h);
}

static int skips(int flags, int plane)
{
    return flags & (plane ? AV_PIXTILE_SKIP_CHROMA : AV_PIXTILE_SKIP_LUMA);
}

static int check_image(AVPixTileImage *image, int flags)
{
    const int planes = av_pixtile_fill_geometry(image);

    for (int i = 0; i < planes; i++)
        if (!image->data[i] && !skips(flags, i))
            return AVERROR(EINVAL);
    return planes;
}

int av_pixtile_can_convert(enum AVPixelFormat dst, enum AVPixelFormat src)
{
    const AVPixFmtDescriptor *a = av_pix_fmt_desc_get(dst), *b = av_pix_fmt_desc_get(src);

    return ff_pixtile_is_image_format(dst) && ff_pixtile_is_image_format(src) &&
           (av_pixtile_layout_from_pix_fmt(dst) || av_pixtile_layout_from_pix_fmt(src)) &&
           a->comp[0].depth == b->comp[0].depth && a->log2_chroma_h == b->log2_chroma_h;
}

int av_pixtile_convert(const AVPixTileImage *dst, const AVPixTileImage *src,
                       int y, int h, int flags)
{
    AVPixTileImage to = *dst, from = *src;

    if (flags & ~(AV_PIXTILE_SKIP_LUMA | AV_PIXTILE_SKIP_CHROMA) ||
        !av_pixtile_can_convert(to.format, from.format) ||
        to.width != from.width || to.height != from.height ||
        check_image(&to, flags) < 0 || check_image(&from, flags) < 0 ||
        y < 0 || h < 0 || h > to.height - y)
        return AVERROR(EINVAL);

    for (int chroma = 0; chroma < 2; chroma++)
        if (!skips(flags, chroma))
            convert_plane(&to, &from, chroma, y, h);
    return 0;
}

int av_pixtile_convert_frame(AVFrame *dst, const AVFrame *src, int y, int h, int flags)
{
    const AVPixTileImage to = ff_pixtile_frame_image(dst), from = ff_pixtile_frame_image(src);

    return av_pixtile_convert(&to, &from, y, h, flags);
}

int ff_pixtile_copy_area(const AVPixTileImage *dst, const AVPixTileImage *src,
                         int left, int top, int width, int height, enum PixTilePadding padding)
{
    const AVPixFmtDescriptor *desc = av_pix_fmt_desc_get(src->format);
    AVPixTileImage to = *dst, from = *src;

    if (check_image(&to, 0) < 0 || check_image(&from, 0) < 0)
        return AVERROR(EINVAL);

    for (int chroma = 0; chroma < 2; chroma++) {
        const PixTilePlane dst_plane = ff_pixtile_plane(&to,   chroma, padding);
        const PixTilePlane src_plane = ff_pixtile_plane(&from, chroma, PIXTILE_PADDING_KEEP);
        const PixTileRect rect = {
            0, 0, row_bytes(desc, chroma, (width + chroma) >> chroma), (height + chroma) >> chroma
        };

        retile(&dst_plane, &src_plane, rect, row_bytes(desc, chroma, left >> chroma), top >> chroma,
               padding == PIXTILE_PADDING_KEEP ? 0 : PIXTILE_PAD_RIGHT | PIXTILE_PAD_BOTTOM);
    }
    return 0;
}
