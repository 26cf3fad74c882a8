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
 * The functions of imgutils.h, pixdesc.h and frame.h on every format.
 */

#include <string.h>

#include "libavutil/imgutils.h"
#include "libavutil/mem.h"
#include "libavutil/pixdesc.h"

#include "pixtile_reference.h"

static AVPixTileImage image_of(const AVFrame *like, uint8_t *const data[4], const int linesize[4])
{
    AVPixTileImage image = { like->format, like->width, like->height };

    for (int i = 0; i < ref_planes(image.format); i++) {
        image.data[i]   = data[i];
        image.stride[i] = linesize[i];
    }
    ref_geometry(&image);
    return image;
}

static void test_buffers(const AVFrame *frame, int align)
{
    const int w = frame->width, h = frame->height;
    const int size = av_image_get_buffer_size(frame->format, w, h, align);
    uint8_t *buffer = av_malloc(size), *expected = av_mallocz(size), *data[4], *end = buffer;
    AVPixTileImage image, tight = { frame->format, w, h };
    int linesize[4];

    CHECK(size > 0 && buffer && expected);
    ref_geometry(&tight);
    CHECK(av_image_fill_arrays(data, linesize, buffer, frame->format, w, h, align) == size);
    image = image_of(frame, data, linesize);
    for (int i = 0; i < ref_planes(frame->format); i++) {
        CHECK(av_image_get_linesize(frame->format, w, i) == tight.stride[i]);
        CHECK(linesize[i] % align == 0 && linesize[i] >= tight.stride[i] && (align > 1 || linesize[i] == tight.stride[i]));
        CHECK(data[i] == end);
        end += image.size[i];
    }
    CHECK(end == buffer + size);

    memset(buffer, ref_is_tiled(frame->format) ? 0xAA : 0, size);
    CHECK(av_image_copy_to_buffer(buffer, size - 1, (const uint8_t *const *)frame->data, frame->linesize,
                                  frame->format, w, h, align) < 0);
    CHECK(av_image_copy_to_buffer(buffer, size, (const uint8_t *const *)frame->data, frame->linesize,
                                  frame->format, w, h, align) == size);
    for (int i = 0; i < ref_planes(frame->format); i++)
        image.data[i] = expected + (data[i] - buffer);
    ref_draw(&image, 1);
    CHECK(!memcmp(buffer, expected, size));
    av_free(buffer);
    av_free(expected);
}

static void test_copy_and_fill(const AVFrame *frame)
{
    const int w = frame->width, h = frame->height, scale = ref_depth(frame->format) > 8 ? 4 : 1;
    const uint32_t color[4] = { 50 * scale + 1, 90 * scale + 2, 200 * scale + 3 };
    const uint32_t blacks[][3] = { { 16 * scale, 128 * scale, 128 * scale }, { 0, 128 * scale, 128 * scale } };
    ptrdiff_t from[4], to[4];
    uint8_t *data[4];
    int linesize[4];
    AVPixTileImage image;
    const int size = av_image_alloc(data, linesize, w, h, frame->format, 256);

    CHECK(size > 0);
    image = image_of(frame, data, linesize);
    for (int i = 0; i < 4; i++) {
        from[i] = frame->linesize[i];
        to[i]   = linesize[i];
    }

    memset(data[0], 0, size);
    av_image_copy2(data, linesize, frame->data, frame->linesize, frame->format, w, h);
    CHECK(ref_shows(&image, 1, 0, 0));

    for (int fill = 0; fill < 3; fill++) {
        const uint32_t *expected = fill < 2 ? blacks[fill] : color;

        CHECK(!(fill < 2 ? av_image_fill_black(data, to, frame->format, fill ? AVCOL_RANGE_JPEG : AVCOL_RANGE_MPEG, w, h) :
                           av_image_fill_color(data, to, frame->format, color, w, h, 0)));
        for (int c = 0; c < 3; c++)
            for (int y = 0; y < ref_height(&image, c); y++)
                for (int x = 0; x < ref_width(&image, c); x++)
                    CHECK(ref_get(&image, c, x, y) == expected[c]);
    }

    av_image_copy_uc_from(data, to, (const uint8_t *const *)frame->data, from, frame->format, w, h);
    CHECK(ref_shows(&image, 1, 0, 0));
    av_free(data[0]);
}

static void test_lines(const AVFrame *frame)
{
    const AVPixFmtDescriptor *desc = av_pix_fmt_desc_get(frame->format);
    const AVPixTileImage image = ref_frame_image(frame);
    AVFrame *copy = ref_frame(frame->format, frame->width, frame->height, 1);
    uint32_t wide[1024];
    uint16_t line[1024];

    for (int i = 0; copy->buf[i]; i++)
        memset(copy->buf[i]->data, 0, copy->buf[i]->size);

    for (int c = 0; c < 3; c++) {
        for (int y = 0; y < ref_height(&image, c); y++) {
            const int w = ref_width(&image, c), cut = y * 7 % w;

            av_read_image_line(line, (const uint8_t **)frame->data, frame->linesize, desc, 0, y, c, cut, 0);
            av_read_image_line2(wide, (const uint8_t **)frame->data, frame->linesize, desc, cut, y, c, w - cut, 0, 4);
            for (int x = 0; x < w; x++)
                CHECK((x < cut ? line[x] : wide[x - cut]) == ref_get(&image, c, x, y));
            av_write_image_line2(wide, copy->data, copy->linesize, desc, cut, y, c, w - cut, 4);
            av_write_image_line(line, copy->data, copy->linesize, desc, 0, y, c, cut);
        }
    }
    CHECK(ref_frame_shows(copy, 1, 0, 0));
    av_frame_free(&copy);
}

static void test_frames(const AVFrame *frame)
{
    AVFrame *other = av_frame_clone(frame);

    for (int i = 1; i < ref_planes(frame->format) && !ref_is_tiled(frame->format); i++)
        CHECK(av_frame_get_plane_buffer(frame, i) == frame->buf[i]);

    CHECK(other && !av_frame_make_writable(other) && other->data[0] != frame->data[0]);
    CHECK(ref_frame_shows(other, 1, 0, 0));
    av_frame_free(&other);

    /* A larger frame has other strides, and another order of tiles. */
    other = ref_frame(frame->format, frame->width + 130, frame->height + 34, 2);
    CHECK(av_frame_copy(other, frame) >= 0);
    other->crop_right  = 130;
    other->crop_bottom = 34;
    CHECK(!av_frame_apply_cropping(other, 0) && ref_frame_shows(other, 1, 0, 0));
    av_frame_free(&other);
}

static void test_cropping(const AVFrame *frame, int left, int top, int right, int bottom)
{
    AVFrame *cropped = av_frame_clone(frame);
    const int width = frame->width - left - right, height = frame->height - top - bottom;

    CHECK(cropped);
    cropped->crop_left   = left;
    cropped->crop_top    = top;
    cropped->crop_right  = right;
    cropped->crop_bottom = bottom;
    if (width <= 0 || height <= 0) {
        CHECK(av_frame_apply_cropping(cropped, AV_FRAME_CROP_UNALIGNED) == AVERROR(ERANGE));
    } else {
        CHECK(!av_frame_apply_cropping(cropped, AV_FRAME_CROP_UNALIGNED));
        CHECK(cropped->width == width && cropped->height == height && !cropped->crop_top && !cropped->crop_bottom);
        CHECK(ref_frame_shows(cropped, 1, left, top));
    }
    av_frame_free(&cropped);
}

static void test_losses(enum AVPixelFormat format)
{
    const enum AVPixelFormat twin = ref_twin(format);

    CHECK(av_get_bits_per_pixel(av_pix_fmt_desc_get(format)) == av_get_bits_per_pixel(av_pix_fmt_desc_get(twin)));
    CHECK(av_pix_fmt_count_planes(format) == ref_planes(format));
    CHECK(av_pix_fmt_swap_endianness(format) == AV_PIX_FMT_NONE);
    CHECK(av_find_best_pix_fmt_of_2(twin, format, format, 0, NULL) == format);

    for (enum AVPixelFormat other = 0; other < AV_PIX_FMT_NV12MT; other++) {
        if (av_pix_fmt_desc_get(other)->flags & AV_PIX_FMT_FLAG_HWACCEL)
            continue;
        CHECK(av_get_pix_fmt_loss(other, format, 0) == av_get_pix_fmt_loss(other, twin, 0));
        CHECK(av_get_pix_fmt_loss(format, other, 0) == av_get_pix_fmt_loss(twin, other, 0));
        CHECK(av_find_best_pix_fmt_of_2(format, twin, other, 0, NULL) == twin);
        CHECK(av_find_best_pix_fmt_of_2(twin, format, other, 0, NULL) == twin);
    }
}

static void refuses_size(enum AVPixelFormat format, int width, int height)
{
    AVFrame *frame = av_frame_alloc();
    AVPixTileImage image = { format, width, height };
    uint8_t *data[4];
    int linesize[4];

    CASE("%s %dx%d", av_get_pix_fmt_name(format), width, height);
    CHECK(frame);
    frame->format = format;
    frame->width  = width;
    frame->height = height;
    CHECK(av_frame_get_buffer(frame, 0) == AVERROR(EINVAL));
    CHECK(av_pixtile_fill_geometry(&image) == AVERROR(EINVAL));
    CHECK(av_image_get_buffer_size(format, width, height, 1) == AVERROR(EINVAL));
    CHECK(av_image_alloc(data, linesize, width, height, format, 1) == AVERROR(EINVAL));
    CHECK(av_image_fill_arrays(data, linesize, NULL, format, width, height, 1) == AVERROR(EINVAL));
    av_frame_free(&frame);
}

int main(void)
{
    static const int sizes[][2] = { { 1, 1 }, { 128, 64 }, { 131, 97 }, { 50, 162 }, { 801, 10 } };

    av_log_set_level(AV_LOG_QUIET);
    for (const enum AVPixelFormat *format = ref_formats; *format != AV_PIX_FMT_NONE; format++) {
        for (int i = 0; i < FF_ARRAY_ELEMS(sizes); i++) {
            AVFrame *frame;

            CASE("%s %dx%d", av_get_pix_fmt_name(*format), sizes[i][0], sizes[i][1]);
            frame = ref_frame(*format, sizes[i][0], sizes[i][1], 1);
            test_buffers(frame, 1);
            test_buffers(frame, 32);
            test_copy_and_fill(frame);
            test_lines(frame);
            test_frames(frame);
            test_cropping(frame, 0,  0,  3, 1);
            test_cropping(frame, 0,  0,  0, 34);
            test_cropping(frame, 18, 6,  5, 2);
            test_cropping(frame, 0,  32, 0, 0);
            av_frame_free(&frame);
        }
        test_losses(*format);
        refuses_size(*format, 0, 16);
        refuses_size(*format, 20000, 20000);
        refuses_size(*format, INT_MAX, 1);
    }

    /* These pass av_image_check_size() until they are padded to whole tiles. */
    CHECK(!av_image_check_size(1, 2000000, 0, NULL) && !av_image_check_size(2000000, 1, 0, NULL));
    refuses_size(AV_PIX_FMT_NV12MT,     1, 2000000);
    refuses_size(AV_PIX_FMT_NV12_8L128, 2000000, 1);
    return 0;
}
