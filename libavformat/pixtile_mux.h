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
 * Make sure that raw video in a tiled or multi-planar format will read back as
 * that format: set its tag, or refuse a muxer that cannot name it.
 */
int ff_pixtile_check_muxer(AVFormatContext *s, AVCodecParameters *par);

#endif /* AVFORMAT_PIXTILE_MUX_H */
