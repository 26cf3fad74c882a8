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
 * NXP's amphion, as drivers/media/platform/amphion behaves on an i.MX8Q. The
 * decoder flags no buffer as the last: it waits until its frames have been
 * taken, and then ends the queue. That its firmware reports whole macroblocks
 * is assumed. Kernels whose START command does not reopen the queue are not simulated.
 */

#include <errno.h>
#include <string.h>

#include "libavutil/common.h"

#include "simulator.h"

enum { STEADY, CHANGE_IS_DUE };

static int has_ten_bits(uint32_t fourcc)
{
    return fourcc == sim_fourcc("NT12") || fourcc == sim_fourcc("AX12");
}

static const char *formats(const SimDevice *d, const SimQueue *q)
{
    if (d->role == SIM_ENCODER)
        return q->raw ? "NM12,NV12" : "H264";
    if (!q->raw)
        return "H264,VP80";
    /* The header fixes the depth. */
    return !d->stream.width ? "NA12,AT12,NT12,AX12" : has_ten_bits(d->stream.fourcc) ? "NT12,AX12" : "NA12,AT12";
}

static void lay_out(SimDevice *d, uint32_t fourcc, int w, int h, int wanted_stride)
{
    const int decoder = d->role == SIM_DECODER;
    const int row     = has_ten_bits(fourcc) ? (w * 10 + 7) / 8 : w;
    const int stride  = A(FFMAX(row, wanted_stride), decoder ? 256 : 16);
    const int rows[2] = { decoder ? A(h, 128) : h, decoder ? A(h, 256) / 2 : h / 2 };

    d->picture = sim_picture(fourcc, w, h);
    for (int i = 0; i < 2; i++)
        sim_place(&d->picture, i, stride, rows[i], FFMAX(stride * rows[i], 4096));
}

static int set_format(SimDevice *d, SimQueue *q, SimFormat *format)
{
    const uint32_t fourcc = sim_offered(d, q, format->pixelformat);
    const int decoder = d->role == SIM_DECODER;
    int w = (int)format->width, h = (int)format->height;

    if (q->count)
        return EBUSY;
    w = !w ? 0 : decoder ? av_clip_c(w, 16, 8188) : A(av_clip_c(w, 64, 1920), 2);
    h = !h ? 0 : decoder ? av_clip_c(h, 16, 8188) : A(av_clip_c(h, 48, 1920), 2);

    if (!q->raw) {
        const int size = av_clip_c((int)format->plane_fmt[0].sizeimage, 128 << 10, 8 << 20);

        *format = d->coded = (SimFormat) { w, h, fourcc, .num_planes = 1, .plane_fmt = { { size } } };
        return 0;
    }
    if (d->stream.width && !d->trying) {
        lay_out(d, fourcc, d->picture.image.width, d->picture.image.height, 0);
    } else {
        lay_out(d, fourcc, w, h, format->num_planes > 2 ? 0 : (int)format->plane_fmt[0].bytesperline);
        d->visible = (struct v4l2_rect) { 0, 0, w, h };
    }
    *format = d->picture.format;
    return 0;
}

static void announce_change(SimDevice *d)
{
    if (d->state != CHANGE_IS_DUE || sim_oldest(&d->capture, SIM_DONE))
        return;
    sim_send_event(d, V4L2_EVENT_SOURCE_CHANGE);
    d->capture.ended = 1;
    d->state         = STEADY;
}

static int control(SimDevice *d, unsigned request, void *arg)
{
    const struct v4l2_buffer *info = arg;
    int error;

    if (request == VIDIOC_G_SELECTION)
        return sim_selection(d, arg, 0);
    if (request == VIDIOC_S_SELECTION && d->role == SIM_ENCODER) {
        /* It rounds the size, and does not say so. */
        struct v4l2_selection crop = *(struct v4l2_selection *)arg;

        crop.r.width  = A(crop.r.width,  2);
        crop.r.height = A(crop.r.height, 2);
        return sim_selection(d, &crop, 1);
    }

    error = sim_common_ioctl(d, request, arg);
    if (request == VIDIOC_DQBUF && !error) {
        if (info->flags & V4L2_BUF_FLAG_LAST)
            sim_send_event(d, V4L2_EVENT_EOS);
        announce_change(d);
    }
    return error;
}

static void new_sequence(SimDevice *d)
{
    const struct v4l2_rect visible = { 0, 0, d->stream.width, d->stream.height };
    const SimFormat old = d->picture.format, *new = &d->picture.format;

    lay_out(d, sim_offered(d, &d->capture, old.pixelformat), A(d->stream.width, 16), A(d->stream.height, 16), 0);
    if (!d->capture.streaming || old.pixelformat != new->pixelformat || old.width != new->width ||
        old.height != new->height || memcmp(&visible, &d->visible, sizeof(visible)) != 0) {
        d->halted = 1;
        d->state  = CHANGE_IS_DUE;
    }
    d->visible = visible;
    announce_change(d);
}

static void end_stream(SimDevice *d)
{
    if (d->role == SIM_ENCODER) {
        d->halted = sim_finish_empty(d, V4L2_BUF_FLAG_LAST);
    } else if (!sim_oldest(&d->capture, SIM_DONE)) {
        d->halted = d->capture.ended = 1;
        sim_send_event(d, V4L2_EVENT_EOS);
    }
}

const SimDriver sim_amphion = {
    .name = "amphion",
    .formats = formats, .set_format = set_format, .ioctl = control,
    .new_sequence = new_sequence, .end_stream = end_stream,
};
