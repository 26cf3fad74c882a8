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

#include <string.h>

#include "libavutil/intreadwrite.h"
#include "libavutil/pixtile_internal.h"

#include "pixtile_choose.h"

PixTileFourcc ff_pixtile_choose_describe(uint32_t fourcc)
{
    const PixTileFourcc stock = { fourcc, ff_fmt_v4l2ff(fourcc, AV_CODEC_ID_RAWVIDEO) };
    const PixTileFourcc *ours = ff_pixtile_fourcc_find(fourcc);

    /* FFmpeg's YVU formats stay as they are stored: the codec tag tells. */
    return stock.format == AV_PIX_FMT_NONE && ours ? *ours : stock;
}

enum AVCodecID ff_pixtile_choose_codec(uint32_t fourcc)
{
    return ff_pixtile_fourcc_find(fourcc) ? AV_CODEC_ID_RAWVIDEO : ff_fmt_v4l2codec(fourcc);
}

int ff_pixtile_choose_parse(PixTileDevice *device, const char *name, enum AVPixelFormat *format)
{
    const PixTileFourcc *named = strlen(name) == 4 ? ff_pixtile_fourcc_find(AV_RL32(name)) : NULL;

    if (named) {
        device->wanted_fourcc = named->fourcc;
        *format               = named->format;
    }
    device->wanted = *format;
    return ff_pixtile_refuse_compressed(device->ctx, name);
}

static int wants_raw(const PixTileDevice *device)
{
    return device->ctx->video_codec_id == AV_CODEC_ID_NONE || device->ctx->video_codec_id == AV_CODEC_ID_RAWVIDEO;
}

static int try_fourcc(const PixTileDevice *device, int *width, int *height, uint32_t candidate, uint32_t *fourcc)
{
    int ret;

    if (*fourcc || !candidate)
        return 0;
    ret = device->set_format(device->ctx, width, height, candidate);
    if (ret >= 0)
        *fourcc = candidate;
    return ret == AVERROR(EINVAL) ? 0 : ret;
}

int ff_pixtile_choose_alike(const PixTileDevice *device, int *width, int *height, uint32_t *fourcc)
{
    const enum AVPixelFormat twin = ff_pixtile_twin(device->wanted);
    int ret = 0;

    if (device->wanted == AV_PIX_FMT_NONE || !wants_raw(device))
        return 0;

    for (const PixTileFourcc *entry = ff_pixtile_fourccs; entry->fourcc && ret >= 0; entry++)
        if (entry->format == device->wanted)
            ret = try_fourcc(device, width, height, entry->fourcc, fourcc);
    if (ret >= 0 && (twin != device->wanted || device->wanted_fourcc))
        ret = try_fourcc(device, width, height, ff_fmt_ff2v4l(twin, AV_CODEC_ID_RAWVIDEO), fourcc);
    for (const PixTileFourcc *entry = ff_pixtile_fourccs; entry->fourcc && ret >= 0; entry++)
        if (entry->format != device->wanted && ff_pixtile_twin(entry->format) == twin &&
            !ff_pixtile_is_tiled(entry->format))
            ret = try_fourcc(device, width, height, entry->fourcc, fourcc);
    return ret;
}

int ff_pixtile_choose_any(const PixTileDevice *device, int *width, int *height, uint32_t *fourcc)
{
    struct v4l2_fmtdesc offered = { .type = device->type };
    int ret = 0;

    if (!wants_raw(device))
        return 0;

    for (const PixTileFourcc *entry = ff_pixtile_fourccs; entry->fourcc && ret >= 0; entry++)
        ret = try_fourcc(device, width, height, entry->fourcc, fourcc);

    for (; !*fourcc && ret >= 0 && device->control(device->ctx, VIDIOC_ENUM_FMT, &offered) >= 0; offered.index++)
        ret = ff_pixtile_refuse_compressed(device->ctx, av_fourcc2str(offered.pixelformat));
    return ret;
}
