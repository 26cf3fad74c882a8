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

#include "tests/api/pixtile_reference.h"

#include "rows.h"

enum Packing { BYTES, LOW, HIGH, MIPI, STREAM, THREE_IN_32 };
enum { EACH = 1, CR_PLANE_FIRST = 2, PAIRS_EXCHANGED = 4 };

/* A row is a run of numbers: bytes where nothing is packed, and otherwise samples. */
struct RowFormat {
    const char *names;            ///< fourcc=pixel format, each with a space before and after; ! is the big-endian flag
    int per_pixel;                ///< numbers for each pixel of the first plane
    int planes, shift_x, shift_y;
    int flags;
    enum Packing stored, delivered;
    int depth;
};

#define BAYER(bits, rggb, grbg, gbrg, bggr) \
    " " rggb "=bayer_rggb" bits " " grbg "=bayer_grbg" bits " " gbrg "=bayer_gbrg" bits " " bggr "=bayer_bggr" bits " "
#define SENSOR(names, stored, delivered, depth) { names, 1, 1, 0, 0, 0, stored, delivered, depth }

static const RowFormat formats[] = {
    { " GREY=gray" BAYER("8", "RGGB", "GRBG", "GBRG", "BA81"), 1, 1 },
    { " YUYV=yuyv422 UYVY=uyvy422 YVYU=yvyu422 RGBP=rgb565le RGBR=rgb565be RGBO=rgb555le RGBQ=rgb555be"
      " Y16 =gray16le Y16 !=gray16be Z16 =gray16le" BAYER("16le", "RG16", "GR16", "GB16", "BYR2"), 2, 1 },
    { " RGB3=rgb24 BGR3=bgr24 ", 3, 1 },
    { " AR24=bgra XR24=bgr0 BGR4=bgr0 BA24=argb BX24=0rgb RGB4=0rgb AB24=rgba XB24=rgb0 RA24=abgr RX24=0bgr"
      " Y210=y210le Y212=y212le ", 4, 1 },
    { " VYUY=yvyu422 ",        2, 1, 0, 0, PAIRS_EXCHANGED },
    { " NV16=nv16 ",           1, 2, 1, 0 },
    { " NM16=nv16 ",           1, 2, 1, 0, EACH },
    { " NV61=nv16 ",           1, 2, 1, 0, PAIRS_EXCHANGED },
    { " NM61=nv16 ",           1, 2, 1, 0, EACH | PAIRS_EXCHANGED },
    { " NV24=nv24 NV42=nv42 ", 1, 2, 0, 0 },
    { " YM24=yuv444p ",        1, 3, 0, 0, EACH },
    { " YM42=yuv444p ",        1, 3, 0, 0, EACH | CR_PLANE_FIRST },
    { " 411P=yuv411p ",        1, 3, 2, 0 },
    { " YUV9=yuv410p ",        1, 3, 2, 2 },
    { " YVU9=yuv410p ",        1, 3, 2, 2, CR_PLANE_FIRST },
    { " P012=p012le ",         1, 2, 1, 1, 0,    HIGH,        HIGH, 12 },
    { " PM12=p012le ",         1, 2, 1, 1, EACH, HIGH,        HIGH, 12 },
    { " XV15=p010le ",         1, 2, 1, 1, 0,    THREE_IN_32, HIGH, 10 },
    { " NV20=p210le ",         1, 2, 1, 0, 0,    STREAM,      HIGH, 10 },
    { " NV30=p410le ",         1, 2, 0, 0, 0,    STREAM,      HIGH, 10 },
    SENSOR(" Y10 =gray10le ", LOW,  LOW, 10), SENSOR(" Y10P=gray10le ", MIPI, LOW, 10),
    SENSOR(" Y12 =gray12le ", LOW,  LOW, 12), SENSOR(" Y12P=gray12le ", MIPI, LOW, 12),
    SENSOR(" Y14 =gray14le ", LOW,  LOW, 14), SENSOR(" Y14P=gray14le ", MIPI, LOW, 14),
    SENSOR(" Y012=gray12le ", HIGH, LOW, 12),
    SENSOR(BAYER("16le", "RG10", "BA10", "GB10", "BG10"), LOW,  HIGH, 10),
    SENSOR(BAYER("16le", "RG12", "BA12", "GB12", "BG12"), LOW,  HIGH, 12),
    SENSOR(BAYER("16le", "RG14", "GR14", "GB14", "BG14"), LOW,  HIGH, 14),
    SENSOR(BAYER("16le", "pRAA", "pgAA", "pGAA", "pBAA"), MIPI, HIGH, 10),
    SENSOR(BAYER("16le", "pRCC", "pgCC", "pGCC", "pBCC"), MIPI, HIGH, 12),
    SENSOR(BAYER("16le", "pREE", "pgEE", "pGEE", "pBEE"), MIPI, HIGH, 14),
};

static const RowFormat *find(uint32_t fourcc, const char *name, const char *end)
{
    char entry[64];

    snprintf(entry, sizeof(entry), " %c%c%c%c%s=%s%s", fourcc & 127, fourcc >> 8 & 127, fourcc >> 16 & 127,
             fourcc >> 24 & 127, fourcc >> 31 ? "!" : "", name, end);
    for (int i = 0; i < FF_ARRAY_ELEMS(formats); i++)
        if (strstr(formats[i].names, entry))
            return &formats[i];
    return NULL;
}

const RowFormat *rows_find(uint32_t fourcc)
{
    return find(fourcc, "", "");
}

int rows_delivers(uint32_t fourcc, const char *name)
{
    return !!find(fourcc, name, " ");
}

int rows_planes(const RowFormat *f)
{
    return f->planes;
}

int rows_memory_planes(const RowFormat *f)
{
    return f->flags & EACH ? f->planes : 1;
}

static int count_numbers(const RowFormat *f, int plane, int width)
{
    return !plane ? width * f->per_pixel : (width >> f->shift_x) * (f->planes == 2 ? 2 : 1);
}

static int count_bytes(enum Packing packing, int depth, int numbers)
{
    return packing == BYTES       ? numbers         :
           packing == THREE_IN_32 ? numbers / 3 * 4 : numbers * (packing <= HIGH ? 16 : depth) / 8;
}

void rows_geometry(const RowFormat *f, AVPixTileImage *image)
{
    for (int i = 0; i < f->planes; i++) {
        image->stride[i] = count_bytes(f->stored, f->depth, count_numbers(f, i, image->width));
        image->rows[i]   = image->height >> (i ? f->shift_y : 0);
        image->size[i]   = image->stride[i] * image->rows[i];
    }
}

static void put_bits(uint8_t *row, int position, unsigned value)
{
    for (value <<= position % 8, row += position / 8; value; value >>= 8)
        *row++ |= value;
}

static void put_number(uint8_t *row, enum Packing packing, int depth, int n, unsigned value)
{
    const int group = depth == 12 ? 2 : 4, low = depth - 8;

    switch (packing) {
    case BYTES:       row[n] = value;                                break;
    case LOW:         put_bits(row, 16 * n, value);                  break;
    case HIGH:        put_bits(row, 16 * n + 16 - depth, value);     break;
    case STREAM:      put_bits(row, depth * n, value);               break;
    case THREE_IN_32: put_bits(row, n / 3 * 32 + n % 3 * 10, value); break;
    case MIPI:
        row += n / group * group * depth / 8;
        row[n % group] = value >> low;
        put_bits(row + group, n % group * low, value % (1 << low));
    }
}

static int visit(const RowFormat *f, const AVPixTileImage *image, int in_frame, unsigned seed, int draw)
{
    const enum Packing packing = in_frame ? f->delivered : f->stored;
    const int flags = in_frame ? 0 : f->flags, depth = f->depth ? f->depth : 8;
    uint8_t row[4096];

    CHECK(image->width % 12 == 0 && image->width * 4 <= sizeof(row));
    for (int i = 0; i < f->planes; i++) {
        const int plane   = i && flags & CR_PLANE_FIRST ? 3 - i : i;
        const int numbers = count_numbers(f, i, image->width), bytes = count_bytes(packing, depth, numbers);
        const int swap    = flags & PAIRS_EXCHANGED && i == f->planes - 1;
        uint32_t noise    = seed * 3 + i + 1;

        for (int y = 0; y < image->height >> (i ? f->shift_y : 0); y++) {
            uint8_t *place = image->data[plane] + y * image->stride[plane];

            memset(row, 0, bytes);
            for (int n = 0; n < numbers; n++) {
                noise = noise * 1664525 + 1013904223;
                put_number(row, packing, depth, n ^ swap, noise >> (32 - depth));
            }
            if (draw)
                memcpy(place, row, bytes);
            else if (memcmp(place, row, bytes) != 0)
                return 0;
        }
    }
    return 1;
}

void rows_draw(const RowFormat *f, const AVPixTileImage *image, int in_frame, unsigned seed)
{
    visit(f, image, in_frame, seed, 1);
}

int rows_shows(const RowFormat *f, const AVPixTileImage *image, int in_frame, unsigned seed)
{
    return visit(f, image, in_frame, seed, 0);
}
