;******************************************************************************
;* This file is part of FFmpeg.
;*
;* FFmpeg is free software; you can redistribute it and/or
;* modify it under the terms of the GNU Lesser General Public
;* License as published by the Free Software Foundation; either
;* version 2.1 of the License, or (at your option) any later version.
;*
;* FFmpeg is distributed in the hope that it will be useful,
;* but WITHOUT ANY WARRANTY; without even the implied warranty of
;* MERCHANTABILITY or FITNESS FOR A PARTICULAR PURPOSE.  See the GNU
;* Lesser General Public License for more details.
;*
;* You should have received a copy of the GNU Lesser General Public
;* License along with FFmpeg; if not, write to the Free Software
;* Foundation, Inc., 51 Franklin Street, Fifth Floor, Boston, MA 02110-1301 USA
;******************************************************************************

; What all kernels share: the loop over a strip's units, and its linear side.
;
; void ff_pixtile_<dir>_<kernel>_<op>[_nt](const PixTileStrip *strip, int units)
;
; See pixtile_dsp.h for the contract. A kernel is a macro that moves one unit
; between tileq and registers that hold pieces of the twin's rows. It has
; m0-m14; m15 and m16 belong to the op.

%include "libavutil/x86/x86util.asm"

struc Strip
    .tiled:      resq 1
    .tile_step:  resq 1
    .linear:     resq 2
    .stride:     resq 2
    .jump:       resq 2
    .ahead:      resq 1
    .ahead_step: resq 1
    .rows_ahead: resq 2
endstruc

%define OP_copy   0
%define OP_swap   1
%define OP_shift  2
%define OP_split  3

SECTION_RODATA 64

split_lanes:  dq 0, 2, 4, 6, 1, 3, 5, 7
merge_lanes:  dq 0, 4, 1, 5, 2, 6, 3, 7
swap_bytes:   db 1, 0, 3, 2, 5, 4, 7, 6, 9, 8, 11, 10, 13, 12, 15, 14
split_bytes:  db 0, 2, 4, 6, 8, 10, 12, 14, 1, 3, 5, 7, 9, 11, 13, 15
merge_bytes:  db 0, 8, 1, 9, 2, 10, 3, 11, 4, 12, 5, 13, 6, 14, 7, 15
split_words:  db 0, 1, 4, 5, 8, 9, 12, 13, 2, 3, 6, 7, 10, 11, 14, 15
merge_words:  db 0, 1, 8, 9, 2, 3, 10, 11, 4, 5, 12, 13, 6, 7, 14, 15

%macro LOAD_PATTERN 2 ; register, 16 bytes for each lane
%if mmsize == 64
    vbroadcasti32x4 %1, [%2]
%else
    VBROADCASTI128  %1, [%2]
%endif
%endmacro

%macro STORE 2
%if STREAMING
    movntps %1, %2
%else
    movu    %1, %2
%endif
%endmacro

; Defines row_a and row_b as the addresses of a row in the linear planes.
%macro SELECT_ROW 1 ; row
%if %1 < 4
    %xdefine %%a lin_aq
    %xdefine %%b lin_bq
%else
    %xdefine %%a low_aq
    %xdefine %%b low_bq
%endif
%if (%1) % 4 == 3
    %xdefine row_a %%a + stride3_aq
    %xdefine row_b %%b + stride3_bq
%else
    %xdefine row_a %%a + stride_aq * ((%1) % 4)
    %xdefine row_b %%b + stride_bq * ((%1) % 4)
%endif
%endmacro

; The part of the op that works within lanes.
%macro APPLY_OP 1 ; register number
%if OP != OP_copy && DEPTH > 8
    psrlw         m%1, 6
%endif
%if OP == OP_swap || OP == OP_split
    pshufb        m%1, m15
%endif
%endmacro

; Stores a register as bytes of the twin's row, through the op. Destroys it.
%macro PUT_ROW 3 ; register number, row, offset
%if STAGED
    mova          [rsp + (%2) * STAGE_WIDTH + STAGE_X + %3], m%1
%else
    SELECT_ROW    %2
    APPLY_OP      %1
    %if OP != OP_split
        STORE         [row_a + %3], m%1
    %elif mmsize == 16
        movq          [row_a + (%3) / 2], m%1
        movhps        [row_b + (%3) / 2], m%1
    %elif mmsize == 32
        vpermq        m%1, m%1, q3120
        movu          [row_a + (%3) / 2], xm%1
        vextracti128  [row_b + (%3) / 2], m%1, 1
    %else
        vpermq        m%1, m16, m%1
        movu          [row_a + (%3) / 2], ym%1
        vextracti32x8 [row_b + (%3) / 2], m%1, 1
    %endif
%endif
%endmacro

; Turns two adjacent registers of the twin's row into one of Cb and one of Cr.
; Of ymm registers, the low lanes hold the first 32 bytes, as from MOVE_BLOCKS.
%macro SPLIT_PAIR 3 ; 2 register numbers, temporary
    APPLY_OP      %1
    APPLY_OP      %2
    SBUTTERFLY    qdq, %1, %2, %3
%if mmsize == 64
    vpermq        m%1, m16, m%1
    vpermq        m%2, m16, m%2
%endif
%endmacro

; Stores LINE_WIDTH bytes of the twin's row, from m0 on, through the op: a whole
; cache line of each plane, one after the other. Uses m8.
%macro PUT_LINE 2 ; row, offset
    SELECT_ROW %1
%assign %%count 64 / mmsize
%assign %%planes 1 + (OP == OP_split)
%assign %%reg 0
%rep %%count
    %assign %%next %%reg + 1
    %if OP == OP_split
        SPLIT_PAIR %%reg, %%next, 8
    %else
        APPLY_OP   %%reg
    %endif
    STORE [row_a + (%2) / %%planes + %%reg / %%planes * mmsize], m %+ %%reg
    %assign %%reg %%reg + %%planes
%endrep
%assign %%reg 1
%rep %%count * (%%planes - 1)
    STORE [row_b + (%2) / 2 + %%reg / 2 * mmsize], m %+ %%reg
    %assign %%reg %%reg + 2
%endrep
%endmacro

; Loads the registers for PUT_LINE.
%macro LOAD_LINE 1 ; address
%if mmsize == 32 && OP == OP_split
    MOVE_BLOCKS 0, 2, %1,      %1 + 32
    MOVE_BLOCKS 2, 2, %1 + 64, %1 + 96
%else
    %assign %%reg 0
    %rep LINE_WIDTH / mmsize
        movu m %+ %%reg, [%1 + %%reg * mmsize]
        %assign %%reg %%reg + 1
    %endrep
%endif
%endmacro

; The inverse of PUT_ROW.
%macro GET_ROW 3 ; register number, row, offset
    SELECT_ROW %2
%if OP != OP_split
    movu          m%1, [row_a + %3]
%elif mmsize == 16
    movq          m%1, [row_a + (%3) / 2]
    movhps        m%1, [row_b + (%3) / 2]
%elif mmsize == 32
    movu         xm%1, [row_a + (%3) / 2]
    vinserti128   m%1, m%1, [row_b + (%3) / 2], 1
    vpermq        m%1, m%1, q3120
%else
    movu         ym%1, [row_a + (%3) / 2]
    vinserti32x8  m%1, m%1, [row_b + (%3) / 2], 1
    vpermq        m%1, m16, m%1
%endif
%if OP == OP_swap || OP == OP_split
    pshufb        m%1, m15
%endif
%if OP != OP_copy && DEPTH > 8
    psllw         m%1, 6
%endif
%endmacro

; Moves registers to or from consecutive rows.
%macro MOVE_ROWS 2-* ; offset, a register number for each row
%assign %%offset %1
%assign %%row 0
%rep %0 - 1
    %rotate 1
    %if TILING
        GET_ROW %1, %%row, %%offset
    %else
        PUT_ROW %1, %%row, %%offset
    %endif
    %assign %%row %%row + 1
%endrep
%endmacro

; Moves consecutive registers to or from consecutive tiled bytes.
%macro MOVE_TILED 3 ; first register number, count, offset
%assign %%reg %1
%rep %2
    %if TILING
        STORE [tileq + %3 + (%%reg - (%1)) * mmsize], m %+ %%reg
    %else
        movu m %+ %%reg, [tileq + %3 + (%%reg - (%1)) * mmsize]
    %endif
    %assign %%reg %%reg + 1
%endrep
%endmacro

; Exchanges the high half of one register with the low half of another.
; vperm2i128 would save an instruction, but takes 8 operations on Zen 1.
%macro SWAP_HALVES 3 ; 2 register numbers, temporary
%if mmsize == 64
    vshufi32x4   m%3, m%1, m%2, q3232
    vshufi32x4   m%1, m%1, m%2, q1010
    SWAP         %2, %3
%else
    vextracti128 xm%3, m%1, 1
    vinserti128  m%1, m%1, xm%2, 1
    vpblendd     m%2, m%2, m%3, 0x0f
%endif
%endmacro

; Moves consecutive registers to or from a block of tiled bytes for each lane.
; Loads and stores sort lanes for less than shuffles do.
%macro MOVE_BLOCKS 4 ; first register number, count, address for lane 0, for lane 1
%assign %%reg %1
%rep %2
    %if TILING
        STORE [%3 + (%%reg - (%1)) * 16], xm %+ %%reg
    %else
        movu xm %+ %%reg, [%3 + (%%reg - (%1)) * 16]
    %endif
    %assign %%reg %%reg + 1
%endrep
%assign %%reg %1
%rep %2 * (mmsize / 32)
    %if TILING && STREAMING
        vextracti128 xm %+ %%reg, m %+ %%reg, 1
        STORE        [%4 + (%%reg - (%1)) * 16], xm %+ %%reg
    %elif TILING
        vextracti128 [%4 + (%%reg - (%1)) * 16], m %+ %%reg, 1
    %else
        vinserti128  m %+ %%reg, m %+ %%reg, [%4 + (%%reg - (%1)) * 16], 1
    %endif
    %assign %%reg %%reg + 1
%endrep
%endmacro

; A unit of 4 rows whose tiles have no gaps: each lane transposes 64 bytes.
%macro GAPLESS_TILES 2+ ; transposition, a register number for each row
%assign %%x 0
%rep 64 / mmsize
    %if TILING
        MOVE_ROWS   %%x, %2
        %1
    %endif
    %if mmsize == 64
        MOVE_TILED  0, 4, 0
    %else
        MOVE_BLOCKS 0, 4, tileq + 4 * %%x, tileq + 4 * %%x + 64
    %endif
    %if TILING == 0
        %1
        MOVE_ROWS   %%x, %2
    %endif
    %assign %%x %%x + mmsize
%endrep
    add tileq, 256
%endmacro

%macro PREFETCH_ROWS 3 ; plane, index, bytes
    mov            low_%1q, [stripq + Strip.rows_ahead + 8 * %2]
    add            low_%1q, lin_%1q
%assign %%row 0
%rep ROWS / 4
    %if %%row
        lea        low_%1q, [low_%1q + stride_%1q * 4]
    %endif
    %assign %%x 0
    %rep (%3 + 63) / 64
        prefetcht0 [low_%1q + %%x]
        prefetcht0 [low_%1q + %%x + stride_%1q]
        prefetcht0 [low_%1q + %%x + stride_%1q * 2]
        prefetcht0 [low_%1q + %%x + stride3_%1q]
        %assign %%x %%x + 64
    %endrep
    %assign %%row %%row + 4
%endrep
%endmacro

%macro PREFETCH_TILES 1 ; bytes
%assign %%x 0
%rep (%1 + 63) / 64
    prefetcht1 [aheadq + %%x]
    %assign %%x %%x + 64
%endrep
    add        aheadq, [stripq + Strip.ahead_step]
%endmacro

; Only the source is worth prefetching, and not if it is in the cache already.
%macro SKIP_PREFETCH 1 ; label
%if TILING
    cmp qword [stripq + Strip.rows_ahead], 0
%else
    cmp qword [stripq + Strip.ahead_step], 0
%endif
    je near %1
%endmacro

%macro PREFETCH_SOURCE 3 ; units, tiled bytes of one, bytes of a linear row of all
%if TILING
    PREFETCH_ROWS a, 0, %3
    %if OP == OP_split
        PREFETCH_ROWS b, 1, %3
    %endif
%else
    %rep %1
        PREFETCH_TILES %2
    %endrep
%endif
%endmacro

%macro LOAD_PLANE 2 ; plane, index
    mov           lin_%1q, [stripq + Strip.linear + 8 * %2]
    mov        stride_%1q, [stripq + Strip.stride + 8 * %2]
    lea       stride3_%1q, [stride_%1q * 3]
%endmacro

%macro STEP_ROWS 2 ; add or sub, rows
    lea tmpq, [stride_aq * %2]
    %1  lin_aq, tmpq
    %1  low_aq, tmpq
%if OP == OP_split
    lea tmpq, [stride_bq * %2]
    %1  lin_bq, tmpq
    %1  low_bq, tmpq
%endif
%endmacro

%macro PUT_STAGED_ROWS 0
%assign %%row 0
%rep ROWS
    %if %%row == 8
        STEP_ROWS add, 8
    %endif
    %assign %%x 0
    %rep STAGE_WIDTH / LINE_WIDTH
        LOAD_LINE rsp + %%row * STAGE_WIDTH + %%x
        PUT_LINE  %%row % 8, %%x
        %assign %%x %%x + LINE_WIDTH
    %endrep
    %assign %%row %%row + 1
%endrep
%if ROWS > 8
    STEP_ROWS sub, 8
%endif
%endmacro

%macro STRIP_FUNCTION 7 ; direction, op, whether it streams, then as KERNEL
%ifidn %1, tile
    %assign TILING 1
%else
    %assign TILING 0
%endif
%assign OP         OP_%2
%assign STREAMING  %3
%assign ROWS       %5
%assign LINE_WIDTH 64 << (OP == OP_split)
%assign %%vectors  16 + (OP == OP_split && mmsize == 64)

; Non-temporal stores are slow unless each line is finished before the next is
; begun. A kernel that has no LINES_<kernel> to do so collects its rows on the stack.
%xdefine %%unit UNIT_%4
%assign %%units 1
%assign STAGED  0
%if STREAMING
    %xdefine %%name pixtile_%1_%4_%2_nt
    %if TILING == 0
        %assign %%units 1 + (%6 % LINE_WIDTH != 0)
        %ifmacro LINES_%4
            %xdefine %%unit LINES_%4
        %else
            %assign STAGED mmsize < LINE_WIDTH
        %endif
    %endif
%else
    %xdefine %%name pixtile_%1_%4_%2
%endif
%assign STAGE_WIDTH %6 * %%units
%assign %%width STAGE_WIDTH >> (OP == OP_split)
%assign %%stack -STAGED * ROWS * STAGE_WIDTH

cglobal %%name, 2, 15, %%vectors, %%stack, strip, units, tile, step, ahead, tmp, toggle, \
                                           lin_a, low_a, stride_a, stride3_a, \
                                           lin_b, low_b, stride_b, stride3_b
    mov           tileq, [stripq + Strip.tiled]
    mov           stepq, [stripq + Strip.tile_step]
    mov          aheadq, [stripq + Strip.ahead]
    LOAD_PLANE    a, 0
%if OP == OP_swap
    LOAD_PATTERN  m15, swap_bytes
%elif OP == OP_split
    LOAD_PLANE    b, 1
    %if TILING
        %xdefine %%shuffle merge
    %else
        %xdefine %%shuffle split
    %endif
    %if DEPTH > 8
        LOAD_PATTERN m15, %%shuffle %+ _words
    %else
        LOAD_PATTERN m15, %%shuffle %+ _bytes
    %endif
    %if mmsize == 64
        mova      m16, [%%shuffle %+ _lanes]
    %endif
%endif
%ifmacro SETUP_%4
    SETUP_%4
%endif

    SKIP_PREFETCH .unit
.prefetch:
    PREFETCH_SOURCE %%units, %7, %%width
.unit:
%if ROWS > 4
    lea          low_aq, [lin_aq + stride_aq * 4]
    %if OP == OP_split
        lea      low_bq, [lin_bq + stride_bq * 4]
    %endif
%endif

%assign STAGE_X 0
%rep 1 + STAGED * (%%units - 1)
    %%unit
    %assign STAGE_X STAGE_X + %6
%endrep
%if STAGED
    PUT_STAGED_ROWS
%endif

    add          lin_aq, %%width
%if OP == OP_split
    add          lin_bq, %%width
%endif
    sub          unitsd, %%units
    jle short .end
    SKIP_PREFETCH .unit
    jmp near .prefetch
.end:
    RET
%endmacro

%macro STRIP_FUNCTIONS 6 ; direction, whether they stream, then as KERNEL
    STRIP_FUNCTION %1, copy,  %2, %3, %4, %5, %6
%if DEPTH > 8
    STRIP_FUNCTION %1, shift, %2, %3, %4, %5, %6
%else
    STRIP_FUNCTION %1, swap,  %2, %3, %4, %5, %6
%endif
    STRIP_FUNCTION %1, split, %2, %3, %4, %5, %6
%endmacro

; Emits a kernel's functions from UNIT_<kernel> and, if defined, SETUP_<kernel> and LINES_<kernel>.
%macro KERNEL 4-6 ; kernel, rows, unit width, tiled bytes in a unit, directions that also stream
    STRIP_FUNCTIONS untile, 0, %1, %2, %3, %4
    STRIP_FUNCTIONS tile,   0, %1, %2, %3, %4
%if %0 > 4
    STRIP_FUNCTIONS %5,     1, %1, %2, %3, %4
%endif
%if %0 > 5
    STRIP_FUNCTIONS %6,     1, %1, %2, %3, %4
%endif
%endmacro
