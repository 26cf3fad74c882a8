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

/**
 * @file
 * What the tools do about the options of rawdump and of the untiling decoders.
 */

#include <string.h>

#include "libavutil/avstring.h"
#include "libavutil/opt.h"
#include "libavutil/pixdesc.h"
#include "libavutil/pixtile.h"

#include "pixtile_options.h"

/* These mean something without rawdump too, and commands are full of idle ones. */
static const char common_options[] = "pixel_format,video_size,framerate,frame_size,start_number,untile";

static int has_option(const AVClass *class, const char *name)
{
    return class && av_opt_find(&class, name, NULL, 0, AV_OPT_SEARCH_FAKE_OBJ);
}

void pixtile_default_decoder_options(const AVCodec *codec, AVDictionary **options)
{
    if (codec && av_codec_is_decoder(codec) && has_option(codec->priv_class, "untile"))
        av_dict_set(options, "untile", "0", AV_DICT_DONT_OVERWRITE);
}

void pixtile_explain_input(void *log, const AVInputFormat *demuxer, const AVDictionary *options, int result)
{
    const AVInputFormat *rawdump = av_find_input_format("rawdump");
    const AVDictionaryEntry *e = NULL;

    if (!rawdump || demuxer == rawdump || (result < 0 && result != AVERROR(EINVAL) && result != AVERROR_INVALIDDATA))
        return;

    while ((e = av_dict_iterate(options, e))) {
        const int common = av_match_name(e->key, common_options);

        /* After a failure the demuxer's own options are still here. */
        if (has_option(rawdump->priv_class, e->key) && !(demuxer && has_option(demuxer->priv_class, e->key)) &&
            (!common || (!strcmp(e->key, "frame_size") && demuxer && !strcmp(demuxer->name, "rawvideo"))))
            av_log(log, common ? AV_LOG_WARNING : AV_LOG_ERROR,
                   "-%s %s describes a dump, and needs -f rawdump before the input.\n", e->key, e->value);
    }
}

static int is_linear_format(const char *name)
{
    const enum AVPixelFormat format = av_get_pix_fmt(name);

    return format != AV_PIX_FMT_NONE && !av_pixtile_layout_from_pix_fmt(format);
}

int pixtile_check_output(void *log, const AVOutputFormat *muxer, const AVDictionary *options)
{
    const AVOutputFormat *rawdump = av_guess_format("rawdump", NULL, NULL);
    const int headerless = av_match_name(muxer->name, "rawvideo,image2,image2pipe");
    const AVDictionaryEntry *e = NULL;
    int ret = 0;

    while (rawdump && (e = av_dict_iterate(options, e))) {
        const int ours = !av_match_name(e->key, common_options) ||
                         (!strcmp(e->key, "pixel_format") && !is_linear_format(e->value));

        if (!has_option(rawdump->priv_class, e->key) || has_option(muxer->priv_class, e->key) ||
            (!ours && (strcmp(muxer->name, "rawvideo") || !av_match_name(e->key, "pixel_format,frame_size"))))
            continue;

        av_log(log, ours && headerless ? AV_LOG_ERROR : AV_LOG_WARNING,
               "-%s %s describes a dump, and needs -f rawdump before the output; the %s muxer has no such option.\n",
               e->key, e->value, muxer->name);
        if (ours && headerless)
            ret = AVERROR(EINVAL);
    }
    return ret;
}
