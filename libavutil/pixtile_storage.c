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
 * Look-up in the table of storage formats, by number.
 */

#include <string.h>

#include "avutil.h"
#include "macros.h"
#include "pixdesc.h"
#include "pixtile_modifier.h"
#include "pixtile_names.h"
#include "pixtile_storage.h"
#include "thread.h"

#define ROW(string, id, twin, row_flags, fourcc, drm, modifier, ...)                              \
    { string, AV_PIX_FMT_ ## id, AV_PIX_FMT_ ## twin, row_flags, .v4l2_fourcc = fourcc, .drm_format = drm, \
      .drm_modifier = UINT64_C(modifier), .v4l2_names = __VA_ARGS__ },
#define STORED ROW
#define MULTI_PLANAR(id, name, twin, flags, fourcc, v4l2_name) \
    ROW(name, id, twin, flags, fourcc, 0, 0, v4l2_name, "", "")
#define SECOND(id, name, twin, fourcc, v4l2_name, others) \
    ROW(name, id, twin, AV_PIXTILE_STORAGE_BUFFER_EACH, fourcc, 0, 0, v4l2_name, "", others)
#define TILED(id, name, twin, flags, fourcc, order, kernel, width, luma_rows, chroma_rows, align, ...) \
    ROW(name, id, twin, flags, fourcc, __VA_ARGS__)

static const AVPixTileStorage table[] = {
#include "pixtile_table.inc"
};

static const AVPixTileStorage *by_format[AV_PIX_FMT_NB];

static av_cold void index_formats(void)
{
    static AVPixTileStorage unlisted[AV_PIX_FMT_NB];

    for (int i = 0; i < FF_ARRAY_ELEMS(table); i++)
        if (!strcmp(table[i].name, av_get_pix_fmt_name(table[i].format)))
            by_format[table[i].format] = &table[i];

    for (int format = 0; format < AV_PIX_FMT_NB; format++) {
        const AVPixFmtDescriptor *desc = av_pix_fmt_desc_get(format);

        if (by_format[format] || !desc->name || desc->flags & (AV_PIX_FMT_FLAG_HWACCEL | AV_PIX_FMT_FLAG_PAL))
            continue;
        unlisted[format]  = (AVPixTileStorage) { desc->name, format, format,
                                                 .v4l2_names = "", .drm_names = "", .other_names = "" };
        by_format[format] = &unlisted[format];
    }
}

const AVPixTileStorage *av_pixtile_storage_iterate(void **opaque)
{
    const AVPixTileStorage *next = *opaque ? *opaque : table;

    if (next == table + FF_ARRAY_ELEMS(table))
        return NULL;
    *opaque = (void *)(next + 1);
    return next;
}

const AVPixTileStorage *av_pixtile_storage_from_pix_fmt(enum AVPixelFormat format)
{
    static AVOnce once = AV_ONCE_INIT;

    ff_thread_once(&once, index_formats);
    return (unsigned)format < AV_PIX_FMT_NB ? by_format[format] : NULL;
}

const AVPixTileStorage *av_pixtile_storage_from_v4l2(uint32_t fourcc, AVBPrint *reason)
{
    for (int i = 0; fourcc && i < FF_ARRAY_ELEMS(table); i++)
        if (table[i].v4l2_fourcc == fourcc)
            return &table[i];

    if (!ff_pixtile_explain_refused_name(av_fourcc2str(fourcc), reason))
        ff_pixtile_refuse(reason, "The V4L2 format %s is unknown", av_fourcc2str(fourcc));
    return NULL;
}

const AVPixTileStorage *av_pixtile_storage_from_drm(uint32_t format, uint64_t modifier)
{
    for (int i = 0; format && i < FF_ARRAY_ELEMS(table); i++)
        if (table[i].drm_format == format && table[i].drm_modifier == ff_pixtile_plain_modifier(modifier))
            return &table[i];
    return NULL;
}
