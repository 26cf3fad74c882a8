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

/* The larger first, so that less is cut. */
static const uint16_t common_sizes[][2] = {
    { 4096, 2304 }, { 4096, 2160 }, { 3840, 2160 }, { 3280, 2464 }, { 2592, 1944 }, { 2560, 1600 }, { 2560, 1440 },
    { 2304, 1296 }, { 2048, 1536 }, { 2048, 1080 }, { 1920, 1200 }, { 1920, 1080 }, { 1680, 1050 }, { 1640, 1232 },
    { 1600, 1200 }, { 1600,  900 }, { 1456, 1088 }, { 1440, 1080 }, { 1440,  900 }, { 1366,  768 }, { 1280, 1024 },
    { 1280,  960 }, { 1280,  800 }, { 1280,  720 }, { 1024,  768 }, { 1024,  600 }, { 1024,  576 }, {  960,  720 },
    {  960,  540 }, {  854,  480 }, {  800,  600 }, {  800,  480 }, {  768,  576 }, {  720,  576 }, {  720,  480 },
    {  704,  576 }, {  640,  480 }, {  640,  400 }, {  640,  360 }, {  480,  360 }, {  480,  320 }, {  480,  272 },
    {  426,  240 }, {  352,  288 }, {  320,  240 },
};

typedef struct Axis {
    PixTileView views[3];
    int nb_views;
    int is_yuv;
    int period;  ///< lines from one to the next of the same colours
    int is_rows;
    int length;  ///< of the part of each line that is surely picture
    int stored;  ///< lines
    int padding; ///< the most lines that may be
    int filled;  ///< the lines before any zeros or noise
    int before_seam; ///< the end, were a seam picture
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

static int is_noise(const Axis *a, int line, int threshold)
{
    return cost_between(a, line, line, a->period) > threshold && cost_between(a, line, line - a->period, 0) > threshold;
}

static int cut_noise(const Axis *a, int end, int least)
{
    const int threshold = av_clip(cost_between(a, least - 1, least - 1, a->period) + 16, NOISE_COST - 12, NOISE_COST);

    while (end > least && (is_noise(a, end - 1, threshold) || (is_noise(a, end - 2, threshold) && is_noise(a, end - 3, threshold))))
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

/* Whether rounding up to a power of two leads from a size to the end. */
static int rounds_to(int size, int end)
{
    return end - size < av_clip(end & -end, 24, 256);
}

static int is_seam(const Axis *a, int line, int least_strength)
{
    return seam_strength(a, line) >= least_strength && share_apart(a, line, line - a->period, 1) >= 80;
}

/* Stale data may be another picture. A drawing has straight lines of its own, so only a lone seam counts. */
static int cut_at_seam(const Axis *a, int end, int least)
{
    int cut = FFALIGN(least + 1, 2), strongest = 0, strength, rival = 0;

    for (int line = cut; line < end; line += 2)
        strongest = FFMAX(strongest, seam_strength(a, line));
    while (cut < end && !is_seam(a, cut, FFMAX(strongest / 2, 16)))
        cut += 2;
    if (cut >= end || share_apart(a, cut - 2, cut - 4, 0) < 10 ||
        (cut + 2 * a->period < end && equals(a, 1, cut + a->period, cut + 2 * a->period)))
        return end;
    strength = seam_strength(a, cut);
    if (strength < (end - cut > (a->is_rows ? 64 + a->views->form.tile_height : 256) ? 64 : rounds_to(cut, end) ? 0 : 32))
        return end;
    for (int line = 2 * a->period; line < cut - a->period && 2 * rival < strength; line++)
        rival = FFMAX(rival, seam_strength(a, line));
    return 2 * rival < strength ? cut : end;
}

/* Whether a picture could end at a line that is expected, where it seems to end at another. */
static int may_end_at(const Axis *a, int line, int end)
{
    if (line >= end)
        return line == end || line == a->before_seam || equals(a, 1, line - 1, end - 1) || (!a->is_yuv && equals(a, 1, line - 1, -1)) ||
               (line <= end + 8 && is_noise(a, line, NOISE_COST) && !is_noise(a, line - 1, NOISE_COST));
    if (line <= 2 * a->period || (a->filled < a->stored && a->filled % 8))
        return 0;
    return is_seam(a, line, 12) || (rounds_to(line, end) && equals(a, 1, line - 1, line - 1 + a->period) &&
                                    equals(a, 1, line, line + (end - 1 - line & -a->period)));
}

/* Odd sizes are rare, and the last two lines of a picture may be the same. */
static int visible(Axis *a)
{
    const int least = FFMAX3(a->stored - a->padding, a->stored / 3, 8);
    int end = a->stored;

    if (a->stored <= least || a->length < 20)
        return a->stored;
    do {
        a->filled = end;
        end       = cut_noise(a, cut_zeros(a, end, least), least);
    } while (end < a->filled);

    /* A codec may fill its blocks, and leave the rest. */
    if (end == a->stored || end % 8 == 0)
        end = cut_repeats(a, end, least);
    if (end == a->stored || (end == a->filled && end % 8 == 0 && a->is_rows && a->views->form.tile_width)) {
        a->before_seam = end;
        end            = cut_at_seam(a, end, least);
    }
    return FFMIN(FFALIGN(end, 2), a->stored);
}

/* A name's size, or else a common one, is taken where the pixels allow both of its sides. */
static void take_expected_size(const Guesser *g, AVPixTileSurface *s, const Axis axes[2])
{
    const int found[2] = { s->width, s->height }, known[2] = { g->known.surface.width, g->known.surface.height };

    for (int i = -1; i < 2 * (int)FF_ARRAY_ELEMS(common_sizes); i++) {
        const int size[2] = { i < 0 ? g->hint.width  : common_sizes[i / 2][i & 1],
                              i < 0 ? g->hint.height : common_sizes[i / 2][!(i & 1)] };
        int fits = 1;

        for (int j = 0; j < 2; j++)
            fits &= size[j] <= axes[j].stored && size[j] >= FFMAX(axes[j].stored - axes[j].padding, 8) &&
                    (!known[j] || size[j] == found[j]);
        if (fits && may_end_at(&axes[0], size[0], found[0]) && may_end_at(&axes[1], size[1], found[1])) {
            s->width  = size[0];
            s->height = size[1];
            return;
        }
    }
}

int ff_guess_is_expected_size(const Guesser *g, int width, int height)
{
    for (int i = 0; i < FF_ARRAY_ELEMS(common_sizes); i++)
        if (common_sizes[i][0] == FFMAX(width, height) && common_sizes[i][1] == FFMIN(width, height))
            return 1;
    return width == g->hint.width && height == g->hint.height;
}

void ff_guess_visible_size(const Guesser *g, AVPixTileGuess *guess)
{
    AVPixTileSurface *s = &guess->surface;
    const AVPixFmtDescriptor *desc = av_pix_fmt_desc_get(s->storage->linear_format);
    const int bayer  = !!(desc->flags & AV_PIX_FMT_FLAG_BAYER);
    const int shared = s->storage->flags & AV_PIXTILE_STORAGE_SHARED_COLUMNS;
    Axis axes[2] = { {
        .nb_views = bayer || desc->nb_components < 3 ? 1 : 3,
        .is_yuv   = desc->nb_components >= 3 && !(desc->flags & AV_PIX_FMT_FLAG_RGB),
        .period   = 1 + bayer,
        .stored   = s->width,
        .filled   = s->width,
        .padding  = 390 + (shared ? s->width / 4 : 0),
        .shift    = { desc->log2_chroma_w, desc->log2_chroma_h },
    } };
    Axis *columns = &axes[0], *rows = &axes[1];

    for (int c = 0; c < columns->nb_views; c++)
        columns->views[c] = ff_pixtile_view(s, c, g->data, g->size);
    *rows         = *columns;
    rows->is_rows = 1;
    rows->stored  = rows->filled = s->height;
    /* What follows a single plane cannot be told from its rows. */
    rows->padding = 72 + rows->views->form.tile_height + (s->nb_planes == 1 ? s->height / 4 : 8192 / FFMAX(s->width, 128));
    FFSWAP(int, rows->shift[0], rows->shift[1]);

    columns->length = FFMAX(s->height - rows->padding, s->height / 2);
    if (!g->known.surface.width)
        s->width = visible(columns);
    rows->length = s->width < columns->stored || g->known.surface.width ? s->width : FFMAX(s->width - 256, s->width / 2);
    if (!g->known.surface.height)
        s->height = visible(rows);
    take_expected_size(g, s, axes);

    /* FFmpeg demosaics whole cells. */
    if (bayer && !g->known.surface.height)
        s->height &= ~1;
}
