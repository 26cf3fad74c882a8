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

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "libavutil/common.h"
#include "libavutil/error.h"
#include "libavutil/mem.h"

#include "pixtile_scene.h"

static int allocate(Scene *scene, int width, int height)
{
    *scene = (Scene){ av_calloc(height, width * 3), width, height };
    return scene->rgb ? 0 : AVERROR(ENOMEM);
}

static uint8_t *pixel(const Scene *scene, int x, int y)
{
    return scene->rgb + ((size_t)y * scene->width + x) * 3;
}

/* The header must be as FFmpeg writes it: three lines, without comments. */
static int read_ppm(Scene *scene, const char *path)
{
    FILE *file = fopen(path, "rb");
    char magic[8], size[32], depth[8], *end;
    int ret = AVERROR_INVALIDDATA;

    if (!file)
        return AVERROR(errno);
    if (fgets(magic, sizeof(magic), file) && fgets(size, sizeof(size), file) && fgets(depth, sizeof(depth), file) &&
        !strcmp(magic, "P6\n") && !strcmp(depth, "255\n")) {
        const long width = strtol(size, &end, 10), height = strtol(end, NULL, 10);

        if (FFMIN(width, height) > 1 && FFMAX(width, height) < 16384 && (ret = allocate(scene, width, height)) >= 0 &&
            fread(scene->rgb, width * 3, height, file) != height)
            ret = AVERROR_INVALIDDATA;
    }
    fclose(file);
    return ret;
}

/* Positions and the step are in 1/65536 of a source pixel. */
static void resample(Scene *dst, const Scene *src, int left, int top, int step)
{
    for (int y = 0; y < dst->height; y++) {
        const int sy = top + y * step, fy = sy >> 8 & 255;
        const uint8_t *above = pixel(src, 0, sy >> 16), *below = pixel(src, 0, FFMIN((sy >> 16) + 1, src->height - 1));
        uint8_t *out = pixel(dst, 0, y);

        for (int x = 0; x < dst->width; x++) {
            const int sx = left + x * step, fx = sx >> 8 & 255;
            const int a = (sx >> 16) * 3, b = FFMIN((sx >> 16) + 1, src->width - 1) * 3;

            for (int c = 0; c < 3; c++)
                *out++ = ((above[a + c] * (256 - fx) + above[b + c] * fx) * (256 - fy) +
                          (below[a + c] * (256 - fx) + below[b + c] * fx) * fy + 32768) >> 16;
        }
    }
}

int scene_from_file(Scene *scene, int width, int height, const char *path, uint64_t *dice)
{
    Scene source = { 0 };
    int ret = read_ppm(&source, path);

    if (ret >= 0 && (ret = allocate(scene, width, height)) >= 0) {
        int step = FFMIN((source.width - 1) * 65536 / width, (source.height - 1) * 65536 / height), left, top;

        if (step > 65536 && !roll(dice, 3))
            step = 65536;
        left = roll(dice, source.width  - (width  * step >> 16));
        top  = roll(dice, source.height - (height * step >> 16));
        resample(scene, &source, left * 65536, top * 65536, step);
    }
    av_freep(&source.rgb);
    return ret;
}

/* Add smooth random hills of a width, mostly of brightness. */
static int add_hills(Scene *scene, int width, int amplitude, uint64_t *dice)
{
    Scene coarse, fine = { 0 };
    int ret = allocate(&coarse, scene->width / width + 2, scene->height / width + 2);

    if (ret >= 0 && (ret = allocate(&fine, scene->width, scene->height)) >= 0) {
        for (int i = 0; i < coarse.width * coarse.height; i++) {
            const int brightness = roll(dice, 192);

            for (int c = 0; c < 3; c++)
                coarse.rgb[3 * i + c] = brightness + roll(dice, 64);
        }
        resample(&fine, &coarse, 0, 0, 65536 / width);
        for (int i = 0; i < scene->width * scene->height * 3; i++)
            scene->rgb[i] = av_clip_uint8(scene->rgb[i] + (fine.rgb[i] - 128) * amplitude / 256);
    }
    av_freep(&coarse.rgb);
    av_freep(&fine.rgb);
    return ret;
}

static void add_shape(Scene *scene, int max_radius, uint64_t *dice)
{
    const int cx = roll(dice, scene->width),      cy = roll(dice, scene->height);
    const int rx = 1 + roll(dice, max_radius),    ry = 1 + roll(dice, max_radius);
    const int is_round = roll(dice, 3), brightness = 20 + roll(dice, 140);
    uint8_t colour[3];

    for (int c = 0; c < 3; c++)
        colour[c] = brightness + roll(dice, 80);
    for (int y = FFMAX(cy - ry, 0); y < FFMIN(cy + ry, scene->height); y++)
        for (int x = FFMAX(cx - rx, 0); x < FFMIN(cx + rx, scene->width); x++) {
            const int u = (x - cx) * 1024 / rx, v = (y - cy) * 1024 / ry;

            if (!is_round || u * u + v * v < 1024 * 1024)
                memcpy(pixel(scene, x, y), colour, 3);
        }
}

int scene_invent(Scene *scene, int width, int height, int is_drawing, uint64_t *dice)
{
    int ret = allocate(scene, width, height);

    if (ret < 0)
        return ret;
    memset(scene->rgb, 60 + roll(dice, 160), (size_t)width * height * 3);
    for (int i = 0; i < 120; i++)
        add_shape(scene, FFMAX(width, height) / (3 + i / 3), dice);
    if (!is_drawing && (ret = add_hills(scene, 61, 110, dice)) >= 0 && (ret = add_hills(scene, 11, 40, dice)) >= 0)
        ret = add_hills(scene, 3, 14, dice);
    return ret;
}

void scene_fade(Scene *scene, int black, int range)
{
    for (int i = 0; i < scene->width * scene->height * 3; i++)
        scene->rgb[i] = black + (scene->rgb[i] * range >> 8);
}
