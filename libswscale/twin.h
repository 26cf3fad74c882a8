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

#ifndef SWSCALE_TWIN_H
#define SWSCALE_TWIN_H

/**
 * @file
 * A context for tiled or multi-planar formats is a shell around an ordinary
 * context for their linear twins.
 */

#include "libavutil/frame.h"
#include "libavutil/pixtile_internal.h"
#include "libavutil/slicethread.h"

#include "swscale.h"

typedef struct SwsPixTile {
    struct SwsContext *twin;
    int owns_twin;
    enum AVPixelFormat src_format, dst_format;
    int src_w, src_h, dst_w, dst_h;
    int resamples;     ///< the options make even a scaler of equal sizes change samples
    AVFrame *src, *dst; ///< the twin's frames: scratch space for a tiled side, else a view
    int rows_done;     ///< output rows of the current sws_scale() frame
    int direction;     ///< of its slices: 1 down, -1 up, 0 between frames
    int frame_done;    ///< the current sws_frame_start() frame is converted

    /* The twin's own threads can only run its scaler. */
    AVSliceThread *threads;
    int threads_option; ///< what they were started for
    int nb_threads;     ///< 0 before the first conversion
    const struct SwsPixTileJob *job;
} SwsPixTile;

static inline int ff_sws_pixtile_needed(enum AVPixelFormat src, enum AVPixelFormat dst)
{
    return av_pixtile_layout_from_pix_fmt(src) || av_pixtile_layout_from_pix_fmt(dst);
}

SwsPixTile *ff_sws_pixtile_alloc(void);
void ff_sws_pixtile_free(SwsPixTile **p);
int ff_sws_pixtile_check_sizes(const SwsPixTile *p);

/** @param direct whether to bypass the twin, which would leave every sample as it is */
int ff_sws_pixtile_convert_frame(SwsPixTile *p, AVFrame *dst, const AVFrame *src, int direct);

/** sws_init_context() */
int ff_sws_pixtile_init(struct SwsContext *sws, SwsFilter *src_filter, SwsFilter *dst_filter);

/** sws_scale() */
int ff_sws_pixtile_scale(SwsPixTile *p, const uint8_t *const src[], const int src_stride[],
                         int y, int h, uint8_t *const dst[], const int dst_stride[]);

/** sws_receive_slice(). The first call for a frame converts all of it. */
int ff_sws_pixtile_receive(SwsPixTile *p, AVFrame *dst, const AVFrame *src,
                           unsigned slice_start, unsigned slice_height);

#endif /* SWSCALE_TWIN_H */
