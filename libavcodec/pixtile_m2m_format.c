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
 * Agreeing on a raw format with a mem-to-mem codec.
 */

#include <sys/ioctl.h>

#include "libavutil/bprint.h"
#include "libavutil/pixtile_internal.h"

#include "pixtile_m2m.h"
#include "v4l2_fmt.h"

/* From best to worst. Among equals, the driver's order decides. */
enum Rank { RANK_SAME, RANK_TWIN, RANK_STOCK, RANK_LINEAR, RANK_TILED, RANK_UNFIT, RANK_UNKNOWN };

/* Both APIs start their format with the size and the fourcc. */
static uint32_t fourcc_of(const struct v4l2_format *format)
{
    return format->fmt.pix.pixelformat;
}

static enum AVPixelFormat stock_format(uint32_t fourcc)
{
    return ff_v4l2_format_v4l2_to_avfmt(fourcc, AV_CODEC_ID_RAWVIDEO);
}

enum AVPixelFormat ff_pixtile_m2m_frame_format(uint32_t fourcc)
{
    const AVPixTileStorage *storage = av_pixtile_storage_from_v4l2(fourcc, NULL);

    return !storage ? AV_PIX_FMT_NONE : ff_pixtile_is_tiled(storage->format) ? storage->format : storage->linear_format;
}

enum AVPixelFormat ff_pixtile_m2m_delivered_format(V4L2m2mContext *s)
{
    V4L2m2mPriv *priv = s->priv;

    return ff_pixtile_delivered_format(s->avctx, &priv->untile, ff_pixtile_m2m_frame_format(fourcc_of(&s->capture.format)));
}

int ff_pixtile_m2m_takes(uint32_t fourcc, enum AVPixelFormat format)
{
    const AVPixTileStorage *storage = av_pixtile_storage_from_v4l2(fourcc, NULL);

    return storage && av_pixtile_storage_takes(storage, format);
}

int ff_pixtile_m2m_answer_suits(const V4L2Context *ctx)
{
    const enum AVPixelFormat answer = stock_format(fourcc_of(&ctx->format));

    /* To a decoder, the format is only a wish. */
    return V4L2_TYPE_IS_OUTPUT(ctx->type) ? answer == ctx->av_pix_fmt : answer != AV_PIX_FMT_NONE;
}

static enum Rank rank(const V4L2Context *ctx, uint32_t fourcc)
{
    const AVPixTileStorage *storage = av_pixtile_storage_from_v4l2(fourcc, NULL);
    const enum AVPixelFormat wanted = ctx->av_pix_fmt;
    const int encoding = V4L2_TYPE_IS_OUTPUT(ctx->type), is_stock = stock_format(fourcc) != AV_PIX_FMT_NONE;

    if (!storage)
        return RANK_UNKNOWN;
    if (encoding && !av_pixtile_storage_takes(storage, wanted))
        return RANK_UNFIT;
    if (ff_pixtile_is_tiled(storage->format))
        return encoding && storage->format == wanted ? RANK_SAME : RANK_TILED;
    if (encoding && storage->format == wanted && !storage->packing)
        return RANK_SAME;
    /* Formats that stock FFmpeg never chose must not displace those that it does. */
    if (storage->linear_format == ff_pixtile_twin(wanted) && (encoding || is_stock))
        return RANK_TWIN;
    return is_stock ? RANK_STOCK : RANK_LINEAR;
}

static int driver_keeps(const V4L2m2mContext *s, V4L2Context *ctx, uint32_t fourcc)
{
    struct v4l2_format format = { .type = ctx->type, .fmt.pix_mp = { ctx->width, ctx->height, fourcc } };

    if (ioctl(s->fd, VIDIOC_TRY_FMT, &format) < 0 || fourcc_of(&format) != fourcc)
        return 0;
    ctx->format = format;
    return 1;
}

static int has_codec(const V4L2m2mContext *s, const V4L2Context *ctx)
{
    for (struct v4l2_fmtdesc offered = { .type = ctx->type }; ioctl(s->fd, VIDIOC_ENUM_FMT, &offered) >= 0; offered.index++)
        if (offered.pixelformat == ff_v4l2_format_avcodec_to_v4l2(ctx->av_codec_id))
            return 1;
    return 0;
}

int ff_pixtile_m2m_choose_format(V4L2m2mContext *s, V4L2Context *ctx, enum AVPixelFormat *format)
{
    enum Rank best = RANK_UNKNOWN;
    AVBPrint reason;

    av_bprint_init(&reason, 0, AV_BPRINT_SIZE_AUTOMATIC);
    for (struct v4l2_fmtdesc offered = { .type = ctx->type }; ioctl(s->fd, VIDIOC_ENUM_FMT, &offered) >= 0; offered.index++) {
        const enum Rank candidate = rank(ctx, offered.pixelformat);

        if (candidate < best && driver_keeps(s, ctx, offered.pixelformat)) {
            best    = candidate;
            *format = ff_pixtile_m2m_frame_format(offered.pixelformat);
        }
        if (!reason.len)
            av_pixtile_storage_from_v4l2(offered.pixelformat, &reason);
    }
    if (best != RANK_UNKNOWN)
        return 0;

    /* The search for a device also meets those for other work, which are no news. */
    if (reason.len && has_codec(s, ctx == &s->output ? &s->capture : &s->output))
        av_log(s->avctx, AV_LOG_ERROR, "%s.\n", reason.str);
    return AVERROR(EINVAL);
}

int ff_pixtile_m2m_surface(AVPixTileSurface *surface, const V4L2m2mContext *s, const V4L2Context *ctx)
{
    AVBPrint reason;
    int ret;

    av_bprint_init(&reason, 0, AV_BPRINT_SIZE_AUTOMATIC);
    if ((ret = av_pixtile_surface_from_v4l2(surface, &ctx->format, &reason)) < 0)
        av_log(s->avctx, AV_LOG_ERROR, "%s.\n", reason.str);
    return ret;
}

int ff_pixtile_m2m_prepare_encoder(V4L2m2mContext *s)
{
    AVCodecContext *avctx = s->avctx;
    struct v4l2_format *format = &s->output.format;
    struct v4l2_selection selection = {
        .type   = V4L2_BUF_TYPE_VIDEO_OUTPUT,
        .target = V4L2_SEL_TGT_CROP,
        .r      = { .width = avctx->width, .height = avctx->height },
    };
    AVPixTileSurface stored;
    int ret;

    /* The kernel's manual sets this format after the coded one. Where they differ
     * in padding, wave5 otherwise looks for chroma in the wrong place. */
    if (format->fmt.pix.width > avctx->width || format->fmt.pix.height > avctx->height) {
        format->fmt.pix.width  = avctx->width;
        format->fmt.pix.height = avctx->height;
        ff_v4l2_context_set_format(&s->output);
    }
    /* s5p-mfc's answer to S_FMT is not the whole format. */
    if (ioctl(s->fd, VIDIOC_G_FMT, format) < 0)
        return AVERROR(errno);
    if ((ret = ff_pixtile_m2m_surface(&stored, s, &s->output)) < 0)
        return ret;

    if (stored.width < avctx->width || stored.height < avctx->height) {
        av_log(avctx, AV_LOG_ERROR, "The driver reduced the size from %dx%d to %dx%d.\n",
               avctx->width, avctx->height, stored.width, stored.height);
        return AVERROR(EINVAL);
    }
    if ((stored.width > avctx->width || stored.height > avctx->height) &&
        (ioctl(s->fd, VIDIOC_S_SELECTION, &selection) < 0 ||
         selection.r.width != avctx->width || selection.r.height != avctx->height))
        av_log(avctx, AV_LOG_WARNING, "The driver pads %dx%d to %dx%d and does not crop it back; "
               "the stream may show the padding.\n", avctx->width, avctx->height, stored.width, stored.height);
    return 0;
}
