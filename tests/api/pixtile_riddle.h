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

#ifndef TESTS_API_PIXTILE_RIDDLE_H
#define TESTS_API_PIXTILE_RIDDLE_H

/**
 * @file
 * Random dumps for the guesser, with their answers. No code is shared with it.
 */

#include "libavutil/pixtile_guess.h"

typedef struct Riddle {
    uint8_t *data; ///< free it with av_freep()
    int frames;
    int64_t frame_size;
    AVPixTileSurface surface;
    const char *picture, *tone, *padding, *motion;
} Riddle;

/**
 * Make the dump that has this number among those of a seed.
 *
 * @param pictures PPM files; without any, the pictures are made up and small
 */
int riddle_make(Riddle *riddle, unsigned seed, unsigned number, char *const *pictures, int nb_pictures);

enum Verdict { WRONG, WHOLE, EXACT };

/**
 * @return WHOLE if the guess gives as many frames, each with the picture's very
 *         samples at its top left, and EXACT if it has their size too. Cb and Cr,
 *         or red and blue, may have traded places.
 */
enum Verdict riddle_judge(const Riddle *riddle, const AVPixTileGuess *guess);

#endif /* TESTS_API_PIXTILE_RIDDLE_H */
