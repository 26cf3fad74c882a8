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
 * The rows of the table that are pixel formats.
 */

#include "macros.h"
#include "pixtile_internal.h"
#include "pixtile_layout.h"
#include "pixtile_storage.h"

#define FIRST_FORMAT AV_PIX_FMT_NV12MT
#define LAYOUT(id)   [AV_PIX_FMT_ ## id - FIRST_FORMAT]

#define COMMON(id, twin, flags, fourcc, align)                                   \
    LAYOUT(id).p.format          = AV_PIX_FMT_ ## id,                            \
    LAYOUT(id).p.linear_format   = AV_PIX_FMT_ ## twin,                          \
    LAYOUT(id).p.stride_align    = align,                                        \
    LAYOUT(id).p.v4l2_fourcc[0]  = fourcc,                                       \
    LAYOUT(id).p.v4l2_one_buffer = (flags) & AV_PIXTILE_STORAGE_BUFFER_EACH ? 0 : (fourcc), // NOLINT(misc-redundant-expression)

#define MULTI_PLANAR(id, name, twin, flags, fourcc, ...) COMMON(id, twin, flags, fourcc, 1)
#define SECOND(id, name, twin, fourcc, ...)              LAYOUT(id).p.v4l2_fourcc[1] = fourcc,
#define TILED(id, name, twin, flags, fourcc, tile_order, func, width, luma_rows, chroma_rows, align, drm, modifier, ...) \
    COMMON(id, twin, flags, fourcc, align)                                       \
    LAYOUT(id).p.order        = AV_PIXTILE_ORDER_ ## tile_order,                 \
    LAYOUT(id).p.tile_width   = { width, width },                                \
    LAYOUT(id).p.tile_height  = { luma_rows, chroma_rows },                      \
    LAYOUT(id).p.drm_format   = drm,                                             \
    LAYOUT(id).p.drm_modifier = UINT64_C(modifier),                              \
    LAYOUT(id).kernel         = PIXTILE_KERNEL_ ## func,

static const FFPixTileLayout layouts[] = {
#include "pixtile_table.inc"
};

const AVPixTileLayout *av_pixtile_layout_from_pix_fmt(enum AVPixelFormat format)
{
    const unsigned index = (unsigned)format - FIRST_FORMAT;

    return index < FF_ARRAY_ELEMS(layouts) ? &layouts[index].p : NULL;
}

const AVPixTileLayout *av_pixtile_layout_from_v4l2(uint32_t fourcc)
{
    for (int i = 0; fourcc && i < FF_ARRAY_ELEMS(layouts); i++) {
        const AVPixTileLayout *layout = &layouts[i].p;

        if (layout->v4l2_fourcc[0] == fourcc || layout->v4l2_fourcc[1] == fourcc)
            return layout;
    }
    return NULL;
}

const AVPixTileLayout *av_pixtile_layout_from_drm(uint32_t format, uint64_t modifier)
{
    const AVPixTileStorage *storage = av_pixtile_storage_from_drm(format, modifier);

    return storage && ff_pixtile_is_tiled(storage->format) ? av_pixtile_layout_from_pix_fmt(storage->format) : NULL;
}

int ff_pixtile_is_image_format(enum AVPixelFormat format)
{
    switch (format) {
    case AV_PIX_FMT_NV12:
    case AV_PIX_FMT_NV21:
    case AV_PIX_FMT_YUV420P:
    case AV_PIX_FMT_YUV422P:
    case AV_PIX_FMT_P010LE:
    case AV_PIX_FMT_YUV420P10LE:
        return 1;
    default:
        return !!av_pixtile_layout_from_pix_fmt(format);
    }
}
