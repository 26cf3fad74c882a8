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
#include "libavutil/log.h"

#include "rawdump.h"

#define PACKING_NAME(unused, id, name, help) [AV_PIXTILE_PACKING_ ## id] = name
static const char *const packing_names[] = { RAWDUMP_PACKINGS(PACKING_NAME, 0) };

int ff_rawdump_parse_format(void *log, AVPixTileSurface *format, const RawDumpOptions *options, const char *name)
{
    uint64_t modifier = 0;
    AVBPrint message;
    int ret = 0;

    *format = (AVPixTileSurface) {
        .packing      = options->packing,
        .pixel_stride = options->pixel_stride,
        .width        = options->width,
        .height       = options->height,
    };
    name = options->pixel_format ? options->pixel_format : name;

    av_bprint_init(&message, 0, AV_BPRINT_SIZE_AUTOMATIC);
    if (name && !(format->storage = av_pixtile_storage_from_name(name, &format->modifier, &message)))
        ret = AVERROR(EINVAL);
    if (message.len)
        av_log(log, ret < 0 ? AV_LOG_ERROR : AV_LOG_WARNING, "pixel_format: %s.\n", message.str);
    if (ret < 0 || !options->modifier)
        return ret;

    av_bprint_clear(&message);
    if (av_pixtile_modifier_from_name(&modifier, options->modifier, &message) >= 0 && format->storage &&
        (format->modifier ? format->modifier != modifier : !modifier && format->storage->drm_modifier))
        av_bprintf(&message, "modifier %s contradicts pixel_format %s", options->modifier, name);
    if (message.len) {
        av_log(log, AV_LOG_ERROR, "%s\n", message.str);
        return AVERROR(EINVAL);
    }
    format->modifier = modifier;
    return 0;
}

static int parse_list(void *log, RawDumpList *list, const char *option, const char *text)
{
    const char *next = text;

    if (!text)
        return 0;

    while (list->count < FF_ARRAY_ELEMS(list->value)) {
        char *end;

        next += strspn(next, list->count ? " \t" : " \t[<{");
        if (!av_isdigit(*next))
            break;
        /* A number past the range saturates, and is then refused as too large. */
        list->value[list->count++] = strtoll(next, &end, av_stristart(next, "0x", NULL) ? 16 : 10);
        next = end + strspn(end, " \t");
        if (!next[strspn(next, "]>} ")])
            return 0;
        next += *next == ',' || *next == ':';
    }
    av_log(log, AV_LOG_ERROR, "%s '%s' is invalid: give a number of bytes for each plane, "
           "separated by commas, colons or spaces\n", option, text);
    return AVERROR(EINVAL);
}

int ff_rawdump_parse_padding(void *log, RawDumpPadding *padding, const RawDumpOptions *options)
{
    int ret;

    *padding = (RawDumpPadding) {
        .coded_height = options->coded_height,
        .frame_size   = options->frame_size,
    };
    if ((ret = parse_list(log, &padding->stride,       "stride",       options->stride))       < 0 ||
        (ret = parse_list(log, &padding->plane_size,   "plane_size",   options->plane_size))   < 0 ||
        (ret = parse_list(log, &padding->plane_offset, "plane_offset", options->plane_offset)) < 0)
        return ret;
    if (!options->layout)
        return 0;
    if (ff_rawdump_layout_is_auto(options)) {
        av_log(log, AV_LOG_ERROR, "layout auto is only for reading. To write a dump like another, give the options "
               "that ffprobe -f rawdump -layout auto prints for that, without -video_size.\n");
        return AVERROR(EINVAL);
    }

    for (const RawDumpPreset *preset = ff_rawdump_presets; preset->name; preset++) {
        if (!av_strcasecmp(preset->name, options->layout)) {
            padding->preset = preset;
            return 0;
        }
    }
    av_log(log, AV_LOG_ERROR, "layout '%s' is unknown; choose from " RAWDUMP_PRESET_NAMES ", or auto for reading\n",
           options->layout);
    return AVERROR(EINVAL);
}

void ff_rawdump_print_list(AVBPrint *text, const RawDumpList *list)
{
    for (int i = 0; i < list->count; i++)
        av_bprintf(text, "%s%"PRId64, i ? "," : "", list->value[i]);
}

static void print_option(AVBPrint *text, const char *option, const RawDumpList *list)
{
    if (list->count)
        av_bprintf(text, " -%s ", option);
    ff_rawdump_print_list(text, list);
}

void ff_rawdump_print_padding(AVBPrint *text, const RawDumpPadding *padding)
{
    if (padding->preset)
        av_bprintf(text, " -layout %s", padding->preset->name);
    print_option(text, "stride", &padding->stride);
    if (padding->coded_height)
        av_bprintf(text, " -coded_height %d", padding->coded_height);
    print_option(text, "plane_size",   &padding->plane_size);
    print_option(text, "plane_offset", &padding->plane_offset);
    if (padding->frame_size)
        av_bprintf(text, " -frame_size %"PRId64, padding->frame_size);
}

static void print_variations(AVBPrint *text, const AVPixTileSurface *s)
{
    if (s->modifier)
        av_bprintf(text, " -modifier %s", av_pixtile_modifier_name(s->modifier));
    if (s->packing)
        av_bprintf(text, " -packing %s", packing_names[s->packing]);
    if (s->pixel_stride > 1)
        av_bprintf(text, " -pixel_stride %d", s->pixel_stride);
}

/* Every number spelled out: sizes for planes that follow one another, or else offsets. */
static RawDumpPadding full_padding(const RawDumpGeometry *g)
{
    const AVPixTileSurface *s = &g->surface;
    const int planes = ff_rawdump_planes(s);
    RawDumpPadding padding = { { planes }, s->rows[0], .frame_size = g->frame_size };
    int64_t next = 0;
    int in_turn  = 1;

    for (int i = 0; i < planes; i++) {
        in_turn &= s->nb_buffers > 1 || s->offset[i] == next;
        next    += s->size[i];
        padding.stride.value[i] = s->stride[i];
    }
    for (RawDumpList *list = in_turn ? &padding.plane_size : &padding.plane_offset; list->count < planes; list->count++)
        list->value[list->count] = (in_turn ? s->size : s->offset)[list->count];
    return padding;
}

static void try_simpler(RawDumpPadding *padding, const RawDumpPadding *simpler, const RawDumpGeometry *g)
{
    RawDumpGeometry other;

    if (ff_rawdump_geometry(NULL, &other, &g->surface, simpler) >= 0 && other.frame_size == g->frame_size &&
        ff_rawdump_same_picture(g, &other))
        *padding = *simpler;
}

RawDumpPadding ff_rawdump_simplest_padding(const RawDumpGeometry *g)
{
    RawDumpPadding padding = full_padding(g), simpler;

#define TRY(field, ...) do { simpler = padding; simpler.field = __VA_ARGS__; try_simpler(&padding, &simpler, g); } while (0)
    TRY(plane_size,   (RawDumpList) { 0 });
    TRY(plane_offset, (RawDumpList) { 0 });
    TRY(coded_height, 0);
    TRY(stride,       (RawDumpList) { 1, { g->surface.stride[0] } });
    TRY(stride,       (RawDumpList) { 0 });
    TRY(frame_size,   0);
    return padding;
}

void ff_rawdump_print_options(AVBPrint *text, const AVPixTileSurface *s, const RawDumpPadding *padding)
{
    av_bprintf(text, "-pixel_format %s -video_size %dx%d", s->storage->name, s->width, s->height);
    print_variations(text, s);
    ff_rawdump_print_padding(text, padding);
}

void ff_rawdump_log_geometry(void *log, const RawDumpGeometry *g)
{
    const AVPixTileSurface *s    = &g->surface;
    const RawDumpPadding padding = full_padding(g);
    AVBPrint text;

    av_bprint_init(&text, 0, AV_BPRINT_SIZE_AUTOMATIC);
    print_variations(&text, s);
    ff_rawdump_print_padding(&text, &padding);
    if (g->has_header)
        av_bprintf(&text, ", with headers for %d memory plane%s", s->nb_buffers, s->nb_buffers > 1 ? "s" : "");
    av_log(log, AV_LOG_VERBOSE, "Geometry: %s %dx%d,%s\n", s->storage->name, s->width, s->height, text.str);
}
