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
; void ff_pixtile_<dir>_<kernel>_<op>(const PixTileStrip *strip, int units)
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
endstruc

%define OP_copy   0
%define OP_stream 0 ; a copy, but for STORE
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

; Stores a register as bytes of the twin's row, through the op. Destroys it.
%macro PUT_ROW 3 ; register number, row, offset
    SELECT_ROW %2
%if OP != OP_copy && DEPTH > 8
    psrlw         m%1, 6
%endif
%if OP == OP_swap || OP == OP_split
    pshufb        m%1, m15
%endif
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
%endmacro

; PUT_ROW for 8-bit OP_split and two adjacent registers, in half as many stores.
%macro SPLIT_ROW 5 ; 2 register numbers, temporary, row, offset
    SELECT_ROW    %4
    pshufb        m%1, m15
    pshufb        m%2, m15
    SBUTTERFLY    qdq, %1, %2, %3
%if mmsize == 32
    vpermq        m%1, m%1, q3120
    vpermq        m%2, m%2, q3120
%endif
    movu          [row_a + (%5) / 2], m%1
    movu          [row_b + (%5) / 2], m%2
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

; Transposes 4x4 quadwords in ymm registers.
%macro TRANSPOSE_Q 5 ; 4 register numbers, temporary
    SBUTTERFLY qdq,  %1, %2, %5
    SBUTTERFLY qdq,  %3, %4, %5
    SBUTTERFLY dqqq, %1, %3, %5
    SBUTTERFLY dqqq, %2, %4, %5
%endmacro

%macro PREFETCH_ROWS 3 ; plane, address of 4 rows, bytes
%assign %%x 0
%rep (%3 + 63) / 64
    prefetcht0 [%2 + %%x]
    prefetcht0 [%2 + %%x + stride_%1q]
    prefetcht0 [%2 + %%x + stride_%1q * 2]
    prefetcht0 [%2 + %%x + stride3_%1q]
    %assign %%x %%x + 64
%endrep
%endmacro

; Prefetches a unit's place in the next strip. Only sources are worth prefetching.
%macro START_PLANE 3 ; plane, rows, bytes
    lea           low_%1q, [lin_%1q + stride_%1q * 4]
%if TILING && %2 == 4
    PREFETCH_ROWS %1, low_%1q, %3
%elif TILING && %2 == 8
    lea           tmpq, [lin_%1q + stride_%1q * 8]
    PREFETCH_ROWS %1, tmpq, %3
    lea           tmpq, [low_%1q + stride_%1q * 8]
    PREFETCH_ROWS %1, tmpq, %3
%endif
%endmacro

%macro LOAD_PLANE 2 ; plane, index
    mov           lin_%1q, [stripq + Strip.linear + 8 * %2]
    mov        stride_%1q, [stripq + Strip.stride + 8 * %2]
    lea       stride3_%1q, [stride_%1q * 3]
%endmacro

%macro STRIP_FUNCTION 6 ; direction, op, then as KERNEL
%ifidn %1, tile
    %assign TILING 1
%else
    %assign TILING 0
%endif
%ifidn %2, stream
    %assign STREAMING 1
%else
    %assign STREAMING 0
%endif
%assign OP OP_%2
%assign %%width %5 >> (OP == OP_split)
%assign %%vectors 16 + (OP == OP_split && mmsize == 64)

cglobal pixtile_%1_%3_%2, 2, 15, %%vectors, strip, units, tile, step, ahead, tmp, toggle, \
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
%ifmacro SETUP_%3
    SETUP_%3
%endif

.unit:
%if %6 && TILING == 0
    %assign %%x 0
    %rep (%6 + 63) / 64
        %ifidn %3, w16_two
            prefetcht0 [aheadq + %%x]
        %else
            prefetcht1 [aheadq + %%x]
        %endif
        %assign %%x %%x + 64
    %endrep
    add          aheadq, [stripq + Strip.ahead_step]
%endif
    START_PLANE   a, %4, %%width
%if OP == OP_split
    START_PLANE   b, %4, %%width
%endif

    UNIT_%3

    add          lin_aq, %%width
%if OP == OP_split
    add          lin_bq, %%width
%endif
    dec          unitsd
    jg .unit
    RET
%endmacro

%macro STRIP_FUNCTIONS 5 ; direction, then as KERNEL
    STRIP_FUNCTION %1, copy,  %2, %3, %4, %5
%if DEPTH > 8
    STRIP_FUNCTION %1, shift, %2, %3, %4, %5
%else
    STRIP_FUNCTION %1, swap,  %2, %3, %4, %5
%endif
    STRIP_FUNCTION %1, split, %2, %3, %4, %5
%endmacro

; Emits a kernel's six functions from UNIT_<kernel> and, if defined, SETUP_<kernel>.
%macro KERNEL 4-6 ; kernel, rows, unit width, tiled bytes to prefetch for a unit, directions that also stream
    STRIP_FUNCTIONS untile, %1, %2, %3, %4
    STRIP_FUNCTIONS tile,   %1, %2, %3, %4
%if %0 > 4
    STRIP_FUNCTION  %5, stream, %1, %2, %3, %4
%endif
%if %0 > 5
    STRIP_FUNCTION  %6, stream, %1, %2, %3, %4
%endif
%endmacro
