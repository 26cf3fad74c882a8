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
 * Turns rows into kernel calls. A row's last partial block goes through the stack.
 */

#include <string.h>

#include "pixtile_packing.h"
#include "pixtile_packing_dsp.h"

int64_t ff_pixtile_packed_size(const PixTilePacking *p, int64_t samples)
{
    const int n = ff_pixtile_group_samples(p->kind, p->depth);

    return (samples + n - 1) / n * ff_pixtile_group_size(p->kind, p->depth);
}

static void convert_rows(uint8_t *dst, ptrdiff_t dst_stride, const uint8_t *src, ptrdiff_t src_stride,
                         int samples, int rows, const PixTilePacking *p, int packs)
{
    uint8_t in[2 * PIXTILE_MAX_BLOCK_SAMPLES] = { 0 }, out[2 * PIXTILE_MAX_BLOCK_SAMPLES];
    ptrdiff_t whole[2], rest[2]; // in bytes: of words, and packed
    PixTilePackingDSP dsp;
    int blocks, cut;

    ff_pixtile_packing_dsp_init(&dsp, p, packs);
    blocks   = samples / dsp.block_samples;
    cut      = samples % dsp.block_samples;
    whole[0] = (ptrdiff_t)2 * (samples - cut);
    whole[1] = ff_pixtile_packed_size(p, samples - cut);
    rest[0]  = 2 * cut;
    rest[1]  = ff_pixtile_packed_size(p, cut);

    for (int y = 0; y < rows; y++) {
        const uint8_t *from = src + y * src_stride;
        uint8_t *to         = dst + y * dst_stride;

        if (blocks > 0)
            dsp.convert(to, from, &dsp.fields, blocks);
        if (cut > 0) {
            memcpy(in, from + whole[!packs], rest[!packs]);
            dsp.convert(out, in, &dsp.fields, 1);
            memcpy(to + whole[packs], out, rest[packs]);
        }
    }
}

void ff_pixtile_unpack_rows(uint8_t *dst, ptrdiff_t dst_stride,
                            const uint8_t *src, ptrdiff_t src_stride,
                            int samples, int rows, const PixTilePacking *p)
{
    convert_rows(dst, dst_stride, src, src_stride, samples, rows, p, 0);
}

void ff_pixtile_pack_rows(uint8_t *dst, ptrdiff_t dst_stride,
                          const uint8_t *src, ptrdiff_t src_stride,
                          int samples, int rows, const PixTilePacking *p)
{
    convert_rows(dst, dst_stride, src, src_stride, samples, rows, p, 1);
}
