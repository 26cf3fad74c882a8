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

#ifndef TESTS_API_PIXTILE_SCENE_H
#define TESTS_API_PIXTILE_SCENE_H

/**
 * @file
 * RGB pictures for dumps to be made of: read from files, or made up
 */

#include <stdint.h>

typedef struct Scene {
    uint8_t *rgb; ///< tight rows; free it with av_freep()
    int width, height;
} Scene;

/** @return a number from 0 to range - 1, the same on every machine */
static inline unsigned roll(uint64_t *dice, unsigned range)
{
    uint64_t z = *dice += UINT64_C(0x9e3779b97f4a7c15);

    z = (z ^ z >> 30) * UINT64_C(0xbf58476d1ce4e5b9);
    z = (z ^ z >> 27) * UINT64_C(0x94d049bb133111eb);
    return (z >> 32) * range >> 32;
}

/** Crop or scale a binary PPM file to the size. */
int scene_from_file(Scene *scene, int width, int height, const char *path, uint64_t *dice);

/** Make up something like a photograph, or like a drawing. */
int scene_invent(Scene *scene, int width, int height, int is_drawing, uint64_t *dice);

/** Squeeze all values into the range that starts at black. */
void scene_fade(Scene *scene, int black, int range);

#endif /* TESTS_API_PIXTILE_SCENE_H */
