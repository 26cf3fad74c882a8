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
 * libFuzzer target for rawdump's options and headers, and for the guesser. An
 * input is a line of options, as in "stride=64 video_size=50x30 name=a.nv21",
 * and then the dump. It is read as a file and as a pipe, which must agree, and
 * written with the same options. Options that were found must give the same
 * frames. The guesser is slow, so inputs reach it only if FUZZ_GUESSER is set.
 */

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "libavformat/avformat.h"
#include "libavutil/adler32.h"
#include "libavutil/avassert.h"
#include "libavutil/avstring.h"
#include "libavutil/mem.h"
#include "libavutil/parseutils.h"

#define MAX_FRAMES 8

typedef struct Source {
    const uint8_t *data;
    int64_t size, position;
    const char *name;
} Source;

static int may_guess, layouts_found;

int LLVMFuzzerInitialize(int *argc, char ***argv);
int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

static void report(void)
{
    printf("A layout was found for %d inputs\n", layouts_found);
}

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

/* From "-stride 64 -coded_height 32", if the stream has that. */
static void take_found(AVDictionary **found, const AVStream *st)
{
    const AVDictionaryEntry *entry = av_dict_get(st->metadata, "rawdump_options", NULL, 0);
    char *text = entry ? av_strdup(entry->value) : NULL, *rest = NULL;

    for (const char *key = av_strtok(text, " ", &rest); key; key = av_strtok(NULL, " ", &rest))
        av_dict_set(found, key + 1, av_strtok(NULL, " ", &rest), 0);
    av_free(text);
}

/* Only a candidate that is picked by number may ignore it. */
static void check_size_is_kept(const AVDictionary *given, const AVCodecParameters *par)
{
    const AVDictionaryEntry *size = av_dict_get(given, "video_size", NULL, 0);
    int width, height;

    if (size && av_parse_video_size(&width, &height, size->value) >= 0 &&
        !av_dict_get(given, "candidate", NULL, 0) && !av_dict_get(given, "contact_sheet", NULL, 0))
        av_assert0(par->width == width && par->height == height);
}

/* Returns a checksum of the frames, or 0 if the fuzzer's limit on memory kept the dump from opening. */
static AVAdler read_dump(const AVDictionary *given, Source source, int pipe, AVDictionary **found)
{
    AVIOContext *pb = avio_alloc_context(av_malloc(256), 256, 0, &source, read_source, NULL, pipe ? NULL : seek_source);
    AVFormatContext *s = avformat_alloc_context();
    AVPacket *pkt = av_packet_alloc();
    AVDictionary *options = NULL;
    AVAdler sum = 1;
    int ret;

    av_assert0(pb && s && pkt && av_dict_copy(&options, given, 0) >= 0);
    s->pb = pb;
    ret   = avformat_open_input(&s, source.name, av_find_input_format("rawdump"), &options);
    if (ret >= 0) {
        int frames = 0;

        check_size_is_kept(given, s->streams[0]->codecpar);
        if (found)
            take_found(found, s->streams[0]);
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
    return ret == AVERROR(ENOMEM) ? 0 : sum;
}

static void keep_from_guesser(AVDictionary **options)
{
    const AVDictionaryEntry *layout = av_dict_get(*options, "layout",     NULL, 0);
    const AVDictionaryEntry *size   = av_dict_get(*options, "video_size", NULL, 0);

    if (layout && !av_strcasecmp(layout->value, "auto"))
        av_dict_set(options, "layout", NULL, 0);
    if (!size || !*size->value || !strcmp(size->value, "none"))
        av_dict_set(options, "video_size", "6x4", 0);
    av_dict_set(options, "candidate",     NULL, 0);
    av_dict_set(options, "contact_sheet", NULL, 0);
}

int LLVMFuzzerInitialize(int *argc, char ***argv)
{
    av_log_set_callback(drop_message);
    may_guess = !!getenv("FUZZ_GUESSER");
    /* Huge frames are valid, but slow to allocate under the sanitizers. */
    av_max_alloc(may_guess ? 1 << 25 : 1 << 22);
    return atexit(report);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    /* The rest are libavformat's options, or go through its expression parser. */
    static const char *const texts[]   = { "pixel_format", "video_size", "stride", "plane_size", "layout",
                                           "plane_offset", "modifier" };
    static const char *const numbers[] = { "coded_height", "frame_size", "header", "untile", "packing", "pixel_stride",
                                           "candidate", "contact_sheet" };
    const uint8_t *end = memchr(data, '\n', size);
    AVDictionary *all = NULL, *options = NULL, *found = NULL;
    const AVDictionaryEntry *entry;
    Source source;
    AVAdler sum, piped;
    char *line;

    if (!end || !(line = av_strndup((const char *)data, end - data)))
        return 0;

    av_dict_parse_string(&all, line, "=", " ", 0);
    for (int i = 0; i < FF_ARRAY_ELEMS(texts); i++)
        if ((entry = av_dict_get(all, texts[i], NULL, 0)))
            av_dict_set(&options, texts[i], entry->value, 0);
    for (int i = 0; i < FF_ARRAY_ELEMS(numbers); i++)
        if ((entry = av_dict_get(all, numbers[i], NULL, 0)))
            av_dict_set_int(&options, numbers[i], av_clip64(strtoll(entry->value, NULL, 10), -2, INT64_C(1) << 62), 0);
    if (!may_guess)
        keep_from_guesser(&options);

    entry  = av_dict_get(all, "name", NULL, 0);
    source = (Source) { end + 1, data + size - end - 1, .name = entry ? entry->value : "" };
    sum    = read_dump(options, source, 0, &found);
    /* Only a pipe needs memory to look ahead. */
    piped  = read_dump(options, source, 1, NULL);
    av_assert0(!piped || piped == sum);
    if (found) {
        layouts_found++;
        if ((entry = av_dict_get(options, "untile", NULL, 0)))
            av_dict_set(&found, "untile", entry->value, 0);
        av_assert0(sum == read_dump(found, source, 0, NULL));
    }

    av_dict_free(&found);
    av_dict_free(&all);
    av_dict_free(&options);
    av_free(line);
    return 0;
}
