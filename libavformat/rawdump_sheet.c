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
 * Draws the contact sheet of -layout auto. It needs no filter and no scaler.
 */

#include <stdio.h>
#include <string.h>

#include "libavutil/common.h"
#include "libavutil/pixdesc.h"

#include "rawdump_auto.h"
#include "rawdump_base.h"

#define MARGIN       16
#define THUMB_WIDTH  384
#define THUMB_HEIGHT 256
#define LINE_LENGTH  40 /* in characters */
#define LINE_HEIGHT  20
#define CELL_WIDTH   (THUMB_WIDTH + 8 * LINE_LENGTH + 2 * MARGIN)
#define CELL_HEIGHT  (THUMB_HEIGHT + MARGIN)
#define COLUMNS      2
#define BACKGROUND   0x20

static uint8_t *pixel_at(const AVFrame *sheet, int x, int y)
{
    return sheet->data[0] + y * sheet->linesize[0] + 3 * x;
}

/* Returns it in 8 bits. */
static int read_component(const AVFrame *frame, const AVPixFmtDescriptor *desc, int x, int y, int component)
{
    uint32_t value = 0;

    av_read_image_line2(&value, (const uint8_t **)frame->data, frame->linesize, desc,
                        x >> (component ? desc->log2_chroma_w : 0), y >> (component ? desc->log2_chroma_h : 0),
                        component, 1, 0, sizeof(value));
    return value * UINT64_C(255) / ((UINT64_C(1) << desc->comp[component].depth) - 1);
}

/* One colour from each cell of four. Only the format's name has their order. */
static void read_bayer(uint8_t *rgb, const AVFrame *frame, const AVPixFmtDescriptor *desc, int x, int y)
{
    const char *order = desc->name + strlen("bayer_");
    const int bytes   = desc->comp[0].step;
    const int top     = bytes > 1 && !(desc->flags & AV_PIX_FMT_FLAG_BE);

    for (int i = 0; i < 4; i++) {
        const int column = FFMIN((x & ~1) + i % 2, frame->width  - 1);
        const int row    = FFMIN((y & ~1) + i / 2, frame->height - 1);

        rgb[order[i] == 'r' ? 0 : order[i] == 'g' ? 1 : 2] = frame->data[0][row * frame->linesize[0] + column * bytes + top];
    }
}

static void read_pixel(uint8_t *rgb, const AVFrame *frame, const AVPixFmtDescriptor *desc, int x, int y)
{
    if (desc->flags & AV_PIX_FMT_FLAG_BAYER) {
        read_bayer(rgb, frame, desc, x, y);
    } else if (desc->nb_components < 3) {
        memset(rgb, read_component(frame, desc, x, y, 0), 3);
    } else if (desc->flags & AV_PIX_FMT_FLAG_RGB) {
        for (int i = 0; i < 3; i++)
            rgb[i] = read_component(frame, desc, x, y, i);
    } else {
        /* BT.601 in the limited range */
        const int luma = 298 * (read_component(frame, desc, x, y, 0) - 16) + 128;
        const int cb   = read_component(frame, desc, x, y, 1) - 128;
        const int cr   = read_component(frame, desc, x, y, 2) - 128;

        rgb[0] = av_clip_uint8((luma + 409 * cr) >> 8);
        rgb[1] = av_clip_uint8((luma - 100 * cb - 208 * cr) >> 8);
        rgb[2] = av_clip_uint8((luma + 516 * cb) >> 8);
    }
}

/* It does not average, which would smooth away the stripes of a wrong layout. */
static void draw_thumbnail(const AVFrame *sheet, int left, int top, const AVFrame *frame)
{
    const AVPixFmtDescriptor *desc = av_pix_fmt_desc_get(frame->format);
    const int width  = av_clip(THUMB_HEIGHT * frame->width  / frame->height, 1, THUMB_WIDTH);
    const int height = av_clip(THUMB_WIDTH  * frame->height / frame->width,  1, THUMB_HEIGHT);

    for (int y = 0; y < height; y++)
        for (int x = 0; x < width; x++)
            read_pixel(pixel_at(sheet, left + x, top + y), frame, desc,
                       (2 * x + 1) * frame->width / (2 * width), (2 * y + 1) * frame->height / (2 * height));
}

/* Characters are twice as high as they are wide. */
static void draw_text(const AVFrame *sheet, int left, int top, const char *text, int length, int scale)
{
    const uint8_t *font = RAWDUMP_FONT;

    for (int y = 0; y < 16 * scale; y++)
        for (int x = 0; x < 8 * scale * length; x++)
            if (font[8 * (uint8_t)text[x / scale / 8] + y / scale / 2] & 0x80 >> x / scale % 8)
                memset(pixel_at(sheet, left + x, top + y), 0xff, 3);
}

static void draw_caption(const AVFrame *sheet, int left, int top, int number, const char *options)
{
    char title[24];

    draw_text(sheet, left, top, title, snprintf(title, sizeof(title), "-candidate %d", number), 2);
    for (int y = 2 * LINE_HEIGHT; *options && y + LINE_HEIGHT <= CELL_HEIGHT; y += LINE_HEIGHT) {
        const char *next = strstr(options, " -");
        const int length = FFMIN(next ? next - options : strlen(options), LINE_LENGTH);

        draw_text(sheet, left, top + y, options, length, 1);
        options += length + (options[length] == ' ');
    }
}

int ff_rawdump_draw_sheet(AVFrame *sheet, const RawDumpCandidate *candidates, int count, const RawDumpSample *sample)
{
    AVFrame *frame;
    int ret;

    sheet->format = AV_PIX_FMT_RGB24;
    sheet->width  = MARGIN + CELL_WIDTH  * FFMIN(count, COLUMNS);
    sheet->height = MARGIN + CELL_HEIGHT * ((count + COLUMNS - 1) / COLUMNS);
    if ((ret = av_frame_get_buffer(sheet, 0)) < 0)
        return ret;
    if (!(frame = av_frame_alloc()))
        return AVERROR(ENOMEM);
    memset(sheet->data[0], BACKGROUND, (size_t)sheet->linesize[0] * sheet->height);

    for (int i = 0; i < count && ret >= 0; i++) {
        AVPixTileSurface surface = candidates[i].geometry.surface;
        const int left = MARGIN + i % COLUMNS * CELL_WIDTH, top = MARGIN + i / COLUMNS * CELL_HEIGHT;

        surface.data[0] = (uint8_t *)sample->data;
        if (surface.needed[0] <= sample->size && (ret = av_pixtile_surface_to_frame(&surface, frame)) >= 0)
            draw_thumbnail(sheet, left, top, frame);
        draw_caption(sheet, left + THUMB_WIDTH + MARGIN, top, i + 1, candidates[i].options);
        av_frame_unref(frame);
    }
    av_frame_free(&frame);
    return ret;
}
