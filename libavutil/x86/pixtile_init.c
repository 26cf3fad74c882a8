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

#include "libavutil/cpu.h"
#include "libavutil/pixtile_dsp.h"
#include "cpu.h"

/* The last columns say whether streaming stores pay when untiling, and when tiling. */
#define AVX512_KERNELS(ONE, TWO, isa)    \
    ONE(w4,     8, isa, STREAM, STREAM)  \
    TWO(w8,     8, isa, STREAM, CACHED)  \
    TWO(w16,    8, isa, STREAM, STREAM)  \
    ONE(w32,    8, isa, STREAM, CACHED)  \
    ONE(w64,    8, isa, STREAM, STREAM)  \
    ONE(w128,   8, isa, STREAM, STREAM)
#define KERNELS(ONE, TWO, isa)           \
    AVX512_KERNELS(ONE, TWO, isa)        \
    ONE(p010,  10, isa, STREAM, STREAM)  \
    ONE(nv15,  10, isa, STREAM, CACHED)  \
    ONE(be10,  10, isa, CACHED, CACHED)  \
    ONE(mt2t,  10, isa, STREAM, CACHED)  \
    ONE(mt2r,  10, isa, STREAM, CACHED)  \
    ONE(col30, 10, isa, STREAM, CACHED)

#define CACHED(F, dir, name, depth, isa) PIXTILE_OPS_ ## depth(F, dir, name, isa)
#define STREAM(F, dir, name, depth, isa) CACHED(F, dir, name, depth, isa) F(dir, name, stream, isa)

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
    [PIXTILE_KERNEL_ ## name] = { POINTERS(name, __VA_ARGS__) },
#define ENTRY_TWO(name, depth, isa, ...)                                      \
    [PIXTILE_KERNEL_ ## name] = { POINTERS(name, depth, isa, CACHED, CACHED), \
                                  POINTERS(name ## _two, depth, isa, __VA_ARGS__) },

#define TABLE(list, isa)            \
    list(DECLARE, DECLARE_TWO, isa) \
    static const PixTileDSPContext isa[PIXTILE_KERNEL_NB] = { list(ENTRY, ENTRY_TWO, isa) };

TABLE(KERNELS, ssse3)
#if HAVE_AVX2_EXTERNAL
TABLE(KERNELS, avx2)
#endif
#if HAVE_AVX512_EXTERNAL
TABLE(AVX512_KERNELS, avx512)
#endif

void ff_pixtile_fence_sse(void);

void ff_pixtile_dsp_init_x86(PixTileDSPContext *c, enum PixTileKernel kernel)
{
    const int cpu_flags = av_get_cpu_flags();

    if (EXTERNAL_SSSE3(cpu_flags))
        *c = ssse3[kernel];
#if HAVE_AVX2_EXTERNAL
    if (EXTERNAL_AVX2_FAST(cpu_flags))
        *c = avx2[kernel];
#endif
#if HAVE_AVX512_EXTERNAL
    if (EXTERNAL_AVX512(cpu_flags) && avx512[kernel].tile[PIXTILE_OP_COPY])
        *c = avx512[kernel];
#endif
    if (EXTERNAL_SSSE3(cpu_flags))
        c->fence = ff_pixtile_fence_sse;
}
