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
 * Demuxer for raw video as drivers store it: padded, tiled or both.
 */

#include "libavutil/imgutils.h"
#include "libavutil/intreadwrite.h"

#include "avformat.h"
#include "demux.h"
#include "internal.h"
#include "rawdump_auto.h"
#include "rawdump_numbered.h"
#include "rawdump_reader.h"

/* Enough for 8K at 16 bits, and less than any four characters of text. */
#define MAX_PROBED_LENGTH (1 << 27)

typedef struct RawDumpDemuxContext {
    const AVClass *class;
    RawDumpOptions options;
    AVRational framerate;
    int untile;
    int start_number;
    RawDumpAuto guess;
    int sheet_was_read;
    RawDumpFiles files;
    RawDumpReader reader;
} RawDumpDemuxContext;

static int rawdump_probe(const AVProbeData *p)
{
    if (p->buf_size < 8 || AV_RB32(p->buf) != RAWDUMP_MARKER ||
        !AV_RB32(p->buf + 4) || AV_RB32(p->buf + 4) > MAX_PROBED_LENGTH)
        return 0;
    /* Above the score of a name: .yuv and .hdr belong to other formats. */
    return AVPROBE_SCORE_MAX * 3 / 4;
}

static int find_geometry(AVFormatContext *s, RawDumpCandidate *found)
{
    RawDumpDemuxContext *c  = s->priv_data;
    const RawDumpOptions *o = &c->options;
    AVPixTileSurface format;
    int ret;

    if (!s->pb && (ret = ff_rawdump_open_files(s, &c->files, c->start_number)) < 0)
        return ret;
    if (ff_rawdump_layout_is_auto(o) || (!o->width && !o->height) || c->guess.candidate || c->guess.contact_sheet)
        return ff_rawdump_guess(s, &c->guess, o, c->files.size, found);

    if ((ret = ff_rawdump_parse_format(s, &format, o, "yuv420p")) < 0 ||
        (ret = ff_rawdump_parse_padding(s, &found->padding, o)) < 0)
        return ret;
    return ff_rawdump_geometry(s, &found->geometry, &format, &found->padding);
}

static int rawdump_read_header(AVFormatContext *s)
{
    RawDumpDemuxContext *c = s->priv_data;
    RawDumpReader *r = &c->reader;
    const AVPixTileStorage *storage;
    RawDumpCandidate found = { 0 };
    AVStream *st;
    int ret;

    if ((ret = find_geometry(s, &found)) < 0)
        return ret;
    r->geometry = found.geometry;
    r->padding  = found.padding;
    storage     = r->geometry.surface.storage;

    /* A numbered file holds a frame, which may end at its last sample. */
    r->file_size = c->files.size;
    if (r->file_size == r->geometry.surface.needed[0] && ff_rawdump_count_frames(r, r->file_size))
        r->geometry.surface.buffer_size[0] = r->geometry.frame_size = r->file_size;

    if (!(st = avformat_new_stream(s, NULL)))
        return AVERROR(ENOMEM);
    st->codecpar->codec_type = AVMEDIA_TYPE_VIDEO;
    st->codecpar->codec_id   = AV_CODEC_ID_RAWVIDEO;
    st->codecpar->format     = c->untile ? storage->linear_format : storage->format;
    st->codecpar->width      = r->geometry.surface.width;
    st->codecpar->height     = r->geometry.surface.height;
    st->avg_frame_rate       = c->framerate;
    st->r_frame_rate         = c->framerate;
    st->start_time           = 0;
    avpriv_set_pts_info(st, 64, c->framerate.den, c->framerate.num);

    /* With this known too, avformat_find_stream_info() reads no frame. A seek
     * would drop that frame, and a pipe cannot bring it back. */
    ffstream(st)->first_dts = 0;
    avpriv_update_cur_dts(s, st, 0);

    if (c->guess.sheet) {
        st->codecpar->format = c->guess.sheet->format;
        st->codecpar->width  = c->guess.sheet->width;
        st->codecpar->height = c->guess.sheet->height;
        st->duration         = st->nb_frames = 1;
        return 0;
    }

    r->was_guessed = !!*found.options;
    if ((r->was_guessed   && (ret = av_dict_set(&st->metadata, "rawdump_options", found.options,   0)) < 0) ||
        (*c->guess.doubts && (ret = av_dict_set(&st->metadata, "rawdump_doubts",  c->guess.doubts, 0)) < 0) ||
        (ret = ff_rawdump_reader_open(s, r, c->options.header)) < 0)
        return ret;
    st->codecpar->bit_rate = av_rescale_q(r->packet_size, (AVRational) { 8, 1 }, st->time_base);
    return 0;
}

static int read_sheet(RawDumpDemuxContext *c, AVPacket *pkt)
{
    const AVFrame *sheet = c->guess.sheet;
    const int row_size   = 3 * sheet->width;
    const int ret        = c->sheet_was_read ? AVERROR_EOF : av_new_packet(pkt, row_size * sheet->height);

    if (ret < 0)
        return ret;
    av_image_copy_plane(pkt->data, row_size, sheet->data[0], sheet->linesize[0], row_size, sheet->height);
    pkt->pts          = pkt->dts = 0;
    pkt->duration     = 1;
    pkt->flags       |= AV_PKT_FLAG_KEY;
    c->sheet_was_read = 1;
    return 0;
}

static int rawdump_read_packet(AVFormatContext *s, AVPacket *pkt)
{
    RawDumpDemuxContext *c = s->priv_data;

    return c->guess.sheet ? read_sheet(c, pkt) : ff_rawdump_reader_read(s, &c->reader, pkt);
}

static int rawdump_read_seek(AVFormatContext *s, int stream_index, int64_t frame, int flags)
{
    RawDumpDemuxContext *c = s->priv_data;
    const RawDumpReader *r = &c->reader;
    const int step = ff_rawdump_frame_step(&r->geometry);
    /* Asked anew, as a capture may still be writing. */
    const int64_t size = s->pb->seekable & AVIO_SEEKABLE_NORMAL ? avio_size(s->pb) : -1;
    const int64_t last = c->guess.sheet ? 0 : ff_rawdump_count_frames(r, (size < 0 ? INT64_MAX : size) - r->start) - 1;
    int64_t ret;

    if (frame > last && !(flags & AVSEEK_FLAG_BACKWARD))
        return AVERROR_EOF;
    frame = FFMAX(FFMIN(frame, last), 0);

    if (!c->guess.sheet && (ret = avio_seek(s->pb, r->start + frame * step, SEEK_SET)) < 0)
        return ret;
    c->sheet_was_read = 0;
    avpriv_update_cur_dts(s, s->streams[0], frame);
    return 0;
}

static int rawdump_read_close(AVFormatContext *s)
{
    RawDumpDemuxContext *c = s->priv_data;

    av_frame_free(&c->guess.sheet);
    ff_rawdump_reader_close(&c->reader);
    ff_rawdump_close_files(s, &c->files);
    return 0;
}

#define OFFSET(x) offsetof(RawDumpDemuxContext, x)
#define DEC AV_OPT_FLAG_DECODING_PARAM
static const AVOption rawdump_options[] = {
    { "pixel_format", "set the storage format, by any of its names",         OFFSET(options.pixel_format), AV_OPT_TYPE_STRING,     { .str = NULL },      0, 0,       DEC },
    { "video_size",   "set the visible size",                                OFFSET(options.width),        AV_OPT_TYPE_IMAGE_SIZE, { .str = NULL },      0, 0,       DEC },
    { "framerate",    "set the frame rate",                                  OFFSET(framerate),            AV_OPT_TYPE_VIDEO_RATE, { .str = "25" },      0, INT_MAX, DEC },
    RAWDUMP_LAYOUT_OPTIONS(RawDumpDemuxContext, DEC, "auto to find what is not given, or "),
    { "candidate",    "pick one of the layouts that were found, from 1",     OFFSET(guess.candidate),      AV_OPT_TYPE_INT,        { .i64 = 0 },         0, RAWDUMP_MAX_CANDIDATES, DEC },
    { "contact_sheet", "deliver one picture of the layouts that were found", OFFSET(guess.contact_sheet),  AV_OPT_TYPE_BOOL,       { .i64 = 0 },         0, 1,       DEC },
    { "header",       "expect the headers of v4l2-ctl --stream-to-hdr",      OFFSET(options.header),       AV_OPT_TYPE_BOOL,       { .i64 = -1 },       -1, 1,       DEC },
    { "untile",       "deliver the linear twin of the stored format",        OFFSET(untile),               AV_OPT_TYPE_BOOL,       { .i64 = 1 },         0, 1,       DEC },
    { "start_number", "set the number of the first of numbered files",       OFFSET(start_number),         AV_OPT_TYPE_INT,        { .i64 = -1 },       -1, INT_MAX, DEC },
    { NULL },
};

static const AVClass rawdump_demuxer_class = {
    .class_name = "rawdump demuxer",
    .item_name  = av_default_item_name,
    .option     = rawdump_options,
    .version    = LIBAVUTIL_VERSION_INT,
};

const FFInputFormat ff_rawdump_demuxer = {
    .p.name         = "rawdump",
    .p.long_name    = NULL_IF_CONFIG_SMALL("raw video dump, padded or tiled"),
    .p.flags        = AVFMT_NOGENSEARCH,
    .p.priv_class   = &rawdump_demuxer_class,
    .priv_data_size = sizeof(RawDumpDemuxContext),
    .flags_internal = FF_INFMT_FLAG_INIT_CLEANUP,
    .read_probe     = rawdump_probe,
    .read_header    = rawdump_read_header,
    .read_packet    = rawdump_read_packet,
    .read_seek      = rawdump_read_seek,
    .read_close     = rawdump_read_close,
};
