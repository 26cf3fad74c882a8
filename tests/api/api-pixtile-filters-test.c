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
 * What pixtile and pixuntile promise beyond pixels, and format negotiation.
 */

#include <string.h>

#include "libavfilter/buffersink.h"
#include "libavfilter/buffersrc.h"
#include "libavutil/pixdesc.h"

#include "pixtile_graph.h"
#include "pixtile_reference.h"

static AVFrame *pass(const TestGraph *g, const AVFrame *in)
{
    AVFrame *out = av_frame_alloc();

    CHECK(out && av_buffersrc_write_frame(g->sources[0], in) >= 0);
    CHECK(av_buffersink_get_frame(g->sinks[0], out) >= 0);
    return out;
}

static AVFrame *filter(const char *description, const AVFrame *in, int no_conversion)
{
    TestGraph g = { .threads = 3, .no_conversion = no_conversion };
    AVFrame *out;

    CASE("%s on %s", description, av_get_pix_fmt_name(in->format));
    CHECK(test_graph_open(&g, description, in) >= 0);
    out = pass(&g, in);
    avfilter_graph_free(&g.graph);
    return out;
}

static void test_properties(const char *description, enum AVPixelFormat from, enum AVPixelFormat to)
{
    AVFrame *in = ref_frame(from, 150, 100, 1), *out;

    in->pts                 = 77;
    in->duration            = 3;
    in->flags               = AV_FRAME_FLAG_INTERLACED | AV_FRAME_FLAG_KEY;
    in->sample_aspect_ratio = (AVRational) { 4, 3 };
    in->color_trc           = AVCOL_TRC_SMPTE2084;
    in->chroma_location     = AVCHROMA_LOC_TOPLEFT;
    in->crop_left           = 6;
    in->crop_top            = 4;
    in->crop_bottom         = 38;
    CHECK(!av_dict_set(&in->metadata, "key", "value", 0));
    CHECK(av_frame_new_side_data(in, AV_FRAME_DATA_A53_CC, 3));

    out = filter(description, in, 1);
    CHECK(out->format == to && ref_frame_shows(out, 1, 0, 0));
    CHECK(out->pts == 77 && out->duration == 3 && out->flags == in->flags && out->sample_aspect_ratio.num == 4);
    CHECK(out->color_trc == in->color_trc && out->chroma_location == in->chroma_location);
    CHECK(av_dict_get(out->metadata, "key", NULL, 0) && av_frame_get_side_data(out, AV_FRAME_DATA_A53_CC));
    CHECK(!av_frame_apply_cropping(out, AV_FRAME_CROP_UNALIGNED));
    CHECK(out->width == 144 && out->height == 58 && ref_frame_shows(out, 1, 6, 4));
    av_frame_free(&in);
    av_frame_free(&out);
}

static void test_size_changes(const char *description, enum AVPixelFormat from)
{
    static const int sizes[][2] = { { 130, 64 }, { 130, 66 }, { 300, 97 }, { 1, 1 }, { 130, 64 } };
    TestGraph g = { .threads = 2, .no_conversion = 1 };

    for (int i = 0; i < FF_ARRAY_ELEMS(sizes); i++) {
        AVFrame *in = ref_frame(from, sizes[i][0], sizes[i][1], i), *out;

        CASE("%s on %s, size %d", description, av_get_pix_fmt_name(from), i);
        CHECK(i || test_graph_open(&g, description, in) >= 0);
        out = pass(&g, in);
        CHECK(out->width == in->width && out->height == in->height && ref_frame_shows(out, i, 0, 0));
        av_frame_free(&in);
        av_frame_free(&out);
    }
    avfilter_graph_free(&g.graph);
}

static void test_no_copy(const char *tile, enum AVPixelFormat format)
{
    AVFrame *planes = ref_frame(format, 70, 50, 1), *whole = ref_frame(ref_twin(format), 70, 50, 1);
    AVFrame *linear = filter("pixuntile", planes, 1), *again = filter(tile, linear, 1);
    AVFrame *parted = filter(tile, whole, 1);

    CHECK(linear->data[0] == planes->data[0] && ref_frame_shows(linear, 1, 0, 0));
    CHECK(!memcmp(again->data, planes->data, sizeof(again->data)));
    CHECK(ref_frame_shows(parted, 1, 0, 0));
    for (int i = 0; i < ref_planes(format); i++) {
        CHECK(av_frame_get_plane_buffer(again, i) == again->buf[i]);
        CHECK(parted->buf[i] && av_frame_get_plane_buffer(parted, i) == parted->buf[i]);
    }
    av_frame_free(&planes);
    av_frame_free(&whole);
    av_frame_free(&linear);
    av_frame_free(&again);
    av_frame_free(&parted);
}

static void yields(const char *description, enum AVPixelFormat from, enum AVPixelFormat to, int copies)
{
    AVFrame *in = ref_frame(from, 70, 50, 1), *out = filter(description, in, 0);

    CHECK(out->format == to && ref_frame_shows(out, 1, 0, 0));
    CHECK(copies || out->data[0] == in->data[0]);
    av_frame_free(&in);
    av_frame_free(&out);
}

/* A third format with the same samples. */
static enum AVPixelFormat sibling(enum AVPixelFormat format)
{
    switch (ref_twin(format)) {
    case AV_PIX_FMT_P010LE:  return AV_PIX_FMT_YUV420P10LE;
    case AV_PIX_FMT_YUV422P: return format == AV_PIX_FMT_YUV422M ? AV_PIX_FMT_YVU422M : AV_PIX_FMT_YUV422M;
    case AV_PIX_FMT_YUV420P: return AV_PIX_FMT_NV12;
    default:                 return AV_PIX_FMT_YUV420P;
    }
}

static void test_negotiation(enum AVPixelFormat format)
{
    const enum AVPixelFormat twin = ref_twin(format);
    char description[128];

    yields("null,split[a][b];[b]nullsink;[a]trim=end_frame=9,setpts=PTS,setsar=1,setparams", format, format, 0);
    yields("copy",                format, format, 1);
    yields("hflip,hflip",         format, twin,   1);
    yields("scale",               twin,   twin,   0);
    yields("pixuntile",           twin,   twin,   0);
    yields("null,pixuntile,null", format, twin,   1);

    /* Offered the format and its twin, a graph takes the twin. */
    snprintf(description, sizeof(description), "format=%s|%s", av_get_pix_fmt_name(format), av_get_pix_fmt_name(twin));
    yields(description, sibling(format), twin, 1);
    yields(description, format, format, 0);
}

static void test_cropped_source(enum AVPixelFormat format)
{
    AVFrame *in = ref_frame(format, 150, 100, 1), *out;

    in->crop_top    = 2;
    in->crop_bottom = 40;
    out = filter("scale,copy,pixuntile", in, 0);
    CHECK(!av_frame_apply_cropping(out, AV_FRAME_CROP_UNALIGNED));
    CHECK(out->height == 58 && ref_frame_shows(out, 1, 0, 2));
    av_frame_free(&out);

    in->crop_top = in->crop_bottom = 0;
    out = filter("crop=64:36:10:20", in, 0);
    CHECK(out->width == 64 && out->height == 36 && ref_frame_shows(out, 1, 10, 20));
    av_frame_free(&out);
    av_frame_free(&in);
}

static void test_bad_frame(void)
{
    AVFrame *in = ref_frame(AV_PIX_FMT_NV12MT, 128, 64, 1), *out = av_frame_alloc();
    TestGraph g = { 0 };

    CASE("a frame that is higher than its buffer");
    CHECK(out && test_graph_open(&g, "pixuntile", in) >= 0);
    in->height = 640;
    CHECK(av_buffersrc_write_frame(g.sources[0], in) >= 0);
    CHECK(av_buffersink_get_frame(g.sinks[0], out) == AVERROR(EINVAL));
    avfilter_graph_free(&g.graph);
    av_frame_free(&in);
    av_frame_free(&out);
}

int main(void)
{
    av_log_set_level(AV_LOG_QUIET);
    for (const enum AVPixelFormat *format = ref_formats; *format != AV_PIX_FMT_NONE; format++) {
        char tile[64];

        snprintf(tile, sizeof(tile), "pixtile=format=%s", av_get_pix_fmt_name(*format));
        test_properties("pixuntile", *format, ref_twin(*format));
        test_properties(tile, ref_twin(*format), *format);
        test_size_changes("pixuntile", *format);
        test_size_changes(tile, ref_twin(*format));
        if (!ref_is_tiled(*format))
            test_no_copy(tile, *format);
        test_negotiation(*format);
        test_cropped_source(*format);
    }
    test_bad_frame();
    return 0;
}
