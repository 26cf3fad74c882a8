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
 * libFuzzer target for rawdump's options and headers. An input is a line of
 * options, as in "stride=64 video_size=50x30", and then the dump. It is read as
 * a file and as a pipe, which must agree, and written with the same options.
 */

#include <string.h>

#include "libavformat/avformat.h"
#include "libavutil/adler32.h"
#include "libavutil/avassert.h"
#include "libavutil/avstring.h"
#include "libavutil/mem.h"

#define MAX_FRAMES 8

typedef struct Source {
    const uint8_t *data;
    int64_t size, position;
} Source;

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

/* Messages are formatted, for the sanitizers to see, and dropped. */
static void drop_message(void *context, int level, const char *format, va_list arguments)
{
    char line[256];

    vsnprintf(line, sizeof(line), format, arguments);
}

static int read_source(void *opaque, uint8_t *data, int size)
{
    Source *source = opaque;

    if (source->position >= source->size)
        return AVERROR_EOF;
    size = FFMIN(size, source->size - source->position);
    memcpy(data, source->data + source->position, size);
    source->position += size;
    return size;
}

static int64_t seek_source(void *opaque, int64_t offset, int whence)
{
    Source *source = opaque;

    return whence == AVSEEK_SIZE ? source->size : (source->position = offset);
}

static void write_frame(const AVDictionary *given, const AVCodecParameters *par, AVPacket *pkt)
{
    AVDictionary *options = NULL;
    AVFormatContext *s;
    AVStream *st;
    uint8_t *written;

    av_assert0(avformat_alloc_output_context2(&s, NULL, "rawdump", NULL) >= 0);
    st = avformat_new_stream(s, NULL);
    av_assert0(st && avcodec_parameters_copy(st->codecpar, par) >= 0 &&
               avio_open_dyn_buf(&s->pb) >= 0 && av_dict_copy(&options, given, 0) >= 0);
    if (avformat_write_header(s, &options) >= 0)
        av_assert0(av_write_frame(s, pkt) >= 0 && av_write_trailer(s) >= 0);
    avio_close_dyn_buf(s->pb, &written);
    av_free(written);
    av_dict_free(&options);
    avformat_free_context(s);
}

/* Returns a checksum of the frames. */
static AVAdler read_dump(const AVDictionary *given, Source source, int pipe)
{
    AVIOContext *pb = avio_alloc_context(av_malloc(256), 256, 0, &source, read_source, NULL, pipe ? NULL : seek_source);
    AVFormatContext *s = avformat_alloc_context();
    AVPacket *pkt = av_packet_alloc();
    AVDictionary *options = NULL;
    AVAdler sum = 1;

    av_assert0(pb && s && pkt && av_dict_copy(&options, given, 0) >= 0);
    s->pb = pb;
    if (avformat_open_input(&s, "", av_find_input_format("rawdump"), &options) >= 0) {
        int frames = 0;

        for (; frames < MAX_FRAMES && av_read_frame(s, pkt) >= 0; frames++) {
            av_assert0(pkt->pts == frames && (pipe || frames < s->streams[0]->nb_frames));
            sum = av_adler32_update(sum, pkt->data, pkt->size);
            if (!pipe && !frames)
                write_frame(given, s->streams[0]->codecpar, pkt);
            av_packet_unref(pkt);
        }
        if (!pipe && frames)
            av_assert0(av_seek_frame(s, 0, frames - 1, 0) >= 0 &&
                       av_read_frame(s, pkt) >= 0 && pkt->pts == frames - 1);
    }

    avformat_close_input(&s);
    av_packet_free(&pkt);
    av_dict_free(&options);
    av_freep(&pb->buffer);
    avio_context_free(&pb);
    return sum;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    /* The rest are libavformat's options, or go through its expression parser. */
    static const char *const texts[]   = { "pixel_format", "video_size", "stride", "plane_size", "layout",
                                           "plane_offset", "modifier" };
    static const char *const numbers[] = { "coded_height", "frame_size", "header", "untile", "packing", "pixel_stride" };
    const uint8_t *end = memchr(data, '\n', size);
    AVDictionary *all = NULL, *options = NULL;
    const AVDictionaryEntry *entry;
    Source source;
    char *line;

    if (!end || !(line = av_strndup((const char *)data, end - data)))
        return 0;
    av_log_set_callback(drop_message);
    /* Huge frames are valid, but slow to allocate under the sanitizers. */
    av_max_alloc(1 << 22);

    av_dict_parse_string(&all, line, "=", " ", 0);
    for (int i = 0; i < FF_ARRAY_ELEMS(texts); i++)
        if ((entry = av_dict_get(all, texts[i], NULL, 0)))
            av_dict_set(&options, texts[i], entry->value, 0);
    for (int i = 0; i < FF_ARRAY_ELEMS(numbers); i++)
        if ((entry = av_dict_get(all, numbers[i], NULL, 0)))
            av_dict_set_int(&options, numbers[i], av_clip64(strtoll(entry->value, NULL, 10), -2, INT64_C(1) << 62), 0);

    source = (Source) { end + 1, data + size - end - 1 };
    av_assert0(read_dump(options, source, 0) == read_dump(options, source, 1));

    av_dict_free(&all);
    av_dict_free(&options);
    av_free(line);
    return 0;
}
