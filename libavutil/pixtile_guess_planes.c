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
 * Finds what follows the first plane. Chroma starts at a break in the data, is
 * smooth and near grey, and has its edges where luma has.
 */

#include <string.h>

#include "pixdesc.h"
#include "pixtile_guess_internal.h"

#define PAGE        4096
#define MAX_STARTS  24
#define POINTS      512
#define LONE_SCORE  12 /* of a first plane that nothing follows */

typedef struct Start {
    int64_t offset;
    int strength;
} Start;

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

static int is_columns(const AVPixTileStorage *storage)
{
    return ff_pixtile_own_tiles(storage) && ff_pixtile_own_tiles(storage)->order == AV_PIXTILE_ORDER_COLUMNS;
}

static void add_candidate(Shortlist *list, const Candidate *c)
{
    int i = FFMIN(list->count, FF_ARRAY_ELEMS(list->entries) - 1);

    if (i < list->count && c->score <= list->entries[i].score)
        return;
    list->count = i + 1;
    for (; i > 0 && list->entries[i - 1].score < c->score; i--)
        list->entries[i] = list->entries[i - 1];
    list->entries[i] = *c;
}

/* How much more the row of `after` differs from that of `before` than from its own next one. */
static int break_strength(const PixTileView *before, int row, const PixTileView *after, int next_row)
{
    const int width = FFMAX(after->width - 256, after->width / 2);
    int across = 0, from_grey = 0;

    for (int i = 0; i < 40; i++) {
        const int x = (int64_t)i * width / 40, value = ff_pixtile_view_byte(after, x, next_row - 1);

        across    += ff_guess_cost(value, ff_pixtile_view_byte(before, x, row)) -
                     ff_guess_cost(value, ff_pixtile_view_byte(after, x, next_row));
        from_grey += FFABS(value - 128);
    }
    return across / 40 - FFMAX(from_grey / 40 - 56, 0);
}

static PixTileView moved(PixTileView v, int64_t offset)
{
    offset  = av_clip64(offset, 0, v.size);
    v.data += offset;
    v.size -= offset;
    return v;
}

static int strength_at(const PixTileView *luma, int64_t offset)
{
    const PixTileView after = moved(*luma, offset), before = moved(*luma, offset - luma->stride);
    PixTileView tiles = *luma;

    if (!luma->form.tile_width)
        return break_strength(&before, 0, &after, 1);
    tiles.rows = offset / luma->stride & -luma->form.tile_height;
    return break_strength(&tiles, FFMAX(tiles.rows - 1, 0), &after, 1);
}

static void keep_start(Start starts[MAX_STARTS], int *count, const PixTileView *luma, int64_t offset)
{
    const int strength = strength_at(luma, offset);
    int weakest = 0;

    for (int i = 0; i < *count; i++) {
        if (starts[i].offset == offset)
            return;
        if (starts[i].strength < starts[weakest].strength)
            weakest = i;
    }
    if (*count < MAX_STARTS)
        starts[(*count)++] = (Start) { offset, strength };
    else if (strength > starts[weakest].strength)
        starts[weakest] = (Start) { offset, strength };
}

static int find_starts(const Guesser *g, const PixTileView *luma, Start starts[MAX_STARTS])
{
    const AVPixTileSurface *known = &g->known.surface;
    const int height = luma->form.tile_height;
    const int64_t end = (g->known.frame_size ? FFMIN(g->known.frame_size, g->size) : g->size) * 3 / 4;
    const int least = FFMAX(known->coded_height ? known->coded_height : known->height ? known->height : luma->width / 8, 2);
    const int most  = known->coded_height ? least + height : known->height ? least + 256 : FFMIN(4 * luma->width, GUESS_MAX_HEIGHT);
    int64_t page = 0;
    int count = 0;

    if (known->offset[1] || (known->size[0] && known->storage && known->size[0] < end)) {
        keep_start(starts, &count, luma, known->offset[1] ? known->offset[1] : known->size[0]);
        return count;
    }
    for (int rows = FFALIGN(least, height); rows <= most && rows * luma->stride <= end; rows += height) {
        keep_start(starts, &count, luma, rows * luma->stride);
        for (page = FFMAX(page, FFALIGN(rows * luma->stride, PAGE)); page <= FFALIGN(rows * luma->stride, 2 * PAGE); page += PAGE)
            keep_start(starts, &count, luma, page);
    }
    return count;
}

static int root(int64_t value)
{
    int result = 0;

    for (int bit = 1 << 30; bit; bit >>= 1)
        if ((int64_t)(result | bit) * (result | bit) <= value)
            result |= bit;
    return result;
}

/* About 100 times the correlation of luma's edges with chroma's, less what speaks against its being chroma. */
static int chroma_score(const Guesser *g, const AVPixTileSurface *s, int *is_flat)
{
    const AVPixFmtDescriptor *desc = av_pix_fmt_desc_get(s->storage->linear_format);
    const PixTileView luma = ff_pixtile_view(s, 0, g->data, g->size);
    const PixTileView chroma[2] = { ff_pixtile_view(s, 1, g->data, g->size), ff_pixtile_view(s, 2, g->data, g->size) };
    const int wide = desc->log2_chroma_w, high = desc->log2_chroma_h;
    const int width  = FFMAX(s->width  - 260, s->width  / 2) >> wide;
    const int height = FFMAX(s->height - 72 - luma.form.tile_height, s->height / 2) >> high;
    int64_t a = 0, b = 0, aa = 0, bb = 0, ab = 0, from_grey = 0, from_luma = 0, far = 0;
    uint32_t state = 1;

    for (int i = 0; i < POINTS; i++) {
        const int dx = i & 1, dy = !dx;
        int x, y, value, edge, chroma_edge = 0, tries = i & 2 ? 12 : 1;

        do {
            x     = ff_guess_random(&state, width - 1);
            y     = ff_guess_random(&state, height - 1);
            value = ff_pixtile_view_byte(&luma, x << wide, y << high);
            edge  = ff_guess_cost(value, ff_pixtile_view_byte(&luma, ((x + dx) << wide) + dx * wide, ((y + dy) << high) + dy * high));
        } while (--tries && edge < 48);

        for (int c = 0; c < 2; c++) {
            const int here = ff_pixtile_view_byte(&chroma[c], x, y);

            chroma_edge += ff_guess_cost(here, ff_pixtile_view_byte(&chroma[c], x + dx, y + dy));
            /* Across the seams of tiles too. */
            far         += ff_guess_cost(here, ff_pixtile_view_byte(&chroma[c], (x + 8 * dx) % FFMAX(width, 1),
                                                                    (y + 8 * dy) % FFMAX(height, 1)));
            from_grey   += FFABS(here - 128);
            from_luma   += ff_guess_cost(here, value);
        }
        a  += edge;
        b  += chroma_edge;
        aa += edge * edge;
        bb += chroma_edge * chroma_edge;
        ab += edge * chroma_edge;
    }

    *is_flat = !far;
    return 100 * (POINTS * ab - a * b) / FFMAX((int64_t)root(POINTS * aa - a * a) * root(POINTS * bb - b * b), 1) -
           (b + far) / (5 * POINTS) - FFMAX(from_grey / (2 * POINTS) - 50, 0) + (!far && from_grey <= 2 * POINTS ? 45 : 0) -
           /* The next frames of a grey dump. */
           (!wide && b && from_luma < 2 * POINTS * 56 ? 100 : 0);
}

static int fit_frame(AVPixTileGuess *guess)
{
    AVPixTileSurface *s = &guess->surface;
    const int least = FFMAX(s->height - 200, 1);

    for (s->buffer_size[0] = guess->frame_size; s->height >= least; s->height -= 2)
        if (av_pixtile_surface_complete(s, NULL) >= 0)
            return 0;
    return -1;
}

/* The offsets and strides of the surface are set. Returns whether its chroma is flat. */
static int try_planes(const Guesser *g, AVPixTileSurface s, int bonus, int doubts, Candidate *best)
{
    const int last = av_pix_fmt_count_planes(s.storage->format) - 1;
    Candidate c = { { s, .doubts = doubts } };
    int64_t end, luma_size;
    int is_flat = 0;

    s.flags |= AV_PIXTILE_SURFACE_HAS_OFFSETS;
    memset(s.size, 0, sizeof(s.size));
    memset(s.rows, 0, sizeof(s.rows));
    if (av_pixtile_surface_complete(&s, NULL) < 0)
        return 0;

    end       = s.needed[0];
    luma_size = s.offset[1];
    c.guess.surface    = s;
    c.guess.frame_size = ff_guess_frame_size(g, &s, end - (ff_pixtile_own_tiles(s.storage) || g->known.surface.height ? 0 :
                                                           40 * s.stride[last] + PAGE),
                                             end + luma_size / 4 + 64 * s.stride[0] + 2 * PAGE, &c.guess.doubts);
    if (c.guess.frame_size ? fit_frame(&c.guess) < 0 : end > g->size || g->known.frame_size)
        return 0;

    c.score = chroma_score(g, &s, &is_flat) + bonus - (!c.guess.frame_size && g->length ? 30 : 0) +
              (c.guess.frame_size == end ? 3 : 0);
    if (c.score > best->score)
        *best = c;
    return is_flat;
}

static void try_third_plane(const Guesser *g, AVPixTileSurface s, int bonus, int doubts, Candidate *best)
{
    const AVPixTileSurface *known = &g->known.surface;
    const int shift = av_pix_fmt_desc_get(s.storage->format)->log2_chroma_h;
    const int64_t size = s.storage->flags & AV_PIXTILE_STORAGE_CUT_PLANES ? s.size[1] : s.stride[1] * s.rows[1];
    PixTileView cb;

    s.offset[2] = known->offset[2] ? known->offset[2] : s.offset[1] + (known->size[1] ? known->size[1] : size);
    if (known->offset[2] || known->size[1] || s.offset[1] % PAGE) {
        try_planes(g, s, bonus, doubts, best);
        return;
    }
    if (s.offset[1] % s.stride[0] == 0)
        try_planes(g, s, bonus, doubts, best);

    cb = ff_pixtile_view(&s, 1, g->data, g->size);
    for (s.offset[2] = FFALIGN(s.offset[1] + size - (2 * PAGE >> shift), PAGE);
         s.offset[2] <= FFALIGN(s.offset[1] + size, 2 * PAGE); s.offset[2] += PAGE) {
        const int64_t distance = s.offset[2] - s.offset[1];
        AVPixTileSurface lower = s;

        lower.height = FFMIN(s.height, distance / s.stride[1] << shift);
        if (distance > 0 && (!known->height || lower.height == s.height))
            try_planes(g, lower, bonus - 2 + av_clip(strength_at(&cb, distance), -20, 0) / 4, doubts, best);
    }
}

static int try_start(const Guesser *g, const Reading *r, const Start *start, Candidate *best)
{
    const int bonus = av_clip(start->strength, -20, 80) / 3;
    const AVPixTileLayout *tiles = ff_pixtile_own_tiles(r->storage);
    AVPixTileSurface s;

    if (ff_guess_surface(g, &s, r, start->offset / r->stride & (tiles ? -tiles->tile_height[0] : -1)) < 0)
        return 0;
    s.offset[1] = start->offset;
    if (s.nb_planes < 3)
        return try_planes(g, s, bonus, r->doubts, best);

    try_third_plane(g, s, bonus, r->doubts, best);
    /* Android's YV12 and GStreamer align the chroma stride on its own. */
    if (s.stride[1] % 16 && s.stride[0] % 16 == 0 && !g->known.surface.stride[1]) {
        s.stride[1] = s.stride[2] = FFALIGN(s.stride[1], 16);
        try_third_plane(g, s, bonus - 4, r->doubts, best);
    }
    return 0;
}

static void try_columns(const Guesser *g, const Reading *r, Candidate *best)
{
    AVPixTileSurface s;

    if (ff_guess_surface(g, &s, r, r->stride) < 0)
        return;
    for (int columns = 1; columns <= GUESS_MAX_WIDTH / 96; columns++) {
        const int64_t size = 128LL * columns * r->stride;

        s.stride[0] = s.stride[1] = 128 * columns;
        s.width     = g->known.surface.width ? g->known.surface.width :
                      columns * (s.storage->linear_format == AV_PIX_FMT_NV12 ? 128 : 96);
        for (s.offset[1] = size; s.offset[1] <= FFALIGN(size, 2 * PAGE) && size < g->size;
             s.offset[1] = FFALIGN(s.offset[1] + 1, PAGE))
            try_planes(g, s, s.offset[1] == size ? 15 : 12, r->doubts, best);
    }
}

static void try_shared_columns(const Guesser *g, const Reading *r, Candidate *best)
{
    const AVPixTileSurface *known = &g->known.surface;
    const int64_t column = 128LL * r->stride;
    Candidate c = { .guess.doubts = r->doubts };
    AVPixTileSurface s;
    int is_flat;

    for (int row = known->coded_height ? known->coded_height : FFALIGN(r->stride / 3, 8); 3 * row <= 2 * r->stride + 2; row += 8) {
        PixTileView luma;

        if (ff_guess_surface(g, &s, r, row) < 0)
            continue;
        if (!c.guess.frame_size)
            c.guess.frame_size = ff_guess_frame_size(g, &s, 0, 0, &c.guess.doubts);
        s.width   = known->width ? known->width : FFMIN(c.guess.frame_size / column, 64) *
                                                  (s.storage->linear_format == AV_PIX_FMT_NV12 ? 128 : 96);
        s.size[0] = 0;
        if (av_pixtile_surface_complete(&s, NULL) < 0)
            return;

        luma = ff_pixtile_view(&s, 0, g->data, g->size);
        c.guess.surface = s;
        c.score = chroma_score(g, &s, &is_flat) + av_clip(break_strength(&luma, row - 1, &luma, row + 1), -20, 80) / 3 +
                  (3 * row == 2 * r->stride ? 8 : 0);
        if (c.score > best->score)
            *best = c;
    }
}

static void try_alone(const Guesser *g, const Reading *r, Shortlist *list)
{
    Candidate c = { .guess.doubts = r->doubts, .score = LONE_SCORE };
    AVPixTileSurface *s = &c.guess.surface;

    if (ff_guess_surface(g, s, r, GUESS_MIN_HEIGHT) < 0)
        return;
    c.guess.frame_size = ff_guess_frame_size(g, s, 0, 0, &c.guess.doubts);
    if (ff_guess_surface(g, s, r, FFMIN((c.guess.frame_size + r->stride - 1) / r->stride, 2 * GUESS_MAX_HEIGHT)) < 0)
        return;
    if (!g->known.surface.height && av_pixtile_surface_complete(s, NULL) >= 0 && s->needed[0] > c.guess.frame_size)
        s->height--;
    s->coded_height = s->rows[0] = s->size[0] = 0;
    if (fit_frame(&c.guess) >= 0)
        add_candidate(list, &c);
}

static int list_formats(const Guesser *g, const Reading *r, Reading formats[6])
{
    const AVPixTileStorage *row;
    void *opaque = NULL;
    int count = 0;

    if (g->known.surface.storage) {
        formats[count++] = *r;
    } else if (ff_pixtile_own_tiles(r->storage)) {
        while ((row = av_pixtile_storage_iterate(&opaque)))
            if (ff_guess_same_first_plane(row, r->storage) && (row == av_pixtile_storage_from_pix_fmt(row->format) ||
                                                               row->flags & AV_PIXTILE_STORAGE_SHARED_COLUMNS) &&
                (row->format == r->storage->format || row->linear_format == AV_PIX_FMT_NV12))
                formats[count++] = (Reading) { row, 0, r->stride, r->doubts };
    }
    for (int i = 0; i < FF_ARRAY_ELEMS(relatives) && !count; i++) {
        if (strcmp(relatives[i].first_plane, r->storage->name) || relatives[i].packing != r->packing)
            continue;
        for (; count < 6 && relatives[i].formats[count]; count++) {
            row = av_pixtile_storage_from_name(relatives[i].formats[count], NULL, NULL);
            formats[count] = (Reading) { row, !r->packing && row->format == AV_PIX_FMT_P010LE ? AV_PIXTILE_PACKING_LOW : 0,
                                         r->stride, r->doubts };
        }
    }
    return count;
}

void ff_guess_planes(const Guesser *g, const Reading *r, Shortlist *list)
{
    Reading formats[6];
    Start starts[MAX_STARTS];
    const int count = list_formats(g, r, formats);
    int nb_starts = 0, flat_shift = -1;
    AVPixTileSurface s;

    if (av_pix_fmt_count_planes(r->storage->format) == 1)
        try_alone(g, r, list);
    if (!count || av_pix_fmt_count_planes(formats[0].storage->format) == 1)
        return;
    if (!is_columns(r->storage) && ff_guess_surface(g, &s, r, GUESS_MIN_HEIGHT) >= 0) {
        PixTileView luma = ff_pixtile_view(&s, 0, g->data, g->size);

        luma.rows = INT_MAX;
        nb_starts = find_starts(g, &luma, starts);
    }

    for (int i = 0; i < count; i++) {
        const Reading *format = &formats[i];
        Candidate best = { .score = INT_MIN }, second = best;
        int is_flat = 0;

        if (format->storage->flags & AV_PIXTILE_STORAGE_SHARED_COLUMNS)
            try_shared_columns(g, format, &best);
        else if (is_columns(format->storage))
            try_columns(g, format, &best);

        for (int j = 0; j < nb_starts; j++) {
            Candidate c = { .score = INT_MIN };
            const int flat = try_start(g, format, &starts[j], &c);

            if (c.score > best.score) {
                FFSWAP(Candidate, best, c);
                is_flat = flat;
            }
            if (c.score > second.score)
                second = c;
        }

        /* Under flat chroma, one arrangement gives the picture as well as another. */
        if (best.score == INT_MIN || (list->count && best.score <= list->entries[0].score + 3 &&
                                      flat_shift == av_pix_fmt_desc_get(format->storage->format)->log2_chroma_h))
            continue;
        if (is_flat && best.score > LONE_SCORE)
            flat_shift = av_pix_fmt_desc_get(format->storage->format)->log2_chroma_h;
        add_candidate(list, &best);
        if (second.score > INT_MIN)
            add_candidate(list, &second);
    }
}
