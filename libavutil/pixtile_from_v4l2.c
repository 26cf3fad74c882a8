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
 * From the format that a V4L2 driver reports to a surface.
 */

#include "config.h"

#if HAVE_SYS_VIDEOIO_H
#define VIDEODEV_H <sys/videoio.h>
#elif CONFIG_V4L2_M2M
#define VIDEODEV_H <linux/videodev2.h>
#elif defined(__has_include)
#if __has_include(<linux/videodev2.h>)
#define VIDEODEV_H <linux/videodev2.h>
#endif
#endif

#include <inttypes.h>
#include <string.h>

#include "avutil.h"
#include "pixtile_names.h"
#include "pixtile_plane.h"

#ifdef VIDEODEV_H
#include <sys/time.h>
#include VIDEODEV_H

static struct v4l2_pix_format_mplane as_multi_planar(const struct v4l2_format *format)
{
    const struct v4l2_pix_format *pix = &format->fmt.pix;

    if (V4L2_TYPE_IS_MULTIPLANAR(format->type))
        return format->fmt.pix_mp;
    return (struct v4l2_pix_format_mplane) {
        .width       = pix->width,
        .height      = pix->height,
        .pixelformat = pix->pixelformat,
        .field       = pix->field,
        .num_planes  = 1,
        .plane_fmt   = { { .sizeimage = pix->sizeimage, .bytesperline = pix->bytesperline } },
    };
}

/* Second thoughts on strides that do not fit, given the surface with tight rows. */
static int retry(AVPixTileSurface *s, const AVPixTileSurface *tight, int buffers)
{
    int guess = 0;

    if (buffers > 1) {
        /* A bytesperline of 0 need not follow luma's padding. */
        for (int i = 0; i < buffers; i++)
            s->stride[i] = s->stride[i] ? s->stride[i] : tight->stride[i];
    } else {
        /* Some drivers miscalculate bytesperline; a size that leaves no room for padding settles it. */
        const int settled = s->buffer_size[0] == tight->needed[0] || s->stride[0] == tight->stride[0];

        if (ff_pixtile_own_tiles(s->storage) || (!settled && s->stride[0] > tight->stride[0]))
            return AVERROR(EINVAL);
        guess = !settled;
        memset(s->stride, 0, sizeof(s->stride));
    }
    return av_pixtile_surface_complete(s, NULL) < 0 ? AVERROR(EINVAL) : guess;
}

/* s5p-mfc v5's encoder states no stride, but sizes its two planes for rows of whole macroblocks. */
static int has_macroblock_rows(AVPixTileSurface *s, const struct v4l2_format *format)
{
    AVPixTileSurface padded = *s;

    if (!V4L2_TYPE_IS_OUTPUT(format->type) || s->storage->format != AV_PIX_FMT_NV12M || s->stride[0] || s->stride[1])
        return 0;
    padded.stride[0] = FFALIGN(s->width, 16);
    if (av_pixtile_surface_complete(&padded, NULL) < 0)
        return 0;
    *s = padded;
    return 1;
}

int av_pixtile_surface_from_v4l2(AVPixTileSurface *surface, const struct v4l2_format *format, AVBPrint *reason)
{
    const struct v4l2_pix_format_mplane pix = as_multi_planar(format);
    AVPixTileSurface tight, s = {
        .storage      = av_pixtile_storage_from_v4l2(pix.pixelformat, reason),
        .width        = FFMIN(pix.width,  INT_MAX),
        .height       = FFMIN(pix.height, INT_MAX),
        .coded_height = FFMIN(pix.height, INT_MAX),
    };
    int buffers, ret = 0;

    if (!s.storage)
        return AVERROR(ENOSYS);
    tight = s;
    if (av_pixtile_surface_complete(&tight, reason) < 0)
        return AVERROR_INVALIDDATA;

    /* Some drivers leave num_planes as it was sent. */
    buffers = pix.num_planes > 1 || (!pix.num_planes && s.storage->flags & AV_PIXTILE_STORAGE_BUFFER_EACH) ?
              tight.nb_planes : 1;
    if (pix.num_planes > 1 && (pix.num_planes < buffers || s.storage->flags & AV_PIXTILE_STORAGE_SHARED_COLUMNS)) {
        ff_pixtile_refuse(reason, "The driver reports %d memory planes for %s, which has %d planes",
                          pix.num_planes, av_fourcc2str(pix.pixelformat), tight.nb_planes);
        return AVERROR_INVALIDDATA;
    }
    if (ff_pixtile_own_tiles(s.storage) && (pix.field == V4L2_FIELD_SEQ_TB || pix.field == V4L2_FIELD_SEQ_BT)) {
        ff_pixtile_refuse(reason, "The driver stores the two fields apart; that tiling of %s is not supported",
                          s.storage->name);
        return AVERROR_PATCHWELCOME;
    }

    for (int i = 0; i < buffers; i++) {
        s.buffer[i]      = i;
        s.stride[i]      = pix.plane_fmt[i].bytesperline;
        s.buffer_size[i] = pix.plane_fmt[i].sizeimage;
    }
    if (has_macroblock_rows(&s, format) || av_pixtile_surface_complete(&s, NULL) >= 0 ||
        (ret = retry(&s, &tight, buffers)) >= 0) {
        *surface = s;
        return ret;
    }

    ff_pixtile_refuse(reason, "The driver's format cannot hold a %"PRIu32"x%"PRIu32" %s picture:",
                      pix.width, pix.height, av_fourcc2str(pix.pixelformat));
    for (int i = 0; i < buffers; i++)
        ff_pixtile_refuse(reason, "%s plane %d has bytesperline %"PRIu32" and sizeimage %"PRIu32, i ? "," : "",
                          i, pix.plane_fmt[i].bytesperline, pix.plane_fmt[i].sizeimage);
    return AVERROR_INVALIDDATA;
}

#else

int av_pixtile_surface_from_v4l2(AVPixTileSurface *surface, const struct v4l2_format *format, AVBPrint *reason)
{
    ff_pixtile_refuse(reason, "This libavutil was built without V4L2's header");
    return AVERROR(ENOSYS);
}

#endif /* VIDEODEV_H */
