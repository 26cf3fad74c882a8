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
 * A failed allocation must leak nothing, and memory must stay flat. The linker
 * sends libavutil's allocations through the wrappers here.
 */

#include <errno.h>

#include "libavfilter/buffersink.h"
#include "libavfilter/buffersrc.h"
#include "libavutil/pixdesc.h"
#include "libswscale/swscale.h"

#include "pixtile_graph.h"
#include "pixtile_reference.h"

static struct { void *pointer; size_t size; } blocks[4096];
static int nb_blocks, allocations, failing_allocation = -1;
static size_t bytes;

int   __real_posix_memalign(void **pointer, size_t align, size_t size);
void *__real_realloc(void *pointer, size_t size);
void  __real_free(void *pointer);
int   __wrap_posix_memalign(void **pointer, size_t align, size_t size);
void *__wrap_realloc(void *pointer, size_t size);
void  __wrap_free(void *pointer);

static void remember(void *pointer, size_t size)
{
    CHECK(pointer && nb_blocks < FF_ARRAY_ELEMS(blocks));
    blocks[nb_blocks].pointer = pointer;
    blocks[nb_blocks++].size  = size;
    bytes += size;
}

static void forget(const void *pointer)
{
    for (int i = nb_blocks - 1; pointer && i >= 0; i--) {
        if (blocks[i].pointer == pointer) {
            bytes    -= blocks[i].size;
            blocks[i] = blocks[--nb_blocks];
            return;
        }
    }
}

int __wrap_posix_memalign(void **pointer, size_t align, size_t size)
{
    if (allocations++ == failing_allocation || __real_posix_memalign(pointer, align, size))
        return ENOMEM;
    remember(*pointer, size);
    return 0;
}

void *__wrap_realloc(void *pointer, size_t size)
{
    if (allocations++ == failing_allocation)
        return NULL;
    forget(pointer);
    pointer = __real_realloc(pointer, size);
    remember(pointer, size);
    return pointer;
}

void __wrap_free(void *pointer)
{
    forget(pointer);
    __real_free(pointer);
}

/* Each task leaves its result in out, or fails. */
typedef int (*Task)(AVFrame *out, const AVFrame *in);

static int copy_and_crop(AVFrame *out, const AVFrame *in)
{
    int ret;

    if ((ret = av_frame_ref(out, in)) < 0 || (ret = av_frame_make_writable(out)) < 0)
        return ret;
    out->crop_bottom = 34;
    return av_frame_apply_cropping(out, 0);
}

/* Changing the depth takes the twin and scratch frames; keeping it, the direct path. */
static int scale(AVFrame *out, const AVFrame *in)
{
    const enum AVPixelFormat other = ref_depth(in->format) > 8 ? AV_PIX_FMT_YUV420P10LE : AV_PIX_FMT_MT2110T;
    struct SwsContext *sws = sws_getContext(in->width, in->height, in->format, in->width, in->height, other,
                                            SWS_POINT, NULL, NULL, NULL);
    const int ret = sws ? sws_scale_frame(sws, out, in) : AVERROR(ENOMEM);

    sws_freeContext(sws);
    return ret;
}

static int pass(const TestGraph *g, AVFrame *out, const AVFrame *in)
{
    const int ret = av_buffersrc_write_frame(g->sources[0], in);

    return ret < 0 ? ret : av_buffersink_get_frame(g->sinks[0], out);
}

static int filter(AVFrame *out, const AVFrame *in)
{
    const int failing = failing_allocation;
    TestGraph g = { 0 };
    int ret;

    /* FFmpeg's own parser and negotiation do not survive every failure. */
    failing_allocation = -1;
    CHECK(test_graph_open(&g, "pixuntile,pixtile=nv12_4l4,pixuntile=yuv420p,pixtile=yvu420m", in) >= 0);
    failing_allocation = failing;
    allocations        = 0;

    ret = pass(&g, out, in);
    avfilter_graph_free(&g.graph);
    return ret;
}

static void fail_each_allocation(const char *name, Task task, enum AVPixelFormat format)
{
    AVFrame *in = ref_frame(format, 130, 70, 1), *out = av_frame_alloc();
    const int before = nb_blocks;
    int failures = 0;

    CHECK(out);
    for (int n = 0, done = 0; !done; n++) {
        int ret;

        CASE("%s on %s, allocation %d", name, av_get_pix_fmt_name(format), n);
        allocations        = 0;
        failing_allocation = n;
        ret                = task(out, in);
        failing_allocation = -1;
        done               = allocations <= n;

        failures += ret < 0;
        CHECK(ret >= 0 || !done);
        CHECK(ret < 0 || ref_depth(out->format) != ref_depth(format) || ref_frame_shows(out, 1, 0, 0));
        av_frame_unref(out);
        CHECK(nb_blocks == before);
    }
    CHECK(failures);
    av_frame_free(&in);
    av_frame_free(&out);
}

static void test_flat_memory(void)
{
    AVFrame *in = ref_frame(AV_PIX_FMT_NV12MT, 32, 16, 1), *out = av_frame_alloc();
    TestGraph g = { 0 };
    size_t settled = 0;

    CASE("10,000 frames");
    CHECK(out && test_graph_open(&g, "pixuntile,pixtile=mm21,scale=16:8,format=mt2110t,copy,hflip", in) >= 0);
    for (int n = 0; n < 10000; n++) {
        in->pts = n;
        CHECK(pass(&g, out, in) >= 0);
        av_frame_unref(out);
        if (n == 10)
            settled = bytes;
    }
    CHECK(settled && bytes == settled);
    avfilter_graph_free(&g.graph);
    av_frame_free(&in);
    av_frame_free(&out);
}

int main(void)
{
    static const enum AVPixelFormat formats[] = { AV_PIX_FMT_NV12MT, AV_PIX_FMT_YVU420M, AV_PIX_FMT_NV12MT_10_COL128 };

    av_log_set_level(AV_LOG_QUIET);
    for (int i = 0; i < FF_ARRAY_ELEMS(formats); i++) {
        fail_each_allocation("copy and crop", copy_and_crop, formats[i]);
        fail_each_allocation("scale", scale, formats[i]);
        if (ref_depth(formats[i]) == 8)
            fail_each_allocation("filter", filter, formats[i]);
    }
    test_flat_memory();
    return 0;
}
