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

#ifndef AVFILTER_PIXTILE_BUFFER_H
#define AVFILTER_PIXTILE_BUFFER_H

#include "libavutil/buffer.h"

#include "avfilter.h"

typedef struct PixTilePool {
    AVBufferPool *buffers;
    int size;
} PixTilePool;

/**
 * ff_get_video_buffer() at the link's size. Where it costs no alignment, and no
 * later filter has an allocator, a linear frame's planes lie back to back in
 * an elastic buffer. A raw video packet then needs no copy.
 *
 * @param pool zeroed at first; free its buffers with av_buffer_pool_uninit()
 */
AVFrame *ff_pixtile_get_video_buffer(AVFilterLink *link, PixTilePool *pool);

#endif /* AVFILTER_PIXTILE_BUFFER_H */
