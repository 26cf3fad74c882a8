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
#include "libavutil/opt.h"
#include "libavutil/pixtile_internal.h"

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
