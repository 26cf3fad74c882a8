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
 * usage: drm DEVICE TEST
 *
 * Tests DRM PRIME frames in dma-bufs from a DRM device that makes dumb buffers.
 */

#define _GNU_SOURCE // NOLINT(bugprone-reserved-identifier)

#include <errno.h>
#include <fcntl.h>
#include <stdarg.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/mman.h>
#include <sys/syscall.h>
#include <unistd.h>
#include <linux/dma-buf.h>
#include <xf86drm.h>

#include "libavfilter/buffersink.h"
#include "libavfilter/buffersrc.h"
#include "libavutil/hwcontext.h"
#include "libavutil/hwcontext_drm.h"
#include "libavutil/imgutils.h"
#include "libavutil/mem.h"
#include "libavutil/pixdesc.h"

#include "tests/api/pixtile_stored.h"

#define F(name) AV_PIX_FMT_ ## name
#define NV12 MKTAG('N','V','1','2')
#define NV15 MKTAG('N','V','1','5')
#define P030 MKTAG('P','0','3','0')
#define SAND        UINT64_C(0x0700000000000004)
#define UNSPECIFIED UINT64_C(0x00FFFFFFFFFFFFFF)

/* In Z order, the visible picture alone would have another number of tile rows. */
#define WIDTH          202
#define HEIGHT         100
#define VISIBLE_WIDTH  198
#define VISIBLE_HEIGHT 90

typedef struct Layout {
    enum AVPixelFormat format;
    uint32_t drm_format;
    uint64_t modifier;
} Layout;

static const Layout layouts[] = {
    { F(NV12MT),           NV12, 0x0400000000000001 },
    { F(NV12MT_16X16),     NV12, 0x0400000000000002 },
    { F(NV12_32L32),       NV12, 0x0900000000000001 },
    { F(NV12_4L4),         NV12, 0x0600000000000001 },
    { F(MM21),             NV12, 0x0b00000000000001 },
    { F(NV15_4L4),         NV15, 0x0600000000000001 },
    { F(MT2110T),          NV15, 0x0b00000000010001 },
    { F(MT2110R),          NV15, 0x0b00000000020001 },
    { F(NV12MT_COL128),    NV12, SAND },
    { F(NV12MT_10_COL128), P030, SAND },
};
static const Layout *const z_order = &layouts[0], *const columns = &layouts[8];
static const Layout linear = { F(NV12), NV12, 0 };

enum Placement { ONE_OBJECT, TWO_OBJECTS, PADDED, TWO_LAYERS, SHARED_COLUMNS, HEIGHT_IN_PITCH, NO_HEIGHT, NB_PLACEMENTS };

typedef struct Surface {
    AVDRMFrameDescriptor desc;
    AVPixTileImage image;
    uint8_t *memory[2];
    AVFrame *frame;
} Surface;

static AVBufferRef *device;
static char messages[4096];
static int syncs_started, syncs_ended, sync_flags, interruptions;

/* The static libraries call this instead of the C library's. */
int ioctl(int fd, unsigned long request, ...)
{
    va_list arguments;
    void *arg;
    int ret;

    va_start(arguments, request);
    arg = va_arg(arguments, void *);
    va_end(arguments);

    if (request == DMA_BUF_IOCTL_SYNC && interruptions++ % 2 == 0) {
        errno = EINTR;
        return -1;
    }
    ret = (int)syscall(SYS_ioctl, fd, request, arg);
    if (request == DMA_BUF_IOCTL_SYNC && !ret) {
        sync_flags = (int)((struct dma_buf_sync *)arg)->flags;
        ++*(sync_flags & DMA_BUF_SYNC_END ? &syncs_ended : &syncs_started);
    }
    return ret;
}

static void check_synchronised(const Surface *s, int access)
{
    CHECK(syncs_started == s->desc.nb_objects && syncs_ended == s->desc.nb_objects && sync_flags & access);
    syncs_started = syncs_ended = 0;
}

static void keep_errors(void *ctx, int level, const char *format, va_list arguments)
{
    const size_t length = strlen(messages);

    if (level <= AV_LOG_ERROR)
        vsnprintf(messages + length, sizeof(messages) - length, format, arguments);
}

static int refused(int ret, const char *reason)
{
    const int said = ret < 0 && strstr(messages, reason);

    if (!said)
        fprintf(stderr, "returned %d and said: %s\n", ret, messages);
    messages[0] = 0;
    return said;
}

static uint8_t *create_object(AVDRMObjectDescriptor *object)
{
    const AVDRMDeviceContext *drm = ((AVHWDeviceContext *)device->data)->hwctx;
    struct drm_mode_create_dumb dumb = { .width = 1024, .height = object->size / 4096 + 1, .bpp = 32 };
    uint8_t *memory;

    CHECK(drmIoctl(drm->fd, DRM_IOCTL_MODE_CREATE_DUMB, &dumb) == 0);
    CHECK(drmPrimeHandleToFD(drm->fd, dumb.handle, DRM_RDWR, &object->fd) == 0);
    memory = mmap(NULL, object->size, PROT_READ | PROT_WRITE, MAP_SHARED, object->fd, 0);
    CHECK(memory != MAP_FAILED);
    return memset(memory, 0xA5, object->size);
}

static void wrap_in_frame(Surface *s, enum AVPixelFormat sw_format)
{
    AVHWFramesContext *frames;

    av_frame_free(&s->frame);
    s->frame = av_frame_alloc();
    CHECK(s->frame);
    s->frame->hw_frames_ctx = av_hwframe_ctx_alloc(device);
    s->frame->buf[0]        = av_buffer_alloc(1);
    CHECK(s->frame->hw_frames_ctx && s->frame->buf[0]);
    s->frame->format  = F(DRM_PRIME);
    s->frame->data[0] = (uint8_t *)&s->desc;
    s->frame->width   = VISIBLE_WIDTH;
    s->frame->height  = VISIBLE_HEIGHT;

    frames = (AVHWFramesContext *)s->frame->hw_frames_ctx->data;
    frames->format    = F(DRM_PRIME);
    frames->sw_format = sw_format;
    frames->width     = WIDTH;
    frames->height    = HEIGHT;
    CHECK(av_hwframe_ctx_init(s->frame->hw_frames_ctx) >= 0);
}

/* The surface shows the noise of seed 1. */
static void create_surface(Surface *s, const Layout *layout, enum Placement placement)
{
    const int objects = placement == TWO_OBJECTS || placement >= HEIGHT_IN_PITCH ? 2 : 1;
    const int is_sand = layout->modifier == SAND, gap = placement == PADDED ? 1000 : 0;
    AVDRMPlaneDescriptor *planes = s->desc.layers[0].planes;
    AVPixTileImage *image = &s->image;

    CASE("%s, placement %d", av_get_pix_fmt_name(layout->format), placement);
    *s = (Surface) {
        .desc  = { .nb_objects = objects, .nb_layers = 1, .layers = { { layout->drm_format, 2 } } },
        .image = { .format = layout->format, .width = WIDTH, .height = HEIGHT },
    };
    ref_geometry(image);
    for (int i = 0; i < 2; i++) {
        if (placement == PADDED && !is_sand)
            image->stride[i] *= 2 + i;
        if (is_sand && placement != NO_HEIGHT)
            image->rows[i] = objects == 1 ? 180 : 112 >> i;
    }
    ref_geometry(image);

    for (int i = 0; i < 2; i++) {
        AVDRMObjectDescriptor *object = &s->desc.objects[i % objects];

        planes[i].object_index = i % objects;
        planes[i].offset       = (ptrdiff_t)object->size + gap;
        planes[i].pitch        = !is_sand ? image->stride[i] : placement == HEIGHT_IN_PITCH ? image->rows[i] : WIDTH;
        object->format_modifier = layout->modifier | (is_sand && placement < HEIGHT_IN_PITCH ? image->rows[i] << 8 : 0);
        if (i && placement == SHARED_COLUMNS)
            planes[i].offset = (ptrdiff_t)128 * FFALIGN(HEIGHT, 16);
        else
            object->size = planes[i].offset + image->size[i];
    }
    for (int i = 0; i < objects; i++)
        s->memory[i] = create_object(&s->desc.objects[i]);
    for (int i = 0; i < 2; i++)
        image->data[i] = s->memory[i % objects] + planes[i].offset;
    ref_draw(image, 1);

    if (placement == TWO_LAYERS) {
        s->desc.nb_layers = 2;
        s->desc.layers[1] = (AVDRMLayerDescriptor) { MKTAG('G','R','8','8'), 1, { planes[1] } };
        s->desc.layers[0] = (AVDRMLayerDescriptor) { MKTAG('R','8',' ',' '), 1, { planes[0] } };
    }
    wrap_in_frame(s, ref_twin(layout->format));
    syncs_started = syncs_ended = 0;
}

static void free_surface(Surface *s)
{
    av_frame_free(&s->frame);
    for (int i = 0; i < s->desc.nb_objects; i++) {
        munmap(s->memory[i], s->desc.objects[i].size);
        close(s->desc.objects[i].fd);
    }
}

static void check_picture(const AVFrame *frame, enum AVPixelFormat format)
{
    CHECK(frame->format == format && frame->width == VISIBLE_WIDTH && frame->height == VISIBLE_HEIGHT);
    CHECK(ref_frame_shows(frame, 1, 0, 0));
}

/* Each of these three checks the picture if it gets one. */

static int download(const Surface *s, enum AVPixelFormat format)
{
    AVFrame *frame = av_frame_alloc();
    int ret;

    CHECK(frame);
    frame->format = format;
    if ((ret = av_hwframe_transfer_data(frame, s->frame, 0)) >= 0)
        check_picture(frame, format == F(NONE) ? ref_twin(s->image.format) : format);
    av_frame_free(&frame);
    return ret;
}

static int map(const Surface *s, enum AVPixelFormat format)
{
    AVFrame *frame = av_frame_alloc();
    int ret;

    CHECK(frame);
    frame->format = format;
    if ((ret = av_hwframe_map(frame, s->frame, AV_HWFRAME_MAP_READ)) >= 0)
        CHECK(frame->format == format && ref_frame_shows(frame, 1, 0, 0));
    av_frame_free(&frame);
    return ret;
}

static int filter(const Surface *s, const char *name)
{
    const enum AVPixelFormat format = ref_twin(s->image.format);
    AVBufferSrcParameters *parameters = av_buffersrc_parameters_alloc();
    AVFilterGraph *graph = avfilter_graph_alloc();
    AVFrame *frame = av_frame_alloc();
    AVFilterContext *source, *middle, *pick, *sink;
    int ret;

    CHECK(parameters && graph && frame);
    source = avfilter_graph_alloc_filter(graph, avfilter_get_by_name("buffer"), NULL);
    parameters->format        = F(DRM_PRIME);
    parameters->width         = VISIBLE_WIDTH;
    parameters->height        = VISIBLE_HEIGHT;
    parameters->time_base     = (AVRational) { 1, 25 };
    parameters->hw_frames_ctx = s->frame->hw_frames_ctx;
    CHECK(source && av_buffersrc_parameters_set(source, parameters) >= 0 && avfilter_init_str(source, NULL) >= 0);
    CHECK(avfilter_graph_create_filter(&middle, avfilter_get_by_name(name), NULL, NULL, NULL, graph) >= 0);
    CHECK(avfilter_graph_create_filter(&pick, avfilter_get_by_name("format"), NULL,
                                       av_get_pix_fmt_name(format), NULL, graph) >= 0);
    CHECK(avfilter_graph_create_filter(&sink, avfilter_get_by_name("buffersink"), NULL, NULL, NULL, graph) >= 0);
    CHECK(!avfilter_link(source, 0, middle, 0) && !avfilter_link(middle, 0, pick, 0) && !avfilter_link(pick, 0, sink, 0));
    CHECK(avfilter_graph_config(graph, NULL) >= 0);

    if ((ret = av_buffersrc_write_frame(source, s->frame)) >= 0 && (ret = av_buffersink_get_frame(sink, frame)) >= 0)
        check_picture(frame, format);
    av_frame_free(&frame);
    avfilter_graph_free(&graph);
    av_free(parameters);
    return ret;
}

static int upload(const Surface *s, enum AVPixelFormat format, unsigned seed)
{
    AVFrame *frame = ref_frame(format, VISIBLE_WIDTH, VISIBLE_HEIGHT, seed);
    const int ret = av_hwframe_transfer_data(s->frame, frame, 0);
    AVPixTileImage visible = s->image;

    visible.width  = VISIBLE_WIDTH;
    visible.height = VISIBLE_HEIGHT;
    CHECK(ref_shows(&visible, ret < 0 ? 1 : seed, 0, 0));
    av_frame_free(&frame);
    return ret;
}

static void test_transfers(void)
{
    Surface s;

    for (const Layout *layout = layouts; layout < layouts + FF_ARRAY_ELEMS(layouts); layout++) {
        for (enum Placement placement = 0; placement < NB_PLACEMENTS; placement++) {
            if ((placement >= SHARED_COLUMNS && layout->modifier != SAND) ||
                (placement == TWO_LAYERS && layout->drm_format != NV12))
                continue;
            create_surface(&s, layout, placement);
            CHECK(download(&s, F(NONE)) >= 0);
            check_synchronised(&s, DMA_BUF_SYNC_READ);
            CHECK(upload(&s, ref_twin(layout->format), 2) >= 0);
            check_synchronised(&s, DMA_BUF_SYNC_WRITE);
            free_surface(&s);
        }
    }
}

static void test_formats(void)
{
    Surface s;

    for (const Layout *layout = layouts; layout < layouts + FF_ARRAY_ELEMS(layouts); layout++) {
        const int deep = ref_depth(layout->format) > 8;

        create_surface(&s, layout, ONE_OBJECT);
        CHECK(download(&s, deep ? F(YUV420P10LE) : F(YUV420P)) >= 0);
        CHECK(download(&s, layout->format) >= 0);
        CHECK(refused(download(&s, deep ? F(NV12) : F(P010LE)), "Cannot transfer"));
        CHECK(upload(&s, layout->format, 2) >= 0);
        free_surface(&s);
    }

    /* DRM has no modifier for this layout, so the frames context names it. */
    create_surface(&s, &(Layout) { F(NV12_8L128), NV12, UNSPECIFIED }, ONE_OBJECT);
    wrap_in_frame(&s, F(NV12_8L128));
    CHECK(download(&s, F(NONE)) >= 0 && filter(&s, "hwdownload") >= 0);
    s.desc.objects[0].format_modifier = 0;
    CHECK(refused(download(&s, F(NONE)), "contradicts nv12_8l128"));
    free_surface(&s);
}

static void test_hwdownload(void)
{
    Surface s;

    for (const Layout *layout = layouts; layout < layouts + FF_ARRAY_ELEMS(layouts); layout++) {
        create_surface(&s, layout, layout->modifier == SAND ? SHARED_COLUMNS : TWO_OBJECTS);
        CHECK(filter(&s, "hwdownload") >= 0);
        free_surface(&s);
    }
}

static void test_hwmap(void)
{
    Surface s;

    for (const Layout *layout = layouts; layout < layouts + FF_ARRAY_ELEMS(layouts); layout++) {
        create_surface(&s, layout, layout->modifier == SAND ? NO_HEIGHT : PADDED);
        CHECK(refused(filter(&s, "hwmap"), "use hwdownload"));
        CHECK(refused(map(&s, ref_twin(layout->format)), "use hwdownload"));
        if (layout == z_order || layout->modifier == SAND) {
            CHECK(refused(map(&s, layout->format), "stored rows"));
            s.frame->height = HEIGHT;
        }
        CHECK(map(&s, layout->format) >= 0);
        free_surface(&s);
    }
}

static void test_linear(void)
{
    Surface s;

    for (int i = 0; i < 2; i++) {
        create_surface(&s, i ? &linear : &(Layout) { F(NV12), NV12, UNSPECIFIED }, PADDED);
        CHECK(download(&s, F(NONE)) >= 0 && download(&s, F(NV12MT)) >= 0 && download(&s, F(YVU420M)) >= 0);
        CHECK(map(&s, F(NV12)) >= 0 && filter(&s, "hwmap") >= 0 && filter(&s, "hwdownload") >= 0);
        CHECK(upload(&s, F(NV12), 2) >= 0 && upload(&s, F(MM21), 3) >= 0);
        free_surface(&s);
    }
}

static void test_modifiers(void)
{
    static const struct { uint64_t modifier; const char *reason; } unknown[] = {
        { 0x0100000000000003, "0x0100000000000003 (Intel), I915_FORMAT_MOD_Yf_TILED" },
        { 0x0100000000000004, "CCS is a compressed format" },
        { 0x0500000000000001, "UBWC is a compressed format" },
        { 0x0b00000000000101, "MT21C is a compressed format" },
        { 0x0700000000000003, "0x0700000000000003 (Broadcom)" },
        { 0xfe00000000000001, "0xfe00000000000001 (unknown vendor)" },
    };
    AVFrame *frame = av_frame_alloc();
    Surface s;

    create_surface(&s, &linear, PADDED);
    for (int i = 0; i < FF_ARRAY_ELEMS(unknown); i++) {
        s.desc.objects[0].format_modifier = unknown[i].modifier;
        CHECK(refused(download(&s, F(NONE)), unknown[i].reason));
        CHECK(refused(upload(&s, F(NV12), 2), unknown[i].reason));
        CHECK(refused(map(&s, F(NV12)), unknown[i].reason));
    }

    s.desc.layers[0].format    = MKTAG('R','G','1','6');
    s.desc.layers[0].nb_planes = 1;
    wrap_in_frame(&s, F(RGB565LE));
    CHECK(frame && refused(av_hwframe_transfer_data(frame, s.frame, 0), "(unknown vendor) is not supported for rgb565le"));
    av_frame_free(&frame);
    free_surface(&s);
}

/* As kmsgrab describes a screen, and as decoders describe packed rows. */
static void check_stored(const char *name, uint32_t drm_format, uint64_t modifier)
{
    Stored stored = stored_format(name);
    Surface s = {
        .desc  = { 1, { { .format_modifier = modifier } }, 1, { { drm_format, stored_planes(&stored) } } },
        .image = { stored.format },
    };
    AVFrame *picture, *frame = av_frame_alloc();

    CASE("%s with modifier %llx", name, (unsigned long long)modifier);
    stored.modifier = modifier;
    stored.width    = WIDTH;
    for (int i = 0; i < stored_planes(&stored); i++) {
        stored.offset[i] = (int)s.desc.objects[0].size;
        stored.stride[i] = stored_row_bytes(&stored, i);
        s.desc.layers[0].planes[i] = (AVDRMPlaneDescriptor) { 0, stored.offset[i], stored.stride[i] };
        s.desc.objects[0].size    += (size_t)stored.stride[i] * stored_rows(&stored, i, HEIGHT);
    }
    stored.width  = VISIBLE_WIDTH;
    stored.height = VISIBLE_HEIGHT;
    s.memory[0]   = create_object(&s.desc.objects[0]);
    wrap_in_frame(&s, stored.format);

    for (int uploaded = 0; uploaded < 2; uploaded++) {
        picture = stored_noise(&stored, uploaded);
        if (uploaded)
            CHECK(av_hwframe_transfer_data(s.frame, picture, 0) >= 0);
        else
            stored_put(&stored, s.memory[0], picture);
        CHECK(frame && av_hwframe_transfer_data(frame, s.frame, 0) >= 0 && frame->format == stored.format);
        for (int i = 0; i < stored_planes(&stored); i++)
            for (int y = 0; y < VISIBLE_HEIGHT >> !!i; y++)
                CHECK(!memcmp(frame->data[i] + y * frame->linesize[i], picture->data[i] + y * picture->linesize[i],
                              av_image_get_linesize(stored.format, VISIBLE_WIDTH, i)));
        av_frame_free(&picture);
        av_frame_unref(frame);
    }
    if (modifier || stored.packing)
        CHECK(refused(map(&s, stored.format), "use hwdownload"));
    av_frame_free(&frame);
    free_surface(&s);
}

static void test_storage(void)
{
    for (const uint64_t *modifier = stored_modifiers; *modifier; modifier++) {
        check_stored("bgr0", MKTAG('X','R','2','4'), *modifier);
        check_stored("nv12", NV12, *modifier);
    }
    check_stored("nv15", NV15, 0);
    check_stored("P030", P030, 0);
    check_stored("YV12", MKTAG('Y','V','1','2'), 0);
}

#define REFUSES(change, reason) do {                                            \
    const AVDRMFrameDescriptor good = s.desc;                                   \
    change;                                                                     \
    CHECK(refused(download(&s, F(NONE)), reason));                              \
    CHECK(refused(upload(&s, F(NV12), 2), reason));                             \
    s.desc = good;                                                              \
} while (0)

static void test_bounds(void)
{
    Surface s;
    AVDRMPlaneDescriptor *planes   = s.desc.layers[0].planes;
    AVDRMObjectDescriptor *objects = s.desc.objects;

    create_surface(&s, z_order, ONE_OBJECT);
    REFUSES(objects[0].size--,             "cannot hold");
    REFUSES(planes[1].offset++,            "cannot hold");
    REFUSES(planes[1].offset--,            "cannot hold");
    REFUSES(planes[1].pitch += 128,        "cannot hold");
    REFUSES(planes[0].pitch -= 128,        "cannot hold");
    REFUSES(planes[0].pitch = WIDTH,       "cannot hold");
    REFUSES(planes[0].pitch = 0,           "cannot hold");
    REFUSES(planes[0].pitch = PTRDIFF_MAX, "cannot hold");
    REFUSES(planes[0].offset = -1,         "outside its objects");
    REFUSES(planes[1].offset = 1 << 30,    "outside its objects");
    REFUSES(planes[1].object_index = 1,    "outside its objects");
    REFUSES(s.desc.layers[0].nb_planes = 1, "2 planes");
    REFUSES(s.desc.layers[0].nb_planes = 9, "2 planes");
    free_surface(&s);

    create_surface(&s, z_order, TWO_OBJECTS);
    REFUSES(objects[1].size--,              "cannot hold");
    REFUSES(objects[1].format_modifier = 0, "contradicts");
    free_surface(&s);

    create_surface(&s, columns, SHARED_COLUMNS);
    REFUSES(objects[0].format_modifier = SAND,             "cannot hold");
    REFUSES(objects[0].format_modifier = SAND | 150 << 8,  "cannot hold");
    REFUSES(objects[0].format_modifier = SAND | 4000 << 8, "cannot hold");
    REFUSES(objects[0].format_modifier |= UINT64_C(1) << 55, "cannot hold");
    REFUSES(planes[1].offset = 128,                        "cannot hold");
    free_surface(&s);
}

int main(int argc, char **argv)
{
    static const struct { const char *name; void (*run)(void); } tests[] = {
        { "transfers", test_transfers }, { "formats", test_formats }, { "hwdownload", test_hwdownload },
        { "hwmap",     test_hwmap     }, { "linear",  test_linear  }, { "modifiers",  test_modifiers  },
        { "bounds",    test_bounds    }, { "storage", test_storage },
    };
    int i = 0;

    CHECK(argc == 3 && av_hwdevice_ctx_create(&device, AV_HWDEVICE_TYPE_DRM, argv[1], NULL, 0) >= 0);
    av_log_set_callback(keep_errors);
    while (strcmp(tests[i].name, argv[2]) != 0)
        CHECK(++i < FF_ARRAY_ELEMS(tests));
    tests[i].run();
    av_buffer_unref(&device);
    return 0;
}
