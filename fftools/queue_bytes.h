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

#ifndef FFTOOLS_QUEUE_BYTES_H
#define FFTOOLS_QUEUE_BYTES_H

/**
 * @file
 * Limits the scheduler's queues in bytes as well as in items. The larger an
 * item is, the fewer may wait; the largest go from hand to hand.
 */

#include "libavutil/buffer_elastic.h"
#include "libavutil/frame.h"

#include "libavcodec/packet.h"

#include "thread_queue.h"

#define QUEUE_BYTES (2 << 20)

/** Which buffers count towards the limit. */
enum QueueCount {
    /** The user chose the queue's length. */
    COUNT_NONE,
    /**
     * Up to the filters, a queue is what lets a live source go on, and what
     * absorbs the skew between a file's streams. Other buffers keep all of it.
     */
    COUNT_ELASTIC,
    COUNT_ALL,
};

static inline int is_counted(const AVBufferRef *buf, enum QueueCount count)
{
    return buf && (count == COUNT_ALL || (count == COUNT_ELASTIC && av_buffer_is_elastic(buf)));
}

static inline size_t counted_frame_bytes(const AVFrame *frame, enum QueueCount count)
{
    size_t bytes = 0;

    for (int i = 0; i < AV_NUM_DATA_POINTERS; i++)
        if (is_counted(frame->buf[i], count))
            bytes += frame->buf[i]->size;
    return bytes;
}

static inline int queue_send(ThreadQueue *tq, unsigned stream_idx, void *item, size_t bytes)
{
    const int ret = tq_send(tq, stream_idx, item);

    /* A small item meets the limit in items first. */
    if (ret >= 0 && bytes > QUEUE_BYTES / 8)
        tq_wait_backlog(tq, stream_idx, QUEUE_BYTES / bytes);
    return ret;
}

static inline int queue_send_frame(ThreadQueue *tq, unsigned stream_idx, AVFrame *frame, enum QueueCount count)
{
    return queue_send(tq, stream_idx, frame, counted_frame_bytes(frame, count));
}

/** @param wraps_frame whether the packet's data is an AVFrame */
static inline int queue_send_packet(ThreadQueue *tq, unsigned stream_idx, AVPacket *pkt,
                                    int wraps_frame, enum QueueCount count)
{
    if (wraps_frame && pkt->size)
        return queue_send(tq, stream_idx, pkt, counted_frame_bytes((const AVFrame *)pkt->data, count));
    return queue_send(tq, stream_idx, pkt, is_counted(pkt->buf, count) ? pkt->size : 0);
}

#endif /* FFTOOLS_QUEUE_BYTES_H */
