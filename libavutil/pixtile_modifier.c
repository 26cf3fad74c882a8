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
 * DRM format modifiers: their names, the tilings of GPUs, and why others are refused.
 */

#include <errno.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "avstring.h"
#include "error.h"
#include "macros.h"
#include "pixtile_internal.h"
#include "pixtile_modifier.h"
#include "pixtile_names.h"

enum Vendor { GENERIC, INTEL, AMD, NVIDIA, SAMSUNG, QCOM, VIVANTE, BROADCOM, ARM, ALLWINNER, AMLOGIC, MTK };

#define MOD(vendor, code) ((uint64_t)(vendor) << 56 | (code))
#define TILES(width, height, order, kernel) width, height, AV_PIXTILE_ORDER_ ## order, PIXTILE_KERNEL_ ## kernel

static const PixTileModifier modifiers[] = {
    { "I915_FORMAT_MOD_X_TILED",                         MOD(INTEL,  0x01), TILES(512,   8, RASTER, w512) },
    { "I915_FORMAT_MOD_Y_TILED",                         MOD(INTEL,  0x02), TILES(128,  32, RASTER, w16) },
    { "I915_FORMAT_MOD_4_TILED",                         MOD(INTEL,  0x09), TILES(128,  32, RASTER, tile4) },
    { "DRM_FORMAT_MOD_NVIDIA_16BX2_BLOCK_ONE_GOB",       MOD(NVIDIA, 0x10), TILES( 64,   8, RASTER, gob) },
    { "DRM_FORMAT_MOD_NVIDIA_16BX2_BLOCK_TWO_GOB",       MOD(NVIDIA, 0x11), TILES( 64,  16, RASTER, gob) },
    { "DRM_FORMAT_MOD_NVIDIA_16BX2_BLOCK_FOUR_GOB",      MOD(NVIDIA, 0x12), TILES( 64,  32, RASTER, gob) },
    { "DRM_FORMAT_MOD_NVIDIA_16BX2_BLOCK_EIGHT_GOB",     MOD(NVIDIA, 0x13), TILES( 64,  64, RASTER, gob) },
    { "DRM_FORMAT_MOD_NVIDIA_16BX2_BLOCK_SIXTEEN_GOB",   MOD(NVIDIA, 0x14), TILES( 64, 128, RASTER, gob) },
    { "DRM_FORMAT_MOD_NVIDIA_16BX2_BLOCK_THIRTYTWO_GOB", MOD(NVIDIA, 0x15), TILES( 64, 256, RASTER, gob) },

    /* Rows of the table of storage formats have these. */
    { "DRM_FORMAT_MOD_LINEAR",                  0 },
    { "DRM_FORMAT_MOD_SAMSUNG_64_32_TILE",      MOD(SAMSUNG,   1) },
    { "DRM_FORMAT_MOD_SAMSUNG_16_16_TILE",      MOD(SAMSUNG,   2) },
    { "DRM_FORMAT_MOD_VIVANTE_TILED",           MOD(VIVANTE,   1) },
    { "DRM_FORMAT_MOD_BROADCOM_SAND128",        PIXTILE_MOD_COLUMNS },
    { "DRM_FORMAT_MOD_ALLWINNER_TILED",         MOD(ALLWINNER, 1) },
    { "DRM_FORMAT_MOD_MTK_16L_32S_TILE",        MOD(MTK,       1) },

    /* These are here to be refused by name. */
    { "DRM_FORMAT_MOD_INVALID",                  PIXTILE_MOD_INVALID },
    { "I915_FORMAT_MOD_Yf_TILED",                MOD(INTEL,  3) },
    { "I915_FORMAT_MOD_Y_TILED_CCS",             MOD(INTEL,  4) },
    { "I915_FORMAT_MOD_Yf_TILED_CCS",            MOD(INTEL,  5) },
    { "I915_FORMAT_MOD_Y_TILED_GEN12_RC_CCS",    MOD(INTEL,  6) },
    { "I915_FORMAT_MOD_Y_TILED_GEN12_MC_CCS",    MOD(INTEL,  7) },
    { "I915_FORMAT_MOD_Y_TILED_GEN12_RC_CCS_CC", MOD(INTEL,  8) },
    { "I915_FORMAT_MOD_4_TILED_DG2_RC_CCS",      MOD(INTEL, 10) },
    { "I915_FORMAT_MOD_4_TILED_DG2_MC_CCS",      MOD(INTEL, 11) },
    { "I915_FORMAT_MOD_4_TILED_DG2_RC_CCS_CC",   MOD(INTEL, 12) },
    { "I915_FORMAT_MOD_4_TILED_MTL_RC_CCS",      MOD(INTEL, 13) },
    { "I915_FORMAT_MOD_4_TILED_MTL_MC_CCS",      MOD(INTEL, 14) },
    { "I915_FORMAT_MOD_4_TILED_MTL_RC_CCS_CC",   MOD(INTEL, 15) },
    { "I915_FORMAT_MOD_4_TILED_LNL_CCS",         MOD(INTEL, 16) },
    { "I915_FORMAT_MOD_4_TILED_BMG_CCS",         MOD(INTEL, 17) },
    { "DRM_FORMAT_MOD_NVIDIA_TEGRA_TILED",       MOD(NVIDIA,   1) },
    { "DRM_FORMAT_MOD_QCOM_COMPRESSED",          MOD(QCOM,     1) },
    { "DRM_FORMAT_MOD_VIVANTE_SUPER_TILED",      MOD(VIVANTE,  2) },
    { "DRM_FORMAT_MOD_VIVANTE_SPLIT_TILED",      MOD(VIVANTE,  3) },
    { "DRM_FORMAT_MOD_VIVANTE_SPLIT_SUPER_TILED", MOD(VIVANTE, 4) },
    { "DRM_FORMAT_MOD_BROADCOM_VC4_T_TILED",     MOD(BROADCOM, 1) },
    { "DRM_FORMAT_MOD_BROADCOM_UIF",             MOD(BROADCOM, 6) },
};

static const PixTileModifier *find(uint64_t modifier)
{
    for (int i = 0; i < FF_ARRAY_ELEMS(modifiers); i++)
        if (modifiers[i].value == modifier)
            return &modifiers[i];
    return NULL;
}

const char *av_pixtile_modifier_name(uint64_t modifier)
{
    const PixTileModifier *known = find(modifier);

    return known ? known->name : NULL;
}

const PixTileModifier *ff_pixtile_gpu_tiling(uint64_t modifier)
{
    const PixTileModifier *known = modifier ? find(modifier) : NULL;

    return known && known->tile_width ? known : NULL;
}

const PixTileModifier *ff_pixtile_next_gpu_tiling(const PixTileModifier *tiling)
{
    tiling = tiling ? tiling + 1 : modifiers;
    return tiling->tile_width ? tiling : NULL;
}

/* The whole of a name, or its last words: libdrm prints X_TILED. */
static int ends_name(const char *name, const char *text)
{
    const ptrdiff_t start = (ptrdiff_t)strlen(name) - (ptrdiff_t)strlen(text);

    return start >= 0 && (!start || name[start - 1] == '_') && !av_strcasecmp(name + start, text);
}

static int parse_number(uint64_t *number, const char *text, const char *ending)
{
    char *end;

    errno   = 0;
    *number = strtoull(text, &end, av_stristart(text, "0x", NULL) ? 16 : 10);
    return av_isdigit(*text) && !errno && !strcmp(end, ending);
}

int av_pixtile_modifier_from_name(uint64_t *modifier, const char *name, AVBPrint *reason)
{
    char clean[128], *argument;
    const char *text = clean;
    uint64_t value;
    int matches = 0;

    ff_pixtile_clean_name(clean, sizeof(clean), name);
    if (parse_number(&value, clean, "")) {
        matches = 1;
    } else if ((argument = strchr(clean, '(')) && parse_number(&value, argument + 1, ")")) {
        *argument = 0;
        if ((matches = value <= 5 && ends_name("DRM_FORMAT_MOD_NVIDIA_16BX2_BLOCK", clean)))
            value = MOD(NVIDIA, 0x10 | value);
        else if ((matches = value <= INT32_MAX && ends_name("DRM_FORMAT_MOD_BROADCOM_SAND128_COL_HEIGHT", clean)))
            value = PIXTILE_MOD_COLUMNS | value << 8;
        else /* drm_info and modetest put the number behind the name. */
            matches = value >> 56 || (!value && ends_name("DRM_FORMAT_MOD_LINEAR", clean));
    } else {
        if (!av_stristart(clean, "INTEL_", &text))
            av_stristart(clean, "I915_FORMAT_", &text);
        for (int i = 0; i < FF_ARRAY_ELEMS(modifiers); i++) {
            if (ends_name(modifiers[i].name, text)) {
                value = modifiers[i].value;
                matches++;
            }
        }
    }
    if (matches != 1)
        return ff_pixtile_refuse(reason, "modifier '%s' is %s: give a number, or a name such as "
                                 "I915_FORMAT_MOD_X_TILED", name, matches ? "ambiguous" : "unknown");
    *modifier = value;
    return 0;
}

static const char *compression(uint64_t modifier)
{
    const char *name = av_pixtile_modifier_name(modifier);

    switch (modifier >> 56) {
    case INTEL:   return name && strstr(name, "_CCS") ? "CCS"  : NULL;
    case AMD:     return modifier >> 13 & 1           ? "DCC"  : NULL;
    case QCOM:    return modifier == MOD(QCOM, 1)     ? "UBWC" : NULL;
    case ARM:     return !(modifier >> 52 & 15)       ? "AFBC" : NULL;
    case AMLOGIC: return "FBC";
    case MTK:     return modifier & 0xF00             ? "MT21C" : NULL;
    default:      return NULL;
    }
}

static int refuse(const AVPixTileStorage *storage, uint64_t modifier, AVBPrint *reason)
{
    static const char *const vendors[] = {
        "generic", "Intel", "AMD", "NVIDIA", "Samsung", "Qualcomm", "Vivante", "Broadcom", "Arm", "Allwinner",
        "Amlogic", "MediaTek",
    };
    const char *name = av_pixtile_modifier_name(modifier);

    ff_pixtile_refuse(reason, "modifier 0x%016"PRIx64" (%s)%s%s%s is not supported for %s", modifier,
                      modifier >> 56 < FF_ARRAY_ELEMS(vendors) ? vendors[modifier >> 56] : "unknown vendor",
                      name ? ", " : "", name ? name : "", name ? "," : "", storage->name);
    if (compression(modifier))
        ff_pixtile_refuse(reason, ": %s is a compressed format", compression(modifier));
    return AVERROR(ENOSYS);
}

int ff_pixtile_apply_modifier(const AVPixTileStorage **storage, uint64_t *modifier, AVBPrint *reason)
{
    const AVPixTileLayout *layout = av_pixtile_layout_from_pix_fmt((*storage)->format);
    const AVPixTileStorage *given = *storage, *row;
    const int has_tiles = layout && layout->tile_height[0] > 1;
    const uint64_t plain = ff_pixtile_plain_modifier(*modifier);
    void *opaque = NULL;

    if (!*modifier || (!has_tiles && ff_pixtile_gpu_tiling(*modifier)))
        return 0;

    /* Which buffers the planes are in is nothing to DRM. */
    if (!given->drm_format && !has_tiles && !given->packing && given->flags == AV_PIXTILE_STORAGE_BUFFER_EACH)
        given = av_pixtile_storage_from_pix_fmt(given->linear_format);

    while ((!has_tiles || given->drm_modifier == plain) && (row = av_pixtile_storage_iterate(&opaque))) {
        const int shared = plain != *modifier || given->flags & AV_PIXTILE_STORAGE_SHARED_COLUMNS;

        if (row->drm_format == given->drm_format && row->drm_modifier == plain &&
            !!(row->flags & AV_PIXTILE_STORAGE_SHARED_COLUMNS) == shared) {
            *storage  = row;
            *modifier = plain != *modifier ? *modifier : 0;
            return 0;
        }
    }
    return refuse(*storage, *modifier, reason);
}
