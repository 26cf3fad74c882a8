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

#ifndef AVCODEC_PIXTILE_TAGS_H
#define AVCODEC_PIXTILE_TAGS_H

/**
 * @file
 * The codec tags of raw video that FFmpeg's own table lacks.
 */

#include "libavutil/macros.h"
#include "libavutil/pixtile.h"

/* Linear formats that video hardware delivers. The encoder does not give these
 * tags, so that checksums of its output stay as they are; the muxers do. */
#define PIXTILE_LINEAR_TAGS(TAG)                   \
    TAG(AV_PIX_FMT_NV16,   MKTAG('N','V','1','6')) \
    TAG(AV_PIX_FMT_NV24,   MKTAG('N','V','2','4')) \
    TAG(AV_PIX_FMT_NV42,   MKTAG('N','V','4','2')) \
    TAG(AV_PIX_FMT_P010LE, MKTAG('P','0','1','0')) \
    TAG(AV_PIX_FMT_P012LE, MKTAG('P','0','1','2')) \
    TAG(AV_PIX_FMT_P016LE, MKTAG('P','0','1','6')) \
    TAG(AV_PIX_FMT_P210LE, MKTAG('P','2','1','0')) \
    TAG(AV_PIX_FMT_P410LE, MKTAG('P','4','1','0')) \
    TAG(AV_PIX_FMT_Y210LE, MKTAG('Y','2','1','0')) \
    TAG(AV_PIX_FMT_Y212LE, MKTAG('Y','2','1','2'))

/** @return the pixel format, or AV_PIX_FMT_NONE if the tag is none of these */
static inline enum AVPixelFormat ff_pixtile_format_from_tag(uint32_t tag)
{
    const AVPixTileLayout *layout = av_pixtile_layout_from_v4l2(tag);

#define RETURN_FORMAT(format, fourcc) case fourcc: return format;
    switch (tag) {
    PIXTILE_LINEAR_TAGS(RETURN_FORMAT)
    default: return layout ? layout->format : AV_PIX_FMT_NONE;
    }
#undef RETURN_FORMAT
}

/** Whether raw video under this tag is flipped, or its samples in another order than its format's. */
static inline int ff_pixtile_tag_rearranges(uint32_t tag)
{
    switch (tag) {
    case MKTAG('Y','V','1','2'): case MKTAG('Y','V','1','6'): case MKTAG('Y','V','2','4'):
    case MKTAG('Y','V','U','9'): case MKTAG('y','u','v','2'): case MKTAG('b','6','4','a'):
    case MKTAG('c','y','u','v'): case MKTAG('W','R','A','W'): case MKTAG(3, 0, 0, 0):
        return 1;
    default:
        return 0;
    }
}

#endif /* AVCODEC_PIXTILE_TAGS_H */
