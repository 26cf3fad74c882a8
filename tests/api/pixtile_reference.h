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

#ifndef TESTS_API_PIXTILE_REFERENCE_H
#define TESTS_API_PIXTILE_REFERENCE_H

/**
 * @file
 * The layouts once more, one sample at a time, as doc/formats.md states them.
 * Nothing here uses libavutil's table, walker or kernels.
 */

#include <stdio.h>
#include <stdlib.h>

#include "libavutil/pixtile.h"

#define CHECK(condition) do {                                                       \
    if (!(condition)) {                                                             \
        fprintf(stderr, "%s:%d: %s: %s\n", __FILE__, __LINE__, ref_case, #condition); \
        exit(1);                                                                    \
    }                                                                               \
} while (0)

/** Names what is being tested, for CHECK's message. */
#define CASE(...) snprintf(ref_case, sizeof(ref_case), __VA_ARGS__)
extern char ref_case[256];

/** The tiled and multi-planar formats, and the linear ones; each ends with AV_PIX_FMT_NONE. */
extern const enum AVPixelFormat ref_formats[], ref_linear_formats[];

enum AVPixelFormat ref_twin(enum AVPixelFormat format);
int ref_is_tiled(enum AVPixelFormat format);
int ref_depth(enum AVPixelFormat format);
int ref_planes(enum AVPixelFormat format);

/** Samples across and down component c: 0 for Y, 1 for Cb, 2 for Cr. */
int ref_width(const AVPixTileImage *image, int c);
int ref_height(const AVPixTileImage *image, int c);

/** Gives each stride and row count that is 0 its default, and sets the sizes. */
void ref_geometry(AVPixTileImage *image);

/** The rest need an image with all of its geometry set. */
unsigned ref_get(const AVPixTileImage *image, int c, int x, int y);
void ref_put(const AVPixTileImage *image, int c, int x, int y, unsigned value);

/** Writes every sample of a noise picture, which depends on the seed and the depth alone. */
void ref_draw(const AVPixTileImage *image, unsigned seed);

/** @return whether the image is the part of that picture from left, top on */
int ref_shows(const AVPixTileImage *image, unsigned seed, int left, int top);

AVPixTileImage ref_frame_image(const AVFrame *frame);

/** @return a new frame with the noise picture, and zero in all padding */
AVFrame *ref_frame(enum AVPixelFormat format, int width, int height, unsigned seed);

/** ref_shows() for a whole frame. */
int ref_frame_shows(const AVFrame *frame, unsigned seed, int left, int top);

#endif /* TESTS_API_PIXTILE_REFERENCE_H */
