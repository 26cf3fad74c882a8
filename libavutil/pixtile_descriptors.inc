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

/* Elements of av_pix_fmt_descriptors[]. A tiled format has its twin's components. */

#define PIXTILE_DESCRIPTOR(id, string, chroma_h, more_flags, ...) \
    [AV_PIX_FMT_ ## id] = {                                       \
        .name          = string,                                  \
        .nb_components = 3,                                       \
        .log2_chroma_w = 1,                                       \
        .log2_chroma_h = chroma_h,                                \
        .comp          = { __VA_ARGS__ },                         \
        .flags         = AV_PIX_FMT_FLAG_PLANAR | (more_flags),   \
    }

#define PIXTILE_2_PLANES(id, string, flags, cb, cr) \
    PIXTILE_DESCRIPTOR(id, string, 1, flags, { 0, 1, 0, 0, 8 }, { 1, 2, cb, 0, 8 }, { 1, 2, cr, 0, 8 })
#define PIXTILE_3_PLANES(id, string, chroma_h, cb, cr) \
    PIXTILE_DESCRIPTOR(id, string, chroma_h, 0, { 0, 1, 0, 0, 8 }, { cb, 1, 0, 0, 8 }, { cr, 1, 0, 0, 8 })
#define PIXTILE_TILED_8(id, string) \
    PIXTILE_2_PLANES(id, string, AV_PIX_FMT_FLAG_TILED, 0, 1)
#define PIXTILE_TILED_10(id, string) \
    PIXTILE_DESCRIPTOR(id, string, 1, AV_PIX_FMT_FLAG_TILED, { 0, 2, 0, 6, 10 }, { 1, 4, 0, 6, 10 }, { 1, 4, 2, 6, 10 })

    PIXTILE_2_PLANES(NV12M,   "nv12m",   0, 0, 1),
    PIXTILE_2_PLANES(NV21M,   "nv21m",   0, 1, 0),
    PIXTILE_3_PLANES(YUV420M, "yuv420m", 1, 1, 2),
    PIXTILE_3_PLANES(YVU420M, "yvu420m", 1, 2, 1),
    PIXTILE_3_PLANES(YUV422M, "yuv422m", 0, 1, 2),
    PIXTILE_3_PLANES(YVU422M, "yvu422m", 0, 2, 1),

    PIXTILE_TILED_8(NV12MT,            "nv12mt"),
    PIXTILE_TILED_8(NV12MT_16X16,      "nv12mt_16x16"),
    PIXTILE_TILED_8(NV12_16L16,        "nv12_16l16"),
    PIXTILE_TILED_8(NV12_4L4,          "nv12_4l4"),
    PIXTILE_TILED_8(NV12_32L32,        "nv12_32l32"),
    PIXTILE_TILED_8(MM21,              "mm21"),
    PIXTILE_TILED_8(NV12_8L128,        "nv12_8l128"),
    PIXTILE_TILED_8(NV12MT_COL128,     "nv12mt_col128"),
    PIXTILE_TILED_10(P010_4L4,         "p010_4l4"),
    PIXTILE_TILED_10(NV15_4L4,         "nv15_4l4"),
    PIXTILE_TILED_10(NV12_10BE_8L128,  "nv12_10be_8l128"),
    PIXTILE_TILED_10(MT2110T,          "mt2110t"),
    PIXTILE_TILED_10(MT2110R,          "mt2110r"),
    PIXTILE_TILED_10(NV12MT_10_COL128, "nv12mt_10_col128"),
    PIXTILE_TILED_10(NV15,             "nv15"),
