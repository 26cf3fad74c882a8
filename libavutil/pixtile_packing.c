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

#include <string.h>

#include "attributes.h"
#include "intreadwrite.h"
#include "macros.h"
#include "pixtile_packing.h"

static av_always_inline int group_samples(enum PixTilePackingKind kind, int depth)
{
    return kind == PIXTILE_PACK_WORDS ? 1 : kind == PIXTILE_PACK_P030 ? 3 : depth == 12 ? 2 : 4;
}

static av_always_inline int group_size(enum PixTilePackingKind kind, int depth)
{
    return (group_samples(kind, depth) * depth + 7) / 8;
}

int64_t ff_pixtile_packed_size(const PixTilePacking *p, int64_t samples)
{
    const int n = group_samples(p->kind, p->depth);

    return (samples + n - 1) / n * group_size(p->kind, p->depth);
}

static void move_group(uint8_t *dst, const uint8_t *src, int count, const PixTilePacking *p, int pack)
{
    const int n = group_samples(p->kind, p->depth), size = group_size(p->kind, p->depth);
    const int low = p->depth - 8, mipi = p->kind == PIXTILE_PACK_MIPI;
    const int first = p->kind == PIXTILE_PACK_WORDS ? p->stored_shift : 0;
    const unsigned mask = (1 << p->depth) - 1, low_mask = mask >> 8;
    uint8_t bytes[8] = { 0 };
    uint64_t group;

    if (!pack)
        memcpy(bytes, src, size);
    group = AV_RL64(bytes);
    for (int i = 0; i < count; i++) {
        if (pack) {
            const uint64_t v = AV_RL16(src + 2 * i) >> p->shift & mask;
            group |= mipi ? v >> low << 8 * i | (v & low_mask) << (8 * n + low * i)
                          : v << (first + p->depth * i);
        } else {
            const unsigned v = mipi ? bytes[i] << low | (group >> (8 * n + low * i) & low_mask)
                                    : group >> (first + p->depth * i) & mask;
            AV_WL16(dst + 2 * i, v << p->shift);
        }
    }
    AV_WL64(bytes, group);
    if (pack)
        memcpy(dst, bytes, size);
}

void ff_pixtile_unpack_rows(uint8_t *dst, ptrdiff_t dst_stride,
                            const uint8_t *src, ptrdiff_t src_stride,
                            int samples, int rows, const PixTilePacking *p)
{
    const int n = group_samples(p->kind, p->depth), size = group_size(p->kind, p->depth);

    for (int y = 0; y < rows; y++)
        for (ptrdiff_t x = 0; x < samples; x += n)
            move_group(dst + y * dst_stride + 2 * x, src + y * src_stride + x / n * size,
                       FFMIN(n, samples - x), p, 0);
}

void ff_pixtile_pack_rows(uint8_t *dst, ptrdiff_t dst_stride,
                          const uint8_t *src, ptrdiff_t src_stride,
                          int samples, int rows, const PixTilePacking *p)
{
    const int n = group_samples(p->kind, p->depth), size = group_size(p->kind, p->depth);

    for (int y = 0; y < rows; y++)
        for (ptrdiff_t x = 0; x < samples; x += n)
            move_group(dst + y * dst_stride + x / n * size, src + y * src_stride + 2 * x,
                       FFMIN(n, samples - x), p, 1);
}
