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

#ifndef AVDEVICE_PIXTILE_CAPTURE_H
#define AVDEVICE_PIXTILE_CAPTURE_H

#include "libavutil/pixtile_surface.h"

#include "pixtile_choose.h"

typedef struct PixTileMemory {
    uint8_t *data[4];
    size_t size[4];
} PixTileMemory;

typedef struct PixTileCapture {
    PixTileDevice device;

    enum AVPixelFormat format; ///< of the packets; AV_PIX_FMT_NONE if they are compressed
    int frame_size;            ///< of a raw packet
    AVPixTileSurface surface;  ///< of each buffer, without data
    int is_guess;              ///< the driver's stride is impossible, so only a tight payload can be trusted
    int repack;                ///< whether the driver's layout differs from a packet's
    unsigned drops;            ///< bad buffers in a row

    PixTileMemory *buffers;    ///< v4l2.c owns the mapping of each first plane
    int nb_buffers;
} PixTileCapture;

/** What a dequeued buffer holds. */
typedef struct PixTilePayload {
    uint8_t *data[4];
    int packet_size;
} PixTilePayload;

/** Take on the format that the driver has now, and update the arguments to it. */
int ff_pixtile_capture_configure(PixTileCapture *capture, int *width, int *height, uint32_t *fourcc);

/** Check the next buffer's size, and map its memory planes after the first. */
int ff_pixtile_capture_map(PixTileCapture *capture, int fd, const struct v4l2_buffer *buf);

void ff_pixtile_capture_unmap(PixTileCapture *capture);

/** @return what read_packet() returns for a buffer that it drops */
int ff_pixtile_capture_dropped(PixTileCapture *capture);

/**
 * Find the payload of a dequeued buffer.
 *
 * @param first the mapping of its first memory plane
 * @return 0, or an error after a warning that it has the wrong size
 */
int ff_pixtile_capture_payload(PixTileCapture *capture, PixTilePayload *payload,
                               const struct v4l2_buffer *buf, uint8_t *first);

/** Make a new packet of a payload. */
int ff_pixtile_capture_copy(const PixTileCapture *capture, AVPacket *pkt, const PixTilePayload *payload);

#endif /* AVDEVICE_PIXTILE_CAPTURE_H */
