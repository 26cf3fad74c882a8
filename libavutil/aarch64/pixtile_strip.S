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

// What all kernels share: the loop over a strip's units, and its linear side.
//
// void ff_pixtile_<dir>_<kernel>_<op>_neon(const PixTileStrip *strip, int units)
//
// See pixtile_dsp.h for the contract. A kernel is a macro that moves a block of
// all rows between TILE and registers, and hands pairs of registers to "rows"
// in reading order. It has v0-v7 and v16-v29.

#include "libavutil/aarch64/asm.S"

#define TILE       x2
#define STEP       x3
#define LIN_A      x4
#define LIN_B      x5
#define STRIDE_A   x6
#define STRIDE_B   x7
#define BACK_A     x8   // from the last row of a block to the first of the next
#define BACK_B     x9
#define AHEAD      x10
#define AHEAD_STEP x11
#define JUMP       x12
#define TOGGLE     x13

#define OP_COPY  0
#define OP_SWAP  1
#define OP_SHIFT 2
#define OP_SPLIT 3

// Steps the linear pointers past 32 bytes of the twin's row.
.macro advance
        .set            .Lx, .Lx + 32
.if .Lx == .Lwidth
        .set            .Lx, 0
        .set            .Ly, (.Ly + 1) % .Lrows
    .if .Ly
        add             LIN_A, LIN_A, STRIDE_A
        .if .Lop == OP_SPLIT
        add             LIN_B, LIN_B, STRIDE_B
        .endif
    .else
        add             LIN_A, LIN_A, BACK_A
        .if .Lop == OP_SPLIT
        add             LIN_B, LIN_B, BACK_B
        .endif
    .endif
.endif
.endm

.macro access_pair a, b
.if .Ltiling && .Lop == OP_SPLIT
        ldr             q\a, [LIN_A, #.Lx / 2]
        ldr             q\b, [LIN_B, #.Lx / 2]
.elseif .Ltiling
        ldp             q\a, q\b, [LIN_A, #.Lx]
.elseif .Lop == OP_SPLIT
        str             q\a, [LIN_A, #.Lx / 2]
        str             q\b, [LIN_B, #.Lx / 2]
.else
        stp             q\a, q\b, [LIN_A, #.Lx]
.endif
        advance
.endm

// Applies an instruction in place to each register that is given.
.macro for_each op, type, operand, r, more:vararg
.ifnb \r
    .ifb \operand
        \op             v\r\().\type, v\r\().\type
    .else
        \op             v\r\().\type, v\r\().\type, \operand
    .endif
        for_each        \op, \type, \operand, \more
.endif
.endm

// The part of the op that works on single registers.
.macro adjust regs:vararg
.if .Lop == OP_SWAP
        for_each        rev16, 16b, , \regs
.elseif .Lop != OP_COPY && .Ldepth > 8 && .Ltiling
        for_each        shl,  8h, #6, \regs
.elseif .Lop != OP_COPY && .Ldepth > 8
        for_each        ushr, 8h, #6, \regs
.endif
.endm

.macro permute op, first, second, a, b
.if .Ldepth > 8
        \op\()1         v\first\().8h,   v\a\().8h,  v\b\().8h
        \op\()2         v\second\().8h,  v\a\().8h,  v\b\().8h
.else
        \op\()1         v\first\().16b,  v\a\().16b, v\b\().16b
        \op\()2         v\second\().16b, v\a\().16b, v\b\().16b
.endif
.endm

// Moves the next one or two pairs through the op. Two hide each other's latency.
.macro rows a, b, c, d
.if .Lop != OP_SPLIT
    .if !.Ltiling
        adjust          \a, \b, \c, \d
    .endif
        access_pair     \a, \b
    .ifnb \c
        access_pair     \c, \d
    .endif
.elseif .Ltiling
        access_pair     30, \b
    .ifnb \c
        access_pair     31, \d
    .endif
        permute         zip, \a, \b, 30, \b
    .ifnb \c
        permute         zip, \c, \d, 31, \d
    .endif
.else
        adjust          \a, \b, \c, \d
        permute         uzp, 30, \b, \a, \b
    .ifnb \c
        permute         uzp, 31, \d, \c, \d
    .endif
        access_pair     30, \b
    .ifnb \c
        access_pair     31, \d
    .endif
.endif
.if .Ltiling
        adjust          \a, \b, \c, \d
.endif
.endm

// Runs "tiled side, linear side" or the reverse, as the direction asks.
.macro in_order tiled, linear
.if .Ltiling
        \linear
        \tiled
.else
        \tiled
        \linear
.endif
.endm

// Moves a line of 64 tiled bytes; n = 4 also deals its elements out to the registers.
.macro line first, last, next=#64, n=1, type=16b
.if .Ltiling
        st\n            {v\first\().\type-v\last\().\type}, [TILE], \next
.else
        ld\n            {v\first\().\type-v\last\().\type}, [TILE], \next
.endif
.endm

// Four rows, from the same registers of two groups of four.
.macro four_rows
        rows            0, 4, 1, 5
        rows            2, 6, 3, 7
.endm

.macro transpose_halves low, high, a, b
        trn1            v\low\().2d,  v\a\().2d, v\b\().2d
        trn2            v\high\().2d, v\a\().2d, v\b\().2d
.endm

.macro strip_function dir, tiling, op_name, op, name, rows, width, blocks, lines, setup
        .set            .Ltiling, \tiling
        .set            .Lop,     \op
        .set            .Lrows,   \rows
        .set            .Lwidth,  \width
        .set            .Lx,      0
        .set            .Ly,      0
function ff_pixtile_\dir\()_\name\()_\op_name\()_neon, export=1
        ldp             TILE,     STEP,       [x0]
        ldp             LIN_A,    LIN_B,      [x0, #16]
        ldp             STRIDE_A, STRIDE_B,   [x0, #32]
        ldp             AHEAD,    AHEAD_STEP, [x0, #64]
        mov             x14, #\rows - 1
        mov             x15, #\width >> (\op / OP_SPLIT)
        msub            BACK_A, STRIDE_A, x14, x15
        msub            BACK_B, STRIDE_B, x14, x15
        \setup
1:
// Rows are read in order, which the hardware follows; tiles are not.
.if !\tiling
        .set            .Lahead, 0
    .rept \lines
        prfm            pldl2keep, [AHEAD, #.Lahead]
        .set            .Lahead, .Lahead + 64
    .endr
        add             AHEAD, AHEAD, AHEAD_STEP
.endif
        subs            w1, w1, #1
        .set            .Lblock, 0
.rept \blocks
        block_\name
        .set            .Lblock, .Lblock + 1
.endr
        b.gt            1b
        ret
endfunc
.endm

.macro strip_functions dir, tiling, args:vararg
        strip_function  \dir, \tiling, copy,  OP_COPY,  \args
.if .Ldepth > 8
        strip_function  \dir, \tiling, shift, OP_SHIFT, \args
.else
        strip_function  \dir, \tiling, swap,  OP_SWAP,  \args
.endif
        strip_function  \dir, \tiling, split, OP_SPLIT, \args
.endm

// Emits a kernel's six functions from the macro block_<name>. A unit is
// "blocks" uses of it and "lines" cache lines; a row of a block has "width" bytes.
.macro kernel name, rows, width, blocks, lines, setup
        strip_functions untile, 0, \name, \rows, \width, \blocks, \lines, \setup
        strip_functions tile,   1, \name, \rows, \width, \blocks, \lines, \setup
.endm
