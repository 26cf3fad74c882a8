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
 * Keeps muxers from storing raw video that would read back as another picture.
 *
 * A stream is named rightly, or refused. Only where a reader may be relying on what
 * stock FFmpeg writes for a stock format is that kept, with a warning.
 */

#include <string.h>

#include "libavutil/avstring.h"
#include "libavutil/bprint.h"
#include "libavutil/pixtile_internal.h"

#include "libavcodec/avcodec.h"
#include "libavcodec/pixtile_tags.h"
#include "libavcodec/raw.h"

#include "internal.h"
#include "pixtile_mux.h"

/* These store no format at all, or check it themselves, or leave that to a muxer of their own. */
static const char neutral_muxers[] =
    "rawvideo,rawdump,data,null,image2,image2pipe,filmstrip,film_cpk,yuv4mpegpipe,"
    "crc,md5,hash,streamhash,framecrc,framemd5,framehash,mkvtimestamp_v2,"
    "fifo,segment,stream_segment,tee";

static const char tagging_muxers[] = "asf,asf_stream,avi,matroska,nut";
static const char mp4_muxers[]     = "mp4,3gp,3g2,f4v,ipod,ismv,psp";

/* What the muxers can name without being given a tag. */
static const char bitmap_formats[] = "pal8,monow,rgb555le,bgr24,bgra";
static const char mov_formats[]    =
    "pal8,monow,monob,gray,gray16be,yuyv422,uyvy422,vyu444,uyva,v30xle,"
    "rgb555be,rgb555le,rgb565be,rgb565le,rgb24,bgr24,argb,bgra,rgba,abgr,rgb48be";

/* As bitmaps, these have red and blue swapped. */
static const char swapped_bitmap_formats[] = "rgb24,bgr555le";

/* What to advise: common formats that libswscale can write. */
static const enum AVPixelFormat substitutes[] = {
    AV_PIX_FMT_YUV420P,     AV_PIX_FMT_YUV422P,     AV_PIX_FMT_YUV444P,     AV_PIX_FMT_UYVY422,
    AV_PIX_FMT_YUV420P10LE, AV_PIX_FMT_YUV422P10LE, AV_PIX_FMT_YUV444P10LE,
    AV_PIX_FMT_YUV420P16LE, AV_PIX_FMT_YUV422P16LE, AV_PIX_FMT_YUV444P16LE,
    AV_PIX_FMT_GRAY8,       AV_PIX_FMT_GRAY16LE,    AV_PIX_FMT_GRAY16BE,
    AV_PIX_FMT_BGR0,        AV_PIX_FMT_RGB24,       AV_PIX_FMT_RGBA,        AV_PIX_FMT_RGB48BE,
};

static int is_muxer(const AVFormatContext *s, const char *names)
{
    return av_match_name(s->oformat->name, names);
}

static int is_format(enum AVPixelFormat format, const char *names)
{
    return av_match_name(av_get_pix_fmt_name(format), names);
}

/* For .y files, image2 writes each plane to a file of its own. */
static int splits_planes(const AVFormatContext *s)
{
    return is_muxer(s, "image2") && av_match_ext(s->url, "y");
}

static int has_three_planes(enum AVPixelFormat format)
{
    return av_pix_fmt_count_planes(format) == 3;
}

/* Returns a tag of the container's that names the format, or 0. */
static uint32_t find_tag(const AVOutputFormat *container, enum AVPixelFormat format)
{
    const uint32_t usual = avcodec_pix_fmt_to_codec_tag(format);

    if (usual && av_codec_get_id(container->codec_tag, usual) == AV_CODEC_ID_RAWVIDEO)
        return usual;
    for (const AVCodecTag *const *table = container->codec_tag; *table; table++)
        for (const AVCodecTag *entry = *table; entry->id != AV_CODEC_ID_NONE; entry++)
            if (entry->id == AV_CODEC_ID_RAWVIDEO && !ff_pixtile_tag_rearranges(entry->tag) &&
                avpriv_pix_fmt_find(PIX_FMT_LIST_RAW, entry->tag) == format)
                return entry->tag;
    return 0;
}

static int takes_substitute(const AVFormatContext *s, enum AVPixelFormat format)
{
    if (is_muxer(s, tagging_muxers))
        return !!find_tag(s->oformat, format);
    if (is_muxer(s, "mov"))
        return is_format(format, mov_formats);
    if (is_muxer(s, "yuv4mpegpipe"))
        return has_three_planes(format) || is_format(format, "gray,gray16le");
    return has_three_planes(format) && (splits_planes(s) || s->oformat->video_codec == AV_CODEC_ID_RAWVIDEO);
}

static void advise(AVFormatContext *s, const AVCodecParameters *par, int level, const char *outcome)
{
    const AVPixFmtDescriptor *desc = av_pix_fmt_desc_get(par->format);
    const AVOutputFormat *nut = av_guess_format("nut", NULL, NULL);
    enum AVPixelFormat best = AV_PIX_FMT_NONE;
    AVBPrint text;

    for (int i = 0; i < FF_ARRAY_ELEMS(substitutes); i++)
        if (takes_substitute(s, substitutes[i]))
            best = av_find_best_pix_fmt_of_2(best, substitutes[i], par->format,
                                             !!(desc->flags & AV_PIX_FMT_FLAG_ALPHA), NULL);

    av_bprint_init(&text, 0, AV_BPRINT_SIZE_AUTOMATIC);
    if (best == AV_PIX_FMT_NONE)
        av_bprintf(&text, "To compress it, leave out -c copy or -c:v rawvideo.");
    else
        av_bprintf(&text, "To convert it, leave out any -c copy and give -c:v rawvideo -pix_fmt %s%s.",
                   av_get_pix_fmt_name(best),
                   is_muxer(s, "yuv4mpegpipe") && av_pix_fmt_desc_get(best)->comp[0].depth > 8 ? " -strict -1" : "");
    if (nut && par->codec_id == AV_CODEC_ID_RAWVIDEO && find_tag(nut, par->format))
        av_bprintf(&text, " To keep it as it is, write a .nut file.");

    av_log(s, level, "The %s muxer cannot name pixel format %s%s. %s\n", s->oformat->name, desc->name, outcome, text.str);
}

int ff_pixtile_refuse_format(AVFormatContext *s, const AVCodecParameters *par)
{
    if (av_pix_fmt_desc_get(par->format))
        advise(s, par, AV_LOG_ERROR, "");
    return AVERROR(EINVAL);
}

static int check_layout(AVFormatContext *s, AVCodecParameters *par, const AVPixTileLayout *layout, int has_tag)
{
    if (!is_muxer(s, tagging_muxers)) {
        if (splits_planes(s) ? has_three_planes(layout->format) : is_muxer(s, neutral_muxers))
            return 0;
        return ff_pixtile_refuse_format(s, par);
    }

    if (!has_tag) {
        par->codec_tag = layout->v4l2_fourcc[0];
    } else if (av_pixtile_layout_from_v4l2(par->codec_tag) != layout) {
        av_log(s, AV_LOG_ERROR, "Tag %s would make %s frames read back as another format. Leave out -tag.\n",
               av_fourcc2str(par->codec_tag), av_get_pix_fmt_name(layout->format));
        return AVERROR(EINVAL);
    }
    return 0;
}

static int takes_bitmaps(const AVFormatContext *s)
{
    return is_muxer(s, "avi,matroska");
}

static int is_named_by_depth(const AVFormatContext *s, enum AVPixelFormat format)
{
    if (is_muxer(s, "mov"))
        return is_format(format, mov_formats);
    /* Only AVI brings back the palette that tells monob from monow. */
    return takes_bitmaps(s) &&
           (is_format(format, bitmap_formats) || (format == AV_PIX_FMT_MONOBLACK && is_muxer(s, "avi")));
}

/* Whether a reader may be relying on the wrong name that stock FFmpeg writes: it
 * reads a pipe and is told the format, or it gets a whole picture with red and blue
 * swapped. A copy of headerless input, such as a dump, has no depth and no such reader. */
static int may_be_relied_on(const AVFormatContext *s, const AVCodecParameters *par)
{
    if (!par->bits_per_coded_sample)
        return 0;
    return (s->pb && !(s->pb->seekable & AVIO_SEEKABLE_NORMAL)) ||
           (takes_bitmaps(s) && is_format(par->format, swapped_bitmap_formats));
}

static int check_untagged(AVFormatContext *s, AVCodecParameters *par)
{
    const uint32_t tag = is_muxer(s, "mov") ? 0 : find_tag(s->oformat, par->format);

    if (is_named_by_depth(s, par->format)) {
        if (!par->bits_per_coded_sample)
            par->bits_per_coded_sample = av_get_bits_per_pixel(av_pix_fmt_desc_get(par->format));
        return 0;
    }
    if (tag && tag == par->codec_tag)
        return 0;
    if (!may_be_relied_on(s, par)) {
        if (!tag)
            return ff_pixtile_refuse_format(s, par);
        par->codec_tag = tag;
    } else if (tag) {
        av_log(s, AV_LOG_WARNING, "%s will read back as another format. To name it, give -tag:v %s.\n",
               av_get_pix_fmt_name(par->format), av_fourcc2str(tag));
    } else {
        advise(s, par, AV_LOG_WARNING, ", which will read back as another");
    }
    return 0;
}

int ff_pixtile_check_muxer(AVFormatContext *s, AVCodecParameters *par)
{
    const AVPixTileLayout *layout = par->format == AV_PIX_FMT_NONE ? av_pixtile_layout_from_v4l2(par->codec_tag) :
                                                                     av_pixtile_layout_from_pix_fmt(par->format);
    int has_tag;

    if (par->codec_id != AV_CODEC_ID_RAWVIDEO)
        return 0;

    /* A stream without a tag that the container knows has been given the first in its table. */
    has_tag = par->codec_tag != av_codec_get_tag(s->oformat->codec_tag, AV_CODEC_ID_RAWVIDEO);
    if (layout) {
        par->format = layout->format;
        return check_layout(s, par, layout, has_tag);
    }

    if (!av_pix_fmt_desc_get(par->format))
        return 0;
    if (is_muxer(s, mp4_muxers))
        return ff_pixtile_refuse_format(s, par);
    if (!has_tag && (is_muxer(s, tagging_muxers) || is_muxer(s, "mov")))
        return check_untagged(s, par);
    return 0;
}

void ff_pixtile_write_planes(AVIOContext *pb, const AVCodecParameters *par, const AVPacket *pkt)
{
    const AVPixFmtDescriptor *desc = av_pix_fmt_desc_get(par->format);
    const int64_t luma   = (int64_t)par->width * par->height;
    const int64_t chroma = (int64_t)AV_CEIL_RSHIFT(par->width,  desc->log2_chroma_w) *
                                    AV_CEIL_RSHIFT(par->height, desc->log2_chroma_h);

    if (!ff_pixtile_swaps_planes(par->format) || pkt->size < luma + 2 * chroma) {
        avio_write(pb, pkt->data, pkt->size);
        return;
    }
    avio_write(pb, pkt->data, luma);
    avio_write(pb, pkt->data + luma + chroma, chroma);
    avio_write(pb, pkt->data + luma, chroma);
}

char ff_pixtile_plane_letter(enum AVPixelFormat format, int plane)
{
    const int swapped = av_pixtile_layout_from_pix_fmt(format) && ff_pixtile_swaps_planes(format);

    return (swapped ? "VUAx" : "UVAx")[plane - 1];
}
