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
 * The encoder of Chips&Media's wave5, as drivers/media/platform/chips-media/wave5
 * behaves, for 4:2:0. In one memory plane it looks for chroma after as many rows
 * as the coded format has, which either queue's S_FMT sets, each with its own rounding.
 */

#include <errno.h>

#include "libavutil/macros.h"

#include "simulator.h"

static const char *formats(const SimDevice *d, const SimQueue *q)
{
    return q->raw ? "YU12,NV12,NV21,YM12,NM12,NM21" : "H264";
}

static int set_format(SimDevice *d, SimQueue *q, SimFormat *format)
{
    const uint32_t fourcc = sim_offered(d, q, format->pixelformat);
    const int w = A(FFMAX((int)format->width, 256), q->raw ? 32 : 8), h = A(FFMAX((int)format->height, 128), q->raw ? 16 : 8);
    SimPicture *picture = &d->picture;

    CHECK(d->role == SIM_ENCODER);
    d->coded = (SimFormat) { w, h, V4L2_PIX_FMT_H264, .num_planes = 1, .plane_fmt = { { w * h * 3 / 8 } } };
    if (q->raw) {
        *picture = sim_picture(fourcc, w, h);
        for (int i = 0; i < picture->planes; i++)
            sim_place(picture, i, (int)picture->image.stride[i], picture->image.rows[i], (int)picture->image.size[i]);
        d->visible = (struct v4l2_rect) { 0, 0, w, h };
    }
    if (picture->format.num_planes == 1) {
        picture->offset[1] = picture->image.stride[0] * h;
        picture->offset[2] = picture->offset[1] * 5 / 4;
    }
    *format = q->raw ? picture->format : d->coded;
    return 0;
}

static void end_stream(SimDevice *d)
{
    d->halted = sim_finish_empty(d, V4L2_BUF_FLAG_LAST);
    if (d->halted)
        sim_send_event(d, V4L2_EVENT_EOS);
}

const SimDriver sim_wave5 = {
    .name = "wave5", .formats = formats, .set_format = set_format, .ioctl = sim_cropping_ioctl,
    .end_stream = end_stream,
};
