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

#ifndef AVUTIL_PIXTILE_MOVE_H
#define AVUTIL_PIXTILE_MOVE_H

#include "pixtile_surface.h"

/** Rows of a plane in memory: all of them, or a band that starts where its tiles do. */
typedef struct PixTileBand {
    uint8_t *data;
    int plane;
    int y, rows; ///< in that plane
} PixTileBand;

/** @return whether ff_pixtile_move_band() takes frames in this format */
int ff_pixtile_moves_by_plane(const AVPixTileStorage *storage, enum AVPixelFormat format);

/** Move the picture's rows first to end of a band to or from a frame that fits the surface. */
void ff_pixtile_move_band(const AVPixTileSurface *s, const PixTileBand *band, const AVFrame *frame,
                          int first, int end, int writing);

/** @return the frame's plane that a stored plane is, if both have the same planes */
int ff_pixtile_frame_plane(const AVPixTileStorage *storage, enum AVPixelFormat format, int plane);

#endif /* AVUTIL_PIXTILE_MOVE_H */
