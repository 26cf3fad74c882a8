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
 * usage: packets DEVICE FORMAT COUNT
 *
 * Captures with blocking reads, keeps every packet, and carries on after
 * errors. Prints each packet's size and whether it lies in device memory.
 */

#include <string.h>

#include "libavdevice/avdevice.h"

#include "tests/api/pixtile_reference.h"

#define MAX_PACKETS 64

static int in_device_memory(const void *data)
{
    FILE *maps = fopen("/proc/self/maps", "r");
    char line[1024];
    int found = 0;

    CHECK(maps);
    while (fgets(line, sizeof(line), maps)) {
        char *rest;
        const uintptr_t start = strtoull(line, &rest, 16), end = strtoull(rest + 1, NULL, 16);

        if ((uintptr_t)data >= start && (uintptr_t)data < end)
            found = strstr(line, "/dev/video") || strstr(line, "video-simulated");
    }
    fclose(maps);
    return found;
}

int main(int argc, char **argv)
{
    AVPacket *packets[MAX_PACKETS];
    AVDictionary *options = NULL;
    AVFormatContext *ctx = NULL;
    long count;

    CHECK(argc == 4);
    count = strtol(argv[3], NULL, 10);
    CHECK(count <= MAX_PACKETS);

    avdevice_register_all();
    CHECK(av_dict_set(&options, "input_format", argv[2], 0) >= 0);
    CHECK(avformat_open_input(&ctx, argv[1], av_find_input_format("v4l2"), &options) >= 0);

    for (int i = 0; i < count; i++) {
        packets[i] = av_packet_alloc();
        CHECK(packets[i]);
        if (av_read_frame(ctx, packets[i]) < 0)
            printf("error\n");
        else
            printf("%d %s\n", packets[i]->size, in_device_memory(packets[i]->data) ? "device" : "copy");
    }

    for (int i = 0; i < count; i++)
        av_packet_free(&packets[i]);
    avformat_close_input(&ctx);
    av_dict_free(&options);
    return 0;
}
