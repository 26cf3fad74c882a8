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
 * The parts of libswscale that our formats lead into: the copy of a semi-planar
 * picture, and output in slices.
 */

#include <string.h>

#include "libavutil/opt.h"
#include "libavutil/pixdesc.h"
#include "libswscale/swscale.h"

#include "pixtile_reference.h"

#define WIDTH 37

static struct SwsContext *open_context(const AVFrame *dst, const AVFrame *src, int full_range, int threads)
{
    struct SwsContext *sws = sws_alloc_context();
    const struct { const char *name; int value; } options[] = {
        { "srcw", src->width }, { "srch", src->height }, { "src_format", src->format }, { "src_range", full_range },
        { "dstw", dst->width }, { "dsth", dst->height }, { "dst_format", dst->format }, { "dst_range", full_range },
        { "threads", threads },
    };

    CHECK(sws);
    for (int i = 0; i < FF_ARRAY_ELEMS(options); i++)
        CHECK(!av_opt_set_int(sws, options[i].name, options[i].value, 0));
    CHECK(sws_init_context(sws, NULL, NULL) >= 0);
    return sws;
}

static AVFrame *blank_frame(enum AVPixelFormat format, int height)
{
    AVFrame *frame = av_frame_alloc();

    CHECK(frame);
    frame->format = format;
    frame->width  = WIDTH;
    frame->height = height;
    CHECK(!av_frame_get_buffer(frame, 0));
    for (int i = 0; frame->buf[i]; i++)
        memset(frame->buf[i]->data, 0, frame->buf[i]->size);
    return frame;
}

/* The top 8 bits of the picture's samples. */
static int top_bits(int c, int x, int y)
{
    return 20 + (c * 50 + x * 7 + y * 11) % 200;
}

static void draw(AVFrame *frame)
{
    const AVPixFmtDescriptor *desc = av_pix_fmt_desc_get(frame->format);

    for (int c = 0; c < desc->nb_components; c++)
        for (int y = 0; y < AV_CEIL_RSHIFT(frame->height, c ? desc->log2_chroma_h : 0); y++)
            for (int x = 0; x < AV_CEIL_RSHIFT(frame->width, c ? desc->log2_chroma_w : 0); x++) {
                const uint16_t value = top_bits(c, x, y) << (desc->comp[c].depth - 8);

                av_write_image_line(&value, frame->data, frame->linesize, desc, x, y, c, 1);
            }
}

static void check_copy(enum AVPixelFormat to, enum AVPixelFormat from, int full_range)
{
    const AVPixFmtDescriptor *desc = av_pix_fmt_desc_get(to);
    const int from_gray = av_pix_fmt_desc_get(from)->nb_components == 1;
    AVFrame *src = blank_frame(from, 21), *dst = blank_frame(to, 21);
    struct SwsContext *sws;

    CASE("%s to %s, range %d", av_get_pix_fmt_name(from), desc->name, full_range);
    sws = open_context(dst, src, full_range, 1);
    draw(src);
    CHECK(sws_scale_frame(sws, dst, src) >= 0);

    for (int c = 0; c < desc->nb_components; c++)
        for (int y = 0; y < AV_CEIL_RSHIFT(dst->height, c ? desc->log2_chroma_h : 0); y++)
            for (int x = 0; x < AV_CEIL_RSHIFT(dst->width, c ? desc->log2_chroma_w : 0); x++) {
                uint16_t value;

                av_read_image_line(&value, (const uint8_t **)dst->data, dst->linesize, desc, x, y, c, 1, 0);
                /* A change of depth may round. */
                CHECK(abs((value >> (desc->comp[c].depth - 8)) - (c && from_gray ? 128 : top_bits(c, x, y))) <= (to != from));
            }
    if (to == from)
        CHECK(!memcmp(dst->buf[0]->data, src->buf[0]->data, dst->linesize[0] * dst->height));

    sws_freeContext(sws);
    av_frame_free(&src);
    av_frame_free(&dst);
}

static void test_copies(void)
{
    int count = 0;

    for (enum AVPixelFormat format = 0; av_pix_fmt_desc_get(format); format++) {
        if (av_pix_fmt_count_planes(format) != 2 || av_pix_fmt_desc_get(format)->nb_components != 3 ||
            av_pixtile_layout_from_pix_fmt(format) || !sws_isSupportedInput(format) || !sws_isSupportedOutput(format))
            continue;
        check_copy(format, format, 0);
        check_copy(format, format, 1);
        check_copy(format, AV_PIX_FMT_GRAY8, 1);
        check_copy(AV_PIX_FMT_GRAY8, format, 1);
        count++;
    }
    /* Fewer bits, also in the columns that follow the last whole group of 8. */
    for (int full_range = 0; full_range < 2; full_range++) {
        check_copy(AV_PIX_FMT_NV12,   AV_PIX_FMT_P010LE, full_range);
        check_copy(AV_PIX_FMT_P010LE, AV_PIX_FMT_P012LE, full_range);
    }
    CASE("semi-planar formats");
    CHECK(count >= 23);
}

/* 1080 rows are no multiple of the copy's alignment. */
static void test_slices(enum AVPixelFormat to, enum AVPixelFormat from, int threads)
{
    AVFrame *src = ref_frame(from, WIDTH, 1080, 1), *dst = blank_frame(to, 1080);
    struct SwsContext *sws;
    int step;

    CASE("slices of %s to %s, %d threads", av_get_pix_fmt_name(from), av_get_pix_fmt_name(to), threads);
    sws  = open_context(dst, src, 0, threads);
    step = 32 * sws_receive_slice_alignment(sws);
    CHECK(sws_frame_start(sws, dst, src) >= 0 && sws_send_slice(sws, 0, src->height) >= 0);
    CHECK(step == 32 || sws_receive_slice(sws, 0, step - 1) < 0);
    for (int y = 0; y < dst->height; y += step)
        CHECK(sws_receive_slice(sws, y, FFMIN(step, dst->height - y)) >= 0);
    CHECK(ref_frame_shows(dst, 1, 0, 0));
    CHECK(sws_receive_slice(sws, FFALIGN(dst->height, step), step) < 0);
    sws_frame_end(sws);

    sws_freeContext(sws);
    av_frame_free(&src);
    av_frame_free(&dst);
}

int main(void)
{
    av_log_set_level(AV_LOG_QUIET);
    test_copies();
    for (int threads = 1; threads <= 3; threads += 2) {
        test_slices(AV_PIX_FMT_NV12,    AV_PIX_FMT_NV12,    threads);
        test_slices(AV_PIX_FMT_YUV420P, AV_PIX_FMT_YUV420P, threads);
        for (const enum AVPixelFormat *format = ref_formats; *format != AV_PIX_FMT_NONE; format++) {
            test_slices(ref_twin(*format), *format, threads);
            test_slices(*format, ref_twin(*format), threads);
        }
    }
    return 0;
}
