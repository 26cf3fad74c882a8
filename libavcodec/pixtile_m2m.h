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

#include "pixtile_picture.h"
#include "v4l2_m2m.h"

/* pixtile_m2m_format.c */

/** @return whether the driver's answer to a request for ctx->av_pix_fmt can stand */
int ff_pixtile_m2m_answer_suits(const V4L2Context *ctx);

/** Put the best raw format that the driver lists, and keeps when asked, into ctx->format. */
int ff_pixtile_m2m_choose_format(V4L2m2mContext *s, V4L2Context *ctx, enum AVPixelFormat *format);

/** @return the format of the frames that a decoder makes of a fourcc */
enum AVPixelFormat ff_pixtile_m2m_frame_format(uint32_t fourcc);

/** @return whether frames in this format can be copied into an encoder's buffers */
int ff_pixtile_m2m_takes(uint32_t fourcc, enum AVPixelFormat format);

/** @return whether the formats differ in fourcc or strides */
int ff_pixtile_m2m_layout_changed(const struct v4l2_format *a, const struct v4l2_format *b);

/** ff_pixtile_picture_init() for the format that a context has now. */
int ff_pixtile_m2m_picture(PixTilePicture *picture, const V4L2m2mContext *s, const V4L2Context *ctx);

/** Ask a decoder for its visible rectangle. @return whether that is less than the stored picture */
int ff_pixtile_m2m_query_visible(V4L2m2mContext *s);

/** Note the rectangle of a new sequence that has the stored size of the last. */
void ff_pixtile_m2m_source_changed(V4L2m2mContext *s);

/** Put that rectangle into effect if no frame from before it is left after a buffer with these flags. */
void ff_pixtile_m2m_update_visible(V4L2m2mContext *s, uint32_t buffer_flags);

/** Check that the encoder's final format has room for our frames, and tell it their size. */
int ff_pixtile_m2m_prepare_encoder(V4L2m2mContext *s);

/* pixtile_m2m_frame.c */

/** Describe a decoded picture in a frame that has a reference to each memory plane. */
int ff_pixtile_m2m_export_frame(V4L2m2mContext *s, AVFrame *frame, const V4L2Buffer *buffer);

/** Copy a frame into an encoder's buffer. */
int ff_pixtile_m2m_import_frame(V4L2m2mContext *s, V4L2Buffer *buffer, const AVFrame *frame);

#endif /* AVCODEC_PIXTILE_M2M_H */
