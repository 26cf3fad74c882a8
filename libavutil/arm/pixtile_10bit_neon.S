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

@ Kernels for 10-bit tiles, by packing. pixtile_strip.S has the prototype.

#include "pixtile_strip.S"

        .set            .Ldepth, 10

@ Four samples from 5 bytes: their shifts, then the byte pairs that hold them.
const fields_le, align=4
        .short          6, 4, 2, 0, 6, 4, 2, 0
        .byte           0, 1, 1, 2, 2, 3, 3, 4
endconst

const fields_be, align=4
        .short          0, 2, 4, 6, 0, 2, 4, 6
        .byte           1, 0, 2, 1, 3, 2, 4, 3
endconst

@ 12 samples from 16 bytes, then the shifts for 24 samples.
const col30_unpack, align=4
        .byte           0, 1, 1, 2, 2, 3, 4, 5, 5, 6, 6, 7, 8, 9, 9, 10
        .byte           10, 11, 12, 13, 13, 14, 14, 15, 0, 0, 0, 0, 0, 0, 0, 0
        .short          6, 4, 2, 6, 4, 2, 6, 4
        .short          2, 6, 4, 2, 6, 4, 2, 6
        .short          4, 2, 6, 4, 2, 6, 4, 2
endconst

@ For 6 samples at byte 0, and at byte 4: each word's last two, then its first.
const col30_pack, align=4
        .byte           2, 3, 4, 5, 8,  9,  10, 11, 255, 255, 0, 1, 255, 255, 6,  7
        .byte           6, 7, 8, 9, 12, 13, 14, 15, 255, 255, 4, 5, 255, 255, 10, 11
endconst

@ The other ops shift the low bits out.
.macro clear_low_bits regs:vararg
.if .Lop == OP_COPY
    .irp r, \regs
        vbic.i16        \r, #0x3f
    .endr
.endif
.endm

.macro setup_fields table
.if !.Ltiling
        movrel          r12, \table
        vld1.8          {d28-d30}, [r12]
.endif
.endm

@ Unpacks and stores 16 samples, which d24-d27 hold as 5 bytes each.
.macro unpack_row
.irp r, d24, d25, d26, d27
        vtbl.8          \r, {\r}, d30
.endr
        vshl.u16        q12, q12, q14
        vshl.u16        q13, q13, q14
        clear_low_bits  q12, q13
        rows            q12, q13
.endm

@ Packs the four samples in each half of two registers into its top 40 bits.
.macro pack_fields_le a, b
        vshl.i32        q14, \a, #16
        vshl.i32        q15, \b, #16
        vsri.32         \a, q14, #10
        vsri.32         \b, q15, #10
        vshl.i64        q14, \a, #32
        vshl.i64        q15, \b, #32
        vsri.64         \a, q14, #20
        vsri.64         \b, q15, #20
.endm

.macro pack_fields_be a, b
        vshl.i32        q14, \a, #16
        vshl.i32        q15, \b, #16
        vsri.32         q14, \a, #10
        vsri.32         q15, \b, #10
        vshl.i64        \a, q14, #32
        vshl.i64        \b, q15, #32
        vsri.64         \a, q14, #20
        vsri.64         \b, q15, #20
.endm

@ Joins four packed groups, from the top down, into two and a half registers
@ or into the other half and two more.
.macro join_first_half out0, out1, out2, g0, g1, g2, g3
        vmov            \out0, \g0
        vshl.i64        \out1, \g1, #24
        vshl.i64        \out2, \g3, #8
        vsri.64         \out1, \g2, #16
        vsri.64         \out0, \g1, #40
        vsri.64         \out1, \g3, #56
.endm

.macro join_second_half out2, out3, out4, g4, g5, g6, g7
        vshl.i64        \out3, \g4, #32
        vshl.i64        \out4, \g6, #16
        vsri.64         \out3, \g5, #8
        vsri.64         \out2, \g4, #32
        vsri.64         \out4, \g7, #24
        vsri.64         \out3, \g6, #48
.endm

.macro tiles_p010
        line            q0, q1, q2,  q3
        line            q8, q9, q10, q11
.endm

.macro shuffle_p010
        vswp            d1,  d4
        vswp            d3,  d6
        vswp            d17, d20
        vswp            d19, d22
.endm

.macro rows_p010
        rows            q0, q8, q2, q10
        rows            q1, q9, q3, q11
.endm

.macro block_p010
        in_order        tiles_p010, rows_p010, shuffle_p010
.endm

.macro setup_nv15
        setup_fields    fields_le
.endm

@ Takes 5 bytes from a pair of registers.
.macro take out, low, high, at
        vext.8          \out, \low, \high, #\at
.endm

.macro block_nv15
.if .Ltiling
        four_rows
        pack_fields_le  q0, q8
        pack_fields_le  q1, q9
        pack_fields_le  q2, q10
        pack_fields_le  q3, q11
        join_first_half  d12, d11, d10, d7,  d5,  d3,  d1
        join_second_half d10, d9,  d8,  d6,  d4,  d2,  d0
        join_first_half  d25, d24, d15, d23, d21, d19, d17
        join_second_half d15, d14, d13, d22, d20, d18, d16
        line            q4, q5, q6, q7
        access          q12, TILE
.else
        line            q0, q1, q2, q3
        access          q4, TILE
        take            d24, d0, d1, 0
        take            d25, d2, d3, 4
        take            d26, d5, d6, 0
        take            d27, d7, d8, 4
        unpack_row
        take            d24, d0, d1, 5
        take            d25, d3, d4, 1
        take            d26, d5, d6, 5
        take            d27, d8, d9, 1
        unpack_row
        take            d24, d1, d2, 2
        take            d25, d3, d4, 6
        take            d26, d6, d7, 2
        take            d27, d8, d9, 6
        unpack_row
        take            d24, d1, d2, 7
        take            d25, d4, d4, 3
        take            d26, d6, d7, 7
        take            d27, d9, d9, 3
        unpack_row
.endif
.endm

@ be10: 16 samples of a row lie in three tiles, and the next 16 start in the
@ middle of the third. The tiles are built as big-endian numbers.

.macro setup_be10
        setup_lines
        setup_fields    fields_be
.endm

.macro be10_row left, mid, right, second_half
.if .Ltiling
        rows            q12, q13
        pack_fields_be  q12, q13
    .if \second_half
        join_second_half \left, \mid, \right, d24, d25, d26, d27
    .else
        join_first_half  \left, \mid, \right, d24, d25, d26, d27
    .endif
.elseif \second_half
        take            d24, \left,  \mid,   4
        take            d25, \mid,   \mid,   1
        take            d26, \mid,   \right, 6
        take            d27, \right, \right, 3
        unpack_row
.else
        take            d24, \left, \left,  0
        take            d25, \left, \mid,   5
        take            d26, \mid,  \mid,   2
        take            d27, \mid,  \right, 7
        unpack_row
.endif
.endm

.macro be10_tile a, b, c, d
.if .Ltiling
    .irp r, \a, \b, \c, \d
        vrev64.8        \r, \r
    .endr
.endif
        line            \a, \b, \c, \d, STEP
.endm

.macro be10_rows second_half, a, b, c, more:vararg
.if \second_half
        be10_row        d\c, d\a, d\b, 1
.else
        be10_row        d\a, d\b, d\c, 0
.endif
.ifnb \more
        be10_rows       \second_half, \more
.endif
.endm

.macro be10_half second_half
        be10_rows       \second_half, 0,8,16, 1,9,17, 2,10,18, 3,11,19, 4,12,20, 5,13,21, 6,14,22, 7,15,23
.endm

.macro be10_outer_tiles
        be10_tile       q0, q1, q2, q3
        be10_tile       q4, q5, q6, q7
.endm

.macro block_be10
.if .Ltiling
        be10_half       0
        be10_outer_tiles
        be10_half       1
        be10_tile       q8, q9, q10, q11
        be10_outer_tiles
.else
        be10_outer_tiles
        be10_tile       q8, q9, q10, q11
        be10_half       0
        be10_outer_tiles
        be10_half       1
.endif
.endm

.macro setup_mt2
        sub             STEP, STEP, #48
.endm

.macro mt2_tile
        access          q3, TILE
        line            q8, q9, q10, q11, STEP
.endm

.macro permute_bytes op, a, b, more:vararg
        \op\().8        \a, \b
.ifnb \more
        permute_bytes   \op, \more
.endif
.endm

@ q3 holds the low bits of a part and q8-q11 the high bits of its rows. In q0-q3
@ the low bits are at the top of a byte each. mt2r differs from mt2t in that its
@ four fields of a byte are neighbours in a row.
.macro mt2_part along_rows
.if .Ltiling
        four_rows
        permute_bytes   vuzp, q0, q8, q1, q9, q2, q10, q3, q11
    .if \along_rows
        permute_bytes   vuzp, q0, q1, q2, q3, q0, q2, q1, q3
    .endif
        vsri.8          q1, q0, #2
        vsri.8          q3, q2, #2
        vsri.8          q3, q1, #4
        mt2_tile
.else
        mt2_tile
        vshl.i8         q0, q3, #6
        vshl.i8         q1, q3, #4
        vshl.i8         q2, q3, #2
    .if \along_rows
        permute_bytes   vzip, q1, q3, q0, q2, q0, q1, q2, q3
    .endif
        permute_bytes   vzip, q0, q8, q1, q9, q2, q10, q3, q11
        clear_low_bits  q0, q8, q1, q9, q2, q10, q3, q11
        four_rows
.endif
.endm

.macro block_mt2t
        mt2_part        0
.endm

.macro block_mt2r
        mt2_part        1
.endm

.macro setup_col30
.if .Ltiling
        movrel          r12, col30_pack
        vld1.8          {q14-q15}, [r12]
.else
        movrel          r12, col30_unpack
        vld1.8          {q14-q15}, [r12]!
        vld1.8          {q4-q5},   [r12]!
        vld1.8          {q6},      [r12]
.endif
        sub             STEP, STEP, #512
.endm

.macro col30_unpack_words low, high, a, b, c
        vtbl.8          \a, {\low},        d28
        vtbl.8          \b, {\low, \high}, d29
        vtbl.8          \c, {\low, \high}, d30
.endm

.macro col30_sort_samples last0, last1, first0, first1, a, b, c
        vtbl.8          \last0,  {\a, \b}, d28
        vtbl.8          \last1,  {\b, \c}, d30
        vtbl.8          \first0, {\a, \b}, d29
        vtbl.8          \first1, {\b, \c}, d31
.endm

@ Each word is built from the top: its last two samples, then its first.
.macro col30_pack_words a, b, first_a, first_b
        vshl.i32        q8, \a, #16
        vshl.i32        q9, \b, #16
        vsri.32         \a, q8, #10
        vsri.32         \b, q9, #10
        vsri.32         \a, \first_a, #20
        vsri.32         \b, \first_b, #20
        vshr.u32        \a, \a, #2
        vshr.u32        \b, \b, #2
.endm

.macro block_col30
.rept 8
    .if .Ltiling
        rows            q8, q9, q10, q11
        rows            q12, q13
        col30_sort_samples d0, d1, d8,  d9,  d16, d17, d18
        col30_sort_samples d2, d3, d10, d11, d19, d20, d21
        col30_sort_samples d4, d5, d12, d13, d22, d23, d24
        col30_sort_samples d6, d7, d14, d15, d25, d26, d27
        col30_pack_words q0, q1, q4, q5
        col30_pack_words q2, q3, q6, q7
        line            q0, q1, q2, q3
    .else
        line            q0, q1, q2, q3
        col30_unpack_words d0, d1, d16, d17, d18
        col30_unpack_words d2, d3, d19, d20, d21
        col30_unpack_words d4, d5, d22, d23, d24
        col30_unpack_words d6, d7, d25, d26, d27
        vshl.u16        q8,  q8,  q4
        vshl.u16        q9,  q9,  q5
        vshl.u16        q10, q10, q6
        vshl.u16        q11, q11, q4
        vshl.u16        q12, q12, q5
        vshl.u16        q13, q13, q6
        clear_low_bits  q8, q9, q10, q11, q12, q13
        rows            q8, q9, q10, q11
        rows            q12, q13
    .endif
.endr
        add             TILE, TILE, STEP
.endm

kernel p010,  4,  32, 2, 256
kernel nv15,  4,  32, 2, 160, setup_nv15,  1
kernel be10,  8,  32, 2, 640, setup_be10,  1
kernel mt2t,  4,  32, 2, 160, setup_mt2
kernel mt2r,  4,  32, 2, 160, setup_mt2
kernel col30, 4, 192, 1, 512, setup_col30, 1
