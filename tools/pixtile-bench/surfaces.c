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
 * Times av_pixtile_surface_read() on packings and GPU tilings, on one thread.
 * The arguments, if any, are parts of the names of the cases to run.
 */

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#ifdef WITH_GSTREAMER
#include <gst/video/video.h>
#endif
#ifdef WITH_LIBYUV
#include <libyuv/convert.h>
#endif
#ifdef WITH_GMMLIB
#define INCLUDE_CpuSwizzleBlt_c_AS_HEADER
#include <igdgmm/GmmLib/Utility/CpuSwizzleBlt/CpuSwizzleBlt.c>
#endif

#include "libavutil/avassert.h"
#include "libavutil/cpu.h"
#include "libavutil/imgutils.h"
#include "libavutil/pixtile_surface.h"
#include "libavutil/time.h"

#define RING_SIZE           (256 << 20)
#define PAGE                4096
#define ROUNDS              5
#define SAMPLE_MICROSECONDS 3000

enum Contender { MEMCPY, OUR_C, OURS, PEER, NB_CONTENDERS };

typedef struct Case {
    const char *format, *modifier;
    const char *peer, *their_name;
    enum AVPixTilePacking packing;
    int pixel_stride;
    const char *label;
} Case;

static const Case cases[] = {
    { "pRAA" }, { "pRCC" }, { "pREE" }, { "RG10" },
    { "RG10", .packing = AV_PIXTILE_PACKING_STREAM, .label = "stream" },
    { "RG12", .packing = AV_PIXTILE_PACKING_STREAM, .label = "stream" },
    { "RG14", .packing = AV_PIXTILE_PACKING_STREAM, .label = "stream" },
    { "NV15", NULL, "gstreamer", "NV12_10LE40" },
    { "P030", NULL, "gstreamer", "NV12_10LE32" },
    { "YUV_420_888", NULL, "libyuv", .pixel_stride = 2 },
    { "NV12", "X_TILED", "gmmlib" }, { "NV12", "Y_TILED", "gmmlib" }, { "NV12", "4_TILED", "gmmlib" },
    { "NV12", "SIXTEEN_GOB" },
    { "AB24", "X_TILED", "gmmlib" }, { "AB24", "Y_TILED", "gmmlib" }, { "AB24", "4_TILED", "gmmlib" },
    { "AB24", "SIXTEEN_GOB" },
};

typedef struct Run {
    const Case *c;
    AVPixTileSurface surface;
    AVFrame frame;
    size_t delivered, slot;
    int nb_frames, next;
} Run;

static uint8_t *rings[2];

/* Returns 0 if there is no peer. */
static int peer_reads(const Run *r)
{
    av_unused const AVPixTileSurface *s = &r->surface;
    av_unused const AVFrame *f = &r->frame;
    av_unused const char *peer = r->c->peer ? r->c->peer : "";
    av_unused uint8_t *planes[3];

    for (int i = 0; i < 3; i++)
        planes[i] = s->data[0] + s->offset[i];

#ifdef WITH_GSTREAMER
    if (!strcmp(peer, "gstreamer")) {
        GstVideoFrame from = { .data = { planes[0], planes[1] } }, to = { .data = { f->data[0], f->data[1] } };
        GstVideoConverter *converter;

        gst_video_info_set_format(&from.info, gst_video_format_from_string(r->c->their_name), s->width, s->height);
        gst_video_info_set_format(&to.info, GST_VIDEO_FORMAT_P010_10LE, s->width, s->height);
        converter = gst_video_converter_new(&from.info, &to.info, gst_structure_new("options",
            GST_VIDEO_CONVERTER_OPT_DITHER_METHOD, GST_TYPE_VIDEO_DITHER_METHOD, GST_VIDEO_DITHER_NONE,
            GST_VIDEO_CONVERTER_OPT_CHROMA_MODE,   GST_TYPE_VIDEO_CHROMA_MODE,   GST_VIDEO_CHROMA_MODE_NONE, NULL));
        gst_video_converter_frame(converter, &from, &to);
        gst_video_converter_free(converter);
        return 1;
    }
#endif
#ifdef WITH_LIBYUV
    if (!strcmp(peer, "libyuv"))
        return !Android420ToI420(planes[0], s->stride[0], planes[1], s->stride[1], planes[2], s->stride[2],
                                 s->pixel_stride, f->data[0], f->linesize[0], f->data[1], f->linesize[1],
                                 f->data[2], f->linesize[2], s->width, s->height);
#endif
#ifdef WITH_GMMLIB
    if (!strcmp(peer, "gmmlib")) {
        const char tiling = r->c->modifier[0];

        for (int i = 0; i < s->nb_planes; i++) {
            CPU_SWIZZLE_BLT_SURFACE to   = { f->data[i], f->linesize[i], s->height >> i };
            CPU_SWIZZLE_BLT_SURFACE from = { planes[i], s->stride[i], s->rows[i],
                                             tiling == 'X' ? &INTEL_TILE_X : tiling == 'Y' ? &INTEL_TILE_Y : &INTEL_TILE_4 };

            CpuSwizzleBlt(&to, &from, f->linesize[i], s->height >> i);
        }
        return 1;
    }
#endif
    return 0;
}

static int convert(Run *r, enum Contender contender, int frame)
{
    AVFrame *f = &r->frame;

    r->surface.data[0] = rings[0] + frame * r->slot;
    av_image_fill_arrays(f->data, f->linesize, rings[1] + frame * r->slot, f->format, f->width, f->height, 1);
    if (contender == PEER)
        return peer_reads(r);
    if (contender == MEMCPY)
        memcpy(f->data[0], r->surface.data[0], r->delivered);
    else
        av_assert0(av_pixtile_surface_read(&r->surface, f, 0, f->height) >= 0);
    return 1;
}

/* Returns the number of contenders, once they have made the same picture. */
static int check_agreement(Run *r, const char *name)
{
    uint8_t *expected = rings[1] + r->slot;
    int contender;

    for (contender = OUR_C; contender < NB_CONTENDERS; contender++) {
        av_force_cpu_flags(contender == OUR_C ? 0 : -1);
        memset(rings[1], 0, r->delivered);
        if (!convert(r, contender, 0))
            break;
        if (contender == OUR_C)
            memcpy(expected, rings[1], r->delivered);
        if (memcmp(expected, rings[1], r->delivered)) {
            fprintf(stderr, "%s differs from our C on %s\n", contender == PEER ? r->c->peer : "Our assembly", name);
            exit(1);
        }
    }
    return contender;
}

static double sample(Run *r, enum Contender contender)
{
    int64_t start, elapsed;
    int frames = 0;

    /* Leave the caches as this contender leaves them, not as the last one did. */
    av_force_cpu_flags(contender == OUR_C ? 0 : -1);
    convert(r, contender, r->next++ % r->nb_frames);
    start = av_gettime_relative();
    do {
        convert(r, contender, r->next++ % r->nb_frames);
        frames++;
    } while ((elapsed = av_gettime_relative() - start) < SAMPLE_MICROSECONDS);
    return (double)elapsed / frames;
}

static int by_value(const void *a, const void *b)
{
    return FFDIFFSIGN(*(const double *)a, *(const double *)b);
}

/* Each one's median time in multiples of memcpy's, or 0. */
static void run_trial(double ratios[], const Case *c, const char *name, int width, int height, int streams)
{
    double samples[NB_CONTENDERS][ROUNDS] = { { 0 } };
    Run r = { c, { av_pixtile_storage_from_name(c->format, NULL, NULL), .packing = c->packing,
                   .pixel_stride = c->pixel_stride, .width = width, .height = height } };
    int count;

    av_assert0(!c->modifier || av_pixtile_modifier_from_name(&r.surface.modifier, c->modifier, NULL) >= 0);
    av_assert0(av_pixtile_surface_complete(&r.surface, NULL) >= 0 && r.surface.nb_buffers == 1);
    r.frame     = (AVFrame) { .format = r.surface.storage->linear_format, .width = width, .height = height };
    r.delivered = av_image_get_buffer_size(r.frame.format, width, height, 1);
    r.slot      = FFALIGN(FFMAX(r.delivered, (size_t)r.surface.needed[0]), PAGE) + PAGE;
    r.nb_frames = streams ? RING_SIZE / r.slot : 1;

    count = check_agreement(&r, name);
    for (int round = 0; round < ROUNDS; round++)
        for (int i = 0; i < count; i++)
            samples[i][round] = sample(&r, i);
    for (int i = 0; i < NB_CONTENDERS; i++) {
        qsort(samples[i], ROUNDS, sizeof(double), by_value);
        ratios[i] = samples[i][ROUNDS / 2] / samples[MEMCPY][ROUNDS / 2];
    }
}

static void run_case(const Case *c, const char *name)
{
    double ratios[3][NB_CONTENDERS];

    printf("%-18s", name);
    for (int i = 0; i < 3; i++) {
        run_trial(ratios[i], c, name, i < 2 ? 1920 : 3840, i < 2 ? 1080 : 2160, i > 0);
        printf(" %12.2f", ratios[i][OURS]);
    }
    for (int i = OUR_C; i < NB_CONTENDERS && ratios[0][i]; i++)
        printf(" %7.2f", cbrt(ratios[0][i] * ratios[1][i] * ratios[2][i]));
    printf(" %s\n", ratios[0][PEER] ? c->peer : "      -");
    fflush(stdout);
}

int main(int argc, char **argv)
{
    uint64_t noise = 1;
    int matches = 0;

#ifdef WITH_GSTREAMER
    g_setenv("GST_REGISTRY_DISABLE", "yes", TRUE);
    gst_init(NULL, NULL);
#endif
    for (int i = 0; i < 2; i++) {
        av_assert0(rings[i] = aligned_alloc(PAGE, RING_SIZE));
        for (size_t j = 0; j < RING_SIZE; j += sizeof(noise)) {
            noise = noise * 6364136223846793005U + 1442695040888963407U;
            memcpy(rings[i] + j, &noise, sizeof(noise));
        }
    }

    puts("Reading a surface, in multiples of a memcpy of the delivered frame: our times, then geometric means.");
    printf("%-18s %12s %12s %12s %7s %7s %7s\n", "", "1080p warm", "1080p stream", "4K stream", "our C", "ours", "peer");
    for (size_t i = 0; i < FF_ARRAY_ELEMS(cases); i++) {
        const Case *c = &cases[i];
        int wanted = argc == 1;
        char name[64];

        snprintf(name, sizeof(name), "%s %s", c->format, c->modifier ? c->modifier : c->label ? c->label : "");
        for (int j = 1; j < argc; j++)
            wanted |= !!strstr(name, argv[j]);
        if (wanted)
            run_case(c, name);
        matches += wanted;
    }
    if (!matches)
        fprintf(stderr, "No case matches.\n");
    return !matches;
}
