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
 * The plane sizes that drivers use. They pad a plane's end and move no tile.
 */

#include "rawdump.h"

#define A ff_rawdump_round_up

static int64_t mfc5(const AVPixTileSurface *s, int plane)
{
    return A(s->stride[plane] * s->rows[plane], 8192);
}

static int64_t mfc5_guard(const AVPixTileSurface *s, int plane)
{
    return plane ? A(A(s->width + 16, 128) * A(s->height / 2 + 4, 32), 8192) :
                   A(A(s->width + 24, 128) * A(s->height + 16,    32), 8192);
}

static int64_t mfc6_dec(const AVPixTileSurface *s, int plane)
{
    const int64_t rows = s->height >> plane;

    return A(s->width, 16) * A(rows, s->width * rows < 2097152 ? 32 : 16);
}

static int64_t mfc6_enc(const AVPixTileSurface *s, int plane)
{
    const int64_t luma = s->stride[0] * s->rows[0];

    return plane ? A(luma / 2, 256) : luma;
}

const RawDumpPreset ff_rawdump_presets[] = {
    { "mfc5",       AV_PIX_FMT_NV12MT,       mfc5       },
    { "qcom",       AV_PIX_FMT_NV12MT,       mfc5       },
    { "mfc5_guard", AV_PIX_FMT_NV12MT,       mfc5_guard },
    { "mfc6_dec",   AV_PIX_FMT_NV12MT_16X16, mfc6_dec   },
    { "mfc6_enc",   AV_PIX_FMT_NV12MT_16X16, mfc6_enc   },
    { NULL },
};
