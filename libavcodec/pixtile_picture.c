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
 * Raw pictures in V4L2 buffers, for capture devices and mem-to-mem codecs.
 */

#include <limits.h>
#include <string.h>

#include "libavutil/avutil.h"
#include "libavutil/imgutils.h"
#include "libavutil/pixtile_internal.h"
#include "libavutil/pixtile_v4l2.h"

#include "pixtile_picture.h"

struct v4l2_pix_format_mplane ff_pixtile_picture_mplane(const struct v4l2_format *format)
{
    const struct v4l2_pix_format *pix = &format->fmt.pix;

    if (V4L2_TYPE_IS_MULTIPLANAR(format->type))
        return format->fmt.pix_mp;
    return (struct v4l2_pix_format_mplane) {
        .width       = pix->width,
        .height      = pix->height,
        .pixelformat = pix->pixelformat,
        .field       = pix->field,
        .num_planes  = 1,
        .plane_fmt   = { { .sizeimage = pix->sizeimage, .bytesperline = pix->bytesperline } },
    };
}

static int row_bytes(const AVPixTileImage *image, int plane)
{
    return av_image_get_linesize(image->format, image->width, plane);
}

static int picture_rows(const AVPixTileImage *image, int plane)
{
    return AV_CEIL_RSHIFT(image->height, plane ? av_pix_fmt_desc_get(image->format)->log2_chroma_h : 0);
}

/* The sizes become the bytes that each plane needs. */
static int fill_geometry(AVPixTileImage *image, int planes)
{
    memset(image->rows, 0, sizeof(image->rows));
    memset(image->size, 0, sizeof(image->size));
    if (ff_pixtile_is_tiled(image->format))
        return av_pixtile_fill_geometry(image);

    for (int i = 0; i < planes; i++) {
        image->rows[i] = picture_rows(image, i);
        if (image->stride[i] < row_bytes(image, i) || image->stride[i] > INT_MAX / image->rows[i])
            return AVERROR(EINVAL);
        image->size[i] = image->stride[i] * (image->rows[i] - 1) + row_bytes(image, i);
    }
    return planes;
}

static int check_needs(PixTilePicture *picture)
{
    for (int i = 0; i < picture->planes; i++) {
        const int memory = picture->memory_planes > 1 ? i : 0;
        const uint64_t end = (uint64_t)picture->offset[i] + picture->stored.size[i];

        if (end > INT_MAX || (picture->sizeimage[memory] && end > picture->sizeimage[memory]))
            return AVERROR(EINVAL);
        picture->needed[memory] = end;
    }
    return 0;
}

/* A stride of 0 is the default; for chroma, it follows luma's padding if asked to. */
static int lay_out_planes(PixTilePicture *picture, const uint32_t strides[4], int follow_luma)
{
    AVPixTileImage *image = &picture->stored;
    int64_t offset = 0;

    for (int i = 0; i < picture->planes; i++) {
        const int64_t luma   = i && follow_luma ? image->stride[0] : 0;
        const int64_t stride = strides[i] ? strides[i] :
                               ff_pixtile_following_stride(image->format, image->width, i, luma);

        if (stride <= 0 || stride > INT_MAX)
            return AVERROR(EINVAL);
        image->stride[i] = (ptrdiff_t)stride;
    }
    if (fill_geometry(image, picture->planes) < 0)
        return AVERROR(EINVAL);

    for (int i = 0; picture->memory_planes == 1 && i < picture->planes; i++) {
        if (offset > INT_MAX)
            return AVERROR(EINVAL);
        picture->offset[i] = offset;
        offset += (int64_t)image->stride[i] * image->rows[i];
    }
    return check_needs(picture);
}

static int lay_out_shared_columns(PixTilePicture *picture, uint32_t column_rows)
{
    AVPixTileImage *image      = &picture->stored;
    const size_t width         = av_pixtile_layout_from_pix_fmt(image->format)->tile_width[0];
    const int64_t first_chroma = ff_pixtile_shared_chroma_row(image->height);
    const int64_t rows         = column_rows ? column_rows : ff_pixtile_shared_column_rows(image->height);

    if (picture->memory_planes > 1 || av_pixtile_fill_geometry(image) < 0 ||
        rows < first_chroma + image->rows[1] || rows > INT_MAX / image->stride[0])
        return AVERROR(EINVAL);

    for (int i = 0; i < 2; i++) {
        image->size[i] = (image->stride[i] - width) * rows + width * image->rows[i];
        image->rows[i] = (int)rows;
    }
    picture->offset[1] = width * first_chroma;
    return check_needs(picture);
}

static int lay_out(PixTilePicture *picture, const uint32_t strides[4])
{
    static const uint32_t tight[4];
    const AVPixTileImage *image = &picture->stored;

    if (picture->fourcc.quirk == PIXTILE_QUIRK_SHARED_COLUMNS)
        return lay_out_shared_columns(picture, strides[0]);
    if (lay_out_planes(picture, strides, 1) >= 0)
        return 0;
    if (picture->memory_planes > 1)
        return lay_out_planes(picture, strides, 0);

    if (ff_pixtile_is_tiled(image->format))
        return AVERROR(EINVAL);

    /* Some drivers miscalculate bytesperline; a size that leaves no room for padding settles it. */
    if (picture->sizeimage[0] != av_image_get_buffer_size(image->format, image->width, image->height, 1)) {
        if (strides[0] >= row_bytes(image, 0))
            return AVERROR(EINVAL);
        picture->is_guess = 1;
    }
    return lay_out_planes(picture, tight, 0);
}

int ff_pixtile_picture_init(PixTilePicture *picture, void *log_ctx,
                            const struct v4l2_format *format, PixTileFourcc fourcc)
{
    const struct v4l2_pix_format_mplane pix = ff_pixtile_picture_mplane(format);
    const int planes = av_pix_fmt_count_planes(fourcc.format);
    uint32_t strides[4] = { 0 };

    if (av_image_check_size(pix.width, pix.height, 0, log_ctx) < 0)
        return AVERROR_INVALIDDATA;
    if (pix.num_planes > 1 && pix.num_planes < planes) {
        av_log(log_ctx, AV_LOG_ERROR, "The driver reports %d memory planes for %s, which has %d planes.\n",
               pix.num_planes, av_fourcc2str(fourcc.fourcc), planes);
        return AVERROR_INVALIDDATA;
    }
    if (ff_pixtile_is_tiled(fourcc.format) && (pix.field == V4L2_FIELD_SEQ_TB || pix.field == V4L2_FIELD_SEQ_BT)) {
        av_log(log_ctx, AV_LOG_ERROR, "The driver stores the two fields apart; that tiling of %s is not supported.\n",
               av_get_pix_fmt_name(fourcc.format));
        return AVERROR_PATCHWELCOME;
    }

    *picture = (PixTilePicture) {
        .fourcc        = fourcc,
        .stored        = { .format = fourcc.format, .width = (int)pix.width, .height = (int)pix.height },
        .planes        = planes,
        .memory_planes = pix.num_planes > 1 ? planes : 1,
    };
    for (int i = 0; i < picture->memory_planes; i++) {
        strides[i]            = pix.plane_fmt[i].bytesperline;
        picture->sizeimage[i] = pix.plane_fmt[i].sizeimage;
    }
    if (lay_out(picture, strides) >= 0)
        return 0;

    av_log(log_ctx, AV_LOG_ERROR, "The driver's format cannot hold a %ux%u %s picture:",
           pix.width, pix.height, av_fourcc2str(fourcc.fourcc));
    for (int i = 0; i < picture->memory_planes; i++)
        av_log(log_ctx, AV_LOG_ERROR, " plane %d has bytesperline %"PRIu32" and sizeimage %zu%s",
               i, strides[i], picture->sizeimage[i], i + 1 < picture->memory_planes ? "," : ".\n");
    return AVERROR_INVALIDDATA;
}

AVPixTileImage ff_pixtile_picture_image(const PixTilePicture *picture, uint8_t *const payloads[])
{
    AVPixTileImage image = picture->stored;

    for (int i = 0; i < picture->planes; i++)
        image.data[i] = payloads[picture->memory_planes > 1 ? i : 0] + picture->offset[i];

    if (picture->fourcc.quirk == PIXTILE_QUIRK_SWAPPED_PLANES) {
        FFSWAP(uint8_t *, image.data[1],   image.data[2]);
        FFSWAP(ptrdiff_t, image.stride[1], image.stride[2]);
        FFSWAP(size_t,    image.size[1],   image.size[2]);
    }
    return image;
}

int ff_pixtile_picture_can_copy(enum AVPixelFormat dst, enum AVPixelFormat src)
{
    return dst == src || av_pixtile_can_convert(dst, src);
}

static int copy_rows(const AVPixTileImage *dst, const AVPixTileImage *src, int planes)
{
    for (int i = 0; i < planes; i++) {
        const int bytes = row_bytes(src, i);

        if (!src->data[i] || FFABS(src->stride[i]) < bytes)
            return AVERROR(EINVAL);
        av_image_copy_plane(dst->data[i], (int)dst->stride[i], src->data[i], (int)src->stride[i],
                            bytes, picture_rows(src, i));
    }
    return 0;
}

/* The chroma of NV61 is that of an NV21 picture twice as high. */
static int copy_swapping_pairs(const AVPixTileImage *dst, const AVPixTileImage *src)
{
    const AVPixTileImage to = {
        .format = AV_PIX_FMT_NV12, .width = dst->width, .height = 2 * dst->height,
        .data   = { [1] = dst->data[1] }, .stride = { [1] = dst->stride[1] },
    };
    const AVPixTileImage from = {
        .format = AV_PIX_FMT_NV21M, .width = src->width, .height = 2 * src->height,
        .data   = { [1] = src->data[1] }, .stride = { [1] = src->stride[1] },
    };
    const int ret = copy_rows(dst, src, 1);

    return ret < 0 ? ret : av_pixtile_convert(&to, &from, 0, from.height, AV_PIXTILE_SKIP_LUMA);
}

static int copy_tiles(AVPixTileImage dst, AVPixTileImage src)
{
    if (av_pixtile_fill_geometry(&dst) < 0 || av_pixtile_fill_geometry(&src) < 0 || !src.data[0] || !src.data[1])
        return AVERROR(EINVAL);

    /* Columns may interleave the planes. */
    if (av_pixtile_layout_from_pix_fmt(src.format)->order == AV_PIXTILE_ORDER_COLUMNS ||
        memcmp(dst.stride, src.stride, sizeof(src.stride)) != 0 || memcmp(dst.rows, src.rows, sizeof(src.rows)) != 0)
        return av_pixtile_convert(&dst, &src, 0, src.height, 0);

    for (int i = 0; i < 2; i++)
        memcpy(dst.data[i], src.data[i], src.stride[i] * src.rows[i]);
    return 0;
}

int ff_pixtile_picture_copy(const AVPixTileImage *dst, const AVPixTileImage *src, enum PixTileQuirk quirk)
{
    if (dst->format != src->format)
        return av_pixtile_convert(dst, src, 0, src->height, 0);
    if (ff_pixtile_is_tiled(src->format))
        return copy_tiles(*dst, *src);
    if (quirk == PIXTILE_QUIRK_SWAPPED_PAIRS)
        return copy_swapping_pairs(dst, src);
    return copy_rows(dst, src, av_pix_fmt_count_planes(src->format));
}
