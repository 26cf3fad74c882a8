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

#ifndef FFTOOLS_PIXTILE_OPTIONS_H
#define FFTOOLS_PIXTILE_OPTIONS_H

#include "libavformat/avformat.h"

/** The tools know tiled formats, so a decoder delivers them unless the options say otherwise. */
void pixtile_default_decoder_options(const AVCodec *codec, AVDictionary **options);

/**
 * Point to -f rawdump if an input was given options of that demuxer in vain.
 *
 * @param demuxer the one that was chosen or asked for, or NULL
 * @param options what avformat_open_input() has left
 * @param result  what it has returned
 */
void pixtile_explain_input(void *log, const AVInputFormat *demuxer, const AVDictionary *options, int result);

/** Point to -f rawdump, and fail, if the muxer would write another layout than the options describe. */
int pixtile_check_output(void *log, const AVOutputFormat *muxer, const AVDictionary *options);

#endif /* FFTOOLS_PIXTILE_OPTIONS_H */
