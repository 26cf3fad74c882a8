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
 * Samsung's s5p-mfc, as drivers/media/platform/samsung/s5p-mfc behaves since
 * Linux 6.9 added version 12. It has a state machine and a poll() of its own.
 * That version 5 reads linear rows of A(width, 16) is inferred from its plane sizes.
 */

#include <errno.h>

#include "libavutil/common.h"

#include "simulator.h"

enum { NO_FORMAT, HAS_FORMAT, HAS_INSTANCE, HEADER_PARSED, RUNNING, FINISHED };

static const char *formats(const SimDevice *d, const SimQueue *q)
{
    const int version = d->driver->version;

    if (!q->raw)
        return version == 5 ? "H264" : "H264,VP80";
    if (version == 5)
        return d->role == SIM_DECODER ? "TM12" : "TM12,NM12";
    return version == 6 ? "VM12,NM12,NM21" : "NM12,NM21,YM12,YM21";
}

static int plane_v6(int stride, int rows)
{
    return A(stride, 16) * A(rows, stride * rows < 2097152 ? 32 : 16);
}

static void lay_out_decoded(SimDevice *d, int w, int h)
{
    const int version = d->driver->version, h264 = d->coded.pixelformat == V4L2_PIX_FMT_H264;
    const uint32_t fourcc = d->picture.format.pixelformat;
    SimPicture *picture = &d->picture;

    *picture = version == 5 ? sim_picture(fourcc, A(w, 128), A(h, 32)) : sim_picture(fourcc, A(w, 16), A(h, 16));
    for (int i = 0; i < picture->planes; i++) {
        const int rows = i ? h / 2 : h;

        if (version == 5) {
            const int size = h264 ? A(w, 128) * A(rows, 32) : A(w + (i ? 16 : 24), 128) * A(rows + (i ? 4 : 16), 32);

            sim_place(picture, i, A(w, 128), A(rows, 32), A(size, 8192));
            picture->format.plane_fmt[i].bytesperline = 0;
        } else {
            const int stride = A(i && picture->planes == 3 ? w / 2 : w, 16);

            /* It computes no sizes for tiles. */
            sim_place(picture, i, stride, picture->image.rows[i],
                      fourcc == V4L2_PIX_FMT_NV12MT_16X16 ? 0 : plane_v6(stride, rows) + (version >= 8 ? 64 : 0));
        }
    }
}

static void lay_out_source(SimDevice *d, uint32_t fourcc, int w, int h)
{
    const int version = d->driver->version;
    SimPicture *picture = &d->picture;

    *picture   = sim_picture(fourcc, w, h);
    d->visible = (struct v4l2_rect) { 0, 0, w, h };
    for (int i = 0; i < picture->planes; i++) {
        const int stride = fourcc == V4L2_PIX_FMT_NV12MT ? A(w, 128) : A(i && picture->planes == 3 ? w / 2 : w, 16);
        const int rows   = i ? h / 2 : h;
        const int size   = fourcc == V4L2_PIX_FMT_NV12MT ? A(stride * A(rows, 32), 8192) :
                           version == 5                  ? A(stride * A(rows, i ? 8 : 16), 2048) :
                           version == 6                  ? A(stride * A(h, 16) >> !!i, 256) :
                                                           A(stride * A(rows, 16), 256) + 256;

        sim_place(picture, i, stride, picture->image.rows[i], size);
        if (version == 5)
            picture->format.plane_fmt[i].bytesperline = 0;
    }
}

/* It refuses rather than substitutes, and never sets num_planes. */
static int set_format(SimDevice *d, SimQueue *q, SimFormat *format)
{
    if (sim_offered(d, q, format->pixelformat) != format->pixelformat)
        return EINVAL;
    if (q->raw && d->role == SIM_ENCODER) {
        format->width  = A(FFMIN(FFMAX(format->width,  8), 1920), 2);
        format->height = A(FFMIN(FFMAX(format->height, 4), 1080), 2);
    }
    if (d->trying)
        return 0;
    if (d->output.streaming || d->capture.streaming)
        return EBUSY;

    if (!q->raw) {
        if (d->role == SIM_DECODER)
            format->width = format->height = 0;
        d->coded = (SimFormat) {
            .pixelformat = format->pixelformat, .num_planes = 1, .plane_fmt = { { format->plane_fmt[0].sizeimage } },
        };
        d->state = d->role == SIM_DECODER ? HAS_FORMAT : HAS_INSTANCE;
    } else if (d->role == SIM_DECODER) {
        d->picture.format.pixelformat = format->pixelformat;
    } else {
        lay_out_source(d, format->pixelformat, (int)format->width, (int)format->height);
        for (int i = 0; i < d->picture.planes; i++)
            format->plane_fmt[i] = d->picture.format.plane_fmt[i];
    }
    return 0;
}

static int dequeue(SimDevice *d, struct v4l2_buffer *info)
{
    const int error = sim_common_ioctl(d, VIDIOC_DQBUF, info);

    if (error || V4L2_TYPE_IS_OUTPUT(info->type))
        return error;
    if (d->state == FINISHED && !info->m.planes[0].bytesused)
        sim_send_event(d, V4L2_EVENT_EOS);
    /* Only two planes are given a payload. */
    if (info->length == 3)
        info->m.planes[2].bytesused = 0;
    return 0;
}

static int control_decoder(SimDevice *d, unsigned request, void *arg)
{
    const struct v4l2_requestbuffers *buffers = arg;
    const struct v4l2_selection *selection    = arg;
    const struct v4l2_format *format          = arg;
    const struct v4l2_buffer *info            = arg;

    switch (request) {
    case VIDIOC_G_FMT:
        if (V4L2_TYPE_IS_OUTPUT(format->type))
            break;
        /* It waits for the header. */
        if (d->state == HAS_INSTANCE)
            sim_work(d);
        if (d->state < HEADER_PARSED)
            return EINVAL;
        break;
    case VIDIOC_REQBUFS:
        if (!buffers->count)
            break;
        if (d->state != (V4L2_TYPE_IS_OUTPUT(buffers->type) ? HAS_FORMAT : HEADER_PARSED))
            return EINVAL;
        d->state++;
        break;
    case VIDIOC_QUERYBUF:
        if (d->state != (V4L2_TYPE_IS_OUTPUT(info->type) ? HAS_INSTANCE : RUNNING))
            return EINVAL;
        break;
    case VIDIOC_STREAMON:
        /* After a new header it goes on only with new buffers. */
        CHECK(V4L2_TYPE_IS_OUTPUT(*(unsigned *)arg) || d->state == RUNNING);
        break;
    case VIDIOC_G_SELECTION:
        return selection->type != V4L2_BUF_TYPE_VIDEO_CAPTURE || d->state < HEADER_PARSED ? EINVAL : sim_selection(d, arg, 0);
    case VIDIOC_DECODER_CMD:
        if (*(uint32_t *)arg != V4L2_DEC_CMD_STOP || !d->output.streaming)
            return EINVAL;
        break;
    }
    return sim_common_ioctl(d, request, arg);
}

static int control(SimDevice *d, unsigned request, void *arg)
{
    if (request == VIDIOC_DQBUF)
        return dequeue(d, arg);
    return d->role == SIM_DECODER ? control_decoder(d, request, arg) : sim_common_ioctl(d, request, arg);
}

/* Every buffer that is left comes back empty, and as the last. */
static void give_all_back(SimDevice *d)
{
    while (sim_finish_empty(d, V4L2_BUF_FLAG_LAST))
        ;
}

static void new_sequence(SimDevice *d)
{
    const int unit = d->coded.pixelformat == V4L2_PIX_FMT_H264 ? 16 : 1;

    if (d->state == RUNNING) {
        give_all_back(d);
        sim_send_event(d, V4L2_EVENT_SOURCE_CHANGE);
    }
    lay_out_decoded(d, A(d->stream.width, unit), A(d->stream.height, unit));
    d->visible = (struct v4l2_rect) { 0, 0, d->stream.width, d->stream.height };
    d->state   = HEADER_PARSED;
    d->halted  = 1;
}

static void end_stream(SimDevice *d)
{
    if (d->role == SIM_DECODER)
        give_all_back(d);
    else
        sim_finish_empty(d, 0);
    d->state  = FINISHED;
    d->halted = 1;
}

#define MFC(number) {                                                   \
    .name = "s5p-mfc-v" #number, .version = (number), .own_poll = 1,    \
    .formats = formats, .set_format = set_format, .ioctl = control,     \
    .new_sequence = new_sequence, .end_stream = end_stream,             \
}

const SimDriver sim_mfc_v5 = MFC(5), sim_mfc_v6 = MFC(6), sim_mfc_v12 = MFC(12);
