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

#ifndef AVUTIL_PIXTILE_H
#define AVUTIL_PIXTILE_H

/**
 * @file
 * @ingroup lavu_pixtile
 * Tiled and multi-planar pixel formats
 */

#include <stddef.h>
#include <stdint.h>

#include "frame.h"
#include "pixfmt.h"

/**
 * @defgroup lavu_pixtile Tiled and multi-planar pixel formats
 * @ingroup lavu_picture
 *
 * Describes the frame layouts of V4L2 hardware, and converts them to and from
 * linear formats. Each of these pixel formats has a linear twin: the ordinary
 * format that holds the same samples.
 *
 * No function here allocates memory, keeps a pointer or needs aligned data,
 * and all are thread-safe.
 *
 * @{
 */

enum AVPixTileOrder {
    AV_PIXTILE_ORDER_NONE,    ///< not tiled: rows, with a buffer for each plane
    AV_PIXTILE_ORDER_RASTER,  ///< tiles run left to right, then top to bottom
    AV_PIXTILE_ORDER_Z,       ///< 2x2 groups of tiles in alternately flipped Z order
    AV_PIXTILE_ORDER_COLUMNS, ///< each tile is as high as the stored plane
};

/**
 * The description of a tiled or multi-planar format. It is static and belongs
 * to libavutil. Fields may be added at the end.
 */
typedef struct AVPixTileLayout {
    enum AVPixelFormat format;
    enum AVPixelFormat linear_format; ///< the linear twin
    enum AVPixTileOrder order;

    /**
     * Tile size of the luma and the chroma plane, in bytes and in rows; 0 if
     * not tiled. For columns, the height is what a plane is rounded up to.
     */
    int tile_width[2];
    int tile_height[2];

    int stride_align;        ///< valid strides are multiples of this; not always a power of two
    uint32_t v4l2_fourcc[2]; ///< the second is 0 if there is only one
    uint32_t drm_format;     ///< DRM fourcc, or 0 if DRM has no name for the layout
    uint64_t drm_modifier;   ///< without parameters such as a column height

    /**
     * The one of v4l2_fourcc that keeps all planes in one buffer, or 0. The
     * others have a buffer for each plane.
     */
    uint32_t v4l2_one_buffer;
} AVPixTileLayout;

/**
 * @return the layout, or NULL if the format is neither tiled nor multi-planar
 */
const AVPixTileLayout *av_pixtile_layout_from_pix_fmt(enum AVPixelFormat format);

/**
 * Look up a V4L2 fourcc. The one-buffer column forms NC12 and NC30 are not
 * found, as their bytesperline is no stride: see AVPixTileImage.rows.
 *
 * @return the layout, or NULL if the fourcc names none
 */
const AVPixTileLayout *av_pixtile_layout_from_v4l2(uint32_t fourcc);

/**
 * Look up a DRM fourcc and modifier. A column height in the modifier is ignored.
 *
 * @return the layout, or NULL if the pair names no tiled layout
 */
const AVPixTileLayout *av_pixtile_layout_from_drm(uint32_t format, uint64_t modifier);

/**
 * A picture in memory that the caller owns. Zero it, then set what is known.
 * The size of this struct is part of the ABI.
 */
typedef struct AVPixTileImage {
    /**
     * A format that has an AVPixTileLayout, or one of NV12, NV21, YUV420P,
     * YUV422P, P010LE and YUV420P10LE.
     */
    enum AVPixelFormat format;
    int width, height; ///< in pixels

    /**
     * The first byte of each plane, in the format's plane order.
     */
    uint8_t *data[4];

    /**
     * Bytes per row, as V4L2's bytesperline; 0 for the default. In a tiled
     * plane, a row of tiles takes stride * tile height bytes. Only planes that
     * are not tiled may have a negative stride.
     */
    ptrdiff_t stride[4];

    /**
     * Rows stored in each plane; 0 for the default. Set it if the picture is
     * the top of a higher tiled plane, because Z order depends on it.
     *
     * For columns it is the height of a column. Where chroma shares the luma
     * plane's columns, set both to the whole height and point data[1] at the
     * first chroma row.
     */
    int rows[4];

    /**
     * Bytes available in each plane; 0 if unknown. If set, a plane that is too
     * small for its geometry is refused.
     */
    size_t size[4];
} AVPixTileImage;

/**
 * Check the geometry of an image and fill in each stride, row count and size
 * that is 0. The data pointers are not used.
 *
 * @return the number of planes, or AVERROR(EINVAL) for an unknown format or
 *         impossible geometry, in which case the image is unchanged
 */
int av_pixtile_fill_geometry(AVPixTileImage *image);

/**
 * @return 1 if av_pixtile_convert() takes this pair of formats, else 0. It does
 *         if at least one has an AVPixTileLayout and both are valid in an
 *         AVPixTileImage, with the same depth and subsampling.
 */
int av_pixtile_can_convert(enum AVPixelFormat dst, enum AVPixelFormat src);

/**
 * Calls may write to one image at the same time if their ranges of rows meet
 * at multiples of this.
 */
#define AV_PIXTILE_ROW_ALIGN 16

#define AV_PIXTILE_SKIP_LUMA   (1 << 0) ///< leave luma alone; its pointers may be NULL
#define AV_PIXTILE_SKIP_CHROMA (1 << 1) ///< leave chroma alone; its pointers may be NULL

/**
 * Convert a range of rows, losslessly. The images must have the same width and
 * height and must not overlap. Nothing outside their planes is read or written.
 *
 * The padding of a tiled destination is set to zero: on the right of the rows
 * written and, along with the last row, below the picture (in columns, only as
 * far as their default height). Other destinations get only the picture.
 *
 * @param y     the first luma row. A 4:2:0 chroma row goes with the upper of
 *              its two luma rows.
 * @param h     the number of luma rows
 * @param flags a combination of AV_PIXTILE_SKIP_*, or 0
 * @return 0, or AVERROR(EINVAL) with nothing written if the formats, the
 *         geometry, the range or the flags are invalid or a plane is missing
 */
int av_pixtile_convert(const AVPixTileImage *dst, const AVPixTileImage *src,
                       int y, int h, int flags);

/**
 * Like av_pixtile_convert(), for frames. dst must be allocated and writable.
 * Properties are not copied, and the crop fields are ignored.
 *
 * The height of a tiled frame decides its stored rows, so it must not be
 * lowered in place: set crop_bottom, or call av_frame_apply_cropping().
 */
int av_pixtile_convert_frame(AVFrame *dst, const AVFrame *src, int y, int h, int flags);

/**
 * @}
 */

#endif /* AVUTIL_PIXTILE_H */
