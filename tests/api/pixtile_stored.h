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

#ifndef TESTS_API_PIXTILE_STORED_H
#define TESTS_API_PIXTILE_STORED_H

/**
 * @file
 * The storage formats once more, one bit at a time, as doc/formats.md states
 * them. Nothing here uses libavutil's table, surface or kernels.
 */

#include "pixtile_reference.h"

enum StoredPacking { AS_DELIVERED, MIPI, LOW, HIGH, STREAM, TX2, THREE_IN_32 };
enum StoredChroma  { CHROMA_AS_DELIVERED, CR_PLANE_FIRST, PAIRS_SWAPPED, CHROMA_BELOW_LUMA };

typedef struct Stored {
    enum AVPixelFormat format; ///< the delivered one, or one of ref_formats that has tiles
    enum StoredPacking packing;
    int depth;
    enum StoredChroma chroma;

    uint64_t modifier;         ///< a GPU's
    int pixel_stride;
    int width, height;
    int offset[4], stride[4], rows[4];
} Stored;

/** Ends with 0. */
extern const uint64_t stored_modifiers[];

/** @return what the storage format of this name is, without a geometry */
Stored stored_format(const char *name);

int stored_planes(const Stored *s);
int stored_has_tiles(const Stored *s);

/** What strides are multiples of. */
int stored_stride_step(const Stored *s);

/** The least stride of a plane, and its stored rows for so many luma rows. */
int stored_row_bytes(const Stored *s, int plane);
int stored_rows(const Stored *s, int plane, int height);

/** @return a frame of noise in the delivered format */
AVFrame *stored_noise(const Stored *s, unsigned seed);

/** Writes the frame's bits, and leaves all others as they are. */
void stored_put(const Stored *s, uint8_t *memory, const AVFrame *frame);

#endif /* TESTS_API_PIXTILE_STORED_H */
