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

#ifndef AVUTIL_PIXTILE_DSP_H
#define AVUTIL_PIXTILE_DSP_H

#include <stddef.h>
#include <stdint.h>

/**
 * A kernel moves one strip: a few rows, across any number of units. A unit is
 * as many tiles side by side as fill whole cache lines on both sides.
 *
 * The columns are the name; the ops, by bit depth; the rows in a strip; the
 * tiles in a unit; a tile's width in bytes; and the bytes that one row of a
 * unit takes in the linear twin.
 */
#define PIXTILE_KERNELS(X)           \
    X(w4,     8, 4, 16,   4,  64)    \
    X(w8,     8, 8,  8,   8,  64)    \
    X(w16,    8, 4,  4,  16,  64)    \
    X(w32,    8, 4,  2,  32,  64)    \
    X(w64,    8, 4,  2,  64, 128)    \
    X(w128,   8, 4,  1, 128, 128)    \
    X(p010,  10, 4,  8,   8,  64)    \
    X(nv15,  10, 4,  8,   5,  64)    \
    X(be10,  10, 8, 10,   8, 128)    \
    X(mt2t,  10, 4,  2,  20,  64)    \
    X(mt2r,  10, 4,  2,  20,  64)    \
    X(col30, 10, 4,  1, 128, 192)    \
    PIXTILE_GPU_KERNELS(X)

/** Intel's X tiles and Tile4, and Tegra's groups of bytes. They have no depth, and only copy. */
#define PIXTILE_GPU_KERNELS(X)       \
    X(w512,   0, 2,  1, 512, 512)    \
    X(tile4,  0, 8,  1, 128, 128)    \
    X(gob,    0, 8,  1,  64,  64)

#define PIXTILE_MAX_STRIP_ROWS  8
#define PIXTILE_MAX_UNIT_WIDTH  512
#define PIXTILE_MAX_UNIT_SIZE   1024
/** A common multiple of the widths of the pixel formats' units. */
#define PIXTILE_UNIT_WIDTH_LCM  384

enum PixTileKernel {
#define KERNEL_ENUM(name, ...) PIXTILE_KERNEL_ ## name,
    PIXTILE_KERNELS(KERNEL_ENUM)
#undef KERNEL_ENUM
    PIXTILE_KERNEL_NB,
    /** The rows of nv15 have a shape, but their functions are in pixtile_packing.h. */
    PIXTILE_KERNEL_row40 = PIXTILE_KERNEL_NB,
};

typedef struct PixTileShape {
    int depth;
    int rows;
    int tiles;
    int tile_width;
    int unit_width;
} PixTileShape;

extern const PixTileShape ff_pixtile_shapes[PIXTILE_KERNEL_NB + 1];

/** How the linear side differs from the twin. */
enum PixTileOp {
    PIXTILE_OP_COPY,
    PIXTILE_OP_SWAP,                    ///< 8 bits: Cr before Cb
    PIXTILE_OP_SHIFT = PIXTILE_OP_SWAP, ///< 10 bits: values in the low bits
    PIXTILE_OP_SPLIT,                   ///< Cb and Cr in two planes; values in the low bits
    PIXTILE_OP_STREAM,                  ///< added to one of those: write past the caches; optional
    PIXTILE_OP_NB = 2 * PIXTILE_OP_STREAM
};

/**
 * With PIXTILE_OP_STREAM, each row or tile that is written must start at a
 * multiple of this and be a multiple of it long. So splitting may take an even
 * number of units.
 */
#define PIXTILE_STREAM_ALIGN 64

/** The assembly knows this struct as an array of pointer-sized fields. */
typedef struct PixTileStrip {
    uint8_t *tiled;          ///< the strip's part of its first tile
    ptrdiff_t tile_step;     ///< from a tile to the next; w4, p010 and nv15 assume no gap
    uint8_t *linear[2];      ///< the second is for PIXTILE_OP_SPLIT
    ptrdiff_t stride[2];
    ptrdiff_t jump[2];       ///< w64 only: added after even and after odd units, for Z order
    const uint8_t *ahead;    ///< tiled bytes worth prefetching, as many as a unit moves
    ptrdiff_t ahead_step;    ///< added to it for each unit; 0 if prefetching is not worth it
    ptrdiff_t rows_ahead[2]; ///< from the linear bytes that move to those worth prefetching, or 0
} PixTileStrip;

/**
 * Move units > 0 whole units. Only PIXTILE_OP_STREAM needs alignment. Each
 * tiled byte is touched once, in address order within its tile.
 *
 * A kernel prefetches nothing but the bytes that it moves, and those that
 * ahead and rows_ahead name. The caller keeps them inside the planes: a
 * prefetch of an unmapped page is harmless, but can cost more than the unit.
 */
typedef void (*PixTileFunc)(const PixTileStrip *strip, int units);

typedef struct PixTileDSPContext {
    PixTileFunc untile[PIXTILE_OP_NB];
    PixTileFunc tile[PIXTILE_OP_NB];

    /** Optional: these also move the strip below, which must be in the same tiles. */
    PixTileFunc untile_two[PIXTILE_OP_NB];
    PixTileFunc tile_two[PIXTILE_OP_NB];

    /** Orders what PIXTILE_OP_STREAM wrote before later writes; set if that op may be. */
    void (*fence)(void);
} PixTileDSPContext;

/** A kernel's functions for the present CPU flags, from constant tables. */
const PixTileDSPContext *ff_pixtile_dsp(enum PixTileKernel kernel);

/* These return NULL if the processor has nothing better than C. */
const PixTileDSPContext *ff_pixtile_dsp_aarch64(enum PixTileKernel kernel);
const PixTileDSPContext *ff_pixtile_dsp_arm(enum PixTileKernel kernel);
const PixTileDSPContext *ff_pixtile_dsp_x86(enum PixTileKernel kernel);

/** Bytes in the processor's largest cache, or 0 if it does not tell. */
size_t ff_pixtile_cache_size_x86(void);

/* Functions are named ff_pixtile_<direction>_<kernel>_<op>_<instruction set>. */
#define PIXTILE_OPS_0(F, dir, name, isa) \
    F(dir, name, copy, isa)
#define PIXTILE_OPS_8(F, dir, name, isa) \
    F(dir, name, copy, isa) F(dir, name, swap,  isa) F(dir, name, split, isa)
#define PIXTILE_OPS_10(F, dir, name, isa) \
    F(dir, name, copy, isa) F(dir, name, shift, isa) F(dir, name, split, isa)

#define PIXTILE_PROTOTYPE(dir, name, op, isa) \
    void ff_pixtile_ ## dir ## _ ## name ## _ ## op ## _ ## isa(const PixTileStrip *strip, int units);
#define PIXTILE_POINTER(dir, name, op, isa) \
    ff_pixtile_ ## dir ## _ ## name ## _ ## op ## _ ## isa,

#define PIXTILE_DECLARE(name, depth, isa)                        \
    PIXTILE_OPS_ ## depth(PIXTILE_PROTOTYPE, untile, name, isa)  \
    PIXTILE_OPS_ ## depth(PIXTILE_PROTOTYPE, tile,   name, isa)

/** One element of an array of PixTileDSPContext that is indexed by kernel. */
#define PIXTILE_ENTRY(name, depth, isa)                                          \
    [PIXTILE_KERNEL_ ## name] = {                                                \
        .untile = { PIXTILE_OPS_ ## depth(PIXTILE_POINTER, untile, name, isa) }, \
        .tile   = { PIXTILE_OPS_ ## depth(PIXTILE_POINTER, tile,   name, isa) }, \
    },

#endif /* AVUTIL_PIXTILE_DSP_H */
