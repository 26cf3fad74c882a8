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
 * DRM PRIME frames with a format modifier.
 */

#include <inttypes.h>
#include <limits.h>
#include <string.h>

#include "avutil.h"
#include "hwcontext_drm.h"
#include "pixtile_drm.h"
#include "pixtile_internal.h"
#include "pixtile_layout.h"

/* Spelled out, so that the age of the system's drm_fourcc.h does not matter. */
#define MODIFIER_LINEAR      UINT64_C(0)
#define MODIFIER_UNSPECIFIED UINT64_C(0x00FFFFFFFFFFFFFF)
#define MODIFIER_UBWC        UINT64_C(0x0500000000000001)
#define VENDOR_SHIFT         56
#define VENDOR_MEDIATEK      0x0b
#define MEDIATEK_COMPRESSION 0xF00

static const char *const vendors[] = {
    "generic", "Intel", "AMD", "NVIDIA", "Samsung", "Qualcomm", "Vivante", "Broadcom", "Arm", "Allwinner",
    "Amlogic", "MediaTek",
};

static const AVDRMFrameDescriptor *descriptor(const AVFrame *frame)
{
    return (const AVDRMFrameDescriptor *)frame->data[0];
}

static int is_hardware(enum AVPixelFormat format)
{
    const AVPixFmtDescriptor *desc = av_pix_fmt_desc_get(format);

    return desc && desc->flags & AV_PIX_FMT_FLAG_HWACCEL;
}

static int is_yuv(enum AVPixelFormat format)
{
    const AVPixFmtDescriptor *desc = av_pix_fmt_desc_get(format);

    return desc && desc->nb_components >= 3 && !(desc->flags & (AV_PIX_FMT_FLAG_RGB | AV_PIX_FMT_FLAG_XYZ));
}

static uint32_t drm_format(const AVDRMFrameDescriptor *desc)
{
    /* NV12 also comes as a layer for each plane. */
    if (desc->nb_layers == 2 && desc->layers[0].format == MKTAG('R','8',' ',' ') &&
                                desc->layers[1].format == MKTAG('G','R','8','8'))
        return MKTAG('N','V','1','2');
    return desc->layers[0].format;
}

static int refuse_modifier(void *log_ctx, uint32_t format, uint64_t modifier)
{
    const unsigned vendor = modifier >> VENDOR_SHIFT;
    const char *compressed = modifier == MODIFIER_UBWC ? "UBWC" :
                             vendor == VENDOR_MEDIATEK && modifier & MEDIATEK_COMPRESSION ? "MT21C" : NULL;

    av_log(log_ctx, AV_LOG_ERROR, "DRM format modifier 0x%016"PRIx64" (%s) is not supported for %s%s%s%s.\n",
           modifier, vendor < FF_ARRAY_ELEMS(vendors) ? vendors[vendor] : "unknown vendor", av_fourcc2str(format),
           compressed ? ": " : "", compressed ? compressed : "", compressed ? " is a compressed format" : "");
    return AVERROR(ENOSYS);
}

/* *layout becomes NULL for rows. */
static int find_layout(const AVPixTileLayout **layout, AVHWFramesContext *hwfc, const AVDRMFrameDescriptor *desc)
{
    const AVPixTileLayout *declared = ff_pixtile_is_tiled(hwfc->sw_format) ?
                                      av_pixtile_layout_from_pix_fmt(hwfc->sw_format) : NULL;

    *layout = NULL;
    for (int i = 0; i < FFMIN(desc->nb_objects, AV_DRM_MAX_PLANES); i++) {
        const uint64_t modifier = desc->objects[i].format_modifier;
        const AVPixTileLayout *found = modifier == MODIFIER_UNSPECIFIED ? declared :
                                       av_pixtile_layout_from_drm(drm_format(desc), modifier);

        if (!found && modifier != MODIFIER_LINEAR && modifier != MODIFIER_UNSPECIFIED && is_yuv(hwfc->sw_format))
            return refuse_modifier(hwfc, drm_format(desc), modifier);
        if ((i && found != *layout) || (declared && found != declared)) {
            av_log(hwfc, AV_LOG_ERROR, "DRM format modifier 0x%016"PRIx64" of object %d contradicts %s.\n",
                   modifier, i, i ? "that of object 0" : av_get_pix_fmt_name(hwfc->sw_format));
            return AVERROR(EINVAL);
        }
        *layout = found;
    }
    return 0;
}

static int list_planes(AVDRMPlaneDescriptor planes[AV_DRM_MAX_PLANES], const AVDRMFrameDescriptor *desc)
{
    int count = 0;

    if (desc->nb_objects > AV_DRM_MAX_PLANES || desc->nb_layers > AV_DRM_MAX_PLANES)
        return 0;
    for (int i = 0; i < desc->nb_layers; i++) {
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
static uint64_t column_rows(const AVDRMFrameDescriptor *desc, const AVDRMPlaneDescriptor planes[], int i)
{
    const uint64_t modifier = desc->objects[planes[i].object_index].format_modifier;
    const uint64_t rows     = modifier == MODIFIER_UNSPECIFIED ? 0 :
                              (modifier & PIXTILE_DRM_COLUMN_MASK) >> PIXTILE_DRM_COLUMN_SHIFT;

    return rows || planes[0].pitch == planes[1].pitch ? rows : (uint64_t)planes[i].pitch;
}

/* Planes in one object follow each other, or take turns in each column. */
static int planes_overlap(const AVPixTileImage *image, const AVDRMPlaneDescriptor planes[])
{
    const AVPixTileLayout *layout = av_pixtile_layout_from_pix_fmt(image->format);
    const int64_t distance = planes[1].offset - planes[0].offset;
    AVPixTileImage least = { .format = image->format, .width = image->width, .height = image->height };

    if (planes[0].object_index != planes[1].object_index ||
        distance >= image->stride[0] * image->rows[0] || -distance >= image->stride[1] * image->rows[1])
        return 0;

    return layout->order != AV_PIXTILE_ORDER_COLUMNS || image->rows[0] != image->rows[1] ||
           av_pixtile_fill_geometry(&least) < 0 ||
           distance < (int64_t)layout->tile_width[0] * least.rows[0] ||
           distance > (int64_t)layout->tile_width[0] * (image->rows[0] - least.rows[1]);
}

/* The whole surface, whose size is that of the frames context, but for its data pointers. */
static int describe_surface(AVPixTileImage *image, AVHWFramesContext *hwfc, const AVDRMFrameDescriptor *desc,
                            const AVPixTileLayout *layout)
{
    AVDRMPlaneDescriptor planes[AV_DRM_MAX_PLANES] = { 0 };
    const int count = list_planes(planes, desc);
    const char *name;
    int valid = 1;

    *image = (AVPixTileImage) {
        .format = layout ? layout->format : hwfc->sw_format, .width = hwfc->width, .height = hwfc->height,
    };
    name = av_get_pix_fmt_name(image->format);
    if (count != av_pix_fmt_count_planes(image->format)) {
        av_log(hwfc, AV_LOG_ERROR, "The DRM frame does not have the %d planes of %s.\n",
               av_pix_fmt_count_planes(image->format), name);
        return AVERROR(EINVAL);
    }

    for (int i = 0; i < count; i++) {
        const AVDRMPlaneDescriptor *plane = &planes[i];

        if (plane->object_index < 0 || plane->object_index >= desc->nb_objects ||
            plane->offset < 0 || plane->offset >= desc->objects[plane->object_index].size) {
            av_log(hwfc, AV_LOG_ERROR, "Plane %d of the DRM frame, at offset %td of object %d, is outside its objects.\n",
                   i, plane->offset, plane->object_index);
            return AVERROR(EINVAL);
        }
        image->size[i] = desc->objects[plane->object_index].size - plane->offset;

        if (layout && layout->order == AV_PIXTILE_ORDER_COLUMNS) {
            image->rows[i] = (int)FFMIN(column_rows(desc, planes, i), INT_MAX);
        } else {
            image->stride[i] = plane->pitch;
            valid &= plane->pitch > 0;
        }
    }

    if (valid && av_pixtile_fill_geometry(image) >= 0 && !(layout && planes_overlap(image, planes)))
        return 0;

    av_log(hwfc, AV_LOG_ERROR, "The DRM frame cannot hold a %dx%d %s picture:", hwfc->width, hwfc->height, name);
    for (int i = 0; i < count; i++) {
        const AVDRMObjectDescriptor *object = &desc->objects[planes[i].object_index];

        av_log(hwfc, AV_LOG_ERROR, " plane %d has offset %td and pitch %td in %zu bytes with modifier 0x%016"PRIx64"%s",
               i, planes[i].offset, planes[i].pitch, object->size, object->format_modifier, i + 1 < count ? "," : ".\n");
    }
    return AVERROR(EINVAL);
}

int ff_pixtile_drm_transfer(AVHWFramesContext *hwfc, AVFrame *dst, const AVFrame *src, PixTileDRMMap *map)
{
    const int upload = src->format != AV_PIX_FMT_DRM_PRIME;
    const AVFrame *drm = upload ? dst : src, *other = upload ? src : dst;
    const AVPixTileLayout *layout;
    AVPixTileImage surface, memory;
    enum AVPixelFormat format;
    AVFrame *mapping;
    int ret;

    if ((ret = find_layout(&layout, hwfc, descriptor(drm))) < 0)
        return ret;
    format = layout ? layout->format : hwfc->sw_format;
    if (!av_pixtile_layout_from_pix_fmt(format) && !av_pixtile_layout_from_pix_fmt(other->format))
        return 0;

    if (is_hardware(other->format))
        return AVERROR(ENOSYS);
    if (!av_pixtile_can_convert(format, other->format)) {
        av_log(hwfc, AV_LOG_ERROR, "Cannot transfer between a DRM frame in %s and %s; use %s.\n",
               av_get_pix_fmt_name(format), av_get_pix_fmt_name(other->format),
               av_get_pix_fmt_name(ff_pixtile_twin(format)));
        return AVERROR(EINVAL);
    }
    if ((ret = describe_surface(&surface, hwfc, descriptor(drm), layout)) < 0)
        return ret;

    if (!(mapping = av_frame_alloc()))
        return AVERROR(ENOMEM);
    mapping->format = format;
    /* An upload reads too: it may cover only a part of the surface. */
    if ((ret = map(hwfc, mapping, drm, AV_HWFRAME_MAP_READ | (upload ? AV_HWFRAME_MAP_WRITE : 0))) >= 0) {
        memory = ff_pixtile_frame_image(other);
        memcpy(surface.data, mapping->data, sizeof(surface.data));
        surface.width  = memory.width;
        surface.height = memory.height;
        ret = av_pixtile_convert(upload ? &surface : &memory, upload ? &memory : &surface, 0, memory.height, 0);
    }
    av_frame_free(&mapping);
    return ret < 0 ? ret : 1;
}

/* An AVFrame has no field for stored rows: its height must imply them. */
static int fits_frame(const AVPixTileImage *surface, const AVFrame *frame)
{
    AVPixTileImage implied = { .format = surface->format, .width = frame->width, .height = frame->height };

    return frame->width <= surface->width && frame->height <= surface->height &&
           av_pixtile_fill_geometry(&implied) >= 0 &&
           (av_pixtile_layout_from_pix_fmt(surface->format)->order == AV_PIXTILE_ORDER_RASTER ||
            !memcmp(implied.rows, surface->rows, sizeof(implied.rows)));
}

int ff_pixtile_drm_map(AVHWFramesContext *hwfc, AVFrame *dst, const AVFrame *src, int flags, PixTileDRMMap *map)
{
    const AVPixTileLayout *layout;
    AVPixTileImage surface;
    int ret;

    /* Another device imports the frame itself, modifier and all. */
    if (is_hardware(dst->format))
        return 0;
    if ((ret = find_layout(&layout, hwfc, descriptor(src))) < 0 || !layout)
        return ret;
    if ((ret = describe_surface(&surface, hwfc, descriptor(src), layout)) < 0)
        return ret;

    if ((dst->format != AV_PIX_FMT_NONE && dst->format != layout->format) || !fits_frame(&surface, src)) {
        av_log(hwfc, AV_LOG_ERROR, "Cannot map a DRM frame with modifier 0x%016"PRIx64" (%s, %d stored rows) as %dx%d %s; "
               "use hwdownload.\n", descriptor(src)->objects[0].format_modifier, av_get_pix_fmt_name(layout->format),
               surface.rows[0], src->width, src->height,
               av_get_pix_fmt_name(dst->format == AV_PIX_FMT_NONE ? layout->format : dst->format));
        return AVERROR(EINVAL);
    }

    dst->format = layout->format;
    if ((ret = map(hwfc, dst, src, flags)) < 0 || (ret = av_frame_copy_props(dst, src)) < 0)
        return ret;
    for (int i = 0; i < 2; i++)
        dst->linesize[i] = (int)surface.stride[i];
    return 1;
}

int ff_pixtile_drm_refuse_tiles(void *log_ctx, const AVFrame *frame)
{
    const AVDRMFrameDescriptor *desc = descriptor(frame);
    const int declared = frame->hw_frames_ctx &&
                         ff_pixtile_is_tiled(((AVHWFramesContext *)frame->hw_frames_ctx->data)->sw_format);

    for (int i = 0; i < FFMIN(desc->nb_objects, AV_DRM_MAX_PLANES); i++)
        if (declared || av_pixtile_layout_from_drm(drm_format(desc), desc->objects[i].format_modifier))
            return refuse_modifier(log_ctx, drm_format(desc), desc->objects[i].format_modifier);
    return 0;
}
