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
 * V4L2's names for raw formats. They are spelled out, so that the age of the
 * system's videodev2.h does not matter.
 */

#include <stddef.h>

#include "libavutil/macros.h"

#include "pixtile_fourcc.h"

#define MULTI_PLANAR(id, name, twin, flags, fourcc, ...) { fourcc, AV_PIX_FMT_ ## id },
#define TILED(id, name, twin, flags, fourcc, ...)        { fourcc, AV_PIX_FMT_ ## id },
#define SECOND(id, name, twin, fourcc, ...)              { fourcc, AV_PIX_FMT_ ## id },
#define COLUMNS(a, b, c, d, format) { MKTAG(a, b, c, d), format, PIXTILE_QUIRK_SHARED_COLUMNS }

const PixTileFourcc ff_pixtile_fourccs[] = {
    { MKTAG('N','V','2','1'), AV_PIX_FMT_NV21 },
    { MKTAG('Y','V','1','2'), AV_PIX_FMT_YUV420P, PIXTILE_QUIRK_SWAPPED_PLANES },
    { MKTAG('N','V','1','6'), AV_PIX_FMT_NV16 },
    { MKTAG('N','M','1','6'), AV_PIX_FMT_NV16 },
    { MKTAG('N','M','6','1'), AV_PIX_FMT_NV16,    PIXTILE_QUIRK_SWAPPED_PAIRS },
    { MKTAG('Y','M','2','4'), AV_PIX_FMT_YUV444P },
    { MKTAG('Y','M','4','2'), AV_PIX_FMT_YUV444P, PIXTILE_QUIRK_SWAPPED_PLANES },
    { MKTAG('Y','V','U','9'), AV_PIX_FMT_YUV410P, PIXTILE_QUIRK_SWAPPED_PLANES },
    { MKTAG('P','0','1','0'), AV_PIX_FMT_P010LE },
#include "libavutil/pixtile_table.inc"
    PIXTILE_SHARED_COLUMNS(COLUMNS),
    { 0 },
};

const PixTileFourcc *ff_pixtile_fourcc_find(uint32_t fourcc)
{
    for (const PixTileFourcc *entry = ff_pixtile_fourccs; entry->fourcc; entry++)
        if (entry->fourcc == fourcc)
            return entry;
    return NULL;
}
