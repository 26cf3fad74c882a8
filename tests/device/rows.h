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

#ifndef TESTS_DEVICE_ROWS_H
#define TESTS_DEVICE_ROWS_H

/**
 * @file
 * The V4L2 formats that pixtile_reference.h lacks, as the kernel's manual states
 * them. Nothing here uses libavutil. A width must be a multiple of 12, so that
 * every packing fills its last group, and a height a multiple of 4.
 */

#include "libavutil/pixtile.h"

typedef struct RowFormat RowFormat;

/** @return the format of a fourcc, or NULL */
const RowFormat *rows_find(uint32_t fourcc);

/** @return whether frames of this fourcc should have the pixel format of this name */
int rows_delivers(uint32_t fourcc, const char *name);

int rows_planes(const RowFormat *f);
int rows_memory_planes(const RowFormat *f);

/** Gives an image of known size its least strides, and its rows and sizes. */
void rows_geometry(const RowFormat *f, AVPixTileImage *image);

/** @param in_frame whether the image is as FFmpeg delivers it, and not as a device stores it */
void rows_draw(const RowFormat *f, const AVPixTileImage *image, int in_frame, unsigned seed);
int rows_shows(const RowFormat *f, const AVPixTileImage *image, int in_frame, unsigned seed);

#endif /* TESTS_DEVICE_ROWS_H */
