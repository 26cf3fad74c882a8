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
 * The walker's stand-in for nv15, whose planes are packed rows and have no tiles.
 */

#include <string.h>

#include "macros.h"
#include "mem_internal.h"
#include "pixtile_nv15.h"
#include "pixtile_packing.h"
#include "pixtile_packing_dsp.h"

#define GROUP_SAMPLES 4
#define GROUP_SIZE    5
#define CHUNK_ROWS    4
#define CHUNK_SAMPLES 2048
#define CHUNK_STRIDE  (2 * CHUNK_SAMPLES)

/* Moves the words of one row between the stack and the linear side, from its sample x on. */
static void move_words(const PixTilePackingDSP *dsp, uint8_t *words, const PixTileRows *rows,
                       ptrdiff_t x, int y, int samples, int writing)
{
    const int blocks = samples / PIXTILE_BLOCK_SAMPLES;
    uint8_t *planes[2] = { rows->data[0] + y * rows->stride[0] + x };

    if (rows->op != PIXTILE_OP_SPLIT) {
        memcpy(writing ? words : planes[0] + x, writing ? planes[0] + x : words, 2 * samples);
        return;
    }

    planes[1] = rows->data[1] + y * rows->stride[1] + x;
    if (blocks)
        (writing ? dsp->merge : dsp->split)(words, planes[0], planes[1], blocks);
    for (int i = blocks * PIXTILE_BLOCK_SAMPLES; i < samples; i++) {
        uint8_t *linear = planes[i & 1] + (i & ~1);

        memcpy(writing ? words + 2 * i : linear, writing ? linear : words + 2 * i, 2);
    }
}

/* The groups that the rectangle touches are unpacked or packed up to sample end. */
static void move_through_stack(const PixTilePlane *plane, const PixTileRows *rows, PixTileRect rect,
                               int end, const PixTilePacking *packing, int writing)
{
    LOCAL_ALIGNED_32(uint8_t, chunk, [CHUNK_ROWS * CHUNK_STRIDE]);
    const int left = rect.x / 2, right = left + rect.w / 2;
    PixTilePackingDSP dsp;

    ff_pixtile_packing_dsp_init(&dsp, packing, writing);

    for (int y = 0; y < rect.h; y += CHUNK_ROWS) {
        const int h = FFMIN(rect.h - y, CHUNK_ROWS);

        for (int x = left & -GROUP_SAMPLES; x < end; x += CHUNK_SAMPLES) {
            const int n = FFMIN(end - x, CHUNK_SAMPLES), from = FFMAX(left, x), to = FFMIN(right, x + n);
            uint8_t *packed = plane->data + (rect.y + y) * plane->stride + x / GROUP_SAMPLES * GROUP_SIZE;

            if (!writing || to - from < n)
                ff_pixtile_unpack_rows(chunk, CHUNK_STRIDE, packed, plane->stride, n, h, packing);
            for (int i = 0; i < h; i++)
                move_words(&dsp, chunk + i * CHUNK_STRIDE + 2 * (from - x), rows, from - left, y + i,
                           to - from, writing);
            if (writing)
                ff_pixtile_pack_rows(packed, plane->stride, chunk, CHUNK_STRIDE, n, h, packing);
        }
    }
}

void ff_pixtile_walk_nv15(const PixTilePlane *plane, const PixTileRows *rows, PixTileRect rect,
                          int writing, int pad)
{
    const PixTilePacking packing = { PIXTILE_PACK_STREAM, 10, .shift = rows->op == PIXTILE_OP_COPY ? 6 : 0 };
    const int left = rect.x / 2, right = left + rect.w / 2, bottom = rect.y + rect.h;
    /* Packing zeroes the rest of a last group, so samples that are to stay are packed again. */
    const int end = writing && !(pad & PIXTILE_PAD_RIGHT) ? FFALIGN(right, GROUP_SAMPLES) : right;
    const ptrdiff_t used = ff_pixtile_packed_size(&packing, right);
    uint8_t *packed;

    if (rect.w <= 0 || rect.h <= 0)
        return;

    packed = plane->data + rect.y * plane->stride + left / GROUP_SAMPLES * GROUP_SIZE;
    if (rows->op == PIXTILE_OP_SPLIT || left % GROUP_SAMPLES || end > right)
        move_through_stack(plane, rows, rect, end, &packing, writing);
    else if (writing)
        ff_pixtile_pack_rows(packed, plane->stride, rows->data[0], rows->stride[0], right - left, rect.h, &packing);
    else
        ff_pixtile_unpack_rows(rows->data[0], rows->stride[0], packed, plane->stride, right - left, rect.h, &packing);

    for (int y = rect.y; pad & PIXTILE_PAD_RIGHT && used < plane->width && y < bottom; y++)
        memset(plane->data + y * plane->stride + used, 0, plane->width - used);
    for (int y = bottom; pad == (PIXTILE_PAD_RIGHT | PIXTILE_PAD_BOTTOM) && y < plane->rows; y++)
        memset(plane->data + y * plane->stride, 0, plane->width);
}
