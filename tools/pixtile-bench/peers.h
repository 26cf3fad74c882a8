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
#ifndef TOOLS_PIXTILE_BENCH_PEERS_H
#define TOOLS_PIXTILE_BENCH_PEERS_H

/**
 * @file
 * Other projects' converters behind one interface, for the benchmark and for
 * the comparison in tests/peers. Images have their geometry filled in, and
 * tiled ones are in their default layout.
 */

#include "libavutil/pixtile.h"

typedef struct Peer {
    const char *name;
    int has_own_threads; ///< if set, it converts whole frames only

    /** @return NULL if the peer lacks this conversion */
    void *(*open)(const AVPixTileImage *dst, const AVPixTileImage *src, int threads);

    /** y is a multiple of PEER_ROW_ALIGN. */
    void (*convert)(void *state, const AVPixTileImage *dst, const AVPixTileImage *src, int y, int h);
    void (*close)(void *state);
} Peer;

#define PEER_ROW_ALIGN 32

extern const Peer peer_gstreamer, peer_libyuv, peer_libv4lconvert;

#endif /* TOOLS_PIXTILE_BENCH_PEERS_H */
