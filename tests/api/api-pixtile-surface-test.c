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
 * Walks the table of storage formats. Each row must give the reference's
 * picture through every interface that can name it: the surface itself, rawdump
 * both ways, V4L2's format and DRM's descriptor. Then the same for random
 * packings, modifiers and places of the planes.
 */

#include <inttypes.h>
#include <string.h>
#ifdef __linux__
#include <sys/time.h>
#include <linux/videodev2.h>
#endif

#include "libavutil/bprint.h"
#include "libavutil/hwcontext_drm.h"
#include "libavutil/imgutils.h"
#include "libavutil/lfg.h"
#include "libavutil/mem.h"
#include "libavutil/pixdesc.h"
#include "libavutil/pixtile_surface.h"

#include "pixtile_dumps.h"
#include "pixtile_stored.h"

static const char *const packings[] = { "", "mipi", "low", "high", "stream", "tx2", "p030" };

typedef struct Case {
    const AVPixTileStorage *storage;
    Stored stored;
    int repacked;     ///< the packing is not the storage format's own
    int coded_height;
    int frame_size;
    AVFrame *picture;
    Bytes packet;     ///< the picture in the default layout
    Bytes zeroed, noisy;
} Case;

static AVLFG lfg;

static int below(int n)
{
    return av_lfg_get(&lfg) % n;
}

static int shares_columns(const Case *c)
{
    return c->stored.chroma == CHROMA_BELOW_LUMA;
}

/* As V4L2 states it. */
static int bytesperline(const Case *c, int plane)
{
    return shares_columns(c) ? c->stored.rows[0] : c->stored.stride[plane];
}

/* The strides are set. Planes come in turn from the first on, with gaps of less than max_gap. */
static void place_planes(Case *c, int first, int max_gap)
{
    Stored *s = &c->stored;

    c->frame_size = 0;
    for (int n = 0; n < stored_planes(s); n++) {
        const int i = (first + n) % stored_planes(s);

        s->rows[i]     = stored_rows(s, i, c->coded_height);
        s->offset[i]   = c->frame_size + below(max_gap);
        c->frame_size  = s->offset[i] + s->stride[i] * s->rows[i];
    }
    if (shares_columns(c)) {
        s->stride[0]  = s->stride[1] = stored_row_bytes(s, 0);
        s->rows[0]    = s->rows[1]   = FFMAX(c->coded_height + (c->coded_height + 1) / 2 + below(max_gap), 8);
        s->offset[0]  = 0;
        s->offset[1]  = 128 * c->coded_height;
        c->frame_size = s->stride[0] * s->rows[0];
    }
}

static Bytes packet_of(const AVFrame *frame)
{
    const Bytes packet = zeros(av_image_get_buffer_size(frame->format, frame->width, frame->height, 1));

    CHECK(av_image_copy_to_buffer(packet.data, packet.size, (const uint8_t *const *)frame->data, frame->linesize,
                                  frame->format, frame->width, frame->height, 1) == packet.size);
    return packet;
}

static void draw(Case *c)
{
    c->picture = stored_noise(&c->stored, av_lfg_get(&lfg));
    c->packet  = packet_of(c->picture);
    c->zeroed  = zeros(c->frame_size);
    c->noisy   = zeros(c->frame_size);
    memset(c->noisy.data, 0xB5, c->frame_size);
    stored_put(&c->stored, c->zeroed.data, c->picture);
    stored_put(&c->stored, c->noisy.data,  c->picture);
}

static void free_case(Case *c)
{
    av_frame_free(&c->picture);
    av_free(c->packet.data);
    av_free(c->zeroed.data);
    av_free(c->noisy.data);
}

static void check_picture(const Case *c, AVFrame *frame)
{
    const Bytes packet = packet_of(frame);

    CHECK(frame->format == c->picture->format && packet.size == c->packet.size);
    CHECK(!memcmp(packet.data, c->packet.data, packet.size));
    av_free(packet.data);
    av_frame_free(&frame);
}

static void check_shows(const Case *c, const AVPixTileSurface *surface)
{
    AVFrame *frame = av_frame_alloc();

    CHECK(frame && av_pixtile_surface_to_frame(surface, frame) >= 0);
    check_picture(c, frame);
}

static void check_surface(const Case *c)
{
    const Stored *s = &c->stored;
    const int split = below(s->height / AV_PIXTILE_ROW_ALIGN + 1) * AV_PIXTILE_ROW_ALIGN;
    AVPixTileSurface again, surface = {
        c->storage, s->modifier, c->repacked ? (int)s->packing : 0, s->pixel_stride,
        AV_PIXTILE_SURFACE_HAS_OFFSETS | AV_PIXTILE_SURFACE_DISJOINT, s->width, s->height, c->coded_height,
        .data = { c->noisy.data }, .buffer_size = { c->frame_size },
    };
    Bytes written  = zeros(c->frame_size);
    AVFrame *frame = stored_noise(s, 0);

    for (int i = 0; i < stored_planes(s); i++) {
        surface.offset[i] = s->offset[i];
        surface.stride[i] = bytesperline(c, i);
    }
    CHECK(av_pixtile_surface_complete(&surface, NULL) >= 0);
    again = surface;
    CHECK(av_pixtile_surface_complete(&again, NULL) >= 0 && !memcmp(again.rows, surface.rows, sizeof(again.rows)) &&
          !memcmp(again.stride, surface.stride, sizeof(again.stride)) && again.needed[0] == surface.needed[0]);

    /* Just what is needed, so that a sanitizer sees any byte more. */
    CHECK(surface.needed[0] <= c->frame_size && (surface.data[0] = av_memdup(c->noisy.data, surface.needed[0])));
    CHECK(av_pixtile_surface_read(&surface, frame, split, s->height - split) >= 0 &&
          av_pixtile_surface_read(&surface, frame, 0, split) >= 0);
    check_picture(c, frame);
    av_free(surface.data[0]);

    surface.data[0] = written.data;
    CHECK(av_pixtile_surface_write(&surface, c->picture, split, s->height - split) >= 0 &&
          av_pixtile_surface_write(&surface, c->picture, 0, split) >= 0);
    CHECK(!memcmp(written.data, c->zeroed.data, c->frame_size));
    av_free(written.data);
}

static void check_rawdump(const Case *c, const char *options)
{
    AVPacket *pkt = av_packet_alloc();
    Bytes written;

    for (int pipe = 0; pipe < 2; pipe++) {
        Input in;

        CHECK(pkt && open_input(&in, "rawdump", options, c->noisy, pipe) >= 0);
        CHECK(in.s->streams[0]->codecpar->format == c->picture->format && av_read_frame(in.s, pkt) >= 0);
        CHECK(pkt->size == c->packet.size && !memcmp(pkt->data, c->packet.data, pkt->size));
        av_packet_unref(pkt);
        expect_error(&in, AVERROR_EOF);
        close_input(&in);
    }
    written = write_dump(options, c->picture->format, c->stored.width, c->stored.height, &c->packet, 1);
    CHECK(written.size == c->frame_size && !memcmp(written.data, c->zeroed.data, written.size));
    av_free(written.data);
    av_packet_free(&pkt);
}

static void print_list(AVBPrint *text, const char *option, const int values[], int count)
{
    av_bprintf(text, " %s", option);
    for (int i = 0; i < count; i++)
        av_bprintf(text, "%c%d", i ? ',' : '=', values[i]);
}

/* With every number spelled out, or with those that V4L2 reports for one buffer. */
static void name_case(const Case *c, int spelled_out)
{
    const Stored *s  = &c->stored;
    const int planes = shares_columns(c) || !spelled_out ? 1 : stored_planes(s);
    AVBPrint text;

    av_bprint_init_for_buffer(&text, ref_case, sizeof(ref_case));
    av_bprintf(&text, "pixel_format=%s video_size=%dx%d coded_height=%d frame_size=%d", c->storage->name,
               s->width, s->height, c->coded_height, c->frame_size);
    print_list(&text, "stride", shares_columns(c) ? s->rows : s->stride, planes);
    if (spelled_out)
        print_list(&text, "plane_offset", s->offset, planes);
    if (s->modifier)
        av_bprintf(&text, " modifier=0x%"PRIx64, s->modifier);
    if (c->repacked)
        av_bprintf(&text, " packing=%s", packings[s->packing]);
    if (s->pixel_stride)
        av_bprintf(&text, " pixel_stride=%d", s->pixel_stride);
}

static void check_v4l2(const Case *c)
{
#ifdef __linux__
    const Stored *s   = &c->stored;
    const int buffers = c->storage->flags & AV_PIXTILE_STORAGE_BUFFER_EACH ? stored_planes(s) : 1;
    struct v4l2_format format = {
        V4L2_BUF_TYPE_VIDEO_CAPTURE_MPLANE,
        .fmt.pix_mp = { s->width, c->coded_height, c->storage->v4l2_fourcc, .num_planes = buffers },
    };
    AVPixTileSurface surface;

    for (int i = 0; i < buffers; i++) {
        format.fmt.pix_mp.plane_fmt[i].bytesperline = bytesperline(c, i);
        format.fmt.pix_mp.plane_fmt[i].sizeimage    = buffers > 1 ? s->stride[i] * s->rows[i] : c->frame_size;
    }
    CHECK(av_pixtile_surface_from_v4l2(&surface, &format, NULL) == 0 && surface.nb_buffers == buffers);
    for (int i = 0; i < buffers; i++)
        surface.data[i] = c->noisy.data + s->offset[i];
    surface.height = s->height;
    CHECK(av_pixtile_surface_complete(&surface, NULL) >= 0);
    check_shows(c, &surface);

    format.fmt.pix_mp.plane_fmt[0].sizeimage /= 4;
    CHECK(av_pixtile_surface_from_v4l2(&surface, &format, NULL) < 0);
#endif
}

static void check_drm(const Case *c)
{
    const Stored *s = &c->stored;
    const int columns = (c->storage->drm_modifier & 0xFF000000000000FF) == 0x0700000000000004;
    AVDRMFrameDescriptor desc = {
        1, { { -1, c->frame_size, s->modifier | c->storage->drm_modifier } },
        1, { { c->storage->drm_format, stored_planes(s) } },
    };
    AVPixTileSurface surface;

    if (shares_columns(c))
        desc.objects[0].format_modifier |= s->rows[0] << 8;
    for (int i = 0; i < stored_planes(s); i++)
        desc.layers[0].planes[i] = (AVDRMPlaneDescriptor) { 0, s->offset[i], columns ? s->rows[i] : s->stride[i] };
    CHECK(av_pixtile_surface_from_drm(&surface, &desc, s->width, shares_columns(c) ? s->height : c->coded_height,
                                      AV_PIX_FMT_NONE, NULL) >= 0);
    surface.data[0] = c->noisy.data;
    surface.height  = s->height;
    CHECK(av_pixtile_surface_complete(&surface, NULL) >= 0);
    check_shows(c, &surface);
}

/* A driver's layout: one padded stride, from which the others follow in proportion. */
static void check_row(const AVPixTileStorage *storage)
{
    Case c = { storage, stored_format(storage->name), .coded_height = 32 };
    Stored *s = &c.stored;

    s->width = 384;
    for (int i = 0; i < stored_planes(s); i++)
        s->stride[i] = stored_row_bytes(s, i);
    s->width  = 70;
    s->height = 22;
    place_planes(&c, 0, 1);
    name_case(&c, storage->flags & AV_PIXTILE_STORAGE_CUT_PLANES);
    draw(&c);

    check_surface(&c);
    check_rawdump(&c, ref_case);
    if (storage->v4l2_fourcc)
        check_v4l2(&c);
    if (storage->drm_format)
        check_drm(&c);
    free_case(&c);
}

static void check_variation(const AVPixTileStorage *storage)
{
    Case c = { storage, stored_format(storage->name) };
    Stored *s = &c.stored;
    const AVPixFmtDescriptor *desc = av_pix_fmt_desc_get(s->format);
    const int depth = s->depth ? s->depth : desc->comp[0].depth;
    const int wide  = !below(16);

    s->width  = 1 + below(wide ? 2000 : 150);
    s->height = 1 + below(wide ? 10 : 70);
    c.coded_height = s->height + below(2) * below(40);

    if (!stored_has_tiles(s)) {
        if (depth > 8 && depth < 16 && !(desc->flags & AV_PIX_FMT_FLAG_RGB && !s->packing) && (c.repacked = below(2))) {
            s->depth   = depth;
            s->packing = 1 + below(depth == 10 ? THREE_IN_32 : TX2);
        }
        if (depth == 8 && stored_planes(s) == 3 && below(2))
            s->pixel_stride = 2;
        else if (below(2))
            s->modifier = stored_modifiers[below(9)];
    }
    for (int i = 0; i < stored_planes(s); i++)
        s->stride[i] = stored_row_bytes(s, i) + stored_stride_step(s) * below(3);
    place_planes(&c, below(3), 50);
    name_case(&c, 1);
    draw(&c);

    check_surface(&c);
    check_rawdump(&c, ref_case);
    if (storage->drm_format && !c.repacked && !s->pixel_stride && !stored_has_tiles(s))
        check_drm(&c);
    free_case(&c);
}

/* So many rows that rawdump takes them in several bands. */
static void check_bands(const char *name, uint64_t modifier)
{
    Case c = { av_pixtile_storage_from_name(name, NULL, NULL), stored_format(name), .coded_height = 300 };

    c.stored.modifier = modifier;
    c.stored.width    = 10;
    c.stored.height   = 291;
    for (int i = 0; i < stored_planes(&c.stored); i++)
        c.stored.stride[i] = 1024;
    place_planes(&c, 0, 1);
    name_case(&c, 1);
    draw(&c);
    check_rawdump(&c, ref_case);
    free_case(&c);
}

/* Dumps from public reports, with the options that their owners would give. */
static void check_reports(void)
{
    static const struct {
        const char *name, *options;
        int width, height, frame_size, stride, offset[3];
        enum StoredPacking packing;
        int pixel_stride;
        uint64_t modifier;
    } reports[] = {
        { "pRCC",        "stride=3072",                2028, 1520, 4669440, 3072 },
        { "BG10",        "stride=3072 packing=stream", 2304, 1296, 3981312, 3072, { 0 }, STREAM },
        { "RG10",        "stride=832 packing=high",     400,  400,  332800,  832, { 0 }, HIGH },
        { "YUV_420_888", "stride=896 pixel_stride=2",   864,  480,  860062,  896, { 0, 430048, 645055 }, .pixel_stride = 2 },
        { "yuv420p",     "stride=1984,1984,1984 plane_offset=0,2142720,2143712 frame_size=3214080",
                                                       1920, 1080, 3214080, 1984, { 0, 2142720, 2143712 } },
        { "AB24",        "stride=3072 modifier=I915_FORMAT_MOD_X_TILED",
                                                        720, 1280, 3932160, 3072, .modifier = 0x0100000000000001 },
    };

    for (int n = 0; n < FF_ARRAY_ELEMS(reports); n++) {
        const AVPixTileStorage *storage = av_pixtile_storage_from_name(reports[n].name, NULL, NULL);
        Case c = { storage, stored_format(storage->name), .frame_size = reports[n].frame_size };
        Stored *s = &c.stored;

        s->width        = reports[n].width;
        s->height       = reports[n].height;
        s->packing      = reports[n].packing ? reports[n].packing : s->packing;
        s->pixel_stride = reports[n].pixel_stride;
        s->modifier     = reports[n].modifier;
        for (int i = 0; i < stored_planes(s); i++) {
            s->offset[i] = reports[n].offset[i];
            s->stride[i] = reports[n].stride;
            s->rows[i]   = stored_rows(s, i, s->height);
        }
        CASE("pixel_format=%s video_size=%dx%d %s", reports[n].name, s->width, s->height, reports[n].options);
        draw(&c);
        check_rawdump(&c, ref_case);
        free_case(&c);
    }
}

/* A frames context names what tiles are to be downloaded as, or nothing. */
static void check_drm_decides(void)
{
    AVDRMFrameDescriptor desc = {
        1, { { -1, 12288, 0x0400000000000001 } }, 1, { { MKTAG('N','V','1','2'), 2, { { 0, 0, 128 }, { 0, 8192, 128 } } } },
    };
    AVPixTileSurface s;

    CASE("a descriptor of tiles");
    CHECK(av_pixtile_surface_from_drm(&s, &desc, 128, 64, AV_PIX_FMT_YUV420P, NULL) >= 0 && s.storage->format == AV_PIX_FMT_NV12MT);
    desc.layers[0].format = MKTAG('N','V','2','1');
    CHECK(av_pixtile_surface_from_drm(&s, &desc, 128, 64, AV_PIX_FMT_NV12, NULL) < 0);
}

static void check_short_buffer(void)
{
    AVPixTileSurface s = { av_pixtile_storage_from_pix_fmt(AV_PIX_FMT_GRAY8), .width = 8, .height = 8 };
    AVFrame frame = { .format = AV_PIX_FMT_GRAY8, .width = 8, .height = 8 };

    CASE("a buffer that turns out short");
    CHECK(av_pixtile_surface_complete(&s, NULL) >= 0 && av_pixtile_surface_map(&s, &frame) >= 0);
    s.buffer_size[0] = 63;
    CHECK(av_pixtile_surface_map(&s, &frame) < 0);
}

int main(void)
{
    const AVPixTileStorage *storage;
    void *opaque = NULL;
    int rows = 0;

    av_log_set_level(AV_LOG_ERROR);
    av_lfg_init(&lfg, 1);
    for (; (storage = av_pixtile_storage_iterate(&opaque)); rows++) {
        check_row(storage);
        for (int i = 0; i < 5; i++)
            check_variation(storage);
    }
    CHECK(rows > 100);

    check_reports();
    check_drm_decides();
    check_short_buffer();
    check_bands("pRCC", 0);
    check_bands("YVU9", 0);
    for (const uint64_t *modifier = stored_modifiers; *modifier; modifier++)
        check_bands(*modifier & 1 ? "nv12" : "P030", *modifier);
    return 0;
}
