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

#ifndef AVFORMAT_PIXTILE_MUX_H
#define AVFORMAT_PIXTILE_MUX_H

#include "avformat.h"

/**
 * Make sure that raw video will read back in its pixel format: set its tag, or
 * refuse a muxer that cannot name it. Call when the generic code has chosen a tag.
 */
int ff_pixtile_check_muxer(AVFormatContext *s, AVCodecParameters *par);

/**
 * Say that the muxer cannot store the stream's pixel format, and what would do.
 *
 * @return AVERROR(EINVAL)
 */
int ff_pixtile_refuse_format(AVFormatContext *s, const AVCodecParameters *par);

/** Write a packet of planar raw video with Cb before Cr, whichever order it has. */
void ff_pixtile_write_planes(AVIOContext *pb, const AVCodecParameters *par, const AVPacket *pkt);

/** For image2: the last letter in the name of the file that holds this plane, from 1 on. */
char ff_pixtile_plane_letter(enum AVPixelFormat format, int plane);

#endif /* AVFORMAT_PIXTILE_MUX_H */
