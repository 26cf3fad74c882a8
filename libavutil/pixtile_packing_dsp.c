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
#include "macros.h"
#include "pixtile_packing_dsp.h"

static av_always_inline int block_samples(enum PixTilePackingKind kind)
{
    return kind == PIXTILE_PACK_P030 ? PIXTILE_MAX_BLOCK_SAMPLES : PIXTILE_BLOCK_SAMPLES;
}

static av_always_inline uint64_t read_group(const uint8_t *src, int size)
{
    return size == 3 ? AV_RL24(src) :
           size == 4 ? AV_RL32(src) :
           size == 5 ? AV_RL32(src) | (uint64_t)src[4] << 32 :
                       AV_RL32(src) | (uint64_t)AV_RL24(src + 4) << 32;
}

static av_always_inline void write_group(uint8_t *dst, uint64_t group, int size)
{
    if (size == 3)
        AV_WL24(dst, group);
    else
        AV_WL32(dst, group);
    if (size == 5)
        dst[4] = group >> 32;
    if (size == 7)
        AV_WL24(dst + 4, group >> 32);
}

/* Sample i of a group. */
static av_always_inline unsigned extract(uint64_t group, int i, enum PixTilePackingKind kind, int depth)
{
    const int n = ff_pixtile_group_samples(kind, depth), low = depth - 8;

    if (kind == PIXTILE_PACK_MIPI)
        return (group >> 8 * i & 0xFF) << low | (group >> (8 * n + low * i) & ((1 << low) - 1));
    return group >> depth * i & ((1 << depth) - 1);
}

/* Its share of the group's bits. */
static av_always_inline uint64_t deposit(unsigned word, int i, enum PixTilePackingKind kind, int depth)
{
    const int n = ff_pixtile_group_samples(kind, depth), low = depth - 8;
    const uint64_t value = word & ((1 << depth) - 1);

    if (kind == PIXTILE_PACK_MIPI)
        return value >> low << 8 * i | (value & ((1 << low) - 1)) << (8 * n + low * i);
    return value << depth * i;
}

/* Compilers do not unroll a loop over a group at every level of optimisation. */
#define FOR_EACH_SAMPLE(n, F) do { F(0); F(1); if (n > 2) F(2); if (n > 3) F(3); } while (0)

static av_always_inline void convert_groups(uint8_t *dst, const uint8_t *src, int shift, int blocks,
                                            enum PixTilePackingKind kind, int depth, int packs)
{
    const int n = ff_pixtile_group_samples(kind, depth), size = ff_pixtile_group_size(kind, depth);

    for (int groups = blocks * (block_samples(kind) / n); groups > 0; groups--) {
        uint64_t group = packs ? 0 : read_group(src, size);

        if (packs) {
#define PACK(i) group |= deposit(AV_RL16(src + 2 * i) >> shift, i, kind, depth)
            FOR_EACH_SAMPLE(n, PACK);
            write_group(dst, group, size);
        } else {
#define UNPACK(i) AV_WL16(dst + 2 * i, extract(group, i, kind, depth) << shift)
            FOR_EACH_SAMPLE(n, UNPACK);
        }
        src += packs ? 2 * n : size;
        dst += packs ? size : 2 * n;
    }
}

/* The columns are the kind, the depth, and the kernels that unpack and pack it. */
#define GROUPED_PACKINGS(X)                     \
    X(MIPI,   10, TWO_FIELDS,  OTHER)           \
    X(MIPI,   12, TWO_FIELDS,  OTHER)           \
    X(MIPI,   14, TWO_FIELDS,  OTHER)           \
    X(STREAM, 10, ONE_FIELD,   PACK_STREAM10)   \
    X(STREAM, 12, ONE_FIELD,   OTHER)           \
    X(STREAM, 14, TWO_FIELDS,  OTHER)           \
    X(P030,   10, UNPACK_P030, PACK_P030)

#define C_FUNCTION(name, kind, depth, packs)                                             \
static void name(uint8_t *dst, const uint8_t *src, const PixTileFields *f, int blocks)   \
{                                                                                        \
    convert_groups(dst, src, f->shift, blocks, PIXTILE_PACK_ ## kind, depth, packs);     \
}
#define C_FUNCTIONS(kind, depth, ...)                          \
    C_FUNCTION(unpack_ ## kind ## depth ## _c, kind, depth, 0) \
    C_FUNCTION(pack_   ## kind ## depth ## _c, kind, depth, 1)

GROUPED_PACKINGS(C_FUNCTIONS)

static void shift_words_c(uint8_t *dst, const uint8_t *src, const PixTileFields *f, int blocks)
{
    const uint64_t mask = f->mask[0] * UINT64_C(0x0001000100010001);
    const int left = f->left[0][0], down = f->down;

    for (ptrdiff_t i = 0; i < (ptrdiff_t)blocks * 2 * PIXTILE_BLOCK_SAMPLES; i += 8)
        AV_WL64(dst + i, (AV_RL64(src + i) << left & mask) >> down);
}

static void split_words_c(uint8_t *pairs, uint8_t *first, uint8_t *second, int blocks)
{
    for (ptrdiff_t i = 0; i < (ptrdiff_t)blocks * PIXTILE_BLOCK_SAMPLES; i += 2) {
        memcpy(first  + i, pairs + 2 * i,     2);
        memcpy(second + i, pairs + 2 * i + 2, 2);
    }
}

static void merge_words_c(uint8_t *pairs, uint8_t *first, uint8_t *second, int blocks)
{
    for (ptrdiff_t i = 0; i < (ptrdiff_t)blocks * PIXTILE_BLOCK_SAMPLES; i += 2) {
        memcpy(pairs + 2 * i,     first  + i, 2);
        memcpy(pairs + 2 * i + 2, second + i, 2);
    }
}

/* A field of sample i ends below bit "end" of the 16 samples' bytes. */
static void place_field(PixTileFields *f, int field, int i, int end)
{
    const int last = (end - 1) / 8 - (i < 8 ? 0 : f->size - 16), left = -end & 7;

    /* A field that ends in the very first byte needs no other. */
    f->window[field][2 * i]     = FFMAX(last - 1, 0);
    f->window[field][2 * i + 1] = last;
    f->left[field][i % 8]       = left - 8 * field;
    f->factor[field][i % 8]     = 1 << (left + 8 * field);
}

static void place_fields(PixTileFields *f, const PixTilePacking *p, int two)
{
    const int n = ff_pixtile_group_samples(p->kind, p->depth), low = p->depth - 8;
    const int group_bits = 8 * ff_pixtile_group_size(p->kind, p->depth);
    const int mipi = p->kind == PIXTILE_PACK_MIPI;
    const int first = p->kind == PIXTILE_PACK_WORDS ? p->stored_shift : 0;

    for (int i = 0, start = first; i < 16; start += group_bits) {
        for (int j = 0; j < n; j++, i++) {
            place_field(f, 0, i, start + (mipi ? 8 : p->depth) * (j + 1));
            if (two)
                place_field(f, 1, i, start + low + (mipi ? 8 * n + low * j : p->depth * j));
        }
    }
}

void ff_pixtile_packing_dsp_init(PixTilePackingDSP *c, const PixTilePacking *p, int packs)
{
#define ENTRY(kind, depth, unpacker, packer)                                \
    [PIXTILE_PACK_ ## kind][(depth - 10) / 2] = {                           \
        { unpack_ ## kind ## depth ## _c, PIXTILE_BLOCK_ ## unpacker },     \
        { pack_   ## kind ## depth ## _c, PIXTILE_BLOCK_ ## packer   },     \
    },
    static const struct {
        PixTileBlockFunc convert;
        enum PixTileBlockKernel kernel;
    } grouped[][3][2] = { GROUPED_PACKINGS(ENTRY) };
    enum PixTileBlockKernel kernel = PIXTILE_BLOCK_ONE_FIELD;
    PixTileFields *f = &c->fields;
    PixTilePacking packing = *p;

    av_assert1(p->depth == 10 || (p->kind != PIXTILE_PACK_P030 && (p->depth == 12 || p->depth == 14)));

    c->block_samples = block_samples(p->kind);
    c->convert       = shift_words_c;
    c->split         = split_words_c;
    c->merge         = merge_words_c;
    if (p->kind != PIXTILE_PACK_WORDS) {
        c->convert = grouped[p->kind][(p->depth - 10) / 2][packs].convert;
        kernel     = grouped[p->kind][(p->depth - 10) / 2][packs].kernel;
    } else if (packs) {
        FFSWAP(int, packing.shift, packing.stored_shift);
    }

    f->size    = 2 * (p->kind == PIXTILE_PACK_WORDS ? 16 : p->depth);
    f->shift   = packing.shift;
    f->down    = 16 - p->depth - packing.shift;
    f->mask[0] = kernel == PIXTILE_BLOCK_TWO_FIELDS ? 0xFF00 : 0xFFFF << (16 - p->depth);
    f->mask[1] = 0xFFFF << (16 - p->depth) & ~f->mask[0];
    if (kernel == PIXTILE_BLOCK_ONE_FIELD || kernel == PIXTILE_BLOCK_TWO_FIELDS)
        place_fields(f, &packing, kernel == PIXTILE_BLOCK_TWO_FIELDS);

#if ARCH_X86_64 && HAVE_X86ASM
    ff_pixtile_packing_dsp_init_x86(c, kernel);
#elif ARCH_AARCH64 && HAVE_NEON && !HAVE_BIGENDIAN
    ff_pixtile_packing_dsp_init_aarch64(c, kernel);
#elif ARCH_ARM && HAVE_NEON && !HAVE_BIGENDIAN
    ff_pixtile_packing_dsp_init_arm(c, kernel);
#endif
}
