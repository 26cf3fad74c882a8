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
 * Looks for the padding that would explain a dump's length or its header.
 */

#include <inttypes.h>
#include <string.h>

#include "libavutil/imgutils.h"

#include "rawdump_reader.h"

#define PAGE 4096

enum Rounding { ROUND_NOTHING, ROUND_FRAME, ROUND_PLANES };

typedef struct Search {
    const RawDumpReader *reader;
    int64_t length;     ///< of the input; 0 to fit the header instead
    const char *prefix; ///< goes before each set of options
    AVBPrint text;
    RawDumpGeometry found[32];
    int nb_found;
    int harmless;       ///< some padding fits the header and leaves the picture as it is
} Search;

static int same_sizes(const RawDumpGeometry *header, const RawDumpGeometry *g)
{
    for (int i = 0; header->nb_buffers > 1 && i < g->nb_planes; i++)
        if (ff_rawdump_plane_span(header, i) != ff_rawdump_plane_span(g, i))
            return 0;
    return header->frame_size == g->frame_size;
}

static int same_picture(const RawDumpGeometry *header, const RawDumpGeometry *g)
{
    const AVPixTileLayout *layout = av_pixtile_layout_from_pix_fmt(g->format.pix_fmt);
    const int rows_matter = layout && (layout->order == AV_PIXTILE_ORDER_Z ||
                                       layout->order == AV_PIXTILE_ORDER_COLUMNS);

    for (int i = 0; i < g->nb_planes; i++)
        if (header->stride[i] != g->stride[i] || (rows_matter && header->rows[i] != g->rows[i]) ||
            (header->nb_buffers == 1 && i && header->size[i - 1] != g->size[i - 1]))
            return 0;
    return header->chroma_row == g->chroma_row;
}

static int geometry_of(const Search *search, RawDumpGeometry *g, const RawDumpPadding *padding)
{
    const RawDumpGeometry *used = &search->reader->geometry;

    return ff_rawdump_geometry(NULL, g, &used->format, used->width, used->height, padding);
}

static void try_padding(Search *search, RawDumpPadding padding, enum Rounding rounding)
{
    const RawDumpGeometry *used = &search->reader->geometry;
    RawDumpGeometry g;
    unsigned before;

    if (geometry_of(search, &g, &padding) < 0)
        return;
    if (rounding == ROUND_FRAME)
        padding.frame_size = FFALIGN(g.frame_size, PAGE);
    for (int i = 0; rounding == ROUND_PLANES && i < g.nb_planes; i++)
        padding.plane_size.value[padding.plane_size.count++] = FFALIGN(g.size[i], PAGE);
    if (geometry_of(search, &g, &padding) < 0 ||
        (search->length ? search->length % g.frame_size : !same_sizes(used, &g)))
        return;

    if (!search->length && same_picture(used, &g)) {
        search->harmless = 1;
        return;
    }
    /* Simpler options come first, so they are the ones that stay. */
    for (int i = 0; i < search->nb_found && !padding.preset; i++)
        if (!memcmp(&search->found[i], &g, sizeof(g)))
            return;
    if (search->nb_found == FF_ARRAY_ELEMS(search->found))
        return;

    av_bprintf(&search->text, "%s%s", search->nb_found ? ";" : " These would fit:", search->prefix);
    search->found[search->nb_found++] = g;
    before = search->text.len;
    ff_rawdump_print_padding(&search->text, &padding);
    if (search->text.len == before)
        av_bprintf(&search->text, " with no padding options");
    if (search->length)
        av_bprintf(&search->text, " (%"PRId64" frame%s)", search->length / g.frame_size,
                   search->length > g.frame_size ? "s" : "");
}

static void try_heights(Search *search, const RawDumpList *stride, enum Rounding rounding)
{
    const int given = search->reader->padding.coded_height;
    RawDumpPadding padding = { .stride = *stride };

    if (search->length || !given) {
        try_padding(search, padding, rounding);
        for (int align = 8; align <= 128; align *= 2) {
            padding.coded_height = FFALIGN(search->reader->geometry.height, align);
            try_padding(search, padding, rounding);
        }
    }
    if (given) {
        padding.coded_height = given;
        try_padding(search, padding, rounding);
    }
}

static void try_strides(Search *search, enum Rounding rounding)
{
    const RawDumpGeometry *g = &search->reader->geometry;
    const RawDumpList *given = &search->reader->padding.stride;
    const enum AVPixelFormat format = g->format.pix_fmt;
    const int least = av_image_get_linesize(format, g->width, 0);

    /* The header is only asked about what the options leave open. */
    if (search->length || !given->value[0])
        try_heights(search, &(RawDumpList) { 0 }, rounding);
    if (given->value[0])
        try_heights(search, given, rounding);
    if ((given->value[0] && !search->length) || g->format.shared_columns)
        return;

    for (int align = 4; align <= 512; align *= 2) {
        const int pixels = av_image_get_linesize(format, FFALIGN(g->width, align), 0);
        RawDumpList each = { g->nb_planes };

        try_heights(search, &(RawDumpList) { 1, { FFALIGN(least, align) } }, rounding);
        try_heights(search, &(RawDumpList) { 1, { pixels } }, rounding);
        /* Some hardware takes an odd multiple, to spread rows over memory banks. */
        if (align == 64 || align == 256)
            try_heights(search, &(RawDumpList) { 1, { FFALIGN(least, align) | align } }, rounding);

        /* Android's YV12 and GStreamer align each plane on its own. */
        for (int i = 0; i < g->nb_planes; i++)
            each.value[i] = FFALIGN(av_image_get_linesize(format, g->width, i), align);
        if (align <= 64)
            try_heights(search, &each, rounding);
    }
}

static void run_search(Search *search)
{
    const RawDumpPadding none = { 0 };

    try_padding(search, none, ROUND_NOTHING);
    for (const RawDumpPreset *preset = ff_rawdump_presets; preset->name; preset++)
        try_padding(search, (RawDumpPadding) { .preset = preset }, ROUND_NOTHING);
    try_strides(search, ROUND_NOTHING);
    try_padding(search, none, ROUND_FRAME);
    try_padding(search, none, ROUND_PLANES);

    /* So many combinations fit by chance that they are a last resort. */
    if (!search->nb_found && !search->harmless) {
        try_strides(search, ROUND_FRAME);
        try_strides(search, ROUND_PLANES);
    }
}

void ff_rawdump_check_length(AVFormatContext *s, RawDumpReader *r, int64_t length)
{
    const int step = ff_rawdump_frame_step(&r->geometry);
    Search search = { r, length, strcmp(s->iformat->name, "rawdump") ? " -f rawdump" : "" };

    if (r->warned || length % step == 0)
        return;
    r->warned = 1;

    av_bprint_init(&search.text, 0, AV_BPRINT_SIZE_UNLIMITED);
    if (!r->geometry.nb_buffers)
        run_search(&search);
    av_log(s, AV_LOG_WARNING, "The input's %"PRId64" bytes are no whole number of frames of %d bytes "
           "(%"PRId64", and %"PRId64" bytes over). It is cut short%s.%s\n", length, step, length / step,
           length % step, r->geometry.nb_buffers ? "" : ", or its format, size or padding is another",
           search.text.str);
    av_bprint_finalize(&search.text, NULL);
}

void ff_rawdump_check_header(AVFormatContext *s, const RawDumpReader *r, const RawDumpGeometry *expected)
{
    const RawDumpGeometry *g    = &r->geometry;
    const RawDumpPadding *given = &r->padding;
    RawDumpList stated = { g->nb_buffers }, wanted = { g->nb_buffers };
    Search search = { r, 0, "" };
    AVBPrint sizes;

    if (same_sizes(g, expected))
        return;

    for (int i = 0; i < g->nb_buffers; i++) {
        stated.value[i] = ff_rawdump_buffer_size(g, i);
        wanted.value[i] = g->nb_buffers == 1 ? expected->frame_size : ff_rawdump_plane_span(expected, i);
    }
    av_bprint_init(&sizes, 0, AV_BPRINT_SIZE_AUTOMATIC);
    ff_rawdump_print_list(&sizes, &stated);
    av_bprintf(&sizes, " bytes, where the options give ");
    ff_rawdump_print_list(&sizes, &wanted);

    if (given->preset || given->plane_size.count || given->frame_size) {
        av_log(s, AV_LOG_WARNING, "The header has memory planes of %s. Going by the header.\n", sizes.str);
        return;
    }

    av_bprint_init(&search.text, 0, AV_BPRINT_SIZE_UNLIMITED);
    run_search(&search);
    if (search.nb_found || !(search.harmless || given->stride.count || given->coded_height))
        av_log(s, AV_LOG_WARNING, "The header has memory planes of %s. It does not store stride and "
               "coded_height: give them if the picture is wrong.%s\n", sizes.str, search.text.str);
    av_bprint_finalize(&search.text, NULL);
}
