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
 * libswscale must give on each format what it gives on the format's twin.
 */

#include <string.h>

#include "libavutil/imgutils.h"
#include "libavutil/opt.h"
#include "libavutil/pixdesc.h"
#include "libswscale/swscale.h"
#include "libswscale/version.h"

#include "pixtile_reference.h"

enum Call { WHOLE, SLICES_DOWN, SLICES_UP, FRAME, THREADS, RECEIVE, UNINITIALIZED, NB_CALLS };

typedef struct Job {
    int src_w, src_h, dst_w, dst_h;
    enum Call call;
    int flags;
    int full_range; ///< of the output
} Job;

#define SLICE_HEIGHT 20
#define EXACT (SWS_BICUBIC | SWS_ACCURATE_RND | SWS_BITEXACT)

static AVFrame *blank_frame(enum AVPixelFormat format, int width, int height)
{
    AVFrame *frame = av_frame_alloc();

    CHECK(frame);
    frame->format = format;
    frame->width  = width;
    frame->height = height;
    CHECK(!av_frame_get_buffer(frame, 0));
    for (int i = 0; frame->buf[i]; i++)
        memset(frame->buf[i]->data, 0, frame->buf[i]->size);
    return frame;
}

static int scale_slices(struct SwsContext *sws, AVFrame *dst, const AVFrame *src, enum Call call)
{
    const int step = call == WHOLE ? src->height : SLICE_HEIGHT, count = (src->height + step - 1) / step;
    const int shift = av_pix_fmt_desc_get(src->format)->log2_chroma_h;
    int rows = 0;

    for (int i = 0; i < count; i++) {
        const int y = step * (call == SLICES_UP ? count - 1 - i : i);
        const uint8_t *slice[4] = { NULL };
        int ret;

        for (int p = 0; p < 4 && src->data[p]; p++)
            slice[p] = src->data[p] + (p == 1 || p == 2 ? y >> shift : y) * src->linesize[p];
        ret = sws_scale(sws, slice, src->linesize, y, FFMIN(step, src->height - y), dst->data, dst->linesize);
        CHECK(ret >= 0);
        rows += ret;
    }
    return rows;
}

/* *rows is what sws_scale() said that it wrote. */
static AVFrame *scale(enum AVPixelFormat format, const AVFrame *src, const Job *job, int *rows)
{
    AVFrame *dst = blank_frame(format, job->dst_w, job->dst_h);
    struct SwsContext *sws = sws_alloc_context();
    const struct { const char *name; int value; } options[] = {
        { "srcw", src->width }, { "srch", src->height }, { "src_format", src->format },
        { "dstw", dst->width }, { "dsth", dst->height }, { "dst_format", dst->format },
        { "sws_flags", job->flags }, { "threads", job->call == THREADS ? 3 : 1 }, { "dst_range", job->full_range },
    };

    CHECK(sws);
    for (int i = 0; i < FF_ARRAY_ELEMS(options); i++)
        CHECK(!av_opt_set_int(sws, options[i].name, options[i].value, 0));
    dst->color_range = job->full_range ? AVCOL_RANGE_JPEG : AVCOL_RANGE_MPEG;
    /* Before version 9, a context must be initialized. */
    if (job->call != UNINITIALIZED || LIBSWSCALE_VERSION_MAJOR < 9)
        CHECK(sws_init_context(sws, NULL, NULL) >= 0);

    /* Twice, because a context keeps state from frame to frame. */
    for (int i = 0; i < 2; i++) {
        if (job->call < FRAME) {
            *rows = scale_slices(sws, dst, src, job->call);
        } else if (job->call == RECEIVE) {
            CHECK(sws_frame_start(sws, dst, src) >= 0 && sws_send_slice(sws, 0, src->height) >= 0);
            CHECK(sws_receive_slice(sws, 0, dst->height) >= 0);
            sws_frame_end(sws);
        } else {
            CHECK(sws_scale_frame(sws, dst, src) >= 0);
        }
    }
    sws_freeContext(sws);
    return dst;
}

/* twin is in the frame's own format, or in its twin. */
static int same_picture(const AVFrame *frame, const AVFrame *twin)
{
    if (frame->format != twin->format) {
        const AVPixTileImage a = ref_frame_image(frame), b = ref_frame_image(twin);

        for (int c = 0; c < 3; c++)
            for (int y = 0; y < ref_height(&a, c); y++)
                for (int x = 0; x < ref_width(&a, c); x++)
                    if (ref_get(&a, c, x, y) != ref_get(&b, c, x, y))
                        return 0;
        return 1;
    }

    for (int p = 0; p < av_pix_fmt_count_planes(frame->format); p++) {
        const int shift = p == 1 || p == 2 ? av_pix_fmt_desc_get(frame->format)->log2_chroma_h : 0;

        for (int y = 0; y < AV_CEIL_RSHIFT(frame->height, shift); y++)
            if (memcmp(frame->data[p] + y * frame->linesize[p], twin->data[p] + y * twin->linesize[p],
                       av_image_get_linesize(frame->format, frame->width, p)))
                return 0;
    }
    return 1;
}

static AVFrame *source_frame(enum AVPixelFormat format, const Job *job)
{
    AVFrame *frame;
    unsigned noise = 1;

    for (const enum AVPixelFormat *known = ref_linear_formats; *known != AV_PIX_FMT_NONE; known++)
        if (*known == ref_twin(format))
            return ref_frame(format, job->src_w, job->src_h, 1);

    /* Small values are valid at every depth, and as floats. */
    frame = blank_frame(format, job->src_w, job->src_h);
    for (size_t i = 0; i < frame->buf[0]->size; i++) {
        noise = noise * 1664525 + 1013904223;
        frame->buf[0]->data[i] = noise >> (av_pix_fmt_desc_get(format)->comp[0].depth > 8 ? 31 : 24);
    }
    return frame;
}

static void test_pair(enum AVPixelFormat to, enum AVPixelFormat from, Job job)
{
    AVFrame *src, *twin_src, *dst, *twin_dst;
    int rows = 0, twin_rows = 0;

    CASE("%s %dx%d to %s %dx%d, call %d, flags %#x, range %d", av_get_pix_fmt_name(from), job.src_w, job.src_h,
         av_get_pix_fmt_name(to), job.dst_w, job.dst_h, job.call, job.flags, job.full_range);
    src      = source_frame(from, &job);
    twin_src = source_frame(ref_twin(from), &job);
    dst      = scale(to, src, &job, &rows);
    twin_dst = scale(ref_twin(to), twin_src, &job, &twin_rows);
    /* Not always the height: ARMv7's RGBA to NV12 says 0. */
    CHECK(rows == twin_rows);

    /* Where samples only move, the twin is no witness: it loses some of them. */
    if (job.src_w == job.dst_w && job.src_h == job.dst_h && job.flags == EXACT && !job.full_range &&
        av_pixtile_can_convert(to, from))
        CHECK(ref_frame_shows(dst, 1, 0, 0));
    else
        CHECK(same_picture(dst, twin_dst));

    av_frame_free(&src);
    av_frame_free(&twin_src);
    av_frame_free(&dst);
    av_frame_free(&twin_dst);
}

static void test_both_ways(enum AVPixelFormat format, enum AVPixelFormat other, Job job)
{
    if (sws_isSupportedOutput(other))
        test_pair(other, format, job);
    if (sws_isSupportedInput(other))
        test_pair(format, other, job);
}

static void test_format(enum AVPixelFormat format, int index)
{
    const enum AVPixelFormat planar = ref_depth(format) > 8 ? AV_PIX_FMT_YUV420P10LE : AV_PIX_FMT_YUV420P;

    CASE("%s", av_get_pix_fmt_name(format));
    CHECK(sws_isSupportedInput(format) && sws_isSupportedOutput(format));

    for (enum Call call = 0; call < NB_CALLS; call++) {
        /* Upwards, libswscale needs whole chroma rows. */
        const int h = call == SLICES_UP ? 72 : 71;

        test_both_ways(format, ref_twin(format), (Job) { 67, h, 67, h,  call, EXACT });
        test_both_ways(format, planar,           (Job) { 66, h, 66, h,  call, EXACT });
        test_both_ways(format, AV_PIX_FMT_RGB24, (Job) { 48, h, 70, 38, call, EXACT });
        test_pair(format, format,                (Job) { 35, h, 35, h,  call, EXACT });
        test_pair(format, format,                (Job) { 35, h, 24, 98, call, SWS_BILINEAR });
    }
    test_both_ways(format, planar,          (Job) { 64, 40, 64, 40, FRAME,         EXACT, 1 });
    test_both_ways(format, planar,          (Job) { 64, 40, 64, 40, UNINITIALIZED, EXACT, 1 });
    test_both_ways(format, AV_PIX_FMT_NV21, (Job) { 64, 40, 64, 40, WHOLE,         SWS_LANCZOS, 1 });

    /* The twin does the rest, so each format takes a share of its partners. */
    for (enum AVPixelFormat other = index % 4; av_pix_fmt_desc_get(other); other += 4) {
        test_both_ways(format, other, (Job) { 24, 12, 24, 12, WHOLE, EXACT });
        test_both_ways(format, other, (Job) { 24, 12, 18, 14, FRAME, EXACT });
    }
}

static void test_refusals(void)
{
    AVFrame *src = ref_frame(AV_PIX_FMT_NV12MT, 64, 64, 1), *dst = blank_frame(AV_PIX_FMT_RGB24, 64, 64);
    struct SwsContext *sws = sws_getContext(64, 64, src->format, 64, 64, dst->format, EXACT, NULL, NULL, NULL);

    CASE("refusals");
    CHECK(sws);
    CHECK(sws_scale(sws, (const uint8_t *const *)src->data, src->linesize, 0, 66, dst->data, dst->linesize) < 0);
    src->linesize[0] = 64;
    CHECK(sws_scale(sws, (const uint8_t *const *)src->data, src->linesize, 0, 64, dst->data, dst->linesize) < 0);
    CHECK(sws_scale_frame(sws, dst, src) < 0);
    CHECK(!sws_getContext(2000000, 1, AV_PIX_FMT_NV12_8L128, 2000000, 1, AV_PIX_FMT_NV12, EXACT, NULL, NULL, NULL));
    sws_freeContext(sws);
    av_frame_free(&src);
    av_frame_free(&dst);
}

int main(void)
{
    av_log_set_level(AV_LOG_QUIET);
    for (int i = 0; ref_formats[i] != AV_PIX_FMT_NONE; i++)
        test_format(ref_formats[i], i);
    test_refusals();
    return 0;
}
