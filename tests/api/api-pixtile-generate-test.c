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
 * Writes noise in a format's default layout, through the per-sample reference.
 * Formats that hold the same samples get the same pictures.
 */

#include <string.h>

#include "libavutil/parseutils.h"
#include "libavutil/pixdesc.h"

#include "pixtile_reference.h"

static void generate(int frames, const char *format, const char *size, const char *path)
{
    AVPixTileImage image = { av_get_pix_fmt(format) };
    FILE *file = fopen(path, "wb");
    size_t frame_size;
    uint8_t *frame;

    CASE("%s %s %s", format, size, path);
    CHECK(file && !av_parse_video_size(&image.width, &image.height, size));
    ref_geometry(&image);
    frame_size = image.size[0] + image.size[1] + image.size[2];
    CHECK(frame = calloc(1, frame_size));
    image.data[0] = frame;
    image.data[1] = image.data[0] + image.size[0];
    image.data[2] = image.data[1] + image.size[1];

    for (int i = 0; i < frames; i++) {
        ref_draw(&image, i);
        CHECK(fwrite(frame, frame_size, 1, file) == 1);
    }
    CHECK(!fclose(file));
    free(frame);
}

int main(int argc, char **argv)
{
    if (argc < 5 || argc % 3 != 2) {
        fprintf(stderr, "usage: %s FRAMES [FORMAT SIZE FILE]...\n", argv[0]);
        return 1;
    }
    for (int i = 2; i < argc; i += 3)
        generate(strtol(argv[1], NULL, 10), argv[i], argv[i + 1], argv[i + 2]);
    return 0;
}
