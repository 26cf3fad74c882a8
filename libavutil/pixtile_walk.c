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
 * Turns a rectangle into kernel calls. Whole units go straight through the
 * kernel; those that the rectangle cuts go through the stack.
 */

#include <string.h>

#include "common.h"
#include "imgutils.h"
#include "mem_internal.h"
#include "pixtile_walk.h"

typedef struct Walk {
    PixTilePlane plane;
    PixTileRows rows;
    PixTileRect rect;
    PixTileShape shape;
    PixTileFunc untile, tile;
    int split;       ///< 1 if the linear side is two planes of half the width
    int pad;
    int log2_tile_height;
    int nb_tiles;    ///< in a row of the plane
    ptrdiff_t tile_step;
} Walk;

/* The offset of row y in tile column tx. */
static av_always_inline ptrdiff_t tile_offset(const Walk *w, ptrdiff_t tx, int y)
{
    const PixTilePlane *p = &w->plane;
    const int tile_width  = w->shape.tile_width;
    int top = y & -p->tile_height;

    if (p->order == AV_PIXTILE_ORDER_COLUMNS)
        return tx * w->tile_step + (ptrdiff_t)y * tile_width;

    /* Z order interleaves two rows of tiles; a last row on its own is in raster order. */
    if (p->order == AV_PIXTILE_ORDER_Z && (top | p->tile_height) < p->rows) {
        const int lower = y >> w->log2_tile_height & 1;
        tx  = 4 * (tx >> 1) + 2 * ((lower ^ (tx >> 1)) & 1) + (tx & 1);
        top = y & -2 * p->tile_height;
    }
    return top * p->stride + tx * w->tile_step + (y & (p->tile_height - 1)) * tile_width;
}

static av_always_inline uint8_t *linear_at(const Walk *w, int plane, int x, int y)
{
    return w->rows.data[plane] + (y - w->rect.y) * w->rows.stride[plane] +
           ((x - w->rect.x) >> w->split);
}

static void move_whole_units(const Walk *w, PixTileFunc func, int unit, int units, int y, int strips)
{
    const PixTilePlane *p = &w->plane;
    const int tiles = w->shape.tiles, tx = unit * tiles, x = unit * w->shape.unit_width;
    const ptrdiff_t offset = tile_offset(w, tx, y);
    const int part_size = strips * w->shape.rows * w->shape.tile_width;
    PixTileStrip strip = {
        .tiled     = p->data + offset,
        .tile_step = w->tile_step,
        .linear    = { linear_at(w, 0, x, y), w->split ? linear_at(w, 1, x, y) : NULL },
        .stride    = { w->rows.stride[0], w->rows.stride[1] },
    };

    if (p->order == AV_PIXTILE_ORDER_Z) {
        const ptrdiff_t next = tile_offset(w, tx + tiles, y);
        strip.jump[0] = next - offset - tiles * w->tile_step;
        strip.jump[1] = tile_offset(w, tx + 2 * tiles, y) - next - tiles * w->tile_step;
    }

    /* A strip hops from tile to tile, which hardware prefetchers follow badly.
     * So each strip fetches its share of the next row of tiles, in address order. */
    if (p->order == AV_PIXTILE_ORDER_COLUMNS) {
        strip.ahead      = (uintptr_t)strip.tiled + part_size;
        strip.ahead_step = w->tile_step;
    } else {
        const int period = p->tile_height << (p->order == AV_PIXTILE_ORDER_Z);
        strip.ahead      = (uintptr_t)p->data + (uintptr_t)(y + period) * p->stride + tx * part_size;
        strip.ahead_step = tiles * part_size;
    }

    func(&strip, units);
}

static void move_cut_unit(const Walk *w, int writing, int unit, int y)
{
    LOCAL_ALIGNED_32(uint8_t, gathered, [PIXTILE_MAX_UNIT_SIZE]);
    LOCAL_ALIGNED_32(uint8_t, linear,   [PIXTILE_MAX_UNIT_SIZE]);
    const PixTileShape *k = &w->shape;
    const PixTileRect  *r = &w->rect;
    const int x = unit * k->unit_width, tx = unit * k->tiles;
    const int left   = FFMAX(r->x - x, 0), right  = FFMIN(r->x + r->w - x, k->unit_width);
    const int top    = FFMAX(r->y - y, 0), bottom = FFMIN(r->y + r->h - y, k->rows);
    const int padded_right  = w->pad & PIXTILE_PAD_RIGHT  ? k->unit_width : right;
    const int padded_bottom = w->pad & PIXTILE_PAD_BOTTOM ? k->rows       : bottom;
    const int keeps = left || top || padded_right < k->unit_width || padded_bottom < k->rows;
    /* The last unit of a row may reach past the plane. */
    const int stored    = FFMIN(k->tiles, w->nb_tiles - tx);
    const int gather    = stored < k->tiles;
    const int part_size = k->rows * k->tile_width;
    uint8_t *tiled = w->plane.data + tile_offset(w, tx, y);
    const PixTileStrip strip = {
        .tiled     = gather ? gathered  : tiled,
        .tile_step = gather ? part_size : w->tile_step,
        .linear    = { linear, linear + k->unit_width / 2 },
        .stride    = { k->unit_width, k->unit_width },
        .ahead     = (uintptr_t)linear,
    };

    if (!writing || keeps) {
        if (gather) {
            for (int t = 0; t < stored; t++)
                memcpy(gathered + t * part_size, tiled + t * w->tile_step, part_size);
            memset(gathered + stored * part_size, 0, (k->tiles - stored) * part_size);
        }
        w->untile(&strip, 1);
    } else {
        memset(linear, 0, k->rows * k->unit_width);
    }

    for (int plane = 0; plane <= w->split; plane++) {
        for (int row = top; row < padded_bottom; row++) {
            uint8_t *inside = strip.linear[plane] + row * k->unit_width + (left >> w->split);
            uint8_t *outside;

            if (writing && keeps)
                memset(inside, 0, (padded_right - left) >> w->split);
            if (row >= bottom)
                continue;
            outside = linear_at(w, plane, x + left, y + row);
            memcpy(writing ? inside : outside, writing ? outside : inside, (right - left) >> w->split);
        }
    }

    if (writing) {
        w->tile(&strip, 1);
        for (int t = 0; gather && t < stored; t++)
            memcpy(tiled + t * w->tile_step, gathered + t * part_size, part_size);
    }
}

/* Zeroes rows y to end, from tile column tx to the right edge. */
static void zero_tiles(const Walk *w, int tx, int y, int end)
{
    while (y < end && tx < w->nb_tiles) {
        const int next = FFMIN(FFALIGN(y + 1, w->plane.tile_height), end);

        for (int t = tx; t < w->nb_tiles; t++)
            memset(w->plane.data + tile_offset(w, t, y), 0, (next - y) * w->shape.tile_width);
        y = next;
    }
}

/* Kernels for the whole units of one strip and of two; the latter may be NULL. */
static void choose_functions(PixTileFunc funcs[2], const Walk *w, const PixTileDSPContext *dsp,
                             int writing, int first_unit)
{
    const PixTileFunc *const candidates[2] = {
        writing ? dsp->tile     : dsp->untile,
        writing ? dsp->tile_two : dsp->untile_two,
    };
    const uintptr_t alignment = writing ? (uintptr_t)w->plane.data | w->plane.stride * w->shape.rows :
        (uintptr_t)linear_at(w, 0, first_unit * w->shape.unit_width, w->rect.y) | w->rows.stride[0];
    const int streams = w->rows.is_huge && w->rows.op == PIXTILE_OP_COPY && !(alignment % PIXTILE_STREAM_ALIGN);

    for (int i = 0; i < 2; i++)
        funcs[i] = candidates[i][streams && candidates[i][PIXTILE_OP_STREAM] ? PIXTILE_OP_STREAM : w->rows.op];
}

static void walk(const PixTilePlane *plane, const PixTileRows *rows, PixTileRect rect,
                 int writing, int pad)
{
    const PixTileShape k = ff_pixtile_shapes[plane->kernel];
    const int columns = plane->order == AV_PIXTILE_ORDER_COLUMNS;
    const int right = rect.x + rect.w, bottom = rect.y + rect.h;
    const int first_unit  = rect.x / k.unit_width;
    const int first_whole = (rect.x + k.unit_width - 1) / k.unit_width;
    const int end_whole   = right / k.unit_width;
    const int end_unit    = (right + k.unit_width - 1) / k.unit_width;
    const int first_row = rect.y & -k.rows, end_row = FFALIGN(bottom, k.rows);
    PixTileDSPContext dsp;
    PixTileFunc funcs[2];
    Walk w = {
        .plane            = *plane,
        .rows             = *rows,
        .rect             = rect,
        .shape            = k,
        .split            = rows->op == PIXTILE_OP_SPLIT,
        .pad              = pad,
        .log2_tile_height = av_log2(plane->tile_height),
        .nb_tiles         = plane->width / k.tile_width,
        .tile_step        = (ptrdiff_t)k.tile_width * (columns ? plane->rows : plane->tile_height),
    };

    if (rect.w <= 0 || rect.h <= 0)
        return;

    ff_pixtile_dsp_init(&dsp, plane->kernel);
    w.untile = dsp.untile[rows->op];
    w.tile   = dsp.tile[rows->op];
    choose_functions(funcs, &w, &dsp, writing, first_whole);

    for (int y = first_row, strips; y < end_row; y += strips * k.rows) {
        const int whole_strip = y >= rect.y && y + k.rows <= bottom;

        strips = funcs[1] && whole_strip && !(y & k.rows) && y + 2 * k.rows <= bottom ? 2 : 1;

        for (int unit = first_unit; unit < end_unit;) {
            if (whole_strip && unit >= first_whole && unit < end_whole) {
                move_whole_units(&w, funcs[strips - 1], unit, end_whole - unit, y, strips);
                unit = end_whole;
            } else {
                for (int i = 0; i < strips; i++)
                    move_cut_unit(&w, writing, unit, y + i * k.rows);
                unit++;
            }
        }
    }

    if (rows->is_huge && dsp.fence)
        dsp.fence();

    if (pad & PIXTILE_PAD_RIGHT)
        zero_tiles(&w, end_unit * k.tiles, first_row, end_row);
    /* Further down, a column may hold another plane. */
    if (pad == (PIXTILE_PAD_RIGHT | PIXTILE_PAD_BOTTOM))
        zero_tiles(&w, 0, end_row, columns ? FFALIGN(bottom, plane->tile_height) : plane->rows);
}

void ff_pixtile_read_rect(const PixTileRows *dst, const PixTilePlane *src, PixTileRect rect)
{
    walk(src, dst, rect, 0, 0);
}

void ff_pixtile_write_rect(const PixTilePlane *dst, const PixTileRows *src,
                           PixTileRect rect, int pad)
{
    walk(dst, src, rect, 1, pad);
}

/* Swaps, splits or merges chroma. To the 128-byte kernel, a run of an
 * interleaved row looks like one unit. */
static void shuffle_rows(const PixTileRows *pairs, const PixTileRows *other, int from_pairs,
                         int w, int h)
{
    const PixTileShape *k = &ff_pixtile_shapes[PIXTILE_KERNEL_w128];
    const int run = k->rows * k->unit_width;
    const int split = other->op == PIXTILE_OP_SPLIT;
    const int cr_first = split && pairs->op == PIXTILE_OP_SWAP;
    const enum PixTileOp op = split ? PIXTILE_OP_SPLIT : PIXTILE_OP_SWAP;
    uint8_t tail[2][PIXTILE_MAX_UNIT_SIZE] = { { 0 } };
    PixTileStrip whole = { .stride = { k->unit_width >> split, k->unit_width >> split } };
    PixTileStrip cut   = whole;
    PixTileDSPContext dsp;

    ff_pixtile_dsp_init(&dsp, PIXTILE_KERNEL_w128);
    cut.tiled     = tail[0];
    cut.linear[0] = tail[1];
    cut.linear[1] = tail[1] + run / 2;

    for (int y = 0; y < h; y++) {
        for (int x = 0; x < w; x += run) {
            const int n = w - x;

            whole.tiled = pairs->data[0] + y * pairs->stride[0] + x;
            whole.ahead = (uintptr_t)whole.tiled + pairs->stride[0];
            for (int i = 0; i <= split; i++)
                whole.linear[i ^ cr_first] = other->data[i] + y * other->stride[i] + (x >> split);

            if (n >= run) {
                (from_pairs ? dsp.untile : dsp.tile)[op](&whole, 1);
            } else if (from_pairs) {
                memcpy(cut.tiled, whole.tiled, n);
                dsp.untile[op](&cut, 1);
                for (int i = 0; i <= split; i++)
                    memcpy(whole.linear[i], cut.linear[i], n >> split);
            } else {
                for (int i = 0; i <= split; i++)
                    memcpy(cut.linear[i], whole.linear[i], n >> split);
                dsp.tile[op](&cut, 1);
                memcpy(whole.tiled, cut.tiled, n);
            }
        }
    }
}

void ff_pixtile_copy_rows(const PixTileRows *dst, const PixTileRows *src, int w, int h)
{
    const int split = src->op == PIXTILE_OP_SPLIT;

    if (dst->op == src->op) {
        for (int i = 0; i <= split; i++)
            av_image_copy_plane(dst->data[i], dst->stride[i], src->data[i], src->stride[i],
                                w >> split, h);
    } else if (split) {
        shuffle_rows(dst, src, 0, w, h);
    } else {
        shuffle_rows(src, dst, 1, w, h);
    }
}
