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

#ifndef AVUTIL_PIXTILE_PACKING_DSP_H
#define AVUTIL_PIXTILE_PACKING_DSP_H

#include <stdint.h>

#include "pixtile_packing.h"

/** The samples in a block: P030 has the larger number. */
#define PIXTILE_BLOCK_SAMPLES     32
#define PIXTILE_MAX_BLOCK_SAMPLES 48

/**
 * Where 16 samples are in their bytes, which lets two kernels unpack all but
 * P030. A sample is one field of bits, or two: its top 8 bits and the rest.
 * Each field lies in a window of two bytes, from which a shift takes it to its
 * place in a word that has the sample in its top bits.
 *
 * The assembly knows the offsets in this struct.
 */
typedef struct PixTileFields {
    /** Indices into the first 16 bytes for 8 samples, then into the last 16. */
    uint8_t window[2][32];
    int16_t left[2][8];    ///< the shifts; those of the second field are negative
    uint16_t factor[2][8]; ///< the same, for the low and the high half of a product
    uint16_t mask[2];
    int32_t size;          ///< the bytes of 16 samples
    int32_t down;          ///< from the top of a word to the delivered place
    int32_t shift;         ///< from there to the bottom
} PixTileFields;

/** Convert blocks > 0 whole blocks, at any alignment, and touch nothing else. */
typedef void (*PixTileBlockFunc)(uint8_t *dst, const uint8_t *src, const PixTileFields *f, int blocks);

/** The same, between blocks of 16 pairs of words and two planes. */
typedef void (*PixTilePairFunc)(uint8_t *pairs, uint8_t *first, uint8_t *second, int blocks);

/** What a block function does, and so which assembly can stand in for it. */
enum PixTileBlockKernel {
    PIXTILE_BLOCK_ONE_FIELD,
    PIXTILE_BLOCK_TWO_FIELDS,
    PIXTILE_BLOCK_UNPACK_P030,
    PIXTILE_BLOCK_PACK_P030,
    PIXTILE_BLOCK_PACK_STREAM10,
    PIXTILE_BLOCK_OTHER,
};

typedef struct PixTilePackingDSP {
    PixTileFields fields;
    int block_samples;
    PixTileBlockFunc convert;
    PixTilePairFunc split, merge;
} PixTilePackingDSP;

void ff_pixtile_packing_dsp_init(PixTilePackingDSP *c, const PixTilePacking *p, int packs);
void ff_pixtile_packing_dsp_init_aarch64(PixTilePackingDSP *c, enum PixTileBlockKernel kernel);
void ff_pixtile_packing_dsp_init_arm(PixTilePackingDSP *c, enum PixTileBlockKernel kernel);
void ff_pixtile_packing_dsp_init_x86(PixTilePackingDSP *c, enum PixTileBlockKernel kernel);

#define PIXTILE_BLOCK_PROTOTYPE(name, isa) \
    void ff_pixtile_ ## name ## _ ## isa(uint8_t *dst, const uint8_t *src, const PixTileFields *f, int blocks);
#define PIXTILE_BLOCK_POINTER(name, isa) ff_pixtile_ ## name ## _ ## isa,
#define PIXTILE_BLOCK_KERNELS(F, isa) \
    F(unpack_one_field, isa) F(unpack_two_fields, isa) F(unpack_p030, isa) F(pack_p030, isa) F(pack_stream10, isa)

/** Declares the functions of an instruction set, and defines use_<isa>(). */
#define PIXTILE_PACKING_FUNCTIONS(isa)                                                                 \
    PIXTILE_BLOCK_KERNELS(PIXTILE_BLOCK_PROTOTYPE, isa)                                                \
    void ff_pixtile_split_words_ ## isa(uint8_t *pairs, uint8_t *first, uint8_t *second, int blocks);  \
    void ff_pixtile_merge_words_ ## isa(uint8_t *pairs, uint8_t *first, uint8_t *second, int blocks);  \
    static void use_ ## isa(PixTilePackingDSP *c, enum PixTileBlockKernel kernel)                      \
    {                                                                                                  \
        static const PixTileBlockFunc funcs[] = { PIXTILE_BLOCK_KERNELS(PIXTILE_BLOCK_POINTER, isa) }; \
                                                                                                       \
        if (kernel != PIXTILE_BLOCK_OTHER)                                                             \
            c->convert = funcs[kernel];                                                                \
        c->split = ff_pixtile_split_words_ ## isa;                                                     \
        c->merge = ff_pixtile_merge_words_ ## isa;                                                     \
    }

static inline int ff_pixtile_group_samples(enum PixTilePackingKind kind, int depth)
{
    return kind == PIXTILE_PACK_WORDS ? 1 : kind == PIXTILE_PACK_P030 ? 3 : depth == 12 ? 2 : 4;
}

static inline int ff_pixtile_group_size(enum PixTilePackingKind kind, int depth)
{
    return (ff_pixtile_group_samples(kind, depth) * depth + 7) / 8;
}

#endif /* AVUTIL_PIXTILE_PACKING_DSP_H */
