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

// Kernels for 8-bit tiles, by tile width. pixtile_strip.S has the prototype.

#include "pixtile_strip.S"

        .set            .Ldepth, 8

.macro tiles_w4
        line            0, 3, #64, 4, 4s
        line            4, 7, #64, 4, 4s
.endm

.macro block_w4
        in_order        tiles_w4, four_rows
.endm

.macro tiles_w8
        line            0,  3,  STEP
        line            4,  7,  STEP
        line            16, 19, STEP
        line            20, 23, STEP
.endm

// Two rows, from one register of each of four tiles.
.macro two_rows_w8 a, b, c, d
.if .Ltiling
        rows            24, 25, 26, 27
        transpose_halves \a, \b, 24, 26
        transpose_halves \c, \d, 25, 27
.else
        transpose_halves 24, 26, \a, \b
        transpose_halves 25, 27, \c, \d
        rows            24, 25, 26, 27
.endif
.endm

.macro rows_w8
        two_rows_w8     0, 4, 16, 20
        two_rows_w8     1, 5, 17, 21
        two_rows_w8     2, 6, 18, 22
        two_rows_w8     3, 7, 19, 23
.endm

.macro block_w8
        in_order        tiles_w8, rows_w8
.endm

.macro tiles_w16
        line            0, 3, STEP
        line            4, 7, STEP
.endm

.macro block_w16
        in_order        tiles_w16, four_rows
.endm

// In tiles of 32 bytes and more, 128 bytes are in reading order already.
.macro two_lines
        line            0, 3
        line            4, 7
.endm

.macro four_pairs
        rows            0, 1, 2, 3
        rows            4, 5, 6, 7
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
        ldp             JUMP, TOGGLE, [x0, #48]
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

kernel w4,   4,  32, 2, 4
kernel w8,   8,  32, 2, 8
kernel w16,  4,  32, 2, 4
kernel w32,  4,  32, 2, 4, setup_wide
kernel w64,  4,  64, 2, 8, setup_w64
kernel w128, 4, 128, 1, 8, setup_wide
