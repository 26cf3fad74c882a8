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
 * @file libavutil V4L2 surface API usage example
 * @example surface_from_v4l2.c
 *
 * Turn a V4L2 buffer into an AVFrame, whatever its tiling, packing and padding,
 * and write that out as raw video. Here the command line stands in for
 * VIDIOC_G_FMT, and files for the mapped memory planes.
 */

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/time.h>
#include <linux/videodev2.h>

#include <libavutil/bprint.h>
#include <libavutil/file.h>
#include <libavutil/imgutils.h>
#include <libavutil/mem.h>
#include <libavutil/parseutils.h>
#include <libavutil/pixtile_surface.h>

/* Each payload starts at its plane's data_offset and ends at bytesused. */
static int buffer_to_frame(AVFrame *frame, const struct v4l2_format *format,
                           uint8_t *const payloads[], const size_t sizes[], AVBPrint *reason)
{
    AVPixTileSurface surface;
    int ret = av_pixtile_surface_from_v4l2(&surface, format, reason);

    if (ret < 0)
        return ret;
    for (int i = 0; i < surface.nb_buffers; i++) {
        surface.data[i]        = payloads[i];
        surface.buffer_size[i] = sizes[i];
    }
    /* A decoder's visible size, from VIDIOC_G_SELECTION, would be set here too. */
    ret = av_pixtile_surface_complete(&surface, reason);
    return ret < 0 ? ret : av_pixtile_surface_to_frame(&surface, frame);
}

static int write_frame(const AVFrame *frame, FILE *output)
{
    const int size = av_image_get_buffer_size(frame->format, frame->width, frame->height, 1);
    uint8_t *data  = av_malloc(size);
    int ret = !data ? AVERROR(ENOMEM) :
              av_image_copy_to_buffer(data, size, (const uint8_t *const *)frame->data, frame->linesize,
                                      frame->format, frame->width, frame->height, 1);

    if (ret >= 0 && (fwrite(data, size, 1, output) != 1 || fflush(output)))
        ret = AVERROR(EIO);
    av_free(data);
    return ret;
}

int main(int argc, char **argv)
{
    struct v4l2_format format = { .type = V4L2_BUF_TYPE_VIDEO_CAPTURE_MPLANE };
    struct v4l2_pix_format_mplane *pix = &format.fmt.pix_mp;
    uint8_t *payloads[4] = { 0 };
    size_t sizes[4] = { 0 };
    int width, height, ret = 0;
    AVBPrint reason;
    AVFrame *frame;

    if (argc < 5 || argc > 7 || strlen(argv[1]) != 4 || av_parse_video_size(&width, &height, argv[2]) < 0) {
        fprintf(stderr, "usage: %s FOURCC WIDTHxHEIGHT BYTESPERLINE MEMORY-PLANE... >OUTPUT\n", argv[0]);
        return 2;
    }
    pix->pixelformat = v4l2_fourcc(argv[1][0], argv[1][1], argv[1][2], argv[1][3]);
    pix->width       = width;
    pix->height      = height;
    pix->num_planes  = argc - 4;
    pix->plane_fmt[0].bytesperline = strtol(argv[3], NULL, 10);
    for (int i = 0; i < pix->num_planes && ret >= 0; i++)
        ret = av_file_map(argv[4 + i], &payloads[i], &sizes[i], 0, NULL);

    av_bprint_init(&reason, 0, AV_BPRINT_SIZE_AUTOMATIC);
    frame = av_frame_alloc();
    if (ret >= 0)
        ret = frame ? buffer_to_frame(frame, &format, payloads, sizes, &reason) : AVERROR(ENOMEM);
    if (ret >= 0)
        ret = write_frame(frame, stdout);
    if (ret < 0)
        fprintf(stderr, "%s\n", reason.len ? reason.str : av_err2str(ret));

    av_frame_free(&frame);
    for (int i = 0; i < pix->num_planes; i++)
        av_file_unmap(payloads[i], sizes[i]);
    return ret < 0;
}
