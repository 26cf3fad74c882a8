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

#ifndef AVUTIL_PIXTILE_SURFACE_H
#define AVUTIL_PIXTILE_SURFACE_H

/**
 * @file
 * @ingroup lavu_pixtile_surface
 * Where the bytes of a stored picture are
 */

#include <stdint.h>

#include "frame.h"
#include "pixtile_storage.h"

struct AVDRMFrameDescriptor;
struct v4l2_format;

/**
 * @defgroup lavu_pixtile_surface Surfaces
 * @ingroup lavu_pixtile
 *
 * A surface describes a picture in a file, a V4L2 buffer or a DRM frame:
 *
 * @code
 * AVPixTileSurface surface;
 *
 * av_pixtile_surface_from_v4l2(&surface, &format, NULL);
 * for (int i = 0; i < surface.nb_buffers; i++)
 *     surface.data[i] = mapped[i];
 * av_pixtile_surface_to_frame(&surface, frame);
 * @endcode
 *
 * The caller owns the surface and its memory, which needs no alignment. No
 * function keeps a pointer, and all are thread-safe. Those that take an AVBPrint
 * append to it what is wrong and what would do, and accept NULL.
 *
 * @{
 */

/** No buffer of a surface is larger. */
#define AV_PIXTILE_MAX_BUFFER_SIZE (1 << 30)

/** The offsets are given. Otherwise, planes follow one another in their buffer. */
#define AV_PIXTILE_SURFACE_HAS_OFFSETS (1 << 0)
/** Refuse planes that share a byte, as is needed for writing. */
#define AV_PIXTILE_SURFACE_DISJOINT    (1 << 1)
/** Word what would do as an option of the rawdump formats. */
#define AV_PIXTILE_SURFACE_AS_OPTIONS  (1 << 2)

/**
 * Zero it, set what is known, and call av_pixtile_surface_complete(). In every
 * field, 0 asks for the default. Planes count in the order of the storage
 * format.
 *
 * The size of this struct is part of the ABI. New fields take their room from
 * the reserved ones, and 0 in them will mean what their absence does now.
 */
typedef struct AVPixTileSurface {
    const AVPixTileStorage *storage;

    /**
     * A DRM format modifier. Completing keeps it if it is the tiling of a GPU,
     * and otherwise changes it and storage for the storage format that they name.
     */
    uint64_t modifier;

    enum AVPixTilePacking packing; ///< overrides that of the storage format
    int pixel_stride;              ///< bytes from one sample to the next in planar chroma: 1 or 2
    int flags;                     ///< a combination of AV_PIXTILE_SURFACE_*

    int width, height;             ///< the visible size, in pixels

    /**
     * Stored luma rows, from which the rows of each plane follow. In shared
     * columns, the row at which chroma starts.
     */
    int coded_height;

    int nb_planes;                 ///< set by completing
    int nb_buffers;                ///< set by completing

    int     buffer[4];             ///< the buffer that each plane is in
    int64_t offset[4];             ///< where it starts in that buffer

    /**
     * As V4L2's bytesperline: the bytes in a row, but for shared columns their
     * height. Chroma's default is padded in proportion to luma's.
     */
    int64_t stride[4];

    int64_t rows[4];               ///< stored rows of each plane

    /**
     * Bytes from the start of each plane to that of the next. A plane may end
     * at its last sample. Of shared columns, the first has all.
     */
    int64_t size[4];

    uint8_t *data[4];              ///< the start of each buffer; completing does not use it
    int64_t buffer_size[4];        ///< the bytes in each buffer; 0, and left so, if unknown
    int64_t needed[4];             ///< set by completing: the bytes of each buffer that the picture reaches

    int64_t reserved[32];          ///< must be zero
} AVPixTileSurface;

/**
 * Fill in the defaults of a surface and check it. A complete surface can be
 * completed again, as after lowering its size or setting buffer_size.
 *
 * @return 0; or, with the surface unchanged, AVERROR(ENOSYS) for a modifier that
 *         cannot be read and AVERROR(EINVAL) for anything else
 */
int av_pixtile_surface_complete(AVPixTileSurface *surface, struct AVBPrint *reason);

/**
 * Make a complete surface of a format that a V4L2 driver returned, through the
 * single-planar or the multi-planar API. Its size is the stored one; its
 * buffers are the memory planes, from their data_offset on.
 *
 * @return 0; 1 if the driver's stride is impossible and rows were taken to be
 *         tight, so that only a payload of exactly that size can be trusted; or
 *         a negative AVERROR code, which is ENOSYS on a system without V4L2
 */
int av_pixtile_surface_from_v4l2(AVPixTileSurface *surface, const struct v4l2_format *format,
                                 struct AVBPrint *reason);

/**
 * Make a complete surface of a DRM frame. Its buffers are the objects, which the
 * caller maps and synchronises.
 *
 * @param width, height the stored size, which is that of the frames context
 * @param format        its sw_format, which decides where the descriptor does not;
 *                      may be AV_PIX_FMT_NONE
 * @return 0, or a negative AVERROR code
 */
int av_pixtile_surface_from_drm(AVPixTileSurface *surface, const struct AVDRMFrameDescriptor *desc,
                                int width, int height, enum AVPixelFormat format,
                                struct AVBPrint *reason);

/**
 * @return 1 if frames in this pixel format can be read from and written to the
 *         storage format, else 0. They can if it is the format or its twin, or
 *         has the same samples and is valid in an AVPixTileImage.
 */
int av_pixtile_storage_takes(const AVPixTileStorage *storage, enum AVPixelFormat format);

/**
 * Copy a range of rows of a complete surface into an allocated frame,
 * losslessly. A frame that is smaller gets the top left corner.
 *
 * Calls may run at the same time if their ranges meet at multiples of
 * AV_PIXTILE_ROW_ALIGN. A subsampled row goes with the first of its luma rows.
 *
 * @return 0; AVERROR(EINVAL) with nothing written if the frame or the range does
 *         not fit or a buffer is missing; or AVERROR(ENOMEM), as a few
 *         conversions go through the linear format
 */
int av_pixtile_surface_read(const AVPixTileSurface *surface, AVFrame *dst, int y, int h);

/**
 * The reverse of av_pixtile_surface_read(). Tiles have their padding set to
 * zero, but for the foot of a column; rows keep theirs.
 */
int av_pixtile_surface_write(const AVPixTileSurface *surface, const AVFrame *src, int y, int h);

/**
 * Allocate a frame's buffers and read a whole complete surface into them.
 *
 * @param frame has no buffers. Its format is taken if it is set, and otherwise
 *              becomes the linear one.
 * @return 0, or a negative AVERROR code with the frame unreferenced
 */
int av_pixtile_surface_to_frame(const AVPixTileSurface *surface, AVFrame *frame);

/**
 * Point a frame at the memory of a complete surface, without a copy. This sets
 * only data and linesize; the caller has set the format and size, and sees to buf.
 *
 * @return 0, or AVERROR(ENOSYS) with the frame unchanged if such a frame cannot
 *         describe the memory
 */
int av_pixtile_surface_map(const AVPixTileSurface *surface, AVFrame *frame);

/**
 * @}
 */

#endif /* AVUTIL_PIXTILE_SURFACE_H */
