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

#include <string.h>

#include "tests/api/pixtile_reference.h"

#include "wrappers.h"

unsigned run_decoder(const Decoding *d)
{
    const AVCodec *codec  = avcodec_find_decoder_by_name(d->codec);
    AVCodecContext *ctx   = avcodec_alloc_context3(codec);
    AVPacket *packet      = av_packet_alloc();
    AVFrame *frame        = av_frame_alloc();
    AVDictionary *options = NULL;
    const int count = d->nb_packets * d->repeats;
    unsigned frames = 0;
    char *height;
    int ret;

    CHECK(codec && ctx && packet && frame && av_dict_parse_string(&options, d->options, "=", ":", 0) >= 0);
    /* What a container and a parser would have found. */
    ctx->width          = (int)strtol(d->packets[0], &height, 10);
    ctx->height         = (int)strtol(height, NULL, 10);
    ctx->pix_fmt        = AV_PIX_FMT_YUV420P;
    ctx->pkt_timebase   = (AVRational) { 1, 25 };
    ctx->apply_cropping = 0;
    CHECK(avcodec_open2(ctx, codec, &options) >= 0 && !av_dict_count(options));

    for (int i = 0; i <= count; i++) {
        if (i < count) {
            packet->data = (uint8_t *)d->packets[i / d->repeats];
            packet->size = (int)strlen(d->packets[i / d->repeats]);
            packet->pts  = i;
        }
        CHECK(avcodec_send_packet(ctx, i < count ? packet : NULL) >= 0);
        while ((ret = avcodec_receive_frame(ctx, frame)) >= 0) {
            d->check(ctx, frame, frames++);
            av_frame_unref(frame);
        }
        CHECK(ret == (i < count ? AVERROR(EAGAIN) : AVERROR_EOF));
    }

    av_dict_free(&options);
    av_frame_free(&frame);
    av_packet_free(&packet);
    avcodec_free_context(&ctx);
    return frames;
}

const char *run_encoder(const char *name, AVFrame *const frames[])
{
    static char line[64];
    const AVCodec *codec = avcodec_find_encoder_by_name(name);
    AVCodecContext *ctx  = avcodec_alloc_context3(codec);
    AVPacket *packet     = av_packet_alloc();
    int sent = 0, received = 0, ret;

    CHECK(codec && ctx && packet && frames[0]);
    ctx->width     = frames[0]->width;
    ctx->height    = frames[0]->height;
    ctx->pix_fmt   = frames[0]->format;
    ctx->time_base = (AVRational) { 1, 25 };
    CHECK(avcodec_open2(ctx, codec, NULL) >= 0);

    do {
        if (frames[sent])
            frames[sent]->pts = sent;
        CHECK(avcodec_send_frame(ctx, frames[sent]) >= 0);
        while ((ret = avcodec_receive_packet(ctx, packet)) >= 0) {
            CHECK(packet->size > 0 && packet->size < sizeof(line));
            if (!received++)
                snprintf(line, sizeof(line), "%.*s", packet->size - 1, packet->data);
            CHECK(!strncmp(line, (char *)packet->data, packet->size - 1));
            av_packet_unref(packet);
        }
        CHECK(ret == (frames[sent] ? AVERROR(EAGAIN) : AVERROR_EOF));
    } while (frames[sent++]);
    CHECK(received == sent - 1);

    av_packet_free(&packet);
    avcodec_free_context(&ctx);
    return line;
}
