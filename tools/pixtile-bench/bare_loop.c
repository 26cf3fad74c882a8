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
 * The least that untiling a file takes: one thread reads each frame into one
 * buffer and untiles it into another.
 */

#include <fcntl.h>
#include <stdio.h>
#include <unistd.h>

#include "libavutil/imgutils.h"
#include "libavutil/mem.h"
#include "libavutil/parseutils.h"
#include "libavutil/pixdesc.h"
#include "libavutil/pixtile.h"

/* Returns the size of the image, whose planes follow one another. */
static int allocate(AVPixTileImage *image)
{
    int strides[4];
    const int size = av_image_alloc(image->data, strides, image->width, image->height, image->format, 1);

    for (int i = 0; size >= 0 && i < 4; i++)
        image->stride[i] = strides[i];
    return size;
}

int main(int argc, char **argv)
{
    const AVPixTileLayout *layout = argc == 4 ? av_pixtile_layout_from_pix_fmt(av_get_pix_fmt(argv[1])) : NULL;
    AVPixTileImage tiled = { 0 }, linear;
    int file, size, frames = 0;
    ssize_t got = -1;

    if (!layout || av_parse_video_size(&tiled.width, &tiled.height, argv[2]) < 0) {
        fprintf(stderr, "usage: %s TILED_FORMAT WIDTHxHEIGHT FILE\n", argv[0]);
        return 1;
    }
    if ((file = open(argv[3], O_RDONLY)) < 0) {
        perror(argv[3]);
        return 1;
    }

    linear        = tiled;
    tiled.format  = layout->format;
    linear.format = layout->linear_format;
    if ((size = allocate(&tiled)) >= 0 && allocate(&linear) >= 0)
        while ((got = read(file, tiled.data[0], size)) == size &&
               av_pixtile_convert(&linear, &tiled, 0, tiled.height, 0) >= 0)
            frames++;
    if (got)
        fprintf(stderr, "%s: cannot read and untile frame %d\n", argv[3], frames);

    av_free(tiled.data[0]);
    av_free(linear.data[0]);
    close(file);
    return !!got;
}
