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
 * Tells the formats in rows apart, by the bits that it would take to code the
 * same bytes under each.
 */

#include <string.h>

#include "intreadwrite.h"
#include "pixdesc.h"
#include "pixtile_guess_internal.h"

/* Bytes of a row that are whole groups in every format. */
#define WINDOW  60
#define WINDOWS 96

typedef struct Probe {
    const Guesser *g;
    int stride;
    int x[WINDOWS], y[WINDOWS];
} Probe;

/* A row as samples, of which every period-th is of one colour. */
typedef struct Family {
    const char *format;
    enum AVPixTilePacking packing;
    int period;
    int handicap;      ///< in percent: the rarer, the clearer the case must be
    const char *bayer; ///< the same with a mosaic
} Family;

static const Family families[] = {
    { "gray",     0,                         1,  0, "bayer_rggb8"    },
    { "yuyv422",  0,                         4,  4 },
    { "uyvy422",  0,                         4,  4 },
    { "rgb24",    0,                         3, 10 },
    { "bgra",     0,                         4, 10 },
    { "rgb565le", 0,                         1, 12 },
    { "gray16le", 0,                         1,  0, "bayer_rggb16le" },
    { "Y10P",     0,                         1,  4, "pRAA"           },
    { "Y12P",     0,                         1,  4, "pRCC"           },
    { "Y14P",     0,                         1,  4, "pREE"           },
    { "gray10le", AV_PIXTILE_PACKING_STREAM, 1,  4, "RG10"           },
    { "gray12le", AV_PIXTILE_PACKING_STREAM, 1,  8, "RG12"           },
    { "gray14le", AV_PIXTILE_PACKING_STREAM, 1,  8, "RG14"           },
    { "gray10le", AV_PIXTILE_PACKING_P030,   1,  4 },
};

static const AVPixTileStorage *named(const char *name)
{
    const enum AVPixelFormat format = av_get_pix_fmt(name);

    return format != AV_PIX_FMT_NONE ? av_pixtile_storage_from_pix_fmt(format) :
                                       av_pixtile_storage_from_v4l2(AV_RL32(name), NULL);
}

static const uint8_t *window(const Probe *p, int i)
{
    return p->g->data + (ptrdiff_t)p->y[i] * p->stride + p->x[i];
}

/* Near the top, where no other plane is, and where the picture is neither flat nor padded with noise. */
static int place_windows(Probe *p, int rows)
{
    uint32_t state = 1;
    int busy = 0;

    for (int i = 0; i < WINDOWS; i++) {
        for (int tries = 0; tries < 16; tries++) {
            p->x[i] = ff_guess_random(&state, p->stride * 3 / 4 / WINDOW) * WINDOW;
            p->y[i] = 2 + ff_guess_random(&state, rows - 2);
            if (memcmp(window(p, i), window(p, i) + 12, WINDOW - 12) && memcmp(window(p, i), window(p, i) + 35, 25)) {
                busy++;
                break;
            }
        }
    }
    return busy;
}

/* Of the samples from first on, every step-th, in 256ths of a bit for each byte of a window. */
static int coding_cost(const Probe *p, const PixTileView *v, int first, int step, int left, int up, int chained)
{
    const int bits  = v->form.is_packed ? ff_pixtile_packed_size(&v->form.packing, 12) * 8 : 96 << v->is_deep;
    const int shift = 16 - v->depth;
    int64_t total = 0;
    int count = 0;

    for (int i = 0; i < WINDOWS; i++) {
        const int start = FFMAX(p->x[i] * 96 / bits / 12 * 12, 12), y = p->y[i];
        int before = 0;

        for (int n = start + first; n < start + 24; n += step, count++) {
            const int value = ff_pixtile_view_word(v, n, y) >> shift;
            const int error = value - ((ff_pixtile_view_word(v, n - left, y) + ff_pixtile_view_word(v, n, y - up)) >> shift + 1);

            /* The colours of a pixel change together. */
            total += 8 + (chained && n % left ? FFMIN(ff_guess_cost(error, before), ff_guess_cost(error, 0) + 8) :
                                                ff_guess_cost(error, 0));
            before = error;
        }
    }
    return total * 16 * 96 / ((int64_t)FFMAX(count, 1) * bits);
}

static void survey(const Probe *p, int first, int step, int word, int *ones, int *from_grey, int *spread)
{
    int total = 0, count = 0, least = INT_MAX, most = 0;

    *ones = 0;
    for (int i = 0; i < WINDOWS; i++) {
        const int x = first + (step - p->x[i] % step) % step;

        for (const uint8_t *at = window(p, i) + x; at < window(p, i) + WINDOW - 1; at += step, count++) {
            const int value = word ? AV_RL16(at) : *at;

            *ones |= value;
            total += FFABS(*at - 128);
            least  = FFMIN(least, value);
            most   = FFMAX(most, value);
        }
    }
    *from_grey = total / FFMAX(count, 1);
    *spread    = most - least;
}

static int packed_yuv_cost(const Probe *p, const PixTileView *bytes, int luma)
{
    const int luma_cost   = coding_cost(p, bytes, luma,  2, 2, 1, 0);
    const int chroma_cost = coding_cost(p, bytes, !luma, 2, 4, 1, 0);
    int ones, from_grey, spread;

    /* The low bytes of words are no chroma. */
    survey(p, !luma, 2, 0, &ones, &from_grey, &spread);
    if (from_grey > 100 || (!(ones & 3) && from_grey) || chroma_cost > 2 * luma_cost + 100)
        return INT_MAX / 256;
    return (luma_cost + chroma_cost) / 2 + from_grey / 4;
}

/* Which bits of the words are used. */
static void choose_words(const Probe *p, Reading *r, int bayer)
{
    static const char *const names[2][3] = { { "gray10le", "gray12le", "gray14le" }, { "RG10", "RG12", "RG14" } };
    int ones, unused, top, bottom;

    survey(p, 0, 2, 1, &ones, &unused, &unused);
    top    = av_log2(ones) + 1;
    bottom = ff_ctz(ones | 0x100);
    if (top <= 14 && bottom < 4) {
        r->storage = named(names[bayer][FFMAX(top - 9, 0) / 2]);
        r->doubts |= top < 10 || top & 1 ? AV_PIXTILE_DOUBT_FORMAT : 0;
    } else if (bottom >= 2) {
        r->storage = named(names[bayer][(16 - FFMIN(bottom, 6) - 9) / 2]);
        r->packing = AV_PIXTILE_PACKING_HIGH;
        r->doubts |= top <= 14 ? AV_PIXTILE_DOUBT_FORMAT : 0;
    }
}

/* The greens lie on one diagonal. */
static void choose_mosaic(const Probe *p, Reading *r, const PixTileView *v)
{
    const enum AVPixelFormat other = r->storage->format == AV_PIX_FMT_BAYER_RGGB8 ? AV_PIX_FMT_BAYER_GRBG8 :
                                                                                    AV_PIX_FMT_BAYER_GRBG16LE;
    const AVPixTileStorage *row;
    void *opaque = NULL;
    int balance = 0;

    for (int i = 0; i < 16 * WINDOWS; i++) {
        const int x = (p->x[i / 16] * (int64_t)v->width / p->stride + 2 * (i % 16)) & ~1, y = p->y[i / 16] - 2 & ~1;

        balance += ff_guess_cost(ff_pixtile_view_byte(v, x + 1, y), ff_pixtile_view_byte(v, x, y + 1)) -
                   ff_guess_cost(ff_pixtile_view_byte(v, x, y),     ff_pixtile_view_byte(v, x + 1, y + 1));
    }
    while (balance > 0 && (row = av_pixtile_storage_iterate(&opaque))) {
        if (row->format == other && row->packing == r->storage->packing && row->depth == r->storage->depth) {
            r->storage = row;
            return;
        }
    }
}

static void choose_alpha(const Probe *p, Reading *r)
{
    int ones, unused, first_spread, last_spread;

    survey(p, 0, 4, 0, &ones, &unused, &first_spread);
    survey(p, 3, 4, 0, &ones, &unused, &last_spread);
    if (first_spread < last_spread)
        survey(p, 0, 4, 0, &ones, &unused, &unused);
    r->storage = named(first_spread < last_spread ? (ones ? "argb" : "0rgb") : (ones ? "bgra" : "bgr0"));
    r->doubts |= first_spread && last_spread ? AV_PIXTILE_DOUBT_FORMAT : 0;
}

static int family_cost(const Probe *p, const Family *family, PixTileView v, int mosaic)
{
    int ones, unused;

    if (v.step > 1 && !v.is_deep) {
        const int luma = v.first;

        v.first = 0;
        v.step  = 1;
        return !strstr(family->format, "422") ? coding_cost(p, &v, 0, 1, family->period, 1, 1) : packed_yuv_cost(p, &v, luma);
    }
    if (v.depth == 6) {
        int total = coding_cost(p, &v, 0, 1, 1, 1, 0);

        for (v.depth = 5, v.shift = 0; v.shift <= 11; v.shift += 11)
            total += coding_cost(p, &v, 0, 1, 1, 1, 0);
        return total;
    }
    if (v.depth == 16) {
        survey(p, 0, 2, 1, &ones, &unused, &unused);
        v.shift = ff_ctz(ones | 0x100);
        v.depth = 16 - v.shift;
    }
    return coding_cost(p, &v, 0, 1, 1 + mosaic, 1 + mosaic, 0);
}

void ff_guess_row_format(const Guesser *g, Reading *r)
{
    const int64_t available = g->size / r->stride;
    int best = INT_MAX, second = INT_MAX, is_mosaic = 0;
    Probe p = { g, r->stride };
    PixTileView best_view;
    AVPixTileSurface s;

    if (r->stride < 2 * WINDOW || available < 8)
        return;
    if (place_windows(&p, av_clip64(available / 5, 4, r->stride / 4)) < WINDOWS / 3)
        place_windows(&p, av_clip64(available / 2, 4, r->stride));

    for (int i = 0; i < FF_ARRAY_ELEMS(families); i++) {
        const Family *family = &families[i];
        const Reading trial  = { named(family->format), family->packing, r->stride };
        int cost, mosaic_cost = INT_MAX;
        PixTileView view;

        if (ff_guess_surface(g, &s, &trial, GUESS_MIN_HEIGHT) < 0)
            continue;
        view = ff_pixtile_view(&s, 0, g->data, g->size);
        cost = family_cost(&p, family, view, 0);
        if (family->bayer)
            mosaic_cost = family_cost(&p, family, view, 1) * 21 / 20;

        cost = FFMIN(cost, mosaic_cost);
        if (cost * (100 + family->handicap) >= best) {
            second = FFMIN(second, cost * (100 + family->handicap));
            continue;
        }
        second     = best;
        best       = cost * (100 + family->handicap);
        best_view  = view;
        is_mosaic  = cost == mosaic_cost;
        r->storage = is_mosaic ? named(family->bayer) : trial.storage;
        r->packing = trial.packing;
    }
    if (best == INT_MAX)
        return;

    r->doubts |= second - best < best / 25 ? AV_PIXTILE_DOUBT_FORMAT : 0;
    if (best_view.depth == 16)
        choose_words(&p, r, is_mosaic);
    if (is_mosaic)
        choose_mosaic(&p, r, &best_view);
    if (r->storage->format == AV_PIX_FMT_BGRA)
        choose_alpha(&p, r);
}

int ff_guess_same_first_plane(const AVPixTileStorage *a, const AVPixTileStorage *b)
{
    const AVPixTileLayout *s = ff_pixtile_own_tiles(a), *t = ff_pixtile_own_tiles(b);

    return s && t && s->order == t->order && a->linear_format == b->linear_format &&
           s->tile_width[0] == t->tile_width[0] && s->tile_height[0] == t->tile_height[0];
}
