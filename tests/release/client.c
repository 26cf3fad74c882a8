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

/*
 * An application that uses all of the released pixtile.h, and prints what it
 * gets, a fact a line. Its arguments are the names of the pixel formats to try.
 * Without any, it prints how it was compiled to see the header's types.
 */

#include <inttypes.h>
#include <stdio.h>
#include <string.h>

#include "libavutil/adler32.h"
#include "libavutil/avassert.h"
#include "libavutil/imgutils.h"
#include "libavutil/mem.h"
#include "libavutil/pixdesc.h"
#include "libavutil/pixtile.h"

#define WIDTH  134
#define HEIGHT 70

#define VALUE(x)       printf(#x " %d\n", (int)(x))
#define FIELD(type, f) printf(#type "." #f " at %zu, %zu bytes\n", offsetof(type, f), sizeof(((type *)0)->f))

static void print_types(void)
{
    FIELD(AVPixTileLayout, format);
    FIELD(AVPixTileLayout, linear_format);
    FIELD(AVPixTileLayout, order);
    FIELD(AVPixTileLayout, tile_width);
    FIELD(AVPixTileLayout, tile_height);
    FIELD(AVPixTileLayout, stride_align);
    FIELD(AVPixTileLayout, v4l2_fourcc);
    FIELD(AVPixTileLayout, drm_format);
    FIELD(AVPixTileLayout, drm_modifier);
    FIELD(AVPixTileLayout, v4l2_one_buffer);
    FIELD(AVPixTileImage, format);
    FIELD(AVPixTileImage, width);
    FIELD(AVPixTileImage, height);
    FIELD(AVPixTileImage, data);
    FIELD(AVPixTileImage, stride);
    FIELD(AVPixTileImage, rows);
    FIELD(AVPixTileImage, size);
    VALUE(sizeof(AVPixTileImage));
    VALUE(AV_PIXTILE_ORDER_NONE);
    VALUE(AV_PIXTILE_ORDER_RASTER);
    VALUE(AV_PIXTILE_ORDER_Z);
    VALUE(AV_PIXTILE_ORDER_COLUMNS);
    VALUE(AV_PIXTILE_ROW_ALIGN);
    VALUE(AV_PIXTILE_SKIP_LUMA);
    VALUE(AV_PIXTILE_SKIP_CHROMA);
}

static const char *format_of(const AVPixTileLayout *layout)
{
    return layout ? av_get_pix_fmt_name(layout->format) : "none";
}

static void print_layout(const AVPixTileLayout *l)
{
    const AVPixFmtDescriptor *desc = av_pix_fmt_desc_get(l->format);
    const char *name = desc->name;

    printf("%s: flags %#"PRIx64", %d bytes\n", name, desc->flags,
           av_image_get_buffer_size(l->format, WIDTH, HEIGHT, 1));
    printf("%s: twin %s, order %d, tiles %dx%d and %dx%d, strides of %d\n", name,
           av_get_pix_fmt_name(l->linear_format), l->order, l->tile_width[0], l->tile_height[0],
           l->tile_width[1], l->tile_height[1], l->stride_align);
    for (int i = 0; i < 2 && l->v4l2_fourcc[i]; i++)
        printf("%s: fourcc %d is %#"PRIx32", %s, and finds %s\n", name, i, l->v4l2_fourcc[i],
               l->v4l2_fourcc[i] == l->v4l2_one_buffer ? "one buffer" : "a buffer a plane",
               format_of(av_pixtile_layout_from_v4l2(l->v4l2_fourcc[i])));
    if (l->drm_format)
        printf("%s: DRM %#"PRIx32" %#"PRIx64" finds %s\n", name, l->drm_format, l->drm_modifier,
               format_of(av_pixtile_layout_from_drm(l->drm_format, l->drm_modifier)));
}

static int allocate(AVPixTileImage *image, enum AVPixelFormat format)
{
    int planes;

    *image = (AVPixTileImage) { .format = format, .width = WIDTH, .height = HEIGHT };
    planes = av_pixtile_fill_geometry(image);
    av_assert0(planes > 0);
    for (int i = 0; i < planes; i++) {
        image->data[i] = av_mallocz(image->size[i]);
        av_assert0(image->data[i]);
    }
    return planes;
}

/* Noise that leaves the low bits of P010 clear. */
static void fill(uint8_t *data, size_t size)
{
    uint32_t state = size;

    for (size_t i = 0; i < size; i++) {
        state   = state * 1664525 + 1013904223;
        data[i] = state >> 24 & (i & 1 ? 0xff : 0xc0);
    }
}

static void print_conversion(const AVPixTileLayout *layout)
{
    AVFrame *frame = av_frame_alloc(), *back = av_frame_alloc();
    AVPixTileImage linear, stored;
    const int planes = allocate(&linear, layout->linear_format);

    av_assert0(frame && back && allocate(&stored, layout->format) == planes);
    for (int i = 0; i < planes; i++)
        fill(linear.data[i], linear.size[i]);
    av_assert0(!av_pixtile_convert(&stored, &linear, 0, AV_PIXTILE_ROW_ALIGN, AV_PIXTILE_SKIP_LUMA));
    av_assert0(!av_pixtile_convert(&stored, &linear, 0, AV_PIXTILE_ROW_ALIGN, AV_PIXTILE_SKIP_CHROMA));
    av_assert0(!av_pixtile_convert(&stored, &linear, AV_PIXTILE_ROW_ALIGN, HEIGHT - AV_PIXTILE_ROW_ALIGN, 0));
    av_assert0(av_pixtile_convert(&stored, &linear, 1, HEIGHT, 0) == AVERROR(EINVAL));

    frame->format = stored.format;
    back->format  = linear.format;
    frame->width  = back->width  = WIDTH;
    frame->height = back->height = HEIGHT;
    av_assert0(!av_frame_get_buffer(back, 0));
    for (int i = 0; i < planes; i++) {
        frame->data[i]     = stored.data[i];
        frame->linesize[i] = stored.stride[i];
    }
    av_assert0(!av_pixtile_convert_frame(back, frame, 0, HEIGHT, 0));

    for (int i = 0; i < planes; i++) {
        int equal_rows = 0;

        for (ptrdiff_t y = 0; y < linear.rows[i]; y++)
            equal_rows += !memcmp(back->data[i] + y * back->linesize[i],
                                  linear.data[i] + y * linear.stride[i], linear.stride[i]);
        printf("%s: plane %d has stride %td, %d rows, %zu bytes, checksum %08"PRIx32"; %d rows come back\n",
               format_of(layout), i, stored.stride[i], stored.rows[i], stored.size[i],
               (uint32_t)av_adler32_update(1, stored.data[i], stored.size[i]), equal_rows);
        av_free(stored.data[i]);
        av_free(linear.data[i]);
    }
    av_frame_free(&frame);
    av_frame_free(&back);
}

int main(int argc, char **argv)
{
    if (argc < 2)
        print_types();

    for (int i = 1; i < argc; i++) {
        const enum AVPixelFormat format = av_get_pix_fmt(argv[i]);
        const AVPixTileLayout *layout   = av_pixtile_layout_from_pix_fmt(format);

        if (!layout)
            continue;
        print_layout(layout);
        print_conversion(layout);
        printf("%s: converts with", argv[i]);
        for (int k = 1; k < argc; k++)
            if (av_pixtile_can_convert(format, av_get_pix_fmt(argv[k])) &&
                av_pixtile_can_convert(av_get_pix_fmt(argv[k]), format))
                printf(" %s", argv[k]);
        printf("\n");
    }
    return 0;
}
