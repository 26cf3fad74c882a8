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

#include "libavutil/intreadwrite.h"
#include "libavutil/mem.h"

#include "pixtile_dumps.h"

static char said[4096];
static int messages;

static void record(void *context, int level, const char *format, va_list arguments)
{
    const size_t length = strlen(said);

    if (level <= AV_LOG_WARNING) {
        vsnprintf(said + length, sizeof(said) - length, format, arguments);
        messages++;
    }
}

void record_messages(void)
{
    av_log_set_callback(record);
}

void check_said(const char *text)
{
    if (messages != !!text || (text && !strstr(said, text)))
        fprintf(stderr, "Expected '%s', got %d messages: %s\n", text ? text : "", messages, said);
    CHECK(messages == !!text && (!text || strstr(said, text)));
    messages = 0;
    said[0]  = 0;
}

Bytes zeros(int size)
{
    const Bytes bytes = { av_mallocz(size), size };

    CHECK(bytes.data);
    return bytes;
}

static int read_file(void *opaque, uint8_t *data, int size)
{
    Bytes *bytes = opaque;

    size = FFMIN(size, bytes->size - bytes->position);
    if (size <= 0)
        return AVERROR_EOF;
    memcpy(data, bytes->data + bytes->position, size);
    bytes->position += size;
    return size;
}

static int read_pipe(void *opaque, uint8_t *data, int size)
{
    return read_file(opaque, data, FFMIN(size, 1021));
}

static int64_t seek_file(void *opaque, int64_t offset, int whence)
{
    Bytes *bytes = opaque;

    if (whence == AVSEEK_SIZE)
        return bytes->size;
    CHECK(whence == SEEK_SET && offset <= INT_MAX);
    bytes->position = offset;
    return offset;
}

AVDictionary *parse_options(const char *text)
{
    AVDictionary *options = NULL;

    CHECK(av_dict_parse_string(&options, text, "=", " ", 0) >= 0);
    return options;
}

int open_input(Input *in, const char *demuxer, const char *text, Bytes bytes, int pipe)
{
    AVDictionary *options = parse_options(text);
    int ret;

    in->bytes = bytes;
    in->s     = avformat_alloc_context();
    in->pb    = avio_alloc_context(zeros(4096).data, 4096, 0, &in->bytes, pipe ? read_pipe : read_file,
                                   NULL, pipe ? NULL : seek_file);
    CHECK(in->s && in->pb);
    in->s->pb = in->pb;
    ret = avformat_open_input(&in->s, "", demuxer ? av_find_input_format(demuxer) : NULL, &options);
    CHECK(ret < 0 || !av_dict_count(options));
    av_dict_free(&options);
    return ret;
}

void close_input(Input *in)
{
    avformat_close_input(&in->s);
    av_freep(&in->pb->buffer);
    avio_context_free(&in->pb);
}

void expect_frames(Input *in, const Bytes *clip, int first, int end)
{
    AVPacket *pkt = av_packet_alloc();

    CHECK(pkt);
    for (int i = first; i < end; i++) {
        CHECK(av_read_frame(in->s, pkt) >= 0);
        CHECK(pkt->pts == i && pkt->flags == AV_PKT_FLAG_KEY);
        CHECK(!clip || (pkt->size == clip->size / FRAMES &&
                        !memcmp(pkt->data, clip->data + (ptrdiff_t)i * pkt->size, pkt->size)));
        av_packet_unref(pkt);
    }
    av_packet_free(&pkt);
}

void expect_error(Input *in, int error)
{
    AVPacket *pkt = av_packet_alloc();

    CHECK(pkt && av_read_frame(in->s, pkt) == error);
    av_packet_free(&pkt);
}

Bytes write_dump(const char *text, enum AVPixelFormat format, int width, int height, const Bytes *clip, int frames)
{
    AVDictionary *options = parse_options(text);
    AVPacket *pkt = av_packet_alloc();
    Bytes dump = { 0 };
    AVFormatContext *s;
    AVStream *st;
    int ret;

    CHECK(pkt && avformat_alloc_output_context2(&s, NULL, "rawdump", NULL) >= 0);
    st = avformat_new_stream(s, NULL);
    CHECK(st && avio_open_dyn_buf(&s->pb) >= 0);
    st->codecpar->codec_type = AVMEDIA_TYPE_VIDEO;
    st->codecpar->codec_id   = AV_CODEC_ID_RAWVIDEO;
    st->codecpar->format     = format;
    st->codecpar->width      = width;
    st->codecpar->height     = height;
    ret = avformat_write_header(s, &options);
    CHECK(ret < 0 || !av_dict_count(options));

    for (int i = 0; i < frames && ret >= 0; i++) {
        pkt->size = clip->size / frames;
        pkt->data = clip->data + (ptrdiff_t)i * pkt->size;
        pkt->pts  = pkt->dts = i;
        ret = av_write_frame(s, pkt);
    }
    CHECK(ret < 0 || av_write_trailer(s) >= 0);
    dump.size = avio_close_dyn_buf(s->pb, &dump.data);
    if (ret < 0)
        av_freep(&dump.data);

    av_packet_free(&pkt);
    av_dict_free(&options);
    avformat_free_context(s);
    return dump;
}

static int put_word(uint8_t *frame, int offset, uint32_t word)
{
    if (frame)
        AV_WB32(frame + offset, word);
    return offset + 4;
}

int lay_frame(const Dump *d, int header, uint8_t *frame, AVPixTileImage *image)
{
    const int planes = d->chroma_row ? 1 : ref_planes(d->format), buffers = header ? d->buffers : 0;
    int size[3] = { 0 }, total = 0, offset = 0;

    *image = (AVPixTileImage) { d->format, d->width, d->height };
    for (int i = 0; i < 3; i++) {
        image->stride[i] = d->stride[i];
        image->rows[i]   = d->rows[i];
    }
    ref_geometry(image);
    for (int i = 0; i < planes; i++) {
        size[i] = d->size[i] ? d->size[i] : image->size[i];
        if (d->frame_size && i == planes - 1) {
            CHECK(total + size[i] <= d->frame_size);
            size[i] = d->frame_size - total;
        }
        total += size[i];
    }

    if (header)
        offset = put_word(frame, offset, AV_RB32("rdhV"));
    for (int i = 0; i < planes; i++) {
        if (i < buffers)
            offset = put_word(frame, offset, buffers == 1 ? total : size[i]);
        image->data[i] = frame ? frame + offset : NULL;
        offset += size[i];
    }
    if (frame && d->chroma_row)
        image->data[1] = image->data[0] + (ptrdiff_t)128 * d->chroma_row;
    return offset;
}

Bytes make_dump(const Dump *d, int header, int padding)
{
    AVPixTileImage image;
    const int size = lay_frame(d, header, NULL, &image);
    const Bytes dump = zeros(size * FRAMES);

    memset(dump.data, padding, dump.size);
    for (int i = 0; i < FRAMES; i++) {
        lay_frame(d, header, dump.data + (ptrdiff_t)i * size, &image);
        ref_draw(&image, i);
    }
    return dump;
}

Bytes make_clip(const Dump *d, enum AVPixelFormat format)
{
    return make_dump(&(Dump) { NULL, format, d->width, d->height }, 0, 0);
}

const char *options_of(const Dump *d, const char *more)
{
    static char text[256];

    snprintf(text, sizeof(text), "%s video_size=%dx%d%s", d->options, d->width, d->height, more);
    CASE("%s", text);
    return text;
}

void check_damaged(const char *demuxer, const char *options, Bytes dump, const Bytes *clip,
                   int frames, int error, const char *message)
{
    for (int pipe = 0; pipe < 2; pipe++) {
        Input in;
        const int ret = open_input(&in, demuxer, options, dump, pipe);

        CHECK(frames < 0 ? ret == error : ret >= 0);
        if (frames >= 0) {
            expect_frames(&in, clip, 0, frames);
            expect_error(&in, error);
        }
        close_input(&in);
        check_said(message);
    }
}
