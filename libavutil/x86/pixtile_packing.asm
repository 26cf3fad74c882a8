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

; Kernels for packed rows. pixtile_packing_dsp.h has the contracts.
;
; void ff_pixtile_<name>(uint8_t *dst, const uint8_t *src, const PixTileFields *f, int blocks)

%include "libavutil/x86/x86util.asm"

struc Fields
    .window: resb 2 * 32
    .left:   resw 2 * 8
    .factor: resw 2 * 8
    .mask:   resw 2
    .size:   resd 1
    .down:   resd 1
    .shift:  resd 1
endstruc

SECTION_RODATA 32

; Lane n holds 8 samples of P030, from the 16 bytes at P030_LANE(n).
%define P030_LANE(n) ((n) / 3 * 32 + (n) % 3 * 8)
p030_windows:
%assign i 0
%rep 48
    %assign low_byte i / 3 * 4 + i % 3 - P030_LANE(i / 8)
    db low_byte, low_byte + 1
    %assign i i + 1
%endrep
p030_factors:   times 16 dw 64, 16, 4

; Two words of P030: their first and second samples, then their third ones.
p030_early:     db 0, 1, 2, 3,  6,  7,  8,  9, -1, -1, 4, 5, -1, -1, 10, 11
p030_late:      db 4, 5, 6, 7, 10, 11, 12, 13, -1, -1, 8, 9, -1, -1, 14, 15
p030_pair:      times 4 dw 1, 1024

stream_factors: times 2 dw 1, 4, 16, 64
stream_even:    db  0, 1, 4, 5, -1,  8,  9, 12, 13, -1, -1, -1, -1, -1, -1, -1
stream_odd:     db -1, 2, 3, 6,  7, -1, 10, 11, 14, 15, -1, -1, -1, -1, -1, -1

low_10_bits:    times 8 dw 0x03FF
top_10_bits:    times 8 dw 0xFFC0
split_words:    db 0, 1, 4, 5, 8, 9, 12, 13, 2, 3, 6, 7, 10, 11, 14, 15

SECTION .text

; The second address is for the upper lane, if there is one.
%macro LOAD_LANES 3 ; register number, 2 addresses
    movu           xm%1, [%2]
%if mmsize == 32
    vinserti128     m%1, m%1, [%3], 1
%endif
%endmacro

%macro NEXT_BLOCK 2 ; bytes written, bytes read
    add            dstq, %1
    add            srcq, %2
    dec         blocksd
    jg .block
    RET
%endmacro

%macro LOAD_FIELD 5 ; field; registers for windows, later windows, factors and mask
    movu            m%2, [fq + Fields.window + 32 * %1]
%if mmsize == 16
    movu            m%3, [fq + Fields.window + 32 * %1 + 16]
%endif
    VBROADCASTI128  m%4, [fq + Fields.factor + 16 * %1]
    movd           xm%5, [fq + Fields.mask + 2 * %1]
    SPLATW          m%5, xm%5
%endmacro

%macro UNPACK_REGISTER 4 ; fields, windows of the first and the second, offset
%if %1 == 2
    pshufb           m1, m0, %3
    pmulhuw          m1, m9
    pand             m1, m10
%endif
    pshufb           m0, %2
    pmullw           m0, m5
    pand             m0, m6
%if %1 == 2
    por              m0, m1
%endif
    psrlw            m0, xm2
    movu    [dstq + %4], m0
%endmacro

%macro UNPACK_16 3 ; fields, start of the bytes, offset
    LOAD_LANES        0, %2, %2 + sizeq - 16
    UNPACK_REGISTER  %1, m3, m7, %3
%if mmsize == 16
    movu             m0, [%2 + sizeq - 16]
    UNPACK_REGISTER  %1, m4, m8, %3 + 16
%endif
%endmacro

%macro UNPACK_FIELDS 2 ; name, fields
cglobal pixtile_unpack_%1, 4, 5, 3 + 4 * %2, dst, src, f, blocks, size
    mov           sized, [fq + Fields.size]
    movd            xm2, [fq + Fields.down]
    LOAD_FIELD        0, 3, 4, 5, 6
%if %2 == 2
    LOAD_FIELD        1, 7, 8, 9, 10
%endif
.block:
    UNPACK_16        %2, srcq, 0
    add            srcq, sizeq
    UNPACK_16        %2, srcq, 32
    NEXT_BLOCK       64, sizeq
%endmacro

%macro UNPACK_P030 0
cglobal pixtile_unpack_p030, 4, 4, 9, dst, src, f, blocks
    movd            xm1, [fq + Fields.down]
    VBROADCASTI128   m2, [top_10_bits]
    mova             m3, [p030_windows]
    mova             m4, [p030_windows + mmsize]
    mova             m5, [p030_windows + mmsize * 2]
    mova             m6, [p030_factors]
    mova             m7, [p030_factors + mmsize]
    mova             m8, [p030_factors + mmsize * 2]
.block:
%assign %%i 0
%rep 96 / mmsize
    %assign %%lane    %%i * mmsize / 16
    %assign %%windows 3 + %%i % 3
    %assign %%factors 6 + %%i % 3
    LOAD_LANES        0, srcq + P030_LANE(%%lane), srcq + P030_LANE(%%lane + 1)
    pshufb           m0, m %+ %%windows
    pmullw           m0, m %+ %%factors
    pand             m0, m2
    psrlw            m0, xm1
    movu [dstq + %%i * mmsize], m0
    %assign %%i %%i + 1
%endrep
    NEXT_BLOCK       96, 64
%endmacro

%macro START_PACKING 3 ; constants for m5 to m7
    movd            xm3, [fq + Fields.shift]
    VBROADCASTI128   m4, [low_10_bits]
    VBROADCASTI128   m5, [%1]
    VBROADCASTI128   m6, [%2]
    VBROADCASTI128   m7, [%3]
%endmacro

%macro TO_VALUES 1
    psrlw            %1, xm3
    pand             %1, m4
%endmacro

%macro PACK_P030 0
cglobal pixtile_pack_p030, 4, 4, 8, dst, src, f, blocks
    START_PACKING p030_early, p030_late, p030_pair
.block:
%assign %%x 0
%rep 64 / mmsize
    LOAD_LANES        0, srcq + %%x * 3 / 2,     srcq + %%x * 3 / 2 + 24
    LOAD_LANES        1, srcq + %%x * 3 / 2 + 8, srcq + %%x * 3 / 2 + 32
    TO_VALUES        m0
    TO_VALUES        m1
    pshufb           m0, m5
    pshufb           m1, m6
    punpckhqdq       m2, m0, m1
    punpcklqdq       m0, m1
    psllw            m2, 4
    pmaddwd          m0, m7
    por              m0, m2
    movu   [dstq + %%x], m0
    %assign %%x %%x + mmsize
%endrep
    NEXT_BLOCK       64, 96
%endmacro

; Each store reaches into the next, but for the last of a block.
%macro STORE_10_BYTES 1 ; offset
%if %1 < 30
    movu    [dstq + %1], xm0
%else
    pextrw           fd, xm0, 4
    movq    [dstq + %1], xm0
    mov [dstq + %1 + 8], fw
%endif
%endmacro

%macro PACK_STREAM10 0
cglobal pixtile_pack_stream10, 4, 4, 8, dst, src, f, blocks
    START_PACKING stream_factors, stream_even, stream_odd
.block:
%assign %%x 0
%rep 64 / mmsize
    movu             m0, [srcq + %%x]
    TO_VALUES        m0
    pmullw           m0, m5
    pshufb           m1, m0, m7
    pshufb           m0, m6
    por              m0, m1
    STORE_10_BYTES %%x * 10 / 16
    %if mmsize == 32
    vextracti128    xm0, m0, 1
    STORE_10_BYTES %%x * 10 / 16 + 10
    %endif
    %assign %%x %%x + mmsize
%endrep
    NEXT_BLOCK       40, 64
%endmacro

; void ff_pixtile_<name>(uint8_t *pairs, uint8_t *first, uint8_t *second, int blocks)
%macro MOVE_PAIRS 1 ; split or merge
cglobal pixtile_%1_words, 4, 4, 4, pairs, first, second, blocks
%ifidn %1, split
    VBROADCASTI128   m3, [split_words]
%endif
%if mmsize == 16
    add         blocksd, blocksd
%endif
.block:
%ifidn %1, split
    LOAD_LANES        0, pairsq,      pairsq + 32
    LOAD_LANES        1, pairsq + 16, pairsq + 48
    pshufb           m0, m3
    pshufb           m1, m3
    SBUTTERFLY      qdq, 0, 1, 2
    movu       [firstq], m0
    movu      [secondq], m1
%else
    movu             m0, [firstq]
    movu             m1, [secondq]
    SBUTTERFLY       wd, 0, 1, 2
    movu       [pairsq], xm0
    movu  [pairsq + 16], xm1
    %if mmsize == 32
    vextracti128 [pairsq + 32], m0, 1
    vextracti128 [pairsq + 48], m1, 1
    %endif
%endif
    add          pairsq, 2 * mmsize
    add          firstq, mmsize
    add         secondq, mmsize
    dec         blocksd
    jg .block
    RET
%endmacro

%macro FUNCTIONS 0
UNPACK_FIELDS one_field,  1
UNPACK_FIELDS two_fields, 2
UNPACK_P030
PACK_P030
PACK_STREAM10
MOVE_PAIRS split
MOVE_PAIRS merge
%endmacro

INIT_XMM ssse3
FUNCTIONS
%if HAVE_AVX2_EXTERNAL
INIT_YMM avx2
FUNCTIONS
%endif
