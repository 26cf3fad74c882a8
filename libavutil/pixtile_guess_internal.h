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

#define GUESS_MAX_WIDTH    8192
#define GUESS_MAX_HEIGHT   8192
#define GUESS_MIN_HEIGHT   16
#define GUESS_MAX_STRIDES  10
#define GUESS_MAX_READINGS 6
#define GUESS_MAX_STARTS   80
#define GUESS_BLOCKS       256
#define GUESS_BLOCK_POINTS 16
#define GUESS_PAGE         4096

typedef struct Guesser {
    const uint8_t *data;
    int64_t size;
    int64_t length; ///< of the whole dump; 0 if unknown
    AVPixTileGuess known;
    AVPixTileSurface hint;
    int points[GUESS_BLOCKS][GUESS_BLOCK_POINTS]; ///< the bytes on which readings are weighed
} Guesser;

/** A way to read the first plane. */
typedef struct Reading {
    const AVPixTileStorage *storage;
    uint64_t modifier;
    enum AVPixTilePacking packing;
    int stride;   ///< for columns, their height
    int handicap; ///< in thousandths of its cost
    int edge;     ///< the same in its favour, for the shape of the picture
    int doubts;
    int behind;   ///< the best reading, in tenths of the standard error
    int cost, costs[GUESS_BLOCKS];
} Reading;

/** A place where a second plane may start. */
typedef struct Start {
    int64_t offset;
    int strength; ///< of the break there
    int is_row;   ///< else it is a page
} Start;

typedef struct Candidate {
    AVPixTileGuess guess;
    int score;
    int stride; ///< of its reading
    int bonus;  ///< the part of the score that does not come from chroma
} Candidate;

/** The best so far, the best first. */
typedef struct Shortlist {
    Candidate entries[8];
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

typedef struct Correlation {
    int64_t count, a, b, aa, bb, ab;
} Correlation;

static inline void ff_guess_correlate(Correlation *c, int a, int b)
{
    c->count++;
    c->a  += a;
    c->b  += b;
    c->aa += a * a;
    c->bb += b * b;
    c->ab += a * b;
}

/** @return it in percent */
int ff_guess_correlation(const Correlation *c);

int ff_guess_root(int64_t square);

const AVPixTileStorage *ff_guess_named(const char *name);

int ff_guess_is_columns(const AVPixTileStorage *storage);

/** Make the widest surface of a reading, with so many rows, or few for 0, and its other planes anywhere. */
int ff_guess_surface(const Guesser *g, AVPixTileSurface *s, const Reading *r, int rows);

/** Make such a surface, and a view of its first component that goes on to the end of the dump. */
int ff_guess_first_plane(const Guesser *g, const Reading *r, AVPixTileSurface *s, PixTileView *view);

/** Find the likeliest strides for a reading. @return how many */
int ff_guess_strides(const Guesser *g, const Reading *r, int strides[GUESS_MAX_STRIDES]);

void ff_guess_place_points(Guesser *g);

/** Set a reading's costs, from every step-th block of points. @return their sum, or INT_MAX if it cannot be */
int ff_guess_reading_cost(const Guesser *g, Reading *r, int step);

/** @return the cost between neighbours, in thousandths of that between strangers */
int ff_guess_roughness(const Guesser *g, const Reading *r);

/** Find the best readings, the best first. @return how many, or a negative AVERROR code */
int ff_guess_readings(const Guesser *g, Reading readings[GUESS_MAX_READINGS]);

/** Change the format that stands for a family of them for the one that fits. */
void ff_guess_narrow_family(const Guesser *g, Reading *r);

/** @return how much more a first row differs from the row before it than from the next */
int ff_guess_break(const PixTileView *before, int row, const PixTileView *after, int first_row, int is_chroma);

/** The same for the row that starts so many bytes into a plane. */
int ff_guess_break_at(const PixTileView *v, int64_t offset, int is_chroma);

/** @return about 100 times the correlation of luma's edges with chroma's, less what speaks against its being chroma */
int ff_guess_chroma_score(const Guesser *g, const AVPixTileSurface *s, int64_t frame, int points);

/** Find the likeliest starts. @return how many */
int ff_guess_starts(const Guesser *g, const PixTileView *luma, int64_t period, Start starts[GUESS_MAX_STARTS]);

void ff_guess_add_candidate(Shortlist *list, const Candidate *c);

/** Add the likeliest formats, planes and frame sizes for a reading. Their size is still the stored one. */
void ff_guess_planes(const Guesser *g, const Reading *r, Shortlist *list);

/** @return the part of the length, if that is known, after which the dump is much the same again, or 0 */
int64_t ff_guess_period(const Guesser *g, const PixTileView *first_plane);

/** @return the size of a frame, where neither a period nor a second plane tells it */
int64_t ff_guess_lone_frame_size(const Guesser *g, const PixTileView *first_plane, int *doubts);

/**
 * Choose the bytes from frame to frame, between these limits.
 *
 * @param doubts gets AV_PIXTILE_DOUBT_FRAMES if that is open
 * @return the size, or 0 if none fits the dump's length
 */
int64_t ff_guess_frame_size(const Guesser *g, int64_t least, int64_t most, int *doubts);

/** @return the size of a frame with several planes, where the length does not tell it */
int64_t ff_guess_open_frame_size(const Guesser *g, const AVPixTileSurface *s);

/** @return whether the size is the hinted one, or a common one */
int ff_guess_is_expected_size(const Guesser *g, int width, int height);

/** Lower the size of a guess to the visible one. */
void ff_guess_visible_size(const Guesser *g, AVPixTileGuess *guess);

#endif /* AVUTIL_PIXTILE_GUESS_INTERNAL_H */
