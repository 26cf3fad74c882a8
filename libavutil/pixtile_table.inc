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
 * The table of storage formats; doc/formats.md explains the rows. Define
 * MULTI_PLANAR, TILED and SECOND before including it, and STORED unless only
 * the pixel formats matter. Names that differ only in case from the first or
 * from a fourcc are listed only where they follow a prefix.
 */

#define CC(a, b, c, d) MKTAG(a, b, c, d)
#define BE(a, b, c, d) (MKTAG(a, b, c, d) | 1U << 31)
#define BITS(kind, n)  .packing = AV_PIXTILE_PACKING_ ## kind, .depth = n
#define EACH           AV_PIXTILE_STORAGE_BUFFER_EACH
#define CR_FIRST       AV_PIXTILE_STORAGE_CR_FIRST
#define SWAPPED        AV_PIXTILE_STORAGE_SWAPPED_PAIRS
#define SHARED         AV_PIXTILE_STORAGE_SHARED_COLUMNS
#define CUT            AV_PIXTILE_STORAGE_CUT_PLANES
#define IN_SAMPLES     AV_PIXTILE_STORAGE_SAMPLE_STRIDE

/* Pixel formats of ours. */

/*           format   name       twin     flags            fourcc               V4L2 name */
MULTI_PLANAR(NV12M,   "nv12m",   NV12,    EACH,            CC('N','M','1','2'), "NV12M")
MULTI_PLANAR(NV21M,   "nv21m",   NV21,    EACH,            CC('N','M','2','1'), "NV21M")
MULTI_PLANAR(YUV420M, "yuv420m", YUV420P, EACH,            CC('Y','M','1','2'), "YUV420M")
MULTI_PLANAR(YVU420M, "yvu420m", YUV420P, EACH | CR_FIRST, CC('Y','M','2','1'), "YVU420M")
MULTI_PLANAR(YUV422M, "yuv422m", YUV422P, EACH,            CC('Y','M','1','6'), "YUV422M")
MULTI_PLANAR(YVU422M, "yvu422m", YUV422P, EACH | CR_FIRST, CC('Y','M','6','1'), "YVU422M")

/*    format            name                twin    flags              fourcc               order    kernel tile rows      stride DRM                  modifier            V4L2, DRM and other names */
TILED(NV12MT,           "nv12mt",           NV12,   EACH,              CC('T','M','1','2'), Z,       w64,   64,  32,  32,  128,   CC('N','V','1','2'), 0x0400000000000001, "NV12MT", "", "NV12_64Z32 YUV420PackedSemiPlanar64x32Tile2m8ka 0x7FA30C03")
TILED(NV12MT_16X16,     "nv12mt_16x16",     NV12,   EACH,              CC('V','M','1','2'), RASTER,  w16,   16,  16,  8,   16,    CC('N','V','1','2'), 0x0400000000000002, "NV12MT_16X16", "", "")
TILED(NV12_16L16,       "nv12_16l16",       NV12,   0,                 CC('H','M','1','2'), RASTER,  w16,   16,  16,  16,  16,    0,                   0,                  "NV12_16L16 HM12", "", "")
TILED(NV12_4L4,         "nv12_4l4",         NV12,   0,                 CC('V','T','1','2'), RASTER,  w4,    4,   4,   4,   4,     CC('N','V','1','2'), 0x0600000000000001, "NV12_4L4", "", "")
TILED(NV12_32L32,       "nv12_32l32",       NV12,   0,                 CC('S','T','1','2'), RASTER,  w32,   32,  32,  32,  32,    CC('N','V','1','2'), 0x0900000000000001, "NV12_32L32 SUNXI_TILED_NV12", "", "")
TILED(MM21,             "mm21",             NV12,   EACH,              CC('M','M','2','1'), RASTER,  w16,   16,  32,  16,  16,    CC('N','V','1','2'), 0x0b00000000000001, "MM21", "", "NV12_16L32S")
TILED(NV12_8L128,       "nv12_8l128",       NV12,   0,                 CC('A','T','1','2'), RASTER,  w8,    8,   128, 128, 8,     0,                   0,                  "NV12_8L128", "", "")
TILED(NV12MT_COL128,    "nv12mt_col128",    NV12,   EACH,              CC('N','c','1','2'), COLUMNS, w128,  128, 8,   4,   128,   CC('N','V','1','2'), 0x0700000000000004, "NV12MT_COL128", "", "")
TILED(P010_4L4,         "p010_4l4",         P010LE, 0,                 CC('T','0','1','0'), RASTER,  p010,  8,   4,   4,   8,     0,                   0,                  "P010_4L4", "", "")
TILED(NV15_4L4,         "nv15_4l4",         P010LE, 0,                 CC('V','T','1','5'), RASTER,  nv15,  5,   4,   4,   5,     CC('N','V','1','5'), 0x0600000000000001, "NV15_4L4", "", "NV12_10LE40_4L4")
TILED(NV12_10BE_8L128,  "nv12_10be_8l128",  P010LE, 0,                 BE('A','X','1','2'), RASTER,  be10,  8,   128, 128, 8,     0,                   0,                  "NV12_10BE_8L128", "", "AX12")
TILED(MT2110T,          "mt2110t",          P010LE, EACH | IN_SAMPLES, CC('M','T','2','T'), RASTER,  mt2t,  20,  32,  16,  20,    CC('N','V','1','5'), 0x0b00000000010001, "MT2110T", "", "")
TILED(MT2110R,          "mt2110r",          P010LE, EACH | IN_SAMPLES, CC('M','T','2','R'), RASTER,  mt2r,  20,  32,  16,  20,    CC('N','V','1','5'), 0x0b00000000020001, "MT2110R", "", "")
TILED(NV12MT_10_COL128, "nv12mt_10_col128", P010LE, EACH,              CC('N','c','3','0'), COLUMNS, col30, 128, 8,   4,   128,   CC('P','0','3','0'), 0x0700000000000004, "NV12MT_10_COL128", "", "")
TILED(NV15,             "nv15",             P010LE, 0,                 CC('N','V','1','5'), RASTER,  row40, 5,   1,   1,   1,     CC('N','V','1','5'), 0,                  "NV15", "NV15", "NV12_10LE40 YUV420SP_10BIT", BITS(STREAM, 10))

/* The same with a buffer for each plane. Containers take these fourccs too. */
SECOND(NV12_8L128,      "NA12",    NV12,   CC('N','A','1','2'), "NV12M_8L128",      "")
SECOND(NV12_10BE_8L128, "NT12-BE", P010LE, BE('N','T','1','2'), "NV12M_10BE_8L128", "NT12")

#ifdef STORED
#define LINEAR(name, format, flags, fourcc, drm, ...) \
    STORED(name, format, format, flags, fourcc, drm, 0, __VA_ARGS__)
#define PACKED(name, format, packing, depth, fourcc, drm, ...) \
    STORED(name, format, format, 0, fourcc, drm, 0, __VA_ARGS__, BITS(packing, depth))

/* Other arrangements of our pixel formats. */
STORED("NC12", NV12MT_COL128,    NV12,    SHARED,   CC('N','C','1','2'), CC('N','V','1','2'), 0x0700000000000004, "NV12_COL128", "", "")
STORED("NC30", NV12MT_10_COL128, P010LE,  SHARED,   CC('N','C','3','0'), CC('P','0','3','0'), 0x0700000000000004, "NV12_10_COL128", "", "")
STORED("YV12", YVU420M,          YUV420P, CR_FIRST, CC('Y','V','1','2'), CC('Y','V','1','2'), 0,                  "YVU420", "YVU420", "")
STORED("YV16", YVU422M,          YUV422P, CR_FIRST, 0,                   CC('Y','V','1','6'), 0,                  "", "YVU422", "")

/*     name           format       flags            fourcc               DRM                  V4L2, DRM and other names */
LINEAR("nv12",        NV12,        0,               CC('N','V','1','2'), CC('N','V','1','2'), "NV12", "NV12", "YUV420SP YUV420SemiPlanar YCbCr_420_SP YUV420PackedSemiPlanar32m 0x7FA30C04")
LINEAR("nv21",        NV21,        0,               CC('N','V','2','1'), CC('N','V','2','1'), "NV21", "NV21", "YVU420SP YUV420SP_VU YCrCb_420_SP")
LINEAR("nv16",        NV16,        0,               CC('N','V','1','6'), CC('N','V','1','6'), "NV16", "NV16", "YUV422SP YUV422SemiPlanar YCbCr_422_SP")
LINEAR("NM16",        NV16,        EACH,            CC('N','M','1','6'), 0,                   "NV16M", "", "")
LINEAR("NV61",        NV16,        SWAPPED,         CC('N','V','6','1'), CC('N','V','6','1'), "NV61", "NV61", "YVU422SP YUV422SP_VU")
LINEAR("NM61",        NV16,        EACH | SWAPPED,  CC('N','M','6','1'), 0,                   "NV61M", "", "")
LINEAR("nv24",        NV24,        0,               CC('N','V','2','4'), CC('N','V','2','4'), "NV24", "NV24", "YUV444SP")
LINEAR("nv42",        NV42,        0,               CC('N','V','4','2'), CC('N','V','4','2'), "NV42", "NV42", "YVU444SP")
LINEAR("p010le",      P010LE,      0,               CC('P','0','1','0'), CC('P','0','1','0'), "P010", "P010", "P010_10LE YUVP010 YCBCR_P010")
LINEAR("PM10",        P010LE,      EACH,            CC('P','M','1','0'), 0,                   "P010M", "", "")
LINEAR("p012le",      P012LE,      0,               CC('P','0','1','2'), CC('P','0','1','2'), "P012", "P012", "P012_LE")
LINEAR("PM12",        P012LE,      EACH,            CC('P','M','1','2'), 0,                   "P012M", "", "")
LINEAR("p016le",      P016LE,      0,               0,                   CC('P','0','1','6'), "", "P016", "P016_LE")
LINEAR("p210le",      P210LE,      0,               0,                   CC('P','2','1','0'), "", "P210", "YCBCR_P210")
LINEAR("yuv420p",     YUV420P,     0,               CC('Y','U','1','2'), CC('Y','U','1','2'), "YUV420", "YUV420", "I420 IYUV YUV420Planar")
LINEAR("YUV_420_888", YUV420P,     CUT,             0,                   0,                   "", "", "YCbCr_420_888")
LINEAR("yuv422p",     YUV422P,     0,               CC('4','2','2','P'), CC('Y','U','1','6'), "YUV422P", "YUV422", "Y42B I422 YUV422Planar")
LINEAR("yuv444p",     YUV444P,     0,               0,                   CC('Y','U','2','4'), "", "YUV444", "Y444 I444")
LINEAR("YM24",        YUV444P,     EACH,            CC('Y','M','2','4'), 0,                   "YUV444M", "", "")
LINEAR("YV24",        YUV444P,     CR_FIRST,        0,                   CC('Y','V','2','4'), "", "YVU444", "")
LINEAR("YM42",        YUV444P,     EACH | CR_FIRST, CC('Y','M','4','2'), 0,                   "YVU444M", "", "")
LINEAR("yuv411p",     YUV411P,     0,               CC('4','1','1','P'), CC('Y','U','1','1'), "YUV411P", "YUV411", "Y41B")
LINEAR("yuv410p",     YUV410P,     0,               CC('Y','U','V','9'), CC('Y','U','V','9'), "YUV410", "YUV410", "")
LINEAR("YVU9",        YUV410P,     CR_FIRST,        CC('Y','V','U','9'), CC('Y','V','U','9'), "YVU410", "YVU410", "")
LINEAR("yuv420p10le", YUV420P10LE, 0,               0,                   0,                   "", "", "I420_10LE I010")
LINEAR("yuv422p10le", YUV422P10LE, 0,               0,                   0,                   "", "", "I422_10LE")
LINEAR("yuv444p10le", YUV444P10LE, 0,               0,                   0,                   "", "", "Y444_10LE")
LINEAR("yuyv422",     YUYV422,     0,               CC('Y','U','Y','V'), CC('Y','U','Y','V'), "YUYV", "YUYV", "YUY2 YCbCr_422_I")
LINEAR("uyvy422",     UYVY422,     0,               CC('U','Y','V','Y'), CC('U','Y','V','Y'), "UYVY", "UYVY", "")
LINEAR("yvyu422",     YVYU422,     0,               CC('Y','V','Y','U'), CC('Y','V','Y','U'), "YVYU", "YVYU", "")
LINEAR("VYUY",        YVYU422,     SWAPPED,         CC('V','Y','U','Y'), CC('V','Y','U','Y'), "VYUY", "VYUY", "")
LINEAR("y210le",      Y210LE,      0,               CC('Y','2','1','0'), CC('Y','2','1','0'), "Y210", "Y210", "")
LINEAR("y212le",      Y212LE,      0,               CC('Y','2','1','2'), CC('Y','2','1','2'), "Y212", "Y212", "")

LINEAR("gray",      GRAY8,     0, CC('G','R','E','Y'), CC('R','8',' ',' '), "GREY", "R8", "GRAY8 Y800 Y8")
LINEAR("gray10le",  GRAY10LE,  0, CC('Y','1','0',' '), CC('R','1','0',' '), "Y10", "R10", "GRAY10_LE16")
LINEAR("gray12le",  GRAY12LE,  0, CC('Y','1','2',' '), CC('R','1','2',' '), "Y12", "R12", "")
LINEAR("gray14le",  GRAY14LE,  0, CC('Y','1','4',' '), 0,                   "Y14", "", "R14")
LINEAR("gray16le",  GRAY16LE,  0, CC('Y','1','6',' '), CC('R','1','6',' '), "Y16", "R16", "GRAY16_LE")
LINEAR("gray16be",  GRAY16BE,  0, BE('Y','1','6',' '), 0,                   "Y16_BE", "", "GRAY16_BE")
LINEAR("Z16",       GRAY16LE,  0, CC('Z','1','6',' '), 0,                   "Z16", "", "DEPTH16")
LINEAR("rgb24",     RGB24,     0, CC('R','G','B','3'), CC('B','G','2','4'), "RGB24", "BGR888", "RGB RGB_888")
LINEAR("bgr24",     BGR24,     0, CC('B','G','R','3'), CC('R','G','2','4'), "BGR24", "RGB888", "BGR")
LINEAR("rgb565le",  RGB565LE,  0, CC('R','G','B','P'), CC('R','G','1','6'), "RGB565", "RGB565", "RGB16 RGB_565")
LINEAR("rgb565be",  RGB565BE,  0, CC('R','G','B','R'), 0,                   "RGB565X", "", "RGB565_BE")
LINEAR("bgr565le",  BGR565LE,  0, 0,                   CC('B','G','1','6'), "", "BGR565", "BGR16")
LINEAR("rgb555le",  RGB555LE,  0, CC('R','G','B','O'), CC('X','R','1','5'), "RGB555", "XRGB1555", "RGB15")
LINEAR("rgb555be",  RGB555BE,  0, CC('R','G','B','Q'), 0,                   "RGB555X", "", "")
LINEAR("bgra",      BGRA,      0, CC('A','R','2','4'), CC('A','R','2','4'), "ABGR32", "ARGB8888", "BGRA_8888")
LINEAR("bgr0",      BGR0,      0, CC('X','R','2','4'), CC('X','R','2','4'), "XBGR32", "XRGB8888", "BGRx")
LINEAR("BGR4",      BGR0,      0, CC('B','G','R','4'), 0,                   "BGR32", "", "")
LINEAR("argb",      ARGB,      0, CC('B','A','2','4'), CC('B','A','2','4'), "ARGB32", "BGRA8888", "")
LINEAR("0rgb",      0RGB,      0, CC('B','X','2','4'), CC('B','X','2','4'), "XRGB32", "BGRX8888", "xRGB")
LINEAR("RGB4",      0RGB,      0, CC('R','G','B','4'), 0,                   "RGB32", "", "")
LINEAR("rgba",      RGBA,      0, CC('A','B','2','4'), CC('A','B','2','4'), "RGBA32", "ABGR8888", "RGBA_8888")
LINEAR("rgb0",      RGB0,      0, CC('X','B','2','4'), CC('X','B','2','4'), "RGBX32", "XBGR8888", "RGBx RGBX_8888")
LINEAR("abgr",      ABGR,      0, CC('R','A','2','4'), CC('R','A','2','4'), "BGRA32", "RGBA8888", "")
LINEAR("0bgr",      0BGR,      0, CC('R','X','2','4'), CC('R','X','2','4'), "BGRX32", "RGBX8888", "xBGR")
LINEAR("x2rgb10le", X2RGB10LE, 0, 0,                   CC('X','R','3','0'), "", "XRGB2101010", "")
LINEAR("x2bgr10le", X2BGR10LE, 0, 0,                   CC('X','B','3','0'), "", "XBGR2101010", "")

LINEAR("bayer_rggb8",    BAYER_RGGB8,    0, CC('R','G','G','B'), 0, "SRGGB8", "", "")
LINEAR("bayer_grbg8",    BAYER_GRBG8,    0, CC('G','R','B','G'), 0, "SGRBG8", "", "")
LINEAR("bayer_gbrg8",    BAYER_GBRG8,    0, CC('G','B','R','G'), 0, "SGBRG8", "", "")
LINEAR("bayer_bggr8",    BAYER_BGGR8,    0, CC('B','A','8','1'), 0, "SBGGR8", "", "bggr")
LINEAR("bayer_rggb16le", BAYER_RGGB16LE, 0, CC('R','G','1','6'), 0, "SRGGB16", "", "rggb16le")
LINEAR("bayer_grbg16le", BAYER_GRBG16LE, 0, CC('G','R','1','6'), 0, "SGRBG16", "", "grbg16le")
LINEAR("bayer_gbrg16le", BAYER_GBRG16LE, 0, CC('G','B','1','6'), 0, "SGBRG16", "", "gbrg16le")
LINEAR("bayer_bggr16le", BAYER_BGGR16LE, 0, CC('B','Y','R','2'), 0, "SBGGR16", "", "bggr16le")

/*     name    format          packing bits fourcc               DRM                  V4L2, DRM and other names */
PACKED("NV20", P210LE,         STREAM, 10,  CC('N','V','2','0'), CC('N','V','2','0'), "NV20", "NV20", "NV16_10LE40 nv20_packed YUV422SP_10BIT")
PACKED("NV30", P410LE,         STREAM, 10,  CC('N','V','3','0'), CC('N','V','3','0'), "NV30", "NV30", "YUV444SP_10BIT")
PACKED("P030", P010LE,         P030,   10,  CC('X','V','1','5'), CC('P','0','3','0'), "XV15", "P030", "NV12_10LE32")
PACKED("Y012", GRAY12LE,       HIGH,   12,  CC('Y','0','1','2'), 0,                   "Y012", "", "")
PACKED("Y10P", GRAY10LE,       MIPI,   10,  CC('Y','1','0','P'), 0,                   "Y10P", "", "R10_CSI2P")
PACKED("Y12P", GRAY12LE,       MIPI,   12,  CC('Y','1','2','P'), 0,                   "Y12P", "", "R12_CSI2P")
PACKED("Y14P", GRAY14LE,       MIPI,   14,  CC('Y','1','4','P'), 0,                   "Y14P", "", "R14_CSI2P")
PACKED("pRAA", BAYER_RGGB16LE, MIPI,   10,  CC('p','R','A','A'), 0,                   "SRGGB10P", "", "SRGGB10_CSI2P")
PACKED("pgAA", BAYER_GRBG16LE, MIPI,   10,  CC('p','g','A','A'), 0,                   "SGRBG10P", "", "SGRBG10_CSI2P")
PACKED("pGAA", BAYER_GBRG16LE, MIPI,   10,  CC('p','G','A','A'), 0,                   "SGBRG10P", "", "SGBRG10_CSI2P")
PACKED("pBAA", BAYER_BGGR16LE, MIPI,   10,  CC('p','B','A','A'), 0,                   "SBGGR10P", "", "SBGGR10_CSI2P")
PACKED("RG10", BAYER_RGGB16LE, LOW,    10,  CC('R','G','1','0'), 0,                   "SRGGB10", "", "rggb10le")
PACKED("BA10", BAYER_GRBG16LE, LOW,    10,  CC('B','A','1','0'), 0,                   "SGRBG10", "", "grbg10le")
PACKED("GB10", BAYER_GBRG16LE, LOW,    10,  CC('G','B','1','0'), 0,                   "SGBRG10", "", "gbrg10le")
PACKED("BG10", BAYER_BGGR16LE, LOW,    10,  CC('B','G','1','0'), 0,                   "SBGGR10", "", "bggr10le")
PACKED("pRCC", BAYER_RGGB16LE, MIPI,   12,  CC('p','R','C','C'), 0,                   "SRGGB12P", "", "SRGGB12_CSI2P")
PACKED("pgCC", BAYER_GRBG16LE, MIPI,   12,  CC('p','g','C','C'), 0,                   "SGRBG12P", "", "SGRBG12_CSI2P")
PACKED("pGCC", BAYER_GBRG16LE, MIPI,   12,  CC('p','G','C','C'), 0,                   "SGBRG12P", "", "SGBRG12_CSI2P")
PACKED("pBCC", BAYER_BGGR16LE, MIPI,   12,  CC('p','B','C','C'), 0,                   "SBGGR12P", "", "SBGGR12_CSI2P")
PACKED("RG12", BAYER_RGGB16LE, LOW,    12,  CC('R','G','1','2'), 0,                   "SRGGB12", "", "rggb12le")
PACKED("BA12", BAYER_GRBG16LE, LOW,    12,  CC('B','A','1','2'), 0,                   "SGRBG12", "", "grbg12le")
PACKED("GB12", BAYER_GBRG16LE, LOW,    12,  CC('G','B','1','2'), 0,                   "SGBRG12", "", "gbrg12le")
PACKED("BG12", BAYER_BGGR16LE, LOW,    12,  CC('B','G','1','2'), 0,                   "SBGGR12", "", "bggr12le")
PACKED("pREE", BAYER_RGGB16LE, MIPI,   14,  CC('p','R','E','E'), 0,                   "SRGGB14P", "", "SRGGB14_CSI2P")
PACKED("pgEE", BAYER_GRBG16LE, MIPI,   14,  CC('p','g','E','E'), 0,                   "SGRBG14P", "", "SGRBG14_CSI2P")
PACKED("pGEE", BAYER_GBRG16LE, MIPI,   14,  CC('p','G','E','E'), 0,                   "SGBRG14P", "", "SGBRG14_CSI2P")
PACKED("pBEE", BAYER_BGGR16LE, MIPI,   14,  CC('p','B','E','E'), 0,                   "SBGGR14P", "", "SBGGR14_CSI2P")
PACKED("RG14", BAYER_RGGB16LE, LOW,    14,  CC('R','G','1','4'), 0,                   "SRGGB14", "", "rggb14le")
PACKED("GR14", BAYER_GRBG16LE, LOW,    14,  CC('G','R','1','4'), 0,                   "SGRBG14", "", "grbg14le")
PACKED("GB14", BAYER_GBRG16LE, LOW,    14,  CC('G','B','1','4'), 0,                   "SGBRG14", "", "gbrg14le")
PACKED("BG14", BAYER_BGGR16LE, LOW,    14,  CC('B','G','1','4'), 0,                   "SBGGR14", "", "bggr14le")

#undef LINEAR
#undef PACKED
#undef STORED
#endif

#undef MULTI_PLANAR
#undef TILED
#undef SECOND
#undef CC
#undef BE
#undef BITS
#undef EACH
#undef CR_FIRST
#undef SWAPPED
#undef SHARED
#undef CUT
#undef IN_SAMPLES
