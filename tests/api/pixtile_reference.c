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

#include "libavutil/macros.h"

#include "pixtile_reference.h"

#define A(x, n) (((x) + (n) - 1) / (n) * (n))

enum Order   { ROWS, RASTER, Z, COLUMNS };
enum Packing { BYTES, WORDS_LOW, WORDS_HIGH, LE40, BE_STREAM, MTK_T, MTK_R, THREE_IN_32 };
enum Chroma  { CBCR, CRCB, CB_CR, CR_CB };

typedef struct Format {
    enum AVPixelFormat format, twin;
    enum Chroma chroma;
    int chroma_shift_y;
    enum Packing packing;
    enum Order order;
    int tile_width, tile_height[2];
    int width_align; ///< in samples
} Format;

#define F(name) AV_PIX_FMT_ ## name

static const Format formats[] = {
    { F(NV12),             F(NV12),        CBCR,  1 },
    { F(NV21),             F(NV21),        CRCB,  1 },
    { F(YUV420P),          F(YUV420P),     CB_CR, 1 },
    { F(YUV422P),          F(YUV422P),     CB_CR, 0 },
    { F(P010LE),           F(P010LE),      CBCR,  1, WORDS_HIGH },
    { F(YUV420P10LE),      F(YUV420P10LE), CB_CR, 1, WORDS_LOW },
    { F(NV12M),            F(NV12),        CBCR,  1 },
    { F(NV21M),            F(NV21),        CRCB,  1 },
    { F(YUV420M),          F(YUV420P),     CB_CR, 1 },
    { F(YVU420M),          F(YUV420P),     CR_CB, 1 },
    { F(YUV422M),          F(YUV422P),     CB_CR, 0 },
    { F(YVU422M),          F(YUV422P),     CR_CB, 0 },
    { F(NV12MT),           F(NV12),        CBCR,  1, BYTES,       Z,        64, {  32,  32 }, 128 },
    { F(NV12MT_16X16),     F(NV12),        CBCR,  1, BYTES,       RASTER,   16, {  16,   8 },  16 },
    { F(NV12_16L16),       F(NV12),        CBCR,  1, BYTES,       RASTER,   16, {  16,  16 },  16 },
    { F(NV12_4L4),         F(NV12),        CBCR,  1, BYTES,       RASTER,    4, {   4,   4 },   4 },
    { F(NV12_32L32),       F(NV12),        CBCR,  1, BYTES,       RASTER,   32, {  32,  32 },  32 },
    { F(MM21),             F(NV12),        CBCR,  1, BYTES,       RASTER,   16, {  32,  16 },  16 },
    { F(NV12_8L128),       F(NV12),        CBCR,  1, BYTES,       RASTER,    8, { 128, 128 },   8 },
    { F(NV12MT_COL128),    F(NV12),        CBCR,  1, BYTES,       COLUMNS, 128, {   8,   4 }, 128 },
    { F(P010_4L4),         F(P010LE),      CBCR,  1, WORDS_HIGH,  RASTER,    8, {   4,   4 },   4 },
    { F(NV15_4L4),         F(P010LE),      CBCR,  1, LE40,        RASTER,    5, {   4,   4 },   4 },
    { F(NV12_10BE_8L128),  F(P010LE),      CBCR,  1, BE_STREAM,   RASTER,    8, { 128, 128 },   2 },
    { F(MT2110T),          F(P010LE),      CBCR,  1, MTK_T,       RASTER,   20, {  32,  16 },  16 },
    { F(MT2110R),          F(P010LE),      CBCR,  1, MTK_R,       RASTER,   20, {  32,  16 },  16 },
    { F(NV12MT_10_COL128), F(P010LE),      CBCR,  1, THREE_IN_32, COLUMNS, 128, {   8,   4 },  96 },
    { F(NV15),             F(P010LE),      CBCR,  1, LE40,        RASTER,    5, {   1,   1 },   4 },
    { F(NONE) },
};

const enum AVPixelFormat ref_formats[] = {
    F(NV12MT), F(NV12MT_16X16), F(NV12M), F(NV21M), F(YUV420M), F(YVU420M), F(YUV422M), F(YVU422M),
    F(NV12_16L16), F(NV12_4L4), F(NV12_32L32), F(MM21), F(NV12_8L128), F(NV12MT_COL128),
    F(P010_4L4), F(NV15_4L4), F(NV12_10BE_8L128), F(MT2110T), F(MT2110R), F(NV12MT_10_COL128),
    F(NV15), F(NONE)
};
const enum AVPixelFormat ref_linear_formats[] = {
    F(NV12), F(NV21), F(YUV420P), F(YUV422P), F(P010LE), F(YUV420P10LE), F(NONE)
};

char ref_case[256];

static const Format *find(enum AVPixelFormat format)
{
    static const Format *last = formats;

    if (last->format != format)
        for (last = formats; last->format != format; last++)
            CHECK(last->format != AV_PIX_FMT_NONE);
    return last;
}

enum AVPixelFormat ref_twin(enum AVPixelFormat format)
{
    for (const Format *f = formats; f->format != AV_PIX_FMT_NONE; f++)
        if (f->format == format)
            return f->twin;
    return format;
}

int ref_is_tiled(enum AVPixelFormat format)
{
    return ref_twin(format) != format && find(format)->order != ROWS;
}

int ref_depth(enum AVPixelFormat format)
{
    return find(format)->packing == BYTES ? 8 : 10;
}

int ref_planes(enum AVPixelFormat format)
{
    return find(format)->chroma >= CB_CR ? 3 : 2;
}

int ref_width(const AVPixTileImage *image, int c)
{
    return c ? (image->width + 1) / 2 : image->width;
}

int ref_height(const AVPixTileImage *image, int c)
{
    return c && find(image->format)->chroma_shift_y ? (image->height + 1) / 2 : image->height;
}

static int row_bytes(const Format *f, int samples)
{
    switch (f->packing) {
    case BYTES:       return samples;
    case WORDS_LOW:
    case WORDS_HIGH:  return samples * 2;
    case BE_STREAM:   return A((samples * 10 + 7) / 8, 8);
    case THREE_IN_32: return samples * 4 / 3;
    default:          return samples * 5 / 4;
    }
}

void ref_geometry(AVPixTileImage *image)
{
    const Format *f = find(image->format);

    for (int i = 0; i < ref_planes(image->format); i++) {
        const int samples = f->order != ROWS ? A(image->width, f->width_align) :
                            ref_width(image, i) * (i && f->chroma < CB_CR ? 2 : 1);

        if (!image->stride[i])
            image->stride[i] = row_bytes(f, samples);
        if (!image->rows[i])
            image->rows[i] = f->order == ROWS ? ref_height(image, i) : A(ref_height(image, i), f->tile_height[i]);
        image->size[i] = (size_t)llabs(image->stride[i]) * image->rows[i];
    }
}

/* Byte column x of row y. */
static uint8_t *byte_at(const AVPixTileImage *image, int plane, ptrdiff_t x, ptrdiff_t y)
{
    const Format *f = find(image->format);
    const ptrdiff_t S = image->stride[plane], tw = f->tile_width, th = f->tile_height[!!plane];
    uint8_t *data = image->data[plane];

    if (f->order == ROWS)
        return data + y * S + x;
    if (f->order == COLUMNS)
        return data + x / 128 * 128 * image->rows[plane] + 128 * y + x % 128;
    if (f->order == Z) {
        const ptrdiff_t nx = S / 64, ny = image->rows[plane] / 32, tx = x / 64, ty = y / 32;
        const ptrdiff_t i = ny % 2 && ty == ny - 1 ? ty * nx + tx :
                            (ty & ~1) * nx + 4 * (tx >> 1) + 2 * ((ty ^ (tx >> 1)) & 1) + (tx & 1);
        return data + 2048 * i + 64 * (y % 32) + x % 64;
    }
    return data + y / th * th * S + x / tw * tw * th + y % th * tw + x % tw;
}

/* Where bit b of sample n of a row is: returns its byte, and its place in that. */
static uint8_t *bit_at(const AVPixTileImage *image, int plane, int n, int y, int b, int *place)
{
    const enum Packing packing = find(image->format)->packing;
    int position;

    if (packing == MTK_T || packing == MTK_R) {
        uint8_t *part = byte_at(image, plane, n / 16 * 20, y / 4 * 4);
        const int r = y % 4, c = n % 16;

        *place = b >= 2 ? b - 2 : b + 2 * (packing == MTK_T ? r : c % 4);
        return part + (b >= 2 ? 16 + 16 * r + c : packing == MTK_T ? c : 4 * r + c / 4);
    }

    position = packing == WORDS_LOW  ? 16 * n + b     :
               packing == WORDS_HIGH ? 16 * n + b + 6 :
               packing == LE40       ? 10 * n + b     :
               packing == BE_STREAM  ? 10 * n + 9 - b : 32 * (n / 3) + 10 * (n % 3) + b;
    *place = packing == BE_STREAM ? 7 - position % 8 : position % 8;
    return byte_at(image, plane, position / 8, y);
}

static unsigned exchange(const AVPixTileImage *image, int c, int x, int y, const unsigned *value)
{
    const Format *f = find(image->format);
    const int plane = !c ? 0 : f->chroma == CB_CR ? c : f->chroma == CR_CB ? 3 - c : 1;
    const int n     = !c ? x : f->chroma == CBCR ? 2 * x + c - 1 : f->chroma == CRCB ? 2 * x + 2 - c : x;
    unsigned old = 0;

    if (f->packing == BYTES) {
        uint8_t *byte = byte_at(image, plane, n, y);

        old = *byte;
        if (value)
            *byte = *value;
        return old;
    }

    /* Bits that share a byte are adjacent, lowest first. */
    for (int b = 0, run; b < 10; b += run) {
        int place, mask;
        uint8_t *byte = bit_at(image, plane, n, y, b, &place);

        run  = !b && (f->packing == MTK_T || f->packing == MTK_R) ? 2 : FFMIN(10 - b, 8 - place);
        mask = (1 << run) - 1;
        old |= (*byte >> place & mask) << b;
        if (value)
            *byte = (*byte & ~(mask << place)) | (*value >> b & mask) << place;
    }

    /* The rest of a 16-bit word is zero. */
    if (value && f->packing == WORDS_LOW)
        *byte_at(image, plane, 2 * n + 1, y) &= 0x03;
    if (value && f->packing == WORDS_HIGH)
        *byte_at(image, plane, 2 * n, y) &= 0xC0;
    return old;
}

unsigned ref_get(const AVPixTileImage *image, int c, int x, int y)
{
    return exchange(image, c, x, y, NULL);
}

void ref_put(const AVPixTileImage *image, int c, int x, int y, unsigned value)
{
    exchange(image, c, x, y, &value);
}

static unsigned noise(unsigned seed, unsigned c, unsigned x, unsigned y, int depth)
{
    uint32_t hash = (seed * 3 + c) * 0x9E3779B1U + y * 0x10001U * 40503U + x;

    hash = (hash ^ hash >> 16) * 0x85EBCA6BU;
    hash = (hash ^ hash >> 13) * 0xC2B2AE35U;
    return hash >> (32 - depth);
}

void ref_draw(const AVPixTileImage *image, unsigned seed)
{
    for (int c = 0; c < 3; c++)
        for (int y = 0; y < ref_height(image, c); y++)
            for (int x = 0; x < ref_width(image, c); x++)
                ref_put(image, c, x, y, noise(seed, c, x, y, ref_depth(image->format)));
}

int ref_shows(const AVPixTileImage *image, unsigned seed, int left, int top)
{
    for (int c = 0; c < 3; c++) {
        const int x0 = c ? left / 2 : left, y0 = c ? top >> find(image->format)->chroma_shift_y : top;

        for (int y = 0; y < ref_height(image, c); y++)
            for (int x = 0; x < ref_width(image, c); x++)
                if (ref_get(image, c, x, y) != noise(seed, c, x0 + x, y0 + y, ref_depth(image->format)))
                    return 0;
    }
    return 1;
}

AVPixTileImage ref_frame_image(const AVFrame *frame)
{
    AVPixTileImage image = { .format = frame->format, .width = frame->width, .height = frame->height };

    for (int i = 0; i < ref_planes(image.format); i++) {
        image.data[i]   = frame->data[i];
        image.stride[i] = frame->linesize[i];
    }
    ref_geometry(&image);
    return image;
}

AVFrame *ref_frame(enum AVPixelFormat format, int width, int height, unsigned seed)
{
    AVFrame *frame = av_frame_alloc();
    AVPixTileImage image;

    CHECK(frame);
    frame->format = format;
    frame->width  = width;
    frame->height = height;
    CHECK(av_frame_get_buffer(frame, 0) >= 0);
    for (int i = 0; frame->buf[i]; i++)
        memset(frame->buf[i]->data, 0, frame->buf[i]->size);

    image = ref_frame_image(frame);
    ref_draw(&image, seed);
    return frame;
}

int ref_frame_shows(const AVFrame *frame, unsigned seed, int left, int top)
{
    const AVPixTileImage image = ref_frame_image(frame);

    return ref_shows(&image, seed, left, top);
}
