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
 * Finds the bytes from frame to frame: they divide the dump's length, and the
 * next frame is much like the first.
 */

#include "pixtile_guess_internal.h"

#define PAGE GUESS_PAGE

/* The bytes from a row of tiles, or a column, to the next. */
static int64_t band_size(const PixTileView *v)
{
    return v->form.order == AV_PIXTILE_ORDER_COLUMNS ? (int64_t)v->rows * v->form.tile_width :
           v->stride * v->form.tile_height << (v->form.order == AV_PIXTILE_ORDER_Z || !v->form.tile_width);
}

static int64_t least_size(const Guesser *g, const PixTileView *v)
{
    if (v->form.order == AV_PIXTILE_ORDER_COLUMNS)
        return 2 * band_size(v);
    return v->stride * (g->known.surface.height ? g->known.surface.height : av_clip(v->width / 8, 32, 160));
}

/* Between averages, which a moving camera changes less than single pixels. */
static int lag_cost(const Guesser *g, int64_t lag, int points)
{
    uint32_t state = 1;
    int64_t total  = 0;

    if (lag <= 0 || lag + FFMAX(lag / 8, 128) > g->size)
        return INT_MAX;
    for (int i = 0; i < points; i++) {
        const uint8_t *at = g->data + ff_guess_random(&state, g->size - lag - 96);
        int difference = 0;

        for (int j = 0; j < 96; j += 12)
            difference += at[j] - at[j + lag];
        total += ff_guess_cost(difference / 4, 0);
    }
    return total * 16 / points;
}

/* The cost between bytes so far apart, in percent of that at distances that are no frame's. */
static int unlikeness(const Guesser *g, const PixTileView *v, int64_t size)
{
    const int64_t band = band_size(v);
    const int alike = lag_cost(g, size, 1024);
    int apart = INT_MAX;

    for (int i = 0; i < 4 && alike < INT_MAX; i++) {
        const int cost = lag_cost(g, size + (i & 1 ? -1 : 1) * FFMAX(size / band / (i & 2 ? 5 : 13), 1) * band, 1024);

        apart = FFMIN(apart, cost);
    }
    return alike == INT_MAX || apart == INT_MAX ? INT_MAX : (alike + 4) * 100 / (apart + 4);
}

/* How much the row at an offset breaks with the one before, on average over the first frames. */
static int frame_break(const Guesser *g, const PixTileView *v, int64_t size)
{
    int total = 0, count = 0;

    for (; count < 4 && (count + 1) * size + band_size(v) < g->size; count++)
        total += ff_guess_break_at(v, (count + 1) * size, 0);
    return total / FFMAX(count, 1);
}

/* For a dump that is cut short, or whose length is unknown. */
static int64_t most_alike(const Guesser *g, const PixTileView *v, int64_t row, int64_t least, int64_t most)
{
    const int64_t steps[] = { row, PAGE };
    int64_t alike = 0, best;
    int best_cost = INT_MAX, best_break;

    for (int i = 0; i < FF_ARRAY_ELEMS(steps); i++) {
        for (int64_t size = (least + steps[i] - 1) / steps[i] * steps[i]; size <= most && size + size / 8 <= g->size; size += steps[i]) {
            const int cost = ff_guess_lag_cost(g, 0, 2 * least, size, 256);

            if (cost < best_cost) {
                best_cost = cost;
                alike     = size;
            }
        }
    }
    if (!best_cost || !alike)
        return alike;

    /* When the camera moves, the frames are most alike some rows from where they break. */
    best       = alike;
    best_break = frame_break(g, v, alike) + 8;
    for (int i = 0; i < FF_ARRAY_ELEMS(steps); i++) {
        for (int64_t size = (alike / steps[i] - 32) * steps[i]; size <= FFMIN(alike + 32 * steps[i], most); size += steps[i]) {
            const int strength = size >= least ? frame_break(g, v, size) : 0;

            if (strength > best_break) {
                best_break = strength;
                best       = size;
            }
        }
    }
    return best;
}

int64_t ff_guess_open_frame_size(const Guesser *g, const AVPixTileSurface *s)
{
    const PixTileView v = ff_pixtile_view(s, 0, g->data, g->size);
    const int64_t end   = s->offset[s->nb_planes - 1] + s->size[s->nb_planes - 1];
    const int64_t row   = s->stride[0] / (s->nb_planes > 2 && s->stride[0] % 2 == 0 ? 2 : 1);
    const int64_t alike = most_alike(g, &v, row, end, end * 5 / 4);

    return FFMAX(alike, end);
}

/* Without a length, any distance may be the frame's. */
static int64_t open_period(const Guesser *g, const PixTileView *v)
{
    const int64_t row = v->form.order == AV_PIXTILE_ORDER_COLUMNS ? band_size(v) : v->stride, least = least_size(g, v);
    int64_t size = most_alike(g, v, row, least, FFMIN(g->size * 2 / 3, 16384 * row)), exact = size;
    int best_cost;

    if (!size)
        return 0;
    /* A tail may have any length, which a still background shows. */
    best_cost = ff_guess_lag_cost(g, 0, size, size, 128) / 2;
    for (int64_t other = FFMAX(size - PAGE / 2, least); other <= size + PAGE / 2 && other + other / 8 <= g->size && best_cost; other++) {
        const int cost = ff_guess_lag_cost(g, 0, size, other, 128);

        if (cost < best_cost) {
            best_cost = cost;
            exact     = other;
        }
    }
    for (int frames = FFMIN(exact / least, 64); frames > 1; frames--)
        if (exact % frames == 0 && unlikeness(g, v, exact / frames) < 70 && frame_break(g, v, exact / frames) >= 8)
            return exact / frames;
    return unlikeness(g, v, exact) < 70 ? exact : 0;
}

int64_t ff_guess_period(const Guesser *g, const PixTileView *v)
{
    int64_t best = 0;
    int best_unlikeness = 80;

    if (g->known.frame_size)
        return g->known.frame_size;
    if (!g->length)
        return open_period(g, v);
    for (int64_t frames = FFMIN(g->length / least_size(g, v), 1 << 20); frames > 1; frames--) {
        const int64_t size = g->length / frames;
        int percent;

        if (g->length % frames || (percent = unlikeness(g, v, size)) == INT_MAX)
            continue;
        if (percent > 20 && v->form.order != AV_PIXTILE_ORDER_COLUMNS && frame_break(g, v, size) < 8)
            percent += 30;
        /* Two frames apart may be as alike as one. */
        if (percent < (best && size % best == 0 ? best_unlikeness / 2 - 10 : best_unlikeness)) {
            best_unlikeness = percent;
            best            = size;
        }
    }
    return best;
}

/* Frames that show different things meet at the strongest breaks, and a picture seldom has one where the length divides. */
int64_t ff_guess_lone_frame_size(const Guesser *g, const PixTileView *v, int *doubts)
{
    const int64_t whole = FFMIN(g->length ? g->length : g->size, AV_PIXTILE_MAX_BUFFER_SIZE), least = least_size(g, v);
    const int columns = v->form.order == AV_PIXTILE_ORDER_COLUMNS;
    int64_t best = 0;
    int best_break = (columns ? whole / band_size(v) * 64 < v->rows : whole / v->stride < v->width) ? 30 : 16;

    for (int64_t frames = FFMIN(g->length / least, 1 << 20); frames > 1; frames--) {
        const int64_t size = g->length / frames;
        int average, first, strength;

        if (g->length % frames)
            continue;
        if (g->known.surface.height && !columns && size < 3 * least / 2)
            return size;
        average  = frame_break(g, v, size);
        first    = ff_guess_break_at(v, size, 0);
        strength = FFMIN(average, first) - (frames > 3 ? 8 : 0);
        if (!columns && 2 * whole / v->stride > 3 * v->width && 4 * size / v->stride > v->width)
            strength += 2 * (95 - av_clip(unlikeness(g, v, size), 75, 95));
        if (strength > best_break + (best ? 16 : 0)) {
            best_break = strength;
            best       = size;
        }
    }
    if (best) {
        *doubts |= AV_PIXTILE_DOUBT_FRAMES;
        return best;
    }
    if (g->length && (columns ? whole / band_size(v) <= 64 : whole / v->stride <= 5 * v->width / 2)) {
        /* So high a picture may be two frames of which nothing tells the seam. */
        *doubts |= !columns && 2 * whole / v->stride > 3 * v->width && !g->known.surface.height ? AV_PIXTILE_DOUBT_FRAMES : 0;
        return whole;
    }

    *doubts |= AV_PIXTILE_DOUBT_FRAMES;
    best     = most_alike(g, v, columns ? band_size(v) : v->stride, least, FFMAX(3 * v->width * v->stride, 2 * least));
    return best && unlikeness(g, v, best) < 80 ? best : FFMIN(whole, g->size);
}

int64_t ff_guess_frame_size(const Guesser *g, int64_t least, int64_t most, int *doubts)
{
    int64_t best = 0;
    int best_cost = INT_MAX, second_cost = INT_MAX;

    if (g->known.frame_size)
        return g->known.frame_size >= least ? g->known.frame_size : 0;

    least = FFMAX(least, 1);
    for (int64_t frames = (g->length + most - 1) / most, n = 0; frames && frames <= g->length / least && n < 1 << 16; frames++, n++) {
        const int cost = g->length % frames ? INT_MAX : frames > 1 ? lag_cost(g, g->length / frames, 256) : 0;

        if (g->length % frames == 0 && (!best || cost < best_cost)) {
            second_cost = best_cost;
            best_cost   = cost;
            best        = g->length / frames;
        } else {
            second_cost = FFMIN(second_cost, cost);
        }
    }
    if (second_cost < INT_MAX && best_cost * 10LL > second_cost * 8LL)
        *doubts |= AV_PIXTILE_DOUBT_FRAMES;
    return best;
}
