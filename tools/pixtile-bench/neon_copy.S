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

// The yardstick for the estimates: a plain copy loop.
//
// void ff_neon_copy(uint8_t *dst, const uint8_t *src, int size), size a multiple of 64

#include "config.h"

#if ARCH_AARCH64
#include "libavutil/aarch64/asm.S"

function ff_neon_copy, export=1
1:      ld1             {v0.16b-v3.16b}, [x1], #64
        subs            w2, w2, #64
        st1             {v0.16b-v3.16b}, [x0], #64
        b.gt            1b
        ret
endfunc
#else
#include "libavutil/arm/asm.S"

function ff_neon_copy, export=1
1:      vld1.8          {q0-q1}, [r1]!
        vld1.8          {q2-q3}, [r1]!
        subs            r2, r2, #64
        vst1.8          {q0-q1}, [r0]!
        vst1.8          {q2-q3}, [r0]!
        bgt             1b
        bx              lr
endfunc
#endif
