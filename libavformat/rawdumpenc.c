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
#include "libavutil/pixtile_internal.h"

#include "avformat.h"
#include "avio_internal.h"
#include "mux.h"
#include "rawdump.h"

/* From this size on, a system call of its own costs less than a copy. */
#define MIN_DIRECT_WRITE (32 * 1024)

typedef struct RawDumpMuxContext {
    const AVClass *class;
    RawDumpOptions options;
    RawDumpGeometry geometry;
    enum AVPixelFormat source; ///< the format that the bands are made from
    uint8_t *band;
    uint8_t *converted;        ///< a whole frame, if the source is not the stream's format
} RawDumpMuxContext;

/* av_pixtile_convert() wants a layout on one side, so name linear formats by
 * the multi-planar ones that have the same planes. */
static enum AVPixelFormat with_layout(enum AVPixelFormat format)
{
    switch (format) {
    case AV_PIX_FMT_NV12:    return AV_PIX_FMT_NV12M;
    case AV_PIX_FMT_NV21:    return AV_PIX_FMT_NV21M;
    case AV_PIX_FMT_YUV420P: return AV_PIX_FMT_YUV420M;
    case AV_PIX_FMT_YUV422P: return AV_PIX_FMT_YUV422M;
    default:                 return format;
    }
}

/* Some containers store raw video otherwise than its pixel format says. */
static int needs_decoding(const AVCodecParameters *par)
{
    static const char tags[][5] = { "YV12", "YV16", "YV24", "YVU9", "yuv2", "b64a", "cyuv", "WRAW", "\3" };

    for (int i = 0; i < FF_ARRAY_ELEMS(tags); i++)
        if (par->codec_tag == AV_RL32(tags[i]))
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

static int rawdump_init(AVFormatContext *s)
{
    RawDumpMuxContext *c = s->priv_data;
    const RawDumpOptions *o = &c->options;
    const AVCodecParameters *par = s->streams[0]->codecpar;
    const char *stream_format = av_get_pix_fmt_name(par->format);
    RawDumpGeometry *g = &c->geometry;
    RawDumpPadding padding;
    RawDumpFormat format;
    int ret;

    if ((ret = check_stream(s)) < 0 ||
        (ret = ff_rawdump_parse_format(s, &format, o->pixel_format ? o->pixel_format : stream_format)) < 0 ||
        (ret = ff_rawdump_parse_padding(s, &padding, o)) < 0 ||
        (ret = ff_rawdump_geometry(s, g, &format, par->width, par->height, &padding)) < 0)
        return ret;
    if (format.pix_fmt != par->format && !av_pixtile_can_convert(with_layout(format.pix_fmt), par->format)) {
        av_log(s, AV_LOG_ERROR, "Cannot store %s frames as pixel_format %s; convert them with -pix_fmt %s\n",
               stream_format, o->pixel_format, av_get_pix_fmt_name(ff_pixtile_twin(format.pix_fmt)));
        return AVERROR(EINVAL);
    }
    if (o->header)
        g->nb_buffers = format.one_buffer ? 1 : g->nb_planes;
    ff_rawdump_log_geometry(s, g);

    c->source = par->format;
    if (!ff_pixtile_is_tiled(format.pix_fmt) && with_layout(format.pix_fmt) != with_layout(par->format)) {
        c->source = with_layout(format.pix_fmt);
        if ((ret = av_image_get_buffer_size(c->source, g->width, g->height, 1)) < 0)
            return ret;
        if (!(c->converted = av_malloc(ret)))
            return AVERROR(ENOMEM);
    }
    c->band = ff_rawdump_alloc_band(g, c->source);
    return c->band ? 0 : AVERROR(ENOMEM);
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

/* These two return the number of bytes written, which leaves out some of the padding. */
static int write_linear_plane(AVIOContext *pb, RawDumpMuxContext *c, const AVPixTileImage *picture, int plane)
{
    const RawDumpGeometry *g = &c->geometry;
    const int stride  = g->stride[plane];
    const int width   = av_image_get_linesize(g->format.pix_fmt, g->width, plane);
    const int visible = ff_rawdump_visible_rows(g, plane);
    const int step    = FFMIN(ff_rawdump_band_rows(g, plane, c->source), visible);

    if (stride == width && picture->stride[plane] == width) {
        write_bytes(pb, picture->data[plane], stride * visible);
        return stride * visible;
    }

    memset(c->band, 0, (size_t)stride * step);
    for (int y = 0; y < visible; y += step) {
        const int rows = FFMIN(step, visible - y);

        av_image_copy_plane(c->band, stride, picture->data[plane] + y * picture->stride[plane],
                            picture->stride[plane], width, rows);
        write_bytes(pb, c->band, stride * rows);
    }
    return stride * visible;
}

static int write_tiled_plane(AVIOContext *pb, RawDumpMuxContext *c, const AVPixTileImage *picture, int plane)
{
    const RawDumpGeometry *g = &c->geometry;
    const int stride = g->stride[plane];
    const int step   = ff_rawdump_band_rows(g, plane, c->source);
    int ret, y = 0;

    /* The conversion zeroes all padding but the foot of a high column. */
    if (av_pixtile_layout_from_pix_fmt(g->format.pix_fmt)->order == AV_PIXTILE_ORDER_COLUMNS)
        memset(c->band, 0, (size_t)stride * step);

    while (y < ff_rawdump_visible_rows(g, plane)) {
        const int rows = FFMIN(step, g->rows[plane] - y);

        if ((ret = ff_rawdump_convert_band(g, plane, y, c->band, picture, 1)) < 0)
            return ret;
        write_bytes(pb, c->band, stride * rows);
        y += rows;
    }
    return stride * y;
}

static int packet_picture(AVFormatContext *s, AVPixTileImage *picture, const AVPacket *pkt)
{
    const AVCodecParameters *par = s->streams[0]->codecpar;
    const char *name = av_get_pix_fmt_name(par->format);
    const AVFrame *frame = (const AVFrame *)pkt->data;

    if (par->codec_id == AV_CODEC_ID_RAWVIDEO) {
        const int size = av_image_get_buffer_size(par->format, par->width, par->height, 1);

        if (pkt->size == size)
            return ff_rawdump_packet_image(picture, pkt->data, par->format, par->width, par->height);
        av_log(s, AV_LOG_ERROR, "A packet has %d bytes, but %s at %dx%d has %d\n",
               pkt->size, name, par->width, par->height, size);
        return AVERROR(EINVAL);
    }

    if (pkt->size < sizeof(*frame) || frame->format != par->format ||
        frame->width != par->width || frame->height != par->height) {
        av_log(s, AV_LOG_ERROR, "All frames of this dump must be %s at %dx%d\n", name, par->width, par->height);
        return AVERROR(EINVAL);
    }
    *picture = ff_pixtile_image(frame->format, frame->width, frame->height,
                                (const uint8_t *const *)frame->data, frame->linesize);
    return 0;
}

static int rawdump_write_packet(AVFormatContext *s, AVPacket *pkt)
{
    RawDumpMuxContext *c = s->priv_data;
    const RawDumpGeometry *g = &c->geometry;
    AVPixTileImage picture;
    int ret;

    if ((ret = packet_picture(s, &picture, pkt)) < 0)
        return ret;
    if (c->converted) {
        const AVPixTileImage original = picture;

        if ((ret = ff_rawdump_packet_image(&picture, c->converted, c->source, g->width, g->height)) < 0 ||
            (ret = av_pixtile_convert(&picture, &original, 0, g->height, 0)) < 0)
            return ret;
    }

    if (g->nb_buffers)
        avio_wb32(s->pb, RAWDUMP_MARKER);
    for (int i = 0; i < g->nb_planes; i++) {
        if (i < g->nb_buffers)
            avio_wb32(s->pb, ff_rawdump_buffer_size(g, i));
        ret = ff_pixtile_is_tiled(g->format.pix_fmt) ? write_tiled_plane(s->pb, c, &picture, i) :
                                                       write_linear_plane(s->pb, c, &picture, i);
        if (ret < 0)
            return ret;
        ffio_fill(s->pb, 0, ff_rawdump_plane_span(g, i) - ret);
    }
    return 0;
}

static void rawdump_deinit(AVFormatContext *s)
{
    RawDumpMuxContext *c = s->priv_data;

    av_freep(&c->band);
    av_freep(&c->converted);
}

#define OFFSET(x) offsetof(RawDumpMuxContext, x)
#define ENC AV_OPT_FLAG_ENCODING_PARAM
static const AVOption rawdump_options[] = {
    { "pixel_format", "set the stored pixel format, by name or V4L2 fourcc", OFFSET(options.pixel_format), AV_OPT_TYPE_STRING,     { .str = NULL }, 0, 0, ENC },
    { "video_size",   "require this visible size",                           OFFSET(options.width),        AV_OPT_TYPE_IMAGE_SIZE, { .str = NULL }, 0, 0, ENC },
    RAWDUMP_PADDING_OPTIONS(RawDumpMuxContext, ENC),
    { "header",       "write the headers of v4l2-ctl --stream-to-hdr",       OFFSET(options.header),       AV_OPT_TYPE_BOOL,       { .i64 = 0 },    0, 1, ENC },
    { NULL },
};

static const AVClass rawdump_muxer_class = {
    .class_name = "rawdump muxer",
    .item_name  = av_default_item_name,
    .option     = rawdump_options,
    .version    = LIBAVUTIL_VERSION_INT,
};

const FFOutputFormat ff_rawdump_muxer = {
    .p.name           = "rawdump",
    .p.long_name      = NULL_IF_CONFIG_SMALL("raw video dump, padded or tiled"),
    .p.audio_codec    = AV_CODEC_ID_NONE,
    /* Spares the copy into a packet that the rawvideo encoder makes. */
    .p.video_codec    = AV_CODEC_ID_WRAPPED_AVFRAME,
    .p.subtitle_codec = AV_CODEC_ID_NONE,
    .p.flags          = AVFMT_NOTIMESTAMPS,
    .p.priv_class     = &rawdump_muxer_class,
    .priv_data_size   = sizeof(RawDumpMuxContext),
    .flags_internal   = FF_OFMT_FLAG_MAX_ONE_OF_EACH,
    .init             = rawdump_init,
    .write_packet     = rawdump_write_packet,
    .deinit           = rawdump_deinit,
};
