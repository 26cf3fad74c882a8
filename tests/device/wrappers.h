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

#ifndef TESTS_DEVICE_WRAPPERS_H
#define TESTS_DEVICE_WRAPPERS_H

/**
 * @file
 * Running the v4l2m2m wrappers against the simulated device. Any error ends the program.
 */

#include "libavcodec/avcodec.h"

typedef struct Decoding {
    const char *codec;
    const char *options;      ///< key=value pairs between colons
    char *const *packets;     ///< each is sent `repeats` times
    int nb_packets, repeats;
    /** Gets each frame before cropping. */
    void (*check)(const AVCodecContext *ctx, AVFrame *frame, unsigned number);
} Decoding;

/** @return the number of frames */
unsigned run_decoder(const Decoding *decoding);

/**
 * @param frames are sent in turn, up to a NULL
 * @return the one line that all the packets hold
 */
const char *run_encoder(const char *codec, AVFrame *const frames[]);

#endif /* TESTS_DEVICE_WRAPPERS_H */
