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
 * Frames into and out of the buffers of a mem-to-mem codec.
 */

#include "libavutil/pixdesc.h"

#include "pixtile_m2m.h"

/* The length counts, not bytesused: some drivers leave that out for a plane, or count only visible rows. */
static int find_surface(AVPixTileSurface *surface, const V4L2m2mContext *s, const V4L2Buffer *buffer)
{
    const int ret = ff_pixtile_m2m_surface(surface, s, buffer->context);

    if (ret < 0)
        return ret;
    for (int i = 0; i < surface->nb_buffers; i++) {
        const int64_t length = i < buffer->num_planes ? buffer->plane_info[i].length : 0;
        const int64_t offset = FFMIN(buffer->planes[i].data_offset, length);

        if (length - offset < surface->needed[i]) {
            av_log(s->avctx, AV_LOG_ERROR, "Plane %d of the driver's buffer has %"PRId64" bytes, "
                   "but the picture needs %"PRId64".\n", i, length - offset, surface->needed[i]);
            return AVERROR_INVALIDDATA;
        }
        surface->data[i] = (uint8_t *)buffer->plane_info[i].mm_addr + offset;
    }
    return 0;
}

/* Without a rectangle from the driver, the size that the stream states is the best guess. */
static void set_size(V4L2m2mContext *s, AVFrame *frame, const AVPixTileSurface *stored)
{
    const V4L2Context *ctx = &s->capture;
    struct v4l2_rect visible = ctx->visible;

    if (!visible.width || visible.left + visible.width > stored->width || visible.top + visible.height > stored->height)
        visible = (struct v4l2_rect) {
            .width  = ctx->width  > 0 ? FFMIN(ctx->width,  stored->width)  : stored->width,
            .height = ctx->height > 0 ? FFMIN(ctx->height, stored->height) : stored->height,
        };

    frame->width       = stored->width;
    frame->height      = stored->height;
    frame->crop_left   = visible.left;
    frame->crop_top    = visible.top;
    frame->crop_right  = stored->width  - visible.left - visible.width;
    frame->crop_bottom = stored->height - visible.top  - visible.height;

    s->avctx->coded_width  = stored->width;
    s->avctx->coded_height = stored->height;
    s->avctx->width        = (int)visible.width;
    s->avctx->height       = (int)visible.height;
}

/* This gives the driver its buffer back. */
static int replace_with_copy(AVFrame *frame, const AVPixTileSurface *surface)
{
    AVFrame *copy = av_frame_alloc();
    int ret;

    if (!copy)
        return AVERROR(ENOMEM);
    copy->format = frame->format;
    if ((ret = av_pixtile_surface_to_frame(surface, copy)) >= 0 && (ret = av_frame_copy_props(copy, frame)) >= 0) {
        av_frame_unref(frame);
        av_frame_move_ref(frame, copy);
    }
    av_frame_free(&copy);
    return ret;
}

int ff_pixtile_m2m_export_frame(V4L2m2mContext *s, AVFrame *frame, const V4L2Buffer *buffer)
{
    /* An empty buffer marks the end of a sequence, or a picture that was lost. */
    const int filled = V4L2_TYPE_IS_MULTIPLANAR(buffer->buf.type) ? buffer->planes[0].bytesused : buffer->buf.bytesused;
    V4L2Context *ctx = &s->capture;
    AVPixTileSurface surface;
    int ret = AVERROR(EAGAIN);

    if (ctx->old_frames)
        ctx->old_frames--;
    else
        ctx->visible = ctx->next_visible;
    ctx->stopped |= !!(buffer->buf.flags & V4L2_BUF_FLAG_LAST);

    if (filled && (ret = find_surface(&surface, s, buffer)) >= 0) {
        for (int i = 0; i < surface.nb_buffers; i++)
            frame->buf[i]->size -= buffer->planes[i].data_offset;
        frame->format = ff_pixtile_m2m_delivered_format(s);
        set_size(s, frame, &surface);
        if (av_pixtile_surface_map(&surface, frame) < 0)
            ret = replace_with_copy(frame, &surface);
    }
    if (ret < 0)
        av_frame_unref(frame);
    return ret;
}

int ff_pixtile_m2m_import_frame(V4L2m2mContext *s, V4L2Buffer *buffer, const AVFrame *frame)
{
    AVPixTileSurface surface;
    int ret;

    for (int i = 0; i < buffer->num_planes; i++)
        buffer->planes[i].data_offset = 0;
    if ((ret = find_surface(&surface, s, buffer)) < 0)
        return ret;
    if ((ret = av_pixtile_surface_write(&surface, frame, 0, frame->height)) < 0) {
        av_log(s->avctx, AV_LOG_ERROR, "Cannot copy a %dx%d %s frame with linesize %d into a %dx%d %s buffer.\n",
               frame->width, frame->height, av_get_pix_fmt_name(frame->format), frame->linesize[0],
               surface.width, surface.height, av_fourcc2str(surface.storage->v4l2_fourcc));
        return ret;
    }

    /* Drivers expect their own padding to be counted. */
    for (int i = 0; i < surface.nb_buffers; i++) {
        const uint32_t used = FFMIN(FFMAX(surface.buffer_size[i], surface.needed[i]), (int64_t)buffer->plane_info[i].length);

        if (V4L2_TYPE_IS_MULTIPLANAR(buffer->buf.type))
            buffer->planes[i].bytesused = used;
        else
            buffer->buf.bytesused = used;
    }
    return 0;
}
