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
 * What all drivers share: the ioctls and queues of V4L2's core and of videobuf2.
 */

#include <errno.h>
#include <poll.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

#include "libavutil/macros.h"

#include "simulator.h"

#define PLANE_SPACE (1 << 23)
#define GENERATIONS 3 ///< of capture buffers, which stay mapped after the queue has let them go
#define MEMORY_SIZE ((size_t)(GENERATIONS + 1) * SIM_BUFFERS * 3 * PLANE_SPACE)
#define JUNK        0xA5

static const SimDriver *const drivers[] = {
    &sim_generic, &sim_mfc_v5, &sim_mfc_v6, &sim_mfc_v12, &sim_amphion, &sim_bcm2835, &sim_wave5, &sim_mediatek,
};

int sim_quirk(const char *word)
{
    const size_t length = strlen(word);

    for (const char *p = getenv("SIM_QUIRKS"); p && *p; p += strcspn(p, ","), p += *p == ',')
        if (strcspn(p, ",") == length && !strncmp(p, word, length))
            return 1;
    return 0;
}

int sim_number(const char *variable, int fallback)
{
    const char *value = getenv(variable);

    return value ? (int)strtol(value, NULL, 10) : fallback;
}

static int multi_planar(void)
{
    return !sim_quirk("single");
}

static uint32_t enumerate(const SimDevice *d, const SimQueue *q, unsigned index)
{
    const char *list = d->driver->formats(d, q);

    return (size_t)index * 5 + 4 <= strlen(list) ? sim_fourcc(list + (size_t)index * 5) : 0;
}

uint32_t sim_offered(const SimDevice *d, const SimQueue *q, uint32_t fourcc)
{
    for (unsigned i = 0; enumerate(d, q, i); i++)
        if (enumerate(d, q, i) == fourcc)
            return fourcc;
    return enumerate(d, q, 0);
}

SimDevice *sim_open(int fd)
{
    const char *role = getenv("SIM_ROLE"), *name = getenv("SIM_DRIVER");
    SimDevice *d = calloc(1, sizeof(*d));
    SimFormat first = { .width = 352, .height = 288 };
    SimQueue *raw;

    CHECK(d && role && ftruncate(fd, MEMORY_SIZE) == 0);
    for (int i = 0; i < FF_ARRAY_ELEMS(drivers); i++)
        if (!strcmp(drivers[i]->name, name ? name : "generic"))
            d->driver = drivers[i];
    d->memory = mmap(NULL, MEMORY_SIZE, PROT_READ | PROT_WRITE, MAP_SHARED, fd, 0);
    CHECK(d->driver && d->memory != MAP_FAILED);

    d->role  = !strcmp(role, "decoder") ? SIM_DECODER : !strcmp(role, "encoder") ? SIM_ENCODER : SIM_CAPTURE;
    raw      = d->role == SIM_ENCODER ? &d->output : &d->capture;
    raw->raw = 1;
    first.pixelformat = enumerate(d, raw, 0);
    CHECK(d->driver->set_format(d, raw, &first) == 0);
    return d;
}

void sim_close(SimDevice *d)
{
    munmap(d->memory, MEMORY_SIZE);
    free(d);
}

SimQueue *sim_queue(SimDevice *d, unsigned type)
{
    CHECK(!V4L2_TYPE_IS_MULTIPLANAR(type) == !multi_planar());
    return V4L2_TYPE_IS_OUTPUT(type) ? &d->output : &d->capture;
}

void sim_send_event(SimDevice *d, unsigned type)
{
    CHECK(d->nb_events < FF_ARRAY_ELEMS(d->events));
    d->events[d->nb_events++] = type;
}

static int has_buffers(SimQueue *q)
{
    return sim_oldest(q, SIM_QUEUED) || sim_oldest(q, SIM_HELD) || sim_oldest(q, SIM_DONE);
}

int sim_poll(SimDevice *d)
{
    int ended, event;

    sim_work(d);
    ended = d->capture.ended && !d->driver->own_poll;
    event = d->nb_events ? POLLPRI : 0;
    if (!has_buffers(&d->output) && !has_buffers(&d->capture) && !ended)
        return POLLERR | (d->driver->own_poll ? 0 : event);
    return (sim_oldest(&d->capture, SIM_DONE) || ended ? POLLIN  | POLLRDNORM : 0) |
           (sim_oldest(&d->output,  SIM_DONE)          ? POLLOUT | POLLWRNORM : 0) | event;
}

static void report_format(struct v4l2_format *format, const SimFormat *pix)
{
    if (multi_planar())
        format->fmt.pix_mp = *pix;
    else
        format->fmt.pix = (struct v4l2_pix_format) {
            pix->width, pix->height, pix->pixelformat, pix->field,
            pix->plane_fmt[0].bytesperline, pix->plane_fmt[0].sizeimage,
        };
}

static int set_format(SimDevice *d, struct v4l2_format *format)
{
    const struct v4l2_pix_format *single = &format->fmt.pix;
    SimFormat pix = multi_planar() ? format->fmt.pix_mp : (SimFormat) { single->width, single->height, single->pixelformat };
    const int error = d->driver->set_format(d, sim_queue(d, format->type), &pix);

    if (!error)
        report_format(format, &pix);
    return error;
}

static int try_format(const SimDevice *d, struct v4l2_format *format)
{
    SimDevice copy = *d;

    copy.trying       = 1;
    copy.output.count = copy.capture.count = 0;
    return set_format(&copy, format);
}

static int request_buffers(SimDevice *d, struct v4l2_requestbuffers *request)
{
    SimQueue *q = sim_queue(d, request->type);
    const SimFormat *format = q->raw ? &d->picture.format : &d->coded;
    const unsigned region = q == &d->output ? GENERATIONS : q->requests % GENERATIONS;

    if (q->streaming)
        return EBUSY;
    if (request->count && !format->plane_fmt[0].sizeimage)
        return EINVAL;

    q->count     = request->count = FFMIN(request->count, SIM_BUFFERS);
    q->planes    = format->num_planes;
    q->requests += !!q->count;
    for (unsigned n = 0; n < q->count; n++) {
        SimBuffer *b = &q->buffers[n];

        *b = (SimBuffer) { .info = { .index = n, .type = request->type, .memory = V4L2_MEMORY_MMAP } };
        for (int i = 0; i < q->planes; i++) {
            struct v4l2_plane *plane = &b->planes[i];

            plane->length       = format->plane_fmt[i].sizeimage + (sim_quirk("offset") ? 512 : 0);
            plane->m.mem_offset = ((region * SIM_BUFFERS + n) * 3 + i) * PLANE_SPACE;
            CHECK(plane->length <= PLANE_SPACE);
            if (q->raw)
                memset(d->memory + plane->m.mem_offset, JUNK, plane->length);
            if (q->raw && sim_quirk("small-buffers"))
                plane->length /= 2;
        }
    }
    return 0;
}

static int report_buffer(const SimQueue *q, const SimBuffer *b, struct v4l2_buffer *info)
{
    struct v4l2_plane *planes = info->m.planes;

    CHECK(!multi_planar() || info->length >= q->planes);
    *info = b->info;
    info->flags |= b->state == SIM_DONE ? V4L2_BUF_FLAG_DONE : b->state != SIM_WITH_USER ? V4L2_BUF_FLAG_QUEUED : 0;
    if (multi_planar()) {
        info->length   = q->planes;
        info->m.planes = memcpy(planes, b->planes, q->planes * sizeof(*planes));
    } else {
        info->length    = b->planes[0].length;
        info->bytesused = b->planes[0].bytesused;
        info->m.offset  = b->planes[0].m.mem_offset;
    }
    return 0;
}

static int queue_buffer(SimDevice *d, const struct v4l2_buffer *info)
{
    SimQueue *q = sim_queue(d, info->type);
    const int filled = q == &d->output;
    SimBuffer *b;

    CHECK(info->index < q->count);
    b = &q->buffers[info->index];
    CHECK(b->state == SIM_WITH_USER);

    for (int i = 0; i < q->planes; i++) {
        b->planes[i].bytesused   = !filled ? 0 : multi_planar() ? info->m.planes[i].bytesused : info->bytesused;
        b->planes[i].data_offset = filled && multi_planar() ? info->m.planes[i].data_offset : 0;
        CHECK(b->planes[i].bytesused <= b->planes[i].length);
    }
    b->info.timestamp = info->timestamp;
    b->info.flags     = 0;
    b->state          = SIM_QUEUED;
    b->turn           = d->turns++;
    return 0;
}

/* The end takes effect even while buffers are done. */
static int dequeue_buffer(SimDevice *d, struct v4l2_buffer *info)
{
    SimQueue *q  = sim_queue(d, info->type);
    SimBuffer *b = sim_oldest(q, SIM_DONE);

    if (!q->streaming)
        return EINVAL;
    if (q->ended)
        return EPIPE;
    if (!b)
        return EAGAIN;
    b->state = SIM_WITH_USER;
    q->ended = !!(b->info.flags & V4L2_BUF_FLAG_LAST);
    return report_buffer(q, b, info);
}

static int set_streaming(SimDevice *d, unsigned type, int on)
{
    SimQueue *q = sim_queue(d, type);

    if (on && !q->count)
        return EINVAL;
    if (on && q == &d->capture && !q->streaming)
        d->halted = 0;
    q->streaming = on;
    q->ended    &= on;
    for (unsigned n = 0; !on && n < q->count; n++)
        q->buffers[n].state = SIM_WITH_USER;
    return 0;
}

int sim_selection(SimDevice *d, struct v4l2_selection *s, int set)
{
    if (d->role == SIM_ENCODER ? s->target != V4L2_SEL_TGT_CROP    || !V4L2_TYPE_IS_OUTPUT(s->type) :
                                 s->target != V4L2_SEL_TGT_COMPOSE ||  V4L2_TYPE_IS_OUTPUT(s->type))
        return EINVAL;
    if (set)
        d->visible = (struct v4l2_rect) {
            0, 0, FFMIN(s->r.width, d->picture.format.width), FFMIN(s->r.height, d->picture.format.height),
        };
    s->r = d->visible;
    return 0;
}

static int query_capabilities(const SimDevice *d, struct v4l2_capability *cap)
{
    const uint32_t capture = multi_planar() ? V4L2_CAP_VIDEO_CAPTURE_MPLANE : V4L2_CAP_VIDEO_CAPTURE;
    const uint32_t codec   = multi_planar() ? V4L2_CAP_VIDEO_M2M_MPLANE     : V4L2_CAP_VIDEO_M2M;

    *cap = (struct v4l2_capability) {
        .driver = "simulator", .card = "simulator",
        .capabilities = V4L2_CAP_STREAMING | (d->role == SIM_CAPTURE ? capture : codec),
    };
    return 0;
}

int sim_common_ioctl(SimDevice *d, unsigned request, void *arg)
{
    switch (request) {
    case VIDIOC_QUERYCAP:  return query_capabilities(d, arg);
    case VIDIOC_S_FMT:     return set_format(d, arg);
    case VIDIOC_TRY_FMT:   return try_format(d, arg);
    case VIDIOC_REQBUFS:   return request_buffers(d, arg);
    case VIDIOC_QBUF:      return queue_buffer(d, arg);
    case VIDIOC_DQBUF:     return dequeue_buffer(d, arg);
    case VIDIOC_STREAMON:  return set_streaming(d, *(unsigned *)arg, 1);
    case VIDIOC_STREAMOFF: return set_streaming(d, *(unsigned *)arg, 0);
    case VIDIOC_G_FMT: {
        struct v4l2_format *format = arg;

        report_format(format, sim_queue(d, format->type)->raw ? &d->picture.format : &d->coded);
        return 0;
    }
    case VIDIOC_ENUM_FMT: {
        struct v4l2_fmtdesc *desc = arg;

        desc->pixelformat = enumerate(d, sim_queue(d, desc->type), desc->index);
        return desc->pixelformat ? 0 : EINVAL;
    }
    case VIDIOC_QUERYBUF: {
        struct v4l2_buffer *info = arg;
        const SimQueue *q = sim_queue(d, info->type);

        return info->index < q->count ? report_buffer(q, &q->buffers[info->index], info) : EINVAL;
    }
    case VIDIOC_G_PARM: {
        struct v4l2_streamparm *parm = arg;

        parm->parm.capture.timeperframe = (struct v4l2_fract) { 1, 25 };
        return 0;
    }
    case VIDIOC_DQEVENT:
        if (!d->nb_events)
            return ENOENT;
        *(struct v4l2_event *)arg = (struct v4l2_event) { .type = d->events[0] };
        memmove(d->events, d->events + 1, --d->nb_events * sizeof(*d->events));
        return 0;
    case VIDIOC_DECODER_CMD:
    case VIDIOC_ENCODER_CMD:
        /* Both commands start with the same field and share its values. */
        if (*(uint32_t *)arg == V4L2_DEC_CMD_STOP)
            d->draining = 1;
        else
            d->halted = d->capture.ended = 0;
        return 0;
    case VIDIOC_G_INPUT:
        *(int *)arg = 0;
        return 0;
    case VIDIOC_ENUMINPUT:
    case VIDIOC_SUBSCRIBE_EVENT:
    case VIDIOC_S_PARM:
    case VIDIOC_S_EXT_CTRLS:
    case VIDIOC_G_EXT_CTRLS:
        return 0;
    default:
        return ENOTTY;
    }
}

int sim_cropping_ioctl(SimDevice *d, unsigned request, void *arg)
{
    if (request == VIDIOC_G_SELECTION || request == VIDIOC_S_SELECTION)
        return sim_selection(d, arg, request == VIDIOC_S_SELECTION);
    return sim_common_ioctl(d, request, arg);
}
