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

#ifndef AVDEVICE_PIXTILE_CHOOSE_H
#define AVDEVICE_PIXTILE_CHOOSE_H

#include "libavutil/pixtile_storage.h"
#include "libavformat/avformat.h"

#include "v4l2-common.h"

/** A capture device, as v4l2.c reaches it, and what the user wants of it. */
typedef struct PixTileDevice {
    AVFormatContext *ctx;
    enum v4l2_buf_type type;
    int (*control)(AVFormatContext *ctx, unsigned long request, void *arg);
    int (*set_format)(AVFormatContext *ctx, int *width, int *height, uint32_t fourcc);

    enum AVPixelFormat wanted;
    uint32_t wanted_fourcc; ///< if the user named one
} PixTileDevice;

/** @return how packets of a fourcc are described: as FFmpeg's table says, or else ours; NULL unless it is raw */
const AVPixTileStorage *ff_pixtile_choose_storage(uint32_t fourcc);

/** ff_fmt_v4l2ff() for our formats too. */
enum AVPixelFormat ff_pixtile_choose_format(uint32_t fourcc);

/** ff_fmt_v4l2codec() for our formats too. */
enum AVCodecID ff_pixtile_choose_codec(uint32_t fourcc);

/**
 * Note the input_format option, which may be any name of a storage format.
 *
 * @param format what the name means as a pixel format; updated for another name
 */
int ff_pixtile_choose_parse(PixTileDevice *device, const char *name, enum AVPixelFormat *format);

/**
 * Set the first format that the device takes: another form of the wanted one,
 * or any of ours. Finding none leaves *fourcc 0, and is no error.
 */
int ff_pixtile_choose_alike(const PixTileDevice *device, int *width, int *height, uint32_t *fourcc);
int ff_pixtile_choose_any(const PixTileDevice *device, int *width, int *height, uint32_t *fourcc);

#endif /* AVDEVICE_PIXTILE_CHOOSE_H */
