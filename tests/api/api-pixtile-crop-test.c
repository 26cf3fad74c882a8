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
 * Wraps a 200x96 nv12mt frame in a Matroska file that crops it to 190x56 at
 * 6,4. The ffmpeg program cannot write such a file.
 */

#include "libavformat/avformat.h"
#include "libavutil/imgutils.h"
#include "libavutil/intreadwrite.h"

#include "pixtile_reference.h"

int main(int argc, char **argv)
{
    static const int top_bottom_left_right[] = { 4, 36, 6, 4 };
    AVFormatContext *s = NULL;
    AVPacket *packet = av_packet_alloc();
    AVCodecParameters *par;
    AVPacketSideData *crop;
    AVStream *stream;
    FILE *file;

    CHECK(argc == 3 && packet && avformat_alloc_output_context2(&s, NULL, "matroska", argv[2]) >= 0);
    CHECK(stream = avformat_new_stream(s, NULL));
    par = stream->codecpar;
    par->codec_type = AVMEDIA_TYPE_VIDEO;
    par->codec_id   = AV_CODEC_ID_RAWVIDEO;
    par->format     = AV_PIX_FMT_NV12MT;
    par->width      = 200;
    par->height     = 96;
    CHECK(crop = av_packet_side_data_new(&par->coded_side_data, &par->nb_coded_side_data,
                                         AV_PKT_DATA_FRAME_CROPPING, 16, 0));
    for (int i = 0; i < 4; i++)
        AV_WL32(crop->data + 4 * i, top_bottom_left_right[i]);

    CHECK(!av_new_packet(packet, av_image_get_buffer_size(par->format, par->width, par->height, 1)));
    CHECK((file = fopen(argv[1], "rb")) && fread(packet->data, packet->size, 1, file) == 1 && !fclose(file));
    packet->pts = packet->dts = 0;

    CHECK(avio_open(&s->pb, argv[2], AVIO_FLAG_WRITE) >= 0 && avformat_write_header(s, NULL) >= 0);
    CHECK(av_write_frame(s, packet) >= 0 && !av_write_trailer(s) && !avio_closep(&s->pb));
    av_packet_free(&packet);
    avformat_free_context(s);
    return 0;
}
