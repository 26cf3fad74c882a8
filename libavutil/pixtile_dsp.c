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

#include <string.h>

#include "config.h"

#include "attributes.h"
#include "avassert.h"
#include "intreadwrite.h"
#include "pixtile_dsp.h"

#define SHAPE(name, ...) [PIXTILE_KERNEL_ ## name] = { __VA_ARGS__ },
static const PixTileShape shapes[PIXTILE_KERNEL_NB] = { PIXTILE_KERNELS(SHAPE) };
const PixTileShape ff_pixtile_shapes[PIXTILE_KERNEL_NB + 1] = { PIXTILE_KERNELS(SHAPE) SHAPE(row40, 10, 1, 1, 5, 8) };

enum Direction { DIR_untile, DIR_tile };

static av_always_inline void move(uint8_t *tiled, uint8_t *linear, int size, enum Direction dir)
{
    if (dir == DIR_tile)
        memcpy(tiled, linear, size);
    else
        memcpy(linear, tiled, size);
}

/* Moves n bytes of the twin's row y, from byte x on, to or from the linear side. */
static av_always_inline void move_linear(const PixTileStrip *s, uint8_t *restrict twin,
                                         ptrdiff_t x, int y, int n, int depth,
                                         enum PixTileOp op, enum Direction dir)
{
    const int split = op == PIXTILE_OP_SPLIT;
    uint8_t *restrict a = s->linear[0] + y * s->stride[0] + (x >> split);
    uint8_t *restrict b = split ? s->linear[1] + y * s->stride[1] + (x >> 1) : NULL;

    if (op == PIXTILE_OP_COPY) {
        move(twin, a, n, dir);
    } else if (depth == 8) {
        for (int i = 0; i < n; i += 2) {
            move(twin + i,     split ? a + i / 2 : a + i + 1, 1, dir);
            move(twin + i + 1, split ? b + i / 2 : a + i,     1, dir);
        }
    } else {
        for (int i = 0; i < n; i += 2) {
            uint8_t *sample = !split ? a + i : (i & 2 ? b : a) + i / 4 * 2;
            if (dir == DIR_tile)
                AV_WL16(twin + i, AV_RL16(sample) << 6);
            else
                AV_WL16(sample, AV_RL16(twin + i) >> 6);
        }
    }
}

/* Moves a run of 10-bit fields between the twin and the low bits of a word. */
static av_always_inline uint64_t move_fields(uint64_t word, uint8_t *twin, int n,
                                             int msb_first, enum Direction dir)
{
    for (int i = 0; i < n; i++) {
        const int shift = 10 * (msb_first ? n - 1 - i : i);
        if (dir == DIR_tile) // NOLINTNEXTLINE(clang-analyzer-core.UndefinedBinaryOperatorResult): it cannot read shapes[]
            word |= (uint64_t)(AV_RL16(twin + 2 * i) >> 6) << shift;
        else
            AV_WL16(twin + 2 * i, (word >> shift & 0x3FF) << 6);
    }
    return word;
}

static av_always_inline void move_40_bits(uint8_t *packed, uint8_t *twin, int big_endian,
                                          enum Direction dir)
{
    if (dir == DIR_untile) {
        move_fields(big_endian ? (uint64_t)AV_RB32(packed) << 8 | packed[4]
                               : (uint64_t)packed[4] << 32 | AV_RL32(packed),
                    twin, 4, big_endian, dir);
    } else if (big_endian) {
        const uint64_t word = move_fields(0, twin, 4, 1, dir);
        AV_WB32(packed, word >> 8);
        packed[4] = word;
    } else {
        const uint64_t word = move_fields(0, twin, 4, 0, dir);
        AV_WL32(packed, word);
        packed[4] = word >> 32;
    }
}

/* MediaTek's part of 4 rows: 16 bytes of low bits, then 64 of high bits. */
static av_always_inline void move_mt2110(uint8_t *part, uint8_t *twin, int twin_stride,
                                         int raster, enum Direction dir)
{
    if (dir == DIR_tile)
        memset(part, 0, 16);
    for (int y = 0; y < 4; y++) {
        for (int x = 0; x < 16; x++) {
            uint8_t *sample = twin + y * twin_stride + 2 * x;
            uint8_t *low    = part + (raster ? 4 * y + x / 4 : x);
            const int shift = 2 * (raster ? x % 4 : y);

            move(part + 16 + 16 * y + x, sample + 1, 1, dir);
            if (dir == DIR_tile)
                *low |= sample[0] >> 6 << shift;
            else
                sample[0] = *low >> shift << 6;
        }
    }
}

/* Packs or unpacks a unit. Its bytes are held as rows, but MediaTek's as parts. */
static av_always_inline void move_packed(uint8_t *packed, uint8_t *twin,
                                         enum PixTileKernel kernel, enum Direction dir)
{
    const PixTileShape k = shapes[kernel];
    const int size = k.rows * k.unit_width;

    if (kernel == PIXTILE_KERNEL_col30) {
        for (int i = 0; i < size; i += 6, packed += 4) {
            const uint32_t word = move_fields(dir == DIR_tile ? 0 : AV_RL32(packed), twin + i, 3, 0, dir);
            if (dir == DIR_tile)
                AV_WL32(packed, word);
        }
    } else if (kernel == PIXTILE_KERNEL_nv15 || kernel == PIXTILE_KERNEL_be10) {
        for (int i = 0; i < size; i += 8, packed += 5)
            move_40_bits(packed, twin + i, kernel == PIXTILE_KERNEL_be10, dir);
    } else {
        for (int t = 0; t < k.tiles; t++)
            move_mt2110(packed + t * k.rows * k.tile_width, twin + t * k.unit_width / k.tiles,
                        k.unit_width, kernel == PIXTILE_KERNEL_mt2r, dir);
    }
}

static av_always_inline void move_tiles(uint8_t *tiled, ptrdiff_t tile_step, uint8_t *unit,
                                        enum PixTileKernel kernel, enum Direction dir)
{
    const PixTileShape k = shapes[kernel];
    const int parts = kernel == PIXTILE_KERNEL_mt2t || kernel == PIXTILE_KERNEL_mt2r;

    for (int t = 0; t < k.tiles; t++)
        for (int y = 0; y < k.rows; y++)
            move(tiled + t * tile_step + y * k.tile_width,
                 unit + (parts ? t * k.rows + y : y * k.tiles + t) * k.tile_width, k.tile_width, dir);
}

/* Where byte x of row y is in a strip's part of a tile; x is a multiple of 16. */
static av_always_inline int swizzle(enum PixTileKernel kernel, int x, int y)
{
    if (kernel == PIXTILE_KERNEL_tile4)
        return (x & 64) << 3 | (y & 4) << 6 | (x & 48) << 2 | (y & 3) << 4;
    return (x & 32) << 3 | (y & 6) << 5 | (x & 16) << 1 | (y & 1) << 4;
}

static av_always_inline void move_strip(const PixTileStrip *strip, int units,
                                        enum PixTileKernel kernel, enum PixTileOp op,
                                        enum Direction dir)
{
    const PixTileShape k = shapes[kernel];
    const PixTileStrip s = *strip;
    const int is_packed = k.tiles * k.tile_width != k.unit_width;
    uint8_t packed[PIXTILE_MAX_UNIT_SIZE], twin[PIXTILE_MAX_UNIT_SIZE];
    ptrdiff_t offset = 0;

    av_assert2(units > 0);

    for (ptrdiff_t u = 0; u < units; u++) {
        uint8_t *tiled = s.tiled + offset;

        if (kernel == PIXTILE_KERNEL_tile4 || kernel == PIXTILE_KERNEL_gob) {
            for (int y = 0; y < k.rows; y++)
                for (int x = 0; x < k.unit_width; x += 16)
                    move_linear(&s, tiled + swizzle(kernel, x, y), u * k.unit_width + x, y, 16, k.depth, op, dir);
        } else if (!is_packed) {
            for (int t = 0; t < k.tiles; t++)
                for (int y = 0; y < k.rows; y++)
                    move_linear(&s, tiled + t * s.tile_step + y * k.tile_width,
                                u * k.unit_width + t * k.tile_width, y, k.tile_width,
                                k.depth, op, dir);
        } else {
            if (dir == DIR_untile) {
                move_tiles(tiled, s.tile_step, packed, kernel, dir);
                move_packed(packed, twin, kernel, dir);
            }
            for (int y = 0; y < k.rows; y++)
                move_linear(&s, twin + y * k.unit_width, u * k.unit_width, y, k.unit_width,
                            k.depth, op, dir);
            if (dir == DIR_tile) {
                move_packed(packed, twin, kernel, dir);
                move_tiles(tiled, s.tile_step, packed, kernel, dir);
            }
        }
        offset += k.tiles * s.tile_step + (kernel == PIXTILE_KERNEL_w64 ? s.jump[u & 1] : 0);
    }
}

#define OP_copy  PIXTILE_OP_COPY
#define OP_swap  PIXTILE_OP_SWAP
#define OP_shift PIXTILE_OP_SHIFT
#define OP_split PIXTILE_OP_SPLIT

#define C_FUNCTION(dir, name, op, isa)                                                  \
static void ff_pixtile_ ## dir ## _ ## name ## _ ## op ## _c(const PixTileStrip *strip, \
                                                             int units)                 \
{                                                                                       \
    move_strip(strip, units, PIXTILE_KERNEL_ ## name, OP_ ## op, DIR_ ## dir);          \
}
#define C_FUNCTIONS(name, depth, ...)                  \
    PIXTILE_OPS_ ## depth(C_FUNCTION, untile, name, c) \
    PIXTILE_OPS_ ## depth(C_FUNCTION, tile,   name, c)
#define C_ENTRY(name, depth, ...) PIXTILE_ENTRY(name, depth, c)

PIXTILE_KERNELS(C_FUNCTIONS)

const PixTileDSPContext *ff_pixtile_dsp(enum PixTileKernel kernel)
{
    static const PixTileDSPContext functions[] = { PIXTILE_KERNELS(C_ENTRY) };
    const PixTileDSPContext *c = NULL;

#if ARCH_X86_64 && HAVE_X86ASM
    c = ff_pixtile_dsp_x86(kernel);
#elif ARCH_AARCH64 && HAVE_NEON && !HAVE_BIGENDIAN
    c = ff_pixtile_dsp_aarch64(kernel);
#elif ARCH_ARM && HAVE_NEON && !HAVE_BIGENDIAN
    c = ff_pixtile_dsp_arm(kernel);
#endif
    return c && c->untile[PIXTILE_OP_COPY] ? c : &functions[kernel];
}
