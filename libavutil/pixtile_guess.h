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

#ifndef AVUTIL_PIXTILE_GUESS_H
#define AVUTIL_PIXTILE_GUESS_H

/**
 * @file
 * @ingroup lavu_pixtile_guess
 * The layout of a dump, from its bytes alone
 */

#include <stddef.h>
#include <stdint.h>

#include "pixtile_surface.h"

/**
 * @defgroup lavu_pixtile_guess Guessing a layout
 * @ingroup lavu_pixtile
 * @{
 */

/** No more of a dump than this is looked at. */
#define AV_PIXTILE_GUESS_MAX_SIZE (128 << 20)

#define AV_PIXTILE_DOUBT_FORMAT (1 << 0) ///< the tiling, packing or subsampling
#define AV_PIXTILE_DOUBT_STRIDE (1 << 1)
#define AV_PIXTILE_DOUBT_PLANES (1 << 2) ///< where chroma starts
#define AV_PIXTILE_DOUBT_FRAMES (1 << 3) ///< the bytes from frame to frame
#define AV_PIXTILE_DOUBT_SIZE   (1 << 4) ///< whether what was left out as padding is that

/** The size of this struct is part of the ABI. */
typedef struct AVPixTileGuess {
    AVPixTileSurface surface; ///< of one frame, in one buffer
    int64_t frame_size;       ///< the bytes from one frame to the next
    int doubts;               ///< a combination of AV_PIXTILE_DOUBT_*; 0 if the answer is sure

    /** What pixels cannot tell from surface.storage, such as NV21 from NV12; or NULL. */
    const AVPixTileStorage *lookalike;

    int64_t reserved[8];      ///< must be zero
} AVPixTileGuess;

/**
 * Find the layouts under which the bytes of a dump are a picture. The answer
 * depends on the arguments alone, and is the same on every machine.
 *
 * @param guesses receives them, the best first, with complete surfaces whose
 *                data is not set. Only the first has its doubts.
 * @param data    the start of the dump, which must hold a whole frame
 * @param length  that of the whole dump, or 0 if it is unknown
 * @param known   what is certain, with 0 for all else, or NULL: the frame size
 *                and the surface's storage format, modifier, packing, pixel
 *                stride, size, coded height, strides, sizes and offsets
 * @param hint    a storage format or a size that the pixels may overrule, or NULL
 * @param reason  receives why there is no answer; may be NULL
 * @return the number of guesses, at most max; AVERROR_INVALIDDATA if the bytes
 *         are flat, noise or compressed, or no picture under what is known;
 *         or another negative AVERROR code
 */
int av_pixtile_guess(AVPixTileGuess *guesses, int max, const uint8_t *data, size_t size, int64_t length,
                     const AVPixTileGuess *known, const AVPixTileSurface *hint, struct AVBPrint *reason);

/**
 * @}
 */

#endif /* AVUTIL_PIXTILE_GUESS_H */
