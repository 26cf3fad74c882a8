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
 * The ways by which a program that never asked could get one of the formats.
 */

#include <string.h>

#include "config.h"

#include "libavcodec/avcodec.h"
#include "libavfilter/buffersink.h"
#include "libavfilter/buffersrc.h"
#include "libavformat/avformat.h"
#include "libavutil/imgutils.h"
#include "libavutil/opt.h"
#include "libavutil/pixdesc.h"

#include "pixtile_graph.h"
#include "pixtile_reference.h"

#define WIDTH  70
#define HEIGHT 38
#define UNSET  (-1)

static int warnings;

static void count_warnings(void *context, int level, const char *format, va_list arguments)
{
    warnings += level <= AV_LOG_WARNING && strstr(format, "untile");
}

static AVPacket *noise_packet(enum AVPixelFormat format)
{
    AVFrame *frame = ref_frame(format, WIDTH, HEIGHT, 1);
    AVPacket *pkt = av_packet_alloc();

    CHECK(pkt && av_new_packet(pkt, av_image_get_buffer_size(format, WIDTH, HEIGHT, 1)) >= 0);
    CHECK(av_image_copy_to_buffer(pkt->data, pkt->size, (const uint8_t *const *)frame->data, frame->linesize,
                                  format, WIDTH, HEIGHT, 1) >= 0);
    pkt->pts   = pkt->dts = 7;
    pkt->flags = AV_PKT_FLAG_KEY;
    av_frame_free(&frame);
    return pkt;
}

static void test_decoder(enum AVPixelFormat format, int untile, int tagged)
{
    const int untiles = untile == UNSET ? CONFIG_UNTILE_BY_DEFAULT : untile;
    const enum AVPixelFormat expected = untiles ? ref_twin(format) : format;
    AVCodecContext *c = avcodec_alloc_context3(avcodec_find_decoder(AV_CODEC_ID_RAWVIDEO));
    AVPacket *pkt = noise_packet(format);
    AVFrame *frame = av_frame_alloc();

    CASE("decoding %s with untile %d, tagged %d", av_get_pix_fmt_name(format), untile, tagged);
    CHECK(c && frame && (untile == UNSET || av_opt_set_int(c, "untile", untile, AV_OPT_SEARCH_CHILDREN) >= 0));
    c->width       = WIDTH;
    c->height      = HEIGHT;
    c->field_order = AV_FIELD_TT;
    c->pix_fmt     = tagged ? AV_PIX_FMT_NONE : format;
    c->codec_tag   = tagged ? avcodec_pix_fmt_to_codec_tag(format) : 0;
    warnings       = 0;
    CHECK(avcodec_open2(c, NULL, NULL) >= 0 && c->pix_fmt == expected);

    for (int i = 0; i < 2; i++) {
        CHECK(avcodec_send_packet(c, pkt) >= 0 && avcodec_receive_frame(c, frame) >= 0);
        CHECK(frame->format == expected && ref_frame_shows(frame, 1, 0, 0));
        CHECK(frame->pts == 7 && frame->flags & AV_FRAME_FLAG_TOP_FIELD_FIRST);
    }
    av_shrink_packet(pkt, pkt->size - 1);
    CHECK(avcodec_send_packet(c, pkt) < 0 && c->pix_fmt == expected);
    CHECK(warnings == (untile == UNSET && !untiles));

    av_frame_free(&frame);
    av_packet_free(&pkt);
    avcodec_free_context(&c);
}

static void write_nut(const char *path, enum AVPixelFormat format)
{
    AVPacket *pkt = noise_packet(format);
    AVFormatContext *s;
    AVStream *st;

    CHECK(avformat_alloc_output_context2(&s, NULL, "nut", path) >= 0 && (st = avformat_new_stream(s, NULL)));
    st->codecpar->codec_type = AVMEDIA_TYPE_VIDEO;
    st->codecpar->codec_id   = AV_CODEC_ID_RAWVIDEO;
    st->codecpar->format     = format;
    st->codecpar->width      = WIDTH;
    st->codecpar->height     = HEIGHT;
    CHECK(avio_open(&s->pb, path, AVIO_FLAG_WRITE) >= 0 && avformat_write_header(s, NULL) >= 0);
    CHECK(av_write_frame(s, pkt) >= 0 && av_write_trailer(s) >= 0);
    avio_closep(&s->pb);
    avformat_free_context(s);
    av_packet_free(&pkt);
}

/* A stream's parameters describe its packets, or a copy would be mislabelled. */
static void test_probing(const char *path, enum AVPixelFormat format, const char *untile)
{
    AVDictionary *options = NULL;
    AVFormatContext *s = NULL;

    CASE("probing %s", av_get_pix_fmt_name(format));
    warnings = 0;
    CHECK(av_dict_set(&options, "untile", untile, 0) >= 0 && avformat_open_input(&s, path, NULL, NULL) >= 0);
    CHECK(avformat_find_stream_info(s, untile ? &options : NULL) >= 0);
    CHECK(s->streams[0]->codecpar->format == format && !warnings);
    av_dict_free(&options);
    avformat_close_input(&s);
}

static void test_movie(const char *path, enum AVPixelFormat format)
{
    AVFrame *frame = av_frame_alloc();
    char description[1024];
    TestGraph g = { 0 };

    CASE("the movie filter on %s", av_get_pix_fmt_name(format));
    snprintf(description, sizeof(description), "movie=%s", path);
    warnings = 0;
    CHECK(frame && test_graph_open(&g, description, NULL) >= 0 && av_buffersink_get_frame(g.sinks[0], frame) >= 0);
    CHECK(frame->format == (CONFIG_UNTILE_BY_DEFAULT ? ref_twin(format) : format) && !warnings);
    CHECK(frame->format == av_buffersink_get_format(g.sinks[0]) && ref_frame_shows(frame, 1, 0, 0));
    avfilter_graph_free(&g.graph);
    av_frame_free(&frame);
}

/* The graph's output a has a sink that takes anything; output b asks for a format. */
static void test_branches(const char *trunk, enum AVPixelFormat source, enum AVPixelFormat asked, enum AVPixelFormat expected)
{
    AVFrame *in = ref_frame(source, WIDTH, HEIGHT, 1), *out = av_frame_alloc();
    char description[256];
    TestGraph g = { 0 };

    snprintf(description, sizeof(description), "%s[a][x];[x]format=%s[b]", trunk, av_get_pix_fmt_name(asked));
    CASE("%.200s on %s", description, av_get_pix_fmt_name(source));
    CHECK(out && test_graph_open(&g, description, in) >= 0 && av_buffersrc_write_frame(g.sources[0], in) >= 0);
    for (int i = 0; i < 2; i++) {
        CHECK(av_buffersink_get_frame(g.sinks[i], out) >= 0);
        CHECK(out->format == (i ? asked : expected) && ref_frame_shows(out, 1, 0, 0));
        av_frame_unref(out);
    }
    avfilter_graph_free(&g.graph);
    av_frame_free(&in);
    av_frame_free(&out);
}

static void test_graphs(enum AVPixelFormat format)
{
    const enum AVPixelFormat twin = ref_twin(format);
    char trunk[64];

    test_branches("scale,split",                   twin,   format, twin);
    test_branches("scale,split[n],nullsink;[n]null,split", twin, format, twin);
    test_branches("hflip,hflip,scale,split",       format, format, twin);
    test_branches("pixuntile,scale,split",         format, format, twin);
    test_branches("scale,split",                   format, format, format);

    /* A request before the branches is one for all of them. */
    snprintf(trunk, sizeof(trunk), "scale,format=%s,split", av_get_pix_fmt_name(format));
    test_branches(trunk, twin, format, format);
}

/* A program may well offer every format that has a descriptor, in either order. */
static void test_best_of_list(void)
{
    enum AVPixelFormat all[2][AV_PIX_FMT_NB + 1];

    for (int i = 0; i <= AV_PIX_FMT_NB; i++) {
        all[0][i] = i < AV_PIX_FMT_NB ? i : AV_PIX_FMT_NONE;
        all[1][i] = AV_PIX_FMT_NB - 1 - i;
    }
    for (int source = 0; source < AV_PIX_FMT_NB; source++) {
        if (av_pixtile_layout_from_pix_fmt(source) || av_pix_fmt_desc_get(source)->flags & AV_PIX_FMT_FLAG_HWACCEL)
            continue;
        CASE("the best format for %s", av_get_pix_fmt_name(source));
        for (int order = 0; order < 2; order++) {
            enum AVPixelFormat others[AV_PIX_FMT_NB + 1];
            int count = 0;

            /* Without the source itself, or the choice would be too easy. */
            for (int i = 0; i <= AV_PIX_FMT_NB; i++)
                if (all[order][i] != source)
                    others[count++] = all[order][i];
            CHECK(avcodec_find_best_pix_fmt_of_list(all[order], source, 1, NULL) == source);
            CHECK(!av_pixtile_layout_from_pix_fmt(avcodec_find_best_pix_fmt_of_list(others, source, 1, NULL)));
        }
    }
}

int main(int argc, char **argv)
{
    CHECK(argc == 2);
    av_log_set_callback(count_warnings);
    for (const enum AVPixelFormat *format = ref_formats; *format != AV_PIX_FMT_NONE; format++) {
        for (int untile = UNSET; untile <= 1; untile++) {
            test_decoder(*format, untile, 0);
            test_decoder(*format, untile, 1);
        }
        write_nut(argv[1], *format);
        test_probing(argv[1], *format, NULL);
        test_probing(argv[1], *format, "1");
        test_movie(argv[1], *format);
        test_graphs(*format);
    }
    test_branches("scale,split", AV_PIX_FMT_MM21, AV_PIX_FMT_NV12MT, AV_PIX_FMT_NV12);
    test_best_of_list();
    remove(argv[1]);
    return 0;
}
