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

#include "libavutil/pixtile_packing_dsp.h"

#include "checkasm.h"

#define MAX_BLOCKS 5
#define SIZE       (MAX_BLOCKS * 2 * PIXTILE_MAX_BLOCK_SAMPLES + 64)

static void randomize(uint8_t *bytes, size_t size)
{
    for (size_t i = 0; i < size; i += 4) {
        const uint32_t noise = rnd();
        memcpy(bytes + i, &noise, 4);
    }
}

static void check_blocks(enum PixTilePackingKind kind, int depth, int packs)
{
    static const char *const names[] = { "words", "mipi", "stream", "p030_" };
    const int spare = 16 - depth;
    uint8_t src[SIZE], expected[SIZE], actual[SIZE];
    PixTilePacking p = { kind, depth };
    PixTilePackingDSP dsp;

    declare_func(void, uint8_t *dst, const uint8_t *src, const PixTileFields *f, int blocks);

    ff_pixtile_packing_dsp_init(&dsp, &p, packs);
    if (!check_func(dsp.convert, "%s_%s%d", packs ? "pack" : "unpack", names[kind], depth))
        return;

    for (p.shift = 0; p.shift <= spare; p.shift++) {
        for (p.stored_shift = 0; p.stored_shift <= (kind == PIXTILE_PACK_WORDS ? spare : 0); p.stored_shift++) {
            const int blocks = 1 + rnd() % MAX_BLOCKS, from = rnd() % 32, to = rnd() % 32;

            ff_pixtile_packing_dsp_init(&dsp, &p, packs);
            randomize(src, SIZE);
            randomize(expected, SIZE);
            memcpy(actual, expected, SIZE);
            call_ref(expected + to, src + from, &dsp.fields, blocks);
            call_new(actual   + to, src + from, &dsp.fields, blocks);
            if (memcmp(expected, actual, SIZE))
                fail();
        }
    }
    bench_new(actual, src, &dsp.fields, MAX_BLOCKS);
}

static void check_pairs(PixTilePairFunc func, const char *name)
{
    uint8_t expected[3][SIZE], actual[3][SIZE];

    declare_func(void, uint8_t *pairs, uint8_t *first, uint8_t *second, int blocks);

    if (!check_func(func, "%s_words", name))
        return;

    for (int blocks = 1; blocks <= MAX_BLOCKS; blocks++) {
        const int a = rnd() % 32, b = rnd() % 32, c = rnd() % 32;

        randomize((uint8_t *)expected, sizeof(expected));
        memcpy(actual, expected, sizeof(actual));
        call_ref(expected[0] + a, expected[1] + b, expected[2] + c, blocks);
        call_new(actual[0]   + a, actual[1]   + b, actual[2]   + c, blocks);
        if (memcmp(expected, actual, sizeof(actual)))
            fail();
    }
    bench_new(actual[0], actual[1], actual[2], MAX_BLOCKS);
}

void checkasm_check_pixtile_packing(void)
{
    PixTilePackingDSP dsp;

    for (int packs = 0; packs < 2; packs++) {
        for (int kind = PIXTILE_PACK_WORDS; kind <= PIXTILE_PACK_P030; kind++)
            for (int depth = 10; depth <= (kind == PIXTILE_PACK_P030 ? 10 : 14); depth += 2)
                check_blocks(kind, depth, packs);
        report("%s", packs ? "pack" : "unpack");
    }

    ff_pixtile_packing_dsp_init(&dsp, &(PixTilePacking) { PIXTILE_PACK_STREAM, 10 }, 0);
    check_pairs(dsp.split, "split");
    check_pairs(dsp.merge, "merge");
    report("pairs");
}
