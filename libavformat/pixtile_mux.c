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

#include "libavutil/avstring.h"
#include "libavutil/pixdesc.h"
#include "libavutil/pixtile.h"

#include "pixtile_mux.h"

static const char tagging_muxers[] = "avi,matroska,nut";

/* These store no format at all, or leave the check to a muxer of their own. */
static const char neutral_muxers[] =
    "rawvideo,rawdump,data,null,image2,image2pipe,"
    "crc,md5,hash,streamhash,framecrc,framemd5,framehash,mkvtimestamp_v2,"
    "fifo,segment,stream_segment,tee";

int ff_pixtile_check_muxer(AVFormatContext *s, AVCodecParameters *par)
{
    const char *muxer = s->oformat->name;
    const AVPixTileLayout *tagged = av_pixtile_layout_from_v4l2(par->codec_tag);
    const AVPixTileLayout *layout = par->format == AV_PIX_FMT_NONE ? tagged :
                                    av_pixtile_layout_from_pix_fmt(par->format);

    if (par->codec_id != AV_CODEC_ID_RAWVIDEO || !layout)
        return 0;

    if (av_match_name(muxer, tagging_muxers)) {
        if (!par->codec_tag) {
            par->codec_tag = layout->v4l2_fourcc[0];
        } else if (tagged != layout) {
            av_log(s, AV_LOG_ERROR, "Tag %s would make %s frames read back as another format; "
                   "theirs is %s\n", av_fourcc2str(par->codec_tag),
                   av_get_pix_fmt_name(layout->format), av_fourcc2str(layout->v4l2_fourcc[0]));
            return AVERROR(EINVAL);
        }
        return 0;
    }

    /* For .y files, image2 cuts each frame into planes of rows. */
    if (av_match_name(muxer, neutral_muxers) && !(!strcmp(muxer, "image2") && av_match_ext(s->url, "y")))
        return 0;

    av_log(s, AV_LOG_ERROR, "The %s muxer cannot name pixel format %s. Convert with -pix_fmt %s, "
           "or write NUT, AVI or Matroska.\n", muxer, av_get_pix_fmt_name(layout->format),
           av_get_pix_fmt_name(layout->linear_format));
    return AVERROR(EINVAL);
}
