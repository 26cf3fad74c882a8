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

#ifndef AVUTIL_PIXTILE_V4L2_H
#define AVUTIL_PIXTILE_V4L2_H

/**
 * @file
 * What V4L2 says of buffers beyond the table of layouts, for devices and dumps alike.
 */

#include <stdint.h>

#include "avstring.h"
#include "error.h"
#include "imgutils.h"
#include "log.h"
#include "macros.h"
#include "pixdesc.h"

/**
 * The stride of a plane where V4L2 gives only that of the first: rows are padded in proportion.
 * An odd stride is halved rounding down, as drivers do, but never to less than a row.
 */
static inline int64_t ff_pixtile_following_stride(enum AVPixelFormat format, int width, int plane, int64_t first)
{
    const AVPixFmtDescriptor *desc = av_pix_fmt_desc_get(format);
    const int64_t row = av_image_get_linesize(format, width, plane);
    int64_t stride = first;
    int steps[4];

    if (plane && !(desc->flags & AV_PIX_FMT_FLAG_TILED)) {
        av_image_fill_max_pixsteps(steps, NULL, desc);
        stride = first * steps[plane] / steps[0] >> (plane < 3 ? desc->log2_chroma_w : 0);
    }
    return FFMAX(stride, row);
}

/** Columns with chroma below luma, as X(letters of the fourcc, pixel format). */
#define PIXTILE_SHARED_COLUMNS(X)                      \
    X('N', 'C', '1', '2', AV_PIX_FMT_NV12MT_COL128),   \
    X('N', 'C', '3', '0', AV_PIX_FMT_NV12MT_10_COL128)

/** @return the row of a shared column at which chroma starts */
static inline int64_t ff_pixtile_shared_chroma_row(int64_t height)
{
    return FFALIGN(height, 16);
}

/** @return the height of a shared column that has no padding below its chroma */
static inline int64_t ff_pixtile_shared_column_rows(int64_t height)
{
    return ff_pixtile_shared_chroma_row(height) / 2 * 3;
}

/** @return 0, or an error after saying that this name or fourcc is a compressed format */
static inline int ff_pixtile_refuse_compressed(void *log_ctx, const char *name)
{
    const char *format = av_match_name(name, "MT21,MT21C")                 ? "MediaTek's MT21C" :
                         av_match_name(name, "UBWC,Q08C,Q10C,QC08C,QC10C") ? "Qualcomm's UBWC"  : NULL;

    if (!format)
        return 0;
    av_log(log_ctx, AV_LOG_ERROR, "Cannot use %s: %s is a compressed format with no public description. "
           "Have the driver deliver an uncompressed one.\n", name, format);
    return AVERROR(EINVAL);
}

#endif /* AVUTIL_PIXTILE_V4L2_H */
