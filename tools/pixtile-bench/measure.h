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
#ifndef TOOLS_PIXTILE_BENCH_MEASURE_H
#define TOOLS_PIXTILE_BENCH_MEASURE_H

#include "peers.h"

/** memcpy, a peer, or our conversion with some CPU flags. */
typedef struct Contender {
    const char *name;
    const Peer *peer;
    int is_memcpy;
    int cpu_flags;
    int is_uncut; ///< it widens the frame to whole tiles; its time is for as many pixels as the others'
} Contender;

typedef struct Trial {
    enum AVPixelFormat from, to;
    int width, height;
    int threads;
    int rounds;
    int consumes;     ///< each converted frame is also read, as the next filter would
    size_t ring_size; ///< bytes of source frames to cycle through; 0 for one frame
} Trial;

#define MAX_CONTENDERS 8
#define MAX_ROUNDS     99

/**
 * Check that the contenders agree, then time them in turns. Exits if they disagree.
 *
 * @param seconds each one's median time for a frame, or 0 if it lacks the conversion
 * @return 0, or a negative error code if there is too little memory
 */
int measure(double seconds[], const Contender contenders[], int count, const Trial *trial);

#endif /* TOOLS_PIXTILE_BENCH_MEASURE_H */
