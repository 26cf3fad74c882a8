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
 * Raw video in every pixel format, through every container that takes it: it
 * reopens as it was written, or is refused with advice that works.
 */

#include <string.h>

#include "libavcodec/avcodec.h"
#include "libavformat/avformat.h"
#include "libavutil/avstring.h"
#include "libavutil/imgutils.h"
#include "libavutil/lfg.h"
#include "libavutil/opt.h"
#include "libavutil/pixdesc.h"

#include "pixtile_reference.h"

/* Rows that AVI and QuickTime have to pad. */
#define WIDTH  22
#define HEIGHT 6

typedef struct Job {
    const char *muxer;
    enum AVPixelFormat format;
    int copies; ///< as -c copy does from headerless input; else as -c:v rawvideo
    int strict, vfw;
} Job;

static const char *path;
static char said[4096];

static void listen(void *context, int level, const char *format, va_list arguments)
{
    char line[512];

    vsnprintf(line, sizeof(line), format, arguments);
    if (level <= AV_LOG_ERROR || strstr(line, "will read back"))
        av_strlcat(said, line, sizeof(said));
}

static void describe(AVCodecParameters *par, const Job *job, const AVOutputFormat *muxer)
{
    par->codec_type = AVMEDIA_TYPE_VIDEO;
    par->codec_id   = AV_CODEC_ID_RAWVIDEO;
    par->format     = job->format;
    par->width      = WIDTH;
    par->height     = HEIGHT;
    par->codec_tag  = avcodec_pix_fmt_to_codec_tag(job->format);
    if (!job->copies)
        par->bits_per_coded_sample = av_get_bits_per_pixel(av_pix_fmt_desc_get(job->format));
    else if (av_codec_get_id(muxer->codec_tag, par->codec_tag) != AV_CODEC_ID_RAWVIDEO)
        par->codec_tag = 0;
}

static int write_file(const Job *job, const AVPacket *picture)
{
    AVFormatContext *s;
    AVStream *st;
    int ret;

    CHECK(avformat_alloc_output_context2(&s, NULL, job->muxer, path) >= 0 && (st = avformat_new_stream(s, NULL)));
    describe(st->codecpar, job, s->oformat);
    st->time_base            = (AVRational) { 1, 25 };
    s->strict_std_compliance = job->strict;
    CHECK(!job->vfw || av_opt_set_int(s->priv_data, "allow_raw_vfw", 1, 0) >= 0);
    CHECK(avio_open(&s->pb, path, AVIO_FLAG_WRITE) >= 0);

    if ((ret = avformat_write_header(s, NULL)) >= 0) {
        AVPacket *pkt = av_packet_clone(picture);

        CHECK(pkt);
        pkt->pts      = pkt->dts = 0;
        pkt->duration = av_rescale_q(1, (AVRational) { 1, 25 }, st->time_base);
        pkt->flags    = AV_PKT_FLAG_KEY;
        CHECK(av_interleaved_write_frame(s, pkt) >= 0 && av_write_trailer(s) >= 0);
        av_packet_free(&pkt);
    }
    avio_closep(&s->pb);
    avformat_free_context(s);
    return ret;
}

static AVFrame *read_file(void)
{
    const AVCodec *codec = avcodec_find_decoder(AV_CODEC_ID_RAWVIDEO);
    AVCodecContext *decoder = avcodec_alloc_context3(codec);
    AVPacket *pkt = av_packet_alloc();
    AVFrame *frame = av_frame_alloc();
    AVFormatContext *s = NULL;

    CHECK(decoder && pkt && frame && avformat_open_input(&s, path, NULL, NULL) >= 0);
    CHECK(avformat_find_stream_info(s, NULL) >= 0 && s->streams[0]->codecpar->codec_id == codec->id);
    CHECK(avcodec_parameters_to_context(decoder, s->streams[0]->codecpar) >= 0);
    CHECK(av_opt_set_int(decoder->priv_data, "untile", 0, 0) >= 0 && avcodec_open2(decoder, codec, NULL) >= 0);
    CHECK(av_read_frame(s, pkt) >= 0 && avcodec_send_packet(decoder, pkt) >= 0);
    CHECK(avcodec_receive_frame(decoder, frame) >= 0 && frame->width == WIDTH && frame->height == HEIGHT);
    av_packet_free(&pkt);
    avcodec_free_context(&decoder);
    avformat_close_input(&s);
    return frame;
}

static unsigned sample(uint8_t *const data[4], const int linesize[4], enum AVPixelFormat format, int c, int x, int y)
{
    uint32_t value;

    av_read_image_line2(&value, (const uint8_t **)data, linesize, av_pix_fmt_desc_get(format), x, y, c, 1,
                        format == AV_PIX_FMT_PAL8, sizeof(value));
    switch (format) {
    case AV_PIX_FMT_MONOBLACK: return value ? 255 : 0;
    case AV_PIX_FMT_MONOWHITE: return value ? 0 : 255;
    default:                   return value;
    }
}

/* Some containers have gray only as a palette, and Y4M has one order of planes. */
static int reopens_as(enum AVPixelFormat written, enum AVPixelFormat read, const char *muxer)
{
    const char *name = av_get_pix_fmt_name(written);

    if (av_match_name(name, "gray,monow,monob") && av_match_name(av_get_pix_fmt_name(read), "pal8,monow"))
        return 1;
    return read == (strcmp(muxer, "yuv4mpegpipe") || !av_pixtile_layout_from_pix_fmt(written) ? written : ref_twin(written));
}

static void compare(const Job *job, const AVPacket *picture, const AVFrame *frame)
{
    const AVPixFmtDescriptor *desc = av_pix_fmt_desc_get(job->format);
    uint8_t *data[4];
    int linesize[4];

    CHECK(reopens_as(job->format, frame->format, job->muxer));
    CHECK(av_image_fill_arrays(data, linesize, picture->data, job->format, WIDTH, HEIGHT, 1) >= 0);
    if (desc->flags & (AV_PIX_FMT_FLAG_BAYER | AV_PIX_FMT_FLAG_FLOAT)) {
        for (int i = 0; i < av_pix_fmt_count_planes(job->format); i++)
            for (int y = 0; y < HEIGHT; y++)
                CHECK(!memcmp(data[i] + y * linesize[i], frame->data[i] + y * frame->linesize[i], linesize[i]));
        return;
    }
    for (int c = 0; c < desc->nb_components; c++) {
        const int chroma = c == 1 || c == 2;

        for (int y = 0; y < HEIGHT >> (chroma * desc->log2_chroma_h); y++)
            for (int x = 0; x < WIDTH >> (chroma * desc->log2_chroma_w); x++)
                CHECK(sample(data, linesize, job->format, c, x, y) ==
                      sample(frame->data, frame->linesize, frame->format, c, x, y));
    }
}

/* Returns whether the file was written. */
static int try(const Job *job)
{
    const int size = av_image_get_buffer_size(job->format, WIDTH, HEIGHT, 1);
    AVPacket *picture = av_packet_alloc();
    AVLFG noise;
    int ret;

    CASE("%s%s%s, %s, strict %d", job->muxer, job->vfw ? " as VfW" : "", job->copies ? " by copy" : "",
         av_get_pix_fmt_name(job->format), job->strict);
    CHECK(picture && av_new_packet(picture, size) >= 0);
    av_lfg_init(&noise, job->format);
    for (int i = 0; i < size; i++)
        picture->data[i] = av_lfg_get(&noise);

    said[0] = 0;
    if ((ret = write_file(job, picture)) >= 0 && strstr(said, "will read back")) {
        /* Stock FFmpeg's bitmaps with red and blue swapped. */
        CHECK(!job->copies && (job->format == AV_PIX_FMT_RGB24 || job->format == AV_PIX_FMT_BGR555LE));
        CHECK(strstr(said, "write a .nut file"));
        CHECK(strcmp(job->muxer, "nut") && try(&(Job) { "nut", job->format, job->copies }));
    } else if (ret >= 0) {
        AVFrame *frame;

        /* FFmpeg's own muxers fear for one-bit pictures, which come back with a palette. */
        CHECK(!said[0] || av_strstart(said, "mono", NULL));
        frame = read_file();
        compare(job, picture, frame);
        av_frame_free(&frame);
    }
    av_packet_free(&picture);
    return ret >= 0;
}

static void follow_advice(const Job *refused)
{
    const char *conversion = strstr(said, "-c:v rawvideo -pix_fmt ");
    const int keeps = !!strstr(said, "write a .nut file");
    Job job = *refused;

    if (conversion) {
        char name[32];

        CHECK(sscanf(conversion, "-c:v rawvideo -pix_fmt %31[a-z0-9]", name) == 1);
        job.format = av_get_pix_fmt(name);
        job.copies = 0;
    }
    if (strstr(said, "-strict -1.") || strstr(said, "Use '-strict -1'"))
        job.strict = FF_COMPLIANCE_UNOFFICIAL;
    job.vfw |= !!strstr(said, "-allow_raw_vfw 1");
    CHECK(try(&job));

    job = (Job) { "nut", refused->format, refused->copies };
    CHECK(!keeps || try(&job));
}

/* What video hardware delivers must need no conversion. */
static int must_keep(const char *muxer, enum AVPixelFormat format)
{
    if (av_pix_fmt_desc_get(format)->flags & AV_PIX_FMT_FLAG_BAYER)
        return !strcmp(muxer, "nut");
    return av_match_name(muxer, "nut,avi,matroska") &&
           (av_pixtile_layout_from_pix_fmt(format) ||
            av_match_name(av_get_pix_fmt_name(format), "nv12,nv21,nv16,nv24,nv42,p010le,p012le,p210le,p410le,y210le"));
}

int main(int argc, char **argv)
{
    CHECK(argc > 2);
    path = argv[1];
    av_log_set_callback(listen);

    for (int i = 2; i < argc; i++) {
        const int vfw = !strcmp(argv[i], "vfw");

        for (const AVPixFmtDescriptor *desc = NULL; (desc = av_pix_fmt_desc_next(desc));) {
            Job job = { vfw ? "matroska" : argv[i], av_pix_fmt_desc_get_id(desc), .vfw = vfw };

            /* No dump holds these, and the yuvj formats reopen as their namesakes. */
            if (desc->flags & (AV_PIX_FMT_FLAG_HWACCEL | AV_PIX_FMT_FLAG_PAL) || av_strstart(desc->name, "yuvj", NULL))
                continue;
            for (job.copies = 0; job.copies < 2; job.copies++) {
                if (try(&job))
                    continue;
                CHECK(!must_keep(job.muxer, job.format));
                follow_advice(&job);
            }
        }
    }
    remove(path);
    return 0;
}
