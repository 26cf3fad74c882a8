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

; Kernels for 8-bit tiles, by tile width. pixtile_strip.asm has the prototype.

%assign DEPTH 8
%include "libavutil/x86/pixtile_strip.asm"

SECTION_RODATA 64
align 64

; Transposing within lanes leaves the tiles of w4 dealt out across the lanes.
w4_gather_64:  dd 0, 4, 8, 12, 1, 5, 9, 13, 2, 6, 10, 14, 3, 7, 11, 15
%define w4_scatter_64 w4_gather_64
w4_gather_32:  dd 0, 4, 1, 5, 2, 6, 3, 7
w4_scatter_32: dd 0, 2, 4, 6, 1, 3, 5, 7

SECTION .text

; Exchanges the high half of one register with the low half of another.
%macro SWAP_HALVES 2
%if mmsize == 64
    vshufi32x4 m8,  m%1, m%2, q3232
    vshufi32x4 m%1, m%1, m%2, q1010
    SWAP       %2, 8
%else
    SBUTTERFLY dqqq, %1, %2, 8
%endif
%endmacro

%macro SPLIT_LANES 2 ; even lanes of both to the first, odd ones to the second
    vshufi32x4 m8,  m%1, m%2, q3131
    vshufi32x4 m%1, m%1, m%2, q2020
    SWAP       %2, 8
%endmacro

%macro TRANSPOSE_HALVES 0
    SWAP_HALVES 0, 2
    SWAP_HALVES 1, 3
%endmacro

%macro TRANSPOSE_LANES 0-4 0, 1, 2, 3
    SWAP_HALVES %1, %2
    SWAP_HALVES %3, %4
    SPLIT_LANES %1, %3
    SPLIT_LANES %2, %4
    SWAP        %2, %3
%endmacro

%macro TRANSPOSE_W8 0
%if mmsize == 16
    SBUTTERFLY  qdq, 0, 4, 8
    SBUTTERFLY  qdq, 1, 5, 8
    SBUTTERFLY  qdq, 2, 6, 8
    SBUTTERFLY  qdq, 3, 7, 8
%elif mmsize == 32
    TRANSPOSE_Q 0, 2, 4, 6, 8
    TRANSPOSE_Q 1, 3, 5, 7, 8
%else
    SBUTTERFLY  qdq, 0, 1, 8
    SBUTTERFLY  qdq, 2, 3, 8
    SBUTTERFLY  qdq, 4, 5, 8
    SBUTTERFLY  qdq, 6, 7, 8
    TRANSPOSE_LANES 0, 2, 4, 6
    TRANSPOSE_LANES 1, 3, 5, 7
%endif
%endmacro

%macro MOVE_TILES 2 ; tiles, registers in each
%assign %%tile 0
%rep %1
    MOVE_TILED %%tile * %2, %2, 0
    add        tileq, stepq
    %assign %%tile %%tile + 1
%endrep
%endmacro

; A 64-byte unit of tiles that are narrower than a register. The transposition
; must be its own inverse.
%macro NARROW_TILES 4+ ; tile width, rows, transposition, a register number for each row
%assign %%x 0
%rep 64 / mmsize
    %if TILING
        MOVE_ROWS  %%x, %4
        %3
        MOVE_TILES mmsize / %1, %1 * %2 / mmsize
    %else
        MOVE_TILES mmsize / %1, %1 * %2 / mmsize
        %3
        MOVE_ROWS  %%x, %4
    %endif
    %assign %%x %%x + mmsize
%endrep
%endmacro

; A unit of tiles whose rows are whole registers.
%macro WIDE_TILES 2 ; tile width, tiles
%assign %%pairs TILING == 0 && OP == OP_split && mmsize < %1 && mmsize < 64
%assign %%step mmsize << %%pairs
%assign %%left 0
%rep %2
    %assign %%byte 0
    %rep 4 * %1 / %%step
        %if TILING
            GET_ROW    0, %%byte / %1, %%left + %%byte % %1
            MOVE_TILED 0, 1, %%byte
        %elif %%pairs
            MOVE_TILED 0, 2, %%byte
            SPLIT_ROW  0, 1, 2, %%byte / %1, %%left + %%byte % %1
        %else
            MOVE_TILED 0, 1, %%byte
            PUT_ROW    0, %%byte / %1, %%left + %%byte % %1
        %endif
        %assign %%byte %%byte + %%step
    %endrep
    add tileq, stepq
    %assign %%left %%left + %1
%endrep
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

; Repeats a unit that takes one line of each tile for the line after it.
%macro TWO_STRIPS 2 ; unit, its rows
    lea   toggleq, [tileq + 64]
    %1
    mov     tileq, toggleq
    STEP_ROWS add, %2
    %1
    STEP_ROWS sub, %2
    sub     tileq, 64
%endmacro

%macro SETUP_w4 0
%if mmsize > 16 && TILING
    mova m14, [w4_scatter_ %+ mmsize]
%elif mmsize > 16
    mova m14, [w4_gather_ %+ mmsize]
%endif
%endmacro

%macro PERMUTE_W4 0
%if mmsize > 16
    vpermd m0, m14, m0
    vpermd m1, m14, m1
    vpermd m2, m14, m2
    vpermd m3, m14, m3
%endif
%endmacro

%macro UNIT_w4 0
%assign %%x 0
%rep 64 / mmsize
    %if TILING
        MOVE_ROWS     %%x, 0, 1, 2, 3
        PERMUTE_W4
        TRANSPOSE4x4D 0, 1, 2, 3, 8
        MOVE_TILED    0, 4, 4 * %%x
    %else
        MOVE_TILED    0, 4, 4 * %%x
        TRANSPOSE4x4D 0, 1, 2, 3, 8
        PERMUTE_W4
        MOVE_ROWS     %%x, 0, 1, 2, 3
    %endif
    %assign %%x %%x + mmsize
%endrep
    add tileq, 256
%endmacro

%macro UNIT_w8 0
%if mmsize == 16
    NARROW_TILES 8, 8, TRANSPOSE_W8, 0, 4, 1, 5, 2, 6, 3, 7
%elif mmsize == 32
    NARROW_TILES 8, 8, TRANSPOSE_W8, 0, 2, 4, 6, 1, 3, 5, 7
%else
    NARROW_TILES 8, 8, TRANSPOSE_W8, 0, 1, 2, 3, 4, 5, 6, 7
%endif
%endmacro

; Tiles a kilobyte apart are more than the hardware prefetchers follow, and so are
; sixteen rows of two planes. Fetch such a source ahead.
%macro PREFETCH_AND_MOVE_W8 0
%if TILING && OP == OP_split
    %assign %%row 0
    %rep 8
        SELECT_ROW %%row
        prefetcht0 [row_a + 128]
        prefetcht0 [row_b + 128]
        %assign %%row %%row + 1
    %endrep
%elif TILING == 0
    lea        tmpq, [tileq + stepq * 8]
    %rep 8
        prefetcht0 [tmpq + stepq * 8]
        add        tmpq, stepq
    %endrep
%endif
    UNIT_w8
%endmacro

; Tiles of 8x128 lie 1024 bytes apart, so the lines of one strip compete for a
; few cache sets. Two strips at once have twice as many.
%macro UNIT_w8_two 0
    TWO_STRIPS PREFETCH_AND_MOVE_W8, 8
%endmacro

%macro UNIT_w16 0
%if mmsize == 16
    WIDE_TILES   16, 4
%elif mmsize == 32
    NARROW_TILES 16, 4, TRANSPOSE_HALVES, 0, 2, 1, 3
%else
    NARROW_TILES 16, 4, TRANSPOSE_LANES,  0, 1, 2, 3
%endif
%endmacro

%macro UNIT_w16_two 0
    TWO_STRIPS UNIT_w16, 4
%endmacro

%macro UNIT_w32 0
%if mmsize == 64
    NARROW_TILES 32, 4, TRANSPOSE_HALVES, 0, 2, 1, 3
%else
    WIDE_TILES   32, 2
%endif
%endmacro

%macro SETUP_w64 0
    mov    tmpq, [stripq + Strip.jump]
    mov toggleq, [stripq + Strip.jump + 8]
    xor toggleq, tmpq
%endmacro

%macro UNIT_w64 0
    WIDE_TILES 64, 2
    add   tileq, tmpq
    xor    tmpq, toggleq
%endmacro

%macro UNIT_w128 0
    WIDE_TILES 128, 1
%endmacro

%macro KERNELS 0
    KERNEL w4,      4,  64, 256, untile, tile
    KERNEL w8,      8,  64, 512
    KERNEL w8_two, 16,  64,   0, untile
    KERNEL w16,     4,  64, 256
    KERNEL w16_two, 8,  64, 512, untile, tile
    KERNEL w32,     4,  64, 256, untile
    KERNEL w64,     4, 128, 512, untile, tile
    KERNEL w128,    4, 128, 512, untile, tile
%endmacro

INIT_XMM sse
cglobal pixtile_fence, 0, 0, 0
    sfence
    RET

INIT_XMM ssse3
KERNELS
%if HAVE_AVX2_EXTERNAL
INIT_YMM avx2
KERNELS
%endif
%if HAVE_AVX512_EXTERNAL
INIT_ZMM avx512
KERNELS
%endif
