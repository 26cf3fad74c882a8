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

#ifndef AVCODEC_RAWENC_SHARE_H
#define AVCODEC_RAWENC_SHARE_H

/**
 * @file
 * The rawvideo encoder needs no copy of a frame that is laid out as its packet
 * already, in a buffer that may be kept.
 */

#include <string.h>

#include "libavutil/buffer_elastic.h"
#include "libavutil/imgutils.h"
#include "libavutil/pixdesc.h"

#include "avcodec.h"

/** @return the size of the packet that the frame's buffer can serve as, or 0 */
static inline int ff_rawenc_shared_size(const AVCodecContext *avctx, const AVFrame *frame)
{
    static const uint8_t padding[AV_INPUT_BUFFER_PADDING_SIZE] = { 0 };
    const AVBufferRef *buf = frame->buf[0];
    uint8_t *data[4];
    int linesize[4], size;

    if (avctx->codec_id != AV_CODEC_ID_RAWVIDEO || !buf || !av_buffer_is_elastic(buf) ||
        avctx->get_encode_buffer != avcodec_default_get_encode_buffer)
        return 0;

    /* A filter may have cropped or flipped the picture, or swapped its planes. */
    size = av_image_fill_arrays(data, linesize, buf->data, frame->format, frame->width, frame->height, 1);
    if (size < 0 || memcmp(data, frame->data, sizeof(data)) || memcmp(linesize, frame->linesize, sizeof(linesize)))
        return 0;

    /* The encoder rewrites a palette and the padding of tiles, and changes samples for some tags. */
    if (av_pix_fmt_desc_get(frame->format)->flags & (AV_PIX_FMT_FLAG_PAL | AV_PIX_FMT_FLAG_TILED) ||
        avctx->codec_tag != avcodec_pix_fmt_to_codec_tag(frame->format))
        return 0;

    return buf->size >= size + sizeof(padding) && !memcmp(buf->data + size, padding, sizeof(padding)) ? size : 0;
}

/** @return 1 if pkt now refers to the frame's buffer, 0 if it is unchanged */
static inline int ff_rawenc_share(const AVCodecContext *avctx, AVPacket *pkt, const AVFrame *frame)
{
    const int size = ff_rawenc_shared_size(avctx, frame);

    if (!size || !(pkt->buf = av_buffer_ref(frame->buf[0])))
        return 0;
    pkt->data = pkt->buf->data;
    pkt->size = size;
    return 1;
}

#endif /* AVCODEC_RAWENC_SHARE_H */
