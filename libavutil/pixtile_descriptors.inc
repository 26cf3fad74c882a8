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

/* Elements of av_pix_fmt_descriptors[]. Each format has its twin's components. */

#define PIXTILE_PAIRS(cb, cr)  .log2_chroma_h = 1, .comp = { { 0, 1, 0, 0, 8 }, { 1, 2, cb, 0, 8 }, { 1, 2, cr, 0, 8 } }
#define PIXTILE_PLANES(swap)   .comp = { { 0, 1, 0, 0, 8 }, { 1 + (swap), 1, 0, 0, 8 }, { 2 - (swap), 1, 0, 0, 8 } }
#define PIXTILE_NV12(swap)     PIXTILE_PAIRS(0, 1)
#define PIXTILE_NV21(swap)     PIXTILE_PAIRS(1, 0)
#define PIXTILE_YUV420P(swap)  .log2_chroma_h = 1, PIXTILE_PLANES(swap)
#define PIXTILE_YUV422P(swap)  PIXTILE_PLANES(swap)
#define PIXTILE_P010LE(swap)   .log2_chroma_h = 1, .comp = { { 0, 2, 0, 6, 10 }, { 1, 4, 0, 6, 10 }, { 1, 4, 2, 6, 10 } }

#define PIXTILE_DESCRIPTOR(id, string, twin, storage_flags, more_flags)       \
    [AV_PIX_FMT_ ## id] = {                                                   \
        .name          = string,                                              \
        .nb_components = 3,                                                   \
        .log2_chroma_w = 1,                                                   \
        .flags         = AV_PIX_FMT_FLAG_PLANAR | (more_flags),               \
        PIXTILE_ ## twin(!!((storage_flags) & AV_PIXTILE_STORAGE_CR_FIRST)),  \
    },

#define MULTI_PLANAR(id, name, twin, flags, ...) PIXTILE_DESCRIPTOR(id, name, twin, flags, 0)
#define TILED(id, name, twin, flags, ...)        PIXTILE_DESCRIPTOR(id, name, twin, flags, AV_PIX_FMT_FLAG_TILED)
#define SECOND(...)

#include "pixtile_table.inc"
