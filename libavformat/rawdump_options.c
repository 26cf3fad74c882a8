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
 * Reads rawdump's options from text, and writes them as text.
 */

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "libavutil/avstring.h"
#include "libavutil/error.h"
#include "libavutil/intreadwrite.h"
#include "libavutil/log.h"
#include "libavutil/pixdesc.h"
#include "libavutil/pixtile_v4l2.h"

#include "rawdump.h"

#define V4L2_BIG_ENDIAN (1U << 31)

#define ONE(name)  { AV_PIX_FMT_ ## name, .one_buffer = 1 }
#define MANY(name) { AV_PIX_FMT_ ## name }
#define SHARED(a, b, c, d, format) { { a, b, c, d }, { format, .one_buffer = 1, .shared_columns = 1 } }

/* The fourccs that libavutil's table of layouts does not have. */
static const struct {
    char name[8];
    RawDumpFormat format;
} fourccs[] = {
    PIXTILE_SHARED_COLUMNS(SHARED),

    { "NV12", ONE(NV12)    }, { "NV21", ONE(NV21)    }, { "NV16", ONE(NV16)     },
    { "NV24", ONE(NV24)    }, { "NV42", ONE(NV42)    }, { "NM16", MANY(NV16)    },
    { "P010", ONE(P010LE)  }, { "P012", ONE(P012LE)  }, { "PM12", MANY(P012LE)  },
    { "YU12", ONE(YUV420P) }, { "YV12", ONE(YVU420M) }, { "422P", ONE(YUV422P)  },
    { "411P", ONE(YUV411P) }, { "YUV9", ONE(YUV410P) }, { "YM24", MANY(YUV444P) },
    { "YUYV", ONE(YUYV422) }, { "UYVY", ONE(UYVY422) }, { "YVYU", ONE(YVYU422)  },
    { "Y210", ONE(Y210LE)  }, { "Y212", ONE(Y212LE)  },

    { "GREY", ONE(GRAY8)    }, { "Y10", ONE(GRAY10LE) }, { "Y12",    ONE(GRAY12LE) },
    { "Y14",  ONE(GRAY14LE) }, { "Y16", ONE(GRAY16LE) }, { "Y16-BE", ONE(GRAY16BE) },

    { "RGB3", ONE(RGB24)    }, { "BGR3", ONE(BGR24)    },
    { "RGBP", ONE(RGB565LE) }, { "RGBR", ONE(RGB565BE) },
    { "RGBO", ONE(RGB555LE) }, { "RGBQ", ONE(RGB555BE) },
    { "AR24", ONE(BGRA) }, { "XR24", ONE(BGR0) }, { "BGR4", ONE(BGR0) },
    { "BA24", ONE(ARGB) }, { "BX24", ONE(0RGB) }, { "RGB4", ONE(0RGB) },
    { "AB24", ONE(RGBA) }, { "XB24", ONE(RGB0) },
    { "RA24", ONE(ABGR) }, { "RX24", ONE(0BGR) },

    { "BA81", ONE(BAYER_BGGR8) }, { "BYR2", ONE(BAYER_BGGR16LE) },
    { "GBRG", ONE(BAYER_GBRG8) }, { "GB16", ONE(BAYER_GBRG16LE) },
    { "GRBG", ONE(BAYER_GRBG8) }, { "GR16", ONE(BAYER_GRBG16LE) },
    { "RGGB", ONE(BAYER_RGGB8) }, { "RG16", ONE(BAYER_RGGB16LE) },
};

static RawDumpFormat layout_format(const AVPixTileLayout *layout, uint32_t fourcc)
{
    return (RawDumpFormat) {
        layout->format,
        .one_buffer = (fourcc | V4L2_BIG_ENDIAN) == (layout->v4l2_one_buffer | V4L2_BIG_ENDIAN),
    };
}

static int find_fourcc(RawDumpFormat *format, const char *name)
{
    const size_t length = strlen(name);
    const AVPixTileLayout *layout = NULL;

    for (int i = 0; i < FF_ARRAY_ELEMS(fourccs); i++) {
        const size_t n = strlen(fourccs[i].name);

        /* Short fourccs are filled up with spaces. */
        if (!strncmp(name, fourccs[i].name, n) && n + strspn(name + n, " ") == length) {
            *format = fourccs[i].format;
            return 1;
        }
    }

    /* v4l2-ctl shows the big-endian bit as a suffix; no two layouts differ in it alone. */
    if (length == 4)
        layout = av_pixtile_layout_from_v4l2(AV_RL32(name));
    if (!layout && length >= 4 && (length == 4 || !strcmp(name + 4, "-BE")))
        layout = av_pixtile_layout_from_v4l2(AV_RL32(name) | V4L2_BIG_ENDIAN);
    if (layout)
        *format = layout_format(layout, AV_RL32(name));
    return !!layout;
}

int ff_rawdump_parse_format(void *log, RawDumpFormat *format, const char *name)
{
    const enum AVPixelFormat pix_fmt = av_get_pix_fmt(name);
    const AVPixTileLayout *layout = av_pixtile_layout_from_pix_fmt(pix_fmt);

    if (pix_fmt != AV_PIX_FMT_NONE) {
        if (av_pix_fmt_desc_get(pix_fmt)->flags & (AV_PIX_FMT_FLAG_HWACCEL | AV_PIX_FMT_FLAG_PAL)) {
            av_log(log, AV_LOG_ERROR, "pixel_format %s is a hardware or palette format, "
                   "which a dump cannot hold\n", name);
            return AVERROR(EINVAL);
        }
        *format = layout ? layout_format(layout, layout->v4l2_fourcc[0]) :
                           (RawDumpFormat) { pix_fmt, .one_buffer = 1 };
        return 0;
    }
    if (find_fourcc(format, name))
        return 0;

    if (ff_pixtile_refuse_compressed(log, name) < 0)
        return AVERROR(EINVAL);
    av_log(log, AV_LOG_ERROR, "pixel_format '%s' is neither a pixel format, such as nv12mt, nor a "
           "known V4L2 fourcc, such as TM12. Both are case-sensitive.\n", name);
    return AVERROR(EINVAL);
}

static int parse_list(void *log, RawDumpList *list, const char *option, const char *text)
{
    const char *next = text;

    if (!text)
        return 0;

    while (list->count < FF_ARRAY_ELEMS(list->value)) {
        char *end;

        next += strspn(next, " ");
        if (!av_isdigit(*next))
            break;
        /* A number past the range saturates, and is then refused as too large. */
        list->value[list->count++] = strtoll(next, &end, av_strstart(next, "0x", NULL) ? 16 : 10);
        if (!*end)
            return 0;
        if (*end != ',')
            break;
        next = end + 1;
    }
    av_log(log, AV_LOG_ERROR, "%s '%s' is invalid: give a number of bytes for each plane, "
           "separated by commas\n", option, text);
    return AVERROR(EINVAL);
}

int ff_rawdump_parse_padding(void *log, RawDumpPadding *padding, const RawDumpOptions *options)
{
    int ret;

    *padding = (RawDumpPadding) {
        .coded_height = options->coded_height,
        .frame_size   = options->frame_size,
    };
    if ((ret = parse_list(log, &padding->stride,     "stride",     options->stride))     < 0 ||
        (ret = parse_list(log, &padding->plane_size, "plane_size", options->plane_size)) < 0)
        return ret;
    if (!options->layout)
        return 0;

    for (const RawDumpPreset *preset = ff_rawdump_presets; preset->name; preset++) {
        if (!strcmp(preset->name, options->layout)) {
            padding->preset = preset;
            return 0;
        }
    }
    av_log(log, AV_LOG_ERROR, "layout '%s' is unknown; choose from " RAWDUMP_PRESET_NAMES "\n",
           options->layout);
    return AVERROR(EINVAL);
}

void ff_rawdump_print_list(AVBPrint *text, const RawDumpList *list)
{
    for (int i = 0; i < list->count; i++)
        av_bprintf(text, "%s%"PRId64, i ? "," : "", list->value[i]);
}

void ff_rawdump_print_padding(AVBPrint *text, const RawDumpPadding *padding)
{
    if (padding->preset)
        av_bprintf(text, " -layout %s", padding->preset->name);
    if (padding->stride.count) {
        av_bprintf(text, " -stride ");
        ff_rawdump_print_list(text, &padding->stride);
    }
    if (padding->coded_height)
        av_bprintf(text, " -coded_height %d", padding->coded_height);
    if (padding->plane_size.count) {
        av_bprintf(text, " -plane_size ");
        ff_rawdump_print_list(text, &padding->plane_size);
    }
    if (padding->frame_size)
        av_bprintf(text, " -frame_size %"PRId64, padding->frame_size);
}

void ff_rawdump_log_geometry(void *log, const RawDumpGeometry *g)
{
    const int shared = g->format.shared_columns;
    RawDumpPadding padding = {
        .stride.count     = g->nb_planes,
        .coded_height     = shared ? g->chroma_row : g->rows[0],
        .plane_size.count = g->nb_planes,
        .frame_size       = g->frame_size,
    };
    AVBPrint text;

    for (int i = 0; i < g->nb_planes; i++) {
        padding.stride.value[i]     = shared ? g->rows[i] : g->stride[i];
        padding.plane_size.value[i] = g->size[i];
    }

    av_bprint_init(&text, 0, AV_BPRINT_SIZE_AUTOMATIC);
    ff_rawdump_print_padding(&text, &padding);
    if (g->nb_buffers)
        av_bprintf(&text, ", with headers for %d memory plane%s", g->nb_buffers, g->nb_buffers > 1 ? "s" : "");
    av_log(log, AV_LOG_VERBOSE, "Geometry: %s%s %dx%d,%s\n", av_get_pix_fmt_name(g->format.pix_fmt),
           shared ? " in one buffer" : "", g->width, g->height, text.str);
}
