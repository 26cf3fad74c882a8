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

#include "common.h"
#include "pixdesc.h"
#include "pixtile_move.h"
#include "pixtile_sample.h"

PixTileView ff_pixtile_view(const AVPixTileSurface *s, int component, const uint8_t *data, int64_t size)
{
    const AVPixFmtDescriptor *desc = av_pix_fmt_desc_get(s->storage->linear_format);
    const int bayer  = desc->flags & AV_PIX_FMT_FLAG_BAYER;
    const int is_rgb = desc->flags & AV_PIX_FMT_FLAG_RGB && !bayer;
    const AVComponentDescriptor *comp = &desc->comp[is_rgb && component < 3 ? (component + 1) % 3 : component];
    const int plane  = ff_pixtile_frame_plane(s->storage, s->storage->linear_format, comp->plane);
    const int shared = s->storage->flags & AV_PIXTILE_STORAGE_SHARED_COLUMNS;
    const int depth  = bayer ? 8 * comp->step : comp->depth;
    PixTileView v = {
        .data    = data + FFMIN(s->offset[plane], size),
        .size    = size - FFMIN(s->offset[plane], size),
        .stride  = s->stride[plane],
        .rows    = shared ? s->stride[0] : s->rows[plane],
        .form    = ff_pixtile_plane_form(s, plane, s->width, s->height),
        .is_deep = depth + comp->shift > 8,
        .depth   = depth,
        .shift   = comp->shift,
        .width   = AV_CEIL_RSHIFT(s->width,  component ? desc->log2_chroma_w : 0),
        .height  = AV_CEIL_RSHIFT(s->height, component ? desc->log2_chroma_h : 0),
    };

    v.first = (FFMAX(comp->offset, 0) ^ v.form.is_swapped) >> v.is_deep;
    v.step  = FFMAX(comp->step >> v.is_deep, 1) << v.form.is_spread;
    if (v.form.is_packed) {
        v.depth = v.form.packing.depth;
        v.shift = v.form.packing.stored_shift;
    }
    return v;
}

int64_t ff_pixtile_view_address(const PixTileView *v, int x, int y)
{
    const int height = v->form.tile_height, top = y & -height, row = y - top;
    int width = v->form.tile_width;
    int64_t tile;

    if (!width)
        return y * v->stride + x;
    if (v->form.order == AV_PIXTILE_ORDER_COLUMNS)
        return ((int64_t)(x / width) * v->rows + y) * width + x % width;
    if (v->form.kernel == PIXTILE_KERNEL_tile4)
        return top * v->stride + (x >> 7) * INT64_C(4096) +
               (row >> 3 << 10 | (x & 64) << 3 | (row & 4) << 6 | (x & 48) << 2 | (row & 3) << 4 | x & 15);
    if (v->form.kernel == PIXTILE_KERNEL_gob)
        return top * v->stride + (x >> 6) * INT64_C(64) * height +
               (row >> 3 << 9 | (x & 32) << 3 | (row & 6) << 5 | (x & 16) << 1 | (row & 1) << 4 | x & 15);

    width = ff_pixtile_shapes[v->form.kernel].tile_width;
    tile  = x / width;
    x    -= tile * width;
    if (v->form.order == AV_PIXTILE_ORDER_Z && (top | height) < v->rows)
        return (y & -2 * height) * v->stride + row * width + x +
               (4 * (tile >> 1) + 2 * ((y / height ^ tile >> 1) & 1) + (tile & 1)) * width * height;
    return top * v->stride + (tile * height + row) * width + x;
}

void ff_pixtile_view_position(const PixTileView *v, int address, int *x, int *y)
{
    const int height = v->form.tile_height << (v->form.order == AV_PIXTILE_ORDER_Z);
    const int width  = v->form.tile_width ? ff_pixtile_shapes[v->form.kernel].tile_width : 1;
    const int at     = address % (v->stride * height), tile = at / (width * v->form.tile_height);

    *y = address / (v->stride * height) * height;
    if (!v->form.tile_width) {
        *x  = at;
    } else if (v->form.order == AV_PIXTILE_ORDER_COLUMNS) {
        *x  = address / width / v->rows * width + address % width;
        *y  = address / width % v->rows;
    } else if (v->form.kernel == PIXTILE_KERNEL_tile4) {
        *x  = at >> 12 << 7 | at >> 3 & 64 | at >> 2 & 48 | at & 15;
        *y += at >> 7 & 24 | at >> 6 & 4 | at >> 4 & 3;
    } else if (v->form.kernel == PIXTILE_KERNEL_gob) {
        *x  = at / (64 * height) << 6 | at >> 3 & 32 | at >> 1 & 16 | at & 15;
        *y += at >> 6 & height - 8 | at >> 5 & 6 | at >> 4 & 1;
    } else if (v->form.order == AV_PIXTILE_ORDER_Z) {
        *x  = (tile >> 2 << 1 | tile & 1) * width + at % width;
        *y += ((tile >> 1 ^ tile >> 2) & 1) * v->form.tile_height + at / width % v->form.tile_height;
    } else {
        *x  = tile * width + at % width;
        *y += at / width % height;
    }
}

static unsigned byte_at(const PixTileView *v, int64_t address)
{
    return address < v->size ? v->data[address] : 0;
}

static unsigned bits_at(const PixTileView *v, int position, int count, int y, int big_endian)
{
    const int bytes = (position % 8 + count + 7) / 8;
    unsigned bits = 0;

    for (int i = 0; i < bytes; i++)
        bits |= byte_at(v, ff_pixtile_view_address(v, position / 8 + i, y)) << 8 * (big_endian ? bytes - 1 - i : i);
    return av_zero_extend(bits >> (big_endian ? 8 * bytes - position % 8 - count : position % 8), count);
}

static unsigned mediatek_sample(const PixTileView *v, int n, int y)
{
    const int64_t part = ff_pixtile_view_address(v, n / 16 * 20, y & -4);
    const int row = y & 3, column = n & 15, raster = v->form.kernel == PIXTILE_KERNEL_mt2r;

    return byte_at(v, part + 16 + 16 * row + column) << 2 |
           byte_at(v, part + (raster ? 4 * row + column / 4 : column)) >> 2 * (raster ? column & 3 : row) & 3;
}

static unsigned mipi_sample(const PixTileView *v, int n, int y)
{
    const int group = v->depth == 12 ? 2 : 4, low = v->depth - 8, start = n / group * group * v->depth;

    return bits_at(v, start + n % group * 8, 8, y, 0) << low | bits_at(v, start + 8 * group + n % group * low, low, y, 0);
}

static unsigned sample(const PixTileView *v, int n, int y)
{
    const int kernel = v->form.tile_width ? (int)v->form.kernel : -1;
    const int kind   = v->form.is_packed ? (int)v->form.packing.kind : -1;

    if (!v->is_deep)
        return byte_at(v, ff_pixtile_view_address(v, n, y)) >> v->shift;
    if (kernel == PIXTILE_KERNEL_mt2t || kernel == PIXTILE_KERNEL_mt2r)
        return mediatek_sample(v, n, y);
    if (kind == PIXTILE_PACK_MIPI)
        return mipi_sample(v, n, y);
    if (kind == PIXTILE_PACK_P030 || kernel == PIXTILE_KERNEL_col30)
        return bits_at(v, n / 3 * 32 + n % 3 * 10, 10, y, 0);
    if (kind == PIXTILE_PACK_STREAM || kernel == PIXTILE_KERNEL_nv15 || kernel == PIXTILE_KERNEL_be10)
        return bits_at(v, n * v->depth, v->depth, y, kernel == PIXTILE_KERNEL_be10);
    return bits_at(v, 16 * n + v->shift, FFMIN(v->depth, 16), y, 0);
}

int ff_pixtile_view_word(const PixTileView *v, int x, int y)
{
    return sample(v, v->first + x * v->step, y) << (16 - FFMIN(v->depth, 16)) & 0xFFFF;
}
