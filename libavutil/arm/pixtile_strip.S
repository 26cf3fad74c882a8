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

@ What all kernels share: the loop over a strip's units, and its linear side.
@
@ void ff_pixtile_<dir>_<kernel>_<op>_neon(const PixTileStrip *strip, int units)
@
@ See pixtile_dsp.h for the contract. A kernel is a macro that moves a block of
@ all rows between TILE and registers, and hands pairs of registers to "rows"
@ in reading order. It has q0-q3 and q8-q15, and q4-q7 if it asks.

#include "libavutil/arm/asm.S"

#define TILE       r2
#define STEP       r3
#define LIN_A      r4
#define LIN_B      r5
#define SKIP_A     r6   /* from the last register of a row to the next row */
#define SKIP_B     r7
#define BACK_A     r8   /* the same, from the last row of a block to the next block */
#define BACK_B     r9
#define AHEAD      r10
#define AHEAD_STEP r11
#define AHEAD_A    r10  /* when tiling */
#define AHEAD_B    r11
#define JUMP       r12
#define TOGGLE     lr

#define OP_COPY  0
#define OP_SWAP  1
#define OP_SHIFT 2
#define OP_SPLIT 3

.macro transfer op, regs, base, next
.ifb \next
        \op             {\regs}, [\base]!
.else
        \op             {\regs}, [\base], \next
.endif
.endm

@ Loads from the side that is the source, or stores to the other.
.macro access regs, base, next
        .set            .Lloads, .Ltiling
.ifc \base, TILE
        .set            .Lloads, !.Ltiling
.endif
.if .Lloads
        transfer        vld1.8, \regs, \base, \next
.else
        transfer        vst1.8, \regs, \base, \next
.endif
.endm

.macro access_planes a, b, next_a, next_b
.if .Lop == OP_SPLIT
        access          \a, LIN_A, \next_a
        access          \b, LIN_B, \next_b
.else
        access          \a, LIN_A
        access          \b, LIN_A, \next_a
.endif
.endm

@ Moves 32 bytes of the twin's row and steps past them.
.macro access_pair a, b
@ The Cortex-A9 does not follow four rows by itself.
.if .Ltiling && .Lx % 64 == 0 && (.Lwidth > 32 || !.Lblock)
        pld             [LIN_A, AHEAD_A]
    .if .Lop == OP_SPLIT
        pld             [LIN_B, AHEAD_B]
    .endif
.endif
        .set            .Lx, (.Lx + 32) % .Lwidth
.if .Lx
        access_planes   \a, \b
.else
        .set            .Ly, (.Ly + 1) % .Lrows
    .if .Ly
        access_planes   \a, \b, SKIP_A, SKIP_B
    .else
        access_planes   \a, \b, BACK_A, BACK_B
    .endif
.endif
.endm

@ The part of the op that works on single registers.
.macro adjust regs:vararg
.irp r, \regs
    .ifnb \r
        .if .Lop == OP_SWAP
        vrev16.8        \r, \r
        .elseif .Lop != OP_COPY && .Ldepth > 8 && .Ltiling
        vshl.i16        \r, \r, #6
        .elseif .Lop != OP_COPY && .Ldepth > 8
        vshr.u16        \r, \r, #6
        .endif
    .endif
.endr
.endm

.macro permute op, a, b, c, d
.if .Lop == OP_SPLIT && .Ldepth > 8
        \op\().16       \a, \b
.elseif .Lop == OP_SPLIT
        \op\().8        \a, \b
.endif
.ifnb \c
        permute         \op, \c, \d
.endif
.endm

@ Moves the next one or two pairs through the op. Two hide each other's latency.
.macro rows a, b, c, d
.if !.Ltiling
        adjust          \a, \b, \c, \d
        permute         vuzp, \a, \b, \c, \d
.endif
        access_pair     \a, \b
.ifnb \c
        access_pair     \c, \d
.endif
.if .Ltiling
        permute         vzip, \a, \b, \c, \d
        adjust          \a, \b, \c, \d
.endif
.endm

@ Runs "tiled side, shuffle, linear side" or the reverse, as the direction asks.
.macro in_order tiled, linear, shuffle
.if .Ltiling
        \linear
        \shuffle
        \tiled
.else
        \tiled
        \shuffle
        \linear
.endif
.endm

@ Moves a line of 64 tiled bytes. If next is given, it is added from the line's middle.
.macro line a, b, c, d, next
        access          \a-\b, TILE
        access          \c-\d, TILE, \next
.endm

.macro setup_lines
        sub             STEP, STEP, #32
.endm

@ Four rows, from the same registers of two groups of four.
.macro four_rows
        rows            q0, q8,  q1, q9
        rows            q2, q10, q3, q11
.endm

@ Sets skip, which holds the stride, and back. Uses r12.
.macro plane_steps skip, back
        mov             r12, #.Lrows - 1
        mul             \back, \skip, r12
        sub             \skip, \skip, #(.Lwidth >> (.Lop / OP_SPLIT)) - 16
        rsb             \back, \back, #16
.endm

.macro strip_function dir, tiling, op_name, op, name, rows, width, blocks, bytes, setup, all_registers
        .set            .Ltiling, \tiling
        .set            .Lop,     \op
        .set            .Lrows,   \rows
        .set            .Lwidth,  \width
        .set            .Lx,      0
        .set            .Ly,      0
function ff_pixtile_\dir\()_\name\()_\op_name\()_neon, export=1
        push            {r4-r11, lr}
.if \all_registers
        vpush           {q4-q7}
.endif
        ldm             r0, {r2-r7}
.if \tiling
        ldrd            AHEAD_A, AHEAD_B, [r0, #40]
.else
        ldrd            AHEAD, AHEAD_STEP, [r0, #32]
.endif
        plane_steps     SKIP_A, BACK_A
.if \op == OP_SPLIT
        plane_steps     SKIP_B, BACK_B
.endif
        \setup
1:
.if !\tiling
        .set            .Lahead, 0
    .rept \bytes / 32
        pld             [AHEAD, #.Lahead]
        .set            .Lahead, .Lahead + 32
    .endr
        add             AHEAD, AHEAD, AHEAD_STEP
.endif
        .set            .Lblock, 0
.rept \blocks
        block_\name
        .set            .Lblock, .Lblock + 1
.endr
        subs            r1, r1, #1
        bgt             1b
.if \all_registers
        vpop            {q4-q7}
.endif
        pop             {r4-r11, pc}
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

@ Emits a kernel's six functions from the macro block_<name>. A unit is "blocks"
@ uses of it and "bytes" tiled bytes; a row of a block has "width" bytes.
.macro kernel name, rows, width, blocks, bytes, setup, all_registers=0
        strip_functions untile, 0, \name, \rows, \width, \blocks, \bytes, \setup, \all_registers
        strip_functions tile,   1, \name, \rows, \width, \blocks, \bytes, \setup, \all_registers
.endm
