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
 * Moves the rows of one plane of a surface to or from a frame.
 */

#include <string.h>

#include "common.h"
#include "imgutils.h"
#include "mem_internal.h"
#include "pixtile_convert.h"
#include "pixtile_internal.h"
#include "pixtile_move.h"
#include "pixtile_plane.h"

/* Delivered bytes of a row that go through the stack at a time: whole groups in every packing. */
#define CHUNK_WIDTH 1536
#define CHUNK_ROWS  8

int ff_pixtile_moves_by_plane(const AVPixTileStorage *storage, enum AVPixelFormat format)
{
    return !ff_pixtile_is_tiled(format) && (ff_pixtile_twin(format) == storage->linear_format ||
           (ff_pixtile_own_tiles(storage) && av_pixtile_can_convert(storage->format, format)));
}

int ff_pixtile_frame_plane(const AVPixTileStorage *storage, enum AVPixelFormat format, int plane)
{
    const int swaps = !!(storage->flags & AV_PIXTILE_STORAGE_CR_FIRST) != ff_pixtile_swaps_planes(format);

    return swaps && (plane == 1 || plane == 2) ? 3 - plane : plane;
}

/* Splits rows as if they held pairs, and drops the second bytes. A row's last sample has none. */
static void read_spread(const PixTileRows *dst, const PixTileRows *src, int w, int h)
{
    uint8_t dropped[CHUNK_WIDTH];

    for (int x = 0; x < w - 1; x += CHUNK_WIDTH) {
        const PixTileRows pairs  = { { src->data[0] + 2 * x }, { src->stride[0] } };
        const PixTileRows planes = { { dst->data[0] + x, dropped }, { dst->stride[0] }, PIXTILE_OP_SPLIT };

        ff_pixtile_copy_rows(&planes, &pairs, 2 * FFMIN(w - 1 - x, CHUNK_WIDTH), h);
    }
    for (int y = 0; y < h; y++)
        dst->data[0][y * dst->stride[0] + w - 1] = src->data[0][y * src->stride[0] + 2 * (w - 1)];
}

/* w counts delivered bytes. */
static void move_rows(const PixTilePlaneForm *f, const PixTileRows *stored, const PixTileRows *linear,
                      int w, int h, int writing)
{
    const PixTileRows *dst = writing ? stored : linear, *src = writing ? linear : stored;

    if (f->is_packed) {
        (writing ? ff_pixtile_pack_rows : ff_pixtile_unpack_rows)(dst->data[0], dst->stride[0], src->data[0],
                                                                  src->stride[0], w / 2, h, &f->packing);
    } else if (f->is_spread && !writing) {
        read_spread(dst, src, w, h);
    } else if (f->is_spread) {
        for (int y = 0; y < h; y++) {
            const uint8_t *from = src->data[0] + y * src->stride[0];
            uint8_t *to         = dst->data[0] + y * dst->stride[0];

            for (ptrdiff_t x = 0; x < w; x++)
                to[2 * x] = from[x];
        }
    } else {
        PixTileRows to = *dst;

        to.op = f->is_swapped ? PIXTILE_OP_SWAP : PIXTILE_OP_COPY;
        ff_pixtile_copy_rows(&to, src, w, h);
    }
}

static int stored_bytes(const PixTilePlaneForm *f, int linear_bytes)
{
    return f->is_packed ? ff_pixtile_packed_size(&f->packing, linear_bytes / 2) : linear_bytes;
}

/* For tiles whose rows need more than a copy. */
static void move_chunks(const PixTilePlaneForm *f, const PixTilePlane *tiled, const PixTileRows *linear,
                        PixTileRect rect, int pad, int writing)
{
    LOCAL_ALIGNED_32(uint8_t, memory, [CHUNK_ROWS * CHUNK_WIDTH]);
    const PixTileRows chunk = { { memory }, { CHUNK_WIDTH } };
    const int bottom = rect.y + rect.h;

    for (int y = rect.y, h; y < bottom; y += h) {
        h = FFMIN(FFALIGN(y + 1, CHUNK_ROWS), bottom) - y;

        for (int x = 0; x < rect.w; x += CHUNK_WIDTH) {
            const int w = FFMIN(rect.w - x, CHUNK_WIDTH);
            const int edges = (x + w == rect.w ? PIXTILE_PAD_RIGHT  : 0) | (y + h == bottom ? PIXTILE_PAD_BOTTOM : 0);
            const PixTileRect part = { stored_bytes(f, x), y, stored_bytes(f, w), h };
            const PixTileRows rows = { { linear->data[0] + (y - rect.y) * linear->stride[0] + x }, { linear->stride[0] } };

            if (!writing)
                ff_pixtile_read_rect(&chunk, tiled, part);
            move_rows(f, &chunk, &rows, w, h, writing);
            if (writing)
                ff_pixtile_write_rect(tiled, &chunk, part, pad & edges);
        }
    }
}

static void move_tiles(const AVPixTileSurface *s, const PixTilePlaneForm *f, const PixTileBand *band,
                       const PixTileRows *linear, PixTileRect rect, int writing)
{
    int pad = PIXTILE_PAD_RIGHT | (band->y + rect.y + rect.h == f->visible_rows ? PIXTILE_PAD_BOTTOM : 0);
    PixTilePlane tiled = {
        .data        = band->data,
        .stride      = s->stride[band->plane],
        .rows        = band->rows,
        .tile_height = f->tile_height,
        .width       = s->stride[band->plane],
        .order       = f->order,
        .kernel      = f->kernel,
    };

    /* Either plane may end inside a strip. Those of chroma count from the foot, so that none leaves its column. */
    if (s->storage->flags & AV_PIXTILE_STORAGE_SHARED_COLUMNS) {
        const int above = band->plane ? -band->rows & (f->tile_height - 1) : 0;

        tiled.data  -= (ptrdiff_t)above * f->tile_width;
        tiled.rows   = s->stride[0];
        tiled.stride = tiled.width = f->row_bytes;
        rect.y      += above;
        pad          = PIXTILE_PAD_RIGHT;
    }

    if (f->is_packed || f->is_swapped)
        move_chunks(f, &tiled, linear, rect, pad, writing);
    else if (writing)
        ff_pixtile_write_rect(&tiled, linear, rect, pad);
    else
        ff_pixtile_read_rect(linear, &tiled, rect);
}

void ff_pixtile_move_band(const AVPixTileSurface *s, const PixTileBand *band, const AVFrame *frame,
                          int first, int end, int writing)
{
    const PixTilePlaneForm f = ff_pixtile_plane_form(s, band->plane, frame->width, frame->height);
    const PixTileRect rect   = { 0, first - band->y, f.linear_bytes, end - first };
    const ptrdiff_t stride   = s->stride[band->plane];
    const int plane          = ff_pixtile_frame_plane(s->storage, frame->format, band->plane);
    PixTileRows linear = { { frame->data[plane] + (ptrdiff_t)first * frame->linesize[plane] }, { frame->linesize[plane] } };

    if (rect.h <= 0)
        return;

    /* These kernels reorder chroma on the way. */
    if (ff_pixtile_own_tiles(s->storage)) {
        const AVPixTileImage image = ff_pixtile_frame_image(frame);

        linear = ff_pixtile_linear_rows(&image, band->plane, first);
    }
    /* A band that is written is meant to stay in the cache. */
    linear.is_huge = (!writing || band->rows >= s->rows[band->plane]) &&
                     ff_pixtile_is_huge(av_image_get_buffer_size(frame->format, frame->width, frame->height, 1));

    if (f.tile_width)
        move_tiles(s, &f, band, &linear, rect, writing);
    else
        move_rows(&f, &(PixTileRows) { { band->data + rect.y * stride }, { stride } }, &linear, rect.w, rect.h, writing);
}
