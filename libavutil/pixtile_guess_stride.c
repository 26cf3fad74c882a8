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
 * Finds a stride: the distance at which the bytes on one side of a seam between
 * rows, tiles or columns come again on its other side.
 */

#include <string.h>

#include "mem.h"
#include "pixtile_guess_internal.h"

#define PROBES    2048
#define BUDGET    300000 /* comparisons in the first look at a seam */
#define DIPS      12
#define MAX_LAGS  (4 * GUESS_MAX_WIDTH)
#define MAX_START (12 << 20)

/* The dump as one endless row of units: bytes, tiles, groups of tiles or rows of a column. */
typedef struct Seam {
    int unit;        ///< bytes in one
    int near, far;   ///< the first byte before the seam in a unit, and the first after it
    int width;       ///< bytes along the seam
    int stride_step; ///< what a unit adds to the stride
    int is_packed;   ///< three samples in 32 bits lie across it
    int is_z;
} Seam;

typedef struct Probe {
    const uint8_t *far; ///< at a lag of 0
    int value;
} Probe;

typedef struct Lags {
    Seam seam;
    Probe probes[PROBES];
    uint8_t table[511]; ///< the cost of each difference
    int first, last;    ///< that may be the stride
    int reach;          ///< from a dip to its rim, in whole groups of samples
    int *costs;
} Lags;

static Seam describe_seam(const PixTileView *v)
{
    const PixTilePlaneForm *f = &v->form;
    const int width = f->tile_width ? ff_pixtile_shapes[f->kernel].tile_width : 1;
    const int parts = f->tile_width && (f->kernel == PIXTILE_KERNEL_mt2t || f->kernel == PIXTILE_KERNEL_mt2r);

    if (!f->tile_width)
        return (Seam) { 1, 0, 0, 1, 1 };
    if (f->order == AV_PIXTILE_ORDER_COLUMNS)
        return (Seam) { width, width - 1, 0, 1, 1, v->is_deep };
    if (f->order == AV_PIXTILE_ORDER_Z)
        return (Seam) { 4 * width * f->tile_height, (f->tile_height - 1) * width, 0, width, 2 * width, .is_z = 1 };
    if (parts)
        return (Seam) { width * f->tile_height, width * f->tile_height - 16, 16, 16, width };
    return (Seam) { f->tile_width * f->tile_height, ff_pixtile_view_address(v, 0, f->tile_height - 1), 0,
                    f->tile_height == 8 || f->tile_width == width ? FFMIN(width, 16) : 16, f->tile_width };
}

int ff_guess_lag_cost(const Guesser *g, int64_t start, int64_t end, int64_t lag, int points)
{
    uint32_t state = 1;
    int64_t total  = 0;

    start = FFMAX(start, 0);
    end   = FFMIN(end, g->size - lag);
    for (int i = 0; i < points && start < end; i++) {
        const int64_t at = start + ff_guess_random(&state, end - start);

        total += ff_guess_cost(g->data[at], g->data[at + lag]);
    }
    return total * 16 / points;
}

/* Where the picture is not flat. */
static void place_probes(const Guesser *g, const Seam *seam, Probe probes[PROBES], int last)
{
    const int64_t units = FFMIN(g->size / seam->unit - last - 1, MAX_START / seam->unit);
    const int64_t aside = seam->unit > 1 ? seam->unit : 12;
    uint32_t state = 1;

    for (int i = 0; i < PROBES; i++) {
        const uint8_t *near = NULL;

        for (int tries = 0; tries < 24 && (!near || *near == near[aside]); tries++) {
            /* The first frame's first plane has the most weight. */
            const int64_t unit = ff_guess_random(&state, i & 1 ? units : ff_guess_random(&state, units) + 1);
            const int along    = ff_guess_random(&state, seam->width);
            /* Which half of a group is the lower one depends on the stride, so try either. */
            const int lower    = seam->is_z && i & 2 ? seam->unit / 2 : 0;

            near          = g->data + unit * seam->unit + seam->near + along + lower;
            probes[i].far = g->data + unit * seam->unit + seam->far  + along + (seam->is_z ? seam->unit / 2 - lower : 0);
        }
        probes[i].value = seam->is_packed ? *near & 0x3F : *near;
    }
}

/* Sets the cost of each lag from first to last, as if from all probes. */
static void measure_lags(const Lags *l, int first, int last, int count)
{
    const int unit = l->seam.unit;

    memset(l->costs + first, 0, (last - first + 1) * sizeof(*l->costs));
    for (int i = 0; i < count; i++) {
        const uint8_t *far = l->probes[i].far + (ptrdiff_t)first * unit, *table = l->table + 255 - l->probes[i].value;

        for (int lag = first; lag <= last && l->seam.is_packed; lag++, far += unit)
            l->costs[lag] += l->table[255 + 4 * ((far[0] >> 4 | far[1] << 4 & 0x30) - l->probes[i].value)];
        for (int lag = first; lag <= last && !l->seam.is_packed; lag++, far += unit)
            l->costs[lag] += table[*far];
    }
    for (int lag = first; lag <= last; lag++)
        l->costs[lag] = (int64_t)l->costs[lag] * PROBES / count;
}

/* A smooth picture is as alike at short distances, so take the deepest dips, not the lowest costs. */
static int64_t dip_cost(const Lags *l, int lag)
{
    const int rim = FFMIN(l->costs[FFMAX(lag - l->reach, 1)], l->costs[lag + l->reach]);

    return lag > l->first && lag < l->last && l->costs[lag] > rim ? INT64_MAX :
           (l->costs[lag] + 256LL) * (l->costs[lag] + 256) / (rim + 256);
}

static int deepest_dip(const Lags *l, const int *taken, int nb_taken)
{
    int64_t best_cost = INT64_MAX;
    int best = 0;

    for (int lag = l->first; lag <= l->last; lag++) {
        int is_better = dip_cost(l, lag) < best_cost;

        for (int i = 0; i < nb_taken && is_better; i++)
            is_better = FFABS(lag - taken[i]) > l->reach / 4;
        if (is_better) {
            best_cost = dip_cost(l, lag);
            best      = lag;
        }
    }
    return best;
}

/* A first look at all lags, and a closer one at the deepest dips. Returns how many there are. */
static int find_dips(const Lags *l, int dips[DIPS])
{
    int64_t costs[DIPS];
    int count = 0;

    measure_lags(l, 1, l->last + l->reach, av_clip(BUDGET / l->last, 192, PROBES));
    while (count < DIPS && (dips[count] = deepest_dip(l, dips, count)))
        count++;
    for (int i = 0; i < count; i++) {
        const int lags[] = { FFMAX(dips[i] - l->reach, 1), dips[i] + l->reach, dips[i] };

        for (int j = 0; j < FF_ARRAY_ELEMS(lags); j++)
            measure_lags(l, lags[j], lags[j], PROBES);
        costs[i] = dip_cost(l, dips[i]);
        for (int j = i; j > 0 && costs[j] < costs[j - 1]; j--) {
            FFSWAP(int64_t, costs[j], costs[j - 1]);
            FFSWAP(int,     dips[j],  dips[j - 1]);
        }
    }
    return count;
}

/* Under the right stride, the picture's left edge is a straight line. */
static int edge_cost(const Guesser *g, int stride)
{
    const int rows = FFMIN3(g->size / stride - 1, stride / 2, 400);
    int total = 0;

    for (int y = 1; y <= rows; y++) {
        const uint8_t *row = g->data + (ptrdiff_t)y * stride;

        for (int x = 0; x < 12; x++)
            total += ff_guess_cost(row[x], row[x - 12]) - ff_guess_cost(row[x + 12], row[x]) +
                     ff_guess_cost(row[x + 12], row[x - 24]) - 2 * ff_guess_cost(row[x], row[x - stride]);
    }
    return total * 4 / FFMAX(rows, 1);
}

static int refine_row_stride(const Guesser *g, const Lags *l, int lag)
{
    const int first = FFMAX(lag - 16, l->first), last = FFMIN(lag + 16, l->last);
    int best = 0, best_cost = INT_MAX;

    if (first <= last)
        measure_lags(l, first, last, PROBES);
    for (int stride = first; stride <= last; stride++) {
        /* Odd strides are rare. */
        const int cost = l->costs[stride] / (PROBES / 128) - (stride >= 48 ? edge_cost(g, stride) : 0) + (stride & 1 ? 100 : 0);

        if (cost < best_cost) {
            best_cost = cost;
            best      = stride;
        }
    }
    return best;
}

/* A slanting texture moves a dip, so the round numbers beside it are worth a try. */
static int nearest_round(const Guesser *g, const Lags *l, int lag, int distance)
{
    int best = lag, best_merit = -1;

    for (int other = FFMAX(lag - distance, l->first); other <= lag + distance; other++) {
        const int merit = 4 * FFMIN(av_log2(other & -other), 7) + (g->length && g->length % other == 0 ? 10 : 0);

        if (merit > best_merit) {
            best_merit = merit;
            best       = other;
        }
    }
    return best;
}

static int list_strides(const Guesser *g, const Lags *l, const Reading *r, int strides[GUESS_MAX_STRIDES])
{
    int dips[DIPS] = { 0 }, lags[GUESS_MAX_STRIDES] = { 0 }, count = 0;

    if (!find_dips(l, dips))
        return 0;
    for (int i = 0; i < 3 && dips[i]; i++)
        lags[i] = l->seam.unit == 1 ? refine_row_stride(g, l, dips[i]) : dips[i];

    if (l->seam.unit == 1) {
        /* Planar chroma has half of luma's stride, and a Bayer picture is most alike two rows down. */
        lags[3] = refine_row_stride(g, l, 2 * lags[0]);
        lags[4] = lags[0] / 2;
        lags[5] = lags[3] / 2;
        lags[6] = lags[1] / 2;
        lags[7] = nearest_round(g, l, lags[0], 3);
        lags[8] = nearest_round(g, l, lags[0], 24);
        lags[9] = nearest_round(g, l, lags[0] / 2, 12);
    } else if (ff_guess_is_columns(r->storage)) {
        const int round = r->storage->flags & AV_PIXTILE_STORAGE_SHARED_COLUMNS ? 12 : 8;

        lags[3] = (lags[0] + round / 2) / round * round;
        lags[4] = (2 * lags[0] + round / 2) / round * round;
        lags[5] = (lags[1] + round / 2) / round * round;
    } else {
        lags[3] = lags[0] + 1;
        lags[4] = lags[0] - 1;
        lags[5] = lags[0] & 1 ? 0 : lags[0] / 2;
        lags[6] = lags[0] % 3 ? 0 : lags[0] / 3;
    }

    for (int i = 0; i < GUESS_MAX_STRIDES; i++) {
        int is_new = lags[i] >= l->first && lags[i] <= l->last;

        for (int j = 0; j < i; j++)
            is_new &= lags[j] != lags[i];
        if (is_new)
            strides[count++] = lags[i] * l->seam.stride_step;
    }
    return count;
}

static int take_known_stride(const Guesser *g, AVPixTileSurface s, int *stride)
{
    s = (AVPixTileSurface) { s.storage, s.modifier, s.packing, .width = s.width, .height = s.height,
                             .stride = { g->known.surface.stride[0] } };
    /* Only with the width can a stride in samples be told. */
    if (!g->known.surface.width && s.storage->flags & AV_PIXTILE_STORAGE_SAMPLE_STRIDE && s.stride[0] % 5 == 0)
        s.width = FFMIN(s.stride[0] / 5 * 4, GUESS_MAX_WIDTH);
    if (av_pixtile_surface_complete(&s, NULL) < 0 || s.stride[0] > MAX_LAGS)
        return 0;
    *stride = s.stride[0];
    return 1;
}

int ff_guess_strides(const Guesser *g, const Reading *r, int strides[GUESS_MAX_STRIDES])
{
    const AVPixTileSurface *known = &g->known.surface;
    const int columns = ff_guess_is_columns(r->storage);
    AVPixTileSurface s = { r->storage, r->modifier, r->packing, .width = known->width ? known->width : 48,
                           .height = known->height ? known->height : columns ? 64 : GUESS_MIN_HEIGHT };
    int step, is_any_format, count;
    PixTileView view;
    Lags l;

    if (av_pixtile_surface_complete(&s, NULL) < 0)
        return 0;
    if (known->stride[0] && (!columns || r->storage->flags & AV_PIXTILE_STORAGE_SHARED_COLUMNS))
        return take_known_stride(g, s, strides);

    view          = ff_pixtile_view(&s, 0, g->data, g->size);
    l.seam        = describe_seam(&view);
    step          = l.seam.stride_step;
    is_any_format = !ff_pixtile_own_tiles(r->storage);
    l.reach       = l.seam.unit == 1 ? 60 : columns ? 12 : step == 8 ? 10 : FFMAX(48 / step, 1);
    l.first       = columns ? s.height : s.stride[0] / step;
    l.last        = columns ? GUESS_MAX_HEIGHT : (is_any_format ? MAX_LAGS : 2 * GUESS_MAX_WIDTH) / step;
    if (known->width && !columns)
        l.last = FFMIN(l.last, (r->storage == known->storage ? 2 : 4) * l.first + 2048 / step);
    else /* Even a single frame is at most 12 times as wide as high. */
        l.last = FFMIN(l.last, ff_guess_root(g->size * (columns ? 6 : is_any_format ? 48 : 16)) / step + 2);
    l.last = FFMIN(l.last, g->size / l.seam.unit / (l.seam.unit == 1 ? GUESS_MIN_HEIGHT : 2) - l.reach);
    if (l.last < l.first || !(l.costs = av_calloc(l.last + l.reach + 1, sizeof(*l.costs))))
        return 0;

    for (int i = 0; i < FF_ARRAY_ELEMS(l.table); i++)
        l.table[i] = ff_guess_cost(i, 255);
    place_probes(g, &l.seam, l.probes, l.last + l.reach);
    count = list_strides(g, &l, r, strides);
    av_free(l.costs);
    return count;
}
