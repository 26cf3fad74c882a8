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

@ Kernels for packed rows. pixtile_packing_dsp.h has the contracts.
@
@ void ff_pixtile_<name>_neon(uint8_t *dst, const uint8_t *src, const PixTileFields *f, int blocks)

#include "libavutil/arm/asm.S"

#define FIELDS_LEFT  64
#define FIELDS_MASK  128
#define FIELDS_SIZE  132
#define FIELDS_DOWN  136
#define FIELDS_SHIFT 140

@ Sets a register up for vshl to shift right by a field of the struct.
.macro load_right_shift q, offset
        ldr             r12, [r2, #\offset]
        rsb             r12, r12, #0
        vdup.16         \q,  r12
.endm

@ One shift takes a field all the way to its delivered place.
.macro load_field field, early, late, shifts, mask
        add             r12, r2, #32 * \field
        vld1.8          {\early, \late}, [r12]
        add             r12, r2, #FIELDS_LEFT + 16 * \field
        vld1.8          {\shifts}, [r12]
        ldrh            r12, [r2, #FIELDS_MASK + 2 * \field]
        vdup.16         \mask,   r12
        vadd.i16        \shifts, \shifts, q0
        vshl.u16        \mask,   \mask,   q0
.endm

@ From the first and the last bytes of 16 samples, in q0 and q1.
.macro gather_windows a, b, c, d, index_a, index_b, index_c, index_d
        vtbl.8          \a, {d0, d1}, \index_a
        vtbl.8          \b, {d0, d1}, \index_b
        vtbl.8          \c, {d2, d3}, \index_c
        vtbl.8          \d, {d2, d3}, \index_d
.endm

.macro unpack_fields name, fields
function ff_pixtile_unpack_\name\()_neon, export=1
        load_right_shift q0, FIELDS_DOWN
        load_field      0, q8,  q9,  q10, q11
.if \fields == 2
        vpush           {q4-q5}
        load_field      1, q12, q13, q14, q15
        vorr            q11, q11, q15
.endif
        ldr             r2,  [r2, #FIELDS_SIZE]
        add             r3,  r3,  r3
        sub             r2,  r2,  #16
1:
        vld1.8          {q0}, [r1], r2
        vld1.8          {q1}, [r1]!
        subs            r3,  r3,  #1
        gather_windows  d4, d5, d6,  d7,  d16, d17, d18, d19
.if \fields == 2
        gather_windows  d8, d9, d10, d11, d24, d25, d26, d27
.endif
        vshl.u16        q2,  q2,  q10
        vshl.u16        q3,  q3,  q10
.if \fields == 2
        vshl.u16        q4,  q4,  q14
        vshl.u16        q5,  q5,  q14
        vbit            q2,  q4,  q15
        vbit            q3,  q5,  q15
.endif
        vand            q2,  q2,  q11
        vand            q3,  q3,  q11
        vst1.8          {q2, q3}, [r0]!
        bgt             1b
.if \fields == 2
        vpop            {q4-q5}
.endif
        bx              lr
endfunc
.endm

unpack_fields one_field,  1
unpack_fields two_fields, 2

@ q0 and q1 are the low and high halves of 8 words, and q8-q10 their three samples.
function ff_pixtile_unpack_p030_neon, export=1
        ldr             r12, [r2, #FIELDS_SHIFT]
        vmvn.i16        q14, #0xFC00
        vdup.16         q15, r12
        add             r3,  r3,  r3
1:
        vld2.16         {q0, q1}, [r1]!
        subs            r3,  r3,  #1
        vshr.u16        q9,  q0,  #10
        vshr.u16        q10, q1,  #4
        vand            q8,  q0,  q14
        vsli.16         q9,  q1,  #6
        vand            q10, q10, q14
        vand            q9,  q9,  q14
.irp q, q8, q10, q9
        vshl.u16        \q,  \q,  q15
.endr
        vst3.16         {d16, d18, d20}, [r0]!
        vst3.16         {d17, d19, d21}, [r0]!
        bgt             1b
        bx              lr
endfunc

function ff_pixtile_pack_p030_neon, export=1
        load_right_shift q15, FIELDS_SHIFT
        vmvn.i16        q14, #0xFC00
        add             r3,  r3,  r3
1:
        vld3.16         {d16, d18, d20}, [r1]!
        vld3.16         {d17, d19, d21}, [r1]!
        subs            r3,  r3,  #1
        vshl.u16        q9,  q9,  q15
        vshl.u16        q10, q10, q15
        vshl.u16        q0,  q8,  q15
        vshr.u16        q1,  q9,  #6
        vand            q10, q10, q14
        vsli.16         q0,  q9,  #10
        vsli.16         q1,  q10, #4
        vst2.16         {q0, q1}, [r0]!
        bgt             1b
        bx              lr
endfunc

@ In each element of q0-q3, puts the high half right after the bits of the low one.
.macro join_halves size, half, bits
        vshr.u\size     q8,  q0,  #\half
        vshr.u\size     q9,  q1,  #\half
        vshr.u\size     q10, q2,  #\half
        vshr.u\size     q11, q3,  #\half
        vsli.\size      q0,  q8,  #\bits
        vsli.\size      q1,  q9,  #\bits
        vsli.\size      q2,  q10, #\bits
        vsli.\size      q3,  q11, #\bits
.endm

function ff_pixtile_pack_stream10_neon, export=1
        load_right_shift q15, FIELDS_SHIFT
1:
        vld1.8          {q0, q1}, [r1]!
        vld1.8          {q2, q3}, [r1]!
        subs            r3,  r3,  #1
.irp q, q0, q1, q2, q3
        vshl.u16        \q,  \q,  q15
.endr
        join_halves     32, 16, 10
        join_halves     64, 32, 20
@ Eight times 40 bits become five times 64.
        vshr.u64        d16, d1,  #24
        vshr.u64        d17, d3,  #8
        vshr.u64        d18, d4,  #32
        vshr.u64        d19, d6,  #16
        vsli.64         d0,  d1,  #40
        vsli.64         d16, d2,  #16
        vsli.64         d17, d4,  #32
        vsli.64         d18, d5,  #8
        vsli.64         d19, d7,  #24
        vsli.64         d16, d3,  #56
        vsli.64         d18, d6,  #48
        vst1.8          {d0}, [r0]!
        vst1.8          {q8, q9}, [r0]!
        bgt             1b
        bx              lr
endfunc

@ void ff_pixtile_<name>_neon(uint8_t *pairs, uint8_t *first, uint8_t *second, int blocks)
function ff_pixtile_split_words_neon, export=1
1:
        vld2.16         {q0, q1}, [r0]!
        vld2.16         {q2, q3}, [r0]!
        subs            r3,  r3,  #1
        vswp            q1,  q2
        vst1.8          {q0, q1}, [r1]!
        vst1.8          {q2, q3}, [r2]!
        bgt             1b
        bx              lr
endfunc

function ff_pixtile_merge_words_neon, export=1
1:
        vld1.8          {q0, q1}, [r1]!
        vld1.8          {q2, q3}, [r2]!
        subs            r3,  r3,  #1
        vswp            q1,  q2
        vst2.16         {q0, q1}, [r0]!
        vst2.16         {q2, q3}, [r0]!
        bgt             1b
        bx              lr
endfunc
