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

#ifndef AVUTIL_PIXTILE_DRM_H
#define AVUTIL_PIXTILE_DRM_H

#include "frame.h"
#include "hwcontext.h"
#include "pixtile_surface.h"

/** Set only the storage format and the modifier of a surface. */
int ff_pixtile_drm_storage(AVPixTileSurface *s, const struct AVDRMFrameDescriptor *desc, enum AVPixelFormat format,
                           struct AVBPrint *reason);

/** hwcontext_drm.c's way to map and synchronise the objects of a frame. */
typedef int PixTileDRMMap(AVHWFramesContext *hwfc, AVFrame *dst, const AVFrame *src, int flags);

/* These two return 1 if they did the work, 0 if it needs nothing but rows, or an error. */

/** Download or upload, whichever of the frames is DRM PRIME. */
int ff_pixtile_drm_transfer(AVHWFramesContext *hwfc, AVFrame *dst, const AVFrame *src, PixTileDRMMap *map);

/** Map tiles as their own pixel format, and as no other. */
int ff_pixtile_drm_map(AVHWFramesContext *hwfc, AVFrame *dst, const AVFrame *src, int flags, PixTileDRMMap *map);

/** For importers that ignore the modifier. @return an error if the frame is in one of our layouts */
int ff_pixtile_drm_refuse_tiles(void *log_ctx, const AVFrame *frame);

#endif /* AVUTIL_PIXTILE_DRM_H */
