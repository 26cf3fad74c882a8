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

; Kernels for 10-bit tiles, by packing. pixtile_strip.asm has the prototype.
;
; Packed samples do not line up with registers, so each 16-byte lane works on
; a block of its own, and lanes are put in order only on the linear side.

%assign DEPTH 10
%include "libavutil/x86/pixtile_strip.asm"

SECTION_RODATA 32
align 32

; Emits a row of a table twice, once for each lane.
%macro LANES 2+ ; directive, values
    times 2 %1 %2
%endmacro

; 8 samples in 10 bytes: sample k touches the bytes k + k / 4 and the next.
; The table is three shuffles: bytes to words, then even and odd words to bytes.
%macro FIELD_SHUFFLES 2 ; big-endian, offset of the 10 bytes
%rep 2
    %assign %%k 0
    %rep 8
        %assign %%byte %2 + %%k + %%k / 4
        db %%byte + %1, %%byte + 1 - %1
        %assign %%k %%k + 1
    %endrep
%endrep
%assign %%odd 0
%rep 2
    %assign %%i 0
    %rep 32
        %assign %%byte %%i % 16 - %2
        %if %%byte < 0 || %%byte >= 10 || %%byte % 5 == 4 - 4 * %%odd
            db -1
        %else
            db 8 * (%%byte / 5) + 4 * ((%%byte % 5 - %%odd) / 2) + 2 * %%odd + (((%%byte % 5 - %%odd) & 1) ^ %1)
        %endif
        %assign %%i %%i + 1
    %endrep
    %assign %%odd 1
%endrep
%endmacro

fields_le:    FIELD_SHUFFLES 0, 0
fields_be:    FIELD_SHUFFLES 1, 0
              FIELD_SHUFFLES 1, 2
              FIELD_SHUFFLES 1, 4
              FIELD_SHUFFLES 1, 6
%define FIELD_SHUFFLES_SIZE 96
shift_up:     LANES dw, 1, 4, 16, 64, 1, 4, 16, 64
shift_down:   LANES dw, 64, 16, 4, 1, 64, 16, 4, 1
top_10_bits:  times 16 dw 0xffc0

top_2_bits:   times 32 db 0xc0
low_bits:     times 16 dw 0x00c0
mt2r_bytes:   LANES db, 0, 4, 8, 12, 1, 5, 9, 13, 2, 6, 10, 14, 3, 7, 11, 15
mt2r_pairs:   times 8 dd 0x00cc00cc
mt2r_quads:   times 8 dd 0x0000f0f0

; 24 samples in 32 bytes, as three registers: from bytes 0, 8 and 16 on.
col30_words:  LANES db, 0, 1, 1, 2, 2, 3, 4, 5, 5, 6, 6, 7, 8, 9, 9, 10
              LANES db, 2, 3, 4, 5, 5, 6, 6, 7, 8, 9, 9, 10, 10, 11, 12, 13
              LANES db, 5, 6, 6, 7, 8, 9, 9, 10, 10, 11, 12, 13, 13, 14, 14, 15
col30_shifts: LANES dw, 64, 16, 4, 64, 16, 4, 64, 16
              LANES dw, 4, 64, 16, 4, 64, 16, 4, 64
              LANES dw, 16, 4, 64, 16, 4, 64, 16, 4
col30_sort:   LANES db, 0, 1, 2, 3, 6, 7, 8, 9, 4, 5, -1, -1, 10, 11, -1, -1
col30_join:   times 8 dw 1, 1024

SECTION .text

; Moves 16 samples of a row for each lane. Uses m14.
%macro MOVE_PAIR 5 ; 2 register numbers, row, offset for lane 0, distance to lane 1
%if mmsize == 16
    %assign %%second %4 + 16
%else
    %assign %%second %4 + %5
%endif
%if TILING
    GET_ROW    %1, %3, %4
    GET_ROW    %2, %3, %%second
%endif
%if mmsize == 32
    SWAP_HALVES %1, %2, 14
%endif
%if TILING == 0
    PUT_ROW    %1, %3, %4
    PUT_ROW    %2, %3, %%second
%endif
%endmacro

%macro UNPACK_FIELDS 3 ; register number, shuffle, multipliers that move each field to the top
    pshufb m%1, [%2]
    pmullw m%1, [%3]
%if OP == OP_copy
    pand   m%1, [top_10_bits]
%endif
%endmacro

; Uses m14. The other 6 bytes of each lane become 0.
%macro PACK_FIELDS 3 ; register number, FIELD_SHUFFLES, multipliers that move each field in place
    psrlw  m%1, 6
    pmullw m%1, [%3]
    pshufb m14, m%1, [%2 + 32]
    pshufb m%1, [%2 + 64]
    por    m%1, m14
%endmacro

%macro TRANSPOSE_P010 0
    SBUTTERFLY qdq, 0, 2, 4
    SBUTTERFLY qdq, 1, 3, 4
%endmacro

%macro UNIT_p010 0
    GAPLESS_TILES TRANSPOSE_P010, 0, 2, 1, 3
%endmacro

; Moves two rows of a tile between a register and the 80 bytes in m0-m4.
%macro NV15_GROUP 2 ; register number, offset of the 10 bytes
%assign %%this (%2) / 16
%assign %%next %%this + 1
%assign %%byte (%2) % 16
%if TILING
    PACK_FIELDS %1, fields_le, shift_up
    %if %%byte > 6
        psrldq  m14, m%1, 16 - %%byte
        por     m %+ %%next, m14
    %endif
    %if %%byte
        pslldq  m%1, %%byte
    %endif
    por         m %+ %%this, m%1
%else
    %if %%byte > 6
        palignr m%1, m %+ %%next, m %+ %%this, %%byte
    %else
        psrldq  m%1, m %+ %%this, %%byte
    %endif
    UNPACK_FIELDS %1, fields_le, shift_down
%endif
%endmacro

%macro NV15_ROWS 2 ; the first of two rows, offset
%if TILING
    MOVE_PAIR  5, 7, %1,     %2, 32
    MOVE_PAIR  6, 8, %1 + 1, %2, 32
    SBUTTERFLY qdq, 5, 6, 14
    SBUTTERFLY qdq, 7, 8, 14
%endif
    NV15_GROUP 5, 5 * %1
    NV15_GROUP 6, 5 * %1 + 20
    NV15_GROUP 7, 5 * %1 + 40
    NV15_GROUP 8, 5 * %1 + 60
%if TILING == 0
    SBUTTERFLY qdq, 5, 6, 14
    SBUTTERFLY qdq, 7, 8, 14
    MOVE_PAIR  5, 7, %1,     %2, 32
    MOVE_PAIR  6, 8, %1 + 1, %2, 32
%endif
%endmacro

%macro UNIT_nv15 0
%assign %%x 0
%rep 32 / mmsize
    %if TILING
        pxor m0, m0
        pxor m1, m1
        pxor m2, m2
        pxor m3, m3
        pxor m4, m4
    %else
        MOVE_BLOCKS 0, 5, tileq, tileq + 80
    %endif
    NV15_ROWS 0, %%x
    NV15_ROWS 2, %%x
    %if TILING
        MOVE_BLOCKS 0, 5, tileq, tileq + 80
    %endif
    add tileq, 5 * mmsize
    %assign %%x %%x + 32
%endrep
%endmacro

; be10: five tiles hold four groups of 8 samples a row. Group g starts at byte
; 2 * g of tile g and ends in the next. A tile is 4 registers of 2 rows each.

%macro BE10_TILE 1 ; first register number
    MOVE_BLOCKS %1, 4, tileq, tileq + toggleq
    add tileq, stepq
%endmacro

%macro BE10_GROUPS 5 ; the first register numbers of three tiles, first group, offset
%assign %%left  %1
%assign %%mid   %2
%assign %%right %3
%assign %%row 0
%xdefine %%first  fields_be + FIELD_SHUFFLES_SIZE * %4
%xdefine %%second fields_be + FIELD_SHUFFLES_SIZE * (%4 + 1)
%rep 4
    %if TILING
        MOVE_PAIR   %%mid, %%right, %%row,     %5, 64
        MOVE_PAIR   12,    13,      %%row + 1, %5, 64
        PACK_FIELDS %%mid,   %%first,  shift_down
        PACK_FIELDS 12,      %%first,  shift_down
        PACK_FIELDS %%right, %%second, shift_down
        PACK_FIELDS 13,      %%second, shift_down
        SBUTTERFLY  qdq, %%mid,   12, 14
        SBUTTERFLY  qdq, %%right, 13, 14
        %if %4
            por     m %+ %%left, m %+ %%mid
        %else
            SWAP    %%left, %%mid
        %endif
        por         m12, m %+ %%right
        SWAP        %%mid, 12
        SWAP        %%right, 13
    %else
        punpcklqdq    m12, m %+ %%left, m %+ %%mid
        punpcklqdq    m13, m %+ %%mid,  m %+ %%right
        punpckhqdq    m %+ %%left, m %+ %%mid
        punpckhqdq    m %+ %%mid,  m %+ %%right
        UNPACK_FIELDS 12,     %%first,  shift_up
        UNPACK_FIELDS 13,     %%second, shift_up
        UNPACK_FIELDS %%left, %%first,  shift_up
        UNPACK_FIELDS %%mid,  %%second, shift_up
        MOVE_PAIR     12,     13,    %%row,     %5, 64
        MOVE_PAIR     %%left, %%mid, %%row + 1, %5, 64
    %endif
    %assign %%left  %%left  + 1
    %assign %%mid   %%mid   + 1
    %assign %%right %%right + 1
    %assign %%row   %%row   + 2
%endrep
%endmacro

%macro SETUP_be10 0
    lea toggleq, [stepq * 5]
%endmacro

%macro UNIT_be10 0
%assign %%x 0
%rep 32 / mmsize
    %if TILING
        BE10_GROUPS 0, 4, 8, 0, %%x
        BE10_TILE   0
        BE10_TILE   4
        BE10_GROUPS 8, 0, 4, 2, %%x + 32
        BE10_TILE   8
        BE10_TILE   0
        BE10_TILE   4
    %else
        BE10_TILE   0
        BE10_TILE   4
        BE10_TILE   8
        BE10_GROUPS 0, 4, 8, 0, %%x
        BE10_TILE   0
        BE10_TILE   4
        BE10_GROUPS 8, 0, 4, 2, %%x + 32
    %endif
    %assign %%x %%x + 64
%endrep
%if mmsize == 32
    add tileq, toggleq
%endif
%endmacro

%macro SWAP_BITS 2 ; distance, mask
    psrld m5, m0, %1
    pxor  m5, m0
    pand  m5, [%2]
    pxor  m0, m5
    pslld m5, %1
    pxor  m0, m5
%endmacro

; Turns m0 from mt2r's order of low bits to mt2t's, or back.
%macro TRANSPOSE_LOW_BITS 0
%if TILING == 0
    pshufb    m0, [mt2r_bytes]
%endif
    SWAP_BITS 6,  mt2r_pairs
    SWAP_BITS 12, mt2r_quads
%if TILING
    pshufb    m0, [mt2r_bytes]
%endif
%endmacro

; m0 holds the low bits of a part, m1-m4 the high bits of its rows.
%macro MT2_ROW 3 ; row, register number, offset
%if TILING
    MOVE_PAIR  %2, 5, %1, %3, 32
    pand       m6, m%2, [low_bits]
    pand       m7, m5,  [low_bits]
    psrlw      m%2, 8
    psrlw      m5,  8
    packuswb   m6,  m7
    packuswb   m%2, m5
    %if %1 < 3
        psrlw  m6, 6 - 2 * %1
    %endif
    %if %1
        por    m0, m6
    %else
        SWAP   0, 6
    %endif
%else
    psllw      m5, m0, 6 - 2 * %1
    %if OP == OP_copy
        pand   m5, [top_2_bits]
    %endif
    SBUTTERFLY bw, 5, %2, 14
    MOVE_PAIR  5, %2, %1, %3, 32
%endif
%endmacro

%macro MT2_UNIT 1 ; whether the low bits run along rows
%assign %%x 0
%rep 32 / mmsize
    %if TILING == 0
        MOVE_BLOCKS 0, 5, tileq, tileq + stepq
        %if %1
            TRANSPOSE_LOW_BITS
        %endif
    %endif
    MT2_ROW 0, 1, %%x
    MT2_ROW 1, 2, %%x
    MT2_ROW 2, 3, %%x
    MT2_ROW 3, 4, %%x
    %if TILING
        %if %1
            TRANSPOSE_LOW_BITS
        %endif
        MOVE_BLOCKS 0, 5, tileq, tileq + stepq
    %endif
    lea tileq, [tileq + stepq * (mmsize / 16)]
    %assign %%x %%x + 32
%endrep
%endmacro

%macro UNIT_mt2t 0
    MT2_UNIT 0
%endmacro

%macro UNIT_mt2r 0
    MT2_UNIT 1
%endmacro

%macro COL30_JOIN 2 ; two groups of 6 samples; 16 bytes replace the first
    pshufb     m%1, [col30_sort]
    pshufb     m%2, [col30_sort]
    SBUTTERFLY qdq, %1, %2, 14
    pmaddwd    m%1, [col30_join]
    pslld      m%2, 20
    por        m%1, m%2
%endmacro

%macro COL30_SAMPLES 5 ; 2 register numbers for bytes, 3 for samples
%if TILING
    psrlw         m%3, 6
    psrlw         m%4, 6
    psrlw         m%5, 6
    palignr       m%2, m%5, m%4, 8
    palignr       m%4, m%3, 12
    psrldq        m%5, 4
    COL30_JOIN    %3, %4
    COL30_JOIN    %2, %5
    SWAP          %1, %3
%else
    palignr       m%4, m%2, m%1, 8
    SWAP          %1, %3
    SWAP          %2, %5
    UNPACK_FIELDS %3, col30_words,      col30_shifts
    UNPACK_FIELDS %4, col30_words + 32, col30_shifts + 32
    UNPACK_FIELDS %5, col30_words + 64, col30_shifts + 64
%endif
%endmacro

%macro COL30_LINE 2 ; row, which half of it
%xdefine %%line tileq + 128 * %1 + 64 * %2
%if TILING == 0
    MOVE_BLOCKS   0, 4, %%line, %%line + 64
    COL30_SAMPLES 0, 1, 4, 5, 6
    COL30_SAMPLES 2, 3, 7, 8, 9
%endif
    MOVE_PAIR     4, 5, %1, 96 * %2,      96
    MOVE_PAIR     6, 7, %1, 96 * %2 + 32, 96
    MOVE_PAIR     8, 9, %1, 96 * %2 + 64, 96
%if TILING
    COL30_SAMPLES 0, 1, 4, 5, 6
    COL30_SAMPLES 2, 3, 7, 8, 9
    MOVE_BLOCKS   0, 4, %%line, %%line + 64
%endif
%endmacro

%macro UNIT_col30 0
%assign %%row 0
%rep 4
    COL30_LINE %%row, 0
    %if mmsize == 16
        COL30_LINE %%row, 1
    %endif
    %assign %%row %%row + 1
%endrep
    add tileq, stepq
%endmacro

%macro KERNELS 0
    KERNEL p010,  4,  64, 256, untile, tile
    KERNEL nv15,  4,  64, 160, untile
    KERNEL be10,  8, 128, 640, untile
    KERNEL mt2t,  4,  64, 160, untile
    KERNEL mt2r,  4,  64, 160, untile
    KERNEL col30, 4, 192, 512, untile, tile
%endmacro

INIT_XMM ssse3
KERNELS
%if HAVE_AVX2_EXTERNAL
INIT_YMM avx2
KERNELS
%endif
