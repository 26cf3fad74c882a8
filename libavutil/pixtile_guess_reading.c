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
 * Lists the ways to read a dump's first plane, and races them: all run on a few
 * points, and the best go on to more.
 */

#include <string.h>

#include "mem.h"
#include "pixdesc.h"
#include "pixtile_guess_internal.h"
#include "pixtile_modifier.h"

#define MAX_ENTRANTS 768

/* Formats in rows that stand for all whose first plane has such samples. */
static const struct {
    const char *name;
    enum AVPixTilePacking packing;
    int handicap; ///< in thousandths: the rarer, the clearer the case must be
    int on_gpus;
} families[] = {
    { "gray",           0,                          0, 1 },
    { "yuyv422",        0,                          5, 1 },
    { "uyvy422",        0,                          5 },
    { "rgb24",          0,                         20 },
    { "bgra",           0,                         10, 1 },
    { "argb",           0,                         20 },
    { "rgb565le",       0,                         30, 1 },
    { "gray10le",       AV_PIXTILE_PACKING_HIGH,   10, 1 },
    { "gray12le",       AV_PIXTILE_PACKING_HIGH,   15 },
    { "gray16le",       0,                         15 },
    { "Y10P",           0,                         15 },
    { "Y12P",           0,                         15 },
    { "Y14P",           0,                         20 },
    { "gray10le",       AV_PIXTILE_PACKING_STREAM, 15 },
    { "gray12le",       AV_PIXTILE_PACKING_STREAM, 20 },
    { "gray14le",       AV_PIXTILE_PACKING_STREAM, 20 },
    { "gray10le",       AV_PIXTILE_PACKING_P030,   15 },
    { "bayer_rggb8",    0,                         30 },
    { "RG10",           AV_PIXTILE_PACKING_HIGH,   30 },
    { "bayer_rggb16le", 0,                         30 },
    { "pRAA",           0,                         30 },
    { "pRCC",           0,                         30 },
    { "pREE",           0,                         35 },
    { "RG10",           AV_PIXTILE_PACKING_STREAM, 35 },
    { "RG12",           AV_PIXTILE_PACKING_STREAM, 35 },
    { "RG14",           AV_PIXTILE_PACKING_STREAM, 35 },
};

typedef struct Race {
    Reading *entrants;
    int count;
} Race;

static void enter(const Guesser *g, Race *race, Reading r)
{
    AVPixTileSurface s;

    if (race->count == MAX_ENTRANTS || ff_guess_surface(g, &s, &r, 0) < 0)
        return;
    /* Few pictures are narrow, but a strip of any picture is smooth. */
    if (!g->known.surface.width && !ff_guess_is_columns(r.storage) && g->size / r.stride > 2 * s.width)
        r.handicap += FFMAX(176 - s.width, 0) * FFMAX(176 - s.width, 0) / 8;
    /* Hardware likes round numbers. */
    r.handicap += r.stride & 1 ? 20 : r.stride & 3 ? 10 : r.stride & 15 && !ff_pixtile_own_tiles(r.storage) ? 3 : 0;
    r.handicap += g->length && 2 * g->length % r.stride ? 15 : 0;
    if (ff_guess_is_columns(r.storage) && r.stride % (r.storage->flags & AV_PIXTILE_STORAGE_SHARED_COLUMNS ? 12 : 8))
        r.handicap += 15;
    race->entrants[race->count++] = r;
}

static void enter_storage(const Guesser *g, Race *race, Reading r)
{
    int strides[GUESS_MAX_STRIDES];

    for (int i = 0, count = ff_guess_strides(g, &r, strides); i < count; i++) {
        r.stride = strides[i];
        enter(g, race, r);
    }
}

static void enter_families(const Guesser *g, Race *race, uint64_t modifier)
{
    const AVPixTileSurface *known = &g->known.surface;
    Reading r = { av_pixtile_storage_from_pix_fmt(AV_PIX_FMT_GRAY8), modifier };
    int strides[GUESS_MAX_STRIDES];

    for (int i = 0, count = ff_guess_strides(g, &r, strides); i < count; i++) {
        for (int j = 0; j < FF_ARRAY_ELEMS(families); j++) {
            r = (Reading) { ff_guess_named(families[j].name), modifier, families[j].packing, strides[i],
                            .handicap = families[j].handicap + (modifier != known->modifier ? 8 : 0) };
            if ((modifier == known->modifier || families[j].on_gpus) && (!known->packing || r.packing || r.storage->packing)) {
                r.packing = known->packing ? known->packing : r.packing;
                enter(g, race, r);
            }
        }
    }
}

static void enter_all(const Guesser *g, Race *race)
{
    const AVPixTileSurface *known = &g->known.surface;
    const PixTileModifier *gpu = NULL;
    const AVPixTileStorage *row;
    void *opaque = NULL;

    if (known->storage)
        enter_storage(g, race, (Reading) { known->storage, known->modifier, known->packing });
    else
        enter_families(g, race, known->modifier);
    if (known->modifier || known->pixel_stride == 2 || (known->storage && ff_pixtile_own_tiles(known->storage)))
        return;

    while ((gpu = ff_pixtile_next_gpu_tiling(gpu))) {
        if (known->storage)
            enter_storage(g, race, (Reading) { known->storage, gpu->value, known->packing, .handicap = 15 });
        else
            enter_families(g, race, gpu->value);
    }
    while (!known->storage && !known->packing && (row = av_pixtile_storage_iterate(&opaque)))
        if (ff_pixtile_own_tiles(row) && row->format != AV_PIX_FMT_MT2110R &&
            (row == av_pixtile_storage_from_pix_fmt(row->format) || row->flags & AV_PIXTILE_STORAGE_SHARED_COLUMNS))
            enter_storage(g, race, (Reading) { row, .handicap = 5 });
}

static int64_t handicapped(const Reading *r)
{
    return r->cost * (1000LL + r->handicap - r->edge);
}

/* The sort is stable, as qsort() need not be. */
static void run_heat(const Guesser *g, Race *race, int step, int places)
{
    int count = 0;

    for (int i = 0; i < race->count; i++) {
        Reading r = race->entrants[i];
        int place = count;

        if (ff_guess_reading_cost(g, &r, step) == INT_MAX)
            continue;
        while (place > 0 && handicapped(&race->entrants[place - 1]) > handicapped(&r))
            place--;
        if (place == places)
            continue;
        count = FFMIN(count + 1, places);
        memmove(&race->entrants[place + 1], &race->entrants[place], (count - 1 - place) * sizeof(r));
        race->entrants[place] = r;
    }
    race->count = count;
}

/* In tenths of its standard error. */
static int lead_over(const Reading *best, const Reading *r)
{
    const int mean = (r->cost - best->cost) / GUESS_BLOCKS;
    int64_t squares = 0;

    for (int i = 0; i < GUESS_BLOCKS; i++)
        squares += (r->costs[i] - best->costs[i] - mean) * (int64_t)(r->costs[i] - best->costs[i] - mean);
    return FFMIN((handicapped(r) - handicapped(best)) / 100 / (ff_guess_root(squares) + best->cost / 200 + 1), 1000);
}

int ff_guess_readings(const Guesser *g, Reading readings[GUESS_MAX_READINGS])
{
    Race race = { av_calloc(MAX_ENTRANTS, sizeof(Reading)) };

    if (!race.entrants)
        return AVERROR(ENOMEM);
    enter_all(g, &race);
    run_heat(g, &race, 16, 48);
    run_heat(g, &race,  4, 2 * GUESS_MAX_READINGS);
    run_heat(g, &race,  1, GUESS_MAX_READINGS);

    for (int i = 0; i < race.count; i++) {
        readings[i]        = race.entrants[i];
        readings[i].behind = lead_over(race.entrants, &readings[i]);
    }
    av_free(race.entrants);
    return race.count;
}
