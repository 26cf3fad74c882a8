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
 * Turns rawdump's options into a surface and the size of a frame.
 */

#include <inttypes.h>
#include <string.h>

#include "libavutil/common.h"
#include "libavutil/error.h"
#include "libavutil/log.h"
#include "libavutil/pixdesc.h"
#include "libavutil/pixtile.h"

#include "rawdump.h"

#define LIMIT AV_PIXTILE_MAX_BUFFER_SIZE

static av_printf_format(2, 3) int refuse(AVBPrint *reason, const char *message, ...)
{
    va_list arguments;

    va_start(arguments, message);
    av_vbprintf(reason, message, arguments);
    va_end(arguments);
    return AVERROR(EINVAL);
}

static int refuse_list(AVBPrint *reason, const AVPixTileSurface *s, const char *option,
                       const RawDumpList *given, const char *fault, const RawDumpList *cure)
{
    av_bprintf(reason, "%s ", option);
    ff_rawdump_print_list(reason, given);
    av_bprintf(reason, " %s; for %s at %dx%d, -%s ", fault, s->storage->name, s->width, s->height, option);
    ff_rawdump_print_list(reason, cure);
    return refuse(reason, " would do");
}

/* Where the last plane ends with its padding. One that starts beside another ends with that. */
static int64_t usual_frame_size(const AVPixTileSurface *s)
{
    int64_t end = s->needed[0];

    for (int i = 0; i < ff_rawdump_planes(s); i++) {
        int beside = 0;

        for (int j = 0; j < ff_rawdump_planes(s); j++)
            beside |= s->offset[i] > s->offset[j] && s->offset[i] < s->offset[j] + FFMIN(s->stride[j], s->size[j]);
        if (!beside)
            end = FFMAX(end, s->offset[i] + s->size[i]);
    }
    return end;
}

static int apply_preset(AVBPrint *reason, AVPixTileSurface *s, const RawDumpPadding *padding)
{
    const RawDumpPreset *preset = padding->preset;

    if (preset->pix_fmt != s->storage->format)
        return refuse(reason, "layout %s is for -pixel_format %s, not %s", preset->name,
                      av_get_pix_fmt_name(preset->pix_fmt), s->storage->name);

    for (int i = 0; i < s->nb_planes; i++) {
        const int64_t size = preset->plane_size(s, i);

        if (size < s->size[i] && (padding->stride.value[0] || padding->coded_height))
            return refuse(reason, "layout %s gives plane %d only %"PRId64" bytes, but this stride and "
                          "coded_height need %"PRId64"; use -plane_size instead", preset->name, i, size, s->size[i]);
        /* Drivers halve the height rounding down, which is too little for some odd ones. */
        s->size[i] = FFMAX(size, s->size[i]);
    }
    return 0;
}

/* Returns the size of the frame if plane_size is that, or else 0. */
static int64_t apply_plane_sizes(AVBPrint *reason, AVPixTileSurface *s, const RawDumpList *given)
{
    RawDumpList sizes = { ff_rawdump_planes(s) }, whole = { 1 };

    for (int i = 0; i < sizes.count; i++)
        whole.value[0] += sizes.value[i] = s->size[i];

    if (given->count > 1 && given->count != sizes.count)
        return refuse_list(reason, s, "plane_size", given, "does not have one value for each plane", &sizes);
    if (given->count == 1 && given->value[0] && !(s->storage->flags & AV_PIXTILE_STORAGE_BUFFER_EACH)) {
        /* V4L2 has one sizeimage for such a format, which covers all planes. */
        if (given->value[0] < s->needed[0] || given->value[0] > LIMIT)
            return refuse_list(reason, s, "plane_size", given, given->value[0] > LIMIT ? "is past the limit of 1 GiB" :
                               "is too small for a buffer that holds the whole frame", &whole);
        return given->value[0];
    }
    if (given->count == 1 && given->value[0] >= whole.value[0])
        return refuse_list(reason, s, "plane_size", given, "could mean the first plane or the whole "
                           "frame: give each plane, or frame_size", &sizes);

    for (int i = 0; i < given->count; i++)
        s->size[i] = given->value[i] ? given->value[i] : s->size[i];
    return 0;
}

static int lay_out(AVBPrint *reason, RawDumpGeometry *g, const RawDumpPadding *padding)
{
    const RawDumpList *offsets = &padding->plane_offset;
    AVPixTileSurface *s = &g->surface;
    const int flags     = s->flags;
    int64_t size, least;
    int ret;

    memcpy(s->stride, padding->stride.value, sizeof(s->stride));
    s->coded_height = padding->coded_height;
    if ((ret = av_pixtile_surface_complete(s, reason)) < 0)
        return ret;

    if (padding->stride.count > 1 && padding->stride.count != s->nb_planes)
        return refuse(reason, "stride has %d values, but %s has %d plane%s; give one value, or one for each",
                      padding->stride.count, s->storage->name, s->nb_planes, s->nb_planes > 1 ? "s" : "");
    if (offsets->count > 1 && s->storage->flags & AV_PIXTILE_STORAGE_SHARED_COLUMNS)
        return refuse(reason, "plane_offset has one value for %s, whose chroma is in luma's columns; "
                      "-coded_height gives the row at which it starts", s->storage->name);
    if (offsets->count && offsets->count != ff_rawdump_planes(s))
        return refuse(reason, "plane_offset has %d value%s, but %s needs %d: one for each plane",
                      offsets->count, offsets->count > 1 ? "s" : "", s->storage->name, ff_rawdump_planes(s));
    if (padding->preset && (ret = apply_preset(reason, s, padding)) < 0)
        return ret;
    if ((size = apply_plane_sizes(reason, s, &padding->plane_size)) < 0)
        return size;

    memcpy(s->offset, offsets->value, sizeof(s->offset));
    s->flags          = flags | (offsets->count ? AV_PIXTILE_SURFACE_HAS_OFFSETS : 0);
    s->buffer_size[0] = !offsets->count ? 0 : padding->frame_size ? padding->frame_size : size;
    if ((ret = av_pixtile_surface_complete(s, reason)) < 0)
        return ret;

    /* Unless a size says otherwise, the frame may end at its last sample. */
    least = size ? size : padding->plane_size.value[s->nb_planes - 1] ? usual_frame_size(s) : s->needed[0];
    size  = size ? size : FFMIN(usual_frame_size(s), LIMIT);
    if (padding->frame_size && (padding->frame_size < least || padding->frame_size > LIMIT))
        return refuse_list(reason, s, "frame_size", &(RawDumpList) { 1, { padding->frame_size } },
                           padding->frame_size < least ? "is too small" : "is past the limit of 1 GiB",
                           &(RawDumpList) { 1, { size } });

    s->buffer_size[0] = g->frame_size = padding->frame_size ? padding->frame_size : size;
    return 0;
}

int ff_rawdump_geometry(void *log, RawDumpGeometry *g, const AVPixTileSurface *format, const RawDumpPadding *padding)
{
    RawDumpGeometry result = { {
        format->storage, format->modifier, format->packing, format->pixel_stride,
        (format->flags & AV_PIXTILE_SURFACE_DISJOINT) | AV_PIXTILE_SURFACE_AS_OPTIONS, format->width, format->height,
    } };
    AVBPrint reason;
    int ret;

    av_bprint_init(&reason, 0, AV_BPRINT_SIZE_AUTOMATIC);
    if ((ret = lay_out(&reason, &result, padding)) >= 0)
        *g = result;
    else if (log)
        av_log(log, AV_LOG_ERROR, "%s\n", reason.str);
    return ret;
}

void ff_rawdump_set_header(RawDumpGeometry *g, const RawDumpList *lengths)
{
    AVPixTileSurface *s = &g->surface;

    g->has_header = 1;
    g->frame_size = 0;
    for (int i = 0; i < lengths->count; i++) {
        s->buffer_size[i] = lengths->value[i];
        g->frame_size    += lengths->value[i];
        if (lengths->count > 1) {
            s->buffer[i] = i;
            s->offset[i] = 0;
            s->size[i]   = lengths->value[i];
        }
    }
    av_pixtile_surface_complete(s, NULL);
}

int ff_rawdump_same_picture(const RawDumpGeometry *a, const RawDumpGeometry *b)
{
    const AVPixTileSurface *s = &a->surface, *t = &b->surface;
    const AVPixTileLayout *layout = av_pixtile_layout_from_pix_fmt(s->storage->format);
    const int rows_matter = layout && (layout->order == AV_PIXTILE_ORDER_Z || layout->order == AV_PIXTILE_ORDER_COLUMNS);

    for (int i = 0; i < s->nb_planes; i++)
        if (s->stride[i] != t->stride[i] || (rows_matter && s->rows[i] != t->rows[i]) ||
            (s->nb_buffers == 1 && s->offset[i] != t->offset[i]))
            return 0;
    return 1;
}
