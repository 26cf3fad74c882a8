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
 * usage: noise FORMAT WxH FRAMES
 *
 * Writes the simulated device's pictures as raw video.
 */

#include "libavutil/parseutils.h"
#include "libavutil/pixdesc.h"

#include "tests/api/pixtile_reference.h"

int main(int argc, char **argv)
{
    AVPixTileImage image = { 0 };

    CHECK(argc == 4 && av_parse_video_size(&image.width, &image.height, argv[2]) >= 0);
    image.format = av_get_pix_fmt(argv[1]);
    ref_geometry(&image);

    for (unsigned seed = 0; seed < strtoul(argv[3], NULL, 10); seed++) {
        const int planes = ref_planes(image.format);

        for (int i = 0; i < planes; i++) {
            image.data[i] = calloc(1, image.size[i]);
            CHECK(image.data[i]);
        }
        ref_draw(&image, seed);
        for (int i = 0; i < planes; i++) {
            CHECK(fwrite(image.data[i], image.size[i], 1, stdout) == 1);
            free(image.data[i]);
        }
    }
    return 0;
}
