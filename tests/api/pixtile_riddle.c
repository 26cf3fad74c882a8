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

#include "libavutil/common.h"
#include "libavutil/mem.h"
#include "libavutil/pixdesc.h"
#include "libavutil/pixtile.h"

#include "pixtile_riddle.h"
#include "pixtile_scene.h"

#define PICK(dice, list) (list)[roll(dice, FF_ARRAY_ELEMS(list))]
#define PAN 6 ///< pixels to the right from frame to frame, and half as many down

enum Padding { ZEROS, EDGE, NOISE, STALE, NB_PADDINGS };

enum Motion  { STILL, PANNING, CUTS, NB_MOTIONS };

static const char *const motion_names[NB_MOTIONS]   = { "still", "panning", "cuts" };
static const char *const padding_names[NB_PADDINGS] = { "zeros", "edge", "noise", "stale" };

static const char *const formats[] = {
    "nv12m", "nv21m", "yuv420m", "yvu420m", "yuv422m", "yvu422m", "nv12mt", "nv12mt_16x16", "nv12_16l16", "nv12_4l4",
    "nv12_32l32", "mm21", "nv12_8l128", "nv12mt_col128", "p010_4l4", "nv15_4l4", "nv12_10be_8l128", "mt2110t",
    "mt2110r", "nv12mt_10_col128", "nv15", "NC12", "NC30", "nv12", "nv12", "nv12", "nv12", "nv21", "yuv420p",
    "yuv420p", "yuv420p", "yuv422p", "nv16", "p010le", "yuyv422", "uyvy422", "rgb24", "bgra", "rgb565le", "gray",
    "bayer_rggb8", "bayer_grbg8", "P030", "pRAA", "pBCC", "BG10", "RG12", "Y10P", "gray12le",
    "AR24:0x0100000000000001", "NV12:0x0100000000000002", "AR24:0x0100000000000009", "NV12:0x0300000000000014",
};

static const uint16_t usual_sizes[][2] = {
    {  320,  240 }, {  352,  288 }, {  640,  360 }, {  640,  480 }, {  720,  480 }, {  720,  576 }, {  800,  600 },
    {  854,  480 }, { 1024,  768 }, { 1280,  720 }, { 1280,  720 }, { 1280,  800 }, { 1366,  768 }, { 1456, 1088 },
    { 1600,  900 }, { 1640, 1232 }, { 1920, 1080 }, { 1920, 1080 }, { 1920, 1080 },
}, large_sizes[][2] = { { 2560, 1440 }, { 2592, 1944 }, { 3840, 2160 }, { 4096, 2160 } };

static void choose_size(AVPixTileSurface *s, int is_small, uint64_t *dice)
{
    const int kind = roll(dice, 20);

    if (kind < 5) {
        s->width  = 320 + 2 * roll(dice, is_small ? 100 : 800);
        s->height = 240 + 2 * roll(dice, is_small ?  60 : 420);
    } else {
        const uint16_t *size = is_small ? usual_sizes[roll(dice, 3)] :
                               kind == 5 ? PICK(dice, large_sizes) : PICK(dice, usual_sizes);

        s->width  = size[0];
        s->height = size[1];
    }
    if (!roll(dice, 7))
        FFSWAP(int, s->width, s->height);
}

/* The stored surface has all padding as part of its picture. */
static int choose_layout(Riddle *r, AVPixTileSurface *stored, uint64_t *dice)
{
    static const int width_aligns[] = { 1, 1, 16, 32, 64, 64, 128, 256 }, height_aligns[] = { 1, 1, 8, 16, 16, 32, 64 };
    static const int plane_aligns[] = { 1, 1, 1, 1, 4096, 8192 };
    const AVPixTileStorage *storage = r->surface.storage;
    const AVPixTileLayout *layout   = av_pixtile_layout_from_pix_fmt(storage->format);
    const int width_align = PICK(dice, width_aligns), plane_align = PICK(dice, plane_aligns);
    const int shared      = storage->flags & AV_PIXTILE_STORAGE_SHARED_COLUMNS;
    int height_align      = PICK(dice, height_aligns), ret;
    AVPixTileSurface tight;

    if (layout)
        height_align = FFMAX(height_align, layout->tile_height[0]);
    *stored = (AVPixTileSurface){ storage, r->surface.modifier, .width  = FFALIGN(r->surface.width, width_align),
                                                                .height = FFALIGN(r->surface.height, height_align) };
    if (!roll(dice, 10))
        stored->width = FFALIGN(r->surface.width + 1 + roll(dice, 248), 8);
    stored->coded_height = stored->height;

    tight = *stored;
    if ((ret = av_pixtile_surface_complete(&tight, NULL)) < 0)
        return ret;
    for (int i = 0; i < (shared ? 1 : tight.nb_planes); i++) {
        stored->size[i] = FFALIGN(tight.size[i], plane_align);
        r->frame_size  += stored->size[i];
    }
    if (!roll(dice, 4)) {
        const int tail = roll(dice, stored->width * stored->height / 4);

        r->frame_size += tail & ~(roll(dice, 2) ? 4095 : roll(dice, 2) ? 15 : 0);
    }
    if ((ret = av_pixtile_surface_complete(stored, NULL)) < 0)
        return ret;

    tight        = *stored;
    tight.width  = r->surface.width;
    tight.height = r->surface.height;
    r->surface   = tight;
    return av_pixtile_surface_complete(&r->surface, NULL);
}

/* One component of a pixel, in 16 bits. YUV is BT.601, in limited range. */
static int component(const AVPixFmtDescriptor *desc, int c, const uint8_t *rgb, int x, int y)
{
    static const int matrix[3][4] = { { 66, 129, 25, 16 }, { -38, -74, 112, 128 }, { 112, -94, -18, 128 } };

    if (desc->flags & AV_PIX_FMT_FLAG_BAYER) {
        const char colour = desc->name[sizeof("bayer_") - 1 + (y & 1) * 2 + (x & 1)];

        /* Sensors are most sensitive to green. */
        return colour == 'g' ? rgb[1] * 257 : colour == 'r' ? rgb[0] * 170 : rgb[2] * 150;
    }
    if (desc->flags & AV_PIX_FMT_FLAG_RGB)
        return c == 3 ? 65535 : rgb[c] * 257;
    return matrix[c][0] * rgb[0] + matrix[c][1] * rgb[1] + matrix[c][2] * rgb[2] + matrix[c][3] * 256 + 128;
}

typedef struct Painter {
    Scene scene, stale;
    enum Padding padding;
    enum Motion motion;
    char *const *pictures;
    int nb_pictures;
    int width, height, pan;
    uint64_t *dice;
} Painter;

static int sample(const Painter *p, const AVPixFmtDescriptor *desc, int c, int x, int y)
{
    if (x >= p->width || y >= p->height) {
        if (p->padding == ZEROS)
            return 0;
        if (p->padding == NOISE)
            return roll(p->dice, 65536);
        if (p->padding == STALE)
            return component(desc, c, p->stale.rgb + (y * p->stale.width + x) * 3, x, y);
    }
    return component(desc, c, p->scene.rgb + ((FFMIN(y, p->height - 1) + p->pan / 2) * p->scene.width +
                                               FFMIN(x, p->width  - 1) + p->pan) * 3, x, y);
}

static void paint(const Painter *p, AVFrame *frame)
{
    const AVPixFmtDescriptor *desc = av_pix_fmt_desc_get(frame->format);
    const int is_bayer = desc->flags & AV_PIX_FMT_FLAG_BAYER;
    const AVPixFmtDescriptor *as = !is_bayer ? desc :
        av_pix_fmt_desc_get(desc->comp[0].step == 1 ? AV_PIX_FMT_GRAY8 : AV_PIX_FMT_GRAY16LE);
    uint16_t row[4608];

    /* av_write_image_line() adds bits to those that are there. */
    memset(frame->buf[0]->data, 0, frame->buf[0]->size);
    for (int c = 0; c < as->nb_components; c++) {
        const int log2_w = c ? as->log2_chroma_w : 0, log2_h = c ? as->log2_chroma_h : 0;

        for (int y = 0; y < frame->height >> log2_h; y++) {
            for (int x = 0; x < frame->width >> log2_w; x++) {
                /* Repeated chroma is that of the last whole pair. */
                const int is_edge = p->padding == EDGE;
                const int px = is_edge ? FFMIN(x, (p->width  >> log2_w) - 1) : x;
                const int py = is_edge ? FFMIN(y, (p->height >> log2_h) - 1) : y;

                row[x] = sample(p, desc, c, px << log2_w, py << log2_h) >> (16 - as->comp[c].depth);
            }
            av_write_image_line(row, frame->data, frame->linesize, as, 0, y, c, frame->width >> log2_w);
        }
    }
}

static int get_scene(const Painter *p, Scene *scene, const char **name, int width, int height)
{
    int is_drawing;

    av_freep(&scene->rgb);
    if (p->nb_pictures) {
        *name = p->pictures[roll(p->dice, p->nb_pictures)];
        return scene_from_file(scene, width, height, *name, p->dice);
    }
    is_drawing = !roll(p->dice, 3);
    *name      = is_drawing ? "drawing" : "photograph";
    return scene_invent(scene, width, height, is_drawing, p->dice);
}

static const char *choose_tone(Scene *scene, uint64_t *dice)
{
    switch (roll(dice, 8)) {
    case 0:
        scene_fade(scene, 0, 32 + roll(dice, 48));
        return "dark";
    case 1:
        scene_fade(scene, 100, 32 + roll(dice, 48));
        return "faint";
    }
    return "plain";
}

static int write_frames(Riddle *r, Painter *p, AVPixTileSurface *stored)
{
    const size_t size = r->frames * r->frame_size;
    AVFrame *frame = av_frame_alloc();
    int ret = AVERROR(ENOMEM);

    if (frame && (r->data = av_mallocz(size))) {
        frame->format = stored->storage->linear_format;
        frame->width  = stored->width;
        frame->height = stored->height;
        ret = av_frame_get_buffer(frame, 0);
    }
    /* What lies between and after the planes. */
    for (size_t i = 0; ret >= 0 && p->padding >= NOISE && i < size; i++)
        r->data[i] = p->padding == NOISE ? roll(p->dice, 256) :
                     p->stale.rgb[i % ((size_t)p->stale.width * p->stale.height) * 3 + 1];
    for (int i = 0; ret >= 0 && i < r->frames; i++) {
        const char *name;

        p->pan = p->motion == PANNING ? i * PAN : 0;
        if (i && p->motion == CUTS && (ret = get_scene(p, &p->scene, &name, p->width, p->height)) < 0)
            break;
        paint(p, frame);
        stored->data[0] = r->data + i * r->frame_size;
        ret = av_pixtile_surface_write(stored, frame, 0, frame->height);
    }
    av_frame_free(&frame);
    return ret;
}

int riddle_make(Riddle *r, unsigned seed, unsigned number, char *const *pictures, int nb_pictures)
{
    uint64_t dice = (uint64_t)seed << 32 | number;
    Painter p = { .pictures = pictures, .nb_pictures = nb_pictures, .dice = &dice };
    AVPixTileSurface stored;
    const char *stale_name;
    int ret;

    *r = (Riddle){ 0 };
    r->surface.storage = av_pixtile_storage_from_name(PICK(&dice, formats), &r->surface.modifier, NULL);
    if (!r->surface.storage)
        return AVERROR_BUG;
    choose_size(&r->surface, !nb_pictures, &dice);
    if ((ret = choose_layout(r, &stored, &dice)) < 0)
        return ret;
    r->frames  = 1 + roll(&dice, 3);
    p.padding  = roll(&dice, NB_PADDINGS);
    p.width    = r->surface.width;
    p.height   = r->surface.height;
    p.motion   = roll(&dice, 5) ? roll(&dice, 3) ? PANNING : STILL : CUTS;
    r->padding = padding_names[p.padding];
    r->motion  = motion_names[p.motion];

    ret = get_scene(&p, &p.scene, &r->picture, p.width + (r->frames - 1) * PAN, p.height + (r->frames - 1) * PAN / 2);
    if (ret >= 0 && p.padding == STALE)
        ret = get_scene(&p, &p.stale, &stale_name, stored.width, stored.height);
    if (ret >= 0) {
        r->tone = choose_tone(&p.scene, &dice);
        ret     = write_frames(r, &p, &stored);
    }
    av_freep(&p.scene.rgb);
    av_freep(&p.stale.rgb);
    return ret;
}
