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

#ifndef AVUTIL_PIXTILE_NAMES_H
#define AVUTIL_PIXTILE_NAMES_H

#include "bprint.h"
#include "pixtile_storage.h"

/** Append to a reason, which may be NULL. @return AVERROR(EINVAL) */
int ff_pixtile_refuse(AVBPrint *reason, const char *format, ...) av_printf_format(2, 3);

/** @return whether the name is that of a format which cannot be read, after saying why */
int ff_pixtile_explain_refused_name(const char *name, AVBPrint *reason);

/** Copy a name without its spaces: what is in quotes, or follows GStreamer's format=, or else all. */
void ff_pixtile_clean_name(char *clean, size_t size, const char *name);

#endif /* AVUTIL_PIXTILE_NAMES_H */
