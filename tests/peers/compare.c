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
 * usage: compare PEER FROM TO SIZE...
 *
 * The peer reads a tiled frame that we wrote, or we read one that it wrote.
 */

#include <string.h>

#include "libavutil/parseutils.h"
#include "libavutil/pixdesc.h"
#include "tests/api/pixtile_reference.h"
#include "tools/pixtile-bench/peers.h"

/* Peers may touch a little more than the picture. */
#define SLACK 65536

static AVPixTileImage new_image(enum AVPixelFormat format, int width, int height)
{
    AVPixTileImage image = { format, width, height };

    CHECK(av_pixtile_fill_geometry(&image) > 0);
    CHECK(image.data[0] = calloc(1, image.size[0] + image.size[1] + image.size[2] + SLACK));
    image.data[1] = image.data[0] + image.size[0];
    image.data[2] = image.data[1] + image.size[1];
    return image;
}

static void compare(const Peer *peer, enum AVPixelFormat from, enum AVPixelFormat to, int width, int height)
{
    const AVPixTileImage src = new_image(from, width, height), dst = new_image(to, width, height);
    const AVPixTileImage linear = new_image(ref_twin(ref_is_tiled(from) ? from : to), width, height);
    void *state = peer->open(&dst, &src, 1);

    CHECK(state);
    if (ref_is_tiled(from)) {
        ref_draw(&linear, 1);
        CHECK(!av_pixtile_convert(&src, &linear, 0, height, 0));
        peer->convert(state, &dst, &src, 0, height);
        CHECK(ref_shows(&dst, 1, 0, 0));
    } else {
        ref_draw(&src, 1);
        peer->convert(state, &dst, &src, 0, height);
        CHECK(!av_pixtile_convert(&linear, &dst, 0, height, 0));
        CHECK(ref_shows(&linear, 1, 0, 0));
    }
    peer->close(state);
    free(src.data[0]);
    free(dst.data[0]);
    free(linear.data[0]);
}

int main(int argc, char **argv)
{
    static const Peer *const peers[] = { &peer_gstreamer, &peer_libyuv, &peer_libv4lconvert };
    size_t peer = 0;

    CHECK(argc > 4);
    while (strcmp(peers[peer]->name, argv[1]))
        CHECK(++peer < FF_ARRAY_ELEMS(peers));

    for (int i = 4; i < argc; i++) {
        int width, height;

        CASE("%s, %s to %s, %s", argv[1], argv[2], argv[3], argv[i]);
        CHECK(!av_parse_video_size(&width, &height, argv[i]));
        compare(peers[peer], av_get_pix_fmt(argv[2]), av_get_pix_fmt(argv[3]), width, height);
    }
    return 0;
}
