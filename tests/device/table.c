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
 * usage: table capture|decoder|encoder
 *
 * Walks libavutil's table of storage formats, and runs each row that has a V4L2
 * fourcc on the generic simulated device: tight, and padded at data offsets. The
 * device has tables of its own, so a row that is new to it fails.
 */

#include <string.h>

#include "libavdevice/avdevice.h"
#include "libavutil/pixdesc.h"
#include "libavutil/pixtile_internal.h"
#include "libavutil/pixtile_storage.h"

#include "rows.h"
#include "simulator.h"
#include "wrappers.h"

/* Neither is whole in any large tile, and shared columns have their chroma at a row that 16 does not divide. */
#define WIDTH  156
#define HEIGHT 72
#define SIZE(between) AV_STRINGIFY(WIDTH) between AV_STRINGIFY(HEIGHT)

static uint32_t fourcc;
static enum AVPixelFormat known_as; ///< to the device; AV_PIX_FMT_NONE where rows.h draws
static int padded;

static void check_frame(const AVFrame *frame, unsigned seed)
{
    const AVPixTileImage image = ff_pixtile_frame_image(frame);

    CHECK(frame->width == WIDTH && frame->height == HEIGHT);
    if (known_as == AV_PIX_FMT_NONE)
        CHECK(rows_delivers(fourcc, av_get_pix_fmt_name(frame->format)) && rows_shows(rows_find(fourcc), &image, 1, seed));
    else
        CHECK(ref_twin(frame->format) == ref_twin(known_as) && ref_frame_shows(frame, seed, 0, 0));
}

/* Without a name, the device offers nothing else; with one, it offers what FFmpeg likes better too. */
static void capture(const AVPixTileStorage *storage)
{
    AVFormatContext *input = NULL;
    AVDictionary *options  = NULL;
    AVPacket *packet       = av_packet_alloc();
    AVFrame *frame         = av_frame_alloc();
    AVCodecContext *ctx    = avcodec_alloc_context3(avcodec_find_decoder(AV_CODEC_ID_RAWVIDEO));
    char text[64];

    CHECK(packet && frame && ctx && av_dict_set(&options, "video_size", SIZE("x"), 0) >= 0);
    if (padded) {
        snprintf(text, sizeof(text), "%s%s", fourcc == V4L2_PIX_FMT_YUV420 ? "" : "YU12,", getenv("SIM_FORMATS"));
        setenv("SIM_FORMATS", text, 1);
        snprintf(text, sizeof(text), "V4L2_PIX_FMT_%.*s", (int)strcspn(storage->v4l2_names, " "), storage->v4l2_names);
        CHECK(av_dict_set(&options, "input_format", text, 0) >= 0);
    }
    CHECK(avformat_open_input(&input, "/dev/video-simulated", av_find_input_format("v4l2"), &options) >= 0);
    CHECK(avcodec_parameters_to_context(ctx, input->streams[0]->codecpar) >= 0 && avcodec_open2(ctx, NULL, NULL) >= 0);

    CHECK(av_read_frame(input, packet) >= 0);
    CHECK(avcodec_send_packet(ctx, packet) >= 0 && avcodec_receive_frame(ctx, frame) >= 0);
    check_frame(frame, 0);

    av_frame_free(&frame);
    av_packet_free(&packet);
    avcodec_free_context(&ctx);
    avformat_close_input(&input);
    av_dict_free(&options);
}

static void check_stored(const AVCodecContext *ctx, AVFrame *frame, unsigned number)
{
    CHECK(frame->format == ctx->pix_fmt && ref_is_tiled(frame->format) == ref_is_tiled(known_as));
    check_frame(frame, number);
}

static void check_untiled(const AVCodecContext *ctx, AVFrame *frame, unsigned number)
{
    CHECK(frame->format == ctx->pix_fmt && frame->format == ref_twin(frame->format));
    check_frame(frame, number);
}

static void decode(const AVPixTileStorage *storage)
{
    static char packet[] = SIZE(" ");
    char *const packets[] = { packet };

    CHECK(run_decoder(&(Decoding) { "h264_v4l2m2m", "untile=0", packets, 1, 2, check_stored })  == 2);
    CHECK(run_decoder(&(Decoding) { "h264_v4l2m2m", "untile=1", packets, 1, 2, check_untiled }) == 2);
}

static void encode_from(enum AVPixelFormat format)
{
    AVFrame *frames[2] = { known_as == AV_PIX_FMT_NONE ? av_frame_alloc() : ref_frame(format, WIDTH, HEIGHT, 0) };
    const char *verdict;

    CHECK(frames[0]);
    if (known_as == AV_PIX_FMT_NONE) {
        AVPixTileImage image;

        frames[0]->format = format;
        frames[0]->width  = WIDTH;
        frames[0]->height = HEIGHT;
        CHECK(rows_delivers(fourcc, av_get_pix_fmt_name(format)) && av_frame_get_buffer(frames[0], 0) >= 0);
        image = ff_pixtile_frame_image(frames[0]);
        rows_draw(rows_find(fourcc), &image, 1, 0);
    }
    verdict = run_encoder("h264_v4l2m2m", frames);
    CHECK(strstr(verdict, SIZE("x")) && strstr(verdict, "right"));
    av_frame_free(&frames[0]);
}

static void encode(const AVPixTileStorage *storage)
{
    encode_from(storage->format);
    if (storage->linear_format != storage->format)
        encode_from(storage->linear_format);
}

int main(int argc, char **argv)
{
    const AVPixTileStorage *storage;
    int count = 0;

    CHECK(argc == 2);
    avdevice_register_all();
    av_log_set_level(AV_LOG_ERROR);
    setenv("SIM_ROLE", argv[1], 1);

    for (padded = 0; padded < 2; padded++) {
        if (padded) {
            /* A whole number of tiles and of groups, in every format. */
            setenv("SIM_STRIDE", "640", 1);
            setenv("SIM_COLUMN", "24", 1);
            setenv("SIM_QUIRKS", "offset", 1);
        }
        for (void *opaque = NULL; (storage = av_pixtile_storage_iterate(&opaque));) {
            char name[8];

            fourcc = storage->v4l2_fourcc;
            if (!fourcc)
                continue;
            snprintf(name, sizeof(name), "%c%c%c%c%s", fourcc & 127, fourcc >> 8 & 127, fourcc >> 16 & 127,
                     fourcc >> 24 & 127, fourcc >> 31 ? "!" : "");
            setenv("SIM_FORMATS", name, 1);
            printf("%s, %s\n", name, padded ? "padded" : "tight");
            known_as = sim_picture(fourcc, WIDTH, HEIGHT).image.format;
            CASE("%s", name);
            (!strcmp(argv[1], "capture") ? capture : !strcmp(argv[1], "decoder") ? decode : encode)(storage);
            count++;
        }
    }
    CHECK(count > 200);
    return 0;
}
