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

#include "libavutil/pixtile_internal.h"

#include "pixtile_m2m.h"

static size_t bytes_used(const V4L2Buffer *buffer, int plane)
{
    return V4L2_TYPE_IS_MULTIPLANAR(buffer->buf.type) ? buffer->planes[plane].bytesused : buffer->buf.bytesused;
}

static int find_payloads(uint8_t *payloads[4], const V4L2m2mContext *s, const V4L2Buffer *buffer,
                         const PixTilePicture *picture)
{
    for (int i = 0; i < picture->memory_planes; i++) {
        const size_t length = i < buffer->num_planes ? buffer->plane_info[i].length : 0;
        const size_t offset = FFMIN(buffer->planes[i].data_offset, length);

        if (length - offset < picture->needed[i]) {
            av_log(s->avctx, AV_LOG_ERROR, "Plane %d of the driver's buffer has %zu bytes, but the picture needs %zu.\n",
                   i, length - offset, picture->needed[i]);
            return AVERROR_INVALIDDATA;
        }
        payloads[i] = (uint8_t *)buffer->plane_info[i].mm_addr + offset;
    }
    return 0;
}

/* Without a rectangle from the driver, the size that the stream states is the best guess. */
static void set_size(V4L2m2mContext *s, AVFrame *frame, const AVPixTileImage *stored)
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

/* For memory that no AVFrame can describe. This gives the driver its buffer back. */
static int replace_with_copy(AVFrame *frame, const AVPixTileImage *image, enum PixTileQuirk quirk)
{
    AVFrame *copy = av_frame_alloc();
    int ret;

    if (!copy)
        return AVERROR(ENOMEM);
    copy->format = frame->format;
    copy->width  = frame->width;
    copy->height = frame->height;

    if ((ret = av_frame_get_buffer(copy, 0)) >= 0 && (ret = av_frame_copy_props(copy, frame)) >= 0) {
        const AVPixTileImage to = ff_pixtile_frame_image(copy);

        ret = ff_pixtile_picture_copy(&to, image, quirk);
        av_frame_unref(frame);
        av_frame_move_ref(frame, copy);
    }
    av_frame_free(&copy);
    return ret;
}

static int export_frame(V4L2m2mContext *s, AVFrame *frame, const V4L2Buffer *buffer)
{
    PixTilePicture picture;
    AVPixTileImage image;
    uint8_t *payloads[4];
    int ret;

    /* An empty buffer marks the end of a sequence, or a picture that was lost. */
    if (!bytes_used(buffer, 0))
        return AVERROR(EAGAIN);
    if ((ret = ff_pixtile_m2m_picture(&picture, s, &s->capture)) < 0 ||
        (ret = find_payloads(payloads, s, buffer, &picture)) < 0)
        return ret;

    for (int i = 0; i < picture.memory_planes; i++) {
        const size_t offset = buffer->planes[i].data_offset;

        frame->buf[i]->size = buffer->plane_info[i].length - offset;
        if (bytes_used(buffer, i) < offset + picture.needed[i]) {
            av_log(s->avctx, AV_LOG_WARNING, "The driver filled %zu bytes of plane %d, but the picture ends at %zu.\n",
                   bytes_used(buffer, i), i, offset + picture.needed[i]);
            frame->flags |= AV_FRAME_FLAG_CORRUPT;
        }
    }

    image = ff_pixtile_picture_image(&picture, payloads);
    frame->format = ff_pixtile_m2m_frame_format(picture.fourcc.fourcc);
    set_size(s, frame, &image);

    if (picture.fourcc.quirk == PIXTILE_QUIRK_SWAPPED_PAIRS || picture.fourcc.quirk == PIXTILE_QUIRK_SHARED_COLUMNS)
        return replace_with_copy(frame, &image, picture.fourcc.quirk);

    for (int i = 0; i < picture.planes; i++) {
        const int plane = i && frame->format != image.format && ff_pixtile_swaps_planes(image.format) ? 3 - i : i;

        frame->data[i]     = image.data[plane];
        frame->linesize[i] = (int)image.stride[plane];
    }
    return 0;
}

int ff_pixtile_m2m_export_frame(V4L2m2mContext *s, AVFrame *frame, const V4L2Buffer *buffer)
{
    /* A frame that is copied gives its buffer back, flags and all. */
    const uint32_t flags = buffer->buf.flags;
    const int ret = export_frame(s, frame, buffer);

    ff_pixtile_m2m_update_visible(s, flags);
    if (ret < 0)
        av_frame_unref(frame);
    return ret;
}

int ff_pixtile_m2m_import_frame(V4L2m2mContext *s, V4L2Buffer *buffer, const AVFrame *frame)
{
    const AVPixTileImage from = ff_pixtile_frame_image(frame);
    PixTilePicture picture;
    AVPixTileImage to;
    uint8_t *payloads[4];
    int ret;

    for (int i = 0; i < buffer->num_planes; i++)
        buffer->planes[i].data_offset = 0;
    if ((ret = ff_pixtile_m2m_picture(&picture, s, &s->output)) < 0 ||
        (ret = find_payloads(payloads, s, buffer, &picture)) < 0)
        return ret;

    to  = ff_pixtile_picture_image(&picture, payloads);
    ret = from.width > to.width || from.height > to.height ? AVERROR(EINVAL) : 0;
    to.width  = from.width;
    to.height = from.height;
    if (ret < 0 || (ret = ff_pixtile_picture_copy(&to, &from, picture.fourcc.quirk)) < 0) {
        av_log(s->avctx, AV_LOG_ERROR, "Cannot copy a %dx%d %s frame with linesize %d into a %dx%d %s buffer.\n",
               frame->width, frame->height, av_get_pix_fmt_name(frame->format), frame->linesize[0],
               picture.stored.width, picture.stored.height, av_fourcc2str(picture.fourcc.fourcc));
        return ret;
    }

    /* Drivers expect their own padding to be counted. */
    for (int i = 0; i < picture.memory_planes; i++) {
        const size_t used = FFMIN(FFMAX(picture.sizeimage[i], picture.needed[i]), buffer->plane_info[i].length);

        if (V4L2_TYPE_IS_MULTIPLANAR(buffer->buf.type))
            buffer->planes[i].bytesused = used;
        else
            buffer->buf.bytesused = used;
    }
    return 0;
}
