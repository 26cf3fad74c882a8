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

/* Elements of an AVCodecTag array: raw video under each pixel format's V4L2 fourccs. */

#define MULTI_PLANAR(id, name, twin, flags, fourcc, ...) { AV_CODEC_ID_RAWVIDEO, fourcc },
#define TILED(id, name, twin, flags, fourcc, ...)        { AV_CODEC_ID_RAWVIDEO, fourcc },
#define SECOND(id, name, twin, fourcc, ...)              { AV_CODEC_ID_RAWVIDEO, fourcc },

#include "libavutil/pixtile_table.inc"

#define LINEAR_TAG(format, fourcc) { AV_CODEC_ID_RAWVIDEO, fourcc },
PIXTILE_LINEAR_TAGS(LINEAR_TAG)
#undef LINEAR_TAG
