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
 * Weighs a place for chroma. It starts at a break in the data, is smooth and
 * near grey, and changes where luma does.
 */

#include "pixdesc.h"
#include "pixtile_guess_internal.h"

#define BREAK_POINTS 48

int ff_guess_correlation(const Correlation *c)
{
    return 100 * (c->count * c->ab - c->a * c->b) /
           FFMAX((int64_t)ff_guess_root(c->count * c->aa - c->a * c->a) * ff_guess_root(c->count * c->bb - c->b * c->b), 1);
}

int ff_guess_break(const PixTileView *before, int row, const PixTileView *after, int first_row, int is_chroma)
{
    const int width = FFMAX(after->width - 256, after->width / 2);
    int across = 0, from_grey = 0;

    for (int i = 0; i < BREAK_POINTS; i++) {
        const int x = (i * width / BREAK_POINTS & ~1) + (i & 1), value = ff_pixtile_view_byte(after, x, first_row);

        across    += ff_guess_cost(value, ff_pixtile_view_byte(before, x, row)) -
                     ff_guess_cost(value, ff_pixtile_view_byte(after, x, first_row + (is_chroma ? 1 : 2)));
        from_grey += FFABS(value - 128);
    }
    return across / BREAK_POINTS - (is_chroma ? FFMAX(from_grey / BREAK_POINTS - 64, 0) : 0);
}

static PixTileView moved(PixTileView v, int64_t offset)
{
    offset  = av_clip64(offset, 0, v.size);
    v.data += offset;
    v.size -= offset;
    return v;
}

int ff_guess_break_at(const PixTileView *v, int64_t offset, int is_chroma)
{
    const PixTileView after = moved(*v, offset);
    const int height = v->form.tile_height, back = is_chroma ? 1 : 2;
    PixTileView before = moved(*v, offset - back * v->stride);

    if (v->form.order == AV_PIXTILE_ORDER_COLUMNS) {
        int across = 0;

        before = moved(*v, offset - (int64_t)v->rows * v->form.tile_width);
        for (int i = 0; i < BREAK_POINTS; i++) {
            const int y = i * v->rows / (2 * BREAK_POINTS), value = ff_pixtile_view_byte(&after, 0, y);

            across += ff_guess_cost(value, ff_pixtile_view_byte(&before, v->is_deep ? 95 : 127, y)) -
                      ff_guess_cost(value, ff_pixtile_view_byte(&after, 1, y));
        }
        return across / BREAK_POINTS;
    }
    if (!v->form.tile_width)
        return ff_guess_break(&before, 0, &after, 0, is_chroma);
    if (v->form.order != AV_PIXTILE_ORDER_Z) {
        before = moved(*v, offset - height * v->stride);
        /* In the middle of a tile, every seam seems to break. */
        return ff_guess_break(&before, height - back, &after, 0, is_chroma) -
               (is_chroma ? 0 : FFMAX(ff_guess_break(&after, height - back, &after, height, 0), 0));
    }
    before      = *v;
    before.rows = offset / v->stride & -height;
    return ff_guess_break(&before, FFMAX(before.rows - back, 0), &after, 0, is_chroma);
}

static int is_noise(const PixTileView *v, int x, int y)
{
    int total = 0;

    for (int i = 0; i < 4; i++)
        total += ff_guess_cost(ff_pixtile_view_byte(v, x + i, y), ff_pixtile_view_byte(v, x + i, y + 1));
    return total > 4 * 72;
}

int ff_guess_chroma_score(const Guesser *g, const AVPixTileSurface *s, int64_t frame, int points)
{
    static const int distances[] = { 1, 3, 11 };
    const AVPixFmtDescriptor *desc = av_pix_fmt_desc_get(s->storage->linear_format);
    const uint8_t *data = g->data + frame;
    const int64_t size  = g->size - frame;
    const PixTileView luma = ff_pixtile_view(s, 0, data, size);
    const PixTileView chroma[2] = { ff_pixtile_view(s, 1, data, size), ff_pixtile_view(s, 2, data, size) };
    const int wide = desc->log2_chroma_w, high = desc->log2_chroma_h;
    const int width  = FFMAX(s->width  - 390, s->width  / 2) >> wide;
    const int height = FFMAX(s->height - 72 - luma.form.tile_height, s->height / 2) >> high;
    int rough = 0, from_grey = 0, apart = 0, luma_rough = 0, luma_from_grey = 0, beside = 0, noise = 0, score = 0;
    Correlation edges[3] = { 0 };
    uint32_t state = 1;

    for (int i = 0; i < points; i++) {
        const int dx = i & 1 ? distances[i % 3] : 0, dy = distances[i % 3] - dx;
        int x, y, value, edge, here[2], chroma_edge = 0, tries = i & 2 ? 6 + points / 128 : 1;

        do {
            x     = ff_guess_random(&state, width - dx);
            y     = ff_guess_random(&state, height - dy);
            value = ff_pixtile_view_byte(&luma, x << wide, y << high);
            edge  = ff_guess_cost(value, ff_pixtile_view_byte(&luma, (x + dx) << wide, (y + dy) << high));
        } while (--tries && (i & 4 ? edge < 40 : ff_pixtile_view_byte(&chroma[i >> 3 & 1], x, y) ==
                                                 ff_pixtile_view_byte(&chroma[i >> 3 & 1], x + dx, y + dy)));

        /* Noise in the padding of both planes says nothing of where they are. */
        if (edge > 64 && is_noise(&luma, x << wide, y << high) && ++noise < points / 2) {
            i--;
            continue;
        }

        for (int c = 0; c < 2; c++) {
            here[c]      = ff_pixtile_view_byte(&chroma[c], x, y);
            chroma_edge += ff_guess_cost(here[c], ff_pixtile_view_byte(&chroma[c], x + dx, y + dy));
            from_grey   += FFABS(here[c] - 128) > 113 ? 256 : FFABS(here[c] - 128);
        }
        ff_guess_correlate(&edges[i % 3], edge, chroma_edge);
        rough     += chroma_edge;
        apart     += ff_guess_cost(here[0], here[1]);
        beside    += ff_guess_cost(here[0], ff_pixtile_view_byte(&chroma[0], x + 1, y));
        luma_rough += edge;
        luma_from_grey += FFABS(value - 128);
    }

    for (int i = 0; i < 3; i++)
        score += ff_guess_correlation(&edges[i]);
    score = score / 3 - (rough - FFMIN(luma_rough, rough) * 2 / 3) / (2 * points) - FFMAX(from_grey / (2 * points) - 40, 0);
    /* Without colour there are no edges to compare, but nothing else is so evenly grey. */
    if (luma_from_grey > points)
        score += FFMAX(60 - 40 * from_grey / points, 0) * FFMAX(100 - 2 * FFMAX(score, 0), 0) / 100;
    /* Neighbours in one plane are no pair of Cb and Cr. */
    if (s->nb_planes == 2 && apart < beside && from_grey > 4 * points)
        score -= 30;
    score += av_clip((apart - beside) / points, 0, 64) / 4 - 4;
    return score;
}
