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

#ifndef AVUTIL_PIXTILE_PLANE_H
#define AVUTIL_PIXTILE_PLANE_H

/**
 * @file
 * What the storage format, packing and modifier of a surface make of one plane.
 */

#include "pixtile_packing.h"
#include "pixtile_surface.h"
#include "pixtile_walk.h"

typedef struct PixTilePlaneForm {
    int log2_height;        ///< its subsampling
    int visible_rows;
    int linear_bytes;       ///< of a delivered row
    int64_t row_bytes;      ///< of a stored row, up to its last sample or tile
    int stride_align;
    int tile_width;         ///< 0 for rows
    int tile_height;        ///< what stored rows are rounded up to; 1 for rows
    enum AVPixTileOrder order;
    enum PixTileKernel kernel;

    /* The ways in which a row differs from the delivered one, besides what the
     * kernel does. At most one applies. */
    int is_packed;
    PixTilePacking packing;
    int is_swapped;
    int is_spread;          ///< samples are two bytes apart
} PixTilePlaneForm;

/** @return the layout of a storage format that has tiles of its own, or else NULL */
const AVPixTileLayout *ff_pixtile_own_tiles(const AVPixTileStorage *storage);

/** For the top left width x height pixels of a surface whose format has been checked. */
PixTilePlaneForm ff_pixtile_plane_form(const AVPixTileSurface *s, int plane, int width, int height);

/** @return the bytes from the start of a plane of a complete surface to the end of its picture */
int64_t ff_pixtile_plane_reach(const AVPixTileSurface *s, int plane);

/** @return the bits in a sample if the storage format can have another packing, or else 0 */
int ff_pixtile_packed_depth(const AVPixTileStorage *storage);

#endif /* AVUTIL_PIXTILE_PLANE_H */
