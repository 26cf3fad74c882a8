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
 * What the raw demuxers say of wrong options, and of dumps that are cut or damaged.
 */

#include <string.h>

#include "libavutil/intreadwrite.h"
#include "libavutil/mem.h"

#include "pixtile_dumps.h"

static void check_refusals(void)
{
    static const char *const refusals[][2] = {
        { "video_size=none",                         "Cannot find the layout" },
        { "video_size=30000x30000",                  "video_size 30000x30000 is too large" },
        { "video_size=2147483647x2147483647",        "is too large" },
        { "pixel_format=tm13",                       "No format is named 'tm13'; nearest: TM12" },
        { "pixel_format=MT21",                       "MT21C is a compressed format" },
        { "pixel_format=MT21C",                      "MT21C is a compressed format" },
        { "pixel_format=ubwc",                       "UBWC is a compressed format" },
        { "pixel_format=Q08C",                       "UBWC is a compressed format" },
        { "pixel_format=pal8",                       "palette format" },
        { "pixel_format=vaapi",                      "hardware or palette" },
        { "stride=512",                              "-stride 640 would do" },
        { "stride=704",                              "multiple of 128; for nv12mt at 640x480, -stride 768 would do" },
        { "stride=768,600",                          "-stride 768,640 would do" },
        { "stride=640,640,640",                      "stride has 3 values, but nv12mt has 2 planes" },
        { "stride=1073741824",                       "1 GiB; for nv12mt at 640x480, -stride 640 would do" },
        { "stride=99999999999999999999",             "1 GiB; for nv12mt at 640x480, -stride 640 would do" },
        { "stride=-640",                             "stride '-640' is invalid" },
        { "stride=640,",                             "stride '640,' is invalid" },
        { "stride=640x",                             "stride '640x' is invalid" },
        { "stride=1,2,3,4,5",                        "is invalid" },
        { "pixel_format=mt2110t stride=816",         "-stride 820 would do" },
        { "pixel_format=nv12 video_size=51x30 stride=51", "-stride 52 would do" },
        { "pixel_format=NC12 stride=640",            "-stride 720 would do" },
        { "pixel_format=NC12 stride=9999999",        "-stride 720 would do" },
        { "coded_height=479",                        "-coded_height 480 would do" },
        { "coded_height=2147483647",                 "1 GiB; -coded_height 480 would do" },
        { "pixel_format=NC30 coded_height=2147483647", "1 GiB; -coded_height 480 would do" },
        { "plane_size=311296,163839",                "-plane_size 311296,163840 would do" },
        { "plane_size=307199",                       "-plane_size 307200,163840 would do" },
        { "plane_size=475136",                       "could mean the first plane or the whole frame" },
        { "plane_size=1,2,3",                        "-plane_size 307200,163840 would do" },
        { "plane_size=9223372036854775807,9223372036854775807", "-plane_size 307200,163840 would do" },
        { "pixel_format=nv12 plane_size=460799",     "-plane_size 460800 would do" },
        { "frame_size=471039",                       "-frame_size 471040 would do" },
        { "frame_size=471040 layout=qcom",           "-frame_size 475136 would do" },
        { "frame_size=4294967296",                   "-frame_size 471040 would do" },
        { "layout=mfc7",                             "choose from mfc5, qcom, mfc5_guard, mfc6_dec, mfc6_enc" },
        { "layout=mfc6_dec",                         "is for -pixel_format nv12mt_16x16" },
        { "layout=mfc5_guard stride=1024",           "use -plane_size instead" },
        { "plane_offset=0",                          "plane_offset has 1 value, but nv12mt needs 2" },
        { "plane_offset=0,400000 frame_size=471040", "plane_offset 400000 puts the 163840 bytes of plane 1 outside the 471040" },
        { "plane_offset=0,9223372036854775807",      "plane_offset 9223372036854775807 puts" },
        { "plane_offset=0,400000",                   "With this plane_offset a frame has 563840 bytes or more" },
        { "packing=mipi",                            "packing does not suit nv12mt" },
        { "pixel_format=nv12 packing=low",           "packing does not suit nv12" },
        { "pixel_format=RG12 packing=p030",          "packing does not suit RG12" },
        { "pixel_format=nv12 pixel_stride=2",        "pixel_stride 2 does not suit nv12" },
        { "modifier=Y_TILED",                        "I915_FORMAT_MOD_Y_TILED, is not supported for nv12mt" },
        { "modifier=LINEAR",                         "modifier LINEAR contradicts pixel_format nv12mt" },
        { "modifier=wrinkled",                       "modifier 'wrinkled' is unknown" },
        { "pixel_format=rgba modifier=SAMSUNG_64_32_TILE",  "is not supported for rgba" },
        { "pixel_format=rgba modifier=0x0100000000000004",  "I915_FORMAT_MOD_Y_TILED_CCS, is not supported for rgba: CCS is a compressed" },
        { "pixel_format=rgba modifier=VIVANTE_SUPER_TILED", "VIVANTE_SUPER_TILED, is not supported" },
        { "pixel_format=rgba modifier=Y_TILED stride=2600", "a multiple of 128; for rgba at 640x480, -stride 2688 would do" },
        { "header=1",                                "does not start with 'rdhV'" },
    };

    for (int i = 0; i < FF_ARRAY_ELEMS(refusals); i++) {
        uint8_t data[16] = { 0 };
        Input in;

        CASE("pixel_format=nv12mt video_size=640x480 %s", refusals[i][0]);
        CHECK(open_input(&in, "rawdump", ref_case, (Bytes) { data, sizeof(data) }, 0) < 0);
        close_input(&in);
        check_said(refusals[i][1]);
    }
}

static void check_diagnoses(void)
{
    static const struct {
        const char *demuxer, *options;
        int frame_size;
        const char *warning;
    } cases[] = {
        { "rawdump",  "pixel_format=nv12mt video_size=640x480",     475136, "1425408 bytes are no whole number of frames of 471040 bytes" },
        { "rawdump",  "pixel_format=nv12mt video_size=640x480",     475136, "fit: -layout mfc5 (3 frames); -layout qcom (3 frames)" },
        { "rawvideo", "pixel_format=nv12mt video_size=640x480",     475136, "; -f rawdump -layout qcom (3 frames)" },
        { "rawdump",  "pixel_format=nv12mt video_size=640x480",     589824, " -layout mfc5_guard (3 frames)" },
        { "rawdump",  "pixel_format=nv12mt video_size=1280x720 layout=mfc5", 1581056, " -layout mfc5_guard (3 frames)" },
        { "rawdump",  "pixel_format=nv12mt video_size=640x480 layout=mfc5",  471040, "fit: with no padding options (3 frames)" },
        { "rawdump",  "pixel_format=VM12 video_size=640x480",       471040, " -layout mfc6_dec (3 frames)" },
        { "rawdump",  "pixel_format=nv12 video_size=1920x1080",    3237888, " -stride 1984 -coded_height 1088 (3 frames)" },
        { "rawdump",  "pixel_format=YV12 video_size=1920x1080",    3112960, " -frame_size 3112960 (3 frames)" },
        { "rawdump",  "pixel_format=yuv420p video_size=720x576",    663552, " -stride 768 (3 frames)" },
        { "rawdump",  "pixel_format=YV12 video_size=720x576",       626688, " -stride 720,368,368 (3 frames)" },
        { "rawdump",  "pixel_format=nv12 video_size=640x360 stride=700", 386400, " -stride 700 -coded_height 368 (3 frames)" },
    };

    for (int i = 0; i < FF_ARRAY_ELEMS(cases); i++) {
        const Bytes dump = zeros(cases[i].frame_size * FRAMES);
        Input in;

        CASE("%s", cases[i].options);
        CHECK(open_input(&in, cases[i].demuxer, cases[i].options, dump, 0) >= 0);
        check_said(cases[i].warning);
        close_input(&in);
        av_free(dump.data);
    }
}

static void check_cuts(void)
{
    static const Dump dumps[] = {
        { "pixel_format=nv12_4l4", F(NV12_4L4), 8, 4 },
        { "pixel_format=VT12 stride=12 coded_height=8 frame_size=160", F(NV12_4L4), 8, 4, { 12, 12 }, { 8, 4 }, { 0 }, 160, 1 },
        { "pixel_format=YM21 stride=10 plane_size=44,12,14", F(YVU420M), 8, 4, { 10, 5, 5 }, { 0 }, { 44, 12, 14 }, 0, 3 },
    };

    for (int i = 0; i < FF_ARRAY_ELEMS(dumps); i++) {
        const Dump *d = &dumps[i];
        Bytes clip = make_clip(d, i ? ref_twin(d->format) : d->format);

        for (int header = 0; header <= !!d->buffers; header++) {
            Bytes dump = make_dump(d, header, 0);
            const int step = dump.size / FRAMES;

            for (; dump.size >= 0; dump.size--)
                check_damaged(i ? "rawdump" : "rawvideo", options_of(d, ""), dump, &clip, dump.size / step,
                              AVERROR_EOF, dump.size % step ? "no whole number of frames" : NULL);
            av_free(dump.data);
        }
        av_free(clip.data);
    }
}

static void check_headers(void)
{
    const Dump d = { "pixel_format=NM12 stride=64", F(NV12M), 50, 30, { 64, 64 }, { 0 }, { 0 }, 0, 2 };
    const Dump mfc = { "pixel_format=TM12", F(NV12MT), 100, 70, { 0 }, { 0 }, { 16384, 8192 }, 0, 2 };
    Bytes dump = make_dump(&d, 1, 0), clip = make_clip(&d, F(NV12));
    const int step = dump.size / FRAMES, invalid = AVERROR_INVALIDDATA;
    const char *options = options_of(&d, "");

    /* Probed; and the file, not the format's name, tells the number of memory planes. */
    check_damaged(NULL, options, dump, &clip, FRAMES, AVERROR_EOF, NULL);
    check_damaged(NULL, "pixel_format=nv12 video_size=50x30 stride=64", dump, &clip, FRAMES, AVERROR_EOF, NULL);

    check_damaged(NULL, "pixel_format=NM12 video_size=50x30", dump, NULL, FRAMES, AVERROR_EOF, "would fit: -stride 64");
    check_damaged(NULL, "pixel_format=NM12 video_size=50x30 stride=64 plane_size=2048,1024", dump, &clip,
                  FRAMES, AVERROR_EOF, "1920,960 bytes, where the options give 2048,1024");
    check_damaged(NULL, "pixel_format=NM12 video_size=50x30 stride=80", dump, NULL, -1, invalid, "only 1920 bytes, but nv12m at 50x30 needs 2370");
    check_damaged(NULL, "pixel_format=YM12 video_size=50x30", dump, NULL, -1, invalid, "fewer memory planes");
    check_damaged(NULL, "pixel_format=GREY video_size=50x30", dump, NULL, -1, invalid, "more memory planes");
    check_damaged("rawdump", "pixel_format=GREY video_size=2892x1 header=0", dump, &dump, FRAMES, AVERROR_EOF, NULL);

    AV_WB32(dump.data + step + step + 4, 1000);
    check_damaged(NULL, options, dump, &clip, 2, invalid, "1000 bytes in frame 2, but 1920 in the first");
    memset(dump.data + step + step + 4, 0, 8);
    check_damaged(NULL, options, (Bytes) { dump.data, step + step + 12 }, &clip, 2, AVERROR_EOF, "12 bytes over");
    dump.data[step]++;
    check_damaged(NULL, options, dump, &clip, 1, invalid, "Frame 1 does not start with 'rdhV'");
    AV_WB32(dump.data + 4, 0xFFFFFFFF);
    check_damaged("rawdump", options, dump, NULL, -1, invalid, "past the limit of 33557312 bytes");
    av_free(dump.data);
    av_free(clip.data);

    /* The header alone moves the chroma plane. */
    dump = make_dump(&mfc, 1, 0xA5);
    clip = make_clip(&mfc, F(NV12));
    check_damaged(NULL, options_of(&mfc, " coded_height=96"), dump, &clip, FRAMES, AVERROR_EOF, NULL);
    av_free(dump.data);
    av_free(clip.data);
}

/* v4l2-ctl on a decoder: the header counts the padding, and the visible rows follow. */
static void check_stripped_frames(int width, int height, int stated, const char *padding)
{
    const Dump d = { "pixel_format=NV12", F(NV12), width, height, .buffers = 1 };
    Bytes dump = make_dump(&d, 1, 0), clip = make_clip(&d, F(NV12));
    const int step = dump.size / FRAMES;

    for (int i = 0; i < FRAMES; i++)
        AV_WB32(dump.data + i * step + 4, stated);
    check_damaged(NULL, options_of(&d, ""), dump, &clip, FRAMES, AVERROR_EOF, NULL);
    check_damaged(NULL, options_of(&d, padding), dump, &clip, FRAMES, AVERROR_EOF, NULL);
    check_damaged(NULL, options_of(&d, ""), (Bytes) { dump.data, step }, &clip, 1, AVERROR_EOF, NULL);
    av_free(dump.data);
    av_free(clip.data);
}

/* The last row of the last frame lacks its padding. */
static void check_last_sample(void)
{
    const Dump d = { "pixel_format=NV12 stride=64", F(NV12), 50, 30, { 64, 64 } };
    Bytes dump = make_dump(&d, 0, 0xA5), clip = make_clip(&d, F(NV12));

    dump.size -= 14;
    check_damaged("rawdump", options_of(&d, ""), dump, &clip, FRAMES, AVERROR_EOF, NULL);
    dump.size--;
    check_damaged("rawdump", options_of(&d, ""), dump, &clip, FRAMES - 1, AVERROR_EOF, "no whole number");
    av_free(dump.data);
    av_free(clip.data);
}

static void check_overwriting(void)
{
    static const struct { const char *options; int overwrites; } cases[] = {
        { "plane_offset=0,127,160",                     1 }, { "plane_offset=0,128,160",                     0 },
        { "stride=16,16,16 plane_offset=0,128,135",     1 }, { "stride=16,16,16 plane_offset=0,128,136",     0 },
        { "stride=16,16,16 plane_offset=0,137,128",     1 }, { "stride=24,24,24 plane_offset=0,16,112",      0 },
        { "pixel_stride=2 stride=16 plane_offset=0,128,130", 1 }, { "pixel_stride=2 stride=16 plane_offset=0,129,128", 0 },
    };
    const Bytes clip = zeros(16 * 8 * 3 / 2);

    for (int i = 0; i < FF_ARRAY_ELEMS(cases); i++) {
        Bytes dump;

        CASE("%s", cases[i].options);
        dump = write_dump(ref_case, F(YUV420P), 16, 8, &clip, 1);
        CHECK((dump.data == NULL) == cases[i].overwrites);
        check_said(dump.data ? NULL : "plane_offset");
        av_free(dump.data);
    }
    av_free(clip.data);
}

int main(void)
{
    record_messages();

    check_refusals();
    check_diagnoses();
    check_cuts();
    check_headers();
    check_stripped_frames(50, 30, 3072, " stride=64 coded_height=32 plane_size=3072");
    check_stripped_frames(1920, 1080, 3133440, " stride=1920 coded_height=1088 plane_size=3133440");
    check_last_sample();
    check_overwriting();
    return 0;
}
