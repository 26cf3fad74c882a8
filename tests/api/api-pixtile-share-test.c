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
 * The rawvideo encoder passes on elastic buffers and keeps no others. Either
 * way its packet is the same.
 */

#include <string.h>

#include "libavcodec/avcodec.h"
#include "libavfilter/buffersink.h"
#include "libavfilter/buffersrc.h"
#include "libavutil/buffer_elastic.h"
#include "libavutil/imgutils.h"
#include "libavutil/mem.h"

#include "pixtile_graph.h"
#include "pixtile_reference.h"

#define WIDTH  128
#define HEIGHT 32
#define SIZE   (WIDTH * HEIGHT * 3 / 2)

static const uint8_t padding[AV_INPUT_BUFFER_PADDING_SIZE] = { 0 };

static AVCodecContext *open_encoder(const AVFrame *like, int threads)
{
    AVCodecContext *encoder = avcodec_alloc_context3(avcodec_find_encoder(AV_CODEC_ID_RAWVIDEO));

    CHECK(encoder);
    encoder->pix_fmt      = like->format;
    encoder->width        = like->width;
    encoder->height       = like->height;
    encoder->time_base    = (AVRational) { 1, 25 };
    encoder->thread_count = threads;
    CHECK(avcodec_open2(encoder, NULL, NULL) >= 0);
    return encoder;
}

/* Frees the frame. */
static void check_packet(AVFrame *frame, int is_shared)
{
    const int size = av_image_get_buffer_size(frame->format, frame->width, frame->height, 1);
    const int references = av_buffer_get_ref_count(frame->buf[0]);
    AVPacket *pkt = av_packet_alloc();
    uint8_t *copy = av_malloc(size);

    CHECK(pkt && copy);
    CHECK(av_image_copy_to_buffer(copy, size, (const uint8_t *const *)frame->data, frame->linesize,
                                  frame->format, frame->width, frame->height, 1) == size);

    for (int threads = 1; threads <= 4; threads += 3) {
        AVCodecContext *encoder = open_encoder(frame, threads);

        /* A shared frame comes back at once, threads or not. */
        CHECK(avcodec_send_frame(encoder, frame) >= 0 && (is_shared || avcodec_send_frame(encoder, NULL) >= 0));
        CHECK(avcodec_receive_packet(encoder, pkt) >= 0);
        CHECK(pkt->size == size && !memcmp(pkt->data, copy, size) && !memcmp(pkt->data + size, padding, sizeof(padding)));
        CHECK((pkt->data == frame->data[0]) == is_shared);
        CHECK(av_buffer_get_ref_count(frame->buf[0]) == references + is_shared);
        av_packet_unref(pkt);
        avcodec_free_context(&encoder);
    }
    av_free(copy);
    av_packet_free(&pkt);
    av_frame_free(&frame);
}

/* A frame that is laid out as its packet, padding included. */
static AVFrame *frame_in(AVBufferRef *buf)
{
    AVFrame *frame = av_frame_alloc();

    CHECK(frame && buf);
    frame->format = AV_PIX_FMT_YUV420P;
    frame->width  = WIDTH;
    frame->height = HEIGHT;
    frame->buf[0] = buf;
    CHECK(av_image_fill_arrays(frame->data, frame->linesize, buf->data, frame->format, WIDTH, HEIGHT, 1) == SIZE);
    for (int i = 0; i < SIZE; i++)
        buf->data[i] = 1 + i % 251;
    return frame;
}

static void return_to_device(void *opaque, uint8_t *data)
{
}

static void test_owners(void)
{
    static uint8_t device[SIZE + sizeof(padding)];
    AVBufferPool *decoder = av_buffer_pool_init(sizeof(device), av_buffer_allocz);

    CASE("a device's buffer");
    check_packet(frame_in(av_buffer_create(device, sizeof(device), return_to_device, NULL, 0)), 0);
    CASE("a buffer from a pool like a decoder's");
    CHECK(decoder);
    check_packet(frame_in(av_buffer_pool_get(decoder)), 0);
    CASE("an application's buffer");
    check_packet(frame_in(av_buffer_allocz(sizeof(device))), 0);
    av_buffer_pool_uninit(&decoder);
}

static void test_layouts(void)
{
    AVBufferPool *pool = av_buffer_elastic_pool_init(SIZE);
    AVFrame *frame;

    CASE("swapped planes");
    CHECK(pool);
    frame = frame_in(av_buffer_elastic_pool_get(pool));
    FFSWAP(uint8_t *, frame->data[1], frame->data[2]);
    check_packet(frame, 0);

    CASE("the luma alone");
    frame = frame_in(av_buffer_elastic_pool_get(pool));
    frame->format = AV_PIX_FMT_GRAY8;
    for (int i = 1; i < 3; i++) {
        frame->data[i]     = NULL;
        frame->linesize[i] = 0;
    }
    check_packet(frame, 0);

    CASE("a filter wrote into the padding");
    frame = frame_in(av_buffer_elastic_pool_get(pool));
    frame->data[0][SIZE + sizeof(padding) - 1] = 1;
    check_packet(frame, 0);

    CASE("that buffer, used again");
    check_packet(frame_in(av_buffer_elastic_pool_get(pool)), 1);
    av_buffer_pool_uninit(&pool);
}

static void test_filters(const char *description, int width, int is_shared)
{
    AVFrame *frame = ref_frame(AV_PIX_FMT_NV12MT, width, HEIGHT, 1);
    TestGraph g = { .threads = 1 };

    CASE("%s, %d wide", description, width);
    CHECK(test_graph_open(&g, description, frame) >= 0);
    CHECK(av_buffersrc_add_frame(g.sources[0], frame) >= 0 && av_buffersink_get_frame(g.sinks[0], frame) >= 0);
    CHECK(ref_frame_shows(frame, 1, 0, 0));
    avfilter_graph_free(&g.graph);
    check_packet(frame, is_shared);
}

int main(void)
{
    test_owners();
    test_layouts();
    test_filters("pixuntile", WIDTH, 1);
    test_filters("pixuntile=yuv420p,format=yuv420p", WIDTH, 1);
    /* Rows stay aligned, and a later filter keeps its allocator. */
    test_filters("pixuntile", WIDTH + 2, 0);
    test_filters("pixuntile=yuv420p,vflip,vflip", WIDTH, 0);
    return 0;
}
