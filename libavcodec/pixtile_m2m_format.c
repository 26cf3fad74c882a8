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

#include <poll.h>
#include <string.h>
#include <sys/ioctl.h>

#include "libavutil/pixtile_internal.h"

#include "pixtile_m2m.h"
#include "v4l2_fmt.h"

/* From best to worst. Among equals, the driver's order decides. */
enum Rank { RANK_SAME, RANK_TWIN, RANK_STOCK, RANK_LINEAR, RANK_TILED, RANK_UNFIT, RANK_UNKNOWN };

static enum AVPixelFormat stock_format(uint32_t fourcc)
{
    return ff_v4l2_format_v4l2_to_avfmt(fourcc, AV_CODEC_ID_RAWVIDEO);
}

static PixTileFourcc describe(uint32_t fourcc)
{
    const PixTileFourcc *ours = ff_pixtile_fourcc_find(fourcc);

    return ours ? *ours : (PixTileFourcc) { fourcc, stock_format(fourcc) };
}

enum AVPixelFormat ff_pixtile_m2m_frame_format(uint32_t fourcc)
{
    const enum AVPixelFormat format = describe(fourcc).format;

    return ff_pixtile_is_tiled(format) ? format : ff_pixtile_twin(format);
}

int ff_pixtile_m2m_takes(uint32_t fourcc, enum AVPixelFormat format)
{
    return ff_pixtile_picture_can_copy(describe(fourcc).format, format);
}

int ff_pixtile_m2m_answer_suits(const V4L2Context *ctx)
{
    const enum AVPixelFormat answer = stock_format(ff_pixtile_picture_fourcc(&ctx->format));

    /* To a decoder, the format is only a wish. */
    return V4L2_TYPE_IS_OUTPUT(ctx->type) ? answer == ctx->av_pix_fmt : answer != AV_PIX_FMT_NONE;
}

static enum Rank rank(const V4L2Context *ctx, uint32_t fourcc)
{
    const enum AVPixelFormat format = describe(fourcc).format, wanted = ctx->av_pix_fmt;
    const int encoding = V4L2_TYPE_IS_OUTPUT(ctx->type);

    if (format == AV_PIX_FMT_NONE)
        return RANK_UNKNOWN;
    if (encoding && format == wanted)
        return RANK_SAME;
    if (encoding && !ff_pixtile_m2m_takes(fourcc, wanted))
        return RANK_UNFIT;
    if (ff_pixtile_is_tiled(format))
        return RANK_TILED;
    /* Formats that stock FFmpeg never chose must not displace those that it does. */
    if (ff_pixtile_twin(format) == ff_pixtile_twin(wanted) && (encoding || stock_format(fourcc) != AV_PIX_FMT_NONE))
        return RANK_TWIN;
    return stock_format(fourcc) != AV_PIX_FMT_NONE ? RANK_STOCK : RANK_LINEAR;
}

static int driver_keeps(const V4L2m2mContext *s, V4L2Context *ctx, uint32_t fourcc)
{
    struct v4l2_format format = { .type = ctx->type };

    if (V4L2_TYPE_IS_MULTIPLANAR(ctx->type))
        format.fmt.pix_mp = (struct v4l2_pix_format_mplane) { ctx->width, ctx->height, fourcc };
    else
        format.fmt.pix    = (struct v4l2_pix_format)        { ctx->width, ctx->height, fourcc };

    if (ioctl(s->fd, VIDIOC_TRY_FMT, &format) < 0 || ff_pixtile_picture_fourcc(&format) != fourcc)
        return 0;
    ctx->format = format;
    return 1;
}

int ff_pixtile_m2m_choose_format(V4L2m2mContext *s, V4L2Context *ctx, enum AVPixelFormat *format)
{
    struct v4l2_fmtdesc offered = { .type = ctx->type };
    enum Rank best = RANK_UNKNOWN;
    int ret = 0;

    for (; ioctl(s->fd, VIDIOC_ENUM_FMT, &offered) >= 0; offered.index++) {
        const enum Rank candidate = rank(ctx, offered.pixelformat);

        if (candidate < best && driver_keeps(s, ctx, offered.pixelformat)) {
            best    = candidate;
            *format = ff_pixtile_m2m_frame_format(offered.pixelformat);
        }
    }
    if (best != RANK_UNKNOWN)
        return 0;

    for (offered.index = 0; ret >= 0 && ioctl(s->fd, VIDIOC_ENUM_FMT, &offered) >= 0; offered.index++)
        ret = ff_pixtile_refuse_compressed(s->avctx, av_fourcc2str(offered.pixelformat));
    return ret < 0 ? ret : AVERROR(EINVAL);
}

int ff_pixtile_m2m_layout_changed(const struct v4l2_format *a, const struct v4l2_format *b)
{
    const struct v4l2_pix_format_mplane old = ff_pixtile_picture_mplane(a), new = ff_pixtile_picture_mplane(b);

    for (int i = 0; i < FFMIN(new.num_planes, VIDEO_MAX_PLANES); i++)
        if (old.plane_fmt[i].bytesperline != new.plane_fmt[i].bytesperline)
            return 1;
    return old.pixelformat != new.pixelformat;
}

int ff_pixtile_m2m_picture(PixTilePicture *picture, const V4L2m2mContext *s, const V4L2Context *ctx)
{
    const PixTileFourcc fourcc = describe(ff_pixtile_picture_fourcc(&ctx->format));

    if (fourcc.format != AV_PIX_FMT_NONE)
        return ff_pixtile_picture_init(picture, s->avctx, &ctx->format, fourcc);

    if (ff_pixtile_refuse_compressed(s->avctx, av_fourcc2str(fourcc.fourcc)) >= 0)
        av_log(s->avctx, AV_LOG_ERROR, "The driver chose the unknown format %s.\n", av_fourcc2str(fourcc.fourcc));
    return AVERROR(ENOSYS);
}

/* Empty if the driver has no sensible answer. */
static struct v4l2_rect ask_for_visible(const V4L2m2mContext *s, const struct v4l2_pix_format_mplane *stored)
{
    /* Before Linux 4.13, multi-planar drivers too may take only this type. */
    struct v4l2_selection selection = { .type = V4L2_BUF_TYPE_VIDEO_CAPTURE, .target = V4L2_SEL_TGT_COMPOSE };
    const struct v4l2_rect *r = &selection.r;
    const int valid = ioctl(s->fd, VIDIOC_G_SELECTION, &selection) >= 0 &&
                      r->left >= 0 && r->width  && (int64_t)r->left + r->width  <= stored->width &&
                      r->top  >= 0 && r->height && (int64_t)r->top  + r->height <= stored->height;

    return valid ? *r : (struct v4l2_rect) { 0 };
}

/* At the start, the whole picture may only be the driver's default. */
int ff_pixtile_m2m_query_visible(V4L2m2mContext *s)
{
    const struct v4l2_pix_format_mplane stored = ff_pixtile_picture_mplane(&s->capture.format);
    const struct v4l2_rect r = ask_for_visible(s, &stored);
    const int crops = r.width && (r.width < stored.width || r.height < stored.height);

    s->capture.next_visible = s->capture.visible = crops ? r : (struct v4l2_rect) { 0 };
    return crops;
}

void ff_pixtile_m2m_source_changed(V4L2m2mContext *s)
{
    const struct v4l2_pix_format_mplane stored = ff_pixtile_picture_mplane(&s->capture.format);

    s->capture.next_visible = ask_for_visible(s, &stored);
    ff_pixtile_m2m_update_visible(s, 0);
}

/* Not every driver flags the last buffer, so an empty queue counts too. */
void ff_pixtile_m2m_update_visible(V4L2m2mContext *s, uint32_t buffer_flags)
{
    V4L2Context *ctx = &s->capture;
    struct pollfd ready = { .fd = s->fd, .events = POLLIN };

    if (memcmp(&ctx->visible, &ctx->next_visible, sizeof(ctx->visible)) &&
        (buffer_flags & V4L2_BUF_FLAG_LAST || poll(&ready, 1, 0) <= 0 || !(ready.revents & POLLIN)))
        ctx->visible = ctx->next_visible;
}

int ff_pixtile_m2m_prepare_encoder(V4L2m2mContext *s)
{
    AVCodecContext *avctx = s->avctx;
    struct v4l2_selection selection = {
        .type   = V4L2_BUF_TYPE_VIDEO_OUTPUT,
        .target = V4L2_SEL_TGT_CROP,
        .r      = { .width = avctx->width, .height = avctx->height },
    };
    PixTilePicture picture;
    const AVPixTileImage *stored = &picture.stored;
    const int ret = ff_pixtile_m2m_picture(&picture, s, &s->output);

    if (ret < 0)
        return ret;
    if (stored->width < avctx->width || stored->height < avctx->height) {
        av_log(avctx, AV_LOG_ERROR, "The driver reduced the size from %dx%d to %dx%d.\n",
               avctx->width, avctx->height, stored->width, stored->height);
        return AVERROR(EINVAL);
    }

    if ((stored->width > avctx->width || stored->height > avctx->height) &&
        (ioctl(s->fd, VIDIOC_S_SELECTION, &selection) < 0 ||
         selection.r.width != avctx->width || selection.r.height != avctx->height))
        av_log(avctx, AV_LOG_WARNING, "The driver pads %dx%d to %dx%d and does not crop it back; "
               "the stream may show the padding.\n", avctx->width, avctx->height, stored->width, stored->height);
    return 0;
}
