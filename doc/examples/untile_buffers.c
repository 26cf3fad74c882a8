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
 * @file libavutil tiled picture conversion API usage example
 * @example untile_buffers.c
 *
 * Convert a picture whose luma and chroma lie in two separate buffers, as a
 * V4L2 application gets them from VIDIOC_DQBUF, to the linear twin of its
 * format. Here two files stand in for the mapped buffers.
 */

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include <libavutil/error.h>
#include <libavutil/file.h>
#include <libavutil/imgutils.h>
#include <libavutil/mem.h>
#include <libavutil/parseutils.h>
#include <libavutil/pixtile.h>

static int untile(const AVPixTileImage *src, enum AVPixelFormat format, FILE *output)
{
    AVPixTileImage dst = { .format = format, .width = src->width, .height = src->height };
    int linesize[4], ret;
    const int size = av_image_alloc(dst.data, linesize, dst.width, dst.height, format, 1);

    if (size < 0)
        return size;
    for (int i = 0; i < 4; i++)
        dst.stride[i] = linesize[i];

    ret = av_pixtile_convert(&dst, src, 0, src->height, 0);
    if (ret >= 0 && (fwrite(dst.data[0], size, 1, output) != 1 || fflush(output)))
        ret = AVERROR(EIO);
    av_freep(&dst.data[0]);
    return ret;
}

int main(int argc, char **argv)
{
    const AVPixTileLayout *layout = NULL;
    AVPixTileImage src = { 0 };
    int ret = 0;

    /* The application has these in struct v4l2_pix_format_mplane. */
    if (argc == 6 && strlen(argv[1]) == 4)
        layout = av_pixtile_layout_from_v4l2(MKTAG(argv[1][0], argv[1][1], argv[1][2], argv[1][3]));
    if (!layout || av_parse_video_size(&src.width, &src.height, argv[2]) < 0) {
        fprintf(stderr, "usage: %s FOURCC WIDTHxHEIGHT BYTESPERLINE LUMA-FILE CHROMA-FILE >OUTPUT\n"
                        "FOURCC is a V4L2 format with two planes, such as TM12 or NM12.\n", argv[0]);
        return 2;
    }
    src.format = layout->format;

    /* With the sizes set, a buffer that is too small is refused. */
    for (int i = 0; i < 2 && ret >= 0; i++) {
        src.stride[i] = strtol(argv[3], NULL, 10);
        ret = av_file_map(argv[4 + i], &src.data[i], &src.size[i], 0, NULL);
    }
    if (ret >= 0)
        ret = untile(&src, layout->linear_format, stdout);
    if (ret < 0)
        fprintf(stderr, "Cannot convert the picture: %s\n", av_err2str(ret));

    for (int i = 0; i < 2; i++)
        av_file_unmap(src.data[i], src.size[i]);
    return ret < 0;
}
