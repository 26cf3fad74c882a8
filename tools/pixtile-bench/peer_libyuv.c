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
#include <libyuv.h>

#include "peers.h"

static void *open_libyuv(const AVPixTileImage *dst, const AVPixTileImage *src, int threads)
{
    const AVPixTileLayout *layout = av_pixtile_layout_from_pix_fmt(src->format);
    const int detiles = layout && layout->tile_width[0] == 16 &&
                        (dst->format == AV_PIX_FMT_NV12 || dst->format == AV_PIX_FMT_YUV420P);

    /* Debian 12's MT2TToP010 reads the bits in MT2110R's order; later ones follow their name. */
    const enum AVPixelFormat mt2t = LIBYUV_VERSION <= 1857 ? AV_PIX_FMT_MT2110R : AV_PIX_FMT_MT2110T;

    return detiles || (src->format == mt2t && dst->format == AV_PIX_FMT_P010LE) ? (void *)layout : NULL;
}

static void convert(void *state, const AVPixTileImage *dst, const AVPixTileImage *src, int y, int h)
{
    const ptrdiff_t *from = src->stride, *to = dst->stride;
    const int w = src->width, planar = dst->format == AV_PIX_FMT_YUV420P;
    const uint8_t *luma = src->data[0] + y * from[0], *chroma = src->data[1] + y / 2 * from[1];
    uint8_t *out_y = dst->data[0] + y * to[0], *out_u = dst->data[1] + y / 2 * to[1];
    uint8_t *out_v = planar ? dst->data[2] + y / 2 * to[2] : NULL;

    if (dst->format == AV_PIX_FMT_P010LE) {
        MT2TToP010(luma, from[0], chroma, from[1], (uint16_t *)out_y, to[0] / 2, (uint16_t *)out_u, to[1] / 2, w, h);
    } else if (src->format == AV_PIX_FMT_MM21 && planar) {
        MM21ToI420(luma, from[0], chroma, from[1], out_y, to[0], out_u, to[1], out_v, to[2], w, h);
    } else if (src->format == AV_PIX_FMT_MM21) {
        MM21ToNV12(luma, from[0], chroma, from[1], out_y, to[0], out_u, to[1], w, h);
    } else {
        const int chroma_rows = src->format == AV_PIX_FMT_NV12MT_16X16 ? 8 : 16;

        DetilePlane(luma, from[0], out_y, to[0], w, h, 16);
        if (planar)
            DetileSplitUVPlane(chroma, from[1], out_u, to[1], out_v, to[2], (w + 1) & ~1, (h + 1) / 2, chroma_rows);
        else
            DetilePlane(chroma, from[1], out_u, to[1], (w + 1) & ~1, (h + 1) / 2, chroma_rows);
    }
}

static void close_libyuv(void *state)
{
}

const Peer peer_libyuv = { "libyuv", 0, open_libyuv, convert, close_libyuv };
