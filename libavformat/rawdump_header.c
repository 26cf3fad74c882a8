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
#include "libavutil/pixtile_internal.h"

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

/* For a codec device, v4l2-ctl states the driver's length and then writes only
 * the visible bytes of a linear picture. Returns 1 if it has. */
static int find_stripped_frames(AVFormatContext *s, RawDumpGeometry *g)
{
    const AVPixTileStorage *storage = g->surface.storage;
    uint32_t stated = 0, word = 0;
    RawDumpGeometry tight;
    int ret;

    if (storage->flags & AV_PIXTILE_STORAGE_BUFFER_EACH || ff_pixtile_is_tiled(storage->format) || g->surface.modifier ||
        ff_rawdump_geometry(NULL, &tight, &g->surface, &(RawDumpPadding) { 0 }) < 0)
        return 0;
    if ((ret = peek_word(s->pb, 4, &stated)) <= 0 || stated <= tight.frame_size || stated > g->frame_size + MAX_SURPLUS)
        return FFMIN(ret, 0);
    if ((ret = peek_word(s->pb, 8 + stated, &word)) < 0 || word == RAWDUMP_MARKER)
        return FFMIN(ret, 0);

    /* The next frame must start there, or the input end. */
    if ((ret = peek_word(s->pb, 8 + tight.frame_size, &word)) < 0)
        return ret;
    if (ret ? word != RAWDUMP_MARKER : peek_word(s->pb, 4 + tight.frame_size, &word) <= 0 ||
                                       peek_word(s->pb, 5 + tight.frame_size, &word))
        return 0;

    av_log(s, AV_LOG_INFO, "The headers say %"PRIu32" bytes, but only the %d visible ones follow them.\n",
           stated, tight.frame_size);
    tight.has_header = 1;
    tight.left_out   = stated - tight.frame_size;
    *g = tight;
    return 1;
}

/* Returns 1 if the input ends before all of them are known. */
static int read_lengths(AVFormatContext *s, const RawDumpGeometry *g, RawDumpList *lengths)
{
    const char *name = g->surface.storage->name;
    const int planes = ff_rawdump_planes(&g->surface);
    const int limit  = FFMIN(g->frame_size + MAX_SURPLUS, AV_PIXTILE_MAX_BUFFER_SIZE);
    int64_t total = 0;

    for (;;) {
        const int n = lengths->count;
        const int complete = n == planes || (n == 1 && total >= g->surface.needed[0]);
        uint32_t word = 0;
        const int ret = peek_word(s->pb, 4 + 4 * n + total, &word);

        if (ret < 0)
            return ret;
        /* What is wrong with the second frame is reported when it is read. */
        if (complete && (!word || total + word > limit))
            return 0;
        if (!ret) {
            /* There is no whole frame to read, so any sizes will do. */
            for (; lengths->count < planes; lengths->count++)
                lengths->value[lengths->count] = g->surface.size[lengths->count];
            return 1;
        }
        if (word == RAWDUMP_MARKER && n == 1)
            return 0;

        if ((word == RAWDUMP_MARKER && n) || n == planes) {
            av_log(s, AV_LOG_ERROR, "The header shows %s memory planes than the %d of pixel_format %s\n",
                   n == planes ? "more" : "fewer", planes, name);
            return AVERROR_INVALIDDATA;
        }
        if (total + word > limit) {
            av_log(s, AV_LOG_ERROR, "The header's length of %"PRIu32" bytes for memory plane %d takes "
                   "the frame past the limit of %d bytes, which is %d MiB more than %s at %dx%d needs. "
                   "Check video_size; a larger frame_size raises the limit, up to 1 GiB.\n",
                   word, n, limit, (limit - g->frame_size) >> 20, name, g->surface.width, g->surface.height);
            return AVERROR_INVALIDDATA;
        }
        lengths->value[lengths->count++] = word;
        total += word;
    }
}

static int apply_lengths(AVFormatContext *s, RawDumpReader *r, const RawDumpList *lengths)
{
    AVPixTileSurface parted = r->geometry.surface;
    int64_t total = 0;

    if (lengths->count > 1 && r->padding.plane_offset.count) {
        av_log(s, AV_LOG_ERROR, "The headers say where each plane starts; leave out plane_offset\n");
        return AVERROR(EINVAL);
    }
    for (int i = 0; i < lengths->count && lengths->count > 1; i++) {
        parted.buffer[i] = i;
        parted.offset[i] = parted.buffer_size[i] = 0;
    }
    av_pixtile_surface_complete(&parted, NULL);

    for (int i = 0; i < lengths->count; i++) {
        if (lengths->value[i] < parted.needed[i]) {
            av_log(s, AV_LOG_ERROR, "The header gives memory plane %d only %"PRId64" bytes, but %s at "
                   "%dx%d needs %"PRId64". Check pixel_format, video_size, stride and coded_height, "
                   "or leave them out to have them found.\n",
                   i, lengths->value[i], parted.storage->name, parted.width, parted.height, parted.needed[i]);
            return AVERROR_INVALIDDATA;
        }
        total += lengths->value[i];
    }
    if (total > AV_PIXTILE_MAX_BUFFER_SIZE) {
        av_log(s, AV_LOG_ERROR, "The header makes a frame larger than the limit of 1 GiB\n");
        return AVERROR_INVALIDDATA;
    }
    ff_rawdump_set_header(&r->geometry, lengths);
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

    if ((ret = find_stripped_frames(s, &r->geometry)))
        return FFMIN(ret, 0);
    if ((cut = read_lengths(s, &r->geometry, &lengths)) < 0)
        return cut;
    if ((ret = apply_lengths(s, r, &lengths)) < 0)
        return ret;
    if (!cut)
        ff_rawdump_check_header(s, r, &expected);
    return 0;
}
