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

@ Kernels for the tilings of GPUs, which only reorder pieces of 16 bytes.
@ pixtile_strip.S has the prototype.

#include "pixtile_strip.S"

        .set            .Ldepth, 8

@ A unit's tiled bytes have no gap.
.macro setup_unit
        sub             STEP, STEP, #.Lunit_size
.endm

.macro end_block
.if (.Lblock + 1) * .Lrows * .Lwidth == .Lunit_size
        add             TILE, TILE, STEP
.endif
.endm

.macro two_lines
        line            q0, q1, q2, q3
        line            q8, q9, q10, q11
.endm

.macro rows_w512
        rows            q0, q1, q2, q3
        rows            q8, q9, q10, q11
.endm

.macro block_w512
.rept 8
        in_order        two_lines, rows_w512
.endr
        end_block
.endm

@ A line is 16 bytes of four rows.
.macro lines_tile4
        two_lines
        line            q12, q13, q14, q15
        line            q4, q5, q6, q7
.endm

.macro rows_tile4
        rows            q0, q8, q12, q4
        rows            q1, q9, q13, q5
        rows            q2, q10, q14, q6
        rows            q3, q11, q15, q7
.endm

.macro block_tile4
.rept 2
        in_order        lines_tile4, rows_tile4
.endr
        end_block
.endm

@ A line is twice 16 bytes of two rows.
.macro rows_gob
        rows            q0, q2, q1, q3
        rows            q8, q10, q9, q11
.endm

.macro block_gob
.rept 2
        in_order        two_lines, rows_gob
.endr
        end_block
.endm

.macro copy_kernel name, rows, width, blocks, all_registers=0
        .set            .Lunit_size, \rows * \width * \blocks
        strip_function  untile, 0, copy, OP_COPY, \name, \rows, \width, \blocks, .Lunit_size, setup_unit, \all_registers
        strip_function  tile,   1, copy, OP_COPY, \name, \rows, \width, \blocks, .Lunit_size, setup_unit, \all_registers
.endm

copy_kernel w512,  2, 512, 1
copy_kernel tile4, 8,  64, 2, 1
copy_kernel gob,   8,  32, 2
