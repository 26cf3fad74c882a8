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

#ifndef AVUTIL_PIXTILE_MODIFIER_H
#define AVUTIL_PIXTILE_MODIFIER_H

#include "bprint.h"
#include "pixtile.h"
#include "pixtile_dsp.h"
#include "pixtile_storage.h"

/* Spelled out, so that the age of the system's drm_fourcc.h does not matter. */
#define PIXTILE_MOD_INVALID UINT64_C(0x00FFFFFFFFFFFFFF)
#define PIXTILE_MOD_COLUMNS UINT64_C(0x0700000000000004)
#define PIXTILE_MOD_HEIGHT  UINT64_C(0x00FFFFFFFFFFFF00) ///< the bits that hold a column's

typedef struct PixTileModifier {
    const char *name;
    uint64_t value;

    /* A GPU's tiling, which is defined on bytes and so suits any plane; else 0. */
    int tile_width, tile_height;
    enum AVPixTileOrder order;
    enum PixTileKernel kernel;
} PixTileModifier;

/** @return the modifier without a column height */
static inline uint64_t ff_pixtile_plain_modifier(uint64_t modifier)
{
    return (modifier & ~PIXTILE_MOD_HEIGHT) == PIXTILE_MOD_COLUMNS ? PIXTILE_MOD_COLUMNS : modifier;
}

/** @return the height of a column, or 0 if the modifier has none */
static inline int64_t ff_pixtile_column_height(uint64_t modifier)
{
    return (modifier ^ ff_pixtile_plain_modifier(modifier)) >> 8;
}

/** @return the GPU's tiling that the modifier names, or NULL */
const PixTileModifier *ff_pixtile_gpu_tiling(uint64_t modifier);

/** @return the GPU's tiling after this one, or the first for NULL; NULL after the last */
const PixTileModifier *ff_pixtile_next_gpu_tiling(const PixTileModifier *tiling);

/**
 * Change a storage format for the one that it is under a modifier. That becomes
 * 0 unless it is a GPU's tiling or has a column height, which means shared columns.
 *
 * @return 0, or AVERROR(ENOSYS)
 */
int ff_pixtile_apply_modifier(const AVPixTileStorage **storage, uint64_t *modifier, AVBPrint *reason);

#endif /* AVUTIL_PIXTILE_MODIFIER_H */
