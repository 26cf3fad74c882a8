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

#ifndef AVCODEC_PIXTILE_PICTURE_H
#define AVCODEC_PIXTILE_PICTURE_H

#include "config.h"

#include <sys/time.h>
#if HAVE_SYS_VIDEOIO_H
#include <sys/videoio.h>
#else
#include <linux/videodev2.h>
#endif

#include "libavutil/pixtile.h"

#include "pixtile_fourcc.h"

/** Where a raw picture lies in the memory planes of a V4L2 buffer. */
typedef struct PixTilePicture {
    PixTileFourcc fourcc;
    AVPixTileImage stored; ///< in any pixel format, in the driver's plane order, without data
    int planes;
    size_t offset[4];      ///< of each plane in its payload

    int memory_planes;     ///< 1, or one for each plane
    size_t needed[4];      ///< bytes of each payload up to the picture's last
    size_t sizeimage[4];   ///< 0 if the driver does not say
    int is_guess;          ///< the driver's stride is impossible, so only a tight payload can be trusted
} PixTilePicture;

static inline uint32_t ff_pixtile_picture_fourcc(const struct v4l2_format *format)
{
    return V4L2_TYPE_IS_MULTIPLANAR(format->type) ? format->fmt.pix_mp.pixelformat : format->fmt.pix.pixelformat;
}

/** @return the format as the multi-planar API would state it */
struct v4l2_pix_format_mplane ff_pixtile_picture_mplane(const struct v4l2_format *format);

/** Work out the picture of a format that a driver returned, or say why it is impossible. */
int ff_pixtile_picture_init(PixTilePicture *picture, void *log_ctx,
                            const struct v4l2_format *format, PixTileFourcc fourcc);

/** @return the picture in the given payloads, in the plane order of its pixel format */
AVPixTileImage ff_pixtile_picture_image(const PixTilePicture *picture, uint8_t *const payloads[]);

/** @return whether ff_pixtile_picture_copy() takes this pair of formats */
int ff_pixtile_picture_can_copy(enum AVPixelFormat dst, enum AVPixelFormat src);

/**
 * Copy between two images of one size, reading the source once.
 *
 * @param quirk that of the one which is in a V4L2 buffer
 */
int ff_pixtile_picture_copy(const AVPixTileImage *dst, const AVPixTileImage *src, enum PixTileQuirk quirk);

#endif /* AVCODEC_PIXTILE_PICTURE_H */
