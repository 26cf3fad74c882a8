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
 * Finds the memory planes of a v4l2-ctl --stream-to-hdr file. Their number is
 * not stored, so it takes a look as far as the second frame.
 */

#include <inttypes.h>

#include "libavutil/intreadwrite.h"
#include "libavutil/pixdesc.h"

#include "avio_internal.h"
#include "rawdump_reader.h"

/* How much longer than the options' frame a header may say that a frame is.
 * It bounds the memory that looking ahead in a pipe takes. */
#define MAX_SURPLUS (32 << 20)

/* Returns 1 with the word at this offset from the current position, or 0 if there is none. */
static int peek_word(AVIOContext *pb, int64_t offset, uint32_t *word)
{
    const int64_t start = avio_tell(pb);
    uint8_t bytes[4];
    int64_t ret = ffio_ensure_seekback(pb, offset + 4);
    int found;

    if (ret < 0)
        return ret;
    found = avio_skip(pb, offset) >= 0 && avio_read(pb, bytes, 4) == 4;
    if (pb->error < 0)
        return pb->error;
    if (found)
        *word = AV_RB32(bytes);
    ret = avio_seek(pb, start, SEEK_SET);
    return ret < 0 ? ret : found;
}

static int content_size(const RawDumpGeometry *g, int plane)
{
    return g->stride[plane] * g->rows[plane];
}

/* The least that a buffer with all planes in it can have. */
static int whole_content_size(const RawDumpGeometry *g)
{
    const int last = g->nb_planes - 1;

    return g->frame_size - ff_rawdump_plane_span(g, last) + content_size(g, last);
}

/* Returns 1 if the input ends before all of them are known. */
static int read_lengths(AVFormatContext *s, const RawDumpGeometry *g, RawDumpList *lengths)
{
    const char *name = av_get_pix_fmt_name(g->format.pix_fmt);
    const int limit  = FFMIN(g->frame_size + MAX_SURPLUS, RAWDUMP_MAX_FRAME_SIZE);
    int64_t total = 0;

    for (;;) {
        const int n = lengths->count;
        const int complete = n == g->nb_planes || (n == 1 && total >= whole_content_size(g));
        uint32_t word = 0;
        const int ret = peek_word(s->pb, 4 + 4 * n + total, &word);

        if (ret < 0)
            return ret;
        /* What is wrong with the second frame is reported when it is read. */
        if (complete && (!word || total + word > limit))
            return 0;
        if (!ret) {
            /* There is no whole frame to read, so any sizes will do. */
            for (; lengths->count < g->nb_planes; lengths->count++)
                lengths->value[lengths->count] = g->size[lengths->count];
            return 1;
        }
        if (word == RAWDUMP_MARKER && n == 1)
            return 0;

        if ((word == RAWDUMP_MARKER && n) || n == g->nb_planes) {
            av_log(s, AV_LOG_ERROR, "The header shows %s memory planes than the %d of pixel_format %s\n",
                   n == g->nb_planes ? "more" : "fewer", g->nb_planes, name);
            return AVERROR_INVALIDDATA;
        }
        if (total + word > limit) {
            av_log(s, AV_LOG_ERROR, "The header's length of %"PRIu32" bytes for memory plane %d takes "
                   "the frame past the limit of %d bytes, which is %d MiB more than %s at %dx%d needs. "
                   "Check video_size; a larger frame_size raises the limit, up to 1 GiB.\n",
                   word, n, limit, (limit - g->frame_size) >> 20, name, g->width, g->height);
            return AVERROR_INVALIDDATA;
        }
        lengths->value[lengths->count++] = word;
        total += word;
    }
}

static int apply_lengths(AVFormatContext *s, RawDumpGeometry *g, const RawDumpList *lengths)
{
    const int last = g->nb_planes - 1;
    int64_t total = 0;

    for (int i = 0; i < lengths->count; i++) {
        const int needed = lengths->count == 1 ? whole_content_size(g) : content_size(g, i);

        if (lengths->value[i] < needed) {
            av_log(s, AV_LOG_ERROR, "The header gives memory plane %d only %"PRId64" bytes, but %s at "
                   "%dx%d needs %d. Check pixel_format, video_size, stride and coded_height.\n",
                   i, lengths->value[i], av_get_pix_fmt_name(g->format.pix_fmt), g->width, g->height, needed);
            return AVERROR_INVALIDDATA;
        }
        total += lengths->value[i];
    }
    if (total > RAWDUMP_MAX_FRAME_SIZE) {
        av_log(s, AV_LOG_ERROR, "The header makes a frame larger than the limit of 1 GiB\n");
        return AVERROR_INVALIDDATA;
    }

    g->frame_size = total;
    g->nb_buffers = lengths->count;
    if (lengths->count == 1)
        g->size[last] = FFMIN(g->size[last], ff_rawdump_plane_span(g, last));
    else
        for (int i = 0; i <= last; i++)
            g->size[i] = lengths->value[i];
    return 0;
}

int ff_rawdump_read_first_header(AVFormatContext *s, RawDumpReader *r, int header)
{
    const RawDumpGeometry expected = r->geometry;
    RawDumpList lengths = { 0 };
    uint32_t word = 0;
    int ret, cut;

    if (!header)
        return 0;
    if ((ret = peek_word(s->pb, 0, &word)) < 0)
        return ret;
    if (word != RAWDUMP_MARKER) {
        if (header < 0)
            return 0;
        av_log(s, AV_LOG_ERROR, "header is set, but the input does not start with 'rdhV'; -header 0 would do\n");
        return AVERROR_INVALIDDATA;
    }

    if ((cut = read_lengths(s, &r->geometry, &lengths)) < 0)
        return cut;
    if ((ret = apply_lengths(s, &r->geometry, &lengths)) < 0)
        return ret;
    if (!cut)
        ff_rawdump_check_header(s, r, &expected);
    return 0;
}
