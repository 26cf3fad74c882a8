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

#ifndef AVUTIL_PIXTILE_HOOKS_H
#define AVUTIL_PIXTILE_HOOKS_H

/**
 * @file
 * What imgutils.c, pixdesc.c and frame.c call, named after the functions that
 * it serves. Formats must be tiled unless noted.
 */

#include "pixtile_internal.h"
#include "pixtile_storage.h"

/** @return the default stride, 0 for a plane that does not exist, or an error */
int ff_pixtile_get_linesize(enum AVPixelFormat format, int width, int plane);

/** FFALIGN() for any format: a tiled stride also stays a whole number of tiles. */
int ff_pixtile_align_linesize(enum AVPixelFormat format, int linesize, int align);

/** av_image_check_size() for any format, on the size after padding to tiles too. */
int ff_pixtile_check_size(enum AVPixelFormat format, int width, int height);

int ff_pixtile_fill_plane_sizes(size_t sizes[4], enum AVPixelFormat format, int height,
                                const ptrdiff_t linesizes[4]);
void ff_pixtile_image_copy(uint8_t *const dst[4], const ptrdiff_t dst_linesizes[4],
                           const uint8_t *const src[4], const ptrdiff_t src_linesizes[4],
                           enum AVPixelFormat format, int width, int height);
int ff_pixtile_copy_to_buffer(uint8_t *dst, const uint8_t *const src[4], const int src_linesizes[4],
                              enum AVPixelFormat format, int width, int height, int align);
int ff_pixtile_fill_color(uint8_t *const data[4], const ptrdiff_t linesizes[4],
                          enum AVPixelFormat format, const uint32_t color[4], int width, int height);
void ff_pixtile_read_line(void *dst, const uint8_t *data[4], const int linesizes[4],
                          const AVPixFmtDescriptor *desc, int x, int y, int c, int w, int element_size);
void ff_pixtile_write_line(const void *src, uint8_t *data[4], const int linesizes[4],
                           const AVPixFmtDescriptor *desc, int x, int y, int c, int w, int element_size);
int ff_pixtile_padded_bits_per_pixel(enum AVPixelFormat format);

/** For multi-planar formats too. */
int ff_pixtile_frame_get_buffer(AVFrame *frame, int align);
int ff_pixtile_frame_copy(AVFrame *dst, const AVFrame *src);
int ff_pixtile_frame_apply_cropping(AVFrame *frame);

#endif /* AVUTIL_PIXTILE_HOOKS_H */
