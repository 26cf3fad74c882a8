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
 * usage: decode PACKET...
 *
 * Gives the simulated decoder each packet several times. For each run of like
 * frames, prints the format, the stored size, the visible rectangle and the
 * count. Fails unless every picture is right, before and after cropping.
 */

#include <string.h>

#include "libavcodec/avcodec.h"
#include "libavutil/pixdesc.h"

#include "tests/api/pixtile_reference.h"

#define REPEATS 4

static char run[128];
static unsigned run_length, frames;

static void end_run(void)
{
    if (run_length)
        printf("%s %u\n", run, run_length);
    run_length = 0;
}

static void check_frame(const AVCodecContext *ctx, AVFrame *frame)
{
    const int left = (int)frame->crop_left, top = (int)frame->crop_top;
    const int stored_width = frame->width, stored_height = frame->height;
    char line[sizeof(run)];

    CASE("frame %u", frames);
    CHECK(!(frame->flags & AV_FRAME_FLAG_CORRUPT) && frame->format == ctx->pix_fmt);
    CHECK(ref_frame_shows(frame, frames, 0, 0));
    CHECK(av_frame_apply_cropping(frame, AV_FRAME_CROP_UNALIGNED) >= 0);
    CHECK(ref_frame_shows(frame, frames++, left, top));
    CHECK(frame->width == ctx->width && frame->height == ctx->height);

    snprintf(line, sizeof(line), "%s %dx%d %dx%d+%d+%d", av_get_pix_fmt_name(frame->format),
             stored_width, stored_height, frame->width, frame->height, left, top);
    if (strcmp(line, run) != 0)
        end_run();
    memcpy(run, line, sizeof(run));
    run_length++;
}

static void decode(AVCodecContext *ctx, const AVPacket *packet)
{
    AVFrame *frame = av_frame_alloc();
    int ret;

    CHECK(frame && avcodec_send_packet(ctx, packet) >= 0);
    while ((ret = avcodec_receive_frame(ctx, frame)) >= 0) {
        check_frame(ctx, frame);
        av_frame_unref(frame);
    }
    CHECK(ret == (packet ? AVERROR(EAGAIN) : AVERROR_EOF));
    av_frame_free(&frame);
}

int main(int argc, char **argv)
{
    const AVCodec *codec = avcodec_find_decoder_by_name("vp8_v4l2m2m");
    AVCodecContext *ctx = avcodec_alloc_context3(codec);
    AVPacket *packet = av_packet_alloc();
    char *height;

    CHECK(argc > 1 && ctx && packet);
    /* What a container and a parser would have found. */
    ctx->width          = (int)strtol(argv[1], &height, 10);
    ctx->height         = (int)strtol(height, NULL, 10);
    ctx->pix_fmt        = AV_PIX_FMT_YUV420P;
    ctx->pkt_timebase   = (AVRational) { 1, 25 };
    ctx->apply_cropping = 0;
    CHECK(avcodec_open2(ctx, codec, NULL) >= 0);

    for (int i = 0; i < (argc - 1) * REPEATS; i++) {
        packet->data = (uint8_t *)argv[1 + i / REPEATS];
        packet->size = (int)strlen(argv[1 + i / REPEATS]);
        packet->pts  = i;
        decode(ctx, packet);
    }
    decode(ctx, NULL);
    end_run();

    av_packet_free(&packet);
    avcodec_free_context(&ctx);
    return 0;
}
