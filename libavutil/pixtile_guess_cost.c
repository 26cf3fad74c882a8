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
 * Weighs a reading by the bits that it takes to code a byte of the dump from
 * its neighbours. Every reading is asked about the same bytes, so the costs of
 * any two compare, whatever their tiles, strides and samples.
 */

#include <string.h>

#include "pixdesc.h"
#include "pixtile_guess_internal.h"

#define SPAN     (24 << 20) /* of the dump that is asked about */
#define MAX_COST 110        /* of a byte, so that noise in the padding favours no reading */
#define FAR_X    60         /* bytes; whole groups of samples in most packings */
#define FAR_Y    4

typedef struct Coder {
    PixTileView views[4]; ///< the components in the first plane
    int nb_views;
    int bits;             ///< in 12 pixels
    int cell;             ///< pixels from one to the next of its colour
    int low_bits;         ///< that are stored apart
    int unused;           ///< the bits that must be zero
    int unused_place[2];  ///< in one of so many bytes, less one, and in which
} Coder;

static int is_flat(const Guesser *g, int at)
{
    const int start = FFMAX(at - 96, 0);

    return start + 204 <= g->size && !memcmp(g->data + start, g->data + start + 12, 192);
}

void ff_guess_place_points(Guesser *g)
{
    const int64_t span = FFMIN(g->size * 3 / 4, SPAN);
    uint32_t state = 1;

    /* They lie closer near the start, which is surely the first plane. */
    for (int64_t i = 0; i < GUESS_BLOCKS; i++) {
        const int start = span * i * (i + 64) / (GUESS_BLOCKS * (GUESS_BLOCKS + 64));
        const int end   = span * (i + 1) * (i + 65) / (GUESS_BLOCKS * (GUESS_BLOCKS + 64));

        for (int j = 0; j < GUESS_BLOCK_POINTS; j++) {
            int tries = 12;

            do
                g->points[i][j] = start + ff_guess_random(&state, end - start);
            while (--tries && is_flat(g, g->points[i][j]));
        }
    }
}

/* The width is whole tiles and groups of samples in every format. */
static int bits_in_12_pixels(const AVPixTileSurface *s)
{
    return ff_pixtile_plane_form(s, 0, 1536, 1).row_bytes / 16;
}

static int length_of(int error)
{
    return error ? 24 + ff_guess_cost(error, 0) : 0;
}

/* Low bits that have bytes of their own may be zeros, or copies of the high ones. */
static int split_length(int a, int b, int low_bits)
{
    return length_of((a >> low_bits) - (b >> low_bits)) + length_of(av_zero_extend(a, low_bits) - av_zero_extend(b, low_bits));
}

static int value_at(const PixTileView *v, int x, int y)
{
    return ff_pixtile_view_word(v, x, y) >> (16 - v->depth);
}

/* Of a pixel from the one so far to the right and below, for each of its bytes. */
static int pixel_cost(const Coder *c, int x, int y, int dx, int dy)
{
    int total = 0, first = 0, green = 0;

    for (int i = 0; i < c->nb_views; i++) {
        const PixTileView *v = &c->views[i];
        const int halved = v->width < c->views[0].width;
        const int value  = value_at(v, x >> halved, y), error = value - value_at(v, (x >> halved) + dx, y + dy);

        if (i == 3)
            total += value == 0 || value == 255 ? 0 : 48 + length_of(error);
        else if (halved)
            total += (FFABS((value >> (v->depth - 8)) - 128) > 113 && (value || first) ? MAX_COST : length_of(error)) / 2;
        else if (i && dx && v->depth == c->views[0].depth)
            total += FFMIN(length_of(error), length_of(error - green) + 8); /* The colours change together. */
        else if (c->low_bits)
            total += FFMIN(length_of(error), split_length(value, value - error, c->low_bits));
        else
            total += length_of(error);
        first = i ? first : value;
        green = i ? green : error;
    }
    return FFMIN(total * 96 / c->bits, MAX_COST);
}

static int byte_at(const PixTileView *v, int x, int y)
{
    const int64_t address = ff_pixtile_view_address(v, x, y);

    return address < v->size ? v->data[address] : 0;
}

/* Under the right tiles, a seam is like the line before it. */
static void add_seams(const Coder *c, int byte, int y, int seams[2])
{
    const PixTileView *v = c->views;
    const int width = ff_pixtile_shapes[v->form.kernel].tile_width;
    const int last  = ((byte / width + 1) * width * 96 - 1) / c->bits, bottom = y | (v->form.tile_height - 1);
    const int x     = byte * 96LL / c->bits;

    seams[0] += pixel_cost(c, last, y, 1, 0) - pixel_cost(c, last - 1, y, 1, 0);
    seams[1] += 2 * (pixel_cost(c, x, bottom, 0, 1) - pixel_cost(c, x, bottom - 1, 0, 1));
}

/* Tiles that are taken for rows have seams at round addresses. The other place is a codec's seam too. */
static int hidden_seam(const Coder *c, int address)
{
    int cost = 0;

    for (int i = 0; i < 2; i++) {
        int x, y;

        ff_pixtile_view_position(c->views, (address | 63) - 24 * i, &x, &y);
        cost += (1 - 2 * i) * pixel_cost(c, x * 96LL / c->bits, y, c->cell, 0);
    }
    return cost;
}

static int block_cost(const Guesser *g, const Coder *c, const int *points, int is_chroma_near, int seams[2])
{
    const PixTileView *v = c->views;
    int across = 0, pairs = 0, rest = 0, greens[2] = { 0 };

    for (int i = 0; i < GUESS_BLOCK_POINTS; i++) {
        int byte, x, y, value;

        ff_pixtile_view_position(v, points[i], &byte, &y);
        x     = byte * 96LL / c->bits;
        value = g->data[points[i]];
        rest += (FFMIN(length_of(value - byte_at(v, byte + FAR_X, y)), MAX_COST) +
                 FFMIN(length_of(value - byte_at(v, byte, y + FAR_Y)), MAX_COST)) / 2;
        if (c->unused && byte_at(v, byte & ~c->unused_place[0] | c->unused_place[1], y) & c->unused) {
            rest += 2 * MAX_COST;
            continue;
        }
        rest   += pixel_cost(c, x, y, 0, c->cell) / c->cell;
        for (int order = 0; order < 2 && c->cell > 1; order++) {
            const int green = (x & ~1) + 2 + ((y ^ order) & 1);

            greens[order] += (pixel_cost(c, green, y, -1, 1) + pixel_cost(c, green, y, 1, 1)) / 4;
        }
        across += pixel_cost(c, x, y, c->cell, 0);
        pairs  += is_chroma_near ? pixel_cost(c, x, y, 2, 0) : MAX_COST;
        if (v->form.tile_width && !(i & 3))
            add_seams(c, byte, y, seams);
        else if (!(i & 3))
            seams[0] += hidden_seam(c, points[i]);
    }
    return rest + FFMIN(across, pairs) + FFMIN(greens[0], greens[1]);
}

/* Under the right stride, the picture's left edge stays at the left. */
static int left_edge(const Guesser *g, const Coder *c)
{
    const PixTileView *v = c->views;
    const int last = (v->width - 1) & -c->cell;
    int total = 0;

    for (int i = 0; i < GUESS_BLOCKS; i++) {
        int x, y;

        ff_pixtile_view_position(v, g->points[i][0], &x, &y);
        total += ff_guess_cost(value_at(v, 0, y), value_at(v, last, y)) - ff_guess_cost(value_at(v, 0, y), value_at(v, 4, y));
    }
    return av_clip(total / GUESS_BLOCKS, 0, 48);
}

/* What speaks for three colours being that, in thousandths of the cost. */
static int colours_merit(const Guesser *g, const Coder *c)
{
    int costs[3] = { 0 }, edges = 0, greys = 0, reds = 0, roughest, middle;

    for (int i = 0; i < GUESS_BLOCKS; i++) {
        int x, y, values[3];

        ff_pixtile_view_position(c->views, g->points[i][0], &x, &y);
        x = x * 96LL / c->bits;
        for (int j = 0; j < 3; j++) {
            values[j] = value_at(&c->views[j], x, y);
            costs[j] += ff_guess_cost(values[j], value_at(&c->views[j], x, y + 1));
        }
        reds += values[2] >= 8;
        if (FFABS(values[0] - value_at(c->views, x + 1, y)) > 1) {
            edges++;
            greys += values[0] == values[1] && values[0] == values[2];
        }
    }
    /* Words of up to 14 bits are RGB565 without red. */
    if (c->views->depth < 8)
        return reds < GUESS_BLOCKS / 8 ? -80 : 0;
    /* Bytes that change only in threes are grey RGB. */
    if (edges > 8 && 4 * greys > 3 * edges)
        return 200;
    /* The colours of a picture are about as smooth as each other. The low bits of a packing are not. */
    roughest = FFMAX3(costs[0], costs[1], costs[2]);
    middle   = costs[0] + costs[1] + costs[2] - roughest - FFMIN3(costs[0], costs[1], costs[2]);
    return 3 * roughest > 4 * middle || 4 * FFMIN3(costs[0], costs[1], costs[2]) < middle ? -120 : 0;
}

static int activity(const PixTileView *v, int x, int y)
{
    int total = 0;

    for (int i = 0; i < 4; i++)
        total += ff_guess_cost(byte_at(v, x + i, y), byte_at(v, x + i, y + 1));
    return total;
}

/* Under twice the stride, the right half of the picture repeats the left. */
static int echo(const Guesser *g, const PixTileView *v, int64_t end)
{
    const int aside = (v->stride / 600 + 1) * 60;
    Correlation half = { 0 }, other = { 0 };
    int half_cost = 1, other_cost = 1;

    for (int i = 0; i < GUESS_BLOCKS && (i < 32 || g->points[i][0] < end); i++) {
        for (int j = 0; j < GUESS_BLOCK_POINTS / 2; j++) {
            int x, y, here, far;

            ff_pixtile_view_position(v, g->points[i][j], &x, &y);
            here = activity(v, x, y);
            far  = x + v->stride / 2;
            ff_guess_correlate(&half, here, activity(v, far, y));
            half_cost += ff_guess_cost(byte_at(v, x, y), byte_at(v, far, y));
            far = FFMAX(far + (j & 1 ? aside : -aside), 0);
            ff_guess_correlate(&other, here, activity(v, far, y));
            other_cost += ff_guess_cost(byte_at(v, x, y), byte_at(v, far, y));
        }
    }
    /* Its edges repeat, and but for a mosaic its values too. */
    return av_clip(5 * FFMAX(ff_guess_correlation(&half) - ff_guess_correlation(&other) - 15, 85 - 100 * half_cost / other_cost),
                   0, v->form.tile_width ? 60 : 250);
}

int ff_guess_reading_cost(const Guesser *g, Reading *r, int step)
{
    const AVPixFmtDescriptor *desc = av_pix_fmt_desc_get(r->storage->linear_format);
    const int is_bayer = desc->flags & AV_PIX_FMT_FLAG_BAYER;
    int seams[GUESS_BLOCKS][2] = { { 0 } }, seam_totals[2] = { 0 };
    Coder c = { .cell = is_bayer ? 2 : 1 };
    AVPixTileSurface s;
    int64_t chroma;

    if (ff_guess_first_plane(g, r, &s, c.views) < 0)
        return r->cost = INT_MAX;
    for (c.nb_views = 1; c.nb_views < desc->nb_components && s.nb_planes == 1 && !is_bayer; c.nb_views++)
        c.views[c.nb_views] = ff_pixtile_view(&s, c.nb_views, g->data, g->size);
    for (int i = 1; i < c.nb_views; i++)
        c.views[i].rows = c.views[0].rows;
    c.bits   = bits_in_12_pixels(&s);
    if (c.views->form.is_packed && c.views->form.packing.kind == PIXTILE_PACK_MIPI)
        c.low_bits = c.views->depth - 8;
    if (c.bits == 128 && !g->known.surface.storage && !g->known.surface.packing) {
        c.unused          = 0xC0;
        c.unused_place[0] = c.unused_place[1] = 3;
    } else if (c.bits == 192 && c.nb_views == 1 && !g->known.surface.storage && !g->known.surface.packing) {
        c.unused          = (1 << c.views->shift) - 1;
        c.unused_place[0] = 1;
    }

    /* Past the first rows, Cb and Cr may alternate. */
    chroma = c.nb_views > 1 || is_bayer ? INT_MAX : ff_guess_is_columns(r->storage) ? 0 : r->stride * (int64_t)FFMIN(s.width / 4, 200);

    for (int i = step / 2; i < GUESS_BLOCKS; i += step) {
        r->costs[i]     = block_cost(g, &c, g->points[i], g->points[i][0] >= chroma, seams[i]);
        seam_totals[0] += seams[i][0];
        seam_totals[1] += seams[i][1];
    }
    r->cost = 0;
    for (int i = step / 2; i < GUESS_BLOCKS; i += step)
        r->cost += r->costs[i] += FFSIGN(seam_totals[0]) * seams[i][0] + FFSIGN(seam_totals[1]) * seams[i][1];
    r->edge = step < 16 && !ff_guess_is_columns(r->storage) ? left_edge(g, &c) : 40;
    if (step < 16 && !ff_guess_is_columns(r->storage) && !g->known.surface.stride[0])
        r->edge -= echo(g, c.views, r->stride * (int64_t)FFMIN(s.width / 3, 240));
    if (step < 16 && c.nb_views == 3 && desc->flags & AV_PIX_FMT_FLAG_RGB && !g->known.surface.storage)
        r->edge += colours_merit(g, &c);
    return r->cost *= step;
}

int ff_guess_roughness(const Guesser *g, const Reading *r)
{
    int64_t neighbours = 0, strangers = 0;
    AVPixTileSurface s;
    PixTileView v;
    int before = 0, bits;

    if (ff_guess_first_plane(g, r, &s, &v) < 0)
        return INT_MAX;
    bits = bits_in_12_pixels(&s);
    for (int i = 0; i < GUESS_BLOCKS * GUESS_BLOCK_POINTS; i++) {
        int x, y, value;

        ff_pixtile_view_position(&v, g->points[i * 89 % GUESS_BLOCKS][i / GUESS_BLOCKS], &x, &y);
        x           = x * 96LL / bits;
        value       = value_at(&v, x, y);
        neighbours += ff_guess_cost(value, value_at(&v, x, y + 2));
        strangers  += i ? ff_guess_cost(value, before) : 0;
        before      = value;
    }
    return strangers ? 1000 * neighbours / strangers : INT_MAX;
}
