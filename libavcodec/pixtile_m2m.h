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

#ifndef AVCODEC_PIXTILE_M2M_H
#define AVCODEC_PIXTILE_M2M_H

#include "libavutil/pixtile_surface.h"

#include "v4l2_m2m.h"

/* pixtile_m2m_format.c */

/** @return whether the driver's answer to a request for ctx->av_pix_fmt can stand */
int ff_pixtile_m2m_answer_suits(const V4L2Context *ctx);

/** Put the best raw format that the driver lists, and keeps when asked, into ctx->format. */
int ff_pixtile_m2m_choose_format(V4L2m2mContext *s, V4L2Context *ctx, enum AVPixelFormat *format);

/** @return the format of frames that can point at buffers with this fourcc */
enum AVPixelFormat ff_pixtile_m2m_frame_format(uint32_t fourcc);

/** @return the format of a decoder's frames, given its option untile */
enum AVPixelFormat ff_pixtile_m2m_delivered_format(V4L2m2mContext *s);

/** @return whether frames in this format can be copied into an encoder's buffers */
int ff_pixtile_m2m_takes(uint32_t fourcc, enum AVPixelFormat format);

/** Make a surface of the format that a context has now, or log why there is none. */
int ff_pixtile_m2m_surface(AVPixTileSurface *surface, const V4L2m2mContext *s, const V4L2Context *ctx);

/** Check that the encoder's final format has room for our frames, and tell it their size. */
int ff_pixtile_m2m_prepare_encoder(V4L2m2mContext *s);

/* pixtile_m2m_change.c */

/** Ask a decoder for its visible rectangle. @return whether that is less than the stored picture */
int ff_pixtile_m2m_query_visible(V4L2m2mContext *s);

/**
 * Go on after a change of source, if the decoder's buffers can stay.
 *
 * @param format the new one, which has the size of the old
 * @param start  sends the START command
 * @return whether they can
 */
int ff_pixtile_m2m_resume(V4L2m2mContext *s, const struct v4l2_format *format, int (*start)(V4L2Context *ctx));

/**
 * Take a decoder's buffers from the driver while frames still point at them. To
 * wait for those would never end in a program that keeps a frame until the next.
 *
 * @return whether the kernel allows it, as Linux does since 5.0
 */
int ff_pixtile_m2m_orphan_buffers(V4L2m2mContext *s);

/** Call when no frame points at such a buffer any more. */
void ff_pixtile_m2m_unmap_orphan(V4L2Buffer *buffer);

void ff_pixtile_m2m_free_orphans(V4L2m2mContext *s);

/* pixtile_m2m_frame.c */

/**
 * Describe a decoded picture in a frame that has a reference to each memory plane.
 *
 * @return 0, AVERROR(EAGAIN) for an empty buffer, or another error
 */
int ff_pixtile_m2m_export_frame(V4L2m2mContext *s, AVFrame *frame, const V4L2Buffer *buffer);

/** Copy a frame into an encoder's buffer. */
int ff_pixtile_m2m_import_frame(V4L2m2mContext *s, V4L2Buffer *buffer, const AVFrame *frame);

#endif /* AVCODEC_PIXTILE_M2M_H */
