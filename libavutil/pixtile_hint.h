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

#ifndef AVUTIL_PIXTILE_HINT_H
#define AVUTIL_PIXTILE_HINT_H

/**
 * @file
 * Advice for code that wants a pixel format and was given another kind of name.
 * It is inline because it serves several libraries.
 */

#include "bprint.h"
#include "log.h"
#include "pixdesc.h"
#include "pixtile_storage.h"

/** @return the pixel format whose frames have the same bytes, or AV_PIX_FMT_NONE */
static inline enum AVPixelFormat ff_pixtile_storage_as_pix_fmt(const AVPixTileStorage *storage)
{
    const AVPixTileStorage *plain = av_pixtile_storage_from_pix_fmt(storage->format);

    return plain && !((storage->flags ^ plain->flags) & ~AV_PIXTILE_STORAGE_BUFFER_EACH) &&
           storage->packing == plain->packing ? storage->format : AV_PIX_FMT_NONE;
}

/**
 * Look up a pixel format by any of its names. If there is none, log what would do.
 *
 * @param reading whether the name describes an input
 */
static inline enum AVPixelFormat ff_pixtile_find_pix_fmt(void *log, const char *name, int reading)
{
    enum AVPixelFormat format = av_get_pix_fmt(name);
    const AVPixTileStorage *storage;
    uint64_t modifier = 0;
    AVBPrint remark;

    if (format != AV_PIX_FMT_NONE)
        return format;

    av_bprint_init(&remark, 0, AV_BPRINT_SIZE_AUTOMATIC);
    storage = av_pixtile_storage_from_name(name, &modifier, &remark);
    if (remark.len)
        av_log(log, storage ? AV_LOG_WARNING : AV_LOG_ERROR, "%s.\n", remark.str);
    if (!storage)
        return AV_PIX_FMT_NONE;

    if (modifier || (format = ff_pixtile_storage_as_pix_fmt(storage)) == AV_PIX_FMT_NONE) {
        const char *linear = av_get_pix_fmt_name(storage->linear_format);

        av_log(log, AV_LOG_ERROR, "%s is no pixel format, but a way to store %s. %s%s -f rawdump -pixel_format %s instead.\n",
               name, linear, reading ? "Read it with" : "Write it with -pix_fmt ", reading ? "" : linear,
               modifier ? name : storage->name);
    }
    return format;
}

/** Call where av_get_pix_fmt() has refused the name. */
static inline void ff_pixtile_hint_pix_fmt(void *log, const char *name, int reading)
{
    const enum AVPixelFormat format = ff_pixtile_find_pix_fmt(log, name, reading);

    if (format != AV_PIX_FMT_NONE)
        av_log(log, AV_LOG_ERROR, "Here, %s is called %s.\n", name, av_get_pix_fmt_name(format));
}

#endif /* AVUTIL_PIXTILE_HINT_H */
