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
 * From the descriptor of a DRM frame to a surface.
 */

#include <inttypes.h>

#include "avassert.h"
#include "avutil.h"
#include "hwcontext_drm.h"
#include "pixtile_drm.h"
#include "pixtile_internal.h"
#include "pixtile_modifier.h"
#include "pixtile_names.h"
#include "pixtile_plane.h"

static uint32_t drm_format(const AVDRMFrameDescriptor *desc)
{
    /* NV12 also comes as a layer for each plane. */
    if (desc->nb_layers == 2 && desc->layers[0].format == MKTAG('R','8',' ',' ') &&
                                desc->layers[1].format == MKTAG('G','R','8','8'))
        return MKTAG('N','V','1','2');
    return desc->nb_layers == 1 ? desc->layers[0].format : 0;
}

/* The descriptor decides, unless the frames context names the same memory otherwise, as rgb0 for ABGR8888.
 * It cannot do so for a decoder's tiles, which hold one format whatever they are to be downloaded as. */
static const AVPixTileStorage *rows_of(const AVDRMFrameDescriptor *desc, uint64_t modifier, enum AVPixelFormat format)
{
    const AVPixTileStorage *named    = av_pixtile_storage_from_drm(drm_format(desc), 0);
    const AVPixTileStorage *declared = av_pixtile_storage_from_pix_fmt(ff_pixtile_twin(format));

    if (named && modifier && !ff_pixtile_gpu_tiling(modifier))
        return named;
    return named && (!declared || named->packing || named->linear_format == declared->format) ? named : declared;
}

int ff_pixtile_drm_storage(AVPixTileSurface *s, const AVDRMFrameDescriptor *desc, enum AVPixelFormat format,
                           AVBPrint *reason)
{
    const AVPixTileStorage *declared = av_pixtile_layout_from_pix_fmt(format) ? av_pixtile_storage_from_pix_fmt(format) : NULL;

    if (desc->nb_objects < 1 || desc->nb_objects > AV_DRM_MAX_PLANES)
        return ff_pixtile_refuse(reason, "The DRM frame has %d objects", desc->nb_objects);

    for (int i = 0; i < desc->nb_objects; i++) {
        const uint64_t given = desc->objects[i].format_modifier;
        uint64_t modifier    = given == PIXTILE_MOD_INVALID ? 0 : ff_pixtile_plain_modifier(given);
        const AVPixTileStorage *storage = rows_of(desc, modifier, format);
        int ret;

        if (declared && (given == PIXTILE_MOD_INVALID || (!modifier && !ff_pixtile_own_tiles(declared))))
            storage = declared;
        if (!storage)
            return ff_pixtile_refuse(reason, "The DRM format %s is unknown", av_fourcc2str(desc->layers[0].format));
        if ((ret = ff_pixtile_apply_modifier(&storage, &modifier, reason)) < 0)
            return ret;
        if ((i && (storage != s->storage || modifier != s->modifier)) ||
            (declared && ff_pixtile_is_tiled(format) && storage != declared))
            return ff_pixtile_refuse(reason, "DRM format modifier 0x%016"PRIx64" of object %d contradicts %s",
                                     given, i, i ? "that of object 0" : av_get_pix_fmt_name(format));
        s->storage  = storage;
        s->modifier = modifier;
    }
    return 0;
}

static int list_planes(AVDRMPlaneDescriptor planes[AV_DRM_MAX_PLANES], const AVDRMFrameDescriptor *desc)
{
    int count = 0;

    for (int i = 0; i < desc->nb_layers && desc->nb_layers <= AV_DRM_MAX_PLANES; i++) {
        for (int j = 0; j < desc->layers[i].nb_planes; j++) {
            if (count == AV_DRM_MAX_PLANES)
                return 0;
            planes[count++] = desc->layers[i].planes[j];
        }
    }
    return count;
}

/* The pitch of columns is nominal, and the modifier has their height. Where it
 * has none, pitches that differ cannot be widths: they are the heights. */
static void describe_columns(AVPixTileSurface *s, const AVDRMFrameDescriptor *desc, const AVDRMPlaneDescriptor planes[])
{
    const int column_width = ff_pixtile_own_tiles(s->storage)->tile_width[0];
    const int64_t below    = (s->offset[1] - s->offset[0]) / column_width;

    for (int i = 0; i < 2; i++) {
        s->stride[i] = 0;
        s->rows[i]   = ff_pixtile_column_height(desc->objects[s->buffer[i]].format_modifier);
        if (!s->rows[i] && planes[0].pitch != planes[1].pitch)
            s->rows[i] = planes[i].pitch;
    }
    if (s->buffer[0] == s->buffer[1] && s->rows[0] == s->rows[1] && below > 0 && below < s->rows[0]) {
        s->modifier     = desc->objects[s->buffer[0]].format_modifier;
        s->coded_height = FFMIN(below, INT_MAX);
    }
}

int av_pixtile_surface_from_drm(AVPixTileSurface *surface, const AVDRMFrameDescriptor *desc,
                                int width, int height, enum AVPixelFormat format, AVBPrint *reason)
{
    AVPixTileSurface s = { .width = width, .height = height, .flags = AV_PIXTILE_SURFACE_HAS_OFFSETS };
    AVDRMPlaneDescriptor planes[AV_DRM_MAX_PLANES] = { 0 };
    const int count = list_planes(planes, desc);
    const AVPixTileLayout *tiles;
    int ret = ff_pixtile_drm_storage(&s, desc, format, reason);

    if (ret < 0)
        return ret;
    av_assert0(s.storage);
    if (count != av_pix_fmt_count_planes(s.storage->format))
        return ff_pixtile_refuse(reason, "The DRM frame does not have the %d planes of %s",
                                 av_pix_fmt_count_planes(s.storage->format), s.storage->name);

    for (int i = 0; i < count; i++) {
        const int object = planes[i].object_index;

        if (object < 0 || object >= desc->nb_objects || planes[i].offset < 0 || planes[i].offset >= desc->objects[object].size)
            return ff_pixtile_refuse(reason, "Plane %d of the DRM frame, at offset %td of object %d, is outside its objects",
                                     i, planes[i].offset, object);
        s.buffer[i] = object;
        s.offset[i] = planes[i].offset;
        /* DRM has no default pitch. */
        s.stride[i] = planes[i].pitch ? planes[i].pitch : -1;
        s.buffer_size[object] = FFMIN(desc->objects[object].size, AV_PIXTILE_MAX_BUFFER_SIZE);
    }
    tiles = ff_pixtile_own_tiles(s.storage);
    if (tiles || s.modifier)
        s.flags |= AV_PIXTILE_SURFACE_DISJOINT;
    if (tiles && tiles->order == AV_PIXTILE_ORDER_COLUMNS)
        describe_columns(&s, desc, planes);

    if (av_pixtile_surface_complete(&s, NULL) >= 0) {
        *surface = s;
        return 0;
    }
    ff_pixtile_refuse(reason, "The DRM frame cannot hold a %dx%d %s picture: ", width, height, s.storage->name);
    return av_pixtile_surface_complete(&s, reason);
}
