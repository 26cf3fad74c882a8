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

/**
 * @file
 * Narrows a family of formats to one: the bits that its words use, the
 * place of the greens in a mosaic, whether there is alpha, and the order of
 * MediaTek's low bits.
 */

#include "pixdesc.h"
#include "pixtile_guess_internal.h"

#define POINTS (GUESS_BLOCKS * GUESS_BLOCK_POINTS)

static void locate(const Guesser *g, const PixTileView *v, int point, int *x, int *y)
{
    ff_pixtile_view_position(v, g->points[point / GUESS_BLOCK_POINTS][point % GUESS_BLOCK_POINTS], x, y);
    *x = *x * (int64_t)v->width / v->stride;
}

/* By the pixels up to a width and a height. */
static void choose_words(Reading *r, PixTileView v, int width, int height)
{
    static const char *const names[2][3] = { { "gray10le", "gray12le", "gray14le" }, { "RG10", "RG12", "RG14" } };
    const int is_bayer = !!(av_pix_fmt_desc_get(r->storage->format)->flags & AV_PIX_FMT_FLAG_BAYER);
    int uses[16] = { 0 }, count = 0, top = 16, bottom = 0;
    uint32_t state = 1;

    v.depth = 16;
    v.shift = 0;
    for (int i = 0; i < 4 * POINTS; i++) {
        const int x = 2 + ff_guess_random(&state, width - 4), y = 2 + ff_guess_random(&state, height - 4);
        const int value = ff_pixtile_view_word(&v, x, y);
        int is_smooth = 1;

        /* Padding may have any bits. */
        for (int j = -2; j <= 2 && is_smooth; j += 4)
            is_smooth = FFABS(value - ff_pixtile_view_word(&v, x + j, y)) < 2048 && FFABS(value - ff_pixtile_view_word(&v, x, y + j)) < 2048;
        count += is_smooth;
        for (int bit = 0; bit < 16 && is_smooth; bit++)
            uses[bit] += value >> bit & 1;
    }
    while (top > 8 && uses[top - 1] <= count / 8192)
        top--;
    while (bottom < 8 && uses[bottom] <= count / 64)
        bottom++;

    if (top <= 14 && bottom < 4) {
        r->storage = ff_guess_named(names[is_bayer][FFMAX(top - 9, 0) / 2]);
        r->packing = 0;
        r->doubts |= top < 10 || top & 1 ? AV_PIXTILE_DOUBT_FORMAT : 0;
    } else if (bottom >= 2) {
        r->storage = ff_guess_named(names[is_bayer][(16 - FFMIN(bottom, 6) - 9) / 2]);
        r->packing = AV_PIXTILE_PACKING_HIGH;
    } else {
        r->storage = ff_guess_named(is_bayer ? "bayer_rggb16le" : "gray16le");
        r->packing = 0;
    }
}

/* The greens lie on one diagonal. */
static void choose_mosaic(const Guesser *g, Reading *r, const PixTileView *v)
{
    const enum AVPixelFormat other = r->storage->format == AV_PIX_FMT_BAYER_RGGB8 ? AV_PIX_FMT_BAYER_GRBG8 :
                                                                                    AV_PIX_FMT_BAYER_GRBG16LE;
    const AVPixTileStorage *row;
    void *opaque = NULL;
    int balance = 0;

    for (int i = 0; i < POINTS / 2; i++) {
        int x, y;

        locate(g, v, i, &x, &y);
        x &= ~1;
        y &= ~1;
        balance += ff_guess_cost(ff_pixtile_view_word(v, x + 1, y), ff_pixtile_view_word(v, x, y + 1)) -
                   ff_guess_cost(ff_pixtile_view_word(v, x, y),     ff_pixtile_view_word(v, x + 1, y + 1));
    }
    while (balance > 0 && (row = av_pixtile_storage_iterate(&opaque))) {
        if (row->format == other && row->packing == r->storage->packing && row->depth == r->storage->depth) {
            r->storage = row;
            return;
        }
    }
}

/* An alpha of zero would hide the picture. */
static void choose_alpha(const Guesser *g, Reading *r, const PixTileView *alpha)
{
    int opaque = 0;

    for (int i = 0; i < POINTS; i++) {
        int x, y;

        locate(g, alpha, i, &x, &y);
        opaque += ff_pixtile_view_byte(alpha, x, y) == 255;
    }
    if (opaque < POINTS / 16)
        r->storage = ff_guess_named(r->storage->format == AV_PIX_FMT_BGRA ? "bgr0" : "0rgb");
}

/* Low bits in their right places run smoothly wherever the high ones do. */
static void choose_low_bits(const Guesser *g, Reading *r, const PixTileView *v)
{
    PixTileView raster = *v;
    int64_t balance = 0, squares = 0;

    raster.form.kernel = PIXTILE_KERNEL_mt2r;
    for (int i = 0; i < 8 * POINTS; i++) {
        int x, y, step, other;

        locate(g, v, i / 8, &x, &y);
        x   += i % 8;
        step = (ff_pixtile_view_word(v, x, y) >> 6) - (ff_pixtile_view_word(v, x + (i & 1), y + !(i & 1)) >> 6);
        if (FFABS(step) > 12)
            continue;
        other = (ff_pixtile_view_word(&raster, x, y) >> 6) - (ff_pixtile_view_word(&raster, x + (i & 1), y + !(i & 1)) >> 6);
        if (FFABS(step + other) > 12)
            continue;
        step     = ff_guess_cost(step, 0) - ff_guess_cost(other, 0);
        balance += step;
        squares += step * step;
    }
    r->storage = av_pixtile_storage_from_pix_fmt(balance > 0 ? AV_PIX_FMT_MT2110R : AV_PIX_FMT_MT2110T);
    r->doubts |= balance * balance < 9 * squares ? AV_PIXTILE_DOUBT_FORMAT : 0;
}

void ff_guess_narrow_family(const Guesser *g, Reading *r)
{
    const int flags = av_pix_fmt_desc_get(r->storage->format)->flags;
    AVPixTileSurface s;
    PixTileView v;

    if (g->known.surface.storage || ff_guess_first_plane(g, r, &s, &v) < 0)
        return;
    if (r->storage->format == AV_PIX_FMT_MT2110T)
        choose_low_bits(g, r, &v);
    if (ff_pixtile_own_tiles(r->storage))
        return;
    if (v.depth + v.shift == 16 && !g->known.surface.packing) {
        /* What follows a frame may have any bits too. */
        const int64_t period = ff_guess_period(g, &v), rows = (period ? period : g->size) / r->stride;

        choose_words(r, v, FFMAX(v.width - 256, v.width / 2), FFMIN(rows * 2 / 3, period || rows < v.width ? rows : v.width * 5 / 8));
    }
    if (flags & AV_PIX_FMT_FLAG_BAYER)
        choose_mosaic(g, r, &v);
    if (flags & AV_PIX_FMT_FLAG_ALPHA) {
        v = ff_pixtile_view(&s, 3, g->data, g->size);
        choose_alpha(g, r, &v);
    }
}
