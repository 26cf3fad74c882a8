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
 * Tiled and multi-planar frames in an uninitialized context, which serves as
 * its own twin.
 */

#include "twin_base.h"

/* Gives twin the frame's properties. Its scratch space stays while it fits. */
static int follow(AVFrame *twin, const AVFrame *frame)
{
    if (!ff_pixtile_is_tiled(frame->format) || twin->format != ff_pixtile_twin(frame->format) ||
        twin->width != frame->width || twin->height != frame->height)
        av_frame_unref(twin);
    av_frame_side_data_free(&twin->side_data, &twin->nb_side_data);
    av_dict_free(&twin->metadata);

    twin->format = ff_pixtile_twin(frame->format);
    twin->width  = frame->width;
    twin->height = frame->height;
    return av_frame_copy_props(twin, frame);
}

int ff_sws_pixtile_frame_setup(SwsContext *sws, const AVFrame *dst, const AVFrame *src)
{
    SwsInternal *c = sws_internal(sws);
    SwsPixTile *p;
    int ret;

    if (src->hw_frames_ctx || dst->hw_frames_ctx)
        return AVERROR(ENOTSUP);
    if (!c->pixtile_dynamic && !(c->pixtile_dynamic = ff_sws_pixtile_alloc()))
        return AVERROR(ENOMEM);

    p = c->pixtile_dynamic;
    p->twin       = sws;
    p->src_format = src->format;
    p->dst_format = dst->format;
    p->src_w      = src->width;
    p->src_h      = src->height;
    p->dst_w      = dst->width;
    p->dst_h      = dst->height;

    if ((ret = ff_sws_pixtile_check_sizes(p)) < 0 ||
        (ret = follow(p->src, src)) < 0 || (ret = follow(p->dst, dst)) < 0)
        return ret;
    return sws_frame_setup(sws, p->dst, p->src);
}

static int only_moves_samples(const SwsContext *sws, SwsPixTile *p)
{
    const enum AVPixelFormat format = p->dst->format;
    const enum AVColorRange range   = p->dst->color_range;
    int same;

    if (!av_pixtile_can_convert(p->dst_format, p->src_format) ||
        (format != p->src->format && sws->flags & (SWS_FAST_BILINEAR | SWS_SRC_V_CHR_DROP_MASK)))
        return 0;

    /* An unspecified range counts as limited. */
    p->dst->format = p->src->format;
    if (range != AVCOL_RANGE_JPEG && p->src->color_range != AVCOL_RANGE_JPEG)
        p->dst->color_range = p->src->color_range;
    same = sws_is_noop(p->dst, p->src);
    p->dst->format      = format;
    p->dst->color_range = range;
    return same;
}

int ff_sws_pixtile_scale_frame(SwsContext *sws, AVFrame *dst, const AVFrame *src)
{
    const int allocates = !dst->data[0];
    int ret = ff_sws_pixtile_frame_setup(sws, dst, src);
    SwsPixTile *p = sws_internal(sws)->pixtile_dynamic;

    if (ret < 0 || !src->data[0] || (allocates && (ret = av_frame_get_buffer(dst, 0)) < 0))
        return ret;

    ret = ff_sws_pixtile_convert_frame(p, dst, src, only_moves_samples(sws, p));
    if (ret < 0 && allocates)
        av_frame_unref(dst);
    return ret;
}
