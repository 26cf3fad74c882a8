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

#include "pixtile_graph.h"

static int add_source(TestGraph *g, const AVFilterInOut *in, const AVFrame *like)
{
    AVFilterContext **source = &g->sources[g->nb_sources++], *copy;
    char args[128];
    int ret;

    if (avfilter_pad_get_type(in->filter_ctx->input_pads, in->pad_idx) != AVMEDIA_TYPE_VIDEO)
        return AVERROR(EINVAL);
    snprintf(args, sizeof(args), "video_size=%dx%d:pix_fmt=%d:time_base=1/25:frame_rate=25:pixel_aspect=%d/%d",
             like->width, like->height, like->format, like->sample_aspect_ratio.num, like->sample_aspect_ratio.den);
    ret = avfilter_graph_create_filter(source, avfilter_get_by_name("buffer"), "source", args, NULL, g->graph);
    if (ret < 0 || (ret = avfilter_link(*source, 0, in->filter_ctx, in->pad_idx)) < 0 || !g->copies_inputs)
        return ret;
    ret = avfilter_graph_create_filter(&copy, avfilter_get_by_name("copy"), "copy", NULL, NULL, g->graph);
    return ret < 0 ? ret : avfilter_insert_filter((*source)->outputs[0], copy, 0, 0);
}

static int add_sink(TestGraph *g, const AVFilterInOut *out)
{
    const int video = avfilter_pad_get_type(out->filter_ctx->output_pads, out->pad_idx) == AVMEDIA_TYPE_VIDEO;
    AVFilterContext **sink = &g->sinks[g->nb_sinks++];
    const int ret = avfilter_graph_create_filter(sink, avfilter_get_by_name(video ? "buffersink" : "abuffersink"),
                                                 "sink", NULL, NULL, g->graph);

    return ret < 0 ? ret : avfilter_link(out->filter_ctx, out->pad_idx, *sink, 0);
}

int test_graph_open(TestGraph *g, const char *description, const AVFrame *like)
{
    AVFilterInOut *inputs = NULL, *outputs = NULL;
    int ret;

    g->nb_sources = g->nb_sinks = 0;
    if (!(g->graph = avfilter_graph_alloc()))
        return AVERROR(ENOMEM);
    g->graph->nb_threads = g->threads ? g->threads : 1;
    if (g->no_conversion)
        avfilter_graph_set_auto_convert(g->graph, AVFILTER_AUTO_CONVERT_NONE);

    ret = avfilter_graph_parse2(g->graph, description, &inputs, &outputs);
    for (const AVFilterInOut *in = inputs; in && ret >= 0; in = in->next)
        ret = g->nb_sources < MAX_PADS ? add_source(g, in, like) : AVERROR(E2BIG);
    for (const AVFilterInOut *out = outputs; out && ret >= 0; out = out->next)
        ret = g->nb_sinks < MAX_PADS ? add_sink(g, out) : AVERROR(E2BIG);
    avfilter_inout_free(&inputs);
    avfilter_inout_free(&outputs);
    return ret < 0 ? ret : avfilter_graph_config(g->graph, NULL);
}
