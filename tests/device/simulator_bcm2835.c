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
 * Raspberry Pi's bcm2835-codec, as drivers/staging/vc04_services/bcm2835-codec
 * behaves in its kernel. The width that it reports is the visible one. On a change
 * it ends the queue at once, whatever frames are in it. The list of formats is the
 * firmware's, so SIM_FORMATS can replace it.
 */

#include <errno.h>

#include "libavutil/common.h"

#include "simulator.h"

enum { CROP_FOLLOWS_FORMAT, CROP_IS_SET };

static const char *formats(const SimDevice *d, const SimQueue *q)
{
    const char *list = getenv("SIM_FORMATS");

    return !q->raw ? "H264" : list ? list : "YU12,YV12,NV12,NV21,NC12";
}

static void lay_out(SimDevice *d, uint32_t fourcc, int w, int h, int wanted_stride)
{
    SimPicture *picture = &d->picture;
    int stride;

    *picture = sim_picture(fourcc, w, h);
    if (fourcc == sim_fourcc("NC12")) {
        sim_share_columns(picture, A(FFMAX(h * 3 / 2, wanted_stride), 32));
        return;
    }
    stride = A(FFMAX(w, wanted_stride), d->role == SIM_ENCODER && picture->planes == 3 ? 64 : 32);
    sim_place(picture, 0, stride, h, stride * h);
    stride /= picture->planes - 1;
    for (int i = 1; i < picture->planes; i++)
        sim_place(picture, i, stride, h / 2, stride * h / 2);
}

static int set_format(SimDevice *d, SimQueue *q, SimFormat *format)
{
    const uint32_t fourcc = sim_offered(d, q, format->pixelformat);
    const int least = q->raw ? 32 : 0;
    const int w = av_clip_c((int)format->width, least, 1920), h = av_clip_c((int)format->height, least, 1920);

    if (q->count)
        return EBUSY;
    if (!q->raw) {
        const unsigned size = FFMAX(format->plane_fmt[0].sizeimage, (w * h > 1280 * 720 ? 768 : 512) << 10);

        *format = d->coded = (SimFormat) { w, h, fourcc, .num_planes = 1, .plane_fmt = { { size } } };
        return 0;
    }

    lay_out(d, fourcc, w, d->role == SIM_DECODER ? A(h, 16) : h, (int)format->plane_fmt[0].bytesperline);
    d->visible.width = w;
    if (d->state == CROP_FOLLOWS_FORMAT)
        d->visible.height = format->height;
    *format = d->picture.format;
    return 0;
}

static int control(SimDevice *d, unsigned request, void *arg)
{
    int error;

    if (request != VIDIOC_G_SELECTION && request != VIDIOC_S_SELECTION)
        return sim_common_ioctl(d, request, arg);
    error = sim_selection(d, arg, request == VIDIOC_S_SELECTION);
    if (!error && request == VIDIOC_S_SELECTION)
        d->state = CROP_IS_SET;
    return error;
}

static void new_sequence(SimDevice *d)
{
    /* The firmware is silent if the client had it right. */
    if (d->stream.width == d->visible.width && d->stream.height == d->visible.height)
        return;

    lay_out(d, d->picture.format.pixelformat, d->stream.width, A(d->stream.height, 16), 0);
    d->visible       = (struct v4l2_rect) { 0, 0, d->stream.width, d->stream.height };
    d->state         = CROP_IS_SET;
    d->capture.ended = d->capture.streaming;
    d->halted        = 1;
    sim_send_event(d, V4L2_EVENT_SOURCE_CHANGE);
}

static void end_stream(SimDevice *d)
{
    d->halted = sim_finish_empty(d, V4L2_BUF_FLAG_LAST);
    if (d->halted)
        sim_send_event(d, V4L2_EVENT_EOS);
}

const SimDriver sim_bcm2835 = {
    .name = "bcm2835-codec", .needs_payload = 1,
    .formats = formats, .set_format = set_format, .ioctl = control,
    .new_sequence = new_sequence, .end_stream = end_stream,
};
