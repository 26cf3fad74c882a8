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

#ifndef AVUTIL_PIXTILE_STREAM_H
#define AVUTIL_PIXTILE_STREAM_H

/**
 * @file
 * Surfaces whose bytes pass through a file or a pipe.
 */

#include "pixtile_surface.h"

typedef struct PixTileStream {
    /**
     * Read or write bytes of a buffer. Calls come in the order of buffers and
     * offsets, and leave out some of the padding.
     */
    int (*transfer)(void *opaque, int buffer, int64_t offset, uint8_t *data, int size);
    void *opaque;
    int writing;

    uint8_t *scratch; ///< zero at first; the caller frees it
    unsigned scratch_size;
} PixTileStream;

/**
 * Move a whole frame of the surface's size, converting each band while it is in
 * the cache. Padding is written as zero. The surface's data is not used.
 */
int avpriv_pixtile_stream_frame(PixTileStream *stream, const AVPixTileSurface *surface, const AVFrame *frame);

#endif /* AVUTIL_PIXTILE_STREAM_H */
