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

/*
 * The table of layouts; doc/formats.md explains each row. Define MULTI_PLANAR
 * and TILED before including it.
 */

#define V4L2_BE(a, b, c, d) (MKTAG(a, b, c, d) | 1U << 31)

MULTI_PLANAR(NV12M,   NV12,    MKTAG('N','M','1','2')),
MULTI_PLANAR(NV21M,   NV21,    MKTAG('N','M','2','1')),
MULTI_PLANAR(YUV420M, YUV420P, MKTAG('Y','M','1','2')),
MULTI_PLANAR(YVU420M, YUV420P, MKTAG('Y','M','2','1')),
MULTI_PLANAR(YUV422M, YUV422P, MKTAG('Y','M','1','6')),
MULTI_PLANAR(YVU422M, YUV422P, MKTAG('Y','M','6','1')),

/*    format            twin    order    kernel  tile width, rows  stride DRM   modifier            V4L2: one buffer          a buffer each */
TILED(NV12MT,           NV12,   Z,       w64,    64,  32,  32,     128,   NV12, 0x0400000000000001, 0,                        MKTAG('T','M','1','2')),
TILED(NV12MT_16X16,     NV12,   RASTER,  w16,    16,  16,   8,      16,   NV12, 0x0400000000000002, 0,                        MKTAG('V','M','1','2')),
TILED(NV12_16L16,       NV12,   RASTER,  w16,    16,  16,  16,      16,   NONE, 0,                  MKTAG('H','M','1','2'),   0),
TILED(NV12_4L4,         NV12,   RASTER,  w4,      4,   4,   4,       4,   NV12, 0x0600000000000001, MKTAG('V','T','1','2'),   0),
TILED(NV12_32L32,       NV12,   RASTER,  w32,    32,  32,  32,      32,   NV12, 0x0900000000000001, MKTAG('S','T','1','2'),   0),
TILED(MM21,             NV12,   RASTER,  w16,    16,  32,  16,      16,   NV12, 0x0b00000000000001, 0,                        MKTAG('M','M','2','1')),
TILED(NV12_8L128,       NV12,   RASTER,  w8,      8, 128, 128,       8,   NONE, 0,                  MKTAG('A','T','1','2'),   MKTAG('N','A','1','2')),
TILED(NV12MT_COL128,    NV12,   COLUMNS, w128,  128,   8,   4,     128,   NV12, 0x0700000000000004, 0,                        MKTAG('N','c','1','2')),
TILED(P010_4L4,         P010LE, RASTER,  p010,    8,   4,   4,       8,   NONE, 0,                  MKTAG('T','0','1','0'),   0),
TILED(NV15_4L4,         P010LE, RASTER,  nv15,    5,   4,   4,       5,   NV15, 0x0600000000000001, MKTAG('V','T','1','5'),   0),
TILED(NV12_10BE_8L128,  P010LE, RASTER,  be10,    8, 128, 128,       8,   NONE, 0,                  V4L2_BE('A','X','1','2'), V4L2_BE('N','T','1','2')),
TILED(MT2110T,          P010LE, RASTER,  mt2t,   20,  32,  16,      20,   NV15, 0x0b00000000010001, 0,                        MKTAG('M','T','2','T')),
TILED(MT2110R,          P010LE, RASTER,  mt2r,   20,  32,  16,      20,   NV15, 0x0b00000000020001, 0,                        MKTAG('M','T','2','R')),
TILED(NV12MT_10_COL128, P010LE, COLUMNS, col30, 128,   8,   4,     128,   P030, 0x0700000000000004, 0,                        MKTAG('N','c','3','0')),
TILED(NV15,             P010LE, RASTER,  row40,   5,   1,   1,       5,   NONE, 0,                  MKTAG('N','V','1','5'),   0),
