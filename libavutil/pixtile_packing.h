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
 * Rows of samples of 10, 12 or 14 bits, between their stored form and
 * little-endian words.
 */

#ifndef AVUTIL_PIXTILE_PACKING_H
#define AVUTIL_PIXTILE_PACKING_H

#include <stddef.h>
#include <stdint.h>

enum PixTilePackingKind {
    PIXTILE_PACK_WORDS,  ///< a little-endian word for each sample
    PIXTILE_PACK_MIPI,   ///< the top 8 bits of each sample of a group, then their low bits
    PIXTILE_PACK_STREAM, ///< a little-endian bit stream
    PIXTILE_PACK_P030,   ///< three samples in the low 30 bits of a little-endian word
};

typedef struct PixTilePacking {
    enum PixTilePackingKind kind;
    int depth; ///< 10, 12 or 14; P030 has 10

    /**
     * Words only: the stored word's bit at which the value starts. Its other
     * bits may be anything, and are written as zero.
     */
    int stored_shift;

    /**
     * The delivered word's bit at which the value starts. Its other bits are
     * zero, and are ignored on writing.
     */
    int shift;
} PixTilePacking;

/** @return the bytes of a row; a last partial group is stored whole */
int64_t ff_pixtile_packed_size(const PixTilePacking *p, int64_t samples);

/**
 * Unpack rows into words. No alignment is needed, strides may be negative, and
 * nothing outside a row's bytes is touched. The two sides must not overlap.
 */
void ff_pixtile_unpack_rows(uint8_t *dst, ptrdiff_t dst_stride,
                            const uint8_t *src, ptrdiff_t src_stride,
                            int samples, int rows, const PixTilePacking *p);

/** The reverse. The samples that a last partial group lacks are zero. */
void ff_pixtile_pack_rows(uint8_t *dst, ptrdiff_t dst_stride,
                          const uint8_t *src, ptrdiff_t src_stride,
                          int samples, int rows, const PixTilePacking *p);

#endif /* AVUTIL_PIXTILE_PACKING_H */
