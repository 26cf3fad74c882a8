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
 * The simulated device's ioctls and queues. Work is done when someone looks.
 */

#include <errno.h>
#include <poll.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

#include "simulator.h"

#define MAX_BUFFERS  16
#define PLANE_SPACE  (1 << 23)
#define MEMORY_SIZE  ((size_t)2 * MAX_BUFFERS * 3 * PLANE_SPACE)
#define CODED_FOURCC V4L2_PIX_FMT_VP8
#define CODED_SIZE   4096
#define JUNK         0xA5
#define JUNK_SEED    999

enum Role  { CAPTURE, DECODER, ENCODER };
enum State { WITH_USER, QUEUED, DONE };

typedef struct Buffer {
    enum State state;
    unsigned turn;
    struct v4l2_buffer info;
    struct v4l2_plane planes[3];
} Buffer;

typedef struct Queue {
    int raw, streaming;
    unsigned count;
    Buffer buffers[MAX_BUFFERS];
} Queue;

struct SimDevice {
    enum Role role;
    uint8_t *memory;
    Queue output, capture;
    unsigned turns, frames, sequence;

    SimPicture picture;
    struct v4l2_rect visible;
    uint32_t forced_fourcc; ///< the stream allows no other

    int parsed, event, halted, draining;
};

static int multi_planar(void)
{
    return !sim_quirk("single");
}

static void set_picture(SimDevice *d, uint32_t fourcc, int width, int height)
{
    const int left = sim_number("SIM_LEFT", 0), top = sim_number("SIM_TOP", 0);

    d->picture = sim_picture(fourcc, left + width, top + height);
    d->visible = (struct v4l2_rect) { left, top, width, height };
}

SimDevice *sim_open(int fd)
{
    const char *role = getenv("SIM_ROLE");
    SimDevice *d = calloc(1, sizeof(*d));

    CHECK(d && role && ftruncate(fd, MEMORY_SIZE) == 0);
    d->memory = mmap(NULL, MEMORY_SIZE, PROT_READ | PROT_WRITE, MAP_SHARED, fd, 0);
    CHECK(d->memory != MAP_FAILED);
    d->role        = !strcmp(role, "decoder") ? DECODER : !strcmp(role, "encoder") ? ENCODER : CAPTURE;
    d->output.raw  = d->role == ENCODER;
    d->capture.raw = d->role != ENCODER;
    set_picture(d, sim_offered(0), 352, 288);
    return d;
}

void sim_close(SimDevice *d)
{
    munmap(d->memory, MEMORY_SIZE);
    free(d);
}

static Queue *queue_of(SimDevice *d, unsigned type)
{
    CHECK(!V4L2_TYPE_IS_MULTIPLANAR(type) == !multi_planar());
    return V4L2_TYPE_IS_OUTPUT(type) ? &d->output : &d->capture;
}

static Buffer *oldest(Queue *q, enum State state)
{
    Buffer *found = NULL;

    for (Buffer *b = q->buffers; q->streaming && b < q->buffers + q->count; b++)
        if (b->state == state && (!found || b->turn < found->turn))
            found = b;
    return found;
}

static uint8_t *payload(const SimDevice *d, const Buffer *b, int plane)
{
    return d->memory + b->planes[plane].m.mem_offset + b->planes[plane].data_offset;
}

static AVPixTileImage image_in(const SimDevice *d, const Buffer *b)
{
    AVPixTileImage image = d->picture.image;

    for (int i = 0; i < ref_planes(image.format); i++)
        image.data[i] = payload(d, b, d->picture.format.num_planes > 1 ? i : 0) + d->picture.offset[i];
    return image;
}

static unsigned data_offset(int plane)
{
    return sim_quirk("offset") ? 128 + 67 * plane : 0;
}

static void draw(SimDevice *d, Buffer *b, unsigned seed)
{
    AVPixTileImage image;

    for (int i = 0; i < d->picture.format.num_planes; i++) {
        b->planes[i].data_offset = data_offset(i);
        b->planes[i].bytesused   = data_offset(i) + d->picture.format.plane_fmt[i].sizeimage;
    }
    image = image_in(d, b);
    ref_draw(&image, seed);
    b->state = DONE;
}

/* With "faults", a flagged and a short buffer come before each good one.
 * With "no-signal", all but the first few are flagged. */
static void capture(SimDevice *d, Buffer *b)
{
    const int fault = sim_quirk("faults") ? (int)(d->sequence % 3) : sim_quirk("no-signal") && d->sequence > 20 ? 0 : 2;

    draw(d, b, fault < 2 ? JUNK_SEED : d->frames++);
    if (fault == 0)
        b->info.flags = V4L2_BUF_FLAG_ERROR;
    if (fault == 1)
        b->planes[d->picture.format.num_planes - 1].bytesused--;
    b->info.timestamp = (struct timeval) { 1 + d->sequence / 25, d->sequence % 25 * 40000L };
    b->info.sequence  = d->sequence++;
}

/* @return whether the packet fits the current format */
static int parse(SimDevice *d, const Buffer *packet)
{
    char *text = (char *)payload(d, packet, 0);
    int width, height;
    uint32_t forced;

    text[packet->planes[0].bytesused] = 0;
    width  = (int)strtol(text, &text, 10);
    height = (int)strtol(text, &text, 10);
    forced = *text ? sim_fourcc(text + 1) : 0;
    if (d->parsed && width == d->visible.width && height == d->visible.height && forced == d->forced_fourcc)
        return 1;

    if (!oldest(&d->capture, DONE)) {
        Buffer *last = oldest(&d->capture, QUEUED);

        /* As the kernel's manual has it: the event overtakes the old sequence's last frame. */
        if (d->parsed && last && sim_quirk("last-frame")) {
            draw(d, last, d->frames++);
            last->info.flags = V4L2_BUF_FLAG_LAST;
        }
        set_picture(d, forced ? forced : d->picture.format.pixelformat, width, height);
        d->forced_fourcc = forced;
        d->parsed        = 1;
        d->event = d->halted = d->capture.streaming;
    }
    return 0;
}

static void encode(SimDevice *d, const Buffer *frame, Buffer *packet)
{
    AVPixTileImage image = image_in(d, frame);
    int right;

    image.width  = (int)d->visible.width;
    image.height = (int)d->visible.height;
    right = ref_shows(&image, d->frames++, 0, 0);
    for (int i = 0; i < d->picture.format.num_planes; i++)
        right &= frame->planes[i].bytesused >= d->picture.format.plane_fmt[i].sizeimage;

    packet->planes[0].bytesused = snprintf((char *)payload(d, packet, 0), CODED_SIZE, "%s %dx%d stride %td %s\n",
                                           d->picture.name, image.width, image.height, image.stride[0],
                                           right ? "right" : "wrong");
    packet->info.flags = V4L2_BUF_FLAG_KEYFRAME;
    packet->state      = DONE;
}

static void run_codec(SimDevice *d)
{
    Buffer *in, *out;

    while (!d->halted && (out = oldest(&d->capture, QUEUED))) {
        if (!(in = oldest(&d->output, QUEUED))) {
            if (d->draining) {
                out->info.flags = V4L2_BUF_FLAG_LAST;
                out->state      = DONE;
                d->halted       = 1;
            }
            return;
        }
        if (d->role == ENCODER)
            encode(d, in, out);
        else if (parse(d, in))
            draw(d, out, d->frames++);
        else
            return;
        out->info.timestamp = in->info.timestamp;
        in->state = DONE;
    }
}

int sim_poll(SimDevice *d)
{
    run_codec(d);
    return (oldest(&d->capture, DONE) ? POLLIN  | POLLRDNORM : 0) |
           (oldest(&d->output,  DONE) ? POLLOUT | POLLWRNORM : 0) | (d->event ? POLLPRI : 0);
}

static struct v4l2_pix_format_mplane queue_format(const SimDevice *d, const Queue *q)
{
    const struct v4l2_pix_format_mplane coded = {
        .pixelformat = CODED_FOURCC, .num_planes = 1, .plane_fmt = { { .sizeimage = CODED_SIZE } },
    };

    return q->raw ? d->picture.format : coded;
}

static int get_format(SimDevice *d, struct v4l2_format *format)
{
    const struct v4l2_pix_format_mplane pix = queue_format(d, queue_of(d, format->type));

    if (multi_planar())
        format->fmt.pix_mp = pix;
    else
        format->fmt.pix = (struct v4l2_pix_format) {
            pix.width, pix.height, pix.pixelformat, pix.field, pix.plane_fmt[0].bytesperline, pix.plane_fmt[0].sizeimage,
        };
    return 0;
}

static uint32_t offered(const SimDevice *d, const Queue *q, unsigned index)
{
    if (q->raw && !d->forced_fourcc)
        return sim_offered(index);
    return index ? 0 : q->raw ? d->forced_fourcc : CODED_FOURCC;
}

/* Both APIs start their format with the size and the fourcc. */
static int set_format(SimDevice *d, struct v4l2_format *format)
{
    const Queue *q = queue_of(d, format->type);
    const struct v4l2_pix_format *asked = &format->fmt.pix;
    unsigned index = 0;

    if (q->count)
        return EBUSY;
    while (offered(d, q, index) && offered(d, q, index) != asked->pixelformat)
        index++;
    if (!offered(d, q, index) && sim_quirk("strict"))
        return EINVAL;
    if (!offered(d, q, index) || sim_quirk("stubborn"))
        index = 0;

    if (q->raw && (d->parsed || !asked->width || sim_quirk("fixed-size")))
        set_picture(d, offered(d, q, index), (int)d->visible.width, (int)d->visible.height);
    else if (q->raw)
        set_picture(d, offered(d, q, index), (int)asked->width, (int)asked->height);
    if (d->role == ENCODER)
        d->visible = (struct v4l2_rect) { 0, 0, d->picture.format.width, d->picture.format.height };
    return get_format(d, format);
}

static int request_buffers(SimDevice *d, struct v4l2_requestbuffers *request)
{
    Queue *q = queue_of(d, request->type);
    const struct v4l2_pix_format_mplane format = queue_format(d, q);

    q->count = request->count = request->count < MAX_BUFFERS ? request->count : MAX_BUFFERS;
    for (unsigned n = 0; n < q->count; n++) {
        Buffer *b = &q->buffers[n];

        *b = (Buffer) { .info = { .index = n, .type = request->type, .memory = V4L2_MEMORY_MMAP } };
        for (int i = 0; i < format.num_planes; i++) {
            b->planes[i].length       = format.plane_fmt[i].sizeimage + data_offset(i);
            b->planes[i].m.mem_offset = (((q == &d->output) * MAX_BUFFERS + n) * 3 + i) * PLANE_SPACE;
            CHECK(b->planes[i].length <= PLANE_SPACE);
            memset(payload(d, b, i), JUNK, b->planes[i].length);
            if (q->raw && sim_quirk("small-buffers"))
                b->planes[i].length /= 2;
        }
    }
    return 0;
}

static int report_buffer(const SimDevice *d, const Queue *q, const Buffer *b, struct v4l2_buffer *info)
{
    const unsigned count = queue_format(d, q).num_planes;
    struct v4l2_plane *planes = info->m.planes;

    CHECK(!multi_planar() || info->length >= count);
    *info = b->info;
    if (multi_planar()) {
        info->length   = count;
        info->m.planes = memcpy(planes, b->planes, count * sizeof(*planes));
    } else {
        info->length    = b->planes[0].length;
        info->bytesused = b->planes[0].bytesused;
        info->m.offset  = b->planes[0].m.mem_offset;
    }
    return 0;
}

static int queue_buffer(SimDevice *d, const struct v4l2_buffer *info)
{
    Queue *q = queue_of(d, info->type);
    Buffer *b;

    CHECK(info->index < q->count);
    b = &q->buffers[info->index];
    CHECK(b->state == WITH_USER);
    if (d->sequence && sim_quirk("keeps-buffers"))
        return EINVAL;

    for (int i = 0; i < queue_format(d, q).num_planes; i++) {
        b->planes[i].bytesused   = q == &d->capture ? 0 : multi_planar() ? info->m.planes[i].bytesused : info->bytesused;
        b->planes[i].data_offset = q == &d->output && multi_planar() ? info->m.planes[i].data_offset : 0;
        CHECK(b->planes[i].bytesused <= b->planes[i].length);
    }
    b->info.timestamp = info->timestamp;
    b->info.flags     = 0;
    b->state          = QUEUED;
    b->turn           = d->turns++;
    return 0;
}

static int dequeue_buffer(SimDevice *d, struct v4l2_buffer *info)
{
    Queue *q = queue_of(d, info->type);
    Buffer *b = oldest(q, QUEUED);

    if (d->role == CAPTURE && b)
        capture(d, b);
    if (!(b = oldest(q, DONE)))
        return EAGAIN;
    b->state = WITH_USER;
    return report_buffer(d, q, b, info);
}

static int set_streaming(SimDevice *d, unsigned type, int on)
{
    Queue *q = queue_of(d, type);

    q->streaming = on;
    for (unsigned n = 0; !on && n < q->count; n++)
        q->buffers[n].state = WITH_USER;
    if (on && q == &d->capture)
        d->halted = 0;
    /* The MFC reads the header at once; others, "late", announce it with an event. */
    if (d->role == DECODER && !d->parsed && !sim_quirk("late") && oldest(&d->output, QUEUED))
        parse(d, oldest(&d->output, QUEUED));
    return 0;
}

static int selection(SimDevice *d, struct v4l2_selection *s, int set)
{
    if (sim_quirk("no-selection"))
        return ENOTTY;
    if (set ? d->role != ENCODER || s->target != V4L2_SEL_TGT_CROP    || !V4L2_TYPE_IS_OUTPUT(s->type) :
              d->role != DECODER || s->target != V4L2_SEL_TGT_COMPOSE ||  V4L2_TYPE_IS_OUTPUT(s->type))
        return EINVAL;
    if (set && d->output.count)
        return EBUSY;
    if (set)
        d->visible = s->r;
    s->r = d->visible;
    return 0;
}

static int query_capabilities(const SimDevice *d, struct v4l2_capability *cap)
{
    const uint32_t capture = multi_planar() ? V4L2_CAP_VIDEO_CAPTURE_MPLANE : V4L2_CAP_VIDEO_CAPTURE;
    const uint32_t codec   = multi_planar() ? V4L2_CAP_VIDEO_M2M_MPLANE     : V4L2_CAP_VIDEO_M2M;

    *cap = (struct v4l2_capability) {
        .driver = "simulator", .card = "simulator",
        .capabilities = V4L2_CAP_STREAMING | (d->role == CAPTURE ? capture : codec),
    };
    return 0;
}

int sim_ioctl(SimDevice *d, unsigned request, void *arg)
{
    switch (request) {
    case VIDIOC_QUERYCAP:    return query_capabilities(d, arg);
    case VIDIOC_G_FMT:       return get_format(d, arg);
    case VIDIOC_S_FMT:       return set_format(d, arg);
    case VIDIOC_REQBUFS:     return request_buffers(d, arg);
    case VIDIOC_QBUF:        return queue_buffer(d, arg);
    case VIDIOC_DQBUF:       return dequeue_buffer(d, arg);
    case VIDIOC_STREAMON:    return set_streaming(d, *(unsigned *)arg, 1);
    case VIDIOC_STREAMOFF:   return set_streaming(d, *(unsigned *)arg, 0);
    case VIDIOC_G_SELECTION: return selection(d, arg, 0);
    case VIDIOC_S_SELECTION: return selection(d, arg, 1);
    case VIDIOC_TRY_FMT: {
        SimDevice scratch = *d;

        scratch.output.count = scratch.capture.count = 0;
        return set_format(&scratch, arg);
    }
    case VIDIOC_ENUM_FMT: {
        struct v4l2_fmtdesc *desc = arg;

        desc->pixelformat = offered(d, queue_of(d, desc->type), desc->index);
        return desc->pixelformat ? 0 : EINVAL;
    }
    case VIDIOC_QUERYBUF: {
        struct v4l2_buffer *info = arg;
        const Queue *q = queue_of(d, info->type);

        return info->index < q->count ? report_buffer(d, q, &q->buffers[info->index], info) : EINVAL;
    }
    case VIDIOC_G_PARM: {
        struct v4l2_streamparm *parm = arg;

        parm->parm.capture.timeperframe = (struct v4l2_fract) { 1, 25 };
        return 0;
    }
    case VIDIOC_DQEVENT:
        if (!d->event)
            return ENOENT;
        d->event = 0;
        *(struct v4l2_event *)arg = (struct v4l2_event) { .type = V4L2_EVENT_SOURCE_CHANGE };
        return 0;
    case VIDIOC_DECODER_CMD:
    case VIDIOC_ENCODER_CMD:
        /* Both commands start with the same field and share its values. */
        if (*(uint32_t *)arg == V4L2_DEC_CMD_STOP)
            d->draining = 1;
        else
            d->halted = 0;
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
