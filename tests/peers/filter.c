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
 * Other projects' converters as filters, from standard input to standard
 * output, for comparing files with those of the ffmpeg command.
 *
 *     filter noise BYTES
 *     filter top-bytes WORDS
 *     filter gmmlib X|Y|4 STRIDE [ROW-BYTES ROWS]...            tiles planes
 *     filter libv4lconvert FOURCC WIDTH HEIGHT STRIDE           makes RGB
 *     filter libyuv WIDTH HEIGHT STRIDE CHROMA-STRIDE PIXEL-STRIDE  makes I420 of Android's buffers
 */

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include <libyuv/convert.h>

/* gmmlib has no header for its tiler; this makes the source one. */
#define INCLUDE_CpuSwizzleBlt_c_AS_HEADER
#include <igdgmm/GmmLib/Utility/CpuSwizzleBlt/CpuSwizzleBlt.c>

#include "libavutil/macros.h"

#include "deviceless_v4lconvert.h"

static void require(int condition, const char *what)
{
    if (!condition) {
        fprintf(stderr, "filter: cannot %s\n", what);
        exit(1);
    }
}

static int number(const char *text)
{
    return strtol(text, NULL, 10);
}

static uint8_t *allocate(size_t size)
{
    uint8_t *data = aligned_alloc(4096, FFALIGN(size, 4096));

    require(data != NULL, "allocate");
    return memset(data, 0, size);
}

static uint8_t *get(size_t size)
{
    uint8_t *data = allocate(size);

    require(fread(data, 1, size, stdin) == size, "read enough");
    return data;
}

static void put(uint8_t *data, size_t size)
{
    require(fwrite(data, 1, size, stdout) == size, "write");
    free(data);
}

static void noise(size_t size)
{
    uint8_t *data  = allocate(size);
    uint64_t state = 1;

    for (size_t i = 0; i < size; i++)
        data[i] = (state = state * 6364136223846793005U + 1442695040888963407U) >> 56;
    put(data, size);
}

static void top_bytes(size_t words)
{
    uint8_t *data = get(2 * words);

    for (size_t i = 0; i < words; i++)
        data[i] = data[2 * i + 1];
    put(data, words);
}

static void gmmlib(char tiling, int stride, int bytes, int rows)
{
    const int stored_rows = FFALIGN(rows, tiling == 'X' ? 8 : 32);
    CPU_SWIZZLE_BLT_SURFACE linear = { get(bytes * rows), bytes, rows };
    CPU_SWIZZLE_BLT_SURFACE tiled  = { allocate(stride * stored_rows), stride, stored_rows,
                                       tiling == 'X' ? &INTEL_TILE_X : tiling == 'Y' ? &INTEL_TILE_Y : &INTEL_TILE_4 };

    CpuSwizzleBlt(&tiled, &linear, bytes, rows);
    put(tiled.pBase, stride * stored_rows);
    free(linear.pBase);
}

static void libv4lconvert(const char *fourcc, int width, int height, int stride)
{
    const struct v4l2_format from = { .fmt.pix = {
        width, height, v4l2_fourcc(fourcc[0], fourcc[1], fourcc[2], fourcc[3]), V4L2_FIELD_NONE, stride, stride * height
    } };
    const struct v4l2_format to = { .fmt.pix = {
        width, height, V4L2_PIX_FMT_RGB24, V4L2_FIELD_NONE, 3 * width, 3 * width * height
    } };
    struct v4lconvert_data *converter = deviceless_v4lconvert();
    uint8_t *src = get(from.fmt.pix.sizeimage), *dst = allocate(to.fmt.pix.sizeimage);

    require(converter && v4lconvert_convert(converter, &from, &to, src, from.fmt.pix.sizeimage,
                                            dst, to.fmt.pix.sizeimage) == to.fmt.pix.sizeimage, "convert");
    put(dst, to.fmt.pix.sizeimage);
    v4lconvert_destroy(converter);
    free(src);
}

static void libyuv(int width, int height, int stride, int chroma_stride, int pixel_stride)
{
    const int w = (width + 1) / 2, h = (height + 1) / 2;
    const int chroma_size = chroma_stride * (h - 1) + pixel_stride * (w - 1) + 1;
    uint8_t *y = get(stride * (height - 1) + width), *u = get(chroma_size), *v = get(chroma_size);
    uint8_t *dst = allocate(width * height + 2 * w * h), *dst_u = dst + width * height;

    require(!Android420ToI420(y, stride, u, chroma_stride, v, chroma_stride, pixel_stride,
                              dst, width, dst_u, w, dst_u + w * h, w, width, height), "convert");
    put(dst, width * height + 2 * w * h);
    free(y);
    free(u);
    free(v);
}

int main(int argc, char **argv)
{
    if (argc == 3 && !strcmp(argv[1], "noise"))
        noise(number(argv[2]));
    else if (argc == 3 && !strcmp(argv[1], "top-bytes"))
        top_bytes(number(argv[2]));
    else if (argc == 6 && !strcmp(argv[1], "libv4lconvert") && strlen(argv[2]) == 4)
        libv4lconvert(argv[2], number(argv[3]), number(argv[4]), number(argv[5]));
    else if (argc == 7 && !strcmp(argv[1], "libyuv"))
        libyuv(number(argv[2]), number(argv[3]), number(argv[4]), number(argv[5]), number(argv[6]));
    else if (argc >= 6 && argc % 2 == 0 && !strcmp(argv[1], "gmmlib"))
        for (int i = 4; i < argc; i += 2)
            gmmlib(argv[2][0], number(argv[3]), number(argv[i]), number(argv[i + 1]));
    else
        require(0, "understand the arguments");
    require(getchar() == EOF, "use all of the input");
    return 0;
}
