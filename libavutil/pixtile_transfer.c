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
 * Between a whole surface and a frame, by the shortest way.
 */

#include <string.h>

#include "common.h"
#include "error.h"
#include "imgutils.h"
#include "pixtile_internal.h"
#include "pixtile_move.h"
#include "pixtile_plane.h"

/* av_pixtile_convert() wants a layout on one side, so name a linear format by
 * the multi-planar one that has the same planes. */
static enum AVPixelFormat with_layout(enum AVPixelFormat format)
{
    switch (format) {
    case AV_PIX_FMT_NV12:    return AV_PIX_FMT_NV12M;
    case AV_PIX_FMT_NV21:    return AV_PIX_FMT_NV21M;
    case AV_PIX_FMT_YUV420P: return AV_PIX_FMT_YUV420M;
    case AV_PIX_FMT_YUV422P: return AV_PIX_FMT_YUV422M;
    default:                 return format;
    }
}

int av_pixtile_storage_takes(const AVPixTileStorage *storage, enum AVPixelFormat format)
{
    return format == storage->linear_format || av_pixtile_can_convert(with_layout(storage->format), format);
}

/* Whether each plane is as the storage format's pixel format has it. */
static int is_pixel_format(const AVPixTileSurface *s)
{
    return !s->modifier && !s->packing && s->pixel_stride != 2 &&
           !(s->storage->flags & (AV_PIXTILE_STORAGE_SWAPPED_PAIRS | AV_PIXTILE_STORAGE_SHARED_COLUMNS)) &&
           (!s->storage->packing || s->storage->format != s->storage->linear_format);
}

static uint8_t *plane_data(const AVPixTileSurface *s, int plane)
{
    return s->data[s->buffer[plane]] ? s->data[s->buffer[plane]] + s->offset[plane] : NULL;
}

static int has_size_for(const AVPixTileSurface *s, const AVFrame *frame)
{
    for (int i = 0; i < s->nb_buffers; i++)
        if (s->buffer_size[i] && s->buffer_size[i] < s->needed[i])
            return 0;
    return s->nb_planes && frame->width > 0 && frame->width <= s->width && frame->height > 0 && frame->height <= s->height;
}

int av_pixtile_surface_map(const AVPixTileSurface *s, AVFrame *frame)
{
    if (!has_size_for(s, frame) || !is_pixel_format(s) ||
        (ff_pixtile_is_tiled(frame->format) || ff_pixtile_is_tiled(s->storage->format) ?
         frame->format != s->storage->format : ff_pixtile_twin(frame->format) != s->storage->linear_format))
        return AVERROR(ENOSYS);

    /* A frame has no field for stored rows: where they matter, its height must imply them. */
    for (int i = 0; i < s->nb_planes; i++) {
        const PixTilePlaneForm f = ff_pixtile_plane_form(s, i, frame->width, frame->height);

        if (f.tile_width && f.order != AV_PIXTILE_ORDER_RASTER && s->rows[i] != FFALIGN(f.visible_rows, f.tile_height))
            return AVERROR(ENOSYS);
    }

    for (int i = 0; i < s->nb_planes; i++) {
        const int plane = ff_pixtile_frame_plane(s->storage, frame->format, i);

        frame->data[plane]     = plane_data(s, i);
        frame->linesize[plane] = s->stride[i];
    }
    return 0;
}

static int convert(AVPixTileImage stored, const AVFrame *frame, int y, int h, int writing)
{
    const AVPixTileImage image = ff_pixtile_frame_image(frame);

    stored.format = with_layout(stored.format);
    return av_pixtile_convert(writing ? &stored : &image, writing ? &image : &stored, y, h, 0);
}

static int move_as_image(const AVPixTileSurface *s, const AVFrame *frame, int y, int h, int writing)
{
    AVPixTileImage stored = { s->storage->format, frame->width, frame->height };

    for (int i = 0; i < s->nb_planes; i++) {
        stored.data[i]   = plane_data(s, i);
        stored.stride[i] = s->stride[i];
        stored.rows[i]   = s->rows[i];
    }
    return convert(stored, frame, y, h, writing);
}

static int move_by_plane(const AVPixTileSurface *s, const AVFrame *frame, int y, int h, int writing)
{
    for (int i = 0; i < av_pix_fmt_count_planes(frame->format); i++)
        if (!frame->data[i] || llabs(frame->linesize[i]) < av_image_get_linesize(frame->format, frame->width, i))
            return AVERROR(EINVAL);

    for (int i = 0; i < s->nb_planes; i++) {
        const int shift = ff_pixtile_plane_form(s, i, frame->width, frame->height).log2_height;

        ff_pixtile_move_band(s, &(PixTileBand) { plane_data(s, i), i, 0, s->rows[i] }, frame,
                             AV_CEIL_RSHIFT(y, shift), AV_CEIL_RSHIFT(y + h, shift), writing);
    }
    return 0;
}

static int move_through_twin(const AVPixTileSurface *s, const AVFrame *frame, int y, int h, int writing)
{
    AVFrame *twin = av_frame_alloc();
    int ret;

    if (!twin)
        return AVERROR(ENOMEM);
    twin->format = s->storage->linear_format;
    twin->width  = frame->width;
    twin->height = frame->height;

    if ((ret = av_frame_get_buffer(twin, 0)) >= 0 &&
        (writing || (ret = move_by_plane(s, twin, y, h, 0)) >= 0) &&
        (ret = convert(ff_pixtile_frame_image(twin), frame, y, h, writing)) >= 0 && writing)
        ret = move_by_plane(s, twin, y, h, 1);
    av_frame_free(&twin);
    return ret;
}

static int move(const AVPixTileSurface *s, const AVFrame *frame, int y, int h, int writing)
{
    if (!has_size_for(s, frame) || !av_pixtile_storage_takes(s->storage, frame->format) ||
        y < 0 || h < 0 || h > frame->height - y)
        return AVERROR(EINVAL);
    for (int i = 0; i < s->nb_planes; i++)
        if (!plane_data(s, i))
            return AVERROR(EINVAL);

    if (ff_pixtile_moves_by_plane(s->storage, frame->format))
        return move_by_plane(s, frame, y, h, writing);
    return (is_pixel_format(s) ? move_as_image : move_through_twin)(s, frame, y, h, writing);
}

int av_pixtile_surface_read(const AVPixTileSurface *s, AVFrame *dst, int y, int h)
{
    return move(s, dst, y, h, 0);
}

int av_pixtile_surface_write(const AVPixTileSurface *s, const AVFrame *src, int y, int h)
{
    return move(s, src, y, h, 1);
}

int av_pixtile_surface_to_frame(const AVPixTileSurface *s, AVFrame *frame)
{
    int ret = AVERROR(EINVAL);

    if (s->nb_planes) {
        if (frame->format == AV_PIX_FMT_NONE)
            frame->format = s->storage->linear_format;
        frame->width  = s->width;
        frame->height = s->height;
        ret = av_frame_get_buffer(frame, 0);
    }
    if (ret < 0 || (ret = av_pixtile_surface_read(s, frame, 0, s->height)) < 0)
        av_frame_unref(frame);
    return ret;
}
