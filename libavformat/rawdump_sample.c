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
 * Looks at the first frames of a dump whose geometry is unknown.
 */

#include <string.h>

#include "libavutil/intreadwrite.h"
#include "libavutil/mem.h"

#include "avio_internal.h"
#include "rawdump_auto.h"
#include "rawdump_reader.h"

/* A device, such as a frame buffer, can seek but tells a length of 0. */
static int peek_file(AVFormatContext *s, RawDumpSample *sample, int limit, int64_t length)
{
    const int size = length ? FFMIN(length, limit) : limit;
    int ret;

    if (!(sample->data = sample->allocated = av_malloc(size)))
        return AVERROR(ENOMEM);
    ret = avio_read(s->pb, sample->allocated, size);
    sample->size   = FFMAX(ret, 0);
    sample->is_all = (length && length <= limit) || ret < size;
    sample->length = sample->is_all ? sample->size : length;
    return ret;
}

/* The bytes stay in the input's own buffer, which has to keep them anyway. It grows in steps, as most pipes are short. */
static int peek_pipe(AVFormatContext *s, RawDumpSample *sample, int limit)
{
    AVIOContext *pb = s->pb;
    uint8_t scratch[4096];

    for (int size = 1 << 20; sample->size < limit && !sample->is_all; size = FFMIN(32LL * size, limit)) {
        int ret;

        if ((ret = ff_rawdump_go_to_start(s)) < 0 || (ret = ffio_ensure_seekback(pb, size + 1)) < 0)
            return ret;
        /* One byte more tells whether it ends there. */
        for (sample->size = 0; sample->size <= size; sample->size += ret)
            if ((ret = avio_read(pb, scratch, FFMIN(sizeof(scratch), size + 1 - sample->size))) <= 0)
                break;
        if (ret < 0 && ret != AVERROR_EOF)
            return ret;
        if (pb->buf_ptr - pb->buffer < sample->size)
            return AVERROR(ESPIPE);
        sample->data   = pb->buf_ptr - sample->size;
        sample->is_all = sample->size <= size;
        sample->size   = FFMIN(sample->size, size);
    }
    sample->length = sample->is_all ? sample->size : 0;
    return 0;
}

/* Returns the bytes from the first marker to the second, or 0 if the stated lengths do not lead there. */
static int follow_lengths(const RawDumpSample *sample, RawDumpList *lengths)
{
    int position = 4;

    while (lengths->count < FF_ARRAY_ELEMS(lengths->value) && sample->size - position >= 4) {
        const uint32_t length = AV_RB32(sample->data + position);

        position += 4;
        if (!length || length > sample->size - position)
            return 0;
        lengths->value[lengths->count++] = length;
        position += length;
        if (sample->size - position < 4 || AV_RB32(sample->data + position) == RAWDUMP_MARKER)
            return position;
    }
    return 0;
}

/* For a codec device, v4l2-ctl writes fewer bytes than it states. */
static int find_second_header(const RawDumpSample *sample)
{
    const int stated = FFMIN(AV_RB32(sample->data + 4), sample->size);

    for (int i = 9; i < FFMIN(stated + 8, sample->size - 3); i++)
        if (AV_RB32(sample->data + i) == RAWDUMP_MARKER)
            return i;
    return sample->is_all && stated + 8 > sample->size ? sample->size : 0;
}

static int strip_headers(AVFormatContext *s, RawDumpSample *sample)
{
    RawDumpList *lengths = &sample->lengths;
    int step = follow_lengths(sample, lengths), size = 0;
    uint8_t first[8];

    if (!step) {
        if (!(step = find_second_header(sample))) {
            if (!sample->is_all && sample->size < AV_PIXTILE_GUESS_MAX_SIZE)
                return AVERROR(EAGAIN);
            av_log(s, AV_LOG_ERROR, "The lengths in the first header lead to no second frame in %d bytes. "
                   "Give -pixel_format and -video_size, or -header 0 if it is no header.\n", sample->size);
            return AVERROR_INVALIDDATA;
        }
        *lengths = (RawDumpList) { 1, { step - 8 } };
        sample->is_unpadded = 1;
    }
    if (!sample->allocated && !(sample->allocated = av_malloc(sample->size)))
        return AVERROR(ENOMEM);

    memcpy(first, sample->data, sizeof(first));
    for (int start = 0; sample->size - start >= step && !memcmp(sample->data + start, first, sizeof(first)); start += step) {
        const uint8_t *plane = sample->data + start + 8;

        for (int i = 0; i < lengths->count; i++) {
            plane += i ? lengths->value[i - 1] + 4 : 0;
            memmove(sample->allocated + size, plane, lengths->value[i]);
            size += lengths->value[i];
        }
    }
    sample->data   = sample->allocated;
    sample->length = sample->size = size;
    return 0;
}

int ff_rawdump_read_sample(AVFormatContext *s, RawDumpSample *sample, int limit, int header)
{
    const int64_t size = s->pb->seekable & AVIO_SEEKABLE_NORMAL ? avio_size(s->pb) : -1;
    int ret;

    av_free(sample->allocated);
    *sample = (RawDumpSample) { 0 };
    if ((ret = ff_rawdump_go_to_start(s)) < 0)
        return ret;
    if (size <= 0 || size > s->skip_initial_bytes) {
        ret = size < 0 ? peek_pipe(s, sample, limit) : peek_file(s, sample, limit, FFMAX(size - s->skip_initial_bytes, 0));
        if (s->pb->error < 0)
            return s->pb->error;
        if ((ret < 0 && ret != AVERROR_EOF) || (ret = ff_rawdump_go_to_start(s)) < 0)
            return ret;
    }
    if (!sample->size) {
        av_log(s, AV_LOG_ERROR, "Cannot find the layout. The input is empty.\n");
        return AVERROR_INVALIDDATA;
    }
    return header && sample->size > 8 && AV_RB32(sample->data) == RAWDUMP_MARKER ? strip_headers(s, sample) : 0;
}
