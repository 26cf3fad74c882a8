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

#include "libavutil/avstring.h"
#include "libavutil/mem.h"
#include "libavutil/opt.h"
#include "libavutil/pixtile_internal.h"

#include "avfilter_internal.h"
#include "filters.h"
#include "formats.h"
#include "pixtile_formats.h"

/* Filters that never address pixels, or that know these formats. Where select
 * and tpad do address pixels, they declare lists of their own. */
static const char opted_in[] =
    "pixtile,pixuntile,scale,scale2ref,copy,"
    "buffer,buffersink,movie,amovie,nullsink,"
    "addroi,bench,concat,cue,dejudder,format,fps,framestep,freezeframes,fsync,"
    "interleave,latency,loop,metadata,noformat,null,perms,random,realtime,reverse,"
    "segment,select,sendcmd,setdar,setfield,setparams,setpts,setrange,setsar,settb,"
    "shuffleframes,sidedata,split,streamselect,tpad,trim,vfrdet,zmq";

static int takes_pixtile_formats(AVFilterContext *ctx)
{
    int64_t interlaced = 0;

    /* The scaler reaches a field by doubling the stride, which tiles do not survive. */
    if (av_strstart(ctx->filter->name, "scale", NULL))
        av_opt_get_int(ctx->priv, "interl", 0, &interlaced);
    return !interlaced && av_match_name(ctx->filter->name, opted_in);
}

/* Drops our formats, except keep. If nothing would be left, does nothing and returns 0. */
static int drop_pixtile_formats(AVFilterFormats *list, enum AVPixelFormat keep)
{
    unsigned kept = 0;

    for (unsigned i = 0; i < list->nb_formats; i++)
        if (list->formats[i] == keep || !av_pixtile_layout_from_pix_fmt(list->formats[i]))
            list->formats[kept++] = list->formats[i];
    if (kept)
        list->nb_formats = kept;
    return kept;
}

static int restrict_list(AVFilterContext *ctx, const AVFilterLink *link, AVFilterFormats *list)
{
    if (link->type != AVMEDIA_TYPE_VIDEO || !list || !list->nb_formats ||
        drop_pixtile_formats(list, AV_PIX_FMT_NONE))
        return 0;

    av_log(ctx, AV_LOG_ERROR, "This filter cannot work in %s. Use %s, and convert with pixtile.\n",
           av_get_pix_fmt_name(list->formats[0]), av_get_pix_fmt_name(ff_pixtile_twin(list->formats[0])));
    return AVERROR(EINVAL);
}

int ff_pixtile_restrict_formats(AVFilterContext *ctx)
{
    int ret = 0;

    if (takes_pixtile_formats(ctx))
        return 0;

    for (unsigned i = 0; i < ctx->nb_inputs && ret >= 0; i++)
        ret = restrict_list(ctx, ctx->inputs[i], ctx->inputs[i]->outcfg.formats);
    for (unsigned i = 0; i < ctx->nb_outputs && ret >= 0; i++)
        ret = restrict_list(ctx, ctx->outputs[i], ctx->outputs[i]->incfg.formats);
    return ret;
}

static int contains(const AVFilterFormats *list, int format)
{
    for (unsigned i = 0; list && i < list->nb_formats; i++)
        if (list->formats[i] == format)
            return 1;
    return 0;
}

/* The list that all outputs of a filter such as split have in common, or NULL. */
static AVFilterFormats *branching_list(const AVFilterContext *ctx, unsigned output)
{
    AVFilterFormats *list = ctx->outputs[output]->incfg.formats;

    if (!ctx->nb_inputs || ctx->outputs[output]->type != AVMEDIA_TYPE_VIDEO)
        return NULL;
    for (unsigned i = 0; i < ctx->nb_outputs; i++)
        if (i != output && ctx->outputs[i]->incfg.formats == list)
            return list;
    return NULL;
}

static int names_its_formats(AVFilterContext *ctx)
{
    uint8_t *names = NULL;
    int ret;

    if (strcmp(ctx->filter->name, "format"))
        return !ctx->nb_inputs || !strcmp(ctx->filter->name, "pixtile");
    ret = av_opt_get(ctx->priv, "pix_fmts", 0, &names) < 0 || *names;
    av_free(names);
    return ret;
}

/* Whether a source or a request before the filter gives it frames in this format. */
static int receives(const AVFilterContext *ctx, enum AVPixelFormat format)
{
    for (unsigned i = 0; i < ctx->nb_inputs; i++) {
        const AVFilterLink *link = ctx->inputs[i];

        /* An earlier branch has a check of its own. */
        if (link->type == AVMEDIA_TYPE_VIDEO && contains(link->incfg.formats, format) &&
            (branching_list(link->src, FF_OUTLINK_IDX(link)) || names_its_formats(link->src) ||
             receives(link->src, format)))
            return 1;
    }
    return 0;
}

static int drop_unreceived(const AVFilterContext *ctx, AVFilterFormats *list)
{
    const unsigned before = list->nb_formats;
    unsigned kept = 0;

    for (unsigned i = 0; i < before; i++) {
        const int format = list->formats[i];

        /* The filters before may share this list, so it stays whole until the end. */
        if (!av_pixtile_layout_from_pix_fmt(format) || receives(ctx, format)) {
            FFSWAP(int, list->formats[kept], list->formats[i]);
            kept++;
        }
    }
    if (kept)
        list->nb_formats = kept;
    return list->nb_formats < before;
}

void ff_pixtile_restrict_branches(AVFilterGraph *graph)
{
    /* Without converters, the branches have no choice but to agree. */
    int changed = !fffiltergraph(graph)->disable_auto_convert;

    while (changed) {
        changed = 0;
        for (unsigned i = 0; i < graph->nb_filters; i++) {
            for (unsigned j = 0; j < graph->filters[i]->nb_outputs; j++) {
                AVFilterFormats *list = branching_list(graph->filters[i], j);

                changed |= list && drop_unreceived(graph->filters[i], list);
            }
        }
    }
}

/* If one neighbour insists on one of our formats, and the other takes only its
 * twin, narrows what the converter offers to that other. */
static void offer_twin(AVFilterFormats *offered, const AVFilterFormats *other, const AVFilterFormats *insisted)
{
    enum AVPixelFormat twin;

    if (!insisted || insisted->nb_formats != 1)
        return;

    twin = ff_pixtile_twin(insisted->formats[0]);
    if (contains(offered, twin) && contains(other, twin) && !contains(other, insisted->formats[0])) {
        offered->formats[0] = twin;
        offered->nb_formats = 1;
    }
}

void ff_pixtile_convert_to_twin(AVFilterContext *converter)
{
    const AVFilterLink *in = converter->inputs[0], *out = converter->outputs[0];

    if (out->type != AVMEDIA_TYPE_VIDEO || in->outcfg.formats == out->incfg.formats)
        return;
    offer_twin(out->incfg.formats, out->outcfg.formats, in->incfg.formats);
    offer_twin(in->outcfg.formats, in->incfg.formats, out->outcfg.formats);
}

void ff_pixtile_prefer_linear(AVFilterLink *link, const AVFilterLink *ref)
{
    if (link->type == AVMEDIA_TYPE_VIDEO)
        drop_pixtile_formats(link->incfg.formats,
                             ref && ref->type == AVMEDIA_TYPE_VIDEO ? ref->format : AV_PIX_FMT_NONE);
}
