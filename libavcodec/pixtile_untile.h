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

#ifndef AVCODEC_PIXTILE_UNTILE_H
#define AVCODEC_PIXTILE_UNTILE_H

/**
 * @file
 * The option "untile" of the decoders that can deliver a tiled or multi-planar
 * format, which a program that was written for stock FFmpeg cannot handle.
 */

#include <stddef.h>

#include "config.h"

#include "libavutil/log.h"
#include "libavutil/opt.h"
#include "libavutil/pixtile_internal.h"

#include "codec.h"

typedef struct PixTileUntile {
    int value;  ///< 1 for the linear twin, 0 for the stored format, -1 if unset
    int warned;
} PixTileUntile;

/** An AVOption, for the PixTileUntile at this offset in the private context. */
#define PIXTILE_UNTILE_OPTION(offset)                                                           \
    { "untile", "deliver a tiled or multi-planar format as its linear twin",                    \
      (offset) + offsetof(PixTileUntile, value), AV_OPT_TYPE_BOOL,                              \
      { .i64 = CONFIG_UNTILE_BY_DEFAULT ? 1 : -1 }, -1, 1,                                      \
      AV_OPT_FLAG_DECODING_PARAM | AV_OPT_FLAG_VIDEO_PARAM }

/**
 * Warns once if the caller gets one of these formats without having chosen.
 *
 * @param stored any pixel format
 * @return the format to deliver
 */
static inline enum AVPixelFormat ff_pixtile_delivered_format(void *log, PixTileUntile *untile,
                                                             enum AVPixelFormat stored)
{
    const enum AVPixelFormat twin = ff_pixtile_twin(stored);

    if (untile->value < 0 && twin != stored && !untile->warned) {
        av_log(log, AV_LOG_WARNING, "Delivering %s, which a program that does not know this format may "
               "show wrongly. Set the decoder's option untile to 1 for %s, or to 0 to keep %s.\n",
               av_get_pix_fmt_name(stored), av_get_pix_fmt_name(twin), av_get_pix_fmt_name(stored));
        untile->warned = 1;
    }
    return untile->value > 0 ? twin : stored;
}

/**
 * For probing, which must report what the packets hold: have a decoder that is
 * opened with these options deliver the stored format, without the warning.
 */
static inline void ff_pixtile_keep_stored_format(const AVCodec *codec, AVDictionary **options)
{
    if (codec && codec->priv_class &&
        av_opt_find((void *)&codec->priv_class, "untile", NULL, 0, AV_OPT_SEARCH_FAKE_OBJ))
        av_dict_set(options, "untile", "0", 0);
}

#endif /* AVCODEC_PIXTILE_UNTILE_H */
