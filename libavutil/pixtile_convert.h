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

#ifndef AVUTIL_PIXTILE_CONVERT_H
#define AVUTIL_PIXTILE_CONVERT_H

#include "pixtile.h"
#include "pixtile_walk.h"

/** What becomes of a tiled destination outside the picture that is written. */
enum PixTilePadding {
    PIXTILE_PADDING_KEEP,
    PIXTILE_PADDING_ZERO_DEFAULT, ///< zero it as far as the default stride
    PIXTILE_PADDING_ZERO_ALL,
};

/** Describe a plane of a tiled image whose geometry is filled in. */
PixTilePlane ff_pixtile_plane(const AVPixTileImage *image, int plane, enum PixTilePadding padding);

/** The luma or chroma of a linear image, from row y of that plane on. */
PixTileRows ff_pixtile_linear_rows(const AVPixTileImage *image, int chroma, int y);

/**
 * Copy width x height pixels, from (left, top) of one tiled image to the
 * top left corner of another.
 */
int ff_pixtile_copy_area(const AVPixTileImage *dst, const AVPixTileImage *src,
                         int left, int top, int width, int height, enum PixTilePadding padding);

#endif /* AVUTIL_PIXTILE_CONVERT_H */
