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
 * Pictures in the simulated device's memory.
 */

#include <string.h>

#include "libavutil/macros.h"

#include "rows.h"
#include "simulator.h"

#define F(name) AV_PIX_FMT_ ## name

typedef struct Format {
    char name[5];
    enum AVPixelFormat format;
    int memory_planes;
    uint32_t flag;
} Format;

/* Those that pixtile_reference.h can draw; rows.h has the rest. */
static const Format formats[] = {
    { "NV12", F(NV12),       1 }, { "NV21", F(NV21),         1 }, { "P010", F(P010LE),        1 },
    { "YU12", F(YUV420P),    1 }, { "YV12", F(YVU420M),      1 }, { "422P", F(YUV422P),       1 },
    { "NM12", F(NV12M),      2 }, { "NM21", F(NV21M),        2 }, { "YM12", F(YUV420M),       3 },
    { "YM21", F(YVU420M),    3 }, { "YM16", F(YUV422M),      3 }, { "YM61", F(YVU422M),       3 },
    { "TM12", F(NV12MT),     2 }, { "VM12", F(NV12MT_16X16), 2 }, { "HM12", F(NV12_16L16),    1 },
    { "VT12", F(NV12_4L4),   1 }, { "ST12", F(NV12_32L32),   1 }, { "MM21", F(MM21),          2 },
    { "AT12", F(NV12_8L128), 1 }, { "NA12", F(NV12_8L128),   2 }, { "T010", F(P010_4L4),      1 },
    { "VT15", F(NV15_4L4),   1 }, { "MT2T", F(MT2110T),      2 }, { "MT2R", F(MT2110R),       2 },
    { "NV15", F(NV15),       1 }, { "PM10", F(P010LE),       2 },
    { "Nc12", F(NV12MT_COL128),    2 },           { "NC12", F(NV12MT_COL128),    1 },
    { "Nc30", F(NV12MT_10_COL128), 2 },           { "NC30", F(NV12MT_10_COL128), 1 },
    { "AX12", F(NV12_10BE_8L128),  1, 1U << 31 }, { "NT12", F(NV12_10BE_8L128),  2, 1U << 31 },
    /* Compressed: any content will do. */
    { "MT21", F(MM21),       2 }, { "Q08C", F(NV12),         1 }, { "Q10C", F(P010LE),        1 },
};

static const Format *find(uint32_t fourcc)
{
    for (const Format *f = formats; f < formats + FF_ARRAY_ELEMS(formats); f++)
        if (v4l2_fourcc(f->name[0], f->name[1], f->name[2], f->name[3]) == (fourcc & ~f->flag))
            return f;
    return NULL;
}

uint32_t sim_fourcc(const char *name)
{
    const uint32_t fourcc = v4l2_fourcc(name[0], name[1], name[2], name[3]);

    return fourcc | (name[4] == '!' ? 1U << 31 : find(fourcc) ? find(fourcc)->flag : 0);
}

SimPicture sim_picture(uint32_t fourcc, int width, int height)
{
    const Format *f       = find(fourcc);
    const RowFormat *rows = rows_find(fourcc);
    SimPicture picture = {
        .format = { width, height, fourcc, V4L2_FIELD_NONE },
        .image  = { f ? f->format : AV_PIX_FMT_NONE, width, height },
    };

    CASE("the simulator's table of formats");
    CHECK(f || rows);
    picture.planes            = f ? ref_planes(f->format) : rows_planes(rows);
    picture.format.num_planes = f ? f->memory_planes : rows_memory_planes(rows);
    if (f)
        ref_geometry(&picture.image);
    else
        rows_geometry(rows, &picture.image);
    return picture;
}

void sim_place(SimPicture *picture, int plane, int stride, int rows, int size)
{
    const int own = plane < picture->format.num_planes;
    struct v4l2_plane_pix_format *memory = &picture->format.plane_fmt[own ? plane : 0];

    if (own)
        memory->bytesperline = stride;
    picture->image.stride[plane] = stride;
    picture->image.rows[plane]   = rows;
    picture->offset[plane]       = memory->sizeimage;
    memory->sizeimage           += size;
}

void sim_share_columns(SimPicture *picture, int column_rows)
{
    AVPixTileImage *image = &picture->image;

    image->rows[0] = image->rows[1] = column_rows;
    picture->offset[1] = (size_t)128 * image->height;
    picture->format.plane_fmt[0].bytesperline = column_rows;
    picture->format.plane_fmt[0].sizeimage    = image->stride[0] * column_rows;
}

static AVPixTileImage image_in(const SimPicture *picture, uint8_t *const memory[3])
{
    AVPixTileImage image = picture->image;

    for (int i = 0; i < picture->planes; i++)
        image.data[i] = memory[picture->format.num_planes > 1 ? i : 0] + picture->offset[i];
    return image;
}

void sim_draw(const SimPicture *picture, uint8_t *const memory[3], unsigned seed)
{
    const AVPixTileImage image = image_in(picture, memory);

    if (image.format != AV_PIX_FMT_NONE)
        ref_draw(&image, seed);
    else
        rows_draw(rows_find(picture->format.pixelformat), &image, 0, seed);
}

int sim_shows(const SimPicture *picture, uint8_t *const memory[3], int width, int height, unsigned seed)
{
    AVPixTileImage image = image_in(picture, memory);

    image.width  = width;
    image.height = height;
    return image.format != AV_PIX_FMT_NONE ? ref_shows(&image, seed, 0, 0) :
                                             rows_shows(rows_find(picture->format.pixelformat), &image, 0, seed);
}
