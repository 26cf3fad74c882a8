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

#ifndef AVUTIL_PIXTILE_INTERNAL_H
#define AVUTIL_PIXTILE_INTERNAL_H

/**
 * @file
 * What all libraries ask of a tiled or multi-planar pixel format.
 */

#include "frame.h"
#include "pixdesc.h"
#include "pixtile.h"

static inline int ff_pixtile_is_tiled(enum AVPixelFormat format)
{
    const AVPixFmtDescriptor *desc = av_pix_fmt_desc_get(format);
    return desc && desc->flags & AV_PIX_FMT_FLAG_TILED;
}

/** @return the linear twin, or the format itself if it has none */
static inline enum AVPixelFormat ff_pixtile_twin(enum AVPixelFormat format)
{
    const AVPixTileLayout *layout = av_pixtile_layout_from_pix_fmt(format);
    return layout ? layout->linear_format : format;
}

/** @return whether a multi-planar format and its twin keep Cb and Cr in opposite planes */
static inline int ff_pixtile_swaps_planes(enum AVPixelFormat format)
{
    return av_pix_fmt_desc_get(format)->comp[1].plane !=
           av_pix_fmt_desc_get(ff_pixtile_twin(format))->comp[1].plane;
}

static inline AVPixTileImage ff_pixtile_image(enum AVPixelFormat format, int width, int height,
                                              const uint8_t *const data[], const int linesize[])
{
    AVPixTileImage image = { .format = format, .width = width, .height = height };

    for (int i = 0; i < av_pix_fmt_count_planes(format); i++) {
        image.data[i]   = (uint8_t *)data[i];
        image.stride[i] = linesize[i];
    }
    return image;
}

/** The sizes are those of the frame's buffers, where it has any. */
static inline AVPixTileImage ff_pixtile_frame_image(const AVFrame *frame)
{
    AVPixTileImage image = ff_pixtile_image(frame->format, frame->width, frame->height,
                                            (const uint8_t *const *)frame->data, frame->linesize);

    for (int i = 0; i < 4 && image.data[i] && frame->extended_data; i++) {
        const AVBufferRef *buf = av_frame_get_plane_buffer(frame, i);
        if (buf && image.stride[i] > 0)
            image.size[i] = buf->data + buf->size - image.data[i];
    }
    return image;
}

#endif /* AVUTIL_PIXTILE_INTERNAL_H */
