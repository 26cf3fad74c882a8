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
 * usage: codec decode CODEC OPTIONS PACKET...
 *        codec encode CODEC FORMAT WxH
 *
 * Decoding gives the simulated device each packet REPEATS times (4 by default).
 * For each run of like frames, it prints the format, the stored size, the visible
 * rectangle and the count. It fails unless every picture is right, before and
 * after cropping. With KEEP set, it holds each frame until it has the next.
 *
 * Encoding prints what the device says of the frames.
 */

#include <string.h>

#include "libavutil/parseutils.h"
#include "libavutil/pixdesc.h"

#include "tests/api/pixtile_reference.h"

#include "wrappers.h"

static char run[128];
static unsigned run_length;
static AVFrame *kept;

static void end_run(void)
{
    if (run_length)
        printf("%s %u\n", run, run_length);
    run_length = 0;
}

static void check_frame(const AVCodecContext *ctx, AVFrame *frame, unsigned number)
{
    const int left = (int)frame->crop_left, top = (int)frame->crop_top;
    const int stored_width = frame->width, stored_height = frame->height;
    char line[sizeof(run)];

    CASE("frame %u", number);
    CHECK(!(frame->flags & AV_FRAME_FLAG_CORRUPT) && frame->format == ctx->pix_fmt);
    CHECK(ref_frame_shows(frame, number, 0, 0));
    if (getenv("KEEP")) {
        CHECK(!kept || ref_frame_shows(kept, number - 1, 0, 0));
        av_frame_free(&kept);
        kept = av_frame_clone(frame);
    }
    CHECK(av_frame_apply_cropping(frame, AV_FRAME_CROP_UNALIGNED) >= 0);
    CHECK(ref_frame_shows(frame, number, left, top));
    CHECK(frame->width == ctx->width && frame->height == ctx->height);

    snprintf(line, sizeof(line), "%s %dx%d %dx%d+%d+%d", av_get_pix_fmt_name(frame->format),
             stored_width, stored_height, frame->width, frame->height, left, top);
    if (strcmp(line, run) != 0)
        end_run();
    memcpy(run, line, sizeof(run));
    run_length++;
}

/* Tight planes in a buffer each, which is what stock FFmpeg's encoders get right most often. */
static AVFrame *make_frame(AVPixTileImage image, unsigned seed)
{
    AVFrame *frame = av_frame_alloc();

    CHECK(frame);
    frame->format = image.format;
    frame->width  = image.width;
    frame->height = image.height;
    ref_geometry(&image);
    for (int i = 0; i < ref_planes(image.format); i++) {
        frame->buf[i] = av_buffer_allocz(image.size[i] + 16 * image.stride[i]);
        CHECK(frame->buf[i]);
        frame->data[i]     = image.data[i] = frame->buf[i]->data;
        frame->linesize[i] = (int)image.stride[i];
    }
    ref_draw(&image, seed);
    return frame;
}

static void encode(const char *codec, const char *format, const char *size)
{
    AVPixTileImage image = { av_get_pix_fmt(format) };
    AVFrame *frames[3] = { 0 };

    CHECK(av_parse_video_size(&image.width, &image.height, size) >= 0);
    for (int i = 0; i < 2; i++)
        frames[i] = make_frame(image, i);
    printf("%s\n", run_encoder(codec, frames));
    for (int i = 0; i < 2; i++)
        av_frame_free(&frames[i]);
}

int main(int argc, char **argv)
{
    const char *repeats = getenv("REPEATS");

    CHECK(argc > 4);
    if (!strcmp(argv[1], "encode")) {
        encode(argv[2], argv[3], argv[4]);
    } else {
        run_decoder(&(Decoding) { argv[2], argv[3], argv + 4, argc - 4,
                                  repeats ? (int)strtol(repeats, NULL, 10) : 4, check_frame });
        end_run();
        av_frame_free(&kept);
    }
    return 0;
}
