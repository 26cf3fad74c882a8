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

#ifndef AVCODEC_PIXTILE_RAW_H
#define AVCODEC_PIXTILE_RAW_H

#include "avcodec.h"
#include "pixtile_untile.h"

/** The rawvideo decoder's state for tiled and multi-planar formats. */
typedef struct PixTileRaw {
    PixTileUntile untile;
    enum AVPixelFormat stored; ///< AV_PIX_FMT_NONE if frames are delivered as they are
} PixTileRaw;

typedef int (*PixTileRawDecode)(AVCodecContext *avctx, AVFrame *frame, int *got_frame, AVPacket *pkt);

/** Call with the stored format in avctx->pix_fmt, which becomes the delivered one. */
int ff_pixtile_raw_init(AVCodecContext *avctx, PixTileRaw *raw, int bottom_up);

/** Have decode make a frame in the stored format, and deliver it as the caller chose. */
int ff_pixtile_raw_decode(AVCodecContext *avctx, const PixTileRaw *raw, PixTileRawDecode decode,
                          AVFrame *frame, int *got_frame, AVPacket *pkt);

#endif /* AVCODEC_PIXTILE_RAW_H */
