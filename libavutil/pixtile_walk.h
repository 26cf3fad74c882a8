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

#ifndef AVUTIL_PIXTILE_WALK_H
#define AVUTIL_PIXTILE_WALK_H

#include <stddef.h>
#include <stdint.h>

#include "pixtile.h"
#include "pixtile_dsp.h"

/** Callers that go through the stack move this many bytes of a row at a time. */
#define PIXTILE_CHUNK_WIDTH (4 * PIXTILE_UNIT_WIDTH_LCM)

/** A tiled plane of valid geometry. */
typedef struct PixTilePlane {
    uint8_t *data;
    ptrdiff_t stride;
    int rows;
    int tile_height;
    int width; ///< bytes of each row that may be touched: whole tiles, at most the stride
    enum AVPixTileOrder order;
    enum PixTileKernel kernel;
} PixTilePlane;

/** Part of a plane. x and w count bytes of the linear twin's row. */
typedef struct PixTileRect {
    int x, y, w, h;
} PixTileRect;

/** The linear side of a rectangle, from its top left corner. */
typedef struct PixTileRows {
    uint8_t *data[2];
    ptrdiff_t stride[2];
    enum PixTileOp op;
    int is_huge; ///< whether to write the destination, linear or tiled, past the caches
    int is_tiny; ///< whether the picture has at most PIXTILE_TINY_SIZE bytes
} PixTileRows;

/** A buffer this small is taken to be in the cache, where prefetching only costs. */
#define PIXTILE_TINY_SIZE (256 << 10)

/**
 * Whether a picture of this many bytes, all planes together, is better written
 * past this processor's caches. A buffer that takes one band after another is
 * not, however large the picture.
 */
int ff_pixtile_is_huge(size_t size);

#define PIXTILE_PAD_RIGHT  1 ///< zero what lies to the right of the rectangle
#define PIXTILE_PAD_BOTTOM 2 ///< zero what lies below it

void ff_pixtile_read_rect(const PixTileRows *dst, const PixTilePlane *src, PixTileRect rect);

/** Samples outside the rectangle keep their values, except as pad asks. */
void ff_pixtile_write_rect(const PixTilePlane *dst, const PixTileRows *src,
                           PixTileRect rect, int pad);

/** Copy between linear planes of 8 bits, which may differ in their ops. */
void ff_pixtile_copy_rows(const PixTileRows *dst, const PixTileRows *src, int w, int h);

#endif /* AVUTIL_PIXTILE_WALK_H */
