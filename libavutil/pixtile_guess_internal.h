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

#ifndef AVUTIL_PIXTILE_GUESS_INTERNAL_H
#define AVUTIL_PIXTILE_GUESS_INTERNAL_H

/**
 * @file
 * The steps of the guesser: stride, format of the first plane, other planes and
 * frames, visible size. All costs are integers, in sixteenths of a bit.
 */

#include "common.h"
#include "pixtile_guess.h"
#include "pixtile_sample.h"

#define GUESS_MAX_WIDTH  8192
#define GUESS_MAX_HEIGHT 8192
#define GUESS_MIN_HEIGHT 16

typedef struct Guesser {
    const uint8_t *data;
    int64_t size;
    int64_t length; ///< of the whole dump; 0 if unknown
    AVPixTileGuess known;
    AVPixTileSurface hint;
} Guesser;

/** A storage format's way to hold its first plane, with a stride or, for columns, their height. */
typedef struct Reading {
    const AVPixTileStorage *storage;
    enum AVPixTilePacking packing;
    int stride;
    int doubts;
    int roughness; ///< the cost between neighbours, in thousandths of that between strangers
} Reading;

typedef struct Candidate {
    AVPixTileGuess guess;
    int score;
} Candidate;

/** The best so far, the best first. */
typedef struct Shortlist {
    Candidate entries[6];
    int count;
} Shortlist;

/** About 16 * log2(1 + |a - b|): large differences must not drown the small ones. */
static inline int ff_guess_cost(int a, int b)
{
    const int value = FFABS(a - b) + 1, exponent = av_log2(value);

    return 16 * exponent + (value << 4 >> exponent & 15);
}

/** @return a number below the limit, the next of a fixed sequence */
static inline int ff_guess_random(uint32_t *state, int64_t limit)
{
    *state = *state * 1664525 + 1013904223;
    return (*state >> 4) * FFMAX(limit, 0) >> 28;
}

/** @return the cost between the bytes that lie so far apart, from start to end */
int ff_guess_lag_cost(const Guesser *g, int64_t start, int64_t end, int64_t lag, int points);

/** Make the widest and highest surface of a reading that the dump's first rows allow, with its other planes anywhere. */
int ff_guess_surface(const Guesser *g, AVPixTileSurface *s, const Reading *r, int rows);

/** Set the stride of copies of a reading to the likeliest ones. @return how many, at most 3 */
int ff_guess_strides(const Guesser *g, const Reading *r, Reading found[3]);

/** Choose among the formats in rows for a reading's stride. */
void ff_guess_row_format(const Guesser *g, Reading *r);

/** @return whether two storage formats hold their first plane alike, whatever follows it */
int ff_guess_same_first_plane(const AVPixTileStorage *a, const AVPixTileStorage *b);

/** Add the likeliest formats, planes and frame sizes for a reading. Their size is still the stored one. */
void ff_guess_planes(const Guesser *g, const Reading *r, Shortlist *list);

/**
 * Choose the bytes from frame to frame, between these limits.
 *
 * @param doubts gets AV_PIXTILE_DOUBT_FRAMES if that is open
 * @return the size, or 0 if none fits the dump's length
 */
int64_t ff_guess_frame_size(const Guesser *g, const AVPixTileSurface *s, int64_t least, int64_t most, int *doubts);

/** Lower the size of a guess to the visible one. */
void ff_guess_visible_size(const Guesser *g, AVPixTileGuess *guess);

#endif /* AVUTIL_PIXTILE_GUESS_INTERNAL_H */
