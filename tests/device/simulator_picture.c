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
 * The simulated device's settings, and the geometry that follows from them.
 */

#include <string.h>

#include "simulator.h"

#define A SIM_ALIGN
#define F(name) AV_PIX_FMT_ ## name

typedef struct Format {
    char name[5];
    enum AVPixelFormat format;
    int memory_planes;
    uint32_t flag;
} Format;

static const Format formats[] = {
    { "NV12", F(NV12),       1 }, { "NV21", F(NV21),         1 }, { "P010", F(P010LE),        1 },
    { "YU12", F(YUV420P),    1 }, { "YV12", F(YVU420M),      1 }, { "422P", F(YUV422P),       1 },
    { "NM12", F(NV12M),      2 }, { "NM21", F(NV21M),        2 }, { "YM12", F(YUV420M),       3 },
    { "YM21", F(YVU420M),    3 }, { "YM16", F(YUV422M),      3 }, { "YM61", F(YVU422M),       3 },
    { "TM12", F(NV12MT),     2 }, { "VM12", F(NV12MT_16X16), 2 }, { "HM12", F(NV12_16L16),    1 },
    { "VT12", F(NV12_4L4),   1 }, { "ST12", F(NV12_32L32),   1 }, { "MM21", F(MM21),          2 },
    { "AT12", F(NV12_8L128), 1 }, { "NA12", F(NV12_8L128),   2 }, { "T010", F(P010_4L4),      1 },
    { "VT15", F(NV15_4L4),   1 }, { "MT2T", F(MT2110T),      2 }, { "MT2R", F(MT2110R),       2 },
    { "Nc12", F(NV12MT_COL128),    2 },           { "NC12", F(NV12MT_COL128),    1 },
    { "Nc30", F(NV12MT_10_COL128), 2 },           { "NC30", F(NV12MT_10_COL128), 1 },
    { "AX12", F(NV12_10BE_8L128),  1, 1U << 31 }, { "NT12", F(NV12_10BE_8L128),  2, 1U << 31 },
    /* Compressed: any content will do. */
    { "MT21", F(MM21),       2 }, { "Q08C", F(NV12),         1 }, { "Q10C", F(P010LE),        1 },
};

static int listed(const char *variable, const char *word)
{
    const size_t length = strlen(word);

    for (const char *p = getenv(variable); p && *p; p += strcspn(p, ","), p += *p == ',')
        if (strcspn(p, ",") == length && !strncmp(p, word, length))
            return 1;
    return 0;
}

int sim_quirk(const char *word)
{
    return listed("SIM_QUIRKS", word);
}

int sim_number(const char *variable, int fallback)
{
    const char *value = getenv(variable);

    return value ? (int)strtol(value, NULL, 10) : fallback;
}

static const Format *find(uint32_t fourcc)
{
    const Format *f = formats;

    for (; v4l2_fourcc(f->name[0], f->name[1], f->name[2], f->name[3]) != (fourcc & ~f->flag); f++)
        CHECK(f + 1 < formats + sizeof(formats) / sizeof(*formats));
    return f;
}

uint32_t sim_fourcc(const char *name)
{
    const uint32_t fourcc = v4l2_fourcc(name[0], name[1], name[2], name[3]);

    return fourcc | find(fourcc)->flag;
}

uint32_t sim_offered(unsigned index)
{
    const char *list = getenv("SIM_FORMATS");
    const size_t start = (size_t)index * 5;

    return list && start < strlen(list) ? sim_fourcc(list + start) : 0;
}

static int mfc6_plane(int width, int rows)
{
    return A(width, 16) * A(rows, width * rows < 2097152 ? 32 : 16);
}

/* What the drivers of Samsung's MFC report. */
static void set_mfc_sizes(struct v4l2_plane_pix_format *planes, int w, int h)
{
    if (listed("SIM_SIZES", "mfc5")) {
        planes[0].sizeimage = A(A(w, 128) * A(h, 32), 8192);
        planes[1].sizeimage = A(A(w, 128) * A(h / 2, 32), 8192);
    } else if (listed("SIM_SIZES", "mfc5_guard")) {
        planes[0].sizeimage = A(A(w + 24, 128) * A(h + 16, 32), 8192);
        planes[1].sizeimage = A(A(w + 16, 128) * A(h / 2 + 4, 32), 8192);
    } else if (listed("SIM_SIZES", "mfc6_dec")) {
        planes[0].sizeimage = mfc6_plane(w, h);
        planes[1].sizeimage = mfc6_plane(w, h / 2);
    } else if (listed("SIM_SIZES", "mfc6_enc")) {
        planes[0].sizeimage = A(w, 16) * A(h, 16);
        planes[1].sizeimage = A(planes[0].sizeimage / 2, 256);
    } else {
        CHECK(!getenv("SIM_SIZES"));
    }
}

static void share_columns(SimPicture *picture)
{
    AVPixTileImage *image = &picture->image;
    const int luma_rows = A(image->height, 16);

    image->rows[0] = image->rows[1] = luma_rows * 3 / 2 + (sim_quirk("high-columns") ? 24 : 0);
    picture->offset[1] = (size_t)128 * luma_rows;
    picture->format.plane_fmt[0].bytesperline = image->rows[0];
    picture->format.plane_fmt[0].sizeimage    = image->stride[0] * image->rows[0];
}

static void misreport(struct v4l2_pix_format_mplane *format)
{
    for (int i = 0; i < format->num_planes; i++) {
        struct v4l2_plane_pix_format *plane = &format->plane_fmt[i];

        if (sim_quirk("zero-stride") || (i && sim_quirk("zero-chroma-stride")))
            plane->bytesperline = 0;
        if (sim_quirk("wrong-stride"))
            plane->bytesperline += plane->bytesperline / 2 + 1;
        if (sim_quirk("small-size"))
            plane->sizeimage /= 2;
        if (sim_quirk("long"))
            plane->sizeimage += 5000;
    }
    if (sim_quirk("fields"))
        format->field = V4L2_FIELD_SEQ_TB;
}

SimPicture sim_picture(uint32_t fourcc, int width, int height)
{
    const Format *f  = find(fourcc);
    const int planes = ref_planes(f->format);
    SimPicture picture = { .image = {
        .format = f->format,
        .width  = A(width,  sim_number("SIM_WIDTH",  1)),
        .height = A(height, sim_number("SIM_HEIGHT", 1)),
    } };
    AVPixTileImage *image = &picture.image;

    memcpy(picture.name, f->name, sizeof(picture.name));
    picture.format = (struct v4l2_pix_format_mplane) {
        .width = image->width, .height = image->height, .pixelformat = fourcc,
        .field = V4L2_FIELD_NONE, .num_planes = f->memory_planes,
    };

    ref_geometry(image);
    if (getenv("SIM_STRIDE")) {
        image->stride[0] = A(image->stride[0], sim_number("SIM_STRIDE", 1));
        for (int i = 1; i < planes; i++)
            image->stride[i] = image->stride[0] / (planes - 1) * (sim_quirk("uneven") ? i + 1 : 1);
        ref_geometry(image);
    }

    for (int i = 0; i < planes; i++) {
        struct v4l2_plane_pix_format *plane = &picture.format.plane_fmt[i < f->memory_planes ? i : 0];

        if (i < f->memory_planes)
            plane->bytesperline = image->stride[i];
        picture.offset[i] = plane->sizeimage;
        plane->sizeimage += image->size[i];
    }
    if (!strncmp(f->name, "NC", 2))
        share_columns(&picture);
    set_mfc_sizes(picture.format.plane_fmt, width, height);
    misreport(&picture.format);
    return picture;
}
