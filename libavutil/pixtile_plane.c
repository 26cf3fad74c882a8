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
#include "imgutils.h"
#include "pixtile_hooks.h"
#include "pixtile_layout.h"
#include "pixtile_modifier.h"
#include "pixtile_plane.h"

const AVPixTileLayout *ff_pixtile_own_tiles(const AVPixTileStorage *storage)
{
    const AVPixTileLayout *layout = av_pixtile_layout_from_pix_fmt(storage->format);

    return layout && layout->tile_height[0] > 1 ? layout : NULL;
}

int ff_pixtile_packed_depth(const AVPixTileStorage *storage)
{
    const AVPixFmtDescriptor *desc = av_pix_fmt_desc_get(storage->linear_format);
    const int depth = desc->comp[0].depth;

    if (storage->depth)
        return storage->depth;
    if (ff_pixtile_own_tiles(storage) || desc->flags & (AV_PIX_FMT_FLAG_BE | AV_PIX_FMT_FLAG_BITSTREAM) ||
        (depth != 10 && depth != 12 && depth != 14))
        return 0;

    /* Each sample must have a word of its own. */
    for (int i = 0; i < desc->nb_components; i++)
        if (desc->comp[i].depth != depth || desc->comp[i].shift != desc->comp[0].shift || desc->comp[i].offset & 1)
            return 0;
    return depth;
}

static PixTilePacking describe_packing(const AVPixTileStorage *storage, enum AVPixTilePacking packing)
{
    const AVPixFmtDescriptor *desc = av_pix_fmt_desc_get(storage->linear_format);
    const int depth = ff_pixtile_packed_depth(storage);
    PixTilePacking p = {
        .kind  = PIXTILE_PACK_WORDS,
        .depth = depth,
        /* FFmpeg demosaics only 16 bits, which the top ones make as bright as they were. */
        .shift = desc->flags & AV_PIX_FMT_FLAG_BAYER ? 16 - depth : desc->comp[0].shift,
    };

    switch (packing) {
    case AV_PIXTILE_PACKING_MIPI:   p.kind = PIXTILE_PACK_MIPI;   break;
    case AV_PIXTILE_PACKING_STREAM: p.kind = PIXTILE_PACK_STREAM; break;
    case AV_PIXTILE_PACKING_P030:   p.kind = PIXTILE_PACK_P030;   break;
    case AV_PIXTILE_PACKING_HIGH:   p.stored_shift = 16 - depth;  break;
    case AV_PIXTILE_PACKING_TX2:    p.stored_shift = 14 - depth;  break;
    default:                                                      break;
    }
    return p;
}

PixTilePlaneForm ff_pixtile_plane_form(const AVPixTileSurface *s, int plane, int width, int height)
{
    const AVPixTileStorage *storage = s->storage;
    const AVPixTileLayout *tiles    = ff_pixtile_own_tiles(storage);
    const PixTileModifier *gpu      = ff_pixtile_gpu_tiling(s->modifier);
    const enum AVPixTilePacking packing = s->packing ? s->packing : storage->packing;
    const int chroma = plane == 1 || plane == 2;
    PixTilePlaneForm f = {
        .log2_height  = chroma ? av_pix_fmt_desc_get(storage->linear_format)->log2_chroma_h : 0,
        .linear_bytes = av_image_get_linesize(storage->linear_format, width, plane),
        .stride_align = 1,
        .tile_height  = 1,
        .is_packed    = packing != AV_PIXTILE_PACKING_DEFAULT,
        .is_swapped   = storage->flags & AV_PIXTILE_STORAGE_SWAPPED_PAIRS && plane == s->nb_planes - 1,
        .is_spread    = chroma && s->pixel_stride == 2,
    };

    f.visible_rows = AV_CEIL_RSHIFT(height, f.log2_height);
    f.row_bytes    = f.is_spread ? 2 * f.linear_bytes - 1 : f.linear_bytes;
    if (f.is_packed) {
        f.packing   = describe_packing(storage, packing);
        f.row_bytes = ff_pixtile_packed_size(&f.packing, f.linear_bytes / 2);
    }

    if (tiles) {
        f.row_bytes    = ff_pixtile_get_linesize(storage->format, width, plane);
        f.stride_align = tiles->stride_align;
        f.tile_width   = tiles->tile_width[plane];
        f.tile_height  = tiles->tile_height[plane];
        f.order        = tiles->order;
        f.kernel       = ff_pixtile_kernel(tiles);
    } else if (gpu) {
        f.row_bytes    = FFALIGN(f.row_bytes, gpu->tile_width);
        f.stride_align = gpu->tile_width;
        f.tile_width   = gpu->tile_width;
        f.tile_height  = gpu->tile_height;
        f.order        = gpu->order;
        f.kernel       = gpu->kernel;
    }
    return f;
}

int64_t ff_pixtile_plane_reach(const AVPixTileSurface *s, int plane)
{
    const PixTilePlaneForm f = ff_pixtile_plane_form(s, plane, s->width, s->height);
    const int64_t stride = s->stride[plane], rows = s->rows[plane];

    if (!f.tile_width)
        return stride * (f.visible_rows - 1) + f.row_bytes;
    if (f.order != AV_PIXTILE_ORDER_COLUMNS)
        return stride * rows;

    /* The last column need not be whole. In a shared one, strips of chroma count from the foot. */
    if (s->storage->flags & AV_PIXTILE_STORAGE_SHARED_COLUMNS)
        return (f.row_bytes - f.tile_width) * stride +
               f.tile_width * (plane ? rows - ((rows - f.visible_rows) & -f.tile_height) : f.visible_rows);
    return (stride - f.tile_width) * rows + f.tile_width * (int64_t)FFALIGN(f.visible_rows, f.tile_height);
}
