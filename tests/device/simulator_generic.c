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
 * A driver that follows the kernel's manual, with any fourcc and with faults on request.
 *
 * SIM_STRIDE, SIM_WIDTH, SIM_HEIGHT   what these are rounded up to
 * SIM_LEFT, SIM_TOP                   where a decoder puts the visible picture
 * SIM_COLUMN                          spare rows in a shared column
 */

#include <errno.h>

#include "libavutil/intreadwrite.h"

#include "simulator.h"

#define CODED_SIZE 4096
#define JUNK_SEED  999

static const char *formats(const SimDevice *d, const SimQueue *q)
{
    static char forced[5];
    const char *list = getenv("SIM_FORMATS");

    CHECK(list);
    AV_WL32(forced, d->stream.fourcc & INT32_MAX);
    return !q->raw ? "VP80,H264" : *forced ? forced : list;
}

static void misreport(SimFormat *format)
{
    for (int i = 0; i < format->num_planes; i++) {
        struct v4l2_plane_pix_format *plane = &format->plane_fmt[i];

        if (sim_quirk("zero-stride") || (i && sim_quirk("zero-chroma-stride")))
            plane->bytesperline = 0;
        if (sim_quirk("stride-in-samples"))
            plane->bytesperline = format->width;
        if (sim_quirk("wrong-stride"))
            plane->bytesperline += plane->bytesperline / 2 + 1;
        if (sim_quirk("small-size"))
            plane->sizeimage /= 2;
        if (sim_quirk("long"))
            plane->sizeimage += 5000;
    }
    if (sim_quirk("fields"))
        format->field = V4L2_FIELD_SEQ_TB;
}

static void set_picture(SimDevice *d, uint32_t fourcc, int width, int height)
{
    const int left = sim_number("SIM_LEFT", 0), top = sim_number("SIM_TOP", 0);
    const int stored_height = A(top + height, sim_number("SIM_HEIGHT", 1));
    const SimPicture least  = sim_picture(fourcc, A(left + width, sim_number("SIM_WIDTH", 1)), stored_height);
    const int luma          = A((int)least.image.stride[0], sim_number("SIM_STRIDE", 1));

    d->picture = least;
    d->visible = (struct v4l2_rect) { left, top, width, height };
    for (int i = 0; i < least.planes; i++) {
        int stride = (int)least.image.stride[i];

        /* Chroma is padded in proportion, which is a power of two. */
        if (getenv("SIM_STRIDE")) {
            for (stride = luma * 2; stride * least.image.stride[0] > least.image.stride[i] * luma * 3 / 2;)
                stride /= 2;
            stride *= sim_quirk("uneven") ? i + 1 : 1;
        }
        sim_place(&d->picture, i, stride, least.image.rows[i], stride * least.image.rows[i]);
    }
    if (fourcc == sim_fourcc("NC12") || fourcc == sim_fourcc("NC30")) {
        d->picture = least;
        sim_share_columns(&d->picture, stored_height * 3 / 2 + sim_number("SIM_COLUMN", 0));
    }
    misreport(&d->picture.format);
}

static int set_format(SimDevice *d, SimQueue *q, SimFormat *format)
{
    const uint32_t fourcc = sim_offered(d, q, q->raw && sim_quirk("stubborn") ? 0 : format->pixelformat);

    if (q->count)
        return EBUSY;
    if (fourcc != format->pixelformat && sim_quirk("strict"))
        return EINVAL;
    if (!q->raw) {
        *format = d->coded = (SimFormat) { .pixelformat = fourcc, .num_planes = 1, .plane_fmt = { { CODED_SIZE } } };
        return 0;
    }

    if (d->visible.width && (d->stream.width || !format->width || sim_quirk("fixed-size")))
        set_picture(d, fourcc, (int)d->visible.width, (int)d->visible.height);
    else
        set_picture(d, fourcc, (int)format->width, (int)format->height);
    *format = d->picture.format;
    if (d->role == SIM_ENCODER)
        d->visible = (struct v4l2_rect) { 0, 0, format->width, format->height };
    return 0;
}

/* With "faults", a flagged and a short buffer come before each good one.
 * With "no-signal", all but the first few are flagged. */
static void capture(SimDevice *d, SimBuffer *b)
{
    const int fault = sim_quirk("faults") ? (int)(d->sequence % 3) : sim_quirk("no-signal") && d->sequence > 20 ? 0 : 2;
    const unsigned frames = d->frames;

    d->frames = fault < 2 ? JUNK_SEED : frames;
    sim_produce(d, b);
    d->frames = frames + (fault == 2);
    if (fault == 0)
        b->info.flags = V4L2_BUF_FLAG_ERROR;
    if (fault == 1)
        b->planes[d->picture.format.num_planes - 1].bytesused--;
    b->info.timestamp = (struct timeval) { 1 + d->sequence / 25, d->sequence % 25 * 40000L };
    b->info.sequence  = d->sequence++;
    sim_finish(d, b);
}

static int control(SimDevice *d, unsigned request, void *arg)
{
    struct v4l2_buffer *info = arg;
    SimBuffer *b = sim_oldest(&d->capture, SIM_QUEUED);
    int error;

    switch (request) {
    case VIDIOC_G_FMT:
        if (d->role == SIM_DECODER && !d->stream.width && !sim_quirk("late"))
            sim_work(d);
        break;
    case VIDIOC_QBUF:
        if (d->sequence && sim_quirk("keeps-buffers"))
            return EINVAL;
        break;
    case VIDIOC_DQBUF:
        if (d->role == SIM_CAPTURE && b)
            capture(d, b);
        error = sim_common_ioctl(d, request, arg);
        if (!error && sim_quirk("visible-payload") && !V4L2_TYPE_IS_OUTPUT(info->type) && info->m.planes[0].bytesused)
            info->m.planes[0].bytesused = d->picture.image.stride[0] * d->visible.height * 3 / 2;
        return error;
    case VIDIOC_G_SELECTION:
    case VIDIOC_S_SELECTION:
        if (sim_quirk("no-selection"))
            return ENOTTY;
        if (request == VIDIOC_S_SELECTION && d->output.count)
            return EBUSY;
        return sim_selection(d, arg, request == VIDIOC_S_SELECTION);
    }
    return sim_common_ioctl(d, request, arg);
}

static void new_sequence(SimDevice *d)
{
    SimBuffer *last = sim_oldest(&d->capture, SIM_QUEUED);

    if (last && d->frames && sim_quirk("last-frame")) {
        sim_produce(d, last);
        last->info.flags = V4L2_BUF_FLAG_LAST;
        sim_finish(d, last);
    } else if (d->frames) {
        sim_finish_empty(d, V4L2_BUF_FLAG_LAST);
    }
    set_picture(d, d->stream.fourcc ? d->stream.fourcc : d->picture.format.pixelformat, d->stream.width, d->stream.height);
    d->halted = 1;
    if (d->capture.streaming)
        sim_send_event(d, V4L2_EVENT_SOURCE_CHANGE);
}

static void end_stream(SimDevice *d)
{
    d->halted = sim_finish_empty(d, V4L2_BUF_FLAG_LAST);
}

const SimDriver sim_generic = {
    .name = "generic", .needs_payload = 1,
    .formats = formats, .set_format = set_format, .ioctl = control,
    .new_sequence = new_sequence, .end_stream = end_stream,
};
