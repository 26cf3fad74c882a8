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
 * Chooses among the layouts that a dump may have, and says how sure that is.
 */

#include <string.h>

#include "libavutil/mem.h"
#include "libavutil/pixdesc.h"
#include "libavutil/pixtile_internal.h"

#include "rawdump_auto.h"

/* Most dumps have several frames in this much, and a live pipe fills it sooner. */
#define FIRST_SAMPLE  (32 << 20)
#define ENOUGH_FRAMES 3

static int search(AVFormatContext *s, RawDumpFindings *f, const RawDumpQuestion *q, RawDumpSample *sample, AVBPrint *reason)
{
    for (int limit = FIRST_SAMPLE;; limit = AV_PIXTILE_GUESS_MAX_SIZE) {
        const int last = limit == AV_PIXTILE_GUESS_MAX_SIZE;
        int ret = ff_rawdump_read_sample(s, sample, limit, q->header);

        if (ret == AVERROR(EAGAIN) && !last)
            continue;
        av_bprint_clear(reason);
        if (ret < 0 || (ret = ff_rawdump_find_candidates(f, q, sample, reason)) < 0)
            return ret;
        if (last || sample->is_all || (f->count && !(f->doubts & AV_PIXTILE_DOUBT_FRAMES) &&
                                       sample->size / f->candidates->geometry.frame_size >= ENOUGH_FRAMES))
            return 0;
    }
}

static int is_narrowed(const RawDumpQuestion *q)
{
    const RawDumpPadding *p = &q->padding;

    return q->format.storage || q->format.width || q->format.packing || p->stride.count || p->coded_height ||
           p->plane_size.count || p->plane_offset.count || p->frame_size || p->preset;
}

static int agree(const RawDumpGeometry *a, const RawDumpGeometry *b)
{
    return a->frame_size == b->frame_size && a->surface.nb_planes == b->surface.nb_planes && ff_rawdump_same_picture(a, b) &&
           !ff_pixtile_is_tiled(a->surface.storage->format) == !ff_pixtile_is_tiled(b->surface.storage->format);
}

/* Given options are kept, but may be the very mistake. A clear answer without them becomes a candidate. */
static int add_rival(RawDumpFindings *f, const RawDumpQuestion *q, const RawDumpSample *sample)
{
    RawDumpQuestion open = *q;
    RawDumpFindings other;
    AVBPrint unused;
    int ret;

    open.format  = (AVPixTileSurface) { .modifier = q->format.modifier, .pixel_stride = q->format.pixel_stride };
    open.padding = (RawDumpPadding) { 0 };
    if (q->format.storage)
        open.hint.storage = q->format.storage;
    av_bprint_init(&unused, 0, AV_BPRINT_SIZE_COUNT_ONLY);
    if ((ret = ff_rawdump_find_candidates(&other, &open, sample, &unused)) < 0 || !other.count)
        return ret;
    if (f->count && (other.doubts & ~AV_PIXTILE_DOUBT_SIZE || agree(&f->candidates->geometry, &other.candidates->geometry)))
        return 0;

    /* As a runner-up it keeps the given options, so there is no contradiction. */
    for (int i = 1; i < f->count; i++) {
        if (!strcmp(f->candidates[i].options, other.candidates->options)) {
            FFSWAP(RawDumpCandidate, f->candidates[0], f->candidates[i]);
            f->doubts   |= AV_PIXTILE_DOUBT_PLANES;
            f->lookalike = q->format.storage ? NULL : other.lookalike;
            return 0;
        }
    }
    f->count = FFMIN(f->count, RAWDUMP_MAX_CANDIDATES - 1);
    f->candidates[f->count++] = other.candidates[0];
    f->rival = f->count;
    return 0;
}

static void print_doubts(AVBPrint *text, const RawDumpFindings *f)
{
    static const char *const open[] = {
        "the format", "the stride", "where chroma starts", "the bytes from frame to frame", "the visible size",
        "the given options",
    };
    const int doubts = f->doubts | !!f->rival << (FF_ARRAY_ELEMS(open) - 1);

    for (int i = 0; i < FF_ARRAY_ELEMS(open); i++)
        if (doubts & 1 << i)
            av_bprintf(text, "%s%s", !text->len ? "" : doubts >> (i + 1) ? ", " : " and ", open[i]);
}

static void log_candidates(AVFormatContext *s, int level, const RawDumpFindings *f, int first)
{
    for (int i = first; i < f->count; i++)
        av_log(s, level, "  -candidate %d: %s\n", i + 1, f->candidates[i].options);
}

static void log_findings(AVFormatContext *s, const RawDumpFindings *f, const char *doubts)
{
    AVBPrint text;

    av_bprint_init(&text, 0, AV_BPRINT_SIZE_AUTOMATIC);
    av_bprintf(&text, "%s %s", *doubts ? "Guessed" : "Found", f->candidates->options);
    if (f->lookalike)
        av_bprintf(&text, " (if the colours are wrong, -pixel_format %s%s)", f->lookalike->name,
                   av_pix_fmt_desc_get(f->lookalike->linear_format)->flags & AV_PIX_FMT_FLAG_BAYER ?
                   " or another Bayer order" : "");
    av_log(s, *doubts ? AV_LOG_WARNING : AV_LOG_INFO, "%s\n", text.str);
    if (!*doubts)
        return;

    av_log(s, AV_LOG_WARNING, "Unsure of %s. Look at the picture%s.%s\n", doubts,
           f->rival ? "" : ", and give any option that you know",
           f->count > 1 ? " -contact_sheet 1 shows it beside the runners-up:" : "");
    log_candidates(s, AV_LOG_WARNING, f, 1);
    if (f->rival)
        av_log(s, AV_LOG_WARNING, "The given options were kept, but the pixels contradict them. "
               "Add -candidate %d to go by the pixels.\n", f->rival);
}

static int choose(AVFormatContext *s, RawDumpAuto *a, const RawDumpFindings *f, const RawDumpSample *sample,
                  RawDumpCandidate *chosen)
{
    AVBPrint doubts;

    if (a->candidate > f->count) {
        av_log(s, AV_LOG_ERROR, "There is no candidate %d; choose from:\n", a->candidate);
        log_candidates(s, AV_LOG_ERROR, f, 0);
        return AVERROR(EINVAL);
    }
    *chosen = f->candidates[FFMAX(a->candidate - 1, 0)];

    if (a->contact_sheet) {
        av_log(s, AV_LOG_INFO, "The contact sheet shows:\n");
        log_candidates(s, AV_LOG_INFO, f, 0);
        a->sheet = av_frame_alloc();
        return a->sheet ? ff_rawdump_draw_sheet(a->sheet, f->candidates, f->count, sample) : AVERROR(ENOMEM);
    }
    if (a->candidate) {
        av_log(s, AV_LOG_INFO, "Candidate %d is %s\n", a->candidate, chosen->options);
    } else if (f->rival == 1) {
        av_log(s, AV_LOG_ERROR, "Cannot find the layout. No picture fits the given options. Add -candidate 1 "
               "for the best guess without them, which is %s\n", chosen->options);
        return AVERROR_INVALIDDATA;
    } else {
        av_bprint_init_for_buffer(&doubts, a->doubts, sizeof(a->doubts));
        print_doubts(&doubts, f);
        log_findings(s, f, a->doubts);
    }
    return 0;
}

int ff_rawdump_guess(AVFormatContext *s, RawDumpAuto *a, const RawDumpOptions *options, int64_t file_size,
                     RawDumpCandidate *chosen)
{
    RawDumpQuestion q = {
        .hint = ff_rawdump_hint(s->url), .file_size = file_size, .skipped = s->skip_initial_bytes, .header = options->header,
    };
    RawDumpOptions numbers = *options;
    RawDumpSample sample   = { 0 };
    RawDumpFindings findings;
    AVBPrint reason;
    int ret;

    if (ff_rawdump_layout_is_auto(options))
        numbers.layout = NULL;
    if ((ret = ff_rawdump_parse_format(s, &q.format, options, NULL)) < 0 ||
        (ret = ff_rawdump_parse_padding(s, &q.padding, &numbers)) < 0)
        return ret;

    av_bprint_init(&reason, 0, AV_BPRINT_SIZE_AUTOMATIC);
    ret = search(s, &findings, &q, &sample, &reason);
    if (ret >= 0 && is_narrowed(&q))
        ret = add_rival(&findings, &q, &sample);
    if (ret >= 0 && findings.count) {
        ret = choose(s, a, &findings, &sample, chosen);
    } else if (ret >= 0) {
        av_log(s, AV_LOG_ERROR, "Cannot find the layout. %s. If you know it, give it in full and without -layout auto, "
               "as in -pixel_format nv12 -video_size 1920x1080.\n", reason.len ? reason.str : "An option is out of range");
        ret = AVERROR_INVALIDDATA;
    }
    av_free(sample.allocated);
    return ret;
}
