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
 * Lets the rawvideo decoder deliver the linear twin of the stored format.
 */

#include "decode.h"
#include "pixtile_raw.h"

int ff_pixtile_raw_init(AVCodecContext *avctx, PixTileRaw *raw, int bottom_up)
{
    const enum AVPixelFormat stored = avctx->pix_fmt;

    if (bottom_up && ff_pixtile_is_tiled(stored)) {
        av_log(avctx, AV_LOG_ERROR, "Tiled format %s cannot be stored bottom-up.\n", av_get_pix_fmt_name(stored));
        return AVERROR_INVALIDDATA;
    }
    avctx->pix_fmt = ff_pixtile_delivered_format(avctx, &raw->untile, stored);
    raw->stored    = avctx->pix_fmt != stored ? stored : AV_PIX_FMT_NONE;
    return 0;
}

static int deliver_twin(AVCodecContext *avctx, AVFrame *frame, AVFrame *stored)
{
    int ret;

    if (ff_pixtile_is_tiled(stored->format)) {
        if ((ret = ff_get_buffer(avctx, frame, 0)) < 0)
            return ret;
        frame->flags |= stored->flags;
        return av_pixtile_convert_frame(frame, stored, 0, stored->height, 0);
    }

    av_frame_move_ref(frame, stored);
    if (ff_pixtile_swaps_planes(frame->format)) {
        FFSWAP(uint8_t *, frame->data[1],     frame->data[2]);
        FFSWAP(int,       frame->linesize[1], frame->linesize[2]);
    }
    frame->format = avctx->pix_fmt;
    return 0;
}

int ff_pixtile_raw_decode(AVCodecContext *avctx, const PixTileRaw *raw, PixTileRawDecode decode,
                          AVFrame *frame, int *got_frame, AVPacket *pkt)
{
    AVFrame *stored;
    int ret;

    if (raw->stored == AV_PIX_FMT_NONE)
        return decode(avctx, frame, got_frame, pkt);
    if (!(stored = av_frame_alloc()))
        return AVERROR(ENOMEM);

    /* This frame only points into the packet. */
    stored->width  = avctx->width;
    stored->height = avctx->height;
    stored->format = avctx->pix_fmt = raw->stored;
    ret = decode(avctx, stored, got_frame, pkt);
    avctx->pix_fmt = ff_pixtile_twin(raw->stored);

    if (ret >= 0)
        ret = deliver_twin(avctx, frame, stored);
    av_frame_free(&stored);
    *got_frame = ret >= 0;
    return ret < 0 ? ret : pkt->size;
}
