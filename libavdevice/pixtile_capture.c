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

#include "libavutil/imgutils.h"
#include "libavutil/mem.h"
#include "libavutil/pixtile_internal.h"
#include "libavformat/demux.h"

#include "pixtile_capture.h"

#define DROPS_PER_EMPTY_PACKET 8

static int memory_planes(const PixTileCapture *capture)
{
    return capture->format == AV_PIX_FMT_NONE ? 1 : capture->picture.memory_planes;
}

static int needs_repacking(const PixTileCapture *capture)
{
    const PixTilePicture *picture = &capture->picture;

    if (picture->memory_planes > 1 || picture->fourcc.quirk != PIXTILE_QUIRK_NONE ||
        picture->stored.format != capture->format)
        return 1;
    for (int i = 0; i < picture->planes; i++)
        if (picture->stored.stride[i] != av_image_get_linesize(capture->format, picture->stored.width, i))
            return 1;
    return 0;
}

static void log_choice(const PixTileCapture *capture)
{
    const PixTileDevice *device   = &capture->device;
    const PixTilePicture *picture = &capture->picture;

    if (device->wanted_fourcc ? device->wanted_fourcc != picture->fourcc.fourcc :
        av_pixtile_layout_from_pix_fmt(device->wanted) && device->wanted != capture->format)
        av_log(device->ctx, AV_LOG_WARNING, "The device does not offer %s; capturing %s as %s.\n",
               device->wanted_fourcc ? av_fourcc2str(device->wanted_fourcc) : av_get_pix_fmt_name(device->wanted),
               av_fourcc2str(picture->fourcc.fourcc), av_get_pix_fmt_name(capture->format));

    av_log(device->ctx, AV_LOG_VERBOSE, "Capturing %s as %s, %s; strides", av_fourcc2str(picture->fourcc.fourcc),
           av_get_pix_fmt_name(capture->format), capture->repack ? "repacked" : "in place");
    for (int i = 0; i < picture->planes; i++)
        av_log(device->ctx, AV_LOG_VERBOSE, "%c%td", i ? ',' : ' ', picture->stored.stride[i]);
    av_log(device->ctx, AV_LOG_VERBOSE, "\n");
}

int ff_pixtile_capture_configure(PixTileCapture *capture, int *width, int *height, uint32_t *fourcc)
{
    const PixTileDevice *device = &capture->device;
    struct v4l2_format format = { .type = device->type };
    PixTileFourcc current;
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
    current = ff_pixtile_choose_describe(ff_pixtile_picture_fourcc(&format));
    if (current.format == AV_PIX_FMT_NONE) {
        av_log(device->ctx, AV_LOG_ERROR, "The driver changed the format from %s to %s.\n",
               av_fourcc2str(*fourcc), av_fourcc2str(current.fourcc));
        ret = ff_pixtile_refuse_compressed(device->ctx, av_fourcc2str(current.fourcc));
        return ret < 0 ? ret : AVERROR(EINVAL);
    }
    if ((ret = ff_pixtile_picture_init(&capture->picture, device->ctx, &format, current)) < 0)
        return ret;

    *fourcc = current.fourcc;
    *width  = capture->picture.stored.width;
    *height = capture->picture.stored.height;

    capture->format = !ff_pixtile_is_tiled(current.format) && ff_pixtile_twin(current.format) == device->wanted ?
                      device->wanted : current.format;
    capture->repack = needs_repacking(capture);
    log_choice(capture);

    capture->frame_size = av_image_get_buffer_size(capture->format, *width, *height, 1);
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
        if (memory->size[i] < capture->picture.needed[i]) {
            av_log(capture->device.ctx, AV_LOG_ERROR, "Plane %d of buffer %u has %zu bytes, but the picture needs %zu.\n",
                   i, buf->index, memory->size[i], capture->picture.needed[i]);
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

        if (end - start < capture->picture.needed[i] ||
            (capture->picture.is_guess && end - start != capture->frame_size)) {
            av_log(ctx, AV_LOG_WARNING, "Dequeued v4l2 buffer contains %zu bytes in plane %d, but %zu were expected; "
                   "dropping frame %u.\n", end - start, i, capture->picture.needed[i], buf->sequence);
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
    AVPixTileImage from, to;
    uint8_t *data[4];
    int linesize[4], ret;

    if ((ret = av_new_packet(pkt, payload->packet_size)) < 0)
        return ret;
    if (!capture->repack) {
        memcpy(pkt->data, payload->data[0], pkt->size);
        return 0;
    }

    from = ff_pixtile_picture_image(&capture->picture, payload->data);
    if ((ret = av_image_fill_arrays(data, linesize, pkt->data, capture->format, from.width, from.height, 1)) < 0)
        return ret;
    to = ff_pixtile_image(capture->format, from.width, from.height, (const uint8_t *const *)data, linesize);
    return ff_pixtile_picture_copy(&to, &from, capture->picture.fourcc.quirk);
}
