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
 * Lists what may follow the first plane, and where.
 */

#include <string.h>

#include "pixdesc.h"
#include "pixtile_guess_internal.h"

#define PAGE         GUESS_PAGE
#define FIRST_POINTS 384
#define POINTS       2400
#define LONE_SCORE   15 /* of a first plane that chroma might have followed */
#define WHOLE_SCORE  45 /* of one that needs none */

static const struct {
    const char *first_plane;
    enum AVPixTilePacking packing;
    const char *formats[6];
} relatives[] = {
    { "gray",     0,                         { "nv12", "yuv420p", "nv16", "yuv422p", "nv24", "yuv444p" } },
    { "gray10le", 0,                         { "yuv420p10le", "p010le", "yuv422p10le", "yuv444p10le" } },
    { "gray10le", AV_PIXTILE_PACKING_HIGH,   { "p010le", "p210le" } },
    { "gray12le", AV_PIXTILE_PACKING_HIGH,   { "p012le" } },
    { "gray16le", 0,                         { "p016le" } },
    { "gray10le", AV_PIXTILE_PACKING_STREAM, { "nv15", "NV20", "NV30" } },
    { "gray10le", AV_PIXTILE_PACKING_P030,   { "P030" } },
};

void ff_guess_add_candidate(Shortlist *list, const Candidate *c)
{
    int i = FFMIN(list->count, FF_ARRAY_ELEMS(list->entries) - 1);

    if (i < list->count && c->score <= list->entries[i].score)
        return;
    list->count = i + 1;
    for (; i > 0 && list->entries[i - 1].score < c->score; i--)
        list->entries[i] = list->entries[i - 1];
    list->entries[i] = *c;
}

static int fit_frame(const Guesser *g, AVPixTileGuess *guess)
{
    AVPixTileSurface *s = &guess->surface;
    const int least = g->known.surface.height ? s->height : FFMAX(s->height - 200, 1);

    for (s->buffer_size[0] = guess->frame_size; s->height >= least; s->height--) {
        if (av_pixtile_surface_complete(s, NULL) >= 0)
            return 0;
        /* A plane in tiles needs all of its rows. */
        if (s->nb_planes > 1 && !ff_guess_is_columns(s->storage) && (s->modifier || ff_pixtile_own_tiles(s->storage))) {
            s->coded_height = s->height - 1;
            s->rows[s->nb_planes - 1] = s->size[s->nb_planes - 1] = 0;
        }
    }
    return -1;
}

typedef struct Search {
    const Guesser *g;
    const Reading *r;
    PixTileView first_plane;
    int64_t period; ///< after which the dump is much the same again, or 0
    Shortlist list; ///< by a first look at chroma
} Search;

static int64_t lone_frame_size(const Search *search, int *doubts)
{
    return search->period ? search->period : ff_guess_lone_frame_size(search->g, &search->first_plane, doubts);
}

static void add_planes(Search *search, Candidate *c, int bonus)
{
    if (search->period && c->guess.frame_size != search->period)
        bonus -= 90;
    if (c->guess.frame_size && 2 * c->guess.frame_size <= search->g->size)
        bonus += av_clip(ff_guess_break_at(&search->first_plane, c->guess.frame_size, 0), 0, 40) / 2 -
                 (search->period ? 0 : 10);
    c->bonus = bonus;
    c->score = bonus + ff_guess_chroma_score(search->g, &c->guess.surface, 0, FIRST_POINTS);
    ff_guess_add_candidate(&search->list, c);
}

/* The offsets and strides of the surface are set. */
static void try_planes(Search *search, AVPixTileSurface s, int bonus)
{
    const Guesser *g = search->g;
    const int last = av_pix_fmt_count_planes(s.storage->format) - 1;
    Candidate c = { { s, .doubts = search->r->doubts } };
    int64_t end, slack, least, most;

    s.flags |= AV_PIXTILE_SURFACE_HAS_OFFSETS;
    memset(s.size, 0, sizeof(s.size));
    memset(s.rows, 0, sizeof(s.rows));
    if (av_pixtile_surface_complete(&s, NULL) < 0)
        return;

    /* The room before a page boundary is no rows. */
    end   = s.needed[0];
    slack = g->known.surface.height ? 0 : s.offset[1] % PAGE ? s.stride[last] : 2 * PAGE + s.stride[last];
    least = end - slack - (g->known.surface.height ? 0 : 32 * s.stride[last]);
    most  = end + s.offset[1] / 4 + 64 * s.stride[0] + 2 * PAGE;
    c.guess.surface    = s;
    c.guess.frame_size = search->period >= least && search->period <= most ? search->period :
                         ff_guess_frame_size(g, least, most, &c.guess.doubts);
    if (c.guess.frame_size ? fit_frame(g, &c.guess) < 0 : end > g->size || g->known.frame_size)
        return;

    if (!c.guess.frame_size)
        bonus -= g->length ? 40 : 0;
    else if (c.guess.frame_size < end - slack)
        bonus -= 8;
    else if (c.guess.frame_size == end ||
             (c.guess.frame_size <= FFALIGN(end, 2 * PAGE) && (s.offset[1] | s.offset[2] | c.guess.frame_size) % PAGE == 0))
        bonus += 10;
    add_planes(search, &c, bonus);
}

static void try_third_plane(Search *search, AVPixTileSurface s, int bonus)
{
    const AVPixTileSurface *known = &search->g->known.surface;
    const int shift = av_pix_fmt_desc_get(s.storage->format)->log2_chroma_h;
    const int64_t size = s.storage->flags & AV_PIXTILE_STORAGE_CUT_PLANES ? s.size[1] : s.stride[1] * s.rows[1];
    PixTileView cb;

    s.offset[2] = known->offset[2] ? known->offset[2] : s.offset[1] + (known->size[1] ? known->size[1] : size);
    if (known->offset[2] || known->size[1] || s.offset[1] % PAGE) {
        try_planes(search, s, bonus);
        return;
    }
    cb = ff_pixtile_view(&s, 1, search->g->data, search->g->size);
    if (s.offset[1] % s.stride[0] == 0)
        try_planes(search, s, bonus + av_clip(ff_guess_break_at(&cb, size, 1), -40, 0) / 4);

    for (s.offset[2] = FFALIGN(s.offset[1] + size - (2 * PAGE >> shift), PAGE);
         s.offset[2] <= FFALIGN(s.offset[1] + size, 2 * PAGE); s.offset[2] += PAGE) {
        const int64_t distance = s.offset[2] - s.offset[1];
        AVPixTileSurface lower = s;

        lower.height = FFMIN(s.height, distance / s.stride[1] * (1 << shift));
        if (distance > 0 && (!known->height || lower.height == s.height) && (distance != size || s.offset[1] % s.stride[0]))
            try_planes(search, lower, bonus - 2 + av_clip(ff_guess_break_at(&cb, distance, 1), -40, 0) / 4);
    }
}

static void try_start(Search *search, const Reading *format, const Start *start, int tile_height, int bonus)
{
    const int rows = start->offset / format->stride & -tile_height;
    AVPixTileSurface s;

    if (!rows || ff_guess_surface(search->g, &s, format, rows) < 0)
        return;
    bonus      += av_clip(start->strength, -20, 80) / 3;
    s.offset[1] = start->offset;
    if (s.nb_planes < 3) {
        try_planes(search, s, bonus);
        return;
    }

    try_third_plane(search, s, bonus);
    /* Android's YV12 and GStreamer align the chroma stride on its own. */
    if (s.stride[1] % 16 && s.stride[0] % 16 == 0 && !search->g->known.surface.stride[1]) {
        s.stride[1] = s.stride[2] = FFALIGN(s.stride[1], 16);
        try_third_plane(search, s, bonus - 4);
    }
}

static int column_width(const AVPixTileSurface *s)
{
    return s->storage->linear_format == AV_PIX_FMT_NV12 ? 128 : 96;
}

static void try_columns(Search *search)
{
    const Guesser *g = search->g;
    const int rows = search->r->stride;
    AVPixTileSurface s;

    if (ff_guess_surface(g, &s, search->r, rows) < 0)
        return;
    for (int columns = 1; columns <= GUESS_MAX_WIDTH / 96; columns++) {
        const int64_t size = 128LL * columns * rows;

        s.stride[0] = s.stride[1] = 128 * columns;
        s.width     = g->known.surface.width ? g->known.surface.width : columns * column_width(&s);
        for (s.offset[1] = size; s.offset[1] <= FFALIGN(size, 2 * PAGE) && size < g->size;
             s.offset[1] = FFALIGN(s.offset[1] + 1, PAGE))
            try_planes(search, s, s.offset[1] == size ? 15 : 12);
    }
}

static void try_shared_columns(Search *search)
{
    const Guesser *g = search->g;
    const Reading *r = search->r;
    const AVPixTileSurface *known = &g->known.surface;
    Candidate c = { .guess.doubts = r->doubts };
    AVPixTileSurface s;

    for (int row = known->coded_height ? known->coded_height : FFALIGN(r->stride / 3, 8); 3 * row <= 2 * r->stride + 2; row += 8) {
        PixTileView luma;

        if (ff_guess_surface(g, &s, r, row) < 0)
            continue;
        if (!c.guess.frame_size)
            c.guess.frame_size = lone_frame_size(search, &c.guess.doubts);
        s.width   = known->width ? known->width : FFMIN(c.guess.frame_size / (128LL * r->stride), 64) * column_width(&s);
        s.size[0] = 0;
        if (av_pixtile_surface_complete(&s, NULL) < 0)
            return;

        luma = ff_pixtile_view(&s, 0, g->data, g->size);
        c.guess.surface = s;
        add_planes(search, &c, av_clip(ff_guess_break(&luma, row - 1, &luma, row, 1), -20, 80) / 3 +
                               (3 * row == 2 * r->stride ? 10 : -10));
    }
}

static void try_alone(const Search *search, int score, Shortlist *list)
{
    const Guesser *g = search->g;
    const Reading *r = search->r;
    Candidate c = { .guess.doubts = r->doubts, .score = score };
    AVPixTileSurface *s = &c.guess.surface;

    c.guess.frame_size = lone_frame_size(search, &c.guess.doubts);
    if (ff_guess_surface(g, s, r, FFMIN((c.guess.frame_size + r->stride - 1) / r->stride, 2 * GUESS_MAX_HEIGHT)) < 0)
        return;
    if (!g->known.surface.height && s->needed[0] > c.guess.frame_size)
        s->height = c.guess.frame_size / r->stride & -search->first_plane.form.tile_height;
    s->coded_height = s->rows[0] = s->size[0] = 0;
    /* It may be a strip of tiles. */
    c.score -= s->height > 6 * s->width && !g->known.surface.height ? 40 : 0;
    if (fit_frame(g, &c.guess) >= 0)
        ff_guess_add_candidate(list, &c);
}

/* What is taken for luma may be whole frames. */
static int earlier_break(const Start *starts, int count, int64_t offset)
{
    int strongest = 0;

    for (int i = 0; i < count; i++)
        if (starts[i].offset < offset * 2 / 3 && starts[i].is_row)
            strongest = FFMAX(strongest, starts[i].strength);
    return av_clip(strongest - 24, 0, 60) / 2;
}

static void try_starts(Search *search, const char *const *names, int nb_names)
{
    static const int rarities[] = { 0, 1, 5, 5, 25, 25 };
    const Reading *r = search->r;
    Start starts[GUESS_MAX_STARTS];
    const int nb_starts = ff_guess_starts(search->g, &search->first_plane, search->period, starts);

    for (int i = 0; i < nb_names && (!names || names[i]); i++) {
        Reading format = *r;

        if (names) {
            format.storage = ff_guess_named(names[i]);
            format.packing = !r->packing && format.storage->format == AV_PIX_FMT_P010LE ? AV_PIXTILE_PACKING_LOW : 0;
        }
        for (int j = 0; j < nb_starts; j++)
            try_start(search, &format, &starts[j], search->first_plane.form.tile_height,
                      (names ? -rarities[i] : 0) - (search->period ? 0 : earlier_break(starts, nb_starts, starts[j].offset)));
    }
}

void ff_guess_planes(const Guesser *g, const Reading *r, Shortlist *list)
{
    Shortlist finalists = { 0 };
    Search search = { g, r };
    int has_relatives = 0, surplus = 0;
    AVPixTileSurface s;

    if (ff_guess_first_plane(g, r, &s, &search.first_plane) < 0)
        return;
    search.period = ff_guess_period(g, &search.first_plane);

    if (r->storage->flags & AV_PIXTILE_STORAGE_SHARED_COLUMNS)
        try_shared_columns(&search);
    else if (ff_guess_is_columns(r->storage))
        try_columns(&search);
    else if (av_pix_fmt_count_planes(r->storage->format) > 1)
        try_starts(&search, NULL, 1);

    for (int i = 0; i < FF_ARRAY_ELEMS(relatives) && !g->known.surface.storage; i++) {
        if (!strcmp(relatives[i].first_plane, r->storage->name) && relatives[i].packing == r->packing) {
            try_starts(&search, relatives[i].formats, r->modifier ? 1 : FF_ARRAY_ELEMS(relatives[i].formats));
            has_relatives = 1;
        }
    }
    if (av_pix_fmt_count_planes(r->storage->format) == 1)
        try_alone(&search, has_relatives ? LONE_SCORE : WHOLE_SCORE, &finalists);

    for (int i = 0; i < FFMIN(search.list.count, r->behind > 60 ? 1 : 5); i++) {
        Candidate *c = &search.list.entries[i];
        const int64_t second = 2 * c->guess.frame_size <= g->size ? c->guess.frame_size : 0;

        c->score = c->bonus + (ff_guess_chroma_score(g, &c->guess.surface, 0,      POINTS) +
                               ff_guess_chroma_score(g, &c->guess.surface, second, POINTS)) / 2;
        ff_guess_add_candidate(&finalists, c);
    }
    /* Once chroma is plain to see, how plain says little of the stride. */
    if (list->count && r->stride != list->entries->stride)
        surplus = FFMAX(finalists.entries->score - FFMAX(list->entries->score, WHOLE_SCORE), 0) * 3 / 4;
    for (int i = 0; i < finalists.count; i++) {
        finalists.entries[i].stride = r->stride;
        finalists.entries[i].score -= r->behind + surplus;
        ff_guess_add_candidate(list, &finalists.entries[i]);
    }
}
