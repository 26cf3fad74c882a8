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
 * Formats and modifiers as people paste them.
 */

#include <string.h>

#include "libavutil/avstring.h"
#include "libavutil/bprint.h"
#include "libavutil/macros.h"
#include "libavutil/pixdesc.h"
#include "libavutil/pixtile_storage.h"

#include "pixtile_reference.h"

/* found is NULL for a refusal; said is NULL if nothing should be. */
static void check_name(const char *name, const char *found, const char *said)
{
    const AVPixTileStorage *storage;
    AVBPrint message;

    av_bprint_init(&message, 0, AV_BPRINT_SIZE_AUTOMATIC);
    storage = av_pixtile_storage_from_name(name, NULL, &message);
    CASE("%.60s gives %s: %.150s", name, storage ? storage->name : "nothing", message.str);
    CHECK(found ? storage && !strcmp(storage->name, found) : !storage);
    CHECK(said ? !!strstr(message.str, said) : !message.len);
}

static void test_spellings(void)
{
    static const char *const spellings[][3] = {
        { "NV12MT", "nv12mt" }, { "tm12", "nv12mt" }, { "'TM12'", "nv12mt" }, { " TM12 ", "nv12mt" },
        { "'TM12' (Y/CbCr 4:2:0 (64x32 MB, N-C))", "nv12mt" }, { "0x32314d54", "nv12mt" }, { "0X32314D54", "nv12mt" },
        { "NV12_64Z32", "nv12mt" }, { "nv12-64z32", "nv12mt" }, { "GST_VIDEO_FORMAT_NV12_64Z32", "nv12mt" },
        { "NV12:0x0400000000000001", "nv12mt" }, { "NV12:0x0000000000000000", "nv12" }, { "0x7FA30C03", "nv12mt" },
        { "QOMX_COLOR_FormatYUV420PackedSemiPlanar64x32Tile2m8ka", "nv12mt" }, { "AV_PIX_FMT_NV12MT", "nv12mt" },
        { "V4L2_PIX_FMT_NV12M", "nv12m" }, { "v4l2_pix_fmt_nv12m", "nv12m" }, { "NV12_16L32S", "mm21" },
        { "I420", "yuv420p" }, { "YUV420P", "yuv420p" }, { "DRM_FORMAT_YUV420", "yuv420p" }, { "YUY2", "yuyv422" },
        { "yuv420sp", "nv12" }, { "COLOR_FormatYUV420SemiPlanar", "nv12" }, { "HAL_PIXEL_FORMAT_YCrCb_420_SP", "nv21" },
        { "ImageFormat.YUV_420_888", "YUV_420_888" }, { "SBGGR10_CSI2P", "pBAA" }, { "formats::SBGGR10", "BG10" },
        { "V4L2_PIX_FMT_SRGGB12P", "pRCC" }, { "R10_CSI2P", "Y10P" }, { "P010_10LE", "p010le" }, { "NV12_10LE40", "nv15" },
        { "'Y10 '", "gray10le" }, { "'Y16 -BE'", "gray16be" }, { "0xa0363159", "gray16be" }, { "NT12", "NT12-BE" },
        { "NV12:0x0700000000066004", NULL, "No pixel format has the modifier" },
        { "AB24:0x0100000000000006", NULL, "CCS is a compressed format" },

        /* With what the tools print around them. */
        { "Pixel Format      : 'NM12' (Y/CbCr 4:2:0 (N-C))", "nv12m" }, { "[0]: 'pRAA'", "pRAA" }, { "TM12'", "nv12mt" },
        { "format=(string)NV12_64Z32", "nv12mt" }, { "drm-format=NV12:0x0400000000000001", "nv12mt" },
        { "XRGB8888 (0x34325258)", "bgr0" }, { "RGB888 (0x34324752)", "bgr24" }, { "2141391875", "nv12mt" },
        { "bggr", "bayer_bggr8" }, { "grbg10le", "BA10" }, { "rggb16le", "bayer_rggb16le" }, { "V4L2_PIX_FMT_XV15", "P030" },
        { "SRGGB10_1X10", NULL, "camera's bus" }, { "2135033992", NULL, "any 4:2:0 layout" },
        { "0x7fa30c04", "nv12" }, { "35", NULL, "'35'. " },

        /* An exact match wins. */
        { "NV20", "NV20" }, { "nv20le", "nv20le" }, { "Nc12", "nv12mt_col128" }, { "NC12", "NC12" },
        { "pgAA", "pgAA" }, { "pGAA", "pGAA" }, { "bgr4", "bgr4" }, { "BGR4", "BGR4" },
        { "nc12", NULL, "Nc12 (nv12mt_col128) or NC12 (chroma below" }, { "pgaa", NULL, "pgAA (bayer_grbg16le) or pGAA" },

        /* DRM counts from the top of a little-endian word, and Android from the first byte. */
        { "RGB888", "bgr24", "it is rgb24" }, { "RGB_888", "rgb24" }, { "RGBA8888", "abgr", "it is rgba" }, { "RGBA_8888", "rgba" },
        { "formats::RGB888", "bgr24" }, { "MPP_FMT_RGB888", NULL, "nearest: RGB_888" }, { "MPP_FMT_ARGB8888", NULL, "No format" },
        { "MPP_FMT_YUV420P", "yuv420p" }, { "rg16", "bayer_rggb16le", "in DRM it is rgb565le" },
        { "RG16", "bayer_rggb16le", "in DRM it is rgb565le" }, { "RG16:0", "rgb565le" },
        { "RGBP", "rgb565le", "in GStreamer" }, { "GST_VIDEO_FORMAT_RGBP", NULL, "No format" },
        { "YUV444", "yuv444p", "in V4L2" }, { "DRM_FORMAT_YUV444", "yuv444p" }, { "V4L2_PIX_FMT_YUV444", NULL, "No format" },

        { "NV12TM", NULL, "nearest: " }, { "SBGR10_CSI2P", NULL, "nearest: SBGGR10_CSI2P" }, { "", NULL, "No format" },
        { "0x41414141", NULL, "No format" }, { "RAW10", NULL, "use SRGGB10P" }, { "PC1g", NULL, "is a compressed format" },
        { "V4L2_PIX_FMT_MT21C", NULL, "MT21C is a compressed format" },
    };
    char endless[1000];

    for (int i = 0; i < FF_ARRAY_ELEMS(spellings); i++)
        check_name(spellings[i][0], spellings[i][1], spellings[i][2]);

    memset(endless, 'x', sizeof(endless));
    endless[sizeof(endless) - 1] = 0;
    check_name(endless, NULL, "No format");
}

/* Every name that is listed leads back to its row, and no number is in two. */
static void test_table(void)
{
    const AVPixTileStorage *storage;
    void *opaque = NULL;

    while ((storage = av_pixtile_storage_iterate(&opaque))) {
        char *rest = NULL;
        AVBPrint names;

        av_bprint_init(&names, 0, AV_BPRINT_SIZE_AUTOMATIC);
        av_bprintf(&names, "%s", storage->name);
        av_pixtile_storage_print_names(storage, &names);
        for (const char *name = av_strtok(names.str, " ", &rest); name; name = av_strtok(NULL, " ", &rest)) {
            CASE("%s of %s", name, storage->name);
            CHECK(av_pixtile_storage_from_name(name, NULL, NULL) == storage || !strcmp(name, "RG16"));
        }
        CHECK(storage->linear_format == ref_twin(storage->format));
        CHECK(!storage->v4l2_fourcc || av_pixtile_storage_from_v4l2(storage->v4l2_fourcc, NULL) == storage);
        CHECK(!storage->drm_format || storage->flags & AV_PIXTILE_STORAGE_SHARED_COLUMNS ||
              av_pixtile_storage_from_drm(storage->drm_format, storage->drm_modifier) == storage);
    }

    for (const AVPixFmtDescriptor *desc = NULL; (desc = av_pix_fmt_desc_next(desc));) {
        CASE("%s", desc->name);
        storage = av_pixtile_storage_from_name(desc->name, NULL, NULL);
        CHECK(desc->flags & (AV_PIX_FMT_FLAG_HWACCEL | AV_PIX_FMT_FLAG_PAL) ? !storage :
              storage && storage->format == av_pix_fmt_desc_get_id(desc));
    }
}

static void test_modifiers(void)
{
    static const struct { const char *name; uint64_t value; } modifiers[] = {
        { "I915_FORMAT_MOD_X_TILED", 0x0100000000000001 }, { "y_tiled", 0x0100000000000002 },
        { "INTEL_4_TILED", 0x0100000000000009 }, { "72057594037927937", 0x0100000000000001 },
        { "0x0400000000000001", 0x0400000000000001 }, { "samsung_64_32_tile", 0x0400000000000001 },
        { "DRM_FORMAT_MOD_NVIDIA_16BX2_BLOCK_SIXTEEN_GOB", 0x0300000000000014 },
        { "NVIDIA_16BX2_BLOCK(3)", 0x0300000000000013 }, { "BROADCOM_SAND128_COL_HEIGHT(1632)", 0x0700000000066004 },
        { "I915_FORMAT_MOD_X_TILED (0x100000000000001)", 0x0100000000000001 }, { "LINEAR(0x0)", 0 },
    };
    static const char *const refused[] = { "", "TILED", "-1", "0x1g", "0x10000000000000000", "NVIDIA_16BX2_BLOCK(6)" };
    uint64_t value;

    for (int i = 0; i < FF_ARRAY_ELEMS(modifiers); i++) {
        CASE("%s", modifiers[i].name);
        CHECK(av_pixtile_modifier_from_name(&value, modifiers[i].name, NULL) >= 0 && value == modifiers[i].value);
    }
    for (int i = 0; i < FF_ARRAY_ELEMS(refused); i++) {
        CASE("%s", refused[i]);
        CHECK(av_pixtile_modifier_from_name(&value, refused[i], NULL) < 0);
    }
}

int main(void)
{
    test_spellings();
    test_table();
    test_modifiers();
    return 0;
}
