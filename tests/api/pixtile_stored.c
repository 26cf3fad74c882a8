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

#include "libavutil/imgutils.h"
#include "libavutil/intreadwrite.h"
#include "libavutil/pixdesc.h"

#include "pixtile_stored.h"

#define A(x, n) (((x) + (n) - 1) / (n) * (n))
#define F(name) AV_PIX_FMT_ ## name

#define INTEL(n)  (UINT64_C(0x0100000000000000) + (n))
#define NVIDIA(n) (UINT64_C(0x0300000000000010) + (n))

const uint64_t stored_modifiers[] = {
    INTEL(1), INTEL(2), INTEL(9), NVIDIA(0), NVIDIA(1), NVIDIA(2), NVIDIA(3), NVIDIA(4), NVIDIA(5), 0
};

static const struct {
    const char *name;
    Stored stored;
} formats[] = {
    { "nv15", { F(P010LE), STREAM, 10 } }, { "NV20", { F(P210LE), STREAM, 10 } }, { "NV30", { F(P410LE), STREAM, 10 } },
    { "P030", { F(P010LE), THREE_IN_32, 10 } }, { "Y012", { F(GRAY12LE), HIGH, 12 } },
    { "Y10P", { F(GRAY10LE), MIPI, 10 } }, { "Y12P", { F(GRAY12LE), MIPI, 12 } }, { "Y14P", { F(GRAY14LE), MIPI, 14 } },

    { "yvu420m", { F(YUV420P), .chroma = CR_PLANE_FIRST } }, { "YV12", { F(YUV420P), .chroma = CR_PLANE_FIRST } },
    { "yvu422m", { F(YUV422P), .chroma = CR_PLANE_FIRST } }, { "YV16", { F(YUV422P), .chroma = CR_PLANE_FIRST } },
    { "YM42",    { F(YUV444P), .chroma = CR_PLANE_FIRST } }, { "YV24", { F(YUV444P), .chroma = CR_PLANE_FIRST } },
    { "YVU9",    { F(YUV410P), .chroma = CR_PLANE_FIRST } }, { "VYUY", { F(YVYU422), .chroma = PAIRS_SWAPPED } },
    { "NV61",    { F(NV16),    .chroma = PAIRS_SWAPPED  } }, { "NM61", { F(NV16),    .chroma = PAIRS_SWAPPED } },
    { "NC12", { F(NV12MT_COL128), .chroma = CHROMA_BELOW_LUMA } }, { "NC30", { F(NV12MT_10_COL128), .chroma = CHROMA_BELOW_LUMA } },

    { "NA12", { F(NV12_8L128) } }, { "NT12-BE", { F(NV12_10BE_8L128) } }, { "YUV_420_888", { F(YUV420P) } },
    { "NM16", { F(NV16) } }, { "PM10", { F(P010LE) } }, { "PM12", { F(P012LE) } }, { "YM24", { F(YUV444P) } },
    { "Z16",  { F(GRAY16LE) } }, { "BGR4", { F(BGR0) } }, { "RGB4", { F(0RGB) } },
};

/* Packed and then in words, each with 10, 12 and 14 bits, each in these orders. */
static const char bayer_fourccs[] = "pRAA pgAA pGAA pBAA pRCC pgCC pGCC pBCC pREE pgEE pGEE pBEE "
                                    "RG10 BA10 GB10 BG10 RG12 BA12 GB12 BG12 RG14 GR14 GB14 BG14 ";
static const enum AVPixelFormat bayer_orders[] = { F(BAYER_RGGB16LE), F(BAYER_GRBG16LE), F(BAYER_GBRG16LE), F(BAYER_BGGR16LE) };

Stored stored_format(const char *name)
{
    const enum AVPixelFormat format = av_get_pix_fmt(name);

    for (int i = 0; i < FF_ARRAY_ELEMS(formats); i++)
        if (!strcmp(formats[i].name, name))
            return formats[i].stored;
    for (int i = 0; i < 24; i++)
        if (strlen(name) == 4 && !memcmp(bayer_fourccs + 5 * i, name, 4))
            return (Stored) { bayer_orders[i % 4], i < 12 ? MIPI : LOW, 10 + i % 12 / 4 * 2 };

    CHECK(format != AV_PIX_FMT_NONE);
    return (Stored) { ref_is_tiled(format) ? format : ref_twin(format) };
}

int stored_planes(const Stored *s)
{
    return av_pix_fmt_count_planes(s->format);
}

int stored_has_tiles(const Stored *s)
{
    return ref_is_tiled(s->format);
}

/* The bits of an address inside a tile, highest first; the lowest four are x's. */
static const char *pattern(uint64_t modifier)
{
    return modifier == INTEL(1) ? "y2 y1 y0 x8 x7 x6 x5 x4" :
           modifier == INTEL(2) ? "x6 x5 x4 y4 y3 y2 y1 y0" :
           modifier == INTEL(9) ? "y4 y3 x6 y2 x5 x4 y1 y0" :
           modifier ? &"y7 y6 y5 y4 y3 x5 y2 y1 x4 y0"[3 * (NVIDIA(5) - modifier)] : NULL;
}

static int tile_size(const Stored *s, char axis)
{
    int size = s->modifier && axis == 'x' ? 16 : 1;

    for (const char *p = pattern(s->modifier); p && *p; p++)
        size <<= *p == axis;
    return size;
}

static AVPixTileImage default_tiles(const Stored *s, int width, int height)
{
    AVPixTileImage image = { s->format, width, height };

    ref_geometry(&image);
    return image;
}

int stored_stride_step(const Stored *s)
{
    return stored_has_tiles(s) ? default_tiles(s, 1, 1).stride[0] : tile_size(s, 'x');
}

static int delivered_bytes(const Stored *s, int plane)
{
    return av_image_get_linesize(ref_twin(s->format), s->width, plane);
}

int stored_row_bytes(const Stored *s, int plane)
{
    const int samples = delivered_bytes(s, plane) / 2, group = s->depth == 12 ? 2 : 4;
    int bytes = delivered_bytes(s, plane);

    if (stored_has_tiles(s))
        return default_tiles(s, s->width, s->height).stride[plane];
    if (s->packing == MIPI || s->packing == STREAM)
        bytes = A(samples, group) * s->depth / 8;
    if (s->packing == THREE_IN_32)
        bytes = A(samples, 3) / 3 * 4;
    if (s->pixel_stride == 2 && plane)
        bytes = 2 * bytes - 1;
    return A(bytes, tile_size(s, 'x'));
}

static int picture_rows(const Stored *s, int plane, int height)
{
    return AV_CEIL_RSHIFT(height, plane ? av_pix_fmt_desc_get(s->format)->log2_chroma_h : 0);
}

int stored_rows(const Stored *s, int plane, int height)
{
    return stored_has_tiles(s) ? default_tiles(s, s->width, height).rows[plane] :
                                 A(picture_rows(s, plane, height), tile_size(s, 'y'));
}

/* The bit of a delivered word at which the value starts. */
static int delivered_shift(const Stored *s)
{
    const AVPixFmtDescriptor *desc = av_pix_fmt_desc_get(s->format);

    return desc->flags & AV_PIX_FMT_FLAG_BAYER ? 16 - s->depth : desc->comp[0].shift;
}

AVFrame *stored_noise(const Stored *s, unsigned seed)
{
    AVFrame *frame;

    if (stored_has_tiles(s))
        return ref_frame(ref_twin(s->format), s->width, s->height, seed);

    CHECK((frame = av_frame_alloc()));
    frame->format = s->format;
    frame->width  = s->width;
    frame->height = s->height;
    CHECK(av_frame_get_buffer(frame, 0) >= 0);
    for (int i = 0; i < stored_planes(s); i++) {
        const int mask = s->packing ? ((1 << s->depth) - 1) << delivered_shift(s) : 0xFFFF;

        for (int y = 0; y < picture_rows(s, i, s->height); y++)
            for (int x = 0; x < delivered_bytes(s, i); x++)
                frame->data[i][y * frame->linesize[i] + x] = (seed = seed * 1664525 + 1013904223) >> 24 & mask >> 8 * (x & 1);
    }
    return frame;
}

/* Byte column x of row y. */
static int address(const Stored *s, int plane, int x, int y)
{
    const int width = tile_size(s, 'x'), height = tile_size(s, 'y');
    int inside = 0;

    for (const char *p = pattern(s->modifier); p && *p; p += p[2] ? 3 : 2)
        inside = 2 * inside + ((*p == 'x' ? x : y) >> (p[1] - '0') & 1);
    return s->offset[plane] + y / height * height * s->stride[plane] + x / width * width * height +
           (s->modifier ? 16 * inside + x % 16 : 0);
}

/* Where in a row bit b of sample n is. */
static int bit_position(const Stored *s, int n, int b)
{
    const int low = s->depth - 8, group = s->depth == 12 ? 2 : 4;

    switch (s->packing) {
    case MIPI:   return n / group * group * s->depth + (b >= low ? 8 * (n % group) + b - low : 8 * group + low * (n % group) + b);
    case LOW:    return 16 * n + b;
    case HIGH:   return 16 * n + b + 16 - s->depth;
    case TX2:    return 16 * n + b + 14 - s->depth;
    case STREAM: return s->depth * n + b;
    default:     return 32 * (n / 3) + 10 * (n % 3) + b;
    }
}

static void put_tiles(const Stored *s, uint8_t *memory, const AVFrame *frame)
{
    const AVPixTileImage from = ref_frame_image(frame);
    AVPixTileImage to = { s->format, s->width, s->height };

    for (int i = 0; i < 2; i++) {
        to.data[i]   = memory + s->offset[i];
        to.stride[i] = s->stride[i];
        to.rows[i]   = s->rows[i];
    }
    for (int c = 0; c < 3; c++)
        for (int y = 0; y < ref_height(&to, c); y++)
            for (int x = 0; x < ref_width(&to, c); x++)
                ref_put(&to, c, x, y, ref_get(&from, c, x, y));
}

void stored_put(const Stored *s, uint8_t *memory, const AVFrame *frame)
{
    if (stored_has_tiles(s)) {
        put_tiles(s, memory, frame);
        return;
    }

    for (int i = 0; i < stored_planes(s); i++) {
        const int source = i && s->chroma == CR_PLANE_FIRST ? 3 - i : i;
        const int swap   = s->chroma == PAIRS_SWAPPED && i == stored_planes(s) - 1;

        for (int y = 0; y < picture_rows(s, i, s->height); y++) {
            const uint8_t *row = frame->data[source] + y * frame->linesize[source];
            uint8_t *start     = memory + address(s, i, 0, y);

            for (int x = 0; !s->packing && x < delivered_bytes(s, i); x++)
                memory[address(s, i, i && s->pixel_stride == 2 ? 2 * x : x, y)] = row[x ^ swap];

            for (int n = 0; s->packing && n < delivered_bytes(s, i) / 2; n++) {
                const int value = AV_RL16(row + 2 * n) >> delivered_shift(s);

                for (int b = 0; b < s->depth; b++) {
                    const int position = bit_position(s, n, b);
                    uint8_t *byte = s->modifier ? memory + address(s, i, position / 8, y) : start + position / 8;

                    *byte = (*byte & ~(1 << position % 8)) | (value >> b & 1) << position % 8;
                }
            }
        }
    }
}
