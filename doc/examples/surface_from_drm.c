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
 * @file libavutil DRM surface API usage example
 * @example surface_from_drm.c
 *
 * Turn a DRM frame into an AVFrame, whatever its modifier, and write that out
 * as raw video. Here the command line stands in for the descriptor, and a file
 * for the mapped dma-buf.
 */

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include <libavutil/bprint.h>
#include <libavutil/file.h>
#include <libavutil/hwcontext_drm.h>
#include <libavutil/imgutils.h>
#include <libavutil/parseutils.h>
#include <libavutil/pixdesc.h>
#include <libavutil/pixtile_surface.h>

/* A real dma-buf is read between two calls of DMA_BUF_IOCTL_SYNC. */
static int drm_to_frame(AVFrame *frame, const AVDRMFrameDescriptor *desc, int width, int height,
                        uint8_t *const mapped[], AVBPrint *reason)
{
    AVPixTileSurface surface;
    const int ret = av_pixtile_surface_from_drm(&surface, desc, width, height, AV_PIX_FMT_NONE, reason);

    if (ret < 0)
        return ret;
    for (int i = 0; i < desc->nb_objects; i++)
        surface.data[i] = mapped[i];
    return av_pixtile_surface_to_frame(&surface, frame);
}

static int write_rows(const AVFrame *frame, FILE *output)
{
    for (int i = 0; i < av_pix_fmt_count_planes(frame->format); i++) {
        const int rows = AV_CEIL_RSHIFT(frame->height, i ? av_pix_fmt_desc_get(frame->format)->log2_chroma_h : 0);

        for (ptrdiff_t y = 0; y < rows; y++)
            fwrite(frame->data[i] + y * frame->linesize[i], av_image_get_linesize(frame->format, frame->width, i), 1, output);
    }
    return fflush(output) || ferror(output) ? AVERROR(EIO) : 0;
}

int main(int argc, char **argv)
{
    AVDRMFrameDescriptor desc = { .nb_objects = 1, .nb_layers = 1 };
    AVDRMLayerDescriptor *layer = &desc.layers[0];
    uint8_t *mapped = NULL;
    int width, height, ret;
    AVBPrint reason;
    AVFrame *frame;

    if (argc < 7 || argc > 11 || argc % 2 == 0 || strlen(argv[2]) != 4 || av_parse_video_size(&width, &height, argv[4]) < 0) {
        fprintf(stderr, "usage: %s FILE FOURCC MODIFIER WIDTHxHEIGHT OFFSET PITCH [OFFSET PITCH...] >OUTPUT\n", argv[0]);
        return 2;
    }
    layer->format = MKTAG(argv[2][0], argv[2][1], argv[2][2], argv[2][3]);
    for (int i = 5; i < argc; i += 2)
        layer->planes[layer->nb_planes++] = (AVDRMPlaneDescriptor) { 0, strtol(argv[i], NULL, 10), strtol(argv[i + 1], NULL, 10) };

    av_bprint_init(&reason, 0, AV_BPRINT_SIZE_AUTOMATIC);
    frame = av_frame_alloc();
    ret   = frame ? av_pixtile_modifier_from_name(&desc.objects[0].format_modifier, argv[3], &reason) : AVERROR(ENOMEM);
    if (ret >= 0)
        ret = av_file_map(argv[1], &mapped, &desc.objects[0].size, 0, NULL);
    if (ret >= 0)
        ret = drm_to_frame(frame, &desc, width, height, &mapped, &reason);
    if (ret >= 0)
        ret = write_rows(frame, stdout);
    if (ret < 0)
        fprintf(stderr, "%s\n", reason.len ? reason.str : av_err2str(ret));

    av_frame_free(&frame);
    av_file_unmap(mapped, desc.objects[0].size);
    return ret < 0;
}
