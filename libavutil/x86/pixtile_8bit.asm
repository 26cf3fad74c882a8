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
w4_lanes: dd 0, 4, 8, 12, 1, 5, 9, 13, 2, 6, 10, 14, 3, 7, 11, 15

SECTION .text

%macro SPLIT_LANES 2 ; even lanes of both to the first, odd ones to the second
    vshufi32x4 m8,  m%1, m%2, q3131
    vshufi32x4 m%1, m%1, m%2, q2020
    SWAP       %2, 8
%endmacro

%macro TRANSPOSE_HALVES 0
    SWAP_HALVES 0, 2, 8
    SWAP_HALVES 1, 3, 8
%endmacro

%macro TRANSPOSE_LANES 0-4 0, 1, 2, 3
    SWAP_HALVES %1, %2, 8
    SWAP_HALVES %3, %4, 8
    SPLIT_LANES %1, %3
    SPLIT_LANES %2, %4
    SWAP        %2, %3
%endmacro

%macro TRANSPOSE_W8 0
%if mmsize < 64
    SBUTTERFLY  qdq, 0, 4, 8
    SBUTTERFLY  qdq, 1, 5, 8
    SBUTTERFLY  qdq, 2, 6, 8
    SBUTTERFLY  qdq, 3, 7, 8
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
%macro NARROW_TILES 3+ ; what moves the tiles of a register's width, transposition, a register number for each row
%assign %%x 0
%rep 64 / mmsize
    %if TILING
        MOVE_ROWS %%x, %3
        %2
        %1
    %else
        %1
        %2
        MOVE_ROWS %%x, %3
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
            MOVE_BLOCKS 0, 2, tileq + %%byte, tileq + %%byte + 32
            SPLIT_PAIR 0, 1, 2
            SELECT_ROW %%byte / %1
            movu       [row_a + (%%left + %%byte % %1) / 2], m0
            movu       [row_b + (%%left + %%byte % %1) / 2], m1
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

; Defines across as the address of byte x of a row. WIDE_LINES sets the registers.
%macro SELECT_ACROSS 3 ; tile width, row, x
%assign %%tile (%3) / %1
%assign %%byte %1 * %2 + (%3) % %1
%if %%tile < 4
    %xdefine across tileq + %%byte
%else
    %xdefine across tmpq + %%byte
%endif
%if %%tile % 4 == 3
    %xdefine across across + toggleq
%else
    %xdefine across across + stepq * (%%tile % 4)
%endif
%endmacro

; Loads a register for PUT_LINE.
%macro LOAD_ACROSS 4 ; register number, tile width, row, x
%if mmsize == 32 && OP == OP_split
    SELECT_ACROSS %2, %3, %4 - 16 * (%1 & 1)
    movu          xm%1, [across]
    SELECT_ACROSS %2, %3, %4 - 16 * (%1 & 1) + 32
    vinserti128   m%1, m%1, [across], 1
%elif mmsize > %2
    SELECT_ACROSS %2, %3, %4
    movu          xm%1, [across]
    SELECT_ACROSS %2, %3, %4 + 16
    vinserti128   m%1, m%1, [across], 1
%else
    SELECT_ACROSS %2, %3, %4
    movu          m%1, [across]
%endif
%endmacro

; Untiles a unit in whole lines, row after row. If it is narrower than LINE_WIDTH, two.
%macro WIDE_LINES 2 ; tile width, rows
%assign %%tiles STAGE_WIDTH / %1
%if %%tiles > 2
    lea toggleq, [stepq * 3]
%endif
%if %%tiles > 4
    lea    tmpq, [tileq + stepq * 4]
%endif
%assign %%row 0
%rep %2
    %assign %%x 0
    %rep STAGE_WIDTH / mmsize
        %assign %%reg %%x % LINE_WIDTH / mmsize
        LOAD_ACROSS %%reg, %1, %%row, %%x
        %assign %%x %%x + mmsize
        %if %%x % LINE_WIDTH == 0
            PUT_LINE %%row, %%x - LINE_WIDTH
        %endif
    %endrep
    %assign %%row %%row + 1
%endrep
    lea   tileq, [tileq + stepq * %%tiles]
%endmacro

; Repeats a unit that takes one line of each tile for the line after it.
%macro TWO_STRIPS 2 ; unit, its rows
    lea   toggleq, [tileq + 64]
    %1
    mov     tileq, toggleq
%if STAGED
    %assign STAGE_X STAGE_X + %2 * STAGE_WIDTH
    %1
    %assign STAGE_X STAGE_X - %2 * STAGE_WIDTH
%else
    STEP_ROWS add, %2
    %1
    STEP_ROWS sub, %2
%endif
    sub     tileq, 64
%endmacro

%macro SETUP_w4 0
%if mmsize == 64
    mova m14, [w4_lanes]
%endif
%endmacro

%macro PERMUTE_W4 0
%if mmsize == 64
    vpermd m0, m14, m0
    vpermd m1, m14, m1
    vpermd m2, m14, m2
    vpermd m3, m14, m3
%endif
%endmacro

%macro TRANSPOSE_W4 0
%if TILING
    PERMUTE_W4
%endif
    TRANSPOSE4x4D 0, 1, 2, 3, 8
%if TILING == 0
    PERMUTE_W4
%endif
%endmacro

%macro UNIT_w4 0
    GAPLESS_TILES TRANSPOSE_W4, 0, 1, 2, 3
%endmacro

; Two tiles for each lane.
%macro MOVE_W8_BLOCKS 0
    MOVE_BLOCKS 0, 4, tileq, tileq + stepq * 2
    add         tileq, stepq
    MOVE_BLOCKS 4, 4, tileq, tileq + stepq * 2
    add         tileq, stepq
%if mmsize == 32
    lea         tileq, [tileq + stepq * 2]
%endif
%endmacro

%macro UNIT_w8 0
%if mmsize == 64
    NARROW_TILES {MOVE_TILES 8, 1}, TRANSPOSE_W8, 0, 1, 2, 3, 4, 5, 6, 7
%else
    NARROW_TILES MOVE_W8_BLOCKS,    TRANSPOSE_W8, 0, 4, 1, 5, 2, 6, 3, 7
%endif
%endmacro

; Tiles of 8x128 lie 1024 bytes apart, so the lines of one strip compete for a
; few cache sets. Two strips at once have twice as many.
%macro UNIT_w8_two 0
    TWO_STRIPS UNIT_w8, 8
%endmacro

; A row of a tile is one move, which wider registers only delay.
%macro MOVE_W16_ROWS 0
%assign %%x 0
%rep 4
    %assign %%row 0
    %rep 4
        SELECT_ROW %%row
        %if TILING
            movu   xm0, [row_a + %%x]
        %else
            movu   xm0, [tileq + 16 * %%row]
        %endif
        %if OP == OP_swap
            pshufb xm0, xm15
        %endif
        %if TILING
            STORE  [tileq + 16 * %%row], xm0
        %else
            movu   [row_a + %%x], xm0
        %endif
        %assign %%row %%row + 1
    %endrep
    add tileq, stepq
    %assign %%x %%x + 16
%endrep
%endmacro

; Interleaves Cb and Cr for two tiles, with a row in each lane.
%macro MERGE_W16_ROWS 4 ; 2 register numbers, first row, offset in the planes
    SELECT_ROW  %3
    movu        xm%1, [row_a + %4]
    movu        xm%2, [row_b + %4]
    SELECT_ROW  %3 + 1
    vinserti128 m%1, m%1, [row_a + %4], 1
    vinserti128 m%2, m%2, [row_b + %4], 1
    SBUTTERFLY  bw, %1, %2, 8
%endmacro

%macro UNIT_w16 0
%if mmsize == 64
    NARROW_TILES {MOVE_TILES 4, 1}, TRANSPOSE_LANES, 0, 1, 2, 3
%elif OP != OP_split
    MOVE_W16_ROWS
%elif mmsize == 16
    WIDE_TILES   16, 4
%elif TILING
    %assign %%x 0
    %rep 2
        MERGE_W16_ROWS 0, 2, 0, %%x
        MERGE_W16_ROWS 1, 3, 2, %%x
        MOVE_TILES     2, 2
        %assign %%x 16
    %endrep
%else
    NARROW_TILES {MOVE_TILES 2, 2}, TRANSPOSE_HALVES, 0, 2, 1, 3
%endif
%endmacro

%macro LINES_w16 0
    WIDE_LINES 16, 4
%endmacro

; Memory takes streaming stores faster in pairs of lines.
%macro UNIT_w16_two 0
    TWO_STRIPS UNIT_w16, 4
%endmacro

%macro UNIT_w32 0
%if mmsize == 64
    NARROW_TILES {MOVE_TILES 2, 2}, TRANSPOSE_HALVES, 0, 2, 1, 3
%else
    WIDE_TILES   32, 2
%endif
%endmacro

%macro LINES_w32 0
    WIDE_LINES 32, 4
%endmacro

%macro SETUP_w64 0
    mov    tmpq, [stripq + Strip.jump]
    mov toggleq, [stripq + Strip.jump + 8]
    xor toggleq, tmpq
%endmacro

%macro JUMP_W64 0
    add   tileq, tmpq
    xor    tmpq, toggleq
%endmacro

%macro UNIT_w64 0
    WIDE_TILES 64, 2
    JUMP_W64
%endmacro

%macro LINES_w64 0
    WIDE_LINES 64, 4
    JUMP_W64
%endmacro

%macro UNIT_w128 0
    WIDE_TILES 128, 1
%endmacro

%macro LINES_w128 0
    WIDE_LINES 128, 4
%endmacro

%macro KERNELS 0
    KERNEL w4,      4,  64, 256, untile, tile
    KERNEL w8,      8,  64, 512
    KERNEL w8_two, 16,  64, 1024, untile
    KERNEL w16,     4,  64, 256, untile
    KERNEL w32,     4,  64, 256, untile, tile
    KERNEL w64,     4, 128, 512, untile, tile
    KERNEL w128,    4, 128, 512, untile, tile
    STRIP_FUNCTIONS tile, 1, w16_two, 8, 64, 512
%endmacro

; void ff_pixtile_cpuid(uint32_t registers[4], uint32_t leaf, uint32_t subleaf)
cglobal pixtile_cpuid, 3, 9
    mov        r7, r0
    mov        r8, rbx
    mov       eax, r1d
    mov       ecx, r2d
    cpuid
    mov [r7],      eax
    mov [r7 + 4],  ebx
    mov [r7 + 8],  ecx
    mov [r7 + 12], edx
    mov       rbx, r8
    RET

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
; A register is a whole line, and wider than LOAD_ACROSS can fill from these tiles.
%unmacro LINES_w16 0
%unmacro LINES_w32 0
%if HAVE_AVX512_EXTERNAL
INIT_ZMM avx512
KERNELS
%endif
