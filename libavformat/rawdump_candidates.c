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
 * Asks libavutil for the layouts of a dump, and turns them into options.
 */

#include <inttypes.h>
#include <string.h>

#include "rawdump_auto.h"

static void set_known(AVPixTileGuess *known, const RawDumpPadding *given, const RawDumpList *lengths, int64_t file_size)
{
    AVPixTileSurface *s = &known->surface;

    if (given->preset && !s->storage)
        s->storage = av_pixtile_storage_from_pix_fmt(given->preset->pix_fmt);
    s->coded_height = given->coded_height;
    s->flags        = given->plane_offset.count ? AV_PIXTILE_SURFACE_HAS_OFFSETS : 0;
    memcpy(s->stride, given->stride.value,       sizeof(s->stride));
    memcpy(s->offset, given->plane_offset.value, sizeof(s->offset));

    /* V4L2's one sizeimage covers all planes. */
    if (given->plane_size.count == 1 && !(s->storage && s->storage->flags & AV_PIXTILE_STORAGE_BUFFER_EACH))
        known->frame_size = given->plane_size.value[0];
    else
        memcpy(s->size, given->plane_size.value, sizeof(s->size));
    if (given->frame_size || !known->frame_size)
        known->frame_size = given->frame_size ? given->frame_size : file_size;

    if (lengths->count)
        known->frame_size = lengths->value[0] + lengths->value[1] + lengths->value[2] + lengths->value[3];
    if (lengths->count > 1)
        memcpy(s->size, lengths->value, sizeof(s->size));
}

/* A preset was given, so it holds even where the pixels say otherwise. */
static int keep_preset(RawDumpCandidate *c, const RawDumpGeometry *found, const RawDumpPadding *given, int *doubts)
{
    RawDumpPadding padded = *given;
    const RawDumpPadding *const tries[] = { given, &padded };

    padded.stride       = c->padding.stride;
    padded.coded_height = c->padding.coded_height;
    for (int i = 0; i < FF_ARRAY_ELEMS(tries); i++) {
        c->padding = *tries[i];
        if (ff_rawdump_geometry(NULL, &c->geometry, &found->surface, &c->padding) >= 0 &&
            c->geometry.frame_size == found->frame_size && ff_rawdump_same_picture(found, &c->geometry))
            return 0;
    }
    *doubts   |= AV_PIXTILE_DOUBT_PLANES | AV_PIXTILE_DOUBT_FRAMES | AV_PIXTILE_DOUBT_SIZE;
    c->padding = *given;
    return ff_rawdump_geometry(NULL, &c->geometry, &found->surface, given);
}

/* Where nothing is padding, what looked like it is picture. */
static int widen(RawDumpGeometry *found, const AVPixTileSurface *given)
{
    AVPixTileSurface wider = found->surface;
    RawDumpGeometry tight;

    wider.height = given->height ? given->height : wider.rows[0];
    for (wider.width = given->width ? given->width : wider.stride[0]; wider.width >= found->surface.width; wider.width--) {
        if (ff_rawdump_geometry(NULL, &tight, &wider, &(RawDumpPadding) { 0 }) >= 0 &&
            tight.frame_size == found->frame_size && ff_rawdump_same_picture(found, &tight)) {
            *found = tight;
            return 0;
        }
    }
    return AVERROR_INVALIDDATA;
}

/* The reader goes by the headers, so any other candidate would not give the picture that was judged. */
static int fits_headers(const AVPixTileSurface *s, const RawDumpList *lengths)
{
    int64_t start = 0;

    if (lengths->count < 2)
        return 1;
    for (int i = 0; i < lengths->count; start += lengths->value[i++])
        if (s->offset[i] != start)
            return 0;
    return lengths->count == ff_rawdump_planes(s);
}

static void add_candidate(RawDumpFindings *f, const RawDumpQuestion *q, const RawDumpSample *sample,
                          const AVPixTileGuess *guess, const AVPixTileStorage *storage)
{
    RawDumpCandidate *c   = &f->candidates[f->count];
    RawDumpGeometry found = { guess->surface, guess->frame_size };
    AVPixTileSurface *s   = &found.surface;
    const int last        = ff_rawdump_planes(s) - 1;
    int doubts            = guess->doubts;
    AVBPrint text;

    if (!fits_headers(s, &sample->lengths))
        return;
    s->storage = storage;
    /* A last plane that takes the rest of the frame saves an option. */
    s->size[last] = guess->frame_size - s->offset[last];
    if (last && q->padding.plane_size.value[last])
        s->size[last] = FFMIN(s->size[last], q->padding.plane_size.value[last]);
    if (sample->is_unpadded && widen(&found, &q->format) < 0)
        return;
    c->padding = ff_rawdump_simplest_padding(&found);
    if ((q->padding.preset ? keep_preset(c, &found, &q->padding, &doubts) :
                             ff_rawdump_geometry(NULL, &c->geometry, s, &c->padding)) < 0)
        return;

    av_bprint_init_for_buffer(&text, c->options, sizeof(c->options));
    ff_rawdump_print_options(&text, &c->geometry.surface, &c->padding);
    if (q->skipped)
        av_bprintf(&text, " -skip_initial_bytes %"PRId64, q->skipped);
    if (!q->header)
        av_bprintf(&text, " -header 0");
    for (int i = 0; i < f->count; i++)
        if (!strcmp(f->candidates[i].options, c->options))
            return;
    if (!f->count++)
        f->doubts |= doubts;
}

int ff_rawdump_find_candidates(RawDumpFindings *f, const RawDumpQuestion *q, const RawDumpSample *sample, AVBPrint *reason)
{
    AVPixTileGuess guesses[RAWDUMP_MAX_CANDIDATES], known = { q->format };
    int count;

    *f = (RawDumpFindings) { 0 };
    set_known(&known, &q->padding, &sample->lengths, q->file_size);
    count = av_pixtile_guess(guesses, FF_ARRAY_ELEMS(guesses), sample->data, sample->size, sample->length,
                             &known, &q->hint, reason);
    for (int i = 0; i < count && f->count < RAWDUMP_MAX_CANDIDATES; i++) {
        add_candidate(f, q, sample, &guesses[i], guesses[i].surface.storage);
        if (!i && f->count && guesses->lookalike && !known.surface.storage) {
            add_candidate(f, q, sample, guesses, guesses->lookalike);
            f->lookalike = f->count > 1 ? guesses->lookalike : NULL;
        }
        /* A runner-up that moves to the top is no sure answer. */
        if (!f->count)
            f->doubts = AV_PIXTILE_DOUBT_FORMAT | AV_PIXTILE_DOUBT_STRIDE;
    }
    if (!f->count && count >= 0)
        av_bprintf(reason, "No picture fits the options%s", sample->lengths.count ? " and the headers" : "");
    return count == AVERROR(ENOMEM) ? count : 0;
}
