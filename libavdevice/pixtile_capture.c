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
 * From the memory planes of a capture buffer to a packet in the default layout.
 */

#include <string.h>

#include "libavutil/bprint.h"
#include "libavutil/imgutils.h"
#include "libavutil/mem.h"
#include "libavutil/pixtile_internal.h"
#include "libavformat/demux.h"

#include "pixtile_capture.h"

#define DROPS_PER_EMPTY_PACKET 8

static int memory_planes(const PixTileCapture *capture)
{
    return FFMAX(capture->surface.nb_buffers, 1);
}

static int needs_repacking(const PixTileCapture *capture)
{
    const AVPixTileSurface *surface = &capture->surface;

    if (surface->nb_buffers > 1 || surface->storage != av_pixtile_storage_from_pix_fmt(capture->format))
        return 1;
    for (int i = 0; i < surface->nb_planes; i++)
        if (surface->stride[i] != av_image_get_linesize(capture->format, surface->width, i))
            return 1;
    return surface->needed[0] != capture->frame_size;
}

static void log_choice(const PixTileCapture *capture, uint32_t fourcc)
{
    const PixTileDevice *device = &capture->device;

    if (device->wanted_fourcc ? device->wanted_fourcc != fourcc :
        av_pixtile_layout_from_pix_fmt(device->wanted) && device->wanted != capture->format)
        av_log(device->ctx, AV_LOG_WARNING, "The device does not offer %s; capturing %s as %s.\n",
               device->wanted_fourcc ? av_fourcc2str(device->wanted_fourcc) : av_get_pix_fmt_name(device->wanted),
               av_fourcc2str(fourcc), av_get_pix_fmt_name(capture->format));

    av_log(device->ctx, AV_LOG_VERBOSE, "Capturing %s as %s, %s; strides", av_fourcc2str(fourcc),
           av_get_pix_fmt_name(capture->format), capture->repack ? "repacked" : "in place");
    for (int i = 0; i < capture->surface.nb_planes; i++)
        av_log(device->ctx, AV_LOG_VERBOSE, "%c%"PRId64, i ? ',' : ' ', capture->surface.stride[i]);
    av_log(device->ctx, AV_LOG_VERBOSE, "\n");
}

int ff_pixtile_capture_configure(PixTileCapture *capture, int *width, int *height, uint32_t *fourcc)
{
    const PixTileDevice *device = &capture->device;
    struct v4l2_format format = { .type = device->type };
    const AVPixTileStorage *storage;
    AVBPrint reason;
    int ret;

    capture->format = AV_PIX_FMT_NONE;
    if (ff_pixtile_choose_codec(*fourcc) != AV_CODEC_ID_RAWVIDEO)
        return 0;

    /* Setting a standard or a frame rate may have changed the format. */
    if (device->control(device->ctx, VIDIOC_G_FMT, &format) < 0) {
        ret = AVERROR(errno);
        av_log(device->ctx, AV_LOG_ERROR, "ioctl(VIDIOC_G_FMT): %s\n", av_err2str(ret));
        return ret;
    }
    av_bprint_init(&reason, 0, AV_BPRINT_SIZE_AUTOMATIC);
    if ((ret = av_pixtile_surface_from_v4l2(&capture->surface, &format, &reason)) < 0) {
        av_log(device->ctx, AV_LOG_ERROR, "%s.\n", reason.str);
        return ret;
    }
    *fourcc = capture->surface.storage->v4l2_fourcc;
    *width  = capture->surface.width;
    *height = capture->surface.height;

    capture->is_guess        = ret;
    capture->surface.storage = storage = ff_pixtile_choose_storage(*fourcc);
    capture->format          = !ff_pixtile_is_tiled(storage->format) && storage->linear_format == device->wanted ?
                               device->wanted : storage->format;
    capture->frame_size      = av_image_get_buffer_size(capture->format, *width, *height, 1);
    capture->repack          = needs_repacking(capture);
    log_choice(capture, *fourcc);
    return FFMIN(capture->frame_size, 0);
}

int ff_pixtile_capture_map(PixTileCapture *capture, int fd, const struct v4l2_buffer *buf)
{
    const int multi = V4L2_TYPE_IS_MULTIPLANAR(buf->type);
    PixTileMemory *memory = av_realloc_array(capture->buffers, capture->nb_buffers + 1, sizeof(*memory));

    if (!memory)
        return AVERROR(ENOMEM);
    capture->buffers = memory;
    memory += capture->nb_buffers++;
    memset(memory, 0, sizeof(*memory));

    for (int i = 0; i < memory_planes(capture); i++) {
        void *data;

        memory->size[i] = !multi ? buf->length : i < buf->length ? buf->m.planes[i].length : 0;
        if (memory->size[i] < capture->surface.needed[i]) {
            av_log(capture->device.ctx, AV_LOG_ERROR, "Plane %d of buffer %u has %zu bytes, but the picture needs %"PRId64".\n",
                   i, buf->index, memory->size[i], capture->surface.needed[i]);
            return AVERROR_INVALIDDATA;
        }
        if (!i)
            continue;

        /* libv4l2 has no part in these planes: it converts only single ones. */
        data = mmap(NULL, memory->size[i], PROT_READ, MAP_SHARED, fd, buf->m.planes[i].m.mem_offset);
        if (data == MAP_FAILED) {
            const int ret = AVERROR(errno);

            av_log(capture->device.ctx, AV_LOG_ERROR, "mmap: %s\n", av_err2str(ret));
            return ret;
        }
        memory->data[i] = data;
    }
    return 0;
}

void ff_pixtile_capture_unmap(PixTileCapture *capture)
{
    for (int n = 0; n < capture->nb_buffers; n++)
        for (int i = 1; i < memory_planes(capture) && capture->buffers[n].data[i]; i++)
            munmap(capture->buffers[n].data[i], capture->buffers[n].size[i]);
    av_freep(&capture->buffers);
    capture->nb_buffers = 0;
}

/* A device may send nothing but bad buffers, and ffmpeg looks whether it should
 * stop only when it gets a packet. So a run of them yields empty ones. */
int ff_pixtile_capture_dropped(PixTileCapture *capture)
{
    if (++capture->drops % DROPS_PER_EMPTY_PACKET == 0)
        return 0;
    return capture->device.ctx->flags & AVFMT_FLAG_NONBLOCK ? AVERROR(EAGAIN) : FFERROR_REDO;
}

int ff_pixtile_capture_payload(PixTileCapture *capture, PixTilePayload *payload,
                               const struct v4l2_buffer *buf, uint8_t *first)
{
    const PixTileMemory *memory = &capture->buffers[buf->index];
    const int multi = V4L2_TYPE_IS_MULTIPLANAR(buf->type);
    AVFormatContext *ctx = capture->device.ctx;

    for (int i = 0; i < memory_planes(capture); i++) {
        /* bytesused counts from the start of the plane, not from data_offset. */
        const size_t end   = FFMIN(multi ? buf->m.planes[i].bytesused : buf->bytesused, memory->size[i]);
        const size_t start = FFMIN(multi ? buf->m.planes[i].data_offset : 0, end);

        if (end - start < capture->surface.needed[i] ||
            (capture->is_guess && end - start != capture->frame_size)) {
            av_log(ctx, AV_LOG_WARNING, "Dequeued v4l2 buffer contains %zu bytes in plane %d, but %"PRId64" were expected; "
                   "dropping frame %u.\n", end - start, i, capture->surface.needed[i], buf->sequence);
            return AVERROR_INVALIDDATA;
        }
        payload->data[i]     = (i ? memory->data[i] : first) + start;
        payload->packet_size = capture->format == AV_PIX_FMT_NONE ? (int)(end - start) : capture->frame_size;
    }
    capture->drops = 0;
    return 0;
}

int ff_pixtile_capture_copy(const PixTileCapture *capture, AVPacket *pkt, const PixTilePayload *payload)
{
    AVPixTileSurface surface = capture->surface;
    AVFrame *frame;
    int ret;

    if ((ret = av_new_packet(pkt, payload->packet_size)) < 0)
        return ret;
    if (!capture->repack) {
        memcpy(pkt->data, payload->data[0], pkt->size);
        return 0;
    }

    if (!(frame = av_frame_alloc()))
        return AVERROR(ENOMEM);
    frame->format = capture->format;
    frame->width  = surface.width;
    frame->height = surface.height;
    memcpy(surface.data, payload->data, sizeof(surface.data));
    if ((ret = av_image_fill_arrays(frame->data, frame->linesize, pkt->data, frame->format,
                                    frame->width, frame->height, 1)) >= 0)
        ret = av_pixtile_surface_read(&surface, frame, 0, frame->height);
    av_frame_free(&frame);
    return ret;
}
