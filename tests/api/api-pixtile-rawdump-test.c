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
 * The rawdump demuxer and muxer, each against dumps that are built one sample
 * at a time from numbers written out here.
 */

#include <string.h>

#include "libavcodec/avcodec.h"
#include "libavformat/avformat.h"
#include "libavutil/imgutils.h"
#include "libavutil/intreadwrite.h"
#include "libavutil/mem.h"
#include "libavutil/pixdesc.h"

#include "pixtile_dumps.h"

static const Dump reported[] = {
    { "pixel_format=nv12 stride=1984 coded_height=1088", F(NV12), 1920, 1080, { 1984, 1984 }, { 1088, 544 }, { 0 }, 3237888 },
    { "pixel_format=YV12 frame_size=3112960", F(YVU420M), 1920, 1080, { 0 }, { 0 }, { 0 }, 3112960 },
    { "pixel_format=yuv420p stride=768", F(YUV420P), 720, 576, { 768, 384, 384 } },
    { "pixel_format=nv12mt layout=qcom", F(NV12MT), 640, 480, { 0 }, { 0 }, { 311296, 163840 } },
    { "pixel_format=nv12mt layout=mfc5", F(NV12MT), 1920, 1080, { 0 }, { 0 }, { 2088960, 1048576 } },
    /* The picture's last tile row is a lone one by default, and here half of a pair. */
    { "pixel_format=nv12mt stride=640 coded_height=384", F(NV12MT), 352, 288, { 640, 640 }, { 384, 192 } },
    /* hevc_d rounds the height to 8, and MediaTek may count samples. */
    { "pixel_format=NC12 coded_height=1080 stride=1620", F(NV12MT_COL128), 1920, 1080, { 0 }, { 1620, 1620 }, { 0 }, 3110400, 0, 1080 },
    { "pixel_format=MT2T coded_height=512 stride=896,896", F(MT2110T), 854, 480, { 1120, 1120 }, { 512, 256 } },
};

static const Dump others[] = {
    { "pixel_format=TM12 layout=mfc5_guard",         F(NV12MT),       640, 480, { 0 }, { 0 }, { 393216, 196608 } },
    { "pixel_format=TM12 layout=mfc5_guard",         F(NV12MT),       120,  58, { 0 }, { 0 }, {  24576,  16384 }, 0, 2 },
    { "pixel_format=TM12 layout=mfc5_guard",         F(NV12MT),       104,  48, { 0 }, { 0 }, {   8192,   8192 } },
    { "pixel_format=TM12 layout=mfc5 stride=384",    F(NV12MT),       100,  90, { 384, 384 }, { 0 }, { 40960, 24576 } },
    { "pixel_format=VM12 layout=mfc6_dec",           F(NV12MT_16X16), 100,  70, { 0 }, { 0 }, {  10752,   7168 }, 0, 2 },
    { "pixel_format=VM12 layout=mfc6_enc",           F(NV12MT_16X16), 100,  70, { 0 }, { 0 }, {   8960,   4608 } },
    { "pixel_format=TM12 plane_size=5000",           F(NV12MT),        64,  32, { 0 }, { 0 }, {   5000 } },
    { "pixel_format=TM12 stride=0,0 coded_height=70", F(NV12MT),      200,  20, { 0 }, { 96, 64 } },
    { "pixel_format=NV12 stride=64 plane_size=4000", F(NV12),          50,  30, { 64, 64 }, { 0 }, { 0 }, 4000, 1 },
    { "pixel_format=NV21 plane_size=2048,1024",      F(NV21),          50,  30, { 0 }, { 0 }, { 2048, 1024 }, 0, 1 },
    { "pixel_format=NM12 stride=53,77 frame_size=3001", F(NV12M),      51,  31, { 53, 77 }, { 0 }, { 0 }, 3001, 2 },
    { "pixel_format=YU12 stride=51 coded_height=33", F(YUV420P),       51,  31, { 51, 26, 26 }, { 33, 17, 17 }, { 0 }, 0, 1 },
    { "pixel_format=YU12 stride=55",                 F(YUV420P),       50,  30, { 55, 27, 27 }, { 0 }, { 0 }, 0, 1 },
    { "pixel_format=YV12 stride=80,48,48",           F(YVU420M),       70,  30, { 80, 48, 48 }, { 0 }, { 0 }, 0, 1 },
    { "pixel_format=422P stride=64 coded_height=32", F(YUV422P),       50,  30, { 64, 32, 32 }, { 32, 32, 32 }, { 0 }, 0, 1 },
    { "pixel_format=P010 stride=128",                F(P010LE),        50,  30, { 128, 128 }, { 0 }, { 0 }, 0, 1 },
    { "pixel_format=yuv420p10le stride=128",         F(YUV420P10LE),   50,  30, { 128, 64, 64 }, { 0 }, { 0 }, 0, 1 },
    { "pixel_format=NA12",                           F(NV12_8L128),    20,  10, { 0 }, { 0 }, { 0 }, 0, 2 },
    { "pixel_format=NT12-BE",                        F(NV12_10BE_8L128), 20, 10, { 0 }, { 0 }, { 0 }, 0, 2 },
    { "pixel_format=NC12",                           F(NV12MT_COL128), 300,  35, { 0 }, {  72,  72 }, { 0 }, 0, 1, 48 },
    { "pixel_format=NC12 stride=101 coded_height=64", F(NV12MT_COL128), 300, 35, { 0 }, { 101, 101 }, { 0 }, 0, 1, 64 },
    { "pixel_format=NC12 stride=60",                 F(NV12MT_COL128), 300,  35, { 0 }, {  60,  60 }, { 0 }, 0, 1, 40 },
    { "pixel_format=NC30 coded_height=22",           F(NV12MT_10_COL128), 100, 22, { 0 }, { 33, 33 }, { 0 }, 0, 1, 22 },
    { "pixel_format=NV12 modifier=SAND128_COL_HEIGHT(80)", F(NV12MT_COL128), 300, 35, { 0 }, { 80, 80 }, { 0 }, 0, 1, 48 },
    { "pixel_format=NM12 modifier=samsung_64_32_tile layout=QCOM", F(NV12MT), 100, 70, { 0 }, { 0 }, { 16384, 8192 } },
    { "pixel_format=MT2R stride=192:240",            F(MT2110R),      130,  20, { 240, 240 } },
    { "pixel_format=NC30",                           F(NV12MT_10_COL128), 100, 20, { 0 }, { 48, 48 }, { 0 }, 0, 1, 32 },
    { "pixel_format=NC30 stride=56 plane_size=16384", F(NV12MT_10_COL128), 100, 20, { 0 }, { 56, 56 }, { 0 }, 16384, 1, 32 },
};

static const struct {
    const char *fourcc;
    enum AVPixelFormat format;
    int buffers;
} layouts[] = {
    { "NM12", F(NV12M),        2 }, { "NM21", F(NV21M),           2 }, { "YM12", F(YUV420M),          3 },
    { "YM21", F(YVU420M),      3 }, { "YM16", F(YUV422M),         3 }, { "YM61", F(YVU422M),          3 },
    { "TM12", F(NV12MT),       2 }, { "VM12", F(NV12MT_16X16),    2 }, { "HM12", F(NV12_16L16),       1 },
    { "VT12", F(NV12_4L4),     1 }, { "ST12", F(NV12_32L32),      1 }, { "MM21", F(MM21),             2 },
    { "AT12", F(NV12_8L128),   1 }, { "Nc12", F(NV12MT_COL128),   2 }, { "T010", F(P010_4L4),         1 },
    { "VT15", F(NV15_4L4),     1 }, { "AX12", F(NV12_10BE_8L128), 1 }, { "MT2T", F(MT2110T),          2 },
    { "MT2R", F(MT2110R),      2 }, { "Nc30", F(NV12MT_10_COL128), 2 },
};

static void check_reading(const Dump *d, Bytes dump, const Bytes *clip)
{
    for (int pipe = 0; pipe < 2; pipe++) {
        Input in;

        CHECK(open_input(&in, "rawdump", options_of(d, ""), dump, pipe) >= 0);
        CHECK(avformat_find_stream_info(in.s, NULL) >= 0);
        CHECK(in.s->streams[0]->codecpar->format == ref_twin(d->format));
        CHECK(pipe || (in.s->streams[0]->nb_frames == FRAMES && in.s->streams[0]->duration == FRAMES));
        CHECK(av_seek_frame(in.s, 0, 0, 0) >= 0);
        expect_frames(&in, clip, 0, FRAMES);
        expect_error(&in, AVERROR_EOF);

        for (int i = FRAMES - 1; i >= 0 && !pipe; i--) {
            CHECK(av_seek_frame(in.s, 0, i, i & 1 ? AVSEEK_FLAG_BACKWARD : 0) >= 0);
            expect_frames(&in, clip, i, i + 1);
        }
        close_input(&in);
        check_said(NULL);
    }
}

static void check_reading_as_stored(const Dump *d, Bytes dump)
{
    const Dump usual = { NULL, d->format, d->width, d->height };
    AVPacket *pkt = av_packet_alloc();
    AVPixTileImage image;
    Input in;

    CHECK(pkt && open_input(&in, "rawdump", options_of(d, " untile=0"), dump, 0) >= 0);
    CHECK(in.s->streams[0]->codecpar->format == d->format);
    for (int i = 0; i < FRAMES; i++) {
        CHECK(av_read_frame(in.s, pkt) >= 0);
        CHECK(lay_frame(&usual, 0, pkt->data, &image) == pkt->size && ref_shows(&image, i, 0, 0));
        av_packet_unref(pkt);
    }
    av_packet_free(&pkt);
    close_input(&in);
}

static void check_writing(const Dump *d, int header, Bytes dump, enum AVPixelFormat source, const Bytes *clip)
{
    const char *options = options_of(d, header ? " header=1" : "");
    const Bytes written = write_dump(options, source, d->width, d->height, clip, FRAMES);

    check_said(NULL);
    CHECK(written.data && written.size == dump.size && !memcmp(written.data, dump.data, dump.size));
    av_free(written.data);

    CHECK(!write_dump(options, source, d->width, d->height, &(Bytes) { clip->data, clip->size / FRAMES - 1 }, 1).data);
    check_said("A packet has");
}

static void check_dump(const Dump *d, int thorough)
{
    const enum AVPixelFormat twin = ref_twin(d->format);
    Bytes clip = make_clip(d, twin);

    for (int header = 0; header <= !!d->buffers; header++) {
        Bytes dump = make_dump(d, header, 0);

        check_writing(d, header, dump, twin, &clip);
        if (thorough && !header) {
            const int deep = ref_depth(twin) > 8, full = twin == F(YUV422P);
            const enum AVPixelFormat sources[] = {
                d->format,
                full ? F(YVU422M) : deep ? F(YUV420P10LE) : F(YVU420M),
                full ? F(YUV422M) : deep ? F(MT2110T)     : F(NV12MT),
            };

            /* Nothing converts between two linear 10-bit formats. */
            for (int i = 0; i < FF_ARRAY_ELEMS(sources); i += 1 + (d->format == F(P010LE))) {
                Bytes source = make_clip(d, sources[i]);

                check_writing(d, header, dump, sources[i], &source);
                av_free(source.data);
            }
        }
        /* Hardware leaves anything in the padding. */
        if (thorough) {
            av_free(dump.data);
            dump = make_dump(d, header, 0xA5);
        }
        check_reading(d, dump, &clip);
        if (thorough && !header)
            check_reading_as_stored(d, dump);
        av_free(dump.data);
    }
    av_free(clip.data);
}

static void check_layouts(void)
{
    for (int i = 0; i < FF_ARRAY_ELEMS(layouts); i++) {
        const enum AVPixelFormat format = layouts[i].format;
        const int planes = ref_planes(format), chroma_rows = ref_twin(format) == F(YUV422P) ? 512 : 256;
        char options[100];
        Dump plain = { options, format, 131, 37, .buffers = layouts[i].buffers };
        /* So wide a stride makes several bands of a narrow picture. */
        Dump padded = { options, format, 18, 275, { 2560, 2560 / (planes - 1), 1280 }, { 512, chroma_rows, chroma_rows } };

        snprintf(options, sizeof(options), "pixel_format=%s", layouts[i].fourcc);
        check_dump(&plain, 1);
        snprintf(options, sizeof(options), "pixel_format=%s stride=2560 coded_height=512", av_get_pix_fmt_name(format));
        check_dump(&padded, 1);
    }
}

/* Formats that the reference lacks; a plane is just rows of bytes. */
static void check_rows(const char *options, const int width[4], const int stride[4], const int rows[4])
{
    Bytes dump = zeros(4096), clip = zeros(4096);
    Input in;

    CASE("%s", options);
    for (int i = 0; i < dump.size; i++)
        dump.data[i] = i * 7 + (i >> 8);
    dump.size = clip.size = 0;
    for (int i = 0; i < FRAMES * 4; i++) {
        for (int y = 0; y < rows[i % 4]; y++) {
            memcpy(clip.data + clip.size, dump.data + dump.size, width[i % 4]);
            clip.size += width[i % 4];
            dump.size += stride[i % 4];
        }
    }
    CHECK(open_input(&in, "rawdump", options, dump, 0) >= 0);
    expect_frames(&in, &clip, 0, FRAMES);
    expect_error(&in, AVERROR_EOF);
    close_input(&in);
    check_said(NULL);
    av_free(dump.data);
    av_free(clip.data);
}

static void check_linear_formats(void)
{
#define LIST(...) (const int[4]) { __VA_ARGS__ }
    check_rows("video_size=10x4 pixel_format=YUYV stride=32",     LIST(20),           LIST(32),           LIST(4));
    check_rows("video_size=10x4 pixel_format=rgb24 stride=31",    LIST(30),           LIST(31),           LIST(4));
    check_rows("video_size=10x4 pixel_format=Y16 stride=24",      LIST(20),           LIST(24),           LIST(4));
    check_rows("video_size=10x4 pixel_format=NV16 stride=16",     LIST(10, 10),       LIST(16, 16),       LIST(4, 4));
    check_rows("video_size=10x4 pixel_format=NV24 stride=16",     LIST(10, 20),       LIST(16, 32),       LIST(4, 4));
    check_rows("video_size=10x4 pixel_format=YUV9 stride=16",     LIST(10, 3, 3),     LIST(16, 4, 4),     LIST(4, 1, 1));
    check_rows("video_size=10x4 pixel_format=yuva420p stride=16", LIST(10, 5, 5, 10), LIST(16, 8, 8, 16), LIST(4, 2, 2, 4));
}

static int probes_as_rawdump(const char *start, const char *filename)
{
    uint8_t data[64 + AVPROBE_PADDING_SIZE] = { 0 };
    const AVProbeData probe = { filename, data, 64 };

    memcpy(data, start, 8);
    return av_probe_input_format(&probe, 1) == av_find_input_format("rawdump");
}

static void check_positions(void)
{
    const Dump d = { "pixel_format=nv12", F(NV12), 16, 8 };
    Bytes clip = make_clip(&d, F(NV12)), longer = zeros(clip.size + 5);
    Input in;

    memcpy(longer.data + 5, clip.data, clip.size);
    CHECK(open_input(&in, "rawdump", options_of(&d, " skip_initial_bytes=5"), longer, 0) >= 0);
    CHECK(av_seek_frame(in.s, 0, INT64_MAX, 0) < 0 && av_seek_frame(in.s, 0, FRAMES, 0) < 0);
    CHECK(av_seek_frame(in.s, 0, INT64_MAX, AVSEEK_FLAG_BACKWARD) >= 0);
    expect_frames(&in, &clip, FRAMES - 1, FRAMES);
    CHECK(av_seek_frame(in.s, 0, -7, 0) >= 0);
    expect_frames(&in, &clip, 0, 1);
    CHECK(av_seek_frame(in.s, 0, 100, AVSEEK_FLAG_BYTE) >= 0);
    expect_frames(&in, &clip, 1, FRAMES);
    close_input(&in);

    /* Pixels that look like an empty ID3 tag. */
    memset(clip.data, 0, 16);
    AV_WB32(clip.data, MKBETAG('I', 'D', '3', 3));
    check_damaged("rawdump", options_of(&d, ""), clip, &clip, FRAMES, AVERROR_EOF, NULL);
    av_free(clip.data);
    av_free(longer.data);

    CASE("probing");
    CHECK( probes_as_rawdump("rdhV\0\1\0\0", "a.yuv") &&  probes_as_rawdump("rdhV\0\1\0\0", "a.hdr"));
    CHECK(!probes_as_rawdump("rdhV is ",     "a.raw") && !probes_as_rawdump("rdhW\0\1\0\0", "a.raw"));
}

/* Returns whether the rawvideo encoder passes a picture on without a copy. */
static int encoder_shares(const AVPacket *picture, int flip, uint32_t tag)
{
    AVCodecContext *encoder = avcodec_alloc_context3(avcodec_find_encoder(AV_CODEC_ID_RAWVIDEO));
    AVPacket *pkt = av_packet_alloc();
    AVFrame *frame = av_frame_alloc();
    int shared;

    CHECK(encoder && pkt && frame);
    frame->format      = encoder->pix_fmt = F(YUYV422);
    frame->width       = encoder->width   = 8;
    frame->height      = encoder->height  = 2;
    frame->buf[0]      = av_buffer_ref(picture->buf);
    frame->data[0]     = picture->data + (flip ? 16 : 0);
    frame->linesize[0] = flip ? -16 : 16;
    encoder->time_base = (AVRational) { 1, 25 };
    encoder->codec_tag = tag;
    CHECK(avcodec_open2(encoder, NULL, NULL) >= 0 && avcodec_send_frame(encoder, frame) >= 0 &&
          avcodec_receive_packet(encoder, pkt) >= 0);
    CHECK(pkt->size == 32 && pkt->data[0] == frame->data[0][0]);
    shared = pkt->data == picture->data;

    av_frame_free(&frame);
    av_packet_free(&pkt);
    avcodec_free_context(&encoder);
    return shared;
}

static void check_sharing(void)
{
    uint8_t data[32] = { 1, [16] = 2 };
    AVPacket *pkt = av_packet_alloc();

    for (int ours = 0; ours < 2; ours++) {
        Input in;

        CASE("pixel_format=yuyv422 video_size=8x2");
        CHECK(pkt && open_input(&in, ours ? "rawdump" : "rawvideo", ref_case, (Bytes) { data, 32 }, 0) >= 0);
        CHECK(av_read_frame(in.s, pkt) >= 0);
        CHECK(encoder_shares(pkt, 0, 0) == ours);
        CHECK(!encoder_shares(pkt, 1, 0) && !encoder_shares(pkt, 0, AV_RL32("yuv2")));
        av_packet_unref(pkt);
        close_input(&in);
    }
    av_packet_free(&pkt);
}

int main(void)
{
    record_messages();

    for (int i = 0; i < FF_ARRAY_ELEMS(reported); i++)
        check_dump(&reported[i], reported[i].width < 640);
    for (int i = 0; i < FF_ARRAY_ELEMS(others); i++)
        check_dump(&others[i], others[i].width < 640);
    check_layouts();
    check_linear_formats();
    check_positions();
    check_sharing();
    return 0;
}
