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

#define POINTS    768
#define BUDGET    400000 /* comparisons for a seam, where there are many lags */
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

/* Adds the cost of each lag from first to last, for points where the picture is not flat. */
static void add_costs(const Guesser *g, const Seam *seam, int *costs, int first, int last, int points)
{
    const int64_t units = FFMIN(g->size / seam->unit - last - 1, MAX_START / seam->unit);
    const int64_t aside = seam->unit > 1 ? seam->unit : 12;
    uint32_t state = 1;
    uint8_t table[256];

    for (int i = 0; i < 256; i++)
        table[i] = ff_guess_cost(i, 0);

    for (int i = 0; i < points && units > 0; i++) {
        const uint8_t *near = NULL, *far = NULL;
        int value;

        for (int tries = 0; tries < 24 && (!near || *near == near[aside]); tries++) {
            /* The first frame's first plane has the most weight. */
            const int64_t unit = ff_guess_random(&state, i & 1 ? units : ff_guess_random(&state, units) + 1);
            const int along    = ff_guess_random(&state, seam->width);
            /* Which half of a group is the lower one depends on the stride, so try either. */
            const int lower    = seam->is_z && i & 2 ? seam->unit / 2 : 0;

            near = g->data + unit * seam->unit + seam->near + along + lower;
            far  = g->data + unit * seam->unit + seam->far  + along + (seam->is_z ? seam->unit / 2 - lower : 0);
        }
        value = seam->is_packed ? *near << 2 & 0xFF : *near;
        far  += (ptrdiff_t)first * seam->unit;
        for (int lag = first; lag <= last; lag++, far += seam->unit)
            costs[lag] += table[FFABS(value - (seam->is_packed ? (far[0] >> 2 | far[1] << 6) & 0xFC : *far))];
    }
}

/* A smooth picture is as alike at short distances, so take the deepest dips, not the lowest costs. */
static int deepest_dip(const int *costs, int first, int last, int reach, const int *taken, int nb_taken)
{
    int64_t best_depth = INT64_MAX;
    int best = 0;

    for (int lag = first; lag <= last; lag++) {
        const int left = costs[FFMAX(lag - reach, 1)], right = costs[lag + reach];
        const int64_t depth = (costs[lag] + 64LL) * (costs[lag] + 64) / (FFMIN(left, right) + 64);
        int is_free = lag == first || lag == last || (costs[lag] <= left && costs[lag] <= right);

        for (int i = 0; i < nb_taken; i++)
            is_free &= FFABS(lag - taken[i]) > reach / 4;
        if (is_free && depth < best_depth) {
            best_depth = depth;
            best       = lag;
        }
    }
    return best;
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

static int refine_row_stride(const Guesser *g, const Seam *seam, int *costs, int lag, int least, int most)
{
    const int first = FFMAX(lag - 12, least), last = FFMIN(lag + 12, most);
    int best = lag, best_cost = INT_MAX;

    memset(costs + first, 0, (last - first + 1) * sizeof(*costs));
    add_costs(g, seam, costs, first, last, 8192);
    for (int stride = first; stride <= last; stride++) {
        /* Odd strides are rare. */
        const int cost = costs[stride] / 64 - (stride >= 48 ? edge_cost(g, stride) : 0) + (stride & 1 ? 100 : 0);

        if (cost < best_cost) {
            best_cost = cost;
            best      = stride;
        }
    }
    return best;
}

static int add_stride(int strides[GUESS_MAX_STRIDES], int count, int stride, int least, int most)
{
    for (int i = 0; i < count; i++)
        if (strides[i] == stride)
            return count;
    if (count < GUESS_MAX_STRIDES && stride >= least && stride <= most)
        strides[count++] = stride;
    return count;
}

int ff_guess_strides(const Guesser *g, const Reading *r, int strides[GUESS_MAX_STRIDES])
{
    const AVPixTileSurface *known = &g->known.surface;
    AVPixTileSurface s = { r->storage, r->modifier, r->packing, .width = known->width ? known->width : 48,
                           .height = known->height ? known->height : GUESS_MIN_HEIGHT };
    int first, last, reach, columns, count = 0, dips = 0, lags[3];
    PixTileView view;
    int *costs;
    Seam seam;

    if (av_pixtile_surface_complete(&s, NULL) < 0)
        return 0;
    view    = ff_pixtile_view(&s, 0, g->data, g->size);
    seam    = describe_seam(&view);
    columns = view.form.order == AV_PIXTILE_ORDER_COLUMNS;

    if (known->stride[0] && (!columns || r->storage->flags & AV_PIXTILE_STORAGE_SHARED_COLUMNS)) {
        s = (AVPixTileSurface) { s.storage, s.modifier, s.packing, .width = s.width, .height = s.height,
                                 .stride = { known->stride[0] } };
        /* Only with the width can a stride in samples be told. */
        if (!known->width && r->storage->flags & AV_PIXTILE_STORAGE_SAMPLE_STRIDE && s.stride[0] % 5 == 0)
            s.width = FFMIN(s.stride[0] / 5 * 4, GUESS_MAX_WIDTH);
        if (av_pixtile_surface_complete(&s, NULL) < 0 || s.stride[0] > MAX_LAGS)
            return 0;
        strides[0] = s.stride[0];
        return 1;
    }

    reach = seam.unit == 1 ? 60 : columns ? 12 : FFMAX(48 / seam.stride_step, 1);
    first = columns ? s.height : s.stride[0] / seam.stride_step;
    last  = columns ? GUESS_MAX_HEIGHT : (seam.unit == 1 || s.modifier ? MAX_LAGS : 2 * GUESS_MAX_WIDTH) / seam.stride_step;
    if (known->width && !columns)
        last = FFMIN(last, (r->storage == known->storage ? 2 : 4) * first + 2048 / seam.stride_step);
    else /* Even a single frame is at most 12 times as wide as high. */
        last = FFMIN(last, ff_guess_root(g->size * (columns ? 6 : seam.unit == 1 || s.modifier ? 48 : 16)) / seam.stride_step + 2);
    last = FFMIN(last, g->size / seam.unit / (seam.unit == 1 ? GUESS_MIN_HEIGHT : 2) - reach);
    if (last < first || !(costs = av_calloc(last + reach + 1, sizeof(*costs))))
        return 0;

    add_costs(g, &seam, costs, 1, last + reach, av_clip(BUDGET / last, POINTS / (columns ? 4 : 2), POINTS));
    while (dips < FF_ARRAY_ELEMS(lags) && (lags[dips] = deepest_dip(costs, first, last, reach, lags, dips)))
        dips++;
    for (int i = 0; i < dips; i++)
        count = add_stride(strides, count, seam.unit == 1 ? refine_row_stride(g, &seam, costs, lags[i], first, last) : lags[i],
                           first, last);

    if (count && seam.unit == 1) {
        /* Planar chroma has half of luma's stride, and a Bayer picture is most alike two rows down. */
        const int twice = 2 * strides[0] <= last ? refine_row_stride(g, &seam, costs, 2 * strides[0], first, last) : 0;

        count = add_stride(strides, count, strides[0] / 2, first, last);
        count = add_stride(strides, count, twice, first, last);
        count = add_stride(strides, count, twice / 2, first, last);
        count = add_stride(strides, count, strides[count > 1] / 2, first, last);
        count = add_stride(strides, count, strides[0] + 2 & ~3, first, last);
        count = add_stride(strides, count, strides[0] + 8 & ~15, FFMAX(first, strides[0] - 4), FFMIN(last, strides[0] + 4));
    } else if (count) {
        /* A slanting texture moves the dip. */
        const int round = r->storage->flags & AV_PIXTILE_STORAGE_SHARED_COLUMNS ? 12 : 8;

        count = add_stride(strides, count, columns ? (strides[0] + round / 2) / round * round : strides[0] + 1, first, last);
        count = add_stride(strides, count, columns ? (2 * strides[0] + round / 2) / round * round : strides[0] - 1, first, last);
    }
    for (int i = 0; i < count; i++)
        strides[i] *= seam.stride_step;
    av_free(costs);
    return count;
}
