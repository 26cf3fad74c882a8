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
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#include "libavutil/cpu.h"
#include "libavutil/imgutils.h"
#include "libavutil/mem.h"
#include "libavutil/pixdesc.h"
#include "libavutil/slicethread.h"

#include "measure.h"

#define SAMPLE_SECONDS 0.002
#define PAGE 4096
#define UNCUT_ALIGN 128
/* Peers may touch a little more than the picture. */
#define SLACK 65536

typedef struct Run {
    const Trial *trial;
    AVPixTileImage src, dst;
    size_t visible; ///< bytes of the linear twin
    size_t slot;    ///< bytes from a frame of the ring to the next
    int nb_frames, frame;
    const Contender *contender;
    void *peer_state;
    AVSliceThread *workers;
} Run;

/* Kept from trial to trial, because fresh pages are slow to get. */
static uint8_t *rings[2];
static size_t rings_size;
static volatile unsigned consumed;

static int reserve(size_t size)
{
    if (size <= rings_size)
        return 0;
    rings_size = 0;
    for (int i = 0; i < 2; i++) {
        free(rings[i]);
        if (!(rings[i] = aligned_alloc(PAGE, size)))
            return AVERROR(ENOMEM);
        memset(rings[i], 1, size);
    }
    rings_size = size;
    return 0;
}

static size_t describe(AVPixTileImage *image, enum AVPixelFormat format, int width, int height)
{
    *image = (AVPixTileImage) { format, width, height };

    /* Linear strides are aligned, as in FFmpeg's frames. */
    for (int i = 0; !av_pixtile_layout_from_pix_fmt(format) && i < av_pix_fmt_count_planes(format); i++)
        image->stride[i] = FFALIGN(av_image_get_linesize(format, width, i), 64);
    return av_pixtile_fill_geometry(image) < 0 ? 0 : image->size[0] + image->size[1] + image->size[2];
}

static void place(AVPixTileImage *image, uint8_t *data)
{
    for (int i = 0; i < 3; data += image->size[i++])
        image->data[i] = data;
}

static void convert_slice(void *opaque, int job, int thread, int nb_jobs, int nb_threads)
{
    const Run *r = opaque;
    const int height = r->src.height;
    const int y   = FFMIN(FFALIGN(height *  job      / nb_jobs, PEER_ROW_ALIGN), height);
    const int end = FFMIN(FFALIGN(height * (job + 1) / nb_jobs, PEER_ROW_ALIGN), height);
    const size_t first = r->visible / nb_jobs * job;

    if (r->contender->is_memcpy)
        memcpy(r->dst.data[0] + first, r->src.data[0] + first, r->visible / nb_jobs);
    else if (r->contender->peer)
        r->contender->peer->convert(r->peer_state, &r->dst, &r->src, y, end - y);
    else if (av_pixtile_convert(&r->dst, &r->src, y, end - y, 0) < 0)
        abort();
}

static void convert_frame(Run *r, int frame)
{
    place(&r->src, rings[0] + frame * r->slot);
    place(&r->dst, rings[1] + frame * r->slot);
    if (r->workers && !(r->contender->peer && r->contender->peer->has_own_threads))
        avpriv_slicethread_execute(r->workers, r->trial->threads, 0);
    else
        convert_slice(r, 0, 0, 1, 1);

    if (r->trial->consumes) {
        const size_t size = FFMIN(r->visible, r->dst.size[0] + r->dst.size[1] + r->dst.size[2]);
        unsigned sum = 0;

        for (size_t i = 0; i < size; i += 64)
            sum += r->dst.data[0][i];
        consumed = sum;
    }
}

static void enter(Run *r, const Contender *contender, void *peer_state)
{
    const Trial *t  = r->trial;
    const int width = FFALIGN(t->width, contender->is_uncut ? UNCUT_ALIGN : 1);

    describe(&r->src, t->from, width, t->height);
    describe(&r->dst, t->to,   width, t->height);
    r->contender  = contender;
    r->peer_state = peer_state;
    av_force_cpu_flags(contender->cpu_flags);
}

static void copy_picture(AVPixTileImage *dst, const AVPixTileImage *src)
{
    if (dst->format != src->format) {
        if (av_pixtile_convert(dst, src, 0, src->height, 0) < 0)
            abort();
    } else {
        av_image_copy2(dst->data, (int[4]) { dst->stride[0], dst->stride[1], dst->stride[2] },
                       src->data, (int[4]) { src->stride[0], src->stride[1], src->stride[2] },
                       src->format, src->width, src->height);
    }
}

/* Each output is untiled before it is compared, because peers leave padding as it is. */
static int check_agreement(Run *r, const Contender contenders[], void *const states[], int count)
{
    const AVPixTileLayout *layout = av_pixtile_layout_from_pix_fmt(r->trial->from);
    AVPixTileImage picture = { layout ? r->trial->to : r->trial->from, r->src.width, r->src.height }, result;
    const int is_high = av_pix_fmt_desc_get(picture.format)->comp[0].shift > 0;
    const int is_deep = av_pix_fmt_desc_get(picture.format)->comp[0].depth > 8;
    uint8_t *expected, *actual;
    uint64_t noise = 1;
    size_t size;

    av_pixtile_fill_geometry(&picture);
    size = picture.size[0] + picture.size[1] + picture.size[2];
    if (!(expected = av_malloc(2 * FFALIGN(size, 8))))
        return AVERROR(ENOMEM);
    actual = expected + FFALIGN(size, 8);
    result = picture;
    place(&picture, expected);
    place(&result,  actual);

    for (size_t i = 0; i < size; i += 8) {
        uint64_t word = noise = noise * 6364136223846793005U + 1442695040888963407U;

        word ^= word >> 29;
        word &= !is_deep ? UINT64_MAX : is_high ? 0xFFC0FFC0FFC0FFC0 : 0x03FF03FF03FF03FF;
        memcpy(expected + i, &word, 8);
    }

    place(&r->src, rings[0]);
    copy_picture(&r->src, &picture);
    for (int i = 0; i < count; i++) {
        if (contenders[i].is_memcpy || contenders[i].is_uncut || (contenders[i].peer && !states[i]))
            continue;
        memset(rings[1], 0, r->slot);
        enter(r, &contenders[i], states[i]);
        convert_frame(r, 0);
        av_force_cpu_flags(-1);
        copy_picture(&result, &r->dst);

        /* Some peers repeat the top bits of a P010 sample in its unused ones. */
        for (size_t j = 0; is_high && contenders[i].peer && j < size; j += 2)
            actual[j] &= 0xC0;
        if (memcmp(expected, actual, size)) {
            fprintf(stderr, "%s is wrong from %s to %s at %dx%d\n", contenders[i].name,
                    av_get_pix_fmt_name(r->trial->from), av_get_pix_fmt_name(r->trial->to), r->src.width, r->src.height);
            exit(1);
        }
    }
    av_free(expected);
    return 0;
}

static double now(void)
{
    struct timespec time;

    clock_gettime(CLOCK_MONOTONIC, &time);
    return time.tv_sec + time.tv_nsec * 1e-9;
}

static double sample(Run *r)
{
    double start, elapsed;
    int frames = 0;

    /* Leave the caches as this contender leaves them, not as the last one did. */
    convert_frame(r, r->frame++ % r->nb_frames);
    start = now();
    do {
        convert_frame(r, r->frame++ % r->nb_frames);
        frames++;
    } while ((elapsed = now() - start) < SAMPLE_SECONDS);
    return elapsed / frames * r->trial->width / r->src.width;
}

static int by_value(const void *a, const void *b)
{
    return FFDIFFSIGN(*(const double *)a, *(const double *)b);
}

int measure(double seconds[], const Contender contenders[], int count, const Trial *t)
{
    double samples[MAX_CONTENDERS][MAX_ROUNDS] = { { 0 } };
    void *states[MAX_CONTENDERS] = { NULL };
    const int tiled = av_pixtile_layout_from_pix_fmt(t->from) ? t->from : t->to;
    Run r = { t };
    const size_t src_size = describe(&r.src, t->from, FFALIGN(t->width, UNCUT_ALIGN), t->height);
    const size_t dst_size = describe(&r.dst, t->to,   FFALIGN(t->width, UNCUT_ALIGN), t->height);
    int ret;

    if (!src_size || !dst_size || !describe(&r.src, t->from, t->width, t->height) ||
        !describe(&r.dst, t->to, t->width, t->height))
        return AVERROR(EINVAL);
    r.visible   = av_image_get_buffer_size(av_pixtile_layout_from_pix_fmt(tiled)->linear_format, t->width, t->height, 1);
    r.slot      = FFALIGN(FFMAX3(src_size, dst_size, r.visible) + SLACK, PAGE);
    r.nb_frames = t->ring_size ? FFMAX(t->ring_size / r.slot, 2) : 1;
    if ((ret = reserve(r.slot * r.nb_frames)) < 0 ||
        (t->threads > 1 && (ret = avpriv_slicethread_create(&r.workers, &r, convert_slice, NULL, t->threads)) < 0))
        return ret;

    for (int i = 0; i < count; i++)
        if (contenders[i].peer)
            states[i] = contenders[i].peer->open(&r.dst, &r.src, t->threads);
    ret = check_agreement(&r, contenders, states, count);

    for (int round = 0; round < t->rounds && ret >= 0; round++) {
        for (int i = 0; i < count; i++) {
            enter(&r, &contenders[i], states[i]);
            samples[i][round] = contenders[i].peer && !states[i] ? 0 : sample(&r);
        }
    }

    for (int i = 0; i < count; i++) {
        qsort(samples[i], t->rounds, sizeof(double), by_value);
        seconds[i] = samples[i][t->rounds / 2];
        if (contenders[i].peer && states[i])
            contenders[i].peer->close(states[i]);
    }
    av_force_cpu_flags(-1);
    avpriv_slicethread_free(&r.workers);
    return ret;
}
