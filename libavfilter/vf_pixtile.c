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
 * Conversion between linear formats and tiled or multi-planar ones.
 */

#include "config_components.h"

#include "libavutil/bprint.h"
#include "libavutil/internal.h"
#include "libavutil/opt.h"
#include "libavutil/pixtile_hint.h"
#include "libavutil/pixtile_internal.h"

#include "avfilter.h"
#include "filters.h"
#include "formats.h"
#include "pixtile_base.h"
#include "pixtile_buffer.h"
#include "video.h"

typedef struct PixTileContext {
    const AVClass *class;
    char *format_name;
    char *modifier;
    enum AVPixelFormat format;
    int has_waited;
    PixTilePool pool;
} PixTileContext;

typedef struct ThreadData {
    AVFrame *out;
    const AVFrame *in;
} ThreadData;

typedef int (*FormatTest)(enum AVPixelFormat format, enum AVPixelFormat other);

static int is_stored(enum AVPixelFormat format, enum AVPixelFormat unused)
{
    return !!av_pixtile_layout_from_pix_fmt(format);
}

static int is_linear(enum AVPixelFormat format, enum AVPixelFormat unused)
{
    return !av_pixtile_layout_from_pix_fmt(format);
}

static int converts_to(enum AVPixelFormat format, enum AVPixelFormat target)
{
    return format == target || av_pixtile_can_convert(target, format);
}

/* Without a source, whether any format untiles to it. */
static int untiles_from(enum AVPixelFormat format, enum AVPixelFormat source)
{
    if (source != AV_PIX_FMT_NONE)
        return is_linear(format, source) && av_pixtile_can_convert(format, source);

    for (source = 0; av_pix_fmt_desc_get(source); source++)
        if (untiles_from(format, source))
            return 1;
    return 0;
}

static AVFilterFormats *list_formats(FormatTest test, enum AVPixelFormat other)
{
    AVFilterFormats *list = NULL;

    for (int format = 0; av_pix_fmt_desc_get(format); format++)
        if (test(format, other) && ff_add_format(&list, format) < 0)
            return NULL;
    return list;
}

static enum AVPixelFormat named_format(AVFilterContext *ctx)
{
    const PixTileContext *s = ctx->priv;
    char name[256];

    if (!s->format_name)
        return AV_PIX_FMT_NONE;
    /* The graph's parser has cut a name such as NV12:0x0400000000000001 in two. */
    snprintf(name, sizeof(name), "%s%s%s", s->format_name, s->modifier ? ":" : "", s->modifier ? s->modifier : "");
    return ff_pixtile_find_pix_fmt(ctx, name, 0);
}

static int check_format(AVFilterContext *ctx, FormatTest test, enum AVPixelFormat source)
{
    const PixTileContext *s = ctx->priv;
    AVBPrint message;

    if (test(s->format, source))
        return 0;

    av_bprint_init(&message, 0, AV_BPRINT_SIZE_AUTOMATIC);
    if (!s->format_name)
        av_bprintf(&message, "No format given");
    else if (source == AV_PIX_FMT_NONE)
        av_bprintf(&message, "Cannot convert to '%s'", s->format_name);
    else
        av_bprintf(&message, "Cannot convert %s to '%s'", av_get_pix_fmt_name(source), s->format_name);
    av_bprintf(&message, "; format must be one of:");
    for (int format = 0; av_pix_fmt_desc_get(format); format++)
        if (test(format, source))
            av_bprintf(&message, " %s", av_get_pix_fmt_name(format));
    av_log(ctx, AV_LOG_ERROR, "%s\n", message.str);
    return AVERROR(EINVAL);
}

static int set_formats(AVFilterContext *ctx, enum AVPixelFormat output)
{
    const int ret = ff_formats_ref(list_formats(converts_to, output), &ctx->inputs[0]->outcfg.formats);

    if (ret < 0)
        return ret;
    return ff_formats_ref(ff_make_formats_list_singleton(output), &ctx->outputs[0]->incfg.formats);
}

static int planes_share_a_buffer(const AVFrame *frame)
{
    for (int i = 0; i < av_pix_fmt_count_planes(frame->format); i++) {
        const AVBufferRef *buf = av_frame_get_plane_buffer(frame, i);

        if (!buf)
            return 1;
        for (int j = 0; j < i; j++)
            if (buf->buffer == av_frame_get_plane_buffer(frame, j)->buffer)
                return 1;
    }
    return 0;
}

/* Between a multi-planar format and its twin, only the name and plane order change. */
static int relabel(AVFrame *frame, enum AVPixelFormat format)
{
    if (frame->format == format)
        return 1;
    if (ff_pixtile_is_tiled(frame->format) || ff_pixtile_is_tiled(format) ||
        ff_pixtile_twin(frame->format) != ff_pixtile_twin(format) ||
        (av_pixtile_layout_from_pix_fmt(format) && planes_share_a_buffer(frame)))
        return 0;

    if (ff_pixtile_swaps_planes(frame->format) != ff_pixtile_swaps_planes(format)) {
        FFSWAP(uint8_t *, frame->data[1],     frame->data[2]);
        FFSWAP(int,       frame->linesize[1], frame->linesize[2]);
        if (frame->buf[2])
            FFSWAP(AVBufferRef *, frame->buf[1], frame->buf[2]);
    }
    frame->format = format;
    return 1;
}

static int convert_slice(AVFilterContext *ctx, void *arg, int job, int nb_jobs)
{
    const ThreadData *td = arg;
    const int64_t height = td->in->height;
    const int start = FFMIN(FFALIGN(height *  job      / nb_jobs, AV_PIXTILE_ROW_ALIGN), height);
    const int end   = FFMIN(FFALIGN(height * (job + 1) / nb_jobs, AV_PIXTILE_ROW_ALIGN), height);

    return av_pixtile_convert_frame(td->out, td->in, start, end - start, 0);
}

static int convert(AVFilterContext *ctx, AVFrame *out, const AVFrame *in)
{
    const int nb_jobs = av_clip(in->height / AV_PIXTILE_ROW_ALIGN, 1, ff_filter_get_nb_threads(ctx));
    ThreadData td = { out, in };
    /* An empty range checks all that a slice could fail on. */
    const int ret = av_pixtile_convert_frame(out, in, 0, 0, 0);

    if (ret < 0) {
        av_log(ctx, AV_LOG_ERROR, "Cannot convert a %dx%d %s frame with linesizes %d and %d to %s: "
               "its format, strides or buffer sizes do not fit\n",
               in->width, in->height, av_get_pix_fmt_name(in->format), in->linesize[0], in->linesize[1],
               av_get_pix_fmt_name(out->format));
        return ret;
    }
    ff_filter_execute(ctx, convert_slice, &td, NULL, nb_jobs);
    return av_frame_copy_props(out, in);
}

static int filter_frame(AVFilterLink *inlink, AVFrame *in)
{
    AVFilterLink *outlink = inlink->dst->outputs[0];
    PixTileContext *s = inlink->dst->priv;
    AVFrame *out;
    int ret;

    if (relabel(in, outlink->format))
        return ff_filter_frame(outlink, in);

    /* A later filter's allocator may rely on the size that it was configured for. */
    out = in->width == outlink->w && in->height == outlink->h ?
          ff_pixtile_get_video_buffer(outlink, &s->pool) :
          ff_default_get_video_buffer(outlink, in->width, in->height);
    ret = out ? convert(inlink->dst, out, in) : AVERROR(ENOMEM);
    av_frame_free(&in);
    if (ret < 0) {
        av_frame_free(&out);
        return ret;
    }
    return ff_filter_frame(outlink, out);
}

static av_cold void uninit(AVFilterContext *ctx)
{
    PixTileContext *s = ctx->priv;

    av_buffer_pool_uninit(&s->pool.buffers);
}

static const AVFilterPad inputs[] = {
    {
        .name         = "default",
        .type         = AVMEDIA_TYPE_VIDEO,
        .filter_frame = filter_frame,
    },
};

#define OFFSET(x) offsetof(PixTileContext, x)
#define FLAGS (AV_OPT_FLAG_VIDEO_PARAM | AV_OPT_FLAG_FILTERING_PARAM)
#define MODIFIER_OPTION \
    { "modifier", "set the DRM modifier that goes with a DRM format", OFFSET(modifier), AV_OPT_TYPE_STRING, { .str = NULL }, 0, 0, FLAGS }

#if CONFIG_PIXTILE_FILTER

static av_cold int pixtile_init(AVFilterContext *ctx)
{
    PixTileContext *s = ctx->priv;

    s->format = named_format(ctx);
    return check_format(ctx, is_stored, AV_PIX_FMT_NONE);
}

static int pixtile_query_formats(AVFilterContext *ctx)
{
    const PixTileContext *s = ctx->priv;

    return set_formats(ctx, s->format);
}

static const AVOption pixtile_options[] = {
    { "format", "set the tiled or multi-planar output format", OFFSET(format_name), AV_OPT_TYPE_STRING, { .str = NULL }, 0, 0, FLAGS },
    MODIFIER_OPTION,
    { NULL }
};

AVFILTER_DEFINE_CLASS(pixtile);

const PixTileFilter ff_vf_pixtile = {
    PUBLIC_FIELD(name)        = "pixtile",
    PUBLIC_FIELD(description) = NULL_IF_CONFIG_SMALL("Convert to a tiled or multi-planar pixel format."),
    PUBLIC_FIELD(priv_class)  = &pixtile_class,
    PUBLIC_FIELD(flags)       = AVFILTER_FLAG_SLICE_THREADS,
    .priv_size                = sizeof(PixTileContext),
    .init                     = pixtile_init,
    .uninit                   = uninit,
    FILTER_INPUTS(inputs),
    FILTER_OUTPUTS(ff_video_default_filterpad),
    FILTER_QUERY_FUNC(pixtile_query_formats),
};

#endif /* CONFIG_PIXTILE_FILTER */

#if CONFIG_PIXUNTILE_FILTER

static av_cold int pixuntile_init(AVFilterContext *ctx)
{
    PixTileContext *s = ctx->priv;

    s->format = named_format(ctx);
    return s->format_name ? check_format(ctx, untiles_from, AV_PIX_FMT_NONE) : 0;
}

static int pixuntile_query_formats(AVFilterContext *ctx)
{
    PixTileContext *s = ctx->priv;
    const AVFilterFormats *offered = ctx->inputs[0]->incfg.formats;
    int stored, ret;

    /* The output depends on the input, which is known only after the links
     * before this filter have been through a round of merging. */
    if (!s->has_waited || !offered) {
        s->has_waited = 1;
        return AVERROR(EAGAIN);
    }

    stored = offered->nb_formats > 0;
    for (unsigned i = 0; i < offered->nb_formats; i++)
        stored &= is_stored(offered->formats[i], AV_PIX_FMT_NONE);

    if (!s->format_name)
        return stored ? set_formats(ctx, ff_pixtile_twin(offered->formats[0])) :
                        ff_set_common_formats(ctx, list_formats(is_linear, AV_PIX_FMT_NONE));

    if (stored && offered->nb_formats == 1 && (ret = check_format(ctx, untiles_from, offered->formats[0])) < 0)
        return ret;
    return set_formats(ctx, s->format);
}

static const AVOption pixuntile_options[] = {
    { "format", "set the linear output format (default: the input's linear twin)", OFFSET(format_name), AV_OPT_TYPE_STRING, { .str = NULL }, 0, 0, FLAGS },
    MODIFIER_OPTION,
    { NULL }
};

AVFILTER_DEFINE_CLASS(pixuntile);

const PixTileFilter ff_vf_pixuntile = {
    PUBLIC_FIELD(name)        = "pixuntile",
    PUBLIC_FIELD(description) = NULL_IF_CONFIG_SMALL("Convert from a tiled or multi-planar pixel format."),
    PUBLIC_FIELD(priv_class)  = &pixuntile_class,
    PUBLIC_FIELD(flags)       = AVFILTER_FLAG_SLICE_THREADS,
    .priv_size                = sizeof(PixTileContext),
    .init                     = pixuntile_init,
    .uninit                   = uninit,
    FILTER_INPUTS(inputs),
    FILTER_OUTPUTS(ff_video_default_filterpad),
    FILTER_QUERY_FUNC(pixuntile_query_formats),
};

#endif /* CONFIG_PIXUNTILE_FILTER */
