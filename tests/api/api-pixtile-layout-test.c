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
 * Look-up and geometry, against numbers from the kernel and its drivers.
 */

#include <limits.h>
#include <string.h>

#include "libavutil/error.h"
#include "libavutil/log.h"
#include "libavutil/macros.h"
#include "libavutil/pixdesc.h"

#include "pixtile_reference.h"

#define FOURCC(s) MKTAG((s)[0], (s)[1], (s)[2], (s)[3])

static const char *name_of(const AVPixTileLayout *layout)
{
    return layout ? av_get_pix_fmt_name(layout->format) : "none";
}

/* The figure in the kernel's description of NV12MT: each tile's place in memory. */
static void test_z_figure(void)
{
    static const uint8_t figure[5][6] = {
        {  0,  1,  6,  7,  8,  9 },
        {  2,  3,  4,  5, 10, 11 },
        { 12, 13, 18, 19, 20, 21 },
        { 14, 15, 16, 17, 22, 23 },
        { 24, 25, 26, 27, 28, 29 },
    };
    static uint8_t tiles[30][64 * 32], picture[5 * 32][6 * 64];
    const AVPixTileImage src = { AV_PIX_FMT_NV12MT, 6 * 64, 5 * 32, { tiles[0] } };
    const AVPixTileImage dst = { AV_PIX_FMT_NV12,   6 * 64, 5 * 32, { picture[0] } };

    CASE("6x5 tiles");
    for (int i = 0; i < 30; i++)
        memset(tiles[i], i, sizeof(tiles[i]));
    CHECK(!av_pixtile_convert(&dst, &src, 0, src.height, AV_PIXTILE_SKIP_CHROMA));
    for (int y = 0; y < src.height; y++)
        for (int x = 0; x < src.width; x++)
            CHECK(picture[y][x] == figure[y / 32][x / 64]);
}

/* Programs rely on the order of the enum, which ref_formats repeats. */
static void test_names(void)
{
    static const char *const names[][3] = {
        { "nv12mt",  "TM12" }, { "nv12mt_16x16", "VM12" }, { "nv12m", "NM12" }, { "nv21m", "NM21" },
        { "yuv420m", "YM12" }, { "yvu420m", "YM21" }, { "yuv422m", "YM16" }, { "yvu422m", "YM61" },
        { "nv12_16l16", "HM12" }, { "nv12_4l4", "VT12" }, { "nv12_32l32", "ST12" }, { "mm21", "MM21" },
        { "nv12_8l128", "AT12", "NA12" }, { "nv12mt_col128", "Nc12" },
        { "p010_4l4", "T010" }, { "nv15_4l4", "VT15" }, { "nv12_10be_8l128", "AX1\262", "NT1\262" },
        { "mt2110t", "MT2T" }, { "mt2110r", "MT2R" }, { "nv12mt_10_col128", "Nc30" }, { "nv15", "NV15" },
    };
    static const char *const strangers[] = { "NV12", "tm12", "NC12", "NC30", "MT21", "Q08C", "AX12", "\0\0\0" };

    for (int i = 0; i < FF_ARRAY_ELEMS(names); i++) {
        const enum AVPixelFormat format = ref_formats[i];
        const AVPixTileLayout *layout   = av_pixtile_layout_from_pix_fmt(format);

        CASE("%s", names[i][0]);
        CHECK(av_get_pix_fmt(names[i][0]) == format && format == AV_PIX_FMT_NV12MT + i);
        CHECK(layout && layout->format == format && layout->linear_format == ref_twin(format));
        CHECK(!(av_pix_fmt_desc_get(format)->flags & AV_PIX_FMT_FLAG_TILED) == !ref_is_tiled(format));
        for (int j = 1; j < 3 && names[i][j]; j++)
            CHECK(av_pixtile_layout_from_v4l2(FOURCC((const uint8_t *)names[i][j])) == layout);
    }
    CASE("other formats");
    for (int i = 0; i < FF_ARRAY_ELEMS(strangers); i++)
        CHECK(!av_pixtile_layout_from_v4l2(FOURCC(strangers[i])));
    CHECK(!av_pixtile_layout_from_pix_fmt(AV_PIX_FMT_NONE) && !av_pixtile_layout_from_pix_fmt(AV_PIX_FMT_NB) &&
          !av_pixtile_layout_from_pix_fmt(AV_PIX_FMT_NV12));
}

static void test_modifiers(void)
{
    static const struct { const char *fourcc; uint64_t modifier; const char *name; } cases[] = {
        { "NV12", 0x0400000000000001, "nv12mt" },
        { "NV12", 0x0400000000000002, "nv12mt_16x16" },
        { "NV12", 0x0900000000000001, "nv12_32l32" },
        { "NV12", 0x0600000000000001, "nv12_4l4" },
        { "NV15", 0x0600000000000001, "nv15_4l4" },
        { "NV12", 0x0b00000000000001, "mm21" },
        { "NV15", 0x0b00000000010001, "mt2110t" },
        { "NV15", 0x0b00000000020001, "mt2110r" },
        { "NV12", 0x0700000000066004, "nv12mt_col128" },
        { "P030", 0x0700000000000004, "nv12mt_10_col128" },
        { "NV12", 0x0000000000000000, "none" },
        { "NV21", 0x0400000000000001, "none" },
        { "NV12", 0x0400000000000101, "none" },
        { "\0\0\0", 0,                "none" },
    };

    for (int i = 0; i < FF_ARRAY_ELEMS(cases); i++) {
        CASE("modifier %d", i);
        CHECK(!strcmp(name_of(av_pixtile_layout_from_drm(FOURCC(cases[i].fourcc), cases[i].modifier)), cases[i].name));
    }
}

static void test_sizes(void)
{
    static const struct { enum AVPixelFormat format; int width, height, luma, chroma; } cases[] = {
        { AV_PIX_FMT_NV12MT,        640,  480,  307200,  163840 },
        { AV_PIX_FMT_NV12MT,       1280,  720,  942080,  491520 },
        { AV_PIX_FMT_NV12MT,       1920, 1080, 2088960, 1044480 },
        { AV_PIX_FMT_NV12MT_16X16,  640,  480,  307200,  153600 },
        { AV_PIX_FMT_NV12MT_16X16, 1280,  720,  921600,  460800 },
        { AV_PIX_FMT_NV12_16L16,   1280,  720,  921600,  471040 },
    };

    for (int i = 0; i < FF_ARRAY_ELEMS(cases); i++) {
        AVPixTileImage image = { cases[i].format, cases[i].width, cases[i].height };

        CASE("size %d", i);
        CHECK(av_pixtile_fill_geometry(&image) == 2);
        CHECK(image.size[0] == cases[i].luma && image.size[1] == cases[i].chroma);
    }

    for (const enum AVPixelFormat *format = ref_formats; *format != AV_PIX_FMT_NONE; format++) {
        for (int n = 1; n < 400; n++) {
            AVPixTileImage image = { *format, n, 400 - n }, expected = image;

            CASE("%s %dx%d", av_get_pix_fmt_name(*format), n, 400 - n);
            ref_geometry(&expected);
            CHECK(av_pixtile_fill_geometry(&image) == ref_planes(*format));
            for (int i = 0; i < 4; i++)
                CHECK(image.stride[i] == expected.stride[i] && image.rows[i] == expected.rows[i] &&
                      image.size[i] == expected.size[i]);
        }
    }
}

static void test_refusals(void)
{
    static uint8_t tiled[2][128 * 64], linear[2][128 * 64];
    const AVPixTileImage good_src = { AV_PIX_FMT_NV12MT, 100, 40, { tiled[0],  tiled[1] } };
    const AVPixTileImage good_dst = { AV_PIX_FMT_NV12,   100, 40, { linear[0], linear[1] } };

    memset(tiled, 1, sizeof(tiled));

#define REFUSES(change) do {                                                \
    AVPixTileImage src = good_src, dst = good_dst;                          \
    int y = 0, h = 40, flags = 0;                                           \
    CASE("%s", #change);                                                    \
    change;                                                                 \
    CHECK(av_pixtile_convert(&dst, &src, y, h, flags) == AVERROR(EINVAL));  \
    CHECK(!linear[0][0] && !linear[1][0]);                                  \
} while (0)

    REFUSES(src.stride[0] = 64);
    REFUSES(src.stride[1] = 192);
    REFUSES(src.stride[0] = -128);
    REFUSES(src.stride[0] = INT_MAX - 127);
    REFUSES(src.rows[0] = 32);
    REFUSES(src.rows[0] = 80);
    REFUSES(src.rows[1] = -32);
    REFUSES(src.size[1] = 128 * 32 - 1);
    REFUSES(src.data[1] = NULL);
    REFUSES(src.format = AV_PIX_FMT_NV21);
    REFUSES(src.format = AV_PIX_FMT_NONE);
    REFUSES(dst.stride[1] = 99);
    REFUSES(dst.stride[0] = -99);
    REFUSES(dst.size[0] = 100 * 40 - 1);
    REFUSES(dst.format = AV_PIX_FMT_YUV420P);
    REFUSES(dst.format = AV_PIX_FMT_P010LE);
    REFUSES(dst.format = AV_PIX_FMT_RGB24);
    REFUSES(dst.width = 98);
    REFUSES(dst.width = src.width = 0);
    REFUSES(dst.height = src.height = INT_MAX);
    REFUSES(y = -1);
    REFUSES(y = 1);
    REFUSES(h = -1);
    REFUSES(y = h = INT_MAX);
    REFUSES(flags = 4);

    CHECK(!av_pixtile_convert(&good_dst, &good_src, 0, 40, 0) && linear[0][0] && linear[1][0]);
}

int main(void)
{
    av_log_set_level(AV_LOG_QUIET);
    test_z_figure();
    test_names();
    test_modifiers();
    test_sizes();
    test_refusals();
    return 0;
}
