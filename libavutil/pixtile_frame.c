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
 * The functions of frame.h for tiled and multi-planar formats.
 */

#include <limits.h>
#include <string.h>

#include "common.h"
#include "error.h"
#include "imgutils.h"
#include "pixtile_convert.h"
#include "pixtile_hooks.h"

#define DEFAULT_ALIGN 64
/* As for other formats, rows may be read a little past the picture. */
#define LINEAR_ROW_ALIGN 32

static uint8_t *alloc_aligned(AVBufferRef **buf, size_t size, int align)
{
    if (size > INT_MAX - 2LL * align)
        return NULL;
    *buf = av_buffer_alloc(size + 2 * align);
    return *buf ? (*buf)->data + (-(uintptr_t)(*buf)->data & (align - 1)) : NULL;
}

static int alloc_planes(AVFrame *frame, int align)
{
    const int tiled = ff_pixtile_is_tiled(frame->format);
    const int data_align = FFMAX(align, DEFAULT_ALIGN);
    AVPixTileImage image;
    int ret, planes;

    if ((ret = ff_pixtile_check_size(frame->format, frame->width, frame->height)) < 0)
        return ret;

    if (!frame->linesize[0]) {
        /* Tiled frames get the default layout, unless the caller asks for more. */
        if (align <= 0)
            align = tiled ? 1 : DEFAULT_ALIGN;
        if ((ret = av_image_fill_linesizes(frame->linesize, frame->format, frame->width)) < 0)
            return ret;
        for (int i = 0; i < 4; i++)
            frame->linesize[i] = ff_pixtile_align_linesize(frame->format, frame->linesize[i], align);
    }

    image  = ff_pixtile_frame_image(frame);
    image.height = tiled ? frame->height : FFALIGN(frame->height, LINEAR_ROW_ALIGN);
    planes = av_pixtile_fill_geometry(&image);
    if (planes < 0)
        return planes;

    for (int i = 0; i < planes; i++) {
        if (frame->linesize[i] <= 0)
            return AVERROR(EINVAL);
        if (!tiled)
            frame->data[i] = alloc_aligned(&frame->buf[i], image.size[i], data_align);
        else if (!i)
            frame->data[0] = alloc_aligned(&frame->buf[0], image.size[0] + image.size[1], data_align);
        else
            frame->data[1] = frame->data[0] + image.size[0];
        if (!frame->data[i])
            return AVERROR(ENOMEM);
    }
    frame->extended_data = frame->data;
    return 0;
}

int ff_pixtile_frame_get_buffer(AVFrame *frame, int align)
{
    const int ret = alloc_planes(frame, align);

    if (ret == AVERROR(ENOMEM) || (ret < 0 && frame->buf[0]))
        av_frame_unref(frame);
    return ret;
}

int ff_pixtile_frame_copy(AVFrame *dst, const AVFrame *src)
{
    const AVPixTileImage to = ff_pixtile_frame_image(dst), from = ff_pixtile_frame_image(src);
    const int whole = dst->width == src->width && dst->height == src->height;

    return ff_pixtile_copy_area(&to, &from, 0, 0, src->width, src->height,
                                whole ? PIXTILE_PADDING_ZERO_ALL : PIXTILE_PADDING_KEEP);
}

/* Whether the first rows of the frame are where a lower frame would have them. */
static int can_lower_height(const AVFrame *frame, int height)
{
    AVPixTileImage stored = { .format = frame->format, .width = frame->width, .height = frame->height };
    AVPixTileImage lower  = { .format = frame->format, .width = frame->width, .height = height };

    return av_pixtile_layout_from_pix_fmt(frame->format)->order == AV_PIXTILE_ORDER_RASTER ||
           (av_pixtile_fill_geometry(&stored) > 0 && av_pixtile_fill_geometry(&lower) > 0 &&
            !memcmp(stored.rows, lower.rows, sizeof(lower.rows)));
}

/* Replaces the frame's buffers with a copy of its visible part. */
static int copy_visible(AVFrame *frame, int width, int height)
{
    AVFrame *visible = av_frame_alloc();
    int ret;

    if (!visible)
        return AVERROR(ENOMEM);
    visible->format = frame->format;
    visible->width  = width;
    visible->height = height;

    ret = av_frame_get_buffer(visible, 0);
    if (ret >= 0) {
        const AVPixTileImage to = ff_pixtile_frame_image(visible), from = ff_pixtile_frame_image(frame);

        ret = ff_pixtile_copy_area(&to, &from, frame->crop_left, frame->crop_top, width, height,
                                   PIXTILE_PADDING_ZERO_ALL);
    }
    for (int i = 0; ret >= 0 && i < AV_NUM_DATA_POINTERS; i++) {
        FFSWAP(AVBufferRef *, frame->buf[i], visible->buf[i]);
        frame->data[i]     = visible->data[i];
        frame->linesize[i] = visible->linesize[i];
    }
    av_frame_free(&visible);
    return ret;
}

int ff_pixtile_frame_apply_cropping(AVFrame *frame)
{
    const int width  = frame->width  - frame->crop_left - frame->crop_right;
    const int height = frame->height - frame->crop_top  - frame->crop_bottom;

    if (frame->crop_left || frame->crop_top || !can_lower_height(frame, height)) {
        const int ret = copy_visible(frame, width, height);
        if (ret < 0)
            return ret;
    }

    frame->width     = width;
    frame->height    = height;
    frame->crop_left = frame->crop_right = frame->crop_top = frame->crop_bottom = 0;
    return 0;
}
