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

#define AVX512_KERNELS(X) X(w4, 8, ) X(w16, 8, ) X(w32, 8, ) X(w64, 8, ) X(w128, 8, )

#define DECLARE(name, depth, ...)        \
    PIXTILE_DECLARE(name, depth, ssse3)  \
    PIXTILE_DECLARE(name, depth, avx2)   \
    PIXTILE_DECLARE(name, depth, avx512)
#define SSSE3(name, depth, ...)  PIXTILE_ENTRY(name, depth, ssse3)
#define AVX2(name, depth, ...)   PIXTILE_ENTRY(name, depth, avx2)
#define AVX512(name, depth, ...) PIXTILE_ENTRY(name, depth, avx512)

PIXTILE_KERNELS(DECLARE)

static const PixTileDSPContext ssse3[PIXTILE_KERNEL_NB]  = { PIXTILE_KERNELS(SSSE3) };
#if HAVE_AVX2_EXTERNAL
static const PixTileDSPContext avx2[PIXTILE_KERNEL_NB]   = { PIXTILE_KERNELS(AVX2) };
#endif
#if HAVE_AVX512_EXTERNAL
static const PixTileDSPContext avx512[PIXTILE_KERNEL_NB] = { AVX512_KERNELS(AVX512) };
#endif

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
}
