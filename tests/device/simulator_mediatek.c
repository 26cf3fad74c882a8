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

/**
 * @file
 * The encoder of MediaTek's vcodec, as drivers/media/platform/mediatek/vcodec/encoder
 * behaves. It takes only formats with a memory plane for each plane, pads the size,
 * and codes the padding too unless the crop is set after the format.
 */

#include <errno.h>

#include "libavutil/common.h"

#include "simulator.h"

static const char *formats(const SimDevice *d, const SimQueue *q)
{
    return q->raw ? "NM12,NM21,YM12,YM21" : "H264";
}

static int set_format(SimDevice *d, SimQueue *q, SimFormat *format)
{
    const int w = A(av_clip_c((int)format->width, 160, 1920), 16), h = A(av_clip_c((int)format->height, 128, 1088), 32);
    SimPicture *picture = &d->picture;

    CHECK(d->role == SIM_ENCODER);
    if (q->count)
        return EBUSY;
    format->pixelformat = sim_offered(d, q, format->pixelformat);
    if (!q->raw) {
        /* It leaves the size of a packet to the client. */
        format->num_planes = 1;
        d->coded = *format;
        return 0;
    }

    *picture = sim_picture(format->pixelformat, w, h);
    for (int i = 0; i < picture->planes; i++) {
        const int stride = (int)picture->image.stride[i], rows = picture->image.rows[i];

        sim_place(picture, i, stride, rows, stride * (rows + (i ? 16 : 32)));
    }
    d->visible = (struct v4l2_rect) { 0, 0, w, h };
    *format    = picture->format;
    return 0;
}

static void end_stream(SimDevice *d)
{
    d->halted = sim_finish_empty(d, V4L2_BUF_FLAG_LAST);
}

const SimDriver sim_mediatek = {
    .name = "mediatek", .formats = formats, .set_format = set_format, .ioctl = sim_cropping_ioctl,
    .end_stream = end_stream,
};
