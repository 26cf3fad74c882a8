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
 * Finds where a second plane may start: at a row or a page, where the data breaks.
 */

#include "pixtile_guess_internal.h"

/* Of the starts of rows and of pages, each keeps its strongest. Large tiles have few, and false breaks. */
static void keep_start(Start starts[GUESS_MAX_STARTS], int *count, const PixTileView *luma, int64_t offset)
{
    const int is_round = offset % (16 * luma->stride) == 0;
    const int is_row   = offset % (luma->stride * luma->form.tile_height) == 0;
    const Start start  = { offset, ff_guess_break_at(luma, offset, 1) + 8 * is_round, is_row };
    int weakest = -1, peers = 0;

    for (int i = 0; i < *count; i++) {
        if (starts[i].offset == offset)
            return;
        if (starts[i].is_row == start.is_row && (!peers++ || starts[i].strength < starts[weakest].strength))
            weakest = i;
    }
    if (peers < (luma->form.tile_height >= 16 ? GUESS_MAX_STARTS / 2 : 8))
        starts[(*count)++] = start;
    else if (start.strength > starts[weakest].strength)
        starts[weakest] = start;
}

/* Luma may end much as chroma begins, so the start that fills a frame exactly is tried, break or not. */
static int add_fitting_starts(Start *starts, int count, const PixTileView *luma, int64_t frame_size, int least, int most)
{
    for (int sixths = 3; sixths <= 4; sixths++) {
        const int64_t offset = frame_size * sixths / 6, rows = offset / luma->stride;
        int is_new = offset % (luma->stride * luma->form.tile_height) == 0 && rows >= least && rows <= most;

        for (int i = 0; i < count; i++)
            is_new &= starts[i].offset != offset;
        if (is_new && count < GUESS_MAX_STARTS)
            starts[count++] = (Start) { offset, ff_guess_break_at(luma, offset, 1) + 8, 1 };
    }
    return count;
}

int ff_guess_starts(const Guesser *g, const PixTileView *luma, int64_t period, Start starts[GUESS_MAX_STARTS])
{
    const AVPixTileSurface *known = &g->known.surface;
    const int height = luma->form.tile_height;
    const int64_t end = (g->known.frame_size ? FFMIN(g->known.frame_size, g->size) : g->size) * 3 / 4;
    const int least = FFMAX(known->coded_height ? known->coded_height : known->height ? known->height : luma->width / 8, 2);
    const int most  = known->coded_height ? least + height : known->height ? least + 256 : FFMIN(8 * luma->width, GUESS_MAX_HEIGHT);
    int64_t page = 0;
    int count = 0;

    if (known->offset[1] || (known->size[0] && known->size[0] < end)) {
        keep_start(starts, &count, luma, known->offset[1] ? known->offset[1] : known->size[0]);
        return count;
    }
    for (int rows = FFALIGN(least, height); rows <= most && rows * luma->stride <= end; rows += height) {
        keep_start(starts, &count, luma, rows * luma->stride);
        for (page = FFMAX(page, FFALIGN(rows * luma->stride, GUESS_PAGE));
             page <= FFALIGN(rows * luma->stride, 2 * GUESS_PAGE); page += GUESS_PAGE)
            keep_start(starts, &count, luma, page);
    }
    for (int frames = 1; frames <= (period ? 1 : 4); frames++)
        count = add_fitting_starts(starts, count, luma, period ? period : g->length / frames, least, most);
    return count;
}
