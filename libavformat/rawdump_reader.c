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
 * Reads a dump's frames into packets.
 */

#include <inttypes.h>
#include <string.h>

#include "libavutil/buffer_elastic.h"
#include "libavutil/imgutils.h"
#include "libavutil/intreadwrite.h"
#include "libavutil/mem.h"
#include "libavutil/pixtile_internal.h"

#include "rawdump_reader.h"

static int read_bytes(AVIOContext *pb, uint8_t *data, int size)
{
    if (avio_read(pb, data, size) == size)
        return 0;
    return pb->error < 0 ? pb->error : AVERROR_EOF;
}

static int skip_bytes(AVIOContext *pb, int size)
{
    uint8_t last;
    int64_t ret;

    if (!size)
        return 0;
    /* Seeking past the end of a file succeeds, so read the last byte. */
    if ((ret = avio_skip(pb, size - 1)) < 0)
        return pb->error < 0 ? pb->error : ret;
    return read_bytes(pb, &last, 1);
}

static int read_header_words(AVFormatContext *s, const RawDumpGeometry *g, int buffer, int64_t frame)
{
    const int expected = g->surface.buffer_size[buffer] + g->left_out;
    uint8_t word[4];
    int ret;

    if (!buffer) {
        if ((ret = read_bytes(s->pb, word, 4)) < 0)
            return ret;
        if (AV_RB32(word) != RAWDUMP_MARKER) {
            av_log(s, AV_LOG_ERROR, "Frame %"PRId64" does not start with 'rdhV' at byte %"PRId64"\n",
                   frame, avio_tell(s->pb) - 4);
            return AVERROR_INVALIDDATA;
        }
    }
    if ((ret = read_bytes(s->pb, word, 4)) < 0)
        return ret;
    if (AV_RB32(word) == expected)
        return 0;

    /* Decoders end their stream with an empty buffer. */
    if (!AV_RB32(word) && (ret = skip_bytes(s->pb, expected)) < 0)
        return ret;
    av_log(s, AV_LOG_ERROR, "Memory plane %d has %"PRIu32" bytes in frame %"PRId64", but %d in the "
           "first. If the size changes there, read on with -skip_initial_bytes %"PRId64".\n",
           buffer, AV_RB32(word), frame, expected, s->skip_initial_bytes + frame * ff_rawdump_frame_step(g));
    return AVERROR_INVALIDDATA;
}

/* Where in a frame the input is. */
typedef struct Cursor {
    AVFormatContext *s;
    const RawDumpGeometry *geometry;
    int64_t frame;
    int buffer; ///< -1 before the first
    int offset;
} Cursor;

static int leave_buffer(const Cursor *c)
{
    return c->buffer < 0 ? 0 : skip_bytes(c->s->pb, c->geometry->surface.buffer_size[c->buffer] - c->offset);
}

static int read_part(void *opaque, int buffer, int64_t offset, uint8_t *data, int size)
{
    Cursor *c = opaque;
    int ret;

    if (buffer != c->buffer) {
        if ((ret = leave_buffer(c)) < 0 ||
            (c->geometry->has_header && (ret = read_header_words(c->s, c->geometry, buffer, c->frame)) < 0))
            return ret;
        c->buffer = buffer;
        c->offset = 0;
    }
    if ((ret = skip_bytes(c->s->pb, offset - c->offset)) < 0)
        return ret;
    c->offset = offset + size;
    return read_bytes(c->s->pb, data, size);
}

/* Pipes tell a size of 0 or none. */
static int64_t input_length(AVFormatContext *s, const RawDumpReader *r)
{
    const int64_t size = s->pb->seekable & AVIO_SEEKABLE_NORMAL ? avio_size(s->pb) : -1;

    return size < 0 ? -1 : FFMAX(size - r->start, 0);
}

static int64_t length_at_end(AVFormatContext *s, const RawDumpReader *r)
{
    const int64_t length = input_length(s, r);

    return length >= 0 ? length : FFMAX(s->pb->pos - r->start, 0);
}

static int read_frame(AVFormatContext *s, RawDumpReader *r, uint8_t *data, int64_t index)
{
    Cursor cursor  = { s, &r->geometry, index, -1 };
    AVFrame *frame = r->frame;
    int ret = av_image_fill_arrays(frame->data, frame->linesize, data, frame->format, frame->width, frame->height, 1);

    r->stream.opaque = &cursor;
    if (ret < 0 || (ret = avpriv_pixtile_stream_frame(&r->stream, &r->geometry.surface, frame)) < 0)
        return ret;
    ret = leave_buffer(&cursor);
    return ret == AVERROR_EOF && ff_rawdump_count_frames(r, length_at_end(s, r)) > index ? 0 : ret;
}

int ff_rawdump_reader_read(AVFormatContext *s, RawDumpReader *r, AVPacket *pkt)
{
    const int step = ff_rawdump_frame_step(&r->geometry);
    const int64_t position = avio_tell(s->pb);
    /* A seek by bytes may have left us inside a frame. */
    const int64_t frame = ff_rawdump_round_up(FFMAX(position - r->start, 0), step) / step;
    const int64_t start = r->start + frame * step;
    int64_t ret = position == start ? 0 : avio_seek(s->pb, start, SEEK_SET);

    if (ret < 0)
        return ret;
    if (!(pkt->buf = av_buffer_elastic_pool_get(r->pool)))
        return AVERROR(ENOMEM);

    if ((ret = read_frame(s, r, pkt->buf->data, frame)) < 0) {
        av_buffer_unref(&pkt->buf);
        if (ret == AVERROR_EOF)
            ff_rawdump_check_length(s, r, length_at_end(s, r));
        return ret;
    }

    pkt->data     = pkt->buf->data;
    pkt->size     = r->packet_size;
    pkt->pos      = start;
    pkt->pts      = frame;
    pkt->dts      = frame;
    pkt->duration = 1;
    pkt->flags   |= AV_PKT_FLAG_KEY;
    return 0;
}

int ff_rawdump_go_to_start(AVFormatContext *s)
{
    /* Pixels can look like an ID3 tag, which libavformat may have skipped by now. */
    if (avio_tell(s->pb) != s->skip_initial_bytes && avio_seek(s->pb, s->skip_initial_bytes, SEEK_SET) < 0) {
        av_log(s, AV_LOG_ERROR, "Cannot get to the first frame, at byte %"PRId64"\n", s->skip_initial_bytes);
        return AVERROR_INVALIDDATA;
    }
    return 0;
}

int ff_rawdump_reader_open(AVFormatContext *s, RawDumpReader *r, int header)
{
    const RawDumpGeometry *g = &r->geometry;
    AVStream *st = s->streams[0];
    int64_t length;
    int ret;

    r->start = s->skip_initial_bytes;
    if ((ret = ff_rawdump_go_to_start(s)) < 0 ||
        (ret = ff_rawdump_read_first_header(s, r, header)) < 0)
        return ret;
    ff_rawdump_log_geometry(s, g);

    if ((length = input_length(s, r)) >= 0) {
        if (length < g->surface.needed[0] && r->padding.plane_offset.count) {
            av_log(s, AV_LOG_ERROR, "With this plane_offset a frame has %"PRId64" bytes or more, but the input "
                   "has only %"PRId64"\n", g->surface.needed[0], length);
            return AVERROR(EINVAL);
        }
        ff_rawdump_check_length(s, r, r->file_size ? r->file_size : length);
        st->start_time = 0;
        st->duration   = st->nb_frames = ff_rawdump_count_frames(r, length);
    }

    if (!(r->frame = av_frame_alloc()))
        return AVERROR(ENOMEM);
    r->frame->format   = st->codecpar->format;
    r->frame->width    = g->surface.width;
    r->frame->height   = g->surface.height;
    r->stream.transfer = read_part;

    r->packet_size = av_image_get_buffer_size(r->frame->format, r->frame->width, r->frame->height, 1);
    if (r->packet_size < 0)
        return r->packet_size;
    r->pool = av_buffer_elastic_pool_init(r->packet_size);
    return r->pool ? 0 : AVERROR(ENOMEM);
}

int ff_rawdump_reader_adopt(AVFormatContext *s, RawDumpReader *r, const int *strides, int nb_strides)
{
    const AVCodecParameters *par = s->streams[0]->codecpar;
    const AVPixTileSurface format = { av_pixtile_storage_from_pix_fmt(par->format), .width = par->width, .height = par->height };
    RawDumpList *list = &r->padding.stride;
    int ret;

    if (!av_pixtile_layout_from_pix_fmt(par->format))
        return 0;

    for (; list->count < FFMIN(nb_strides, FF_ARRAY_ELEMS(list->value)); list->count++)
        list->value[list->count] = strides[list->count];
    if ((ret = ff_rawdump_geometry(s, &r->geometry, &format, &r->padding)) < 0)
        return ret;
    return ff_rawdump_reader_open(s, r, 0);
}

void ff_rawdump_reader_close(RawDumpReader *r)
{
    av_buffer_pool_uninit(&r->pool);
    av_frame_free(&r->frame);
    av_freep(&r->stream.scratch);
}
