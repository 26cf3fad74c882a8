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
 * Muxer for raw video as drivers store it: padded, tiled or both.
 */

#include <string.h>

#include "libavutil/imgutils.h"
#include "libavutil/intreadwrite.h"
#include "libavutil/mem.h"
#include "libavutil/pixdesc.h"
#include "libavutil/pixtile_stream.h"

#include "libavcodec/pixtile_tags.h"

#include "avformat.h"
#include "avio_internal.h"
#include "internal.h"
#include "mux.h"
#include "rawdump.h"
#include "rawdump_numbered.h"

/* From this size on, a system call of its own costs less than a copy. */
#define MIN_DIRECT_WRITE (32 * 1024)

typedef struct RawDumpMuxContext {
    const AVClass *class;
    RawDumpOptions options;
    RawDumpGeometry geometry;
    int number;     ///< of the next numbered file
    AVFrame *frame; ///< describes a packet of raw video
    PixTileStream stream;

    /* Where in a frame the output is. */
    AVIOContext *pb;
    int buffer, offset;
} RawDumpMuxContext;

/* Some containers store raw video otherwise than its pixel format says. */
static int needs_decoding(const AVCodecParameters *par)
{
    if (ff_pixtile_tag_rearranges(par->codec_tag))
        return 1;
    return par->extradata_size >= 9 && !memcmp(par->extradata + par->extradata_size - 9, "BottomUp", 9);
}

static int check_stream(AVFormatContext *s)
{
    const RawDumpMuxContext *c = s->priv_data;
    const RawDumpOptions *o = &c->options;
    const AVCodecParameters *par = s->streams[0]->codecpar;

    if ((par->codec_id != AV_CODEC_ID_WRAPPED_AVFRAME && par->codec_id != AV_CODEC_ID_RAWVIDEO) ||
        !av_pix_fmt_desc_get(par->format)) {
        av_log(s, AV_LOG_ERROR, "A dump holds uncompressed video of a known pixel format: "
               "use the codec wrapped_avframe or rawvideo\n");
        return AVERROR(EINVAL);
    }
    if (par->codec_id == AV_CODEC_ID_RAWVIDEO && needs_decoding(par)) {
        av_log(s, AV_LOG_ERROR, "This raw video is flipped or has its samples in another order than "
               "%s; decode it instead of copying it\n", av_get_pix_fmt_name(par->format));
        return AVERROR(EINVAL);
    }
    if (o->width && (o->width != par->width || o->height != par->height)) {
        av_log(s, AV_LOG_ERROR, "video_size %dx%d is not the stream's %dx%d; to scale, use -s %dx%d\n",
               o->width, o->height, par->width, par->height, o->width, o->height);
        return AVERROR(EINVAL);
    }
    return 0;
}

/* avio_write() without its copy, in pieces that the protocol takes. */
static void write_bytes(AVIOContext *pb, const uint8_t *data, int size)
{
    const int piece  = pb->max_packet_size ? FFMIN(pb->max_packet_size, size) : size;
    const int direct = pb->direct;

    pb->direct |= piece >= MIN_DIRECT_WRITE;
    for (int done = 0; done < size; done += piece)
        avio_write(pb, data + done, FFMIN(piece, size - done));
    pb->direct = direct;
}

static void leave_buffer(const RawDumpMuxContext *c)
{
    if (c->buffer >= 0)
        ffio_fill(c->pb, 0, c->geometry.surface.buffer_size[c->buffer] - c->offset);
}

static int write_part(void *opaque, int buffer, int64_t offset, uint8_t *data, int size)
{
    RawDumpMuxContext *c = opaque;

    if (buffer != c->buffer) {
        leave_buffer(c);
        if (c->geometry.has_header)
            avio_wb32(c->pb, c->geometry.surface.buffer_size[buffer]);
        c->buffer = buffer;
        c->offset = 0;
    }
    ffio_fill(c->pb, 0, offset - c->offset);
    write_bytes(c->pb, data, size);
    c->offset = offset + size;
    return 0;
}

static int rawdump_init(AVFormatContext *s)
{
    RawDumpMuxContext *c = s->priv_data;
    const RawDumpOptions *o = &c->options;
    const AVCodecParameters *par = s->streams[0]->codecpar;
    const char *stream_format = av_get_pix_fmt_name(par->format);
    RawDumpGeometry *g = &c->geometry;
    const AVPixTileStorage *storage;
    AVPixTileSurface format;
    RawDumpPadding padding;
    int ret;

    if ((ret = check_stream(s)) < 0 ||
        (ret = ff_rawdump_parse_format(s, &format, o, stream_format)) < 0 ||
        (ret = ff_rawdump_parse_padding(s, &padding, o)) < 0)
        return ret;
    format.width  = par->width;
    format.height = par->height;
    format.flags  = AV_PIXTILE_SURFACE_DISJOINT;
    if ((ret = ff_rawdump_geometry(s, g, &format, &padding)) < 0)
        return ret;

    /* With a modifier or a packing, rows are made of the linear format. */
    storage = g->surface.storage;
    if (!av_pixtile_storage_takes(g->surface.modifier || g->surface.packing ?
                                  av_pixtile_storage_from_pix_fmt(storage->linear_format) : storage, par->format)) {
        const int is_bayer = av_pix_fmt_desc_get(storage->linear_format)->flags & AV_PIX_FMT_FLAG_BAYER;

        av_log(s, AV_LOG_ERROR, "Cannot store %s frames as pixel_format %s; %s %s%s\n", stream_format,
               o->pixel_format ? o->pixel_format : storage->name,
               is_bayer ? "FFmpeg cannot make a sensor's mosaic, so the input must already be" : "convert them with -pix_fmt",
               av_get_pix_fmt_name(storage->linear_format),
               !is_bayer && par->codec_id == AV_CODEC_ID_RAWVIDEO ? ", and without -c copy" : "");
        return AVERROR(EINVAL);
    }

    if (o->header) {
        RawDumpList lengths = { 1, { g->frame_size } };

        if (storage->flags & AV_PIXTILE_STORAGE_BUFFER_EACH && !padding.plane_offset.count)
            for (lengths.count = 0; lengths.count < g->surface.nb_planes; lengths.count++)
                lengths.value[lengths.count] = ff_rawdump_plane_span(g, lengths.count);
        ff_rawdump_set_header(g, &lengths);
    }
    ff_rawdump_log_geometry(s, g);

    c->stream = (PixTileStream) { write_part, c, .writing = 1 };
    if (!(c->frame = av_frame_alloc()))
        return AVERROR(ENOMEM);
    c->frame->format = par->format;
    c->frame->width  = par->width;
    c->frame->height = par->height;
    return 0;
}

static const AVFrame *packet_frame(AVFormatContext *s, const AVPacket *pkt)
{
    const AVCodecParameters *par = s->streams[0]->codecpar;
    const char *name = av_get_pix_fmt_name(par->format);
    const AVFrame *frame = (const AVFrame *)pkt->data;

    if (par->codec_id == AV_CODEC_ID_RAWVIDEO) {
        AVFrame *raw   = ((RawDumpMuxContext *)s->priv_data)->frame;
        const int size = av_image_get_buffer_size(par->format, par->width, par->height, 1);

        if (pkt->size == size &&
            av_image_fill_arrays(raw->data, raw->linesize, pkt->data, par->format, par->width, par->height, 1) >= 0)
            return raw;
        av_log(s, AV_LOG_ERROR, "A packet has %d bytes, but %s at %dx%d has %d\n",
               pkt->size, name, par->width, par->height, size);
        return NULL;
    }

    if (pkt->size < sizeof(*frame) || frame->format != par->format ||
        frame->width != par->width || frame->height != par->height) {
        av_log(s, AV_LOG_ERROR, "All frames of this dump must be %s at %dx%d\n", name, par->width, par->height);
        return NULL;
    }
    return frame;
}

static int rawdump_write_packet(AVFormatContext *s, AVPacket *pkt)
{
    RawDumpMuxContext *c = s->priv_data;
    const AVFrame *frame = packet_frame(s, pkt);
    int ret, closed = 0;

    if (!frame)
        return AVERROR(EINVAL);
    c->pb = s->pb;
    if (!s->pb && (ret = ff_rawdump_open_file(s, &c->pb, c->number++, AVIO_FLAG_WRITE)) < 0) {
        av_log(s, AV_LOG_ERROR, "Cannot create file %d of %s: %s\n", c->number - 1, s->url, av_err2str(ret));
        return ret;
    }

    c->buffer = -1;
    if (c->geometry.has_header)
        avio_wb32(c->pb, RAWDUMP_MARKER);
    if ((ret = avpriv_pixtile_stream_frame(&c->stream, &c->geometry.surface, frame)) >= 0)
        leave_buffer(c);

    if (!s->pb)
        closed = ff_format_io_close(s, &c->pb);
    return ret < 0 ? ret : closed;
}

static void rawdump_deinit(AVFormatContext *s)
{
    RawDumpMuxContext *c = s->priv_data;

    av_frame_free(&c->frame);
    av_freep(&c->stream.scratch);
}

#define OFFSET(x) offsetof(RawDumpMuxContext, x)
#define ENC AV_OPT_FLAG_ENCODING_PARAM
static const AVOption rawdump_options[] = {
    { "pixel_format", "set the storage format, by any of its names",         OFFSET(options.pixel_format), AV_OPT_TYPE_STRING,     { .str = NULL }, 0, 0, ENC },
    { "video_size",   "require this visible size",                           OFFSET(options.width),        AV_OPT_TYPE_IMAGE_SIZE, { .str = NULL }, 0, 0, ENC },
    RAWDUMP_LAYOUT_OPTIONS(RawDumpMuxContext, ENC, ""),
    { "header",       "write the headers of v4l2-ctl --stream-to-hdr",       OFFSET(options.header),       AV_OPT_TYPE_BOOL,       { .i64 = 0 },    0, 1, ENC },
    { "start_number", "set the number of the first of numbered files",       OFFSET(number),               AV_OPT_TYPE_INT,        { .i64 = 1 },    0, INT_MAX / 2, ENC },
    { NULL },
};

static const AVClass rawdump_muxer_class = {
    .class_name = "rawdump muxer",
    .item_name  = av_default_item_name,
    .option     = rawdump_options,
    .version    = LIBAVUTIL_VERSION_INT,
};

/* The default codec spares the copy into a packet that the rawvideo encoder makes. */
#define RAWDUMP_MUXER(more_flags) {                                                \
    .p.name           = "rawdump",                                                 \
    .p.long_name      = NULL_IF_CONFIG_SMALL("raw video dump, padded or tiled"),   \
    .p.audio_codec    = AV_CODEC_ID_NONE,                                          \
    .p.video_codec    = AV_CODEC_ID_WRAPPED_AVFRAME,                               \
    .p.subtitle_codec = AV_CODEC_ID_NONE,                                          \
    .p.flags          = AVFMT_NOTIMESTAMPS | (more_flags),                         \
    .p.priv_class     = &rawdump_muxer_class,                                      \
    .priv_data_size   = sizeof(RawDumpMuxContext),                                 \
    .flags_internal   = FF_OFMT_FLAG_MAX_ONE_OF_EACH,                              \
    .init             = rawdump_init,                                              \
    .write_packet     = rawdump_write_packet,                                      \
    .deinit           = rawdump_deinit,                                            \
}

const FFOutputFormat ff_rawdump_muxer          = RAWDUMP_MUXER(0);
const FFOutputFormat ff_rawdump_numbered_muxer = RAWDUMP_MUXER(AVFMT_NOFILE);
