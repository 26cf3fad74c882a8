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

#define NO_PICTURE    930 /* roughness */
#define EXPECTED_SIZE 16  /* added to the score of a candidate */
#define PLAIN_CHROMA  70  /* score */
#define SURE_MARGIN   12  /* between the scores of two candidates */

/* Formats that give the same samples under other names. The commoner comes first. */
static const char *const lookalikes[] = {
    "nv12,nv21,nv12m,nv21m", "yuv420p,YV12,yuv420m,yvu420m", "nv16,NV61", "yuv422p,YV16,yuv422m,yvu422m", "nv24,nv42",
    "yuv444p,YV24", "yuyv422,yvyu422", "uyvy422,VYUY", "rgb24,bgr24", "bgra,rgba,bgr0,rgb0", "bgr0,rgb0,bgra,rgba",
    "argb,abgr,0rgb,0bgr", "0rgb,0bgr,argb,abgr", "rgb565le,bgr565le",
};

int ff_guess_root(int64_t square)
{
    int root = 0;

    for (int bit = 1 << 30; bit; bit >>= 1)
        if ((int64_t)(root | bit) * (root | bit) <= square)
            root |= bit;
    return root;
}

const AVPixTileStorage *ff_guess_named(const char *name)
{
    const AVPixTileStorage *row;
    void *opaque = NULL;

    while ((row = av_pixtile_storage_iterate(&opaque)) && strcmp(row->name, name))
        ;
    return row;
}

int ff_guess_is_columns(const AVPixTileStorage *storage)
{
    return ff_pixtile_own_tiles(storage) && ff_pixtile_own_tiles(storage)->order == AV_PIXTILE_ORDER_COLUMNS;
}

int ff_guess_surface(const Guesser *g, AVPixTileSurface *s, const Reading *r, int rows)
{
    const AVPixTileSurface *known = &g->known.surface;
    const int columns = ff_guess_is_columns(r->storage);
    const int shared  = r->storage->flags & AV_PIXTILE_STORAGE_SHARED_COLUMNS;
    const AVPixFmtDescriptor *desc = av_pix_fmt_desc_get(r->storage->linear_format);

    rows = rows ? rows : GUESS_MIN_HEIGHT;
    *s   = (AVPixTileSurface) {
        r->storage, r->modifier, r->packing, known->pixel_stride, .width = known->width,
        .height       = known->height ? known->height : rows,
        .coded_height = known->coded_height ? known->coded_height : FFMAX(rows, known->height),
        .stride       = { columns && !shared ? 0 : r->stride },
    };
    for (int i = 1; i < 4 && !columns && !(r->storage->flags & AV_PIXTILE_STORAGE_SAMPLE_STRIDE); i++)
        s->stride[i] = known->stride[i];

    if (!s->width && columns)
        s->width = av_clip64(g->size / 5 / r->stride, 192, FFMAX(r->stride, 192));
    for (int bit = known->width || columns ? 0 : GUESS_MAX_WIDTH; bit; bit >>= 1)
        if (ff_pixtile_plane_form(s, 0, s->width + bit, 1).row_bytes <= r->stride)
            s->width += bit;
    if (!known->width && (desc->log2_chroma_w || desc->flags & AV_PIX_FMT_FLAG_BAYER))
        s->width &= ~1;
    return av_pixtile_surface_complete(s, NULL);
}

int ff_guess_first_plane(const Guesser *g, const Reading *r, AVPixTileSurface *s, PixTileView *view)
{
    const int ret = ff_guess_surface(g, s, r, 0);

    if (ret >= 0) {
        *view      = ff_pixtile_view(s, 0, g->data, g->size);
        view->rows = ff_guess_is_columns(r->storage) ? r->stride : INT_MAX;
    }
    return ret;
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
        /* The other order of colours, unless the hint has just that. */
        if (!list || hinted->linear_format != found->linear_format || hinted->flags & ~AV_PIXTILE_STORAGE_BUFFER_EACH)
            guess->lookalike = found;
        guess->surface.storage = hinted;
    }
}

static int finish(const Guesser *g, AVPixTileGuess *guess)
{
    AVPixTileSurface *s = &guess->surface;

    if (!guess->frame_size) {
        guess->frame_size = ff_guess_open_frame_size(g, s);
        guess->doubts    |= AV_PIXTILE_DOUBT_FRAMES;
    }
    /* With no length to divide, only a frame that its planes fill exactly is sure. */
    if (!g->length && !g->known.frame_size && (s->nb_planes == 1 || guess->frame_size != s->needed[0]))
        guess->doubts |= AV_PIXTILE_DOUBT_FRAMES;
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

/* Two layouts may give one picture, as NV12 and YUV420P do of a grey one. */
static int show_the_same(const Guesser *g, const AVPixTileGuess *a, const AVPixTileGuess *b)
{
    const AVPixFmtDescriptor *s = av_pix_fmt_desc_get(a->surface.storage->linear_format);
    const AVPixFmtDescriptor *t = av_pix_fmt_desc_get(b->surface.storage->linear_format);
    const int width = FFMIN(a->surface.width, b->surface.width), height = FFMIN(a->surface.height, b->surface.height);

    if (a->frame_size != b->frame_size || a->surface.stride[0] != b->surface.stride[0] || s->nb_components != t->nb_components ||
        (s->flags ^ t->flags) & (AV_PIX_FMT_FLAG_RGB | AV_PIX_FMT_FLAG_BAYER) || b->surface.height > height + 64)
        return 0;
    for (int c = s->flags & AV_PIX_FMT_FLAG_BAYER ? 0 : s->nb_components - 1; c >= 0; c--) {
        const PixTileView u = ff_pixtile_view(&a->surface, c, g->data, g->size), v = ff_pixtile_view(&b->surface, c, g->data, g->size);
        const int step = (int64_t)width * height / (c ? 100000 : 10000) | 1;

        for (int at = 0; at < width * height; at += step) {
            const int x = at % width, y = at / width;

            if (ff_pixtile_view_word(&u, x >> (c ? s->log2_chroma_w : 0), y >> (c ? s->log2_chroma_h : 0)) !=
                ff_pixtile_view_word(&v, x >> (c ? t->log2_chroma_w : 0), y >> (c ? t->log2_chroma_h : 0)))
                return 0;
        }
    }
    return 1;
}

static int doubt_between(const AVPixTileGuess *a, const AVPixTileGuess *b)
{
    const AVPixTileSurface *s = &a->surface, *t = &b->surface;

    return s->storage != t->storage || s->modifier != t->modifier || s->packing != t->packing ? AV_PIXTILE_DOUBT_FORMAT :
           s->stride[0] != t->stride[0] ? AV_PIXTILE_DOUBT_STRIDE :
           a->frame_size != b->frame_size || s->nb_planes == 1 ? AV_PIXTILE_DOUBT_FRAMES : AV_PIXTILE_DOUBT_PLANES;
}

static int refuse(AVBPrint *reason, const char *what)
{
    ff_pixtile_refuse(reason, "The input is %s", what);
    return AVERROR_INVALIDDATA;
}

/* Planes of one colour each, with or without padding at their ends. */
static int is_flat(const Guesser *g)
{
    const int period = 420; /* bytes that are whole pixels in every format */
    int64_t changes = 0;

    for (int64_t at = 0; at + 2 * period <= g->size && changes <= 8 + g->size / 40000; at += period)
        changes += !!memcmp(g->data + at, g->data + at + period, period);
    return g->size >= 16 * period && changes <= 8 + g->size / 40000;
}

/* Complete the candidates, and rank them again with their visible sizes. */
static Shortlist finish_all(const Guesser *g, const Shortlist *list)
{
    Shortlist finished = { 0 };

    for (int i = 0; i < list->count; i++) {
        Candidate c = list->entries[i];

        if (finish(g, &c.guess) < 0)
            continue;
        c.score += ff_guess_is_expected_size(g, c.guess.surface.width, c.guess.surface.height) ? EXPECTED_SIZE : 0;
        ff_guess_add_candidate(&finished, &c);
    }
    return finished;
}

static int is_close(const Candidate *best, const Candidate *c)
{
    return best->score - c->score < (best->stride == c->stride ? SURE_MARGIN : 2 * SURE_MARGIN);
}

/* A pattern that repeats is a picture under several shapes, most of them small, wide or high. */
static int has_odd_shape(const Guesser *g, const Candidate *c)
{
    const int longer = FFMAX(c->guess.surface.width, c->guess.surface.height);

    return !g->known.surface.width && !g->known.surface.height && c->score < PLAIN_CHROMA &&
           (longer < 160 || 2 * longer > 5 * FFMIN(c->guess.surface.width, c->guess.surface.height));
}

static int choose(const Guesser *g, const Shortlist *list, AVPixTileGuess *guesses, int max)
{
    const Candidate *best = list->entries;
    int count = 0;

    for (const Candidate *c = best; c < best + list->count && (count < max || is_close(best, c)); c++) {
        int is_new = 1;

        for (int i = 0; i < count && is_new; i++)
            is_new = !show_the_same(g, &guesses[i], &c->guess);
        if (is_new && count && is_close(best, c))
            guesses->doubts |= doubt_between(guesses, &c->guess);
        if (is_new && count < max) {
            guesses[count]        = c->guess;
            guesses[count].doubts = count ? 0 : c->guess.doubts;
            count++;
        }
    }
    if (count && best->score < SURE_MARGIN && best->guess.surface.nb_planes > 1)
        guesses->doubts |= AV_PIXTILE_DOUBT_PLANES;
    if (count && has_odd_shape(g, best))
        guesses->doubts |= g->known.surface.stride[0] ? g->known.frame_size ? 0 : AV_PIXTILE_DOUBT_FRAMES : AV_PIXTILE_DOUBT_STRIDE;
    return count;
}

static int reading_doubts(const Reading *r, const Reading *all, int count)
{
    /* Two rows of a mosaic pass for one of RGB or packed YUV. */
    for (int i = 0; i < count; i++)
        if (2 * all[i].stride == r->stride && all[i].behind < 80 &&
            av_pix_fmt_desc_get(all[i].storage->format)->flags & AV_PIX_FMT_FLAG_BAYER)
            return AV_PIXTILE_DOUBT_FORMAT;
    return r->behind <= 2 * SURE_MARGIN ? 0 : r->stride == all->stride ? AV_PIXTILE_DOUBT_FORMAT : AV_PIXTILE_DOUBT_STRIDE;
}

static int search(Guesser *g, AVPixTileGuess *guesses, int max, AVBPrint *reason)
{
    Reading readings[GUESS_MAX_READINGS];
    Shortlist list = { 0 };
    int count;

    ff_guess_place_points(g);
    if ((count = ff_guess_readings(g, readings)) < 0)
        return count;
    if (count && ff_guess_roughness(g, readings) > NO_PICTURE)
        return refuse(reason, "noise or compressed data: under no layout are neighbouring pixels alike");
    for (int i = 0; i < count && (i < 3 || readings[i].behind < 100); i++) {
        readings[i].doubts |= reading_doubts(&readings[i], readings, count);
        ff_guess_narrow_family(g, &readings[i]);
        ff_guess_planes(g, &readings[i], &list);
    }

    list  = finish_all(g, &list);
    count = choose(g, &list, guesses, max);
    return count ? count : refuse(reason, "no picture under any layout that fits the options and its length");
}

int av_pixtile_guess(AVPixTileGuess *guesses, int max, const uint8_t *data, size_t size, int64_t length,
                     const AVPixTileGuess *known, const AVPixTileSurface *hint, AVBPrint *reason)
{
    Guesser g = { data, FFMIN(size, AV_PIXTILE_GUESS_MAX_SIZE), length };

    if (max < 1 || length < 0 || (length && length < g.size) || (known && known->frame_size < 0))
        return AVERROR(EINVAL);
    if (known)
        g.known = *known;
    if (hint)
        g.hint = *hint;

    if (is_flat(&g))
        return refuse(reason, "flat: it shows one colour, or nearly so, which fits any layout");
    return search(&g, guesses, max, reason);
}
