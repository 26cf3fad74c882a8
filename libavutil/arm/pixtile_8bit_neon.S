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

@ Kernels for 8-bit tiles, by tile width. pixtile_strip.S has the prototype.

#include "pixtile_strip.S"

        .set            .Ldepth, 8

.macro two_tiles_w4 regs:vararg
.if .Ltiling
        vst4.32         {\regs}, [TILE]!
.else
        vld4.32         {\regs}, [TILE]!
.endif
.endm

.macro tiles_w4
        two_tiles_w4    d0,  d2,  d4,  d6
        two_tiles_w4    d1,  d3,  d5,  d7
        two_tiles_w4    d16, d18, d20, d22
        two_tiles_w4    d17, d19, d21, d23
.endm

.macro block_w4
        in_order        tiles_w4, four_rows
.endm

.macro tiles_w8
        line            q0,  q1,  q2,  q3,  STEP
        line            q4,  q5,  q6,  q7,  STEP
        line            q8,  q9,  q10, q11, STEP
        line            q12, q13, q14, q15, STEP
.endm

.macro shuffle_w8
        vswp            d1,  d8
        vswp            d3,  d10
        vswp            d5,  d12
        vswp            d7,  d14
        vswp            d17, d24
        vswp            d19, d26
        vswp            d21, d28
        vswp            d23, d30
.endm

.macro rows_w8
        rows            q0, q8,  q4, q12
        rows            q1, q9,  q5, q13
        rows            q2, q10, q6, q14
        rows            q3, q11, q7, q15
.endm

.macro block_w8
        in_order        tiles_w8, rows_w8, shuffle_w8
.endm

.macro tiles_w16
        line            q0, q1, q2,  q3,  STEP
        line            q8, q9, q10, q11, STEP
.endm

.macro block_w16
        in_order        tiles_w16, four_rows
.endm

@ In tiles of 32 bytes and more, 128 bytes are in reading order already.
.macro two_lines
        line            q0, q1, q2,  q3
        line            q8, q9, q10, q11
.endm

.macro four_pairs
        rows            q0, q1, q2,  q3
        rows            q8, q9, q10, q11
.endm

.macro wide_tile
.rept .Lwidth / 32
        in_order        two_lines, four_pairs
.endr
        add             TILE, TILE, STEP
.endm

.macro setup_wide
        sub             STEP, STEP, #4 * .Lwidth
.endm

.macro block_w32
        wide_tile
.endm

.macro setup_w64
        ldr             JUMP,   [r0, #24]
        ldr             TOGGLE, [r0, #28]
        setup_wide
        eor             TOGGLE, TOGGLE, JUMP
.endm

.macro block_w64
        wide_tile
.if .Lblock
        add             TILE, TILE, JUMP
        eor             JUMP, JUMP, TOGGLE
.endif
.endm

.macro block_w128
        wide_tile
.endm

kernel w4,   4,  32, 2, 256
kernel w8,   8,  32, 2, 512, setup_lines, 1
kernel w16,  4,  32, 2, 256, setup_lines
kernel w32,  4,  32, 2, 256, setup_wide
kernel w64,  4,  64, 2, 512, setup_w64
kernel w128, 4, 128, 1, 512, setup_wide
