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

#ifndef AVUTIL_PIXTILE_STORAGE_H
#define AVUTIL_PIXTILE_STORAGE_H

/**
 * @file
 * @ingroup lavu_pixtile_storage
 * The ways in which hardware stores pictures, and their names
 */

#include <stdint.h>

#include "pixfmt.h"

struct AVBPrint;

/**
 * @defgroup lavu_pixtile_storage Storage formats
 * @ingroup lavu_pixtile
 *
 * A storage format says how samples are packed and tiled and how planes are
 * arranged. It delivers a pixel format, but need not be one.
 *
 * All functions are thread-safe. Those that take an AVBPrint append one
 * sentence to it, without a full stop, and accept NULL.
 *
 * @{
 */

/** How samples of 10, 12 or 14 bits lie in a row. */
enum AVPixTilePacking {
    AV_PIXTILE_PACKING_DEFAULT, ///< as the format has them
    AV_PIXTILE_PACKING_MIPI,    ///< a group of top bytes, then their low bits, as in CSI-2
    AV_PIXTILE_PACKING_LOW,     ///< in the low bits of little-endian words
    AV_PIXTILE_PACKING_HIGH,    ///< in their top bits
    AV_PIXTILE_PACKING_STREAM,  ///< in a little-endian stream of bits
    AV_PIXTILE_PACKING_TX2,     ///< in little-endian words, from bit 13 down, as on Jetson TX2
    AV_PIXTILE_PACKING_P030,    ///< three of 10 bits in a little-endian 32-bit word
};

/** V4L2 has a memory plane for each plane; otherwise one holds them all. */
#define AV_PIXTILE_STORAGE_BUFFER_EACH    (1 << 0)
/** The Cr plane comes before the Cb plane. */
#define AV_PIXTILE_STORAGE_CR_FIRST       (1 << 1)
/** In the last plane, the bytes of each pair are exchanged. */
#define AV_PIXTILE_STORAGE_SWAPPED_PAIRS  (1 << 2)
/** Chroma lies below luma in the same columns, and the stride is their height. */
#define AV_PIXTILE_STORAGE_SHARED_COLUMNS (1 << 3)
/** By default, each plane ends at its last sample. */
#define AV_PIXTILE_STORAGE_CUT_PLANES     (1 << 4)
/** Drivers state the stride in bytes at one time, and in samples at another. */
#define AV_PIXTILE_STORAGE_SAMPLE_STRIDE  (1 << 5)

/**
 * A storage format. It is static and belongs to libavutil. Fields may be added
 * at the end.
 */
typedef struct AVPixTileStorage {
    /** The name of its pixel format if it is exactly that, or else a fourcc or the like. */
    const char *name;

    /**
     * The closest pixel format. If that has an AVPixTileLayout, so has the
     * storage format, and frames can be had in either this or its twin.
     */
    enum AVPixelFormat format;
    enum AVPixelFormat linear_format; ///< the ordinary pixel format that it delivers

    int flags;                        ///< a combination of AV_PIXTILE_STORAGE_*
    enum AVPixTilePacking packing;
    int depth;                        ///< bits in a packed sample; 0 with the default packing

    uint32_t v4l2_fourcc;             ///< 0 if V4L2 has none
    uint32_t drm_format;              ///< 0 if DRM has none
    uint64_t drm_modifier;            ///< without parameters such as a column height

    /* Further names, separated by spaces; never NULL. */
    const char *v4l2_names;           ///< those that follow V4L2_PIX_FMT_
    const char *drm_names;            ///< those that follow DRM_FORMAT_
    const char *other_names;          ///< those of GStreamer, libcamera, Android and others
} AVPixTileStorage;

/**
 * Iterate over the table of storage formats. It leaves out the pixel formats
 * that have no name but FFmpeg's.
 *
 * @param opaque where the state is kept; it must point to NULL at the start
 * @return the next storage format, or NULL after the last
 */
const AVPixTileStorage *av_pixtile_storage_iterate(void **opaque);

/** @return the storage format that is this pixel format; NULL for hardware and palette formats */
const AVPixTileStorage *av_pixtile_storage_from_pix_fmt(enum AVPixelFormat format);

/**
 * @param reason receives why the fourcc is refused
 * @return the storage format with this V4L2 fourcc, or NULL
 */
const AVPixTileStorage *av_pixtile_storage_from_v4l2(uint32_t fourcc, struct AVBPrint *reason);

/**
 * Look up a DRM fourcc and modifier. The tilings of GPUs suit any format and
 * are not part of it: look up the linear format, and give the modifier to the
 * surface. A column height in the modifier is ignored.
 *
 * @return the storage format, or NULL
 */
const AVPixTileStorage *av_pixtile_storage_from_drm(uint32_t format, uint64_t modifier);

/**
 * Look up a name as V4L2, DRM, GStreamer, libcamera, Android or FFmpeg spell
 * it: with or without the constant's prefix, in quotes, as a hexadecimal
 * fourcc, or as a DRM fourcc and a modifier with a colon between them. An exact
 * match wins; otherwise case does not matter, unless two meanings are left.
 *
 * @param modifier receives what the storage format does not say of the name's
 *                 modifier, or 0. If it is NULL, such a name is refused.
 * @param message  receives why the name is refused. If the name is taken but
 *                 has another meaning elsewhere, it receives a remark on that,
 *                 which the user should see.
 * @return the storage format, or NULL
 */
const AVPixTileStorage *av_pixtile_storage_from_name(const char *name, uint64_t *modifier,
                                                     struct AVBPrint *message);

/** Append the names of a storage format but the first, each after a space. */
void av_pixtile_storage_print_names(const AVPixTileStorage *storage, struct AVBPrint *text);

/**
 * Parse a DRM format modifier: a number, or the name in drm_fourcc.h, with or
 * without its prefix and in any case.
 *
 * @param reason receives why the text is refused
 * @return 0, or AVERROR(EINVAL)
 */
int av_pixtile_modifier_from_name(uint64_t *modifier, const char *name, struct AVBPrint *reason);

/** @return the name of a DRM format modifier, or NULL if it has no known one */
const char *av_pixtile_modifier_name(uint64_t modifier);

/**
 * @}
 */

#endif /* AVUTIL_PIXTILE_STORAGE_H */
