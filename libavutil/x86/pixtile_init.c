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

/* The kinds of store that each has: untiling and tiling one strip, and then two. */
#define AVX512_KERNELS(X, isa)                         \
    X(w4,     8, isa, BOTH,   BOTH,   NONE, NONE)      \
    X(w8,     8, isa, CACHED, CACHED, BOTH, CACHED)    \
    X(w16,    8, isa, BOTH,   CACHED, NONE, STREAMING) \
    X(w32,    8, isa, BOTH,   BOTH,   NONE, NONE)      \
    X(w64,    8, isa, BOTH,   BOTH,   NONE, NONE)      \
    X(w128,   8, isa, BOTH,   BOTH,   NONE, NONE)
#define KERNELS(X, isa)                                \
    AVX512_KERNELS(X, isa)                             \
    X(p010,  10, isa, BOTH,   BOTH,   NONE, NONE)      \
    X(nv15,  10, isa, BOTH,   CACHED, NONE, NONE)      \
    X(be10,  10, isa, BOTH,   CACHED, NONE, NONE)      \
    X(mt2t,  10, isa, BOTH,   CACHED, NONE, NONE)      \
    X(mt2r,  10, isa, BOTH,   CACHED, NONE, NONE)      \
    X(col30, 10, isa, BOTH,   BOTH,   NONE, NONE)

/* F makes something of each function, and GAP of each three that are missing. */
#define NONE(F, GAP, ...)                        GAP()
#define CACHED(F, GAP, dir, name, depth, isa)    PIXTILE_OPS_ ## depth(F, dir, name, isa)
#define STREAMING(F, GAP, dir, name, depth, isa) GAP() PIXTILE_OPS_ ## depth(F, dir, name, nt_ ## isa)
#define BOTH(F, GAP, dir, name, depth, isa) \
    PIXTILE_OPS_ ## depth(F, dir, name, isa) PIXTILE_OPS_ ## depth(F, dir, name, nt_ ## isa)

#define NO_PROTOTYPES()
#define NO_POINTERS() NULL, NULL, NULL,

#define DECLARE(name, depth, isa, untile_1, tile_1, untile_2, tile_2)            \
    untile_1(PIXTILE_PROTOTYPE, NO_PROTOTYPES, untile, name,         depth, isa) \
    tile_1(  PIXTILE_PROTOTYPE, NO_PROTOTYPES, tile,   name,         depth, isa) \
    untile_2(PIXTILE_PROTOTYPE, NO_PROTOTYPES, untile, name ## _two, depth, isa) \
    tile_2(  PIXTILE_PROTOTYPE, NO_PROTOTYPES, tile,   name ## _two, depth, isa)
#define ENTRY(name, depth, isa, untile_1, tile_1, untile_2, tile_2)                   \
    [PIXTILE_KERNEL_ ## name] = {                                                     \
        { untile_1(PIXTILE_POINTER, NO_POINTERS, untile, name,         depth, isa) }, \
        { tile_1(  PIXTILE_POINTER, NO_POINTERS, tile,   name,         depth, isa) }, \
        { untile_2(PIXTILE_POINTER, NO_POINTERS, untile, name ## _two, depth, isa) }, \
        { tile_2(  PIXTILE_POINTER, NO_POINTERS, tile,   name ## _two, depth, isa) }, \
        ff_pixtile_fence_sse,                                                         \
    },

#define TABLE(list, isa) \
    list(DECLARE, isa)   \
    static const PixTileDSPContext isa[PIXTILE_KERNEL_NB] = { list(ENTRY, isa) };

void ff_pixtile_fence_sse(void);
void ff_pixtile_cpuid(uint32_t registers[4], uint32_t leaf, uint32_t subleaf);

TABLE(KERNELS, ssse3)
#if HAVE_AVX2_EXTERNAL
TABLE(KERNELS, avx2)
#endif
#if HAVE_AVX512_EXTERNAL
TABLE(AVX512_KERNELS, avx512)
#endif

/* These only move pieces of 16 bytes, which wider registers would have to gather. */
#define GPU_DECLARE(name, depth, ...) DECLARE(name, depth, sse2, BOTH, BOTH, NONE, NONE)
#define GPU_ENTRY(name, ...)                              \
    [PIXTILE_KERNEL_ ## name] = {                         \
        .untile = { GPU_POINTERS(untile, name) },         \
        .tile   = { GPU_POINTERS(tile,   name) },         \
        .fence  = ff_pixtile_fence_sse,                   \
    },
#define GPU_POINTERS(dir, name) \
    PIXTILE_POINTER(dir, name, copy, sse2) [PIXTILE_OP_STREAM] = PIXTILE_POINTER(dir, name, copy, nt_sse2)

PIXTILE_GPU_KERNELS(GPU_DECLARE)
static const PixTileDSPContext sse2[PIXTILE_KERNEL_NB] = { PIXTILE_GPU_KERNELS(GPU_ENTRY) };

const PixTileDSPContext *ff_pixtile_dsp_x86(enum PixTileKernel kernel)
{
    const int cpu_flags = av_get_cpu_flags();

    if (EXTERNAL_SSE2(cpu_flags) && sse2[kernel].untile[PIXTILE_OP_COPY])
        return &sse2[kernel];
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
