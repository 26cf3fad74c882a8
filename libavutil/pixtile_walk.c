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
 * kernel. Those that the rectangle cuts go through the stack, unless a plain
 * copy will do.
 */

#include <string.h>

#include "config.h"

#include "common.h"
#include "imgutils.h"
#include "mem_internal.h"
#include "pixtile_nv15.h"
#include "pixtile_walk.h"

/* The cut units of this many rows go through the stack together. */
#define BAND_ROWS 32

typedef struct Walk {
    PixTilePlane plane;
    PixTileRows rows;
    PixTileRect rect;
    PixTileShape shape;
    const PixTileDSPContext *dsp;
    PixTileFunc whole[2]; ///< for whole units of one strip and of two; the latter may be NULL
    int writing;
    int prefetches;
    int tiles_hold_rows;  ///< whether a tile is a plain array of the linear side's bytes
    int split;            ///< 1 if the linear side is two planes of half the width
    int pad;
    int log2_tile_height;
    int nb_tiles;         ///< in a row of the plane
    ptrdiff_t tile_step;
    uint8_t *cut;         ///< BAND_ROWS linear rows of one unit
    int zero_from;        ///< each row in cut is zero from this byte of the twin on
} Walk;

int ff_pixtile_is_huge(size_t size)
{
#if ARCH_X86_64 && HAVE_X86ASM
    const size_t cache_size = ff_pixtile_cache_size_x86();

    /* With its source, such a picture takes half of a cache that other cores
     * fill too. Little of it would be left there for its reader. */
    return cache_size && size >= cache_size / 4;
#else
    return 0;
#endif
}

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

/* The first row after y that lies in another tile, or end if that is nearer. */
static av_always_inline int end_of_tile(const Walk *w, int y, int end)
{
    return w->plane.order == AV_PIXTILE_ORDER_COLUMNS ? end : FFMIN(FFALIGN(y + 1, w->plane.tile_height), end);
}

static av_always_inline uint8_t *linear_at(const Walk *w, int plane, int x, int y)
{
    return w->rows.data[plane] + (y - w->rect.y) * w->rows.stride[plane] +
           ((x - w->rect.x) >> w->split);
}

/*
 * A strip hops from tile to tile or row to row, which hardware prefetchers
 * follow badly. So each strip fetches its share of the next row of tiles, in
 * address order, or the linear rows of the next strip: but only if the
 * rectangle has them.
 */
static av_always_inline void aim_prefetches(PixTileStrip *s, const Walk *w, int tx, int nb_tiles,
                                            int y, int rows)
{
    const PixTilePlane *p = &w->plane;
    const int bottom     = w->rect.y + w->rect.h;
    const int rows_ahead = FFMIN(rows, bottom - y - rows);
    const ptrdiff_t tile_width = w->shape.tile_width;

    s->ahead      = s->tiled;
    s->ahead_step = 0;
    if (!w->prefetches)
        return;

    if (w->writing) {
        s->rows_ahead[0] = rows_ahead * s->stride[0];
        s->rows_ahead[1] = rows_ahead * s->stride[1];
    } else if (p->order == AV_PIXTILE_ORDER_COLUMNS) {
        s->ahead     += rows_ahead * tile_width;
        s->ahead_step = w->tile_step;
    } else {
        const int period = p->tile_height << (p->order == AV_PIXTILE_ORDER_Z);
        const int row    = y & (period - 1), next = y - row + period;
        const int height = FFMIN(period, p->rows - next);

        if (next < bottom && row + rows <= height) {
            s->ahead      = p->data + next * p->stride + (tx * height + row * nb_tiles) * tile_width;
            s->ahead_step = w->shape.tiles * rows * tile_width;
        }
    }
}

/* Rows y to end are whole strips. */
static void move_whole_units(const Walk *w, int unit, int units, int y, int end)
{
    const PixTileShape *k = &w->shape;
    const int tx = unit * k->tiles, x = unit * k->unit_width;
    PixTileStrip strip = {
        .tile_step = w->tile_step,
        .stride    = { w->rows.stride[0], w->rows.stride[1] },
    };

    for (int first = y, rows; y < end; y += rows) {
        const int two = w->whole[1] && !(y & k->rows) && y + 2 * k->rows <= end;
        const ptrdiff_t offset = tile_offset(w, tx, y);

        rows            = k->rows << two;
        strip.tiled     = w->plane.data + offset;
        strip.linear[0] = linear_at(w, 0, x, y);
        if (w->split)
            strip.linear[1] = linear_at(w, 1, x, y);

        if (w->plane.order == AV_PIXTILE_ORDER_Z && (y == first || !(y & (w->plane.tile_height - 1)))) {
            const ptrdiff_t next = tile_offset(w, tx + k->tiles, y);
            strip.jump[0] = next - offset - k->tiles * w->tile_step;
            strip.jump[1] = tile_offset(w, tx + 2 * k->tiles, y) - next - k->tiles * w->tile_step;
        }
        aim_prefetches(&strip, w, tx, units * k->tiles, y, rows);
        w->whole[two](&strip, units);
    }
}

/* Copies each row as count pieces and a last one, which may overlap them. */
static av_always_inline void copy_pieces(uint8_t *dst, ptrdiff_t dst_stride,
                                         const uint8_t *src, ptrdiff_t src_stride,
                                         int width, int rows, int piece, int count)
{
    const int last = width - piece;

    for (ptrdiff_t y = 0; y < rows; y++) {
        for (int x = 0; x < count * piece; x += piece)
            memcpy(dst + y * dst_stride + x, src + y * src_stride + x, piece);
        memcpy(dst + y * dst_stride + last, src + y * src_stride + last, piece);
    }
}

/* For rows so short that calling memcpy() would take longer than they do. */
static void copy_narrow(uint8_t *dst, ptrdiff_t dst_stride, const uint8_t *src, ptrdiff_t src_stride,
                        int width, int rows)
{
    /* With few pieces, it pays to tell the compiler how many. */
    if (width > 64)
        copy_pieces(dst, dst_stride, src, src_stride, width, rows, 16, (width - 1) / 16);
    else if (width > 48)
        copy_pieces(dst, dst_stride, src, src_stride, width, rows, 16, 3);
    else if (width > 32)
        copy_pieces(dst, dst_stride, src, src_stride, width, rows, 16, 2);
    else if (width > 16)
        copy_pieces(dst, dst_stride, src, src_stride, width, rows, 16, 1);
    else if (width == 16)
        copy_pieces(dst, dst_stride, src, src_stride, width, rows, 16, 0);
    else if (width >= 8)
        copy_pieces(dst, dst_stride, src, src_stride, width, rows, 8, 1);
    else if (width >= 4)
        copy_pieces(dst, dst_stride, src, src_stride, width, rows, 4, 1);
    else
        copy_pieces(dst, dst_stride, src, src_stride, width, rows, 1, width - 1);
}

/* Moves the rectangle's right edge, in whole strips, straight from or to the unit's tiles. */
static void copy_last_units(const Walk *w, int unit, int y, int end)
{
    const int tile_width = w->shape.tile_width, right = w->rect.x + w->rect.w;
    const int end_tile   = FFMIN((unit + 1) * w->shape.tiles, w->nb_tiles);
    const ptrdiff_t stride = w->rows.stride[0];

    for (int rows; y < end; y += rows) {
        rows = end_of_tile(w, y, end) - y;

        for (int tx = unit * w->shape.tiles; tx < end_tile; tx++) {
            const int x = tx * tile_width, width = FFMIN(tile_width, right - x);
            uint8_t *tiled = w->plane.data + tile_offset(w, tx, y);

            if (w->pad & PIXTILE_PAD_RIGHT && width < tile_width)
                memset(tiled, 0, (size_t)rows * tile_width);
            if (width > 0 && w->writing)
                copy_narrow(tiled, tile_width, linear_at(w, 0, x, y), stride, width, rows);
            else if (width > 0)
                copy_narrow(linear_at(w, 0, x, y), stride, tiled, tile_width, width, rows);
        }
    }
}

/* Moves the strips from row y to end between a unit's tiles and w->cut. */
static void move_cut_strips(const Walk *w, int writing, int unit, int y, int end)
{
    LOCAL_ALIGNED_32(uint8_t, gathered, [PIXTILE_MAX_UNIT_SIZE]);
    const PixTileShape *k  = &w->shape;
    const PixTileFunc func = (writing ? w->dsp->tile : w->dsp->untile)[w->rows.op];
    const int tx = unit * k->tiles, part_size = k->rows * k->tile_width;
    /* The last unit of a row may reach past it. To read the start of the next does no harm. */
    const int stored = FFMIN(k->tiles, w->nb_tiles - tx);
    const int gather = stored < k->tiles &&
                       (w->writing || w->plane.order != AV_PIXTILE_ORDER_RASTER || w->nb_tiles < k->tiles ||
                        FFALIGN(end, w->plane.tile_height) >= w->rect.y + w->rect.h);
    const int gapless = w->tile_step == part_size;
    const int runs = gapless ? 1 : stored, run_size = gapless ? stored * part_size : part_size;
    PixTileStrip strip = {
        .tile_step = gather ? part_size : w->tile_step,
        .stride    = { k->unit_width, k->unit_width },
        .ahead     = w->cut,
    };

    if (gather && !writing)
        memset(gathered + stored * part_size, 0, (k->tiles - stored) * part_size);

    for (uint8_t *linear = w->cut; y < end; y += k->rows, linear += k->rows * k->unit_width) {
        uint8_t *tiled = w->plane.data + tile_offset(w, tx, y);

        strip.tiled     = gather ? gathered : tiled;
        strip.linear[0] = linear;
        strip.linear[1] = linear + k->unit_width / 2;

        if (gather && !writing)
            copy_narrow(gathered, part_size, tiled, w->tile_step, run_size, runs);
        func(&strip, 1);
        if (gather && writing)
            copy_narrow(tiled, w->tile_step, gathered, part_size, run_size, runs);
    }
}

/* Moves what the rectangle has of one unit, in the strips from row y to end. */
static void move_cut_units(Walk *w, int unit, int y, int end)
{
    const PixTileShape *k = &w->shape;
    const PixTileRect  *r = &w->rect;
    const int x = unit * k->unit_width, rows = end - y;
    const int left = FFMAX(r->x - x, 0), right  = FFMIN(r->x + r->w - x, k->unit_width);
    const int top  = FFMAX(r->y - y, 0), bottom = FFMIN(r->y + r->h - y, rows);
    const int padded_right  = w->pad & PIXTILE_PAD_RIGHT  ? k->unit_width : right;
    const int padded_bottom = w->pad & PIXTILE_PAD_BOTTOM ? rows          : bottom;
    const int keeps = left || top || padded_right < k->unit_width || padded_bottom < rows;

    if (!w->writing || keeps) {
        move_cut_strips(w, 0, unit, y, end);
        w->zero_from = k->unit_width;
    } else {
        if (right < w->zero_from)
            memset(w->cut, 0, BAND_ROWS * k->unit_width);
        else if (bottom < rows)
            memset(w->cut + bottom * k->unit_width, 0, (rows - bottom) * k->unit_width);
        w->zero_from = right;
    }

    for (int plane = 0; plane <= w->split; plane++) {
        uint8_t *inside  = w->cut + plane * k->unit_width / 2 + (left >> w->split);
        uint8_t *outside = linear_at(w, plane, x + left, y + top);
        const ptrdiff_t stride = w->rows.stride[plane];
        const int width = (right - left) >> w->split;

        for (int row = top; w->writing && keeps && row < padded_bottom; row++)
            memset(inside + row * k->unit_width, 0, (padded_right - left) >> w->split);

        inside += top * k->unit_width;
        if (w->writing)
            copy_narrow(inside, k->unit_width, outside, stride, width, bottom - top);
        else
            copy_narrow(outside, stride, inside, k->unit_width, width, bottom - top);
    }

    if (w->writing)
        move_cut_strips(w, 1, unit, y, end);
}

/* Zeroes rows y to end, from tile column tx to the right edge. */
static void zero_tiles(const Walk *w, int tx, int y, int end)
{
    while (y < end && tx < w->nb_tiles) {
        const int next = end_of_tile(w, y, end);

        for (int t = tx; t < w->nb_tiles; t++)
            memset(w->plane.data + tile_offset(w, t, y), 0, (next - y) * w->shape.tile_width);
        y = next;
    }
}

/* Sets the kernels for whole units, from byte x on. Returns whether one of them streams. */
static int choose_functions(Walk *w, int x)
{
    const PixTileFunc *const candidates[2] = {
        w->writing ? w->dsp->tile     : w->dsp->untile,
        w->writing ? w->dsp->tile_two : w->dsp->untile_two,
    };
    uintptr_t alignment = w->writing ? (uintptr_t)w->plane.data | w->plane.stride * w->shape.rows : 0;
    int streams = 0;

    for (int i = 0; !w->writing && i <= w->split; i++)
        alignment |= ((uintptr_t)w->rows.data[i] + ((x - w->rect.x) >> w->split)) | w->rows.stride[i];

    for (int i = 0; i < 2; i++) {
        const PixTileFunc streaming = candidates[i][w->rows.op + PIXTILE_OP_STREAM];

        w->whole[i] = candidates[i][w->rows.op];
        if (streaming && w->rows.is_huge && !(alignment % PIXTILE_STREAM_ALIGN)) {
            w->whole[i] = streaming;
            streams     = 1;
        }
    }
    return streams;
}

static void walk(const PixTilePlane *plane, const PixTileRows *rows, PixTileRect rect,
                 int writing, int pad)
{
    LOCAL_ALIGNED_32(uint8_t, cut, [BAND_ROWS * PIXTILE_MAX_UNIT_WIDTH]);
    const PixTileShape k = ff_pixtile_shapes[plane->kernel];
    const int columns = plane->order == AV_PIXTILE_ORDER_COLUMNS;
    const int right = rect.x + rect.w, bottom = rect.y + rect.h;
    const int first_unit  = rect.x / k.unit_width;
    const int first_whole = (rect.x + k.unit_width - 1) / k.unit_width;
    const int end_unit    = (right + k.unit_width - 1) / k.unit_width;
    const int first_row = rect.y & -k.rows, end_row = FFALIGN(bottom, k.rows);
    int nb_whole = FFMAX(right / k.unit_width - first_whole, 0), streams;
    Walk w = {
        .plane            = *plane,
        .rows             = *rows,
        .rect             = rect,
        .shape            = k,
        .dsp              = ff_pixtile_dsp(plane->kernel),
        .writing          = writing,
        .prefetches       = writing ? !rows->is_tiny : plane->stride * plane->rows > PIXTILE_TINY_SIZE,
        .tiles_hold_rows  = rows->op == PIXTILE_OP_COPY && k.depth == 8 && k.tile_width >= 16 &&
                            plane->order <= AV_PIXTILE_ORDER_COLUMNS,
        .split            = rows->op == PIXTILE_OP_SPLIT,
        .pad              = pad,
        .log2_tile_height = av_log2(plane->tile_height),
        .nb_tiles         = plane->width / k.tile_width,
        .tile_step        = (ptrdiff_t)k.tile_width * (columns ? plane->rows : plane->tile_height),
        .cut              = cut,
        .zero_from        = k.unit_width,
    };

    if (rect.w <= 0 || rect.h <= 0)
        return;

    streams = choose_functions(&w, first_whole * k.unit_width);
    if (streams && !writing && (nb_whole * k.unit_width >> w.split) % PIXTILE_STREAM_ALIGN)
        nb_whole--;

    /* A band is either whole strips, or one that the rectangle cuts. */
    for (int y = first_row, end; y < end_row; y = end) {
        const int whole = y >= rect.y && y + k.rows <= bottom;

        end = whole ? FFMIN(FFALIGN(y + 1, BAND_ROWS), bottom & -k.rows) : y + k.rows;

        for (int unit = first_unit; unit < end_unit;) {
            if (whole && nb_whole && unit == first_whole) {
                move_whole_units(&w, unit, nb_whole, y, end);
                unit += nb_whole;
            } else if (whole && unit >= first_whole && w.tiles_hold_rows) {
                copy_last_units(&w, unit++, y, end);
            } else {
                move_cut_units(&w, unit++, y, end);
            }
        }
    }

    if (streams)
        w.dsp->fence();

    if (pad & PIXTILE_PAD_RIGHT)
        zero_tiles(&w, end_unit * k.tiles, first_row, end_row);
    /* Further down, a column may hold another plane. */
    if (pad == (PIXTILE_PAD_RIGHT | PIXTILE_PAD_BOTTOM))
        zero_tiles(&w, 0, end_row, columns ? FFALIGN(bottom, plane->tile_height) : plane->rows);
}

void ff_pixtile_read_rect(const PixTileRows *dst, const PixTilePlane *src, PixTileRect rect)
{
    (src->kernel == PIXTILE_KERNEL_row40 ? ff_pixtile_walk_nv15 : walk)(src, dst, rect, 0, 0);
}

void ff_pixtile_write_rect(const PixTilePlane *dst, const PixTileRows *src,
                           PixTileRect rect, int pad)
{
    (dst->kernel == PIXTILE_KERNEL_row40 ? ff_pixtile_walk_nv15 : walk)(dst, src, rect, 1, pad);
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
    PixTileStrip whole = { .stride = { k->unit_width >> split, k->unit_width >> split }, .ahead_step = run };
    PixTileStrip cut   = whole;
    const PixTileDSPContext *dsp = ff_pixtile_dsp(PIXTILE_KERNEL_w128);

    cut.ahead     = tail[0];
    cut.tiled     = tail[0];
    cut.linear[0] = tail[1];
    cut.linear[1] = tail[1] + run / 2;

    for (int y = 0; y < h; y++) {
        for (int x = 0; x < w; x += run) {
            const int n = w - x;

            whole.tiled = pairs->data[0] + y * pairs->stride[0] + x;
            whole.ahead = whole.tiled + (y + 1 < h ? pairs->stride[0] : 0);
            for (int i = 0; i <= split; i++)
                whole.linear[i ^ cr_first] = other->data[i] + y * other->stride[i] + (x >> split);

            if (n >= run) {
                (from_pairs ? dsp->untile : dsp->tile)[op](&whole, 1);
            } else if (from_pairs) {
                memcpy(cut.tiled, whole.tiled, n);
                dsp->untile[op](&cut, 1);
                for (int i = 0; i <= split; i++)
                    memcpy(whole.linear[i], cut.linear[i], n >> split);
            } else {
                for (int i = 0; i <= split; i++)
                    memcpy(cut.linear[i], whole.linear[i], n >> split);
                dsp->tile[op](&cut, 1);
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
