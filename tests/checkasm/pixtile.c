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

#include "libavutil/macros.h"
#include "libavutil/mem_internal.h"
#include "libavutil/pixtile_dsp.h"

#include "checkasm.h"

#define MAX_UNITS   9
#define MAX_GAP     64
#define LINEAR_SIZE (2 * (MAX_UNITS * PIXTILE_MAX_UNIT_SIZE + PIXTILE_MAX_STRIP_ROWS * 64) + 64)
#define TILED_SIZE  (MAX_UNITS * (PIXTILE_MAX_UNIT_SIZE + 16 * MAX_GAP) * 2)

typedef struct Buffers {
    DECLARE_ALIGNED(64, uint8_t, tiled)[TILED_SIZE];
    DECLARE_ALIGNED(64, uint8_t, linear)[2][LINEAR_SIZE];
} Buffers;

#define NAME(name, ...) #name,
static const char *const kernel_names[] = { PIXTILE_KERNELS(NAME) };

/* The seed picks the misalignments, the gaps and the directions of the rows. */
static PixTileStrip make_strip(Buffers *b, enum PixTileKernel kernel, int op, int strips, uint32_t seed)
{
    const PixTileShape *k = &ff_pixtile_shapes[kernel];
    const int gapless = kernel == PIXTILE_KERNEL_w4 || kernel == PIXTILE_KERNEL_p010 ||
                        kernel == PIXTILE_KERNEL_nv15;
    const uint32_t skew = op >= PIXTILE_OP_STREAM ? 0 : seed;
    PixTileStrip s = {
        .tiled     = b->tiled + (skew & 63),
        .tile_step = strips * k->rows * k->tile_width + (gapless ? 0 : (skew >> 6) % MAX_GAP),
    };

    s.ahead = s.tiled;
    if (kernel == PIXTILE_KERNEL_w64) {
        s.jump[0] = (seed >> 12 & 3) * s.tile_step;
        s.jump[1] = (seed >> 14 & 3) * s.tile_step;
    }
    for (int i = 0; i < 2; i++) {
        const int shift = 16 + 8 * i;

        s.linear[i] = b->linear[i] + (skew >> shift & 31);
        s.stride[i] = MAX_UNITS * k->unit_width + 64 - (int)(skew >> (shift + 5) & 3);
        if (seed >> shift & 128) {
            s.linear[i] += (strips * k->rows - 1) * s.stride[i];
            s.stride[i]  = -s.stride[i];
        }
    }
    return s;
}

/* The optional functions have no C twin; the plain one, checked before, stands in. */
static void check_function(PixTileFunc func, PixTileFunc plain, const char *direction,
                           enum PixTileKernel kernel, int op, int strips)
{
    static const char *const op_names[2][PIXTILE_OP_STREAM] = {
        { "copy", "swap", "split" }, { "copy", "shift", "split" },
    };
    const PixTileShape *k = &ff_pixtile_shapes[kernel];
    const int streams = op >= PIXTILE_OP_STREAM;
    const int step = 1 + (op == PIXTILE_OP_SPLIT + PIXTILE_OP_STREAM && !strcmp(direction, "untile") &&
                          k->unit_width / 2 % PIXTILE_STREAM_ALIGN);
    static Buffers expected, actual;
    PixTileStrip strip;

    declare_func(void, const PixTileStrip *strip, int units);

    if (!func || !check_func(func, "%s_%s%s_%s%s", direction, kernel_names[kernel], strips > 1 ? "_two" : "",
                             op_names[k->depth > 8][op % PIXTILE_OP_STREAM], streams ? "_nt" : ""))
        return;

    for (int units = step; units <= MAX_UNITS; units += step) {
        const uint32_t seed = rnd();

        for (size_t i = 0; i < sizeof(expected); i += 4) {
            const uint32_t noise = rnd();
            memcpy((uint8_t *)&expected + i, &noise, 4);
        }
        actual = expected;

        strip = make_strip(&expected, kernel, op, strips, seed);
        for (int i = 0; i < strips; i++) {
            if (func == plain) {
                call_ref(&strip, units);
            } else {
                plain(&strip, units);
            }
            strip.tiled     += k->rows * k->tile_width;
            strip.linear[0] += i + 1 < strips ? k->rows * strip.stride[0] : 0;
            strip.linear[1] += i + 1 < strips ? k->rows * strip.stride[1] : 0;
        }
        strip = make_strip(&actual, kernel, op, strips, seed);
        call_new(&strip, units);
        if (memcmp(&expected, &actual, sizeof(actual)))
            fail();
    }

    strip = make_strip(&actual, kernel, op, strips, 0);
    bench_new(&strip, MAX_UNITS / 2 * 2);
}

void checkasm_check_pixtile(void)
{
    for (int kernel = 0; kernel < PIXTILE_KERNEL_NB; kernel++) {
        const PixTileDSPContext *dsp = ff_pixtile_dsp(kernel);

        for (int op = 0; op < PIXTILE_OP_NB; op++) {
            const int plain = op % PIXTILE_OP_STREAM;

            check_function(dsp->untile[op],     dsp->untile[plain], "untile", kernel, op, 1);
            check_function(dsp->tile[op],       dsp->tile[plain],   "tile",   kernel, op, 1);
            check_function(dsp->untile_two[op], dsp->untile[plain], "untile", kernel, op, 2);
            check_function(dsp->tile_two[op],   dsp->tile[plain],   "tile",   kernel, op, 2);
        }
        report("%s", kernel_names[kernel]);
    }
}
