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

#include "libavutil/buffer_elastic.h"
#include "libavutil/cpu.h"
#include "libavutil/imgutils.h"
#include "libavutil/pixtile.h"

#include "filters.h"
#include "pixtile_buffer.h"
#include "video.h"

static int has_allocator(const AVFilterLink *link)
{
    while (link->dstpad->get_buffer.video == ff_null_get_video_buffer)
        link = link->dst->outputs[0];
    return !!link->dstpad->get_buffer.video;
}

static int rows_are_aligned(const AVFilterLink *link)
{
    int linesize[4];

    return av_image_fill_linesizes(linesize, link->format, link->w) >= 0 &&
           !((linesize[0] | linesize[1] | linesize[2] | linesize[3]) & (av_cpu_max_align() - 1));
}

AVFrame *ff_pixtile_get_video_buffer(AVFilterLink *link, PixTilePool *pool)
{
    const int size = av_image_get_buffer_size(link->format, link->w, link->h, 1);
    AVFrame *frame;

    if (size < 0 || av_pixtile_layout_from_pix_fmt(link->format) || has_allocator(link) || !rows_are_aligned(link))
        return ff_get_video_buffer(link, link->w, link->h);

    if (!pool->buffers || pool->size != size) {
        av_buffer_pool_uninit(&pool->buffers);
        *pool = (PixTilePool) { av_buffer_elastic_pool_init(size), size };
    }
    if (!pool->buffers || !(frame = av_frame_alloc()))
        return NULL;
    frame->format = link->format;
    frame->width  = link->w;
    frame->height = link->h;
    frame->buf[0] = av_buffer_elastic_pool_get(pool->buffers);
    if (!frame->buf[0] ||
        av_image_fill_arrays(frame->data, frame->linesize, frame->buf[0]->data, link->format, link->w, link->h, 1) < 0)
        av_frame_free(&frame);
    return frame;
}
