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
 * Look-up in the table of layouts.
 */

#include "macros.h"
#include "pixtile_layout.h"

#define DRM_NONE 0
#define DRM_NV12 MKTAG('N', 'V', '1', '2')
#define DRM_NV15 MKTAG('N', 'V', '1', '5')
#define DRM_P030 MKTAG('P', '0', '3', '0')

#define FIRST_FORMAT AV_PIX_FMT_NV12MT

#define MULTI_PLANAR(name, twin, fourcc)             \
    [AV_PIX_FMT_ ## name - FIRST_FORMAT] = { .p = {  \
        .format        = AV_PIX_FMT_ ## name,        \
        .linear_format = AV_PIX_FMT_ ## twin,        \
        .stride_align  = 1,                          \
        .v4l2_fourcc   = { fourcc },                 \
    } }

#define TILED(name, twin, tile_order, func, width, luma_rows, chroma_rows, align, drm, modifier, one, each) \
    [AV_PIX_FMT_ ## name - FIRST_FORMAT] = { .p = {                        \
        .format          = AV_PIX_FMT_ ## name,                            \
        .linear_format   = AV_PIX_FMT_ ## twin,                            \
        .order           = AV_PIXTILE_ORDER_ ## tile_order,                \
        .tile_width      = { width, width },                               \
        .tile_height     = { luma_rows, chroma_rows },                     \
        .stride_align    = align,                                          \
        .v4l2_fourcc     = { (one) ? (one) : (each), (one) ? (each) : 0 }, \
        .drm_format      = DRM_ ## drm,                                    \
        .drm_modifier    = UINT64_C(modifier),                             \
        .v4l2_one_buffer = one,                                            \
    }, .kernel = PIXTILE_KERNEL_ ## func }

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
    for (int i = 0; format && i < FF_ARRAY_ELEMS(layouts); i++) {
        const AVPixTileLayout *layout = &layouts[i].p;
        const uint64_t parameters = layout->order == AV_PIXTILE_ORDER_COLUMNS ? PIXTILE_DRM_COLUMN_MASK : 0;

        if (layout->drm_format == format && layout->drm_modifier == (modifier & ~parameters))
            return layout;
    }
    return NULL;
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
