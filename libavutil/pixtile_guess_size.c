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
 * Finds the visible size. Lines, which are columns or rows, are cut off only
 * where they cannot be picture: zeros, noise, a repeat of a busy edge, or what
 * lies beyond the one seam in the picture.
 */

#include "pixdesc.h"
#include "pixtile_guess_internal.h"

#define NOISE_COST 84 /* random bytes have about 95 */

typedef struct Axis {
    PixTileView views[3];
    int nb_views;
    int is_yuv;
    int period;  ///< lines from one to the next of the same colours
    int is_rows;
    int length;  ///< of the part of each line that is surely picture
    int shift[2]; ///< chroma's subsampling across the lines and along them
} Axis;

static int at(const Axis *a, int component, int line, int position)
{
    line     >>= component ? a->shift[0] : 0;
    position >>= component ? a->shift[1] : 0;
    return ff_pixtile_view_word(&a->views[component], a->is_rows ? position : line, a->is_rows ? line : position);
}

/* Whether the line is all zero, or with other >= 0 the same as that one. */
static int equals(const Axis *a, int components, int line, int other)
{
    for (int c = 0; c < components; c++)
        for (int i = 0; i < a->length; i += c ? 4 : 1)
            if (at(a, c, line, i) != (other < 0 ? 0 : at(a, c, other, i)))
                return 0;
    return 1;
}

/* In percent, where the line differs from the other, or from zero, by more than a margin. */
static int share_apart(const Axis *a, int line, int other, int margin)
{
    int count = 0;

    for (int i = 0; i < 200; i++) {
        const int position = (int64_t)i * a->length / 200;

        count += FFABS(at(a, 0, line, position) - (other < 0 ? 0 : at(a, 0, other, position))) > margin << 8;
    }
    return count / 2;
}

static int cost_between(const Axis *a, int line, int other, int along)
{
    int total = 0;

    for (int i = 0; i < 96; i++) {
        const int position = (int64_t)i * (a->length - along) / 96;

        total += ff_guess_cost(at(a, 0, line, position) >> 8, at(a, 0, other, position + along) >> 8);
    }
    return total / 96;
}

static int cut_zeros(const Axis *a, int end, int least)
{
    int cut = end;

    while (cut > least && equals(a, a->nb_views, cut - 1, -1))
        cut--;
    /* A line of padding may share its chroma with the picture. */
    if (a->is_yuv)
        return cut - (a->shift[0] && cut > least && cut % 2 == 0 && equals(a, 1, cut - 1, -1) && share_apart(a, cut - 2, -1, 8) > 90);

    /* Elsewhere zero is black, which is padding only beyond a sharp edge, and not on both sides. */
    return cut > least && share_apart(a, cut - 1, -1, 0) > 80 && !equals(a, a->nb_views, 0, -1) ? cut : end;
}

static int cut_noise(const Axis *a, int end, int least)
{
    while (end > least && cost_between(a, end - 1, end - 1, a->period) > NOISE_COST &&
           cost_between(a, end - 1, end - 1 - a->period, 0) > NOISE_COST)
        end--;
    return end;
}

/* A flat margin repeats too, but then the lines before it are as quiet. */
static int cut_repeats(const Axis *a, int end, int least)
{
    for (int period = 1; period <= a->period; period++) {
        int cut = end;

        while (cut > least && equals(a, 1, cut - 1, cut - 1 - period) &&
               equals(a, a->nb_views, cut - 1, cut - 1 - period - (a->shift[0] && cut > least + 1 && cut % 2 == 0 &&
                                                                   equals(a, 1, cut - 2, cut - 3))))
            cut--;
        if (cut < end && cut > least && share_apart(a, cut - 1, cut - 1 - a->period, 0) >= 6 &&
            share_apart(a, cut - 2, cut - 2 - a->period, 0) >= 6 && share_apart(a, cut - 5, cut - 5 - a->period, 0) >= 6 &&
            cost_between(a, cut - 1, cut - 1, 9 * a->period) > 2)
            return cut;
    }
    return end;
}

static int seam_strength(const Axis *a, int line)
{
    return cost_between(a, line, line - a->period, 0) - cost_between(a, line - a->period, line - 2 * a->period, 0);
}

/* Stale data may be another picture. A drawing has straight lines of its own, so only a lone seam counts. */
static int cut_at_seam(const Axis *a, int end, int least)
{
    int cut = end, strongest = 0, rival = 0;

    for (int line = least + 1; line < end; line++) {
        const int strength = seam_strength(a, line);

        if (strength > strongest + (line < cut + a->period ? 12 : 0) || cut == end) {
            strongest = strength;
            cut       = line;
        }
    }
    if (strongest < 36 || cut % 2 || share_apart(a, cut, cut - a->period, 2) < 88 || share_apart(a, cut - 2, cut - 4, 0) < 10 ||
        (cut + 2 * a->period < end && equals(a, 1, cut + a->period, cut + 2 * a->period)))
        return end;
    for (int line = 2 * a->period; line < cut - a->period && 2 * rival < strongest; line++)
        rival = FFMAX(rival, seam_strength(a, line));
    return 2 * rival < strongest ? cut : end;
}

static int visible(const Axis *a, int stored, int most_padding, int hint)
{
    const int least = FFMAX3(stored - most_padding, stored / 3, 8);
    int end = stored, before;

    if (stored <= least || a->length < 20)
        return stored;
    do {
        before = end;
        end    = cut_noise(a, cut_zeros(a, end, least), least);
    } while (end < before);
    end = cut_repeats(a, end, least);
    if (end == stored || (a->is_rows && a->views[0].form.tile_width) || a->views[0].form.stride_align > 1)
        end = cut_at_seam(a, end, least);

    /* A name's size is taken where the pixels allow it. */
    if (hint > least && hint <= stored && hint != end &&
        (hint > end ? equals(a, 1, hint - 1, end - 1) || (!a->is_yuv && equals(a, 1, hint - 1, -1)) :
                      seam_strength(a, hint) > 16 || equals(a, 1, hint, end - 1)))
        return hint;
    return end;
}

void ff_guess_visible_size(const Guesser *g, AVPixTileGuess *guess)
{
    AVPixTileSurface *s = &guess->surface;
    const AVPixFmtDescriptor *desc = av_pix_fmt_desc_get(s->storage->linear_format);
    const int bayer  = !!(desc->flags & AV_PIX_FMT_FLAG_BAYER);
    const int shared = s->storage->flags & AV_PIXTILE_STORAGE_SHARED_COLUMNS;
    Axis a = {
        .nb_views = bayer || desc->nb_components < 3 ? 1 : 3,
        .is_yuv   = desc->nb_components >= 3 && !(desc->flags & AV_PIX_FMT_FLAG_RGB),
        .period   = 1 + bayer,
    };
    const int stored_width = s->width, stored_height = s->height;
    int more_rows, width = s->width;

    for (int c = 0; c < a.nb_views; c++)
        a.views[c] = ff_pixtile_view(s, c, g->data, g->size);
    /* What follows a single plane cannot be told from its rows. */
    more_rows = 72 + a.views[0].form.tile_height + (s->nb_planes == 1 ? s->height / 4 : 8192 / FFMAX(s->width, 128));

    a.shift[0] = desc->log2_chroma_w;
    a.shift[1] = desc->log2_chroma_h;
    a.length   = FFMAX(s->height - more_rows, s->height / 2);
    if (!g->known.surface.width)
        width = visible(&a, s->width, 390 + (shared ? s->width / 4 : 0), g->hint.width);

    FFSWAP(int, a.shift[0], a.shift[1]);
    a.is_rows = 1;
    a.length  = width < s->width ? width : FFMAX(s->width - 256, s->width / 2);
    if (!g->known.surface.height)
        s->height = visible(&a, s->height, more_rows, g->hint.height);
    s->width = width;

    /* The last two lines of a picture may be the same, and odd sizes are rare. */
    if (!g->known.surface.width && s->width != g->hint.width)
        s->width = FFMIN(FFALIGN(s->width, 2), stored_width);
    if (!g->known.surface.height && s->height != g->hint.height)
        s->height = FFMIN(FFALIGN(s->height, 2), stored_height);

    /* FFmpeg demosaics whole cells. */
    if (bayer && !g->known.surface.height)
        s->height &= ~1;
}
