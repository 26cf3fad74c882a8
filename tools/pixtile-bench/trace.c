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
 * Runs one kernel on one strip of a 1920-pixel row, for QEMU to trace.
 * Without arguments, lists the kernels.
 */

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "libavutil/attributes.h"
#include "libavutil/cpu.h"
#include "libavutil/pixtile_dsp.h"

#define WIDTH 1920

#define NAME(name, ...) #name,
static const char *const names[] = { PIXTILE_KERNELS(NAME) };

static uint8_t tiled[1 << 16], linear[1 << 16];

void ff_neon_copy(uint8_t *dst, const uint8_t *src, int size);

/* What runs between two calls of this is counted. The argument is worked out before. */
static av_noinline void marker(int units)
{
    __asm__ volatile("" :: "r"(units) : "memory");
}

int main(int argc, char **argv)
{
    const int kernel = argc == 5 ? (int)strtol(argv[1], NULL, 10) % PIXTILE_KERNEL_NB : 0;
    const PixTileShape *k = &ff_pixtile_shapes[kernel];
    const int row = WIDTH << (k->depth > 8), units = row / k->unit_width;
    const PixTileStrip strip = {
        .tiled  = tiled, .tile_step = k->rows * k->tile_width,
        .linear = { linear, linear + row / 2 }, .stride = { row, row }, .ahead = tiled,
    };
    const PixTileDSPContext *dsp;
    PixTileFunc func;

    if (argc != 5) {
        for (int i = 0; i < PIXTILE_KERNEL_NB; i++) {
            const PixTileShape *s = &ff_pixtile_shapes[i];

            printf("%d %s %d %s\n", i, names[i], s->rows * ((WIDTH << (s->depth > 8)) / s->unit_width * s->unit_width),
                   s->depth ? "copy split" : "copy");
        }
        return 0;
    }

    av_force_cpu_flags(strcmp(argv[4], "c") ? -1 : 0);
    dsp  = ff_pixtile_dsp(kernel);
    func = (strcmp(argv[2], "tile") ? dsp->untile : dsp->tile)[strcmp(argv[3], "split") ? PIXTILE_OP_COPY : PIXTILE_OP_SPLIT];

    if (strcmp(argv[4], "copy")) {
        marker(units);
        func(&strip, units);
        marker(units);
    } else {
        marker(units);
        ff_neon_copy(linear, tiled, k->rows * row);
        marker(units);
    }
    return 0;
}
