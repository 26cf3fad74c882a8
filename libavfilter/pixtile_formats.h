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

#ifndef AVFILTER_PIXTILE_FORMATS_H
#define AVFILTER_PIXTILE_FORMATS_H

/**
 * @file
 * Keeps tiled and multi-planar formats away from filters that have not opted in.
 */

#include "avfilter.h"

/** Call when a filter has declared its formats. */
int ff_pixtile_restrict_formats(AVFilterContext *ctx);

/**
 * Call before lists are merged. Where a filter's outputs share a list, a request
 * on one of them must not bring these formats to the others.
 */
void ff_pixtile_restrict_branches(AVFilterGraph *graph);

/**
 * Call when an automatic converter has declared its formats. Where it can, it
 * converts from or to the twin, so that the graph negotiates as for the twin.
 */
void ff_pixtile_convert_to_twin(AVFilterContext *converter);

/** Call before a link's format is picked: others win unless ref has the format. */
void ff_pixtile_prefer_linear(AVFilterLink *link, const AVFilterLink *ref);

#endif /* AVFILTER_PIXTILE_FORMATS_H */
