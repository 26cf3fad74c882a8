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

#include "config.h"

#include "libavutil/attributes.h"
#include "libavutil/cpu.h"
#include "libavutil/macros.h"
#include "libavutil/pixtile_dsp.h"
#include "libavutil/thread.h"
#include "cpu.h"

/* The last columns say whether streaming stores pay when untiling, and when tiling. */
#define AVX512_KERNELS(ONE, TWO, isa)    \
    ONE(w4,     8, isa, STREAM, STREAM)  \
    TWO(w8,     8, isa, STREAM, CACHED)  \
    TWO(w16,    8, isa, STREAM, STREAM)  \
    ONE(w32,    8, isa, STREAM, STREAM)  \
    ONE(w64,    8, isa, STREAM, STREAM)  \
    ONE(w128,   8, isa, STREAM, STREAM)
#define KERNELS(ONE, TWO, isa)           \
    AVX512_KERNELS(ONE, TWO, isa)        \
    ONE(p010,  10, isa, STREAM, STREAM)  \
    ONE(nv15,  10, isa, STREAM, CACHED)  \
    ONE(be10,  10, isa, STREAM, CACHED)  \
    ONE(mt2t,  10, isa, STREAM, CACHED)  \
    ONE(mt2r,  10, isa, STREAM, CACHED)  \
    ONE(col30, 10, isa, STREAM, STREAM)

#define CACHED(F, dir, name, depth, isa) PIXTILE_OPS_ ## depth(F, dir, name, isa)
#define STREAM(F, dir, name, depth, isa) CACHED(F, dir, name, depth, isa) CACHED(F, dir, name, depth, nt_ ## isa)

#define DECLARE(name, depth, isa, untiling, tiling)          \
    untiling(PIXTILE_PROTOTYPE, untile, name, depth, isa)    \
    tiling(PIXTILE_PROTOTYPE, tile, name, depth, isa)
#define POINTERS(name, depth, isa, untiling, tiling)         \
    { untiling(PIXTILE_POINTER, untile, name, depth, isa) }, \
    { tiling(PIXTILE_POINTER, tile, name, depth, isa) }

/* Where there are functions for two strips, those for one get only the last of a plane. */
#define DECLARE_TWO(name, depth, isa, ...) \
    DECLARE(name, depth, isa, CACHED, CACHED) DECLARE(name ## _two, depth, isa, __VA_ARGS__)
#define ENTRY(name, ...) \
    [PIXTILE_KERNEL_ ## name] = { POINTERS(name, __VA_ARGS__), .fence = ff_pixtile_fence_sse },
#define ENTRY_TWO(name, depth, isa, ...)                                        \
    [PIXTILE_KERNEL_ ## name] = { POINTERS(name, depth, isa, CACHED, CACHED),   \
                                  POINTERS(name ## _two, depth, isa, __VA_ARGS__), \
                                  .fence = ff_pixtile_fence_sse },

#define TABLE(list, isa)            \
    list(DECLARE, DECLARE_TWO, isa) \
    static const PixTileDSPContext isa[PIXTILE_KERNEL_NB] = { list(ENTRY, ENTRY_TWO, isa) };

void ff_pixtile_fence_sse(void);
void ff_pixtile_cpuid(uint32_t registers[4], uint32_t leaf, uint32_t subleaf);

TABLE(KERNELS, ssse3)
#if HAVE_AVX2_EXTERNAL
TABLE(KERNELS, avx2)
#endif
#if HAVE_AVX512_EXTERNAL
TABLE(AVX512_KERNELS, avx512)
#endif

const PixTileDSPContext *ff_pixtile_dsp_x86(enum PixTileKernel kernel)
{
    const int cpu_flags = av_get_cpu_flags();

#if HAVE_AVX512_EXTERNAL
    if (EXTERNAL_AVX512(cpu_flags) && avx512[kernel].untile[PIXTILE_OP_COPY])
        return &avx512[kernel];
#endif
#if HAVE_AVX2_EXTERNAL
    if (EXTERNAL_AVX2_FAST(cpu_flags))
        return &avx2[kernel];
#endif
    return EXTERNAL_SSSE3(cpu_flags) ? &ssse3[kernel] : NULL;
}

static size_t cache_size;

/* Intel and AMD list their caches in the same form, in different leaves. */
static av_cold void read_cache_size(void)
{
    static const uint32_t leaves[] = { 4, 0x8000001D };
    uint32_t r[4];

    for (int i = 0; i < FF_ARRAY_ELEMS(leaves) && !cache_size; i++) {
        ff_pixtile_cpuid(r, leaves[i] & 0x80000000, 0);
        if (r[0] < leaves[i])
            continue;

        for (int index = 0; index < 8; index++) {
            size_t ways, partitions, line_size, sets;

            ff_pixtile_cpuid(r, leaves[i], index);
            if (!(r[0] & 0x1F))
                break;
            ways       = (r[1] >> 22) + 1;
            partitions = (r[1] >> 12 & 0x3FF) + 1;
            line_size  = (r[1] & 0xFFF) + 1;
            sets       = (size_t)r[2] + 1;
            cache_size = FFMAX(cache_size, ways * partitions * line_size * sets);
        }
    }

    /* Hypervisors may hide AMD's list, but not its older leaf for the third level. */
    if (!cache_size) {
        ff_pixtile_cpuid(r, 0x80000006, 0);
        cache_size = (size_t)(r[3] >> 18) << 19;
    }
}

size_t ff_pixtile_cache_size_x86(void)
{
    static AVOnce once = AV_ONCE_INIT;

    ff_thread_once(&once, read_cache_size);
    return cache_size;
}
