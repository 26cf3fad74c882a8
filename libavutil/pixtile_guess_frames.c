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

#define PAGE 4096

static int64_t row_size(const AVPixTileSurface *s)
{
    return s->storage->flags & AV_PIXTILE_STORAGE_SHARED_COLUMNS ? 128 * s->stride[0] : s->stride[0];
}

static int difference(const Guesser *g, int64_t size, int64_t lag, int points)
{
    return size + size / 8 > g->size ? INT_MAX : ff_guess_lag_cost(g, 0, size * 5 / 8, lag, points);
}

/* For a dump that is cut short, or whose length is unknown. */
static int64_t most_alike(const Guesser *g, const AVPixTileSurface *s, int64_t least, int64_t most)
{
    const int64_t steps[] = { row_size(s) / (s->nb_planes > 2 && row_size(s) % 2 == 0 ? 2 : 1), PAGE };
    int64_t best = 0;
    int best_cost = INT_MAX;

    for (int i = 0; i < FF_ARRAY_ELEMS(steps); i++) {
        for (int64_t size = (least + steps[i] - 1) / steps[i] * steps[i]; size <= FFMIN(most, g->size); size += steps[i]) {
            const int cost = size + size / 8 > g->size ? INT_MAX : ff_guess_lag_cost(g, 0, least * 5 / 8, size, 256);

            if (cost < best_cost) {
                best_cost = cost;
                best      = size;
            }
        }
    }
    return best;
}

/* 2 if a frame surely starts after so many bytes, 1 if it may, else 0. */
static int starts_frame(const Guesser *g, const AVPixTileSurface *s, int64_t size)
{
    const int64_t row = row_size(s), aside = FFMAX(size / row / 6, 1) * row;
    const int columns = row != s->stride[0];
    const int alike = difference(g, size, size, 2048);
    const int apart = FFMIN(difference(g, size, size - aside, 2048), difference(g, size, size + aside, 2048));
    const int usual = ff_guess_lag_cost(g, 0, size / 2, 2 * row, 1024), after = ff_guess_lag_cost(g, size, size + row, 2 * row, 256);
    const int breaks = columns || ff_guess_lag_cost(g, size - row, size, 2 * row, 256) > FFMAX(after, FFMIN(usual, 2 * after)) + 150;

    if (alike == INT_MAX)
        return 0;
    if (alike * 10LL < apart * 7LL)
        return breaks || alike * 4 < apart ? 2 : 1;
    if (breaks && alike * 100LL < apart * 93LL)
        return 2;
    return breaks && !columns && g->length / row > s->width && size / row < s->width;
}

/* Nothing but the frames themselves tells how high a single plane is. */
static int64_t size_of_lone_plane(const Guesser *g, const AVPixTileSurface *s, int *doubts)
{
    const int64_t row = row_size(s), whole = FFMIN(g->length ? g->length : g->size, AV_PIXTILE_MAX_BUFFER_SIZE);
    const int64_t least = row != s->stride[0] ? 2 * row : row * (g->known.surface.height ? s->height : FFMAX(s->width / 6, 32));
    int64_t maybe = 0, size;

    for (int64_t frames = FFMIN(g->length / least, 1 << 20); frames > 1; frames--) {
        const int evidence = g->length % frames ? 0 : starts_frame(g, s, g->length / frames);

        if (evidence == 2 || (g->known.surface.height && g->length % frames == 0 && g->length / frames < 3 * least / 2))
            return g->length / frames;
        if (evidence && !maybe)
            maybe = g->length / frames;
    }
    if (!maybe && g->length && (row != s->stride[0] ? whole / row <= 64 : whole / row <= 5 * s->width / 2))
        return whole;

    *doubts |= AV_PIXTILE_DOUBT_FRAMES;
    if (maybe)
        return maybe;
    size = most_alike(g, s, least, FFMAX(3 * s->width * row, 2 * least));
    return size && starts_frame(g, s, size) ? size : FFMIN(whole, g->size);
}

int64_t ff_guess_frame_size(const Guesser *g, const AVPixTileSurface *s, int64_t least, int64_t most, int *doubts)
{
    int64_t best = 0;
    int best_cost = INT_MAX, second_cost = INT_MAX;

    if (g->known.frame_size)
        return g->known.frame_size >= least ? g->known.frame_size : 0;
    if (!most)
        return size_of_lone_plane(g, s, doubts);
    if (!doubts)
        return most_alike(g, s, least, most);

    least = FFMAX(least, 1);
    for (int64_t frames = (g->length + most - 1) / most, n = 0; frames && frames <= g->length / least && n < 1 << 16; frames++, n++) {
        const int cost = g->length % frames ? INT_MAX : frames > 1 ? difference(g, g->length / frames, g->length / frames, 256) : 0;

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
