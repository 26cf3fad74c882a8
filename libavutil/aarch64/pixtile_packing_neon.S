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

// Kernels for packed rows. pixtile_packing_dsp.h has the contracts.
//
// void ff_pixtile_<name>_neon(uint8_t *dst, const uint8_t *src, const PixTileFields *f, int blocks)

#include "libavutil/aarch64/asm.S"

#define FIELDS_LEFT  64
#define FIELDS_MASK  128
#define FIELDS_SIZE  132
#define FIELDS_DOWN  136
#define FIELDS_SHIFT 140

// Each register's 10 bytes, end to end.
const stream_bytes, align=4
        .byte           0,  1,  2,  3,  4,  8,  9,  10, 11, 12, 16, 17, 18, 19, 20, 24
        .byte           9,  10, 11, 12, 16, 17, 18, 19, 20, 24, 25, 26, 27, 28, 32, 33
        .byte           2,  3,  4,  8,  9,  10, 11, 12, 0,  0,  0,  0,  0,  0,  0,  0
endconst

// Applies an instruction in place to each register that is given.
.macro for_each op, type, operand, r, more:vararg
.ifnb \r
        \op             v\r\().\type, v\r\().\type, \operand
        for_each        \op, \type, \operand, \more
.endif
.endm

// Sets a register up for ushl to shift right by a field of the struct.
.macro load_right_shift r, offset
        ldr             w4, [x2, #\offset]
        neg             w4, w4
        dup             v\r\().8h, w4
.endm

// One shift takes a field all the way to its delivered place.
.macro load_field field, early, late, shifts, mask
        ldp             q\early, q\late, [x2, #32 * \field]
        ldr             q\shifts, [x2, #FIELDS_LEFT + 16 * \field]
        ldrh            w4, [x2, #FIELDS_MASK + 2 * \field]
        dup             v\mask\().8h, w4
        add             v\shifts\().8h, v\shifts\().8h, v31.8h
        ushl            v\mask\().8h,   v\mask\().8h,   v31.8h
.endm

.macro extract_field a, b, c, d, early, late, shifts
        tbl             v\a\().16b, {v0.16b}, v\early\().16b
        tbl             v\b\().16b, {v1.16b}, v\late\().16b
        tbl             v\c\().16b, {v2.16b}, v\early\().16b
        tbl             v\d\().16b, {v3.16b}, v\late\().16b
        for_each        ushl, 8h, v\shifts\().8h, \a, \b, \c, \d
.endm

.macro unpack_fields name, fields
function ff_pixtile_unpack_\name\()_neon, export=1
        load_right_shift 31, FIELDS_DOWN
        load_field      0, 16, 17, 18, 19
.if \fields == 2
        load_field      1, 20, 21, 22, 23
        orr             v19.16b, v19.16b, v23.16b
.endif
        ldr             w5, [x2, #FIELDS_SIZE]
        mov             x6, #16
        sub             x5, x5, x6
1:
        ld1             {v0.16b}, [x1], x5
        ld1             {v1.16b}, [x1], x6
        ld1             {v2.16b}, [x1], x5
        ld1             {v3.16b}, [x1], x6
        subs            w3, w3, #1
        extract_field   4, 5, 6, 7, 16, 17, 18
.if \fields == 2
        extract_field   0, 1, 2, 3, 20, 21, 22
        bit             v4.16b, v0.16b, v23.16b
        bit             v5.16b, v1.16b, v23.16b
        bit             v6.16b, v2.16b, v23.16b
        bit             v7.16b, v3.16b, v23.16b
.endif
        for_each        and, 16b, v19.16b, 4, 5, 6, 7
        st1             {v4.16b-v7.16b}, [x0], #64
        b.gt            1b
        ret
endfunc
.endm

unpack_fields one_field,  1
unpack_fields two_fields, 2

// From the low and high halves of 8 words to their three samples.
.macro unpack_p030 low, high, a, b, c
        ushr            v\b\().8h,  v\low\().8h,  #10
        ushr            v\c\().8h,  v\high\().8h, #4
        and             v\a\().16b, v\low\().16b, v30.16b
        sli             v\b\().8h,  v\high\().8h, #6
        and             v\c\().16b, v\c\().16b,   v30.16b
        and             v\b\().16b, v\b\().16b,   v30.16b
        for_each        ushl, 8h, v31.8h, \a, \c, \b
        st3             {v\a\().8h-v\c\().8h}, [x0], #48
.endm

function ff_pixtile_unpack_p030_neon, export=1
        ldr             w4, [x2, #FIELDS_SHIFT]
        mvni            v30.8h, #0xFC, lsl #8
        dup             v31.8h, w4
1:
        ld2             {v0.8h, v1.8h}, [x1], #32
        ld2             {v2.8h, v3.8h}, [x1], #32
        subs            w3, w3, #1
        unpack_p030     0, 1, 4,  5,  6
        unpack_p030     2, 3, 16, 17, 18
        b.gt            1b
        ret
endfunc

// The first two registers become the low and high halves of 8 words.
.macro pack_p030 a, b, c
        for_each        ushl, 8h, v31.8h, \b, \c, \a
        and             v\c\().16b, v\c\().16b, v30.16b
        sli             v\a\().8h,  v\b\().8h,  #10
        ushr            v\b\().8h,  v\b\().8h,  #6
        sli             v\b\().8h,  v\c\().8h,  #4
        st2             {v\a\().8h, v\b\().8h}, [x0], #32
.endm

function ff_pixtile_pack_p030_neon, export=1
        load_right_shift 31, FIELDS_SHIFT
        mvni            v30.8h, #0xFC, lsl #8
1:
        ld3             {v0.8h-v2.8h}, [x1], #48
        ld3             {v4.8h-v6.8h}, [x1], #48
        subs            w3, w3, #1
        pack_p030       0, 1, 2
        pack_p030       4, 5, 6
        b.gt            1b
        ret
endfunc

// In each element of v0-v3, puts the high half right after the bits of the low one.
.macro join_halves type, half, bits
        ushr            v4.\type, v0.\type, #\half
        ushr            v5.\type, v1.\type, #\half
        ushr            v6.\type, v2.\type, #\half
        ushr            v7.\type, v3.\type, #\half
        sli             v0.\type, v4.\type, #\bits
        sli             v1.\type, v5.\type, #\bits
        sli             v2.\type, v6.\type, #\bits
        sli             v3.\type, v7.\type, #\bits
.endm

function ff_pixtile_pack_stream10_neon, export=1
        load_right_shift 31, FIELDS_SHIFT
        movrel          x4, stream_bytes
        ld1             {v16.16b-v18.16b}, [x4]
1:
        ld1             {v0.16b-v3.16b}, [x1], #64
        subs            w3, w3, #1
        for_each        ushl, 8h, v31.8h, 0, 1, 2, 3
        join_halves     4s, 16, 10
        join_halves     2d, 32, 20
        tbl             v4.16b, {v0.16b, v1.16b}, v16.16b
        tbl             v5.16b, {v1.16b-v3.16b},  v17.16b
        tbl             v6.8b,  {v3.16b},         v18.8b
        st1             {v4.16b, v5.16b}, [x0], #32
        st1             {v6.8b}, [x0], #8
        b.gt            1b
        ret
endfunc

// void ff_pixtile_<name>_neon(uint8_t *pairs, uint8_t *first, uint8_t *second, int blocks)
function ff_pixtile_split_words_neon, export=1
1:
        ld1             {v0.16b-v3.16b}, [x0], #64
        subs            w3, w3, #1
        uzp1            v4.8h, v0.8h, v1.8h
        uzp1            v5.8h, v2.8h, v3.8h
        uzp2            v6.8h, v0.8h, v1.8h
        uzp2            v7.8h, v2.8h, v3.8h
        st1             {v4.16b, v5.16b}, [x1], #32
        st1             {v6.16b, v7.16b}, [x2], #32
        b.gt            1b
        ret
endfunc

function ff_pixtile_merge_words_neon, export=1
1:
        ld1             {v4.16b, v5.16b}, [x1], #32
        ld1             {v6.16b, v7.16b}, [x2], #32
        subs            w3, w3, #1
        zip1            v0.8h, v4.8h, v6.8h
        zip2            v1.8h, v4.8h, v6.8h
        zip1            v2.8h, v5.8h, v7.8h
        zip2            v3.8h, v5.8h, v7.8h
        st1             {v0.16b-v3.16b}, [x0], #64
        b.gt            1b
        ret
endfunc
