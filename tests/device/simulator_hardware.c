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
 * The simulated codec behind the drivers. Work is done when someone looks.
 */

#include <string.h>

#include "libavutil/macros.h"

#include "simulator.h"

SimBuffer *sim_oldest(SimQueue *q, enum SimState state)
{
    SimBuffer *found = NULL;

    for (SimBuffer *b = q->buffers; q->streaming && b < q->buffers + q->count; b++)
        if (b->state == state && (!found || b->turn < found->turn))
            found = b;
    return found;
}

void sim_finish(SimDevice *d, SimBuffer *b)
{
    b->state = SIM_DONE;
    b->turn  = d->turns++;
}

int sim_finish_empty(SimDevice *d, uint32_t flags)
{
    SimBuffer *b = sim_oldest(&d->capture, SIM_QUEUED);

    if (b) {
        b->info.flags = flags;
        sim_finish(d, b);
    }
    return !!b;
}

static uint8_t *payload(const SimDevice *d, const SimBuffer *b, int plane)
{
    return d->memory + b->planes[plane].m.mem_offset + b->planes[plane].data_offset;
}

void sim_produce(SimDevice *d, SimBuffer *b)
{
    uint8_t *memory[3] = { 0 };

    for (int i = 0; i < d->picture.format.num_planes; i++) {
        struct v4l2_plane *plane = &b->planes[i];

        plane->data_offset = sim_quirk("offset") ? 128 + 67 * i : 0;
        plane->bytesused   = plane->data_offset + d->picture.format.plane_fmt[i].sizeimage;
        CHECK(plane->bytesused <= plane->length || sim_quirk("small-buffers"));
        memory[i] = payload(d, b, i);
    }
    sim_draw(&d->picture, memory, d->frames++);
}

static void take_in(SimDevice *d, SimBuffer *b)
{
    SimPacket *packet = &d->packets[d->nb_packets++];
    char line[64], *text = line;

    CHECK(d->nb_packets <= FF_ARRAY_ELEMS(d->packets));
    snprintf(line, sizeof(line), "%.*s", (int)b->planes[0].bytesused, payload(d, b, 0));
    packet->stream.width  = (int)strtol(text, &text, 10);
    packet->stream.height = (int)strtol(text, &text, 10);
    packet->stream.fourcc = *text ? sim_fourcc(text + 1) : 0;
    packet->timestamp     = b->info.timestamp;
    packet->buffer        = getenv("SIM_AHEAD") ? NULL : b;

    b->state = SIM_HELD;
    if (!packet->buffer)
        sim_finish(d, b);
}

static void hold_at_most(SimDevice *d, int limit)
{
    int held = 0;

    for (unsigned n = 0; n < d->capture.count; n++)
        held += d->capture.buffers[n].state == SIM_HELD;
    for (; held > limit; held--)
        sim_finish(d, sim_oldest(&d->capture, SIM_HELD));
}

/* @return whether there may be more to do */
static int decode(SimDevice *d)
{
    const SimPacket *packet = d->packets;
    SimBuffer *frame = sim_oldest(&d->capture, SIM_QUEUED);

    if (d->nb_packets <= (d->draining ? 0 : sim_number("SIM_AHEAD", 0)))
        return 0;
    if (memcmp(&packet->stream, &d->stream, sizeof(d->stream)) != 0) {
        hold_at_most(d, 0);
        d->stream = packet->stream;
        d->driver->new_sequence(d);
        return 1;
    }
    if (!frame)
        return 0;

    sim_produce(d, frame);
    frame->info.timestamp = packet->timestamp;
    frame->state          = SIM_HELD;
    hold_at_most(d, sim_number("SIM_HOLD", 0));
    if (packet->buffer)
        sim_finish(d, packet->buffer);
    memmove(d->packets, d->packets + 1, --d->nb_packets * sizeof(*packet));
    return 1;
}

static int encode(SimDevice *d)
{
    SimBuffer *frame = sim_oldest(&d->output, SIM_QUEUED), *packet = sim_oldest(&d->capture, SIM_QUEUED);
    const SimFormat *format = &d->picture.format;
    const uint32_t name = format->pixelformat & INT32_MAX;
    uint8_t *memory[3] = { 0 };
    int right = 1;

    if (!frame || !packet)
        return 0;
    for (int i = 0; i < format->num_planes; i++) {
        memory[i] = payload(d, frame, i);
        right    &= !d->driver->needs_payload || frame->planes[i].bytesused >= format->plane_fmt[i].sizeimage;
    }
    right &= sim_shows(&d->picture, memory, (int)d->visible.width, (int)d->visible.height, d->frames++);

    packet->planes[0].bytesused = snprintf((char *)payload(d, packet, 0), packet->planes[0].length,
                                           "%c%c%c%c %ux%u stride %td %s\n",
                                           name & 255, name >> 8 & 255, name >> 16 & 255, name >> 24,
                                           d->visible.width, d->visible.height, d->picture.image.stride[0],
                                           right ? "right" : "wrong");
    packet->info.flags     = V4L2_BUF_FLAG_KEYFRAME;
    packet->info.timestamp = frame->info.timestamp;
    sim_finish(d, packet);
    sim_finish(d, frame);
    return 1;
}

void sim_work(SimDevice *d)
{
    SimBuffer *b;

    while (d->role == SIM_DECODER && (b = sim_oldest(&d->output, SIM_QUEUED)))
        take_in(d, b);
    while (!d->halted && (d->role == SIM_DECODER ? decode(d) : encode(d)))
        ;
    if (!d->halted && d->draining && !d->nb_packets && !sim_oldest(&d->output, SIM_QUEUED)) {
        hold_at_most(d, 0);
        d->driver->end_stream(d);
    }
}
