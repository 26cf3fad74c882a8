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

#include <string.h>

#include "libavutil/pixdesc.h"

#include "pixtile_riddle.h"

#define KIND (AV_PIX_FMT_FLAG_RGB | AV_PIX_FMT_FLAG_BAYER)

static const AVPixFmtDescriptor *samples_of(const AVFrame *frame)
{
    const AVPixFmtDescriptor *desc = av_pix_fmt_desc_get(frame->format);

    return !(desc->flags & AV_PIX_FMT_FLAG_BAYER) ? desc :
           av_pix_fmt_desc_get(desc->comp[0].step == 1 ? AV_PIX_FMT_GRAY8 : AV_PIX_FMT_GRAY16LE);
}

/* A value for each pixel, in the top bits, however the component is subsampled. */
static void read_row(uint16_t *row, const AVFrame *frame, int c, int y, int width)
{
    const AVPixFmtDescriptor *desc = samples_of(frame);
    const int log2_w = c ? desc->log2_chroma_w : 0, log2_h = c ? desc->log2_chroma_h : 0;

    av_read_image_line(row, (const uint8_t **)frame->data, frame->linesize, desc, 0, y >> log2_h, c, width >> log2_w, 0);
    for (int x = width - 1; x >= 0; x--)
        row[x] = row[x >> log2_w] << (16 - desc->comp[c].depth);
}

static int has_component(const AVFrame *truth, int c, const AVFrame *frame, int as)
{
    uint16_t wanted[4608], got[4608];

    for (int y = 0; y < truth->height; y++) {
        read_row(wanted, truth, c,  y, truth->width);
        read_row(got,    frame, as, y, truth->width);
        if (memcmp(wanted, got, 2 * truth->width))
            return 0;
    }
    return 1;
}

static int has_picture(const AVFrame *truth, const AVFrame *frame)
{
    const AVPixFmtDescriptor *a = av_pix_fmt_desc_get(truth->format), *b = av_pix_fmt_desc_get(frame->format);
    const int fixed = !!(a->flags & AV_PIX_FMT_FLAG_RGB), other = !fixed;

    if ((a->flags ^ b->flags) & KIND || FFMIN(a->nb_components, 3) != FFMIN(b->nb_components, 3) ||
        frame->width < truth->width || frame->height < truth->height)
        return 0;
    if (samples_of(truth)->nb_components == 1)
        return has_component(truth, 0, frame, 0);
    return has_component(truth, fixed, frame, fixed) &&
           ((has_component(truth, other, frame, other) && has_component(truth, 2, frame, 2)) ||
            (has_component(truth, other, frame, 2)     && has_component(truth, 2, frame, other)));
}

static AVFrame *read_frame(AVPixTileSurface surface, uint8_t *data)
{
    AVFrame *frame = av_frame_alloc();

    surface.data[0] = data;
    if (frame && av_pixtile_surface_to_frame(&surface, frame) < 0)
        av_frame_free(&frame);
    return frame;
}

enum Verdict riddle_judge(const Riddle *r, const AVPixTileGuess *guess)
{
    int is_whole = r->frames * r->frame_size / guess->frame_size == r->frames;

    for (int i = 0; is_whole && i < r->frames; i++) {
        AVFrame *truth = read_frame(r->surface,     r->data + i * r->frame_size);
        AVFrame *frame = read_frame(guess->surface, r->data + i * guess->frame_size);

        is_whole = truth && frame && has_picture(truth, frame);
        av_frame_free(&truth);
        av_frame_free(&frame);
    }
    return !is_whole ? WRONG : guess->surface.width == r->surface.width && guess->surface.height == r->surface.height ? EXACT : WHOLE;
}
