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
 * The choice of a capture format, where FFmpeg's own table has no answer.
 */

#include "libavutil/bprint.h"
#include "libavutil/pixtile_internal.h"
#include "libavcodec/codec_desc.h"

#include "pixtile_choose.h"

#define NB_RANKS 4

const AVPixTileStorage *ff_pixtile_choose_storage(uint32_t fourcc)
{
    /* FFmpeg's YVU formats stay as they are stored: the codec tag tells. */
    const AVPixTileStorage *stock = av_pixtile_storage_from_pix_fmt(ff_fmt_v4l2ff(fourcc, AV_CODEC_ID_RAWVIDEO));

    return stock ? stock : av_pixtile_storage_from_v4l2(fourcc, NULL);
}

enum AVPixelFormat ff_pixtile_choose_format(uint32_t fourcc)
{
    const AVPixTileStorage *storage = ff_pixtile_choose_storage(fourcc);

    return storage ? storage->format : AV_PIX_FMT_NONE;
}

enum AVCodecID ff_pixtile_choose_codec(uint32_t fourcc)
{
    return ff_pixtile_choose_storage(fourcc) ? AV_CODEC_ID_RAWVIDEO : ff_fmt_v4l2codec(fourcc);
}

int ff_pixtile_choose_parse(PixTileDevice *device, const char *name, enum AVPixelFormat *format)
{
    const AVPixTileStorage *named;
    AVBPrint message;

    device->wanted = *format;
    if (*format != AV_PIX_FMT_NONE || avcodec_descriptor_get_by_name(name))
        return 0;

    av_bprint_init(&message, 0, AV_BPRINT_SIZE_AUTOMATIC);
    if (!(named = av_pixtile_storage_from_name(name, NULL, &message))) {
        av_log(device->ctx, AV_LOG_ERROR, "No such input format: %s. %s.\n", name, message.str);
        return AVERROR(EINVAL);
    }
    if (message.len)
        av_log(device->ctx, AV_LOG_WARNING, "%s.\n", message.str);
    device->wanted_fourcc = named->v4l2_fourcc;
    device->wanted        = *format = named->format;
    return 0;
}

/* Ranks count from the best; one from NB_RANKS on is never tried. */
static int rank_alike(const PixTileDevice *device, const AVPixTileStorage *storage)
{
    if (storage->format == device->wanted)
        return 0;
    if (storage->linear_format != ff_pixtile_twin(device->wanted) || ff_pixtile_is_tiled(storage->format))
        return NB_RANKS;
    return storage->format == storage->linear_format ? 1 : 2;
}

/* Ordinary planar YUV, then multi-planar YUV, then the other linear formats, then tiles. */
static int rank_any(const PixTileDevice *device, const AVPixTileStorage *storage)
{
    if (ff_pixtile_is_tiled(storage->format))
        return 3;
    if (storage->packing || av_pix_fmt_count_planes(storage->format) == 1)
        return 2;
    return storage->format != storage->linear_format;
}

static int wants_raw(const PixTileDevice *device)
{
    return device->ctx->video_codec_id == AV_CODEC_ID_NONE || device->ctx->video_codec_id == AV_CODEC_ID_RAWVIDEO;
}

static int set_best(const PixTileDevice *device, int *width, int *height, uint32_t *fourcc,
                    int (*rank)(const PixTileDevice *device, const AVPixTileStorage *storage))
{
    for (int wanted = 0; wanted < NB_RANKS && wants_raw(device); wanted++) {
        const AVPixTileStorage *storage;

        for (void *opaque = NULL; (storage = av_pixtile_storage_iterate(&opaque));) {
            const int ret = storage->v4l2_fourcc && rank(device, storage) == wanted ?
                            device->set_format(device->ctx, width, height, storage->v4l2_fourcc) : AVERROR(EINVAL);

            if (ret >= 0)
                *fourcc = storage->v4l2_fourcc;
            if (ret != AVERROR(EINVAL))
                return ret;
        }
    }
    return 0;
}

int ff_pixtile_choose_alike(const PixTileDevice *device, int *width, int *height, uint32_t *fourcc)
{
    return set_best(device, width, height, fourcc, rank_alike);
}

int ff_pixtile_choose_any(const PixTileDevice *device, int *width, int *height, uint32_t *fourcc)
{
    struct v4l2_fmtdesc offered = { .type = device->type };
    const int ret = set_best(device, width, height, fourcc, rank_any);
    AVBPrint reason;

    for (; !*fourcc && ret >= 0 && wants_raw(device) && device->control(device->ctx, VIDIOC_ENUM_FMT, &offered) >= 0;
         offered.index++) {
        av_bprint_init(&reason, 0, AV_BPRINT_SIZE_AUTOMATIC);
        if (ff_pixtile_choose_codec(offered.pixelformat) == AV_CODEC_ID_NONE &&
            !av_pixtile_storage_from_v4l2(offered.pixelformat, &reason))
            av_log(device->ctx, AV_LOG_ERROR, "%s.\n", reason.str);
    }
    return ret;
}
