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
#include "tools/pixtile-bench/peers.h"

#include "deviceless_v4lconvert.h"

static void *open_v4lconvert(const AVPixTileImage *dst, const AVPixTileImage *src, int threads)
{
    /* It assumes the Conexant chip's stride of 720, and chroma directly after the last row. */
    if (src->format != AV_PIX_FMT_NV12_16L16 || src->stride[0] != 720 || src->height != src->rows[0] ||
        dst->format != AV_PIX_FMT_YUV420P || dst->stride[0] != dst->width)
        return NULL;
    return deviceless_v4lconvert();
}

static void convert(void *state, const AVPixTileImage *dst, const AVPixTileImage *src, int y, int h)
{
    const AVPixTileImage *images[] = { src, dst };
    struct v4l2_format formats[2] = { 0 };

    for (int i = 0; i < 2; i++)
        formats[i].fmt.pix = (struct v4l2_pix_format) {
            .width        = images[i]->width,
            .height       = images[i]->height,
            .pixelformat  = i ? V4L2_PIX_FMT_YUV420 : v4l2_fourcc('H', 'M', '1', '2'),
            .bytesperline = images[i]->stride[0],
            .sizeimage    = images[i]->size[0] + images[i]->size[1] + images[i]->size[2],
        };
    v4lconvert_convert(state, &formats[0], &formats[1], src->data[0], formats[0].fmt.pix.sizeimage,
                       dst->data[0], formats[1].fmt.pix.sizeimage);
}

static void close_v4lconvert(void *state)
{
    v4lconvert_destroy(state);
}

const Peer peer_libv4lconvert = { "libv4lconvert", 1, open_v4lconvert, convert, close_v4lconvert };
