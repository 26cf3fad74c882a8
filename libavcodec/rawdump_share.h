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

#ifndef AVCODEC_RAWDUMP_SHARE_H
#define AVCODEC_RAWDUMP_SHARE_H

/**
 * @file
 * Lets the rawvideo encoder pass on a picture from the rawdump demuxer without
 * a copy, which would take longer than reading and untiling it. Other buffers
 * may lack padding or belong to a device, so the demuxer's end in a mark.
 */

#include <string.h>

#include "libavutil/imgutils.h"
#include "libavutil/pixtile_internal.h"

#include "avcodec.h"

#define RAWDUMP_TAIL_SIZE (AV_INPUT_BUFFER_PADDING_SIZE + 8)

/** What follows the picture in the buffer: a packet's padding, then the mark. */
static inline const uint8_t *ff_rawdump_tail(void)
{
    static const uint8_t tail[RAWDUMP_TAIL_SIZE] = {
        [AV_INPUT_BUFFER_PADDING_SIZE] = 'r', 'a', 'w', 'd', 'u', 'm', 'p'
    };
    return tail;
}

/**
 * @param size of the packet that the encoder would make
 * @return 1 if pkt now refers to the frame's buffer, 0 if it is unchanged
 */
static inline int ff_rawdump_share_frame(const AVCodecContext *avctx, AVPacket *pkt,
                                         const AVFrame *frame, int size)
{
    const AVBufferRef *buf = frame->buf[0];
    uint8_t *data[4];
    int linesize[4];

    if (!buf || buf->size != (size_t)size + RAWDUMP_TAIL_SIZE ||
        memcmp(buf->data + size, ff_rawdump_tail(), RAWDUMP_TAIL_SIZE))
        return 0;

    /* The encoder zeroes the padding of tiles, and changes samples for some tags. */
    if (ff_pixtile_is_tiled(frame->format) || avctx->codec_tag != avcodec_pix_fmt_to_codec_tag(frame->format) ||
        avctx->get_encode_buffer != avcodec_default_get_encode_buffer)
        return 0;

    /* A filter may have flipped the picture or swapped its planes. */
    if (av_image_fill_arrays(data, linesize, buf->data, frame->format, frame->width, frame->height, 1) < 0 ||
        memcmp(data, frame->data, sizeof(data)) || memcmp(linesize, frame->linesize, sizeof(linesize)))
        return 0;

    if (!(pkt->buf = av_buffer_ref(buf)))
        return 0;
    pkt->data = buf->data;
    pkt->size = size;
    return 1;
}

#endif /* AVCODEC_RAWDUMP_SHARE_H */
