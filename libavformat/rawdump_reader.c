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
 * Reads a dump's frames into packets. Each band is converted while it is still
 * in the cache.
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
    const int expected = ff_rawdump_buffer_size(g, buffer);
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

/* Returns the number of bytes read, which leaves out some of the padding. */
static int read_plane(AVIOContext *pb, RawDumpReader *r, const AVPixTileImage *picture, int plane)
{
    const RawDumpGeometry *g = &r->geometry;
    const int tiled   = ff_pixtile_is_tiled(g->format.pix_fmt);
    const int stride  = g->stride[plane];
    const int visible = ff_rawdump_visible_rows(g, plane);
    const int end     = tiled ? g->rows[plane] : visible;
    const int step    = ff_rawdump_band_rows(g, plane, picture->format);
    const int swap    = !tiled && plane && picture->format != g->format.pix_fmt &&
                        ff_pixtile_swaps_planes(g->format.pix_fmt);
    uint8_t *const dst = picture->data[swap ? 3 - plane : plane];
    int ret, y = 0, as_stored = stride == picture->stride[plane];

    if (tiled) {
        AVPixTileImage usual = *picture;

        as_stored &= picture->format == g->format.pix_fmt && !g->format.shared_columns &&
                     av_pixtile_fill_geometry(&usual) >= 0 && usual.rows[plane] == end;
    }
    if (as_stored)
        return (ret = read_bytes(pb, dst, stride * end)) < 0 ? ret : stride * end;

    if (!r->band && !(r->band = ff_rawdump_alloc_band(g, picture->format)))
        return AVERROR(ENOMEM);

    while (y < visible) {
        const int rows = FFMIN(step, end - y);

        if ((ret = read_bytes(pb, r->band, stride * rows)) < 0)
            return ret;
        if (!tiled)
            av_image_copy_plane(dst + y * picture->stride[plane], picture->stride[plane],
                                r->band, stride, picture->stride[plane], rows);
        else if ((ret = ff_rawdump_convert_band(g, plane, y, r->band, picture, 0)) < 0)
            return ret;
        y += rows;
    }
    return stride * y;
}

static int read_frame(AVFormatContext *s, RawDumpReader *r, uint8_t *data, int64_t frame)
{
    const RawDumpGeometry *g = &r->geometry;
    AVPixTileImage picture;
    int ret = ff_rawdump_packet_image(&picture, data, s->streams[0]->codecpar->format, g->width, g->height);

    for (int i = 0; i < g->nb_planes && ret >= 0; i++) {
        if (i < g->nb_buffers && (ret = read_header_words(s, g, i, frame)) < 0)
            break;
        if ((ret = read_plane(s->pb, r, &picture, i)) >= 0)
            ret = skip_bytes(s->pb, ff_rawdump_plane_span(g, i) - ret);
    }
    return ret;
}

/* Pipes tell a size of 0 or none. */
static int64_t input_length(AVFormatContext *s, const RawDumpReader *r)
{
    const int64_t size = s->pb->seekable & AVIO_SEEKABLE_NORMAL ? avio_size(s->pb) : -1;

    return size < 0 ? -1 : FFMAX(size - r->start, 0);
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
        if (ret == AVERROR_EOF) {
            const int64_t length = input_length(s, r);

            ff_rawdump_check_length(s, r, length >= 0 ? length : FFMAX(s->pb->pos - r->start, 0));
        }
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

int ff_rawdump_reader_open(AVFormatContext *s, RawDumpReader *r, int header)
{
    const RawDumpGeometry *g = &r->geometry;
    AVStream *st = s->streams[0];
    int64_t length;
    int ret;

    /* Pixels can look like an ID3 tag, which libavformat may have skipped by now. */
    r->start = s->skip_initial_bytes;
    if (avio_tell(s->pb) != r->start && avio_seek(s->pb, r->start, SEEK_SET) < 0) {
        av_log(s, AV_LOG_ERROR, "Cannot get to the first frame, at byte %"PRId64"\n", r->start);
        return AVERROR_INVALIDDATA;
    }

    if ((ret = ff_rawdump_read_first_header(s, r, header)) < 0)
        return ret;
    ff_rawdump_log_geometry(s, g);

    if ((length = input_length(s, r)) >= 0) {
        ff_rawdump_check_length(s, r, length);
        st->start_time = 0;
        st->duration   = st->nb_frames = length / ff_rawdump_frame_step(g);
    }

    r->packet_size = av_image_get_buffer_size(st->codecpar->format, g->width, g->height, 1);
    if (r->packet_size < 0)
        return r->packet_size;
    r->pool = av_buffer_elastic_pool_init(r->packet_size);
    return r->pool ? 0 : AVERROR(ENOMEM);
}

int ff_rawdump_reader_adopt(AVFormatContext *s, RawDumpReader *r, const int *strides, int nb_strides)
{
    const AVCodecParameters *par = s->streams[0]->codecpar;
    const RawDumpFormat format = { par->format };
    RawDumpList *list = &r->padding.stride;
    int ret;

    if (!av_pixtile_layout_from_pix_fmt(par->format))
        return 0;

    for (; list->count < FFMIN(nb_strides, FF_ARRAY_ELEMS(list->value)); list->count++)
        list->value[list->count] = strides[list->count];
    if ((ret = ff_rawdump_geometry(s, &r->geometry, &format, par->width, par->height, &r->padding)) < 0)
        return ret;
    return ff_rawdump_reader_open(s, r, 0);
}

void ff_rawdump_reader_close(RawDumpReader *r)
{
    av_buffer_pool_uninit(&r->pool);
    av_freep(&r->band);
}
