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
 * Every video filter of the build must give on each format what it gives on
 * the format's twin, and every source must fill it as it fills the twin.
 *
 * With a filter's name as the argument, tests that one and shows its messages.
 */

#include <string.h>

#include "libavfilter/buffersink.h"
#include "libavfilter/buffersrc.h"
#include "libavutil/adler32.h"
#include "libavutil/avstring.h"
#include "libavutil/imgutils.h"
#include "libavutil/opt.h"
#include "libavutil/pixdesc.h"

#include "pixtile_graph.h"
#include "pixtile_reference.h"

/* Two columns and three rows of the largest tiles but one, with both edges cut. */
#define WIDTH  136
#define HEIGHT 88
#define FRAMES 5

typedef struct Result {
    int error;
    int frames;
    uint32_t sum;
} Result;

/* Options without which a filter fails, does nothing, varies or takes long.
 * After an @ comes a whole graph to run in its place. */
static const char *const descriptions[] = {
    "addroi=0:0:16:16",
    "alphaextract=@format=yuva420p,alphaextract",
    "amplify=radius=1",
    "avsynctest=@avsynctest=s=136x88[a][v];[a]anullsink;[v]null",
    "bm3d=range=1:bstep=16",
    "boxblur=2",
    "cellauto=s=136x88:seed=1",
    "chromashift=cbh=3:crv=2",
    "colorchannelmixer=rg=0.3",
    "colorspace=all=bt709:iall=bt601-6-625",
    "colormatrix=bt601:bt709",
    "crop=100:60:10:10",
    "delogo=x=10:y=10:w=20:h=20",
    "drawbox=10:10:40:40:red",
    "elbg=l=4:seed=1",
    "extractplanes=y+u+v",
    "fade=in:0:4",
    "fieldhint=hint=pixtile-sweep.hint:mode=pattern",
    "format=yuv444p",
    "freezeframes=first=1:last=2:replace=0",
    "fsync=file=pixtile-sweep.map",
    "geq=lum=p(X\\,Y)/2",
    "gradients=s=136x88:seed=1:c0=red:c1=blue:x0=0:y0=0:x1=99:y1=50",
    "haldclut=@haldclutsrc=2:d=0.2[clut];[in][clut]haldclut",
    "hue=h=40",
    "life=s=136x88:seed=1",
    "lutyuv=u=val/2",
    "mergeplanes=0x000102:yuv420p",
    "metadata=mode=add:key=a:value=b",
    "nlmeans=r=3",
    "noformat=gray",
    "noise=alls=20:all_seed=1",
    "pad=160:100:4:4:red",
    "paletteuse=@split[a][b];[a]palettegen=16[p];[b][p]paletteuse",
    "perlin=s=136x88:random_mode=ken",
    "pixscope=@pad=640:480,pixscope",
    "random=frames=2:seed=1",
    "removelogo=pixtile-sweep.pgm",
    "rotate=0.3",
    "scale=100:60",
    "scale=100:60:interl=1",
    "segment=frames=2",
    "select=gte(scene\\,0)",
    "sendcmd=c=0 none none",
    "shufflepixels=seed=1",
    "shuffleplanes=0:2:1",
    "sidedata=mode=delete",
    "sierpinski=s=136x88:seed=1",
    "streamselect=map=1",
    "tpad=start=1:stop=1:color=red",
    "tpad=start=1:start_mode=clone",
    "untile=2x2",
    "xcorrelate=@[b]crop=16:16[small];[a][small]xcorrelate",
};

/* The ends of a graph; pixtile, which has its own tests; and a filter that draws format names. */
static const char untestable[] = "buffer,buffersink,nullsink,pixtile,graphmonitor";

static AVFrame *inputs[AV_PIX_FMT_NB][FRAMES + MAX_PADS];

static AVFrame *input(enum AVPixelFormat format, int index)
{
    if (!inputs[format][index])
        inputs[format][index] = ref_frame(format, WIDTH, HEIGHT, index);
    return inputs[format][index];
}

static void add_to_sum(Result *r, const AVFrame *frame)
{
    const enum AVPixelFormat format = ref_twin(frame->format);
    const AVPixFmtDescriptor *desc  = av_pix_fmt_desc_get(format);
    const int64_t header[] = { format, frame->width, frame->height, frame->pts };
    const AVDictionaryEntry *entry = NULL;
    AVFrame *linear = NULL;

    r->frames++;
    r->sum = av_adler32_update(r->sum, (const uint8_t *)header, sizeof(header));
    /* What analysis filters find is in the metadata. bench leaves the time there. */
    while ((entry = av_dict_iterate(frame->metadata, entry)))
        if (!strstr(entry->key, "bench"))
            r->sum = av_adler32_update(r->sum, (const uint8_t *)entry->value, strlen(entry->value));

    if (format != frame->format) {
        CHECK(linear = av_frame_alloc());
        linear->format = format;
        linear->width  = frame->width;
        linear->height = frame->height;
        CHECK(!av_frame_get_buffer(linear, 0) && !av_pixtile_convert_frame(linear, frame, 0, frame->height, 0));
        frame = linear;
    }
    for (int p = 0; frame->width && p < av_pix_fmt_count_planes(format); p++) {
        const int size = av_image_get_linesize(format, frame->width, p);

        for (int y = 0; y < AV_CEIL_RSHIFT(frame->height, p == 1 || p == 2 ? desc->log2_chroma_h : 0); y++) {
            const uint8_t *row = frame->data[p] + y * frame->linesize[p];

            /* Filters draw into P010's six unused bits, which packed formats do not keep. */
            for (int x = 0; x < size; x++)
                r->sum = r->sum * 31 + (row[x] & (format == AV_PIX_FMT_P010LE && !(x & 1) ? 0xC0 : 0xFF));
        }
    }
    av_frame_free(&linear);
}

static int feed(const TestGraph *g, enum AVPixelFormat format)
{
    int ret = 0;

    for (int n = 0; n <= FRAMES; n++) {
        for (int i = 0; i < g->nb_sources && ret >= 0; i++) {
            AVFrame *frame = n < FRAMES ? input(format, n + i) : NULL;

            if (frame) {
                frame->pts      = n;
                frame->duration = 1;
            }
            ret = av_buffersrc_write_frame(g->sources[i], frame);
        }
    }
    return ret;
}

static Result run(const char *description, enum AVPixelFormat format, int is_source)
{
    const int limit = is_source ? 1 : 4 * FRAMES;
    AVFrame *frame = av_frame_alloc();
    /* Some filters read padding, or write to their input: give the twin a pooled frame too. */
    TestGraph g = { .copies_inputs = 1 };
    Result r = { 0 };
    char chain[256];

    CHECK(frame);
    /* FFmpeg 7.1 itself crashes when waveform meets P010. */
    if (!strcmp(description, "waveform") && ref_depth(format) > 8)
        description = "format=yuv420p,waveform";
    snprintf(chain, sizeof(chain), "%s,format=%s", description, av_get_pix_fmt_name(format));
    r.error = test_graph_open(&g, is_source ? chain : description, input(format, 0));
    if (r.error >= 0)
        r.error = feed(&g, format);

    for (int i = 0; i < g.nb_sinks && r.error >= 0; i++) {
        for (int n = 0; n < limit && r.error >= 0; n++) {
            if ((r.error = av_buffersink_get_frame(g.sinks[i], frame)) >= 0)
                add_to_sum(&r, frame);
            av_frame_unref(frame);
        }
        if (r.error >= 0 || r.error == AVERROR_EOF)
            r.error = 0;
    }
    avfilter_graph_free(&g.graph);
    av_frame_free(&frame);
    return r;
}

/* @return the number of formats that differ, or -1 if no twin gives a frame */
static int sweep(const char *description, int is_source)
{
    static Result twins[AV_PIX_FMT_NB];
    int differences = 0, ran = 0;

    for (const enum AVPixelFormat *twin = ref_linear_formats; *twin != AV_PIX_FMT_YUV420P10LE; twin++) {
        twins[*twin] = run(description, *twin, is_source);
        ran |= !twins[*twin].error && twins[*twin].frames;
    }

    for (const enum AVPixelFormat *format = ref_formats; *format != AV_PIX_FMT_NONE; format++) {
        const Result twin = twins[ref_twin(*format)];
        Result r;

        CASE("%s on %s", description, av_get_pix_fmt_name(*format));
        r = run(description, *format, is_source);
        if (r.error != twin.error || r.frames != twin.frames || r.sum != twin.sum) {
            printf("%s differs: %d frames, status %d; its twin has %d frames, status %d\n",
                   ref_case, r.frames, r.error, twin.frames, twin.error);
            differences++;
        }
    }
    return differences || ran ? differences : -1;
}

static void write_file(const char *name, const char *text, int padding)
{
    FILE *file = fopen(name, "wb");

    CHECK(file && fputs(text, file) >= 0);
    for (int i = 0; i < padding; i++)
        CHECK(fputc(i == padding / 2 + WIDTH / 2 ? 255 : 0, file) != EOF);
    CHECK(!fclose(file));
}

static int has_video(const AVFilter *filter, int output)
{
    const AVFilterPad *pads = output ? filter->outputs : filter->inputs;

    for (unsigned i = 0; i < avfilter_filter_pad_count(filter, output); i++)
        if (avfilter_pad_get_type(pads, i) == AVMEDIA_TYPE_VIDEO)
            return 1;
    return 0;
}

/* Filters with dynamic inputs have none before they are initialized. */
static int takes_video(const AVFilter *filter)
{
    const AVOption *option = NULL;

    if (avfilter_filter_pad_count(filter, 0) || !(filter->flags & AVFILTER_FLAG_DYNAMIC_INPUTS))
        return has_video(filter, 0);
    while (filter->priv_class && (option = av_opt_next(&filter->priv_class, option)))
        if (option->flags & AV_OPT_FLAG_VIDEO_PARAM && filter->name[0] != 'a')
            return 1;
    return has_video(filter, 1);
}

int main(int argc, char **argv)
{
    const AVFilter *filter;
    void *state = NULL;
    int compared = 0, differing = 0;

    av_log_set_level(argc > 1 ? AV_LOG_INFO : AV_LOG_QUIET);
    write_file("pixtile-sweep.hint", "0,0\n", 0);
    write_file("pixtile-sweep.map",  "0 0 1/25\n2 1 1/25\n", 0);
    write_file("pixtile-sweep.pgm",  "P5 " AV_STRINGIFY(WIDTH) " " AV_STRINGIFY(HEIGHT) " 255\n", WIDTH * HEIGHT);

    while ((filter = av_filter_iterate(&state))) {
        const int is_source = !avfilter_filter_pad_count(filter, 0) && !(filter->flags & AVFILTER_FLAG_DYNAMIC_INPUTS);
        const char *rest = "";
        int listed = 0;

        if (!(is_source ? has_video(filter, 1) : takes_video(filter)) ||
            (argc > 1 && strcmp(argv[1], filter->name)) || av_match_name(filter->name, untestable))
            continue;

        for (int i = 0; i <= FF_ARRAY_ELEMS(descriptions); i++) {
            const int last = i == FF_ARRAY_ELEMS(descriptions);
            int differences;

            if (last ? listed : !av_strstart(descriptions[i], filter->name, &rest) || *rest != '=')
                continue;
            listed      = 1;
            differences = sweep(last ? filter->name : rest[1] == '@' ? rest + 2 : descriptions[i], is_source);
            compared   += differences >= 0;
            differing  += differences > 0;
            if (differences < 0)
                printf("SKIPPED sweep of %s: gives no frame on any twin either\n", filter->name);
        }
    }

    for (int format = 0; format < AV_PIX_FMT_NB; format++)
        for (int i = 0; i < FF_ARRAY_ELEMS(inputs[0]); i++)
            av_frame_free(&inputs[format][i]);
    CHECK(!remove("pixtile-sweep.hint") && !remove("pixtile-sweep.map") && !remove("pixtile-sweep.pgm"));
    printf("sweep: %d filter settings compared, %d differ\n", compared, differing);
    return differing || !compared;
}
