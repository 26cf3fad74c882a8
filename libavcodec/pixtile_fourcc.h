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

#ifndef AVCODEC_PIXTILE_FOURCC_H
#define AVCODEC_PIXTILE_FOURCC_H

#include <stdint.h>

#include "libavutil/pixfmt.h"
#include "libavutil/pixtile_v4l2.h"

/** How a fourcc's memory differs from that of its pixel format. */
enum PixTileQuirk {
    PIXTILE_QUIRK_NONE,
    PIXTILE_QUIRK_SWAPPED_PLANES, ///< the Cr plane comes before the Cb plane
    PIXTILE_QUIRK_SWAPPED_PAIRS,  ///< Cr comes before Cb in each pair
    PIXTILE_QUIRK_SHARED_COLUMNS, ///< chroma lies below luma; bytesperline is the column height
};

typedef struct PixTileFourcc {
    uint32_t fourcc;
    enum AVPixelFormat format;
    enum PixTileQuirk quirk;
} PixTileFourcc;

/** The raw V4L2 formats that we add: linear ones first, and fourcc 0 last. */
extern const PixTileFourcc ff_pixtile_fourccs[];

/** @return the entry of ff_pixtile_fourccs, or NULL */
const PixTileFourcc *ff_pixtile_fourcc_find(uint32_t fourcc);

#endif /* AVCODEC_PIXTILE_FOURCC_H */
