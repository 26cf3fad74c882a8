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
 * The packings of rows, against examples worked out by hand, and with each
 * length of row between pages that must not be touched.
 */

#define _DEFAULT_SOURCE
#define _DARWIN_C_SOURCE

#include "config.h"

#include <string.h>
#if HAVE_MMAP && HAVE_MPROTECT
#include <sys/mman.h>
#endif

#include "libavutil/cpu.h"
#include "libavutil/intreadwrite.h"
#include "libavutil/pixtile_surface.h"

#include "pixtile_reference.h"

#define ARENA_SIZE (1 << 16)
#define MAX_WIDTH  150

/* One group of samples, which a row repeats. */
typedef struct Example {
    const char *format;
    enum AVPixTilePacking packing;
    int nb_samples;
    uint16_t samples[4];
    int size;
    uint8_t bytes[7];
} Example;

#define P(name) AV_PIXTILE_PACKING_ ## name

static const Example examples[] = {
    { "gray10le", P(MIPI),   4, { 0x3FF, 0x001, 0x202, 0x100 },     5, { 0xff, 0x00, 0x80, 0x40, 0x27 } },
    { "gray12le", P(MIPI),   2, { 0xABC, 0x123 },                   3, { 0xab, 0x12, 0x3c } },
    { "gray14le", P(MIPI),   4, { 0x3FFF, 0x0001, 0x2002, 0x1030 }, 7, { 0xff, 0x00, 0x80, 0x40, 0x7f, 0x20, 0xc0 } },
    { "gray10le", P(STREAM), 4, { 0x3FF, 0x001, 0x202, 0x100 },     5, { 0xff, 0x07, 0x20, 0x20, 0x40 } },
    { "gray12le", P(STREAM), 2, { 0xABC, 0x123 },                   3, { 0xbc, 0x3a, 0x12 } },
    { "gray14le", P(STREAM), 4, { 0x3FFF, 0x0001, 0x2002, 0x1030 }, 7, { 0xff, 0x7f, 0x00, 0x20, 0x00, 0xc2, 0x40 } },
    { "gray10le", P(P030),   3, { 0x3FF, 0x001, 0x202 },            4, { 0xff, 0x07, 0x20, 0x20 } },
    { "gray10le", P(HIGH),   1, { 0x2A5 },                          2, { 0x40, 0xa9 } },
    { "gray10le", P(TX2),    1, { 0x2A5 },                          2, { 0x50, 0x2a } },
    { "gray12le", P(TX2),    1, { 0xABC },                          2, { 0xf0, 0x2a } },
};

static uint8_t *new_arena(void)
{
#if HAVE_MMAP && HAVE_MPROTECT
    uint8_t *map = mmap(NULL, 3 * ARENA_SIZE, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);

    CHECK(map != MAP_FAILED && !mprotect(map + ARENA_SIZE, ARENA_SIZE, PROT_READ | PROT_WRITE));
    return map + ARENA_SIZE;
#else
    return malloc(ARENA_SIZE);
#endif
}

static void check_row(const Example *e, const AVPixTileStorage *storage, uint8_t *const arenas[2],
                      int width, int at_end)
{
    const int whole = width / e->nb_samples * e->size, size = whole + (width % e->nb_samples ? e->size : 0);
    uint8_t *stored = arenas[0] + at_end * (ARENA_SIZE - size), *words = arenas[1] + at_end * (ARENA_SIZE - 2 * width);
    AVPixTileSurface s = { storage, .packing = e->packing, .width = width, .height = 1, .data = { stored } };
    AVFrame frame = { .data = { words }, .linesize = { 2 * width }, .width = width, .height = 1 };

    CASE("%s, packing %d, width %d", e->format, e->packing, width);
    CHECK(av_pixtile_surface_complete(&s, NULL) >= 0 && s.stride[0] == size);
    frame.format = s.storage->linear_format;

    for (int i = 0; i < size; i++)
        stored[i] = e->bytes[i % e->size];
    memset(words, 0x55, 2 * width);
    CHECK(av_pixtile_surface_read(&s, &frame, 0, 1) >= 0);
    for (int i = 0; i < width; i++)
        CHECK(AV_RL16(words + 2 * i) == e->samples[i % e->nb_samples]);

    memset(stored, 0x55, size);
    CHECK(av_pixtile_surface_write(&s, &frame, 0, 1) >= 0);
    for (int i = 0; i < whole; i++)
        CHECK(stored[i] == e->bytes[i % e->size]);
}

int main(void)
{
    uint8_t *const arenas[2] = { new_arena(), new_arena() };
    const int flags[] = { 0, av_get_cpu_flags() & ~(ARCH_X86 * AV_CPU_FLAG_AVX2), av_get_cpu_flags() };

    for (int i = 0; i < FF_ARRAY_ELEMS(flags); i++) {
        av_force_cpu_flags(flags[i]);
        for (int j = 0; j < FF_ARRAY_ELEMS(examples); j++) {
            const AVPixTileStorage *storage = av_pixtile_storage_from_name(examples[j].format, NULL, NULL);

            for (int n = 0; n < 2 * MAX_WIDTH; n++)
                check_row(&examples[j], storage, arenas, 1 + n / 2, n % 2);
        }
    }
    return 0;
}
