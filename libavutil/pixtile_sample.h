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

#ifndef AVUTIL_PIXTILE_SAMPLE_H
#define AVUTIL_PIXTILE_SAMPLE_H

/**
 * @file
 * Single samples of a surface, for the guesser, which looks at few of them
 * under many layouts.
 */

#include "pixtile_plane.h"

/** One component of a picture in a dump. */
typedef struct PixTileView {
    const uint8_t *data; ///< of its plane
    int64_t size;        ///< from there to the end of the dump; what lies beyond reads as 0
    int64_t stride;
    int rows;            ///< stored ones; they matter to Z order and columns
    PixTilePlaneForm form;

    int is_deep;         ///< a sample takes more than a byte
    int depth, shift;    ///< of the value; the shift is for words
    int first, step;     ///< among the samples of a row
    int width, height;
} PixTileView;

/** @param s complete; a Bayer picture has one component, and the first of RGB is green */
PixTileView ff_pixtile_view(const AVPixTileSurface *s, int component, const uint8_t *data, int64_t size);

/** @return where in its plane byte x of row y is */
int64_t ff_pixtile_view_address(const PixTileView *v, int x, int y);

/** The reverse, for a plane that has no last row. */
void ff_pixtile_view_position(const PixTileView *v, int address, int *x, int *y);

/** @return the value of a pixel, in the top bits of 16 */
int ff_pixtile_view_word(const PixTileView *v, int x, int y);

static inline int ff_pixtile_view_byte(const PixTileView *v, int x, int y)
{
    return ff_pixtile_view_word(v, x, y) >> 8;
}

#endif /* AVUTIL_PIXTILE_SAMPLE_H */
