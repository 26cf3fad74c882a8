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

// Kernels for 10-bit tiles, by packing. pixtile_strip.S has the prototype.

#include "pixtile_strip.S"

        .set            .Ldepth, 10

// The byte pairs that hold the four samples of 5 bytes.
.macro field_words at, big_endian=0
.irp k, 0, 1, 2, 3
        .byte           \at + \k + \big_endian, \at + \k + 1 - \big_endian
.endr
.endm

// Rows 0 to 3 of tiles 0 and 1 from bytes 0 on, then of tiles 2 and 3 from byte 32 on.
const nv15_unpack, align=4
.irp at, 0, 5, 10, 15, 8, 13, 18, 23
        field_words     \at
        field_words     \at+20
.endr
        .short          6, 4, 2, 0, 6, 4, 2, 0
endconst

// Tiled bytes from the top 5 of each half of four row registers.
.macro nv15_bytes first
        .set            .Lbyte, \first
.rept 16
    .if .Lbyte < 0 || .Lbyte >= 40
        .byte           255
    .else
        .byte           .Lbyte % 20 / 5 * 16 + .Lbyte / 20 * 8 + 3 + .Lbyte % 5
    .endif
        .set            .Lbyte, .Lbyte + 1
.endr
.endm

const nv15_pack, align=4
.irp first, 0, 16, 32, -8, 8, 24
        nv15_bytes      \first
.endr
endconst

const be10_unpack, align=4
.irp at, 0, 2, 4, 6
        field_words     \at, 1
        field_words     \at+5, 1
.endr
        .short          0, 2, 4, 6, 0, 2, 4, 6
endconst

// 24 samples from 32 bytes: three shuffles, then the shifts that follow them.
const col30_unpack, align=4
        .byte           0,  1,  1,  2,  2,  3,  4,  5,  5,  6,  6,  7,  8,  9,  9, 10
        .byte           10, 11, 12, 13, 13, 14, 14, 15, 16, 17, 17, 18, 18, 19, 20, 21
        .byte           5,  6,  6,  7,  8,  9,  9, 10, 10, 11, 12, 13, 13, 14, 14, 15
        .short          6, 4, 2, 6, 4, 2, 6, 4
        .short          2, 6, 4, 2, 6, 4, 2, 6
        .short          4, 2, 6, 4, 2, 6, 4, 2
endconst

// For each of two registers of words: their last two samples, then their first.
const col30_pack, align=4
.irp at, 0, 8
    .irp word, 0, 6, 12, 18
        .byte           \at + \word + 2, \at + \word + 3, \at + \word + 4, \at + \word + 5
    .endr
    .irp word, 0, 6, 12, 18
        .byte           255, 255, \at + \word, \at + \word + 1
    .endr
.endr
endconst

// Moves each field to the top of its word. The other ops shift the rest out.
.macro align_fields shifts, regs:vararg
        for_each        ushl, 8h, v\shifts\().8h, \regs
        clear_low_bits  \regs
.endm

.macro clear_low_bits r, more:vararg
.if .Lop == OP_COPY
        bic             v\r\().8h, #0x3f
    .ifnb \more
        clear_low_bits  \more
    .endif
.endif
.endm

// Packs the four samples in each half of two registers into its top 40 bits.
.macro pack_fields_le a, b
        shl             v30.4s, v\a\().4s, #16
        shl             v31.4s, v\b\().4s, #16
        sri             v\a\().4s, v30.4s, #10
        sri             v\b\().4s, v31.4s, #10
        shl             v30.2d, v\a\().2d, #32
        shl             v31.2d, v\b\().2d, #32
        sri             v\a\().2d, v30.2d, #20
        sri             v\b\().2d, v31.2d, #20
.endm

.macro pack_fields_be a, b
        shl             v30.4s, v\a\().4s, #16
        shl             v31.4s, v\b\().4s, #16
        sri             v30.4s, v\a\().4s, #10
        sri             v31.4s, v\b\().4s, #10
        shl             v\a\().2d, v30.2d, #32
        shl             v\b\().2d, v31.2d, #32
        sri             v\a\().2d, v30.2d, #20
        sri             v\b\().2d, v31.2d, #20
.endm

// Moves 80 tiled bytes.
.macro five_registers first, fourth, fifth, next
        line            \first, \fourth
.if .Ltiling
        st1             {v\fifth\().16b}, [TILE], \next
.else
        ld1             {v\fifth\().16b}, [TILE], \next
.endif
.endm

.macro tiles_p010
        line            0, 3, #64, 4, 2d
        line            4, 7, #64, 4, 2d
.endm

.macro block_p010
        in_order        tiles_p010, four_rows
.endm

.macro setup_nv15
.if .Ltiling
        movrel          x14, nv15_pack
.else
        movrel          x14, nv15_unpack
        ldr             q29, [x14, #128]
.endif
        ld1             {v21.16b-v24.16b}, [x14], #64
.if .Ltiling
        ld1             {v25.16b-v26.16b}, [x14]
.else
        ld1             {v25.16b-v28.16b}, [x14]
.endif
.endm

.macro block_nv15
.if .Ltiling
        four_rows
        pack_fields_le  0, 4
        pack_fields_le  1, 5
        pack_fields_le  2, 6
        pack_fields_le  3, 7
        tbl             v18.16b, {v0.16b-v3.16b}, v23.16b
        tbl             v16.16b, {v0.16b-v3.16b}, v21.16b
        tbl             v17.16b, {v0.16b-v3.16b}, v22.16b
        tbx             v18.16b, {v4.16b-v7.16b}, v24.16b
        tbl             v19.16b, {v4.16b-v7.16b}, v25.16b
        tbl             v20.16b, {v4.16b-v7.16b}, v26.16b
        five_registers  16, 19, 20, #16
.else
        five_registers  16, 19, 20, #16
        tbl             v0.16b, {v16.16b-v17.16b}, v21.16b
        tbl             v1.16b, {v16.16b-v17.16b}, v22.16b
        tbl             v2.16b, {v16.16b-v18.16b}, v23.16b
        tbl             v3.16b, {v16.16b-v18.16b}, v24.16b
        tbl             v4.16b, {v18.16b-v20.16b}, v25.16b
        tbl             v5.16b, {v18.16b-v20.16b}, v26.16b
        tbl             v6.16b, {v18.16b-v20.16b}, v27.16b
        tbl             v7.16b, {v18.16b-v20.16b}, v28.16b
        align_fields    29, 0, 4, 1, 5, 2, 6, 3, 7
        four_rows
.endif
.endm

// be10: 16 samples of a row lie in three tiles, and the next 16 start in the
// middle of the third. A tile's register holds two rows.

.macro setup_be10
.if !.Ltiling
        movrel          x14, be10_unpack
        ldr             q28, [x14, #64]
        ld1             {v24.16b-v27.16b}, [x14]
.endif
.endm

.macro be10_unpack_rows left, mid, right, first, second
        transpose_halves 20, 22, \left, \mid
        transpose_halves 21, 23, \mid, \right
        tbl             v20.16b, {v20.16b}, v\first\().16b
        tbl             v22.16b, {v22.16b}, v\first\().16b
        tbl             v21.16b, {v21.16b}, v\second\().16b
        tbl             v23.16b, {v23.16b}, v\second\().16b
        align_fields    28, 20, 22, 21, 23
        rows            20, 21, 22, 23
.endm

// The tiles are built as big-endian numbers, from the top down.
.macro be10_pack_rows left, mid, right, second_half
        rows            20, 21, 22, 23
        pack_fields_be  20, 22
        pack_fields_be  21, 23
.if \second_half
        transpose_halves 24, 25, 20, 22
        transpose_halves 26, 27, 21, 23
        sri             v\left\().2d,  v24.2d, #32
        shl             v\mid\().2d,   v24.2d, #32
        shl             v\right\().2d, v26.2d, #16
        sri             v\mid\().2d,   v25.2d, #8
        sri             v\right\().2d, v27.2d, #24
        sri             v\mid\().2d,   v26.2d, #48
.else
        transpose_halves \left, 25, 20, 22
        transpose_halves 26,    27, 21, 23
        shl             v\mid\().2d,   v25.2d, #24
        sri             v\left\().2d,  v25.2d, #40
        sri             v\mid\().2d,   v26.2d, #16
        shl             v\right\().2d, v27.2d, #8
        sri             v\mid\().2d,   v27.2d, #56
.endif
.endm

.macro be10_store a, b, c, d
        for_each        rev64, 16b, , \a, \b, \c, \d
        line            \a, \d, STEP
.endm

.macro block_be10
.if .Ltiling
        be10_pack_rows  0, 4, 16, 0
        be10_pack_rows  1, 5, 17, 0
        be10_pack_rows  2, 6, 18, 0
        be10_pack_rows  3, 7, 19, 0
        be10_store      0, 1, 2, 3
        be10_store      4, 5, 6, 7
        be10_pack_rows  16, 0, 4, 1
        be10_pack_rows  17, 1, 5, 1
        be10_pack_rows  18, 2, 6, 1
        be10_pack_rows  19, 3, 7, 1
        be10_store      16, 17, 18, 19
        be10_store      0, 1, 2, 3
        be10_store      4, 5, 6, 7
.else
        line            0,  3,  STEP
        line            4,  7,  STEP
        line            16, 19, STEP
        be10_unpack_rows 0, 4, 16, 24, 25
        be10_unpack_rows 1, 5, 17, 24, 25
        be10_unpack_rows 2, 6, 18, 24, 25
        be10_unpack_rows 3, 7, 19, 24, 25
        line            0, 3, STEP
        line            4, 7, STEP
        be10_unpack_rows 16, 0, 4, 26, 27
        be10_unpack_rows 17, 1, 5, 26, 27
        be10_unpack_rows 18, 2, 6, 26, 27
        be10_unpack_rows 19, 3, 7, 26, 27
.endif
.endm

.macro setup_mt2
        sub             STEP, STEP, #64
.endm

.macro permute_bytes op, first, second, a, b
        \op\()1         v\first\().16b,  v\a\().16b, v\b\().16b
        \op\()2         v\second\().16b, v\a\().16b, v\b\().16b
.endm

// v16 holds the low bits of a part and v17-v20 the high bits of its rows. In
// v21-v24 the low bits are at the top of a byte each. mt2r differs from mt2t
// in that its four fields of a byte are neighbours in a row.
.macro mt2_part along_rows
.if .Ltiling
        four_rows
        permute_bytes   uzp, 21, 17, 0, 4
        permute_bytes   uzp, 22, 18, 1, 5
        permute_bytes   uzp, 23, 19, 2, 6
        permute_bytes   uzp, 16, 20, 3, 7
    .if \along_rows
        permute_bytes   uzp, 0,  1,  21, 22
        permute_bytes   uzp, 2,  3,  23, 16
        permute_bytes   uzp, 21, 23, 0,  2
        permute_bytes   uzp, 22, 16, 1,  3
    .endif
        sri             v16.16b, v23.16b, #2
        sri             v22.16b, v21.16b, #2
        sri             v16.16b, v22.16b, #4
        five_registers  16, 19, 20, STEP
.else
        five_registers  16, 19, 20, STEP
        shl             v21.16b, v16.16b, #6
        shl             v22.16b, v16.16b, #4
        shl             v23.16b, v16.16b, #2
    .if \along_rows
        permute_bytes   zip, 1,  3,  22, 16
        permute_bytes   zip, 0,  2,  21, 23
        permute_bytes   zip, 21, 22, 0,  1
        permute_bytes   zip, 23, 16, 2,  3
    .endif
        permute_bytes   zip, 0, 4, 21, 17
        permute_bytes   zip, 1, 5, 22, 18
        permute_bytes   zip, 2, 6, 23, 19
        permute_bytes   zip, 3, 7, 16, 20
        clear_low_bits  0, 4, 1, 5, 2, 6, 3, 7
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
        movrel          x14, col30_pack
.else
        movrel          x14, col30_unpack
        ldp             q28, q29, [x14, #64]
.endif
        ld1             {v24.16b-v27.16b}, [x14]
        sub             STEP, STEP, #512
.endm

// Each word is built from the top: its last two samples, then its first.
.macro col30_pack_words out0, out1, a, b, c
        tbl             v\out0\().16b, {v\a\().16b, v\b\().16b}, v24.16b
        tbl             v\out1\().16b, {v\b\().16b, v\c\().16b}, v26.16b
        tbl             v22.16b,       {v\a\().16b, v\b\().16b}, v25.16b
        tbl             v23.16b,       {v\b\().16b, v\c\().16b}, v27.16b
        shl             v30.4s, v\out0\().4s, #16
        shl             v31.4s, v\out1\().4s, #16
        sri             v\out0\().4s, v30.4s, #10
        sri             v\out1\().4s, v31.4s, #10
        sri             v\out0\().4s, v22.4s, #20
        sri             v\out1\().4s, v23.4s, #20
        ushr            v\out0\().4s, v\out0\().4s, #2
        ushr            v\out1\().4s, v\out1\().4s, #2
.endm

.macro col30_unpack_words in0, in1, a, b, c
        tbl             v\a\().16b, {v\in0\().16b}, v24.16b
        tbl             v\b\().16b, {v\in0\().16b, v\in1\().16b}, v25.16b
        tbl             v\c\().16b, {v\in1\().16b}, v26.16b
.endm

.macro block_col30
.rept 8
    .if .Ltiling
        rows            16, 17, 18, 19
        rows            20, 21
        col30_pack_words 0, 1, 16, 17, 18
        col30_pack_words 2, 3, 19, 20, 21
        line            0, 3
    .else
        line            0, 3
        col30_unpack_words 0, 1, 16, 17, 18
        col30_unpack_words 2, 3, 19, 20, 21
        align_fields    27, 16, 19
        align_fields    28, 17, 20
        align_fields    29, 18, 21
        rows            16, 17, 18, 19
        rows            20, 21
    .endif
.endr
        add             TILE, TILE, STEP
.endm

kernel p010,  4,  32, 2,  4
kernel nv15,  4,  32, 2,  3, setup_nv15
kernel be10,  8,  32, 2, 10, setup_be10
kernel mt2t,  4,  32, 2,  3, setup_mt2
kernel mt2r,  4,  32, 2,  3, setup_mt2
kernel col30, 4, 192, 1,  8, setup_col30
