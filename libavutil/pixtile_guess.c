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
 * Ranks the ways to read a dump's first plane by how smooth a picture they
 * give, and completes the best ones.
 */

#include <string.h>

#include "avstring.h"
#include "pixdesc.h"
#include "pixtile_guess_internal.h"
#include "pixtile_names.h"

#define MAX_READINGS 64
#define POINTS       1500
#define NO_PICTURE   930 /* roughness */
#define SURE_MARGIN  8   /* between the scores of two candidates */

/* Formats that give the same samples under other names. The commoner comes first. */
static const char *const lookalikes[] = {
    "nv12,nv21,nv12m,nv21m", "yuv420p,YV12,yuv420m,yvu420m", "nv16,NV61", "yuv422p,YV16,yuv422m,yvu422m", "nv24,nv42",
    "yuv444p,YV24", "yuyv422,yvyu422", "uyvy422,VYUY", "rgb24,bgr24", "bgra,rgba,bgr0,rgb0", "bgr0,rgb0,bgra,rgba",
    "argb,abgr,0rgb,0bgr", "0rgb,0bgr,argb,abgr", "rgb565le,bgr565le", "mt2110t,mt2110r", "mt2110r,mt2110t",
};

int ff_guess_surface(const Guesser *g, AVPixTileSurface *s, const Reading *r, int rows)
{
    const AVPixTileSurface *known = &g->known.surface;
    const AVPixTileLayout *tiles  = ff_pixtile_own_tiles(r->storage);
    const int columns = tiles && tiles->order == AV_PIXTILE_ORDER_COLUMNS;
    const int shared  = r->storage->flags & AV_PIXTILE_STORAGE_SHARED_COLUMNS;
    const AVPixFmtDescriptor *desc = av_pix_fmt_desc_get(r->storage->linear_format);

    *s = (AVPixTileSurface) {
        r->storage, known->modifier, r->packing, known->pixel_stride, .width = known->width,
        .height       = known->height ? known->height : rows,
        .coded_height = known->coded_height ? known->coded_height : FFMAX(rows, known->height),
        .stride       = { columns && !shared ? 0 : r->stride },
    };
    for (int i = 1; i < 4 && !columns && !(r->storage->flags & AV_PIXTILE_STORAGE_SAMPLE_STRIDE); i++)
        s->stride[i] = known->stride[i];

    if (!s->width && columns)
        s->width = av_clip64(g->size / 5 / r->stride, 192, r->stride);
    for (int bit = known->width || columns ? 0 : GUESS_MAX_WIDTH; bit; bit >>= 1)
        if (ff_pixtile_plane_form(s, 0, s->width + bit, 1).row_bytes <= r->stride)
            s->width += bit;
    if (!known->width && (desc->log2_chroma_w || desc->flags & AV_PIX_FMT_FLAG_BAYER))
        s->width &= ~1;
    return av_pixtile_surface_complete(s, NULL);
}

/* Neighbours near and far, so that every seam between tiles is crossed. */
static int roughness(const Guesser *g, const Reading *r)
{
    static const int distances[] = { 1, 1, 5, 5, 19, 19 };
    const int64_t available = g->size / r->stride;
    int64_t neighbours = 0, strangers = 0;
    int width, height, columns, cell, before = 0;
    uint32_t state = 1;
    AVPixTileSurface s;
    PixTileView v;

    columns = ff_pixtile_own_tiles(r->storage) && ff_pixtile_own_tiles(r->storage)->order == AV_PIXTILE_ORDER_COLUMNS;
    if (ff_guess_surface(g, &s, r, columns ? r->stride * 2 / 3 & ~7 : GUESS_MIN_HEIGHT) < 0)
        return INT_MAX;
    v = ff_pixtile_view(&s, 0, g->data, g->size);
    if (!columns || !(r->storage->flags & AV_PIXTILE_STORAGE_SHARED_COLUMNS))
        v.rows = columns ? r->stride : INT_MAX;

    cell   = av_pix_fmt_desc_get(r->storage->format)->flags & AV_PIX_FMT_FLAG_BAYER ? 2 : 1;
    width  = FFMAX(v.width - 256, v.width * 5 / 8) / cell;
    height = (columns ? s.height * 7 / 8 : FFMIN(available * 5 / 8, FFMAX(available / 5, v.width / 2))) / cell;
    if (width < 24 || height < 8)
        return INT_MAX;

    for (int i = 0; i < POINTS * 2; i++) {
        const int distance = FFMIN(distances[i % 6], (i & 1 ? height : width) / 2);
        const int dx = i & 1 ? 0 : distance, dy = distance - dx;
        const int x = ff_guess_random(&state, width - dx), y = ff_guess_random(&state, height - dy);
        const int value = ff_pixtile_view_byte(&v, x * cell, y * cell);

        neighbours += ff_guess_cost(value, ff_pixtile_view_byte(&v, (x + dx) * cell, (y + dy) * cell));
        strangers  += ff_guess_cost(value, before);
        before      = value;
    }
    /* Few pictures are narrow, but a column of any picture is smooth. */
    return !strangers ? INT_MAX - 1 : neighbours * (v.width < 200 && !g->known.surface.width ? 1250 : 1000) / strangers;
}

/* MediaTek's two packings differ in the low bits alone. */
static int low_bits_cost(const Guesser *g, const Reading *r)
{
    AVPixTileSurface s;
    uint32_t state = 1;
    PixTileView v;
    int total = 0;

    if (ff_guess_surface(g, &s, r, GUESS_MIN_HEIGHT) < 0)
        return INT_MAX;
    v = ff_pixtile_view(&s, 0, g->data, g->size);
    for (int i = 0; i < 4 * POINTS; i++) {
        const int x = ff_guess_random(&state, v.width * 5 / 8), y = ff_guess_random(&state, FFMIN(g->size / r->stride / 5, v.width));

        total += ff_guess_cost(ff_pixtile_view_word(&v, x, y) >> 6, ff_pixtile_view_word(&v, x + (i & 1), y + !(i & 1)) >> 6);
    }
    return total;
}

static int add_readings(const Guesser *g, const AVPixTileStorage *storage, Reading *readings, int count)
{
    const Reading model = { storage, g->known.surface.packing };
    Reading found[3];

    for (int i = 0, n = ff_guess_strides(g, &model, found); i < n && count < MAX_READINGS; i++) {
        Reading r = found[i];
        int place = count;

        if (!g->known.surface.storage && !ff_pixtile_own_tiles(storage))
            ff_guess_row_format(g, &r);
        if ((r.roughness = roughness(g, &r)) == INT_MAX)
            continue;
        /* Rows are commoner than tiles, and the likeliest stride has more for it than this measure sees. */
        if (r.roughness < INT_MAX - 1)
            r.roughness += r.roughness * (2 * !!ff_pixtile_own_tiles(storage) + 3 * !!i) / 100;
        for (count++; place > 0 && readings[place - 1].roughness > r.roughness; place--)
            readings[place] = readings[place - 1];
        readings[place] = r;
    }
    return count;
}

static int list_readings(const Guesser *g, Reading readings[MAX_READINGS])
{
    const AVPixTileSurface *known = &g->known.surface;
    const AVPixTileStorage *row, *tried[MAX_READINGS];
    int nb_tried = 0, count;
    void *opaque = NULL;

    count = add_readings(g, known->storage ? known->storage :
                            av_pixtile_storage_from_pix_fmt(known->packing ? AV_PIX_FMT_GRAY10LE : AV_PIX_FMT_GRAY8), readings, 0);
    while (!known->storage && !known->modifier && !known->packing && (row = av_pixtile_storage_iterate(&opaque))) {
        int is_new = !!ff_pixtile_own_tiles(row);

        for (int i = 0; i < nb_tried; i++)
            is_new &= !ff_guess_same_first_plane(row, tried[i]);
        if (is_new && nb_tried < MAX_READINGS)
            count = add_readings(g, tried[nb_tried++] = row, readings, count);
    }

    if (count && !known->storage && readings[0].storage->format == AV_PIX_FMT_MT2110T) {
        Reading other = readings[0];

        other.storage = av_pixtile_storage_from_pix_fmt(AV_PIX_FMT_MT2110R);
        if (low_bits_cost(g, &other) < low_bits_cost(g, &readings[0]))
            readings[0] = other;
    }
    return count;
}

static int is_same_mosaic(const AVPixTileStorage *a, const AVPixTileStorage *b)
{
    const AVPixFmtDescriptor *s = av_pix_fmt_desc_get(a->format), *t = av_pix_fmt_desc_get(b->format);

    return s->flags == t->flags && s->flags & AV_PIX_FMT_FLAG_BAYER && s->comp[0].step == t->comp[0].step &&
           a->packing == b->packing && a->depth == b->depth;
}

/* A hint may choose among the formats that pixels cannot tell apart. */
static void name_lookalike(const Guesser *g, AVPixTileGuess *guess)
{
    const AVPixTileStorage *found = guess->surface.storage, *hinted = g->hint.storage, *row;
    const char *list = NULL;
    void *opaque = NULL;
    char name[32];

    for (int i = 0; i < FF_ARRAY_ELEMS(lookalikes) && !list; i++)
        if (av_strstart(lookalikes[i], found->name, &list) && *list++ != ',')
            list = NULL;
    if (list) {
        av_strlcpy(name, list, FFMIN(strcspn(list, ",") + 1, sizeof(name)));
        guess->lookalike = av_pixtile_storage_from_name(name, NULL, NULL);
    }
    /* Red and blue trade places: bayer_rggb and bayer_bggr have their greens in the same letters. */
    while ((row = av_pixtile_storage_iterate(&opaque)))
        if (row != found && is_same_mosaic(row, found) &&
            (av_get_pix_fmt_name(row->format)[6] == 'g') == (av_get_pix_fmt_name(found->format)[6] == 'g'))
            guess->lookalike = row;

    if (hinted && hinted != found && ((list && av_match_name(hinted->name, list)) || is_same_mosaic(hinted, found))) {
        guess->lookalike       = found;
        guess->surface.storage = hinted;
    }
}

static int finish(const Guesser *g, AVPixTileGuess *guess)
{
    AVPixTileSurface *s = &guess->surface;

    if (!guess->frame_size) {
        guess->doubts    |= AV_PIXTILE_DOUBT_FRAMES;
        guess->frame_size = ff_guess_frame_size(g, s, s->needed[0] - 40 * s->stride[0], s->needed[0] * 5 / 4, NULL);
        guess->frame_size = FFMAX(guess->frame_size, s->needed[0]);
    }
    ff_guess_visible_size(g, guess);
    if (!g->known.surface.storage)
        name_lookalike(g, guess);

    /* Each plane lasts until the next. */
    for (int i = 0; i + 1 < s->nb_planes && !(s->storage->flags & AV_PIXTILE_STORAGE_SHARED_COLUMNS); i++)
        s->size[i] = FFMAX(s->offset[i + 1] - s->offset[i], 0);
    if (!(s->storage->flags & AV_PIXTILE_STORAGE_SHARED_COLUMNS))
        s->size[s->nb_planes - 1] = FFMIN(s->size[s->nb_planes - 1], guess->frame_size - s->offset[s->nb_planes - 1]);
    else
        s->size[0] = 0;
    s->buffer_size[0] = guess->frame_size;
    return av_pixtile_surface_complete(s, NULL);
}

static int weigh(const Guesser *g, const Reading *readings, int nb_readings, const Shortlist *list)
{
    const Candidate *best = &list->entries[0], *second = &list->entries[1];
    int doubts = 0;

    for (int i = 1; i < nb_readings && readings[i].roughness < readings[0].roughness * 106LL / 100 + 3; i++)
        doubts |= readings[i].storage == readings[0].storage ? AV_PIXTILE_DOUBT_STRIDE : AV_PIXTILE_DOUBT_FORMAT;
    if (readings[0].roughness > 850)
        doubts |= (g->known.surface.storage ? 0 : AV_PIXTILE_DOUBT_FORMAT) | (g->known.surface.stride[0] ? 0 : AV_PIXTILE_DOUBT_STRIDE);
    if (list->count > 1 && best->score - second->score < SURE_MARGIN)
        doubts |= best->guess.surface.storage == second->guess.surface.storage ? AV_PIXTILE_DOUBT_PLANES : AV_PIXTILE_DOUBT_FORMAT;
    if (best->guess.surface.nb_planes > 1 && best->score < 2 * SURE_MARGIN)
        doubts |= AV_PIXTILE_DOUBT_PLANES;
    return doubts;
}

int av_pixtile_guess(AVPixTileGuess *guesses, int max, const uint8_t *data, size_t size, int64_t length,
                     const AVPixTileGuess *known, const AVPixTileSurface *hint, AVBPrint *reason)
{
    Guesser g = { data, FFMIN(size, AV_PIXTILE_GUESS_MAX_SIZE), length };
    Reading readings[MAX_READINGS];
    int nb_readings, count = 0;

    if (max < 1 || length < 0 || (length && length < g.size) || (known && known->frame_size < 0))
        return AVERROR(EINVAL);
    if (known)
        g.known = *known;
    if (hint)
        g.hint = *hint;

    if (g.size > 1 && !memcmp(data, data + 1, g.size - 1)) {
        ff_pixtile_refuse(reason, "The input is flat: all its bytes are the same, which fits any layout");
        return AVERROR_INVALIDDATA;
    }
    nb_readings = list_readings(&g, readings);
    if (nb_readings && readings[0].roughness > NO_PICTURE) {
        ff_pixtile_refuse(reason, ff_guess_lag_cost(&g, 0, g.size, 60, 2048) < 64 ?
                          "The input is flat, or nearly so, which fits any layout" :
                          "The input is noise or compressed data: under no layout are neighbouring pixels alike");
        return AVERROR_INVALIDDATA;
    }

    /* The best reading gives its best candidates; each of the next few, one. */
    for (int i = 0, found = 0; i < FFMIN(nb_readings, 6) && count < max && readings[i].roughness <= NO_PICTURE; i++) {
        Shortlist list = { 0 };

        ff_guess_planes(&g, &readings[i], &list);
        for (int j = 0; j < FFMIN(list.count, found ? 1 : 3) && count < max; j++) {
            guesses[count] = list.entries[j].guess;
            if (finish(&g, &guesses[count]) < 0)
                continue;
            if (count)
                guesses[count].doubts = 0;
            else
                guesses[0].doubts |= i || j ? AV_PIXTILE_DOUBT_FORMAT : weigh(&g, readings, nb_readings, &list);
            count++;
        }
        found = count;
    }
    if (!count)
        ff_pixtile_refuse(reason, "Under no layout that fits the options and the length is the input a picture");
    return count ? count : AVERROR_INVALIDDATA;
}
