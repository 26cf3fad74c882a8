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
 * Transfers and mappings of DRM PRIME frames that are not plain rows.
 */

#include <inttypes.h>

#include "bprint.h"
#include "hwcontext_drm.h"
#include "pixtile_drm.h"
#include "pixtile_internal.h"

static const AVDRMFrameDescriptor *descriptor(const AVFrame *frame)
{
    return (const AVDRMFrameDescriptor *)frame->data[0];
}

static int is_hardware(enum AVPixelFormat format)
{
    const AVPixFmtDescriptor *desc = av_pix_fmt_desc_get(format);

    return desc && desc->flags & AV_PIX_FMT_FLAG_HWACCEL;
}

/* Returns 0 if the frame is rows of its sw_format and the other one is stock FFmpeg's too. */
static int describe(AVPixTileSurface *s, AVHWFramesContext *hwfc, const AVFrame *frame, enum AVPixelFormat other)
{
    AVBPrint reason;
    int ret;

    if (!av_pixtile_storage_from_pix_fmt(hwfc->sw_format))
        return 0;

    av_bprint_init(&reason, 0, AV_BPRINT_SIZE_AUTOMATIC);
    if ((ret = ff_pixtile_drm_storage(s, descriptor(frame), hwfc->sw_format, &reason)) >= 0) {
        if (!s->modifier && s->storage == av_pixtile_storage_from_pix_fmt(ff_pixtile_twin(hwfc->sw_format)) &&
            !av_pixtile_layout_from_pix_fmt(other))
            return 0;
        ret = av_pixtile_surface_from_drm(s, descriptor(frame), hwfc->width, hwfc->height, hwfc->sw_format, &reason);
    }
    if (ret < 0)
        av_log(hwfc, AV_LOG_ERROR, "%s.\n", reason.str);
    return ret < 0 ? ret : 1;
}

/* The mapping has a pointer for each plane, where the surface has one for each object. */
static void point_at(AVPixTileSurface *s, const AVFrame *mapping)
{
    for (int i = 0; i < s->nb_planes; i++)
        s->data[s->buffer[i]] = mapping->data[i] - s->offset[i];
}

int ff_pixtile_drm_transfer(AVHWFramesContext *hwfc, AVFrame *dst, const AVFrame *src, PixTileDRMMap *map)
{
    const int upload = src->format != AV_PIX_FMT_DRM_PRIME;
    const AVFrame *drm = upload ? dst : src, *other = upload ? src : dst;
    AVPixTileSurface surface;
    AVFrame *mapping;
    int ret;

    if (is_hardware(other->format))
        return AVERROR(ENOSYS);
    if ((ret = describe(&surface, hwfc, drm, other->format)) <= 0)
        return ret;
    if (!av_pixtile_storage_takes(surface.storage, other->format)) {
        av_log(hwfc, AV_LOG_ERROR, "Cannot transfer between a DRM frame in %s and %s; use %s.\n", surface.storage->name,
               av_get_pix_fmt_name(other->format), av_get_pix_fmt_name(surface.storage->linear_format));
        return AVERROR(EINVAL);
    }

    if (!(mapping = av_frame_alloc()))
        return AVERROR(ENOMEM);
    mapping->format = surface.storage->format;
    /* An upload reads too: it may cover only a part of the surface. */
    if ((ret = map(hwfc, mapping, drm, AV_HWFRAME_MAP_READ | (upload ? AV_HWFRAME_MAP_WRITE : 0))) >= 0) {
        point_at(&surface, mapping);
        ret = upload ? av_pixtile_surface_write(&surface, src, 0, src->height) :
                       av_pixtile_surface_read(&surface, dst, 0, dst->height);
    }
    av_frame_free(&mapping);
    return ret < 0 ? ret : 1;
}

int ff_pixtile_drm_map(AVHWFramesContext *hwfc, AVFrame *dst, const AVFrame *src, int flags, PixTileDRMMap *map)
{
    AVFrame trial = { .format = dst->format, .width = src->width, .height = src->height };
    AVPixTileSurface surface;
    int ret;

    /* Another device imports the frame itself, modifier and all. */
    if (is_hardware(dst->format))
        return 0;
    if ((ret = describe(&surface, hwfc, src, AV_PIX_FMT_NONE)) <= 0)
        return ret;

    if (trial.format == AV_PIX_FMT_NONE)
        trial.format = ff_pixtile_is_tiled(surface.storage->format) ? surface.storage->format : hwfc->sw_format;
    if (av_pixtile_surface_map(&surface, &trial) < 0) {
        av_log(hwfc, AV_LOG_ERROR, "Cannot map a DRM frame with modifier 0x%016"PRIx64" (%s, %"PRId64" stored rows) "
               "as %dx%d %s; use hwdownload.\n", descriptor(src)->objects[0].format_modifier, surface.storage->name,
               surface.rows[0], src->width, src->height, av_get_pix_fmt_name(trial.format));
        return AVERROR(EINVAL);
    }

    dst->format = trial.format;
    if ((ret = map(hwfc, dst, src, flags)) < 0 || (ret = av_frame_copy_props(dst, src)) < 0)
        return ret;
    point_at(&surface, dst);
    ret = av_pixtile_surface_map(&surface, dst);
    return ret < 0 ? ret : 1;
}

int ff_pixtile_drm_refuse_tiles(void *log_ctx, const AVFrame *frame)
{
    const enum AVPixelFormat format = frame->hw_frames_ctx ?
                                      ((AVHWFramesContext *)frame->hw_frames_ctx->data)->sw_format : AV_PIX_FMT_NONE;
    AVPixTileSurface s;

    /* The tilings of a GPU are for its own driver to know. */
    if (!ff_pixtile_is_tiled(format) &&
        (ff_pixtile_drm_storage(&s, descriptor(frame), format, NULL) < 0 || !ff_pixtile_is_tiled(s.storage->format)))
        return 0;
    av_log(log_ctx, AV_LOG_ERROR, "A DRM frame in tiles, with modifier 0x%016"PRIx64", cannot be imported here; "
           "use hwdownload.\n", descriptor(frame)->objects[0].format_modifier);
    return AVERROR(ENOSYS);
}
