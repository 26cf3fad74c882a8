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

; Kernels for the tilings of GPUs, which only reorder pieces of 16 bytes.
; pixtile_strip.asm has the prototype.

%assign DEPTH 8
%include "libavutil/x86/pixtile_strip.asm"

SECTION .text

; Register 4 * n + i holds piece i of the block's row n.
%macro BLOCK_ROWS 3 ; rows, left, top
%assign %%reg 0
%rep 4 * %1
    %if TILING
        GET_ROW %%reg, (%3) + %%reg / 4, (%2) + %%reg % 4 * 16
    %else
        PUT_ROW %%reg, (%3) + %%reg / 4, (%2) + %%reg % 4 * 16
    %endif
    %assign %%reg %%reg + 1
%endrep
%endmacro

; The pieces of a tiled line run down the block's rows first.
%macro BLOCK_LINES 3 ; rows, offset, bytes from a line to the next
%assign %%piece 0
%rep 4 * %1
    %assign %%reg %%piece % %1 * 4 + %%piece / %1
    MOVE_TILED %%reg, 1, (%2) + %%piece / 4 * %3 + %%piece % 4 * 16
    %assign %%piece %%piece + 1
%endrep
%endmacro

; A block is 64 bytes of a few rows, and so whole cache lines on both sides.
%macro BLOCK 5 ; rows, left, top, tiled offset, bytes from a tiled line to the next
%if TILING
    BLOCK_ROWS  %1, %2, %3
    BLOCK_LINES %1, %4, %5
%else
    BLOCK_LINES %1, %4, %5
    BLOCK_ROWS  %1, %2, %3
%endif
%endmacro

%macro UNIT_w512 0
%assign %%offset 0
%rep 16
    BLOCK 1, %%offset % 512, %%offset / 512, %%offset, 0
    %assign %%offset %%offset + 64
%endrep
    add tileq, stepq
%endmacro

%macro UNIT_tile4 0
    BLOCK 4,  0, 0,   0, 64
    BLOCK 4,  0, 4, 256, 64
    BLOCK 4, 64, 0, 512, 64
    BLOCK 4, 64, 4, 768, 64
    add tileq, stepq
%endmacro

%macro UNIT_gob 0
    BLOCK 2, 0, 0,   0, 256
    BLOCK 2, 0, 2,  64, 256
    BLOCK 2, 0, 4, 128, 256
    BLOCK 2, 0, 6, 192, 256
    add tileq, stepq
%endmacro

; The units write whole lines as they are.
%macro LINES_w512 0
    UNIT_w512
%endmacro

%macro LINES_tile4 0
    UNIT_tile4
%endmacro

%macro LINES_gob 0
    UNIT_gob
%endmacro

%macro COPY_KERNEL 3 ; kernel, rows, unit width
    STRIP_FUNCTION untile, copy, 0, %1, %2, %3, %2 * %3
    STRIP_FUNCTION untile, copy, 1, %1, %2, %3, %2 * %3
    STRIP_FUNCTION tile,   copy, 0, %1, %2, %3, %2 * %3
    STRIP_FUNCTION tile,   copy, 1, %1, %2, %3, %2 * %3
%endmacro

INIT_XMM sse2
COPY_KERNEL w512,  2, 512
COPY_KERNEL tile4, 8, 128
COPY_KERNEL gob,   8,  64
