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
#include <gst/video/video.h>

#include "libavutil/macros.h"

#include "peers.h"

typedef struct State {
    GstVideoConverter *converter;
    GstVideoInfo src, dst;
} State;

static int describe(GstVideoInfo *info, const AVPixTileImage *image)
{
    /* By name, because older versions lack some. */
    static const struct { enum AVPixelFormat format; const char *name; } names[] = {
        { AV_PIX_FMT_NV12,            "NV12" },
        { AV_PIX_FMT_NV21,            "NV21" },
        { AV_PIX_FMT_YUV420P,         "I420" },
        { AV_PIX_FMT_P010LE,          "P010_10LE" },
        { AV_PIX_FMT_YUV420P10LE,     "I420_10LE" },
        { AV_PIX_FMT_NV12MT,          "NV12_64Z32" },
        { AV_PIX_FMT_NV12_4L4,        "NV12_4L4" },
        { AV_PIX_FMT_NV12_32L32,      "NV12_32L32" },
        { AV_PIX_FMT_MM21,            "NV12_16L32S" },
        { AV_PIX_FMT_NV12_8L128,      "NV12_8L128" },
        { AV_PIX_FMT_NV12_10BE_8L128, "NV12_10BE_8L128" },
        { AV_PIX_FMT_NV15,            "NV12_10LE40" },
    };
    GstVideoFormat format = GST_VIDEO_FORMAT_UNKNOWN;

    for (size_t i = 0; i < FF_ARRAY_ELEMS(names); i++)
        if (names[i].format == image->format)
            format = gst_video_format_from_string(names[i].name);
    if (format == GST_VIDEO_FORMAT_UNKNOWN || !gst_video_info_set_format(info, format, image->width, image->height))
        return 0;

    /* A tiled format keeps GStreamer's own count of tiles. */
    for (guint i = 0; !av_pixtile_layout_from_pix_fmt(image->format) && i < GST_VIDEO_INFO_N_PLANES(info); i++)
        info->stride[i] = image->stride[i];
    return 1;
}

static void *open_gstreamer(const AVPixTileImage *dst, const AVPixTileImage *src, int threads)
{
    State *s = g_new0(State, 1);

    g_setenv("GST_REGISTRY_DISABLE", "yes", TRUE);
    gst_init(NULL, NULL);
    if (describe(&s->src, src) && describe(&s->dst, dst))
        s->converter = gst_video_converter_new(&s->src, &s->dst, gst_structure_new("options",
            GST_VIDEO_CONVERTER_OPT_DITHER_METHOD, GST_TYPE_VIDEO_DITHER_METHOD, GST_VIDEO_DITHER_NONE,
            GST_VIDEO_CONVERTER_OPT_CHROMA_MODE,   GST_TYPE_VIDEO_CHROMA_MODE,   GST_VIDEO_CHROMA_MODE_NONE,
            GST_VIDEO_CONVERTER_OPT_MATRIX_MODE,   GST_TYPE_VIDEO_MATRIX_MODE,   GST_VIDEO_MATRIX_MODE_NONE,
            GST_VIDEO_CONVERTER_OPT_THREADS,       G_TYPE_UINT,                  threads, NULL));
    if (s->converter)
        return s;
    g_free(s);
    return NULL;
}

static void convert(void *state, const AVPixTileImage *dst, const AVPixTileImage *src, int y, int h)
{
    const State *s = state;
    const GstVideoFrame from = { .info = s->src, .data = { src->data[0], src->data[1], src->data[2] } };
    GstVideoFrame to         = { .info = s->dst, .data = { dst->data[0], dst->data[1], dst->data[2] } };

    gst_video_converter_frame(s->converter, &from, &to);
}

static void close_gstreamer(void *state)
{
    gst_video_converter_free(((State *)state)->converter);
    g_free(state);
}

const Peer peer_gstreamer = { "gstreamer", 1, open_gstreamer, convert, close_gstreamer };
