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

#include "libavutil/avstring.h"
#include "libavutil/imgutils.h"
#include "libavutil/pixtile.h"

#include "internal.h"
#include "rawdump_reader.h"

#define PAGE 4096

enum Rounding { ROUND_NOTHING, ROUND_FRAME, ROUND_PLANES, CUT_FRAME };

typedef struct Search {
    const RawDumpReader *reader;
    int64_t length;     ///< of the input; 0 to fit the header instead
    int is_one_frame;
    const char *prefix; ///< goes before each set of options
    AVBPrint text;
    RawDumpGeometry found[32];
    int nb_found;
    int harmless;       ///< some padding fits the header and leaves the picture as it is
} Search;

static int same_sizes(const RawDumpGeometry *header, const RawDumpGeometry *g)
{
    for (int i = 0; header->surface.nb_buffers > 1 && i < g->surface.nb_planes; i++)
        if (ff_rawdump_plane_span(header, i) != ff_rawdump_plane_span(g, i))
            return 0;
    return header->frame_size == g->frame_size;
}

static int geometry_of(const Search *search, RawDumpGeometry *g, const RawDumpPadding *padding)
{
    return ff_rawdump_geometry(NULL, g, &search->reader->geometry.surface, padding);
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
    if (rounding == CUT_FRAME)
        padding.frame_size = g.surface.needed[0];
    for (int i = 0; rounding == ROUND_PLANES && i < ff_rawdump_planes(&g.surface); i++)
        padding.plane_size.value[padding.plane_size.count++] = FFALIGN(g.surface.size[i], PAGE);
    if (geometry_of(search, &g, &padding) < 0 || (search->is_one_frame && search->length != g.frame_size) ||
        (search->length ? search->length % g.frame_size : !same_sizes(used, &g)))
        return;

    if (!search->length && ff_rawdump_same_picture(used, &g)) {
        search->harmless = 1;
        return;
    }
    /* Simpler options come first, so they are the ones that stay. */
    for (int i = 0; i < search->nb_found && !padding.preset; i++)
        if (search->found[i].frame_size == g.frame_size && ff_rawdump_same_picture(&search->found[i], &g))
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
        av_bprintf(&search->text, " (%"PRId64" frame%s)", search->length / FFMAX(g.frame_size, 1),
                   search->length > g.frame_size ? "s" : "");
}

static void try_heights(Search *search, const RawDumpList *stride, enum Rounding rounding)
{
    const int given = search->reader->padding.coded_height;
    RawDumpPadding padding = { .stride = *stride };

    if (search->length || !given) {
        try_padding(search, padding, rounding);
        for (int align = 8; align <= 128; align *= 2) {
            padding.coded_height = FFALIGN(search->reader->geometry.surface.height, align);
            try_padding(search, padding, rounding);
        }
    }
    if (given) {
        padding.coded_height = given;
        try_padding(search, padding, rounding);
    }
}

/* The strides of a picture that is wider by padding to this many pixels. */
static RawDumpList tight_strides(const Search *search, int align)
{
    AVPixTileSurface wider = search->reader->geometry.surface;
    RawDumpList strides = { 0 };
    RawDumpGeometry g;

    wider.width = FFALIGN(wider.width, align);
    if (ff_rawdump_geometry(NULL, &g, &wider, &(RawDumpPadding) { 0 }) >= 0)
        for (; strides.count < wider.nb_planes; strides.count++)
            strides.value[strides.count] = g.surface.stride[strides.count];
    return strides;
}

static void try_strides(Search *search, enum Rounding rounding)
{
    const RawDumpList *given = &search->reader->padding.stride;
    const RawDumpList least  = tight_strides(search, 1);

    /* The header is only asked about what the options leave open. */
    if (search->length || !given->value[0])
        try_heights(search, &(RawDumpList) { 0 }, rounding);
    if (given->value[0])
        try_heights(search, given, rounding);
    if ((given->value[0] && !search->length) ||
        search->reader->geometry.surface.storage->flags & AV_PIXTILE_STORAGE_SHARED_COLUMNS)
        return;

    for (int align = 4; align <= 512; align *= 2) {
        RawDumpList each = least;

        try_heights(search, &(RawDumpList) { 1, { FFALIGN(least.value[0], align) } }, rounding);
        try_heights(search, &(RawDumpList) { 1, { tight_strides(search, align).value[0] } }, rounding);
        /* Some hardware takes an odd multiple, to spread rows over memory banks. */
        if (align == 64 || align == 256)
            try_heights(search, &(RawDumpList) { 1, { FFALIGN(least.value[0], align) | align } }, rounding);

        /* Android's YV12 and GStreamer align each plane on its own. */
        for (int i = 0; i < each.count; i++)
            each.value[i] = FFALIGN(each.value[i], align);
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
    if (search->length)
        try_padding(search, search->reader->padding, CUT_FRAME);

    /* So many combinations fit by chance that they are a last resort. */
    if (!search->nb_found && !search->harmless) {
        try_strides(search, ROUND_FRAME);
        try_strides(search, ROUND_PLANES);
    }
}

static const char *other_demuxer(const AVFormatContext *s)
{
    return strcmp(s->iformat->name, "rawdump") ? " -f rawdump" : "";
}

void ff_rawdump_check_length(AVFormatContext *s, RawDumpReader *r, int64_t length)
{
    const int step = ff_rawdump_frame_step(&r->geometry);
    Search search = { r, length, .prefix = other_demuxer(s) };

    if (r->warned || ff_rawdump_count_frames(r, length) * step >= length)
        return;
    r->warned = 1;

    av_bprint_init(&search.text, 0, AV_BPRINT_SIZE_UNLIMITED);
    if (!r->geometry.has_header && r->was_guessed) {
        av_bprintf(&search.text, ", or the layout is another.");
    } else if (!r->geometry.has_header) {
        av_bprintf(&search.text, ", or its format, size or padding is another: to find out, "
                   "add%s -layout auto before -i.", search.prefix);
        run_search(&search);
    }
    av_log(s, AV_LOG_WARNING, "The input's %"PRId64" bytes are no whole number of frames of %d bytes "
           "(%"PRId64", and %"PRId64" bytes over). It is cut short%s\n", length, step, length / step,
           length % step, search.text.len ? search.text.str : ".");
    av_bprint_finalize(&search.text, NULL);
}

void ff_rawdump_check_packet(AVFormatContext *s, AVStream *st, const AVPacket *pkt)
{
    const AVCodecParameters *par = st->codecpar;
    const AVPixTileLayout *layout;
    RawDumpReader reader;
    Search search;

    if (par->codec_id != AV_CODEC_ID_RAWVIDEO || !pkt->size || ffstream(st)->warned_of_length)
        return;
    /* As the decoder will choose. */
    if (!(layout = av_pixtile_layout_from_v4l2(par->codec_tag)))
        layout = av_pixtile_layout_from_pix_fmt(par->format);
    if (!layout || par->width <= 0 || par->height <= 0 ||
        av_image_get_buffer_size(layout->format, par->width, par->height, 1) == pkt->size)
        return;

    reader = (RawDumpReader) { { { av_pixtile_storage_from_pix_fmt(layout->format), .width = par->width, .height = par->height } } };
    search = (Search) { &reader, pkt->size, 1, other_demuxer(s) };
    if (geometry_of(&search, &reader.geometry, &reader.padding) < 0)
        return;
    ffstream(st)->warned_of_length = 1;

    av_bprint_init(&search.text, 0, AV_BPRINT_SIZE_UNLIMITED);
    /* Only loose files can be read as a dump as they are. */
    if (!av_strstart(s->iformat->name, "image2", NULL))
        av_bprintf(&search.text, " Write the packets out with -c copy -f rawvideo, and read that with the same format and size.");
    run_search(&search);
    av_log(s, AV_LOG_WARNING, "A packet's %d bytes are no whole number of frames, or more than one: %s at %dx%d has %d "
           "bytes. The picture will be wrong if its size or padding is another; -f rawdump -layout auto looks for them.%s\n",
           pkt->size, reader.geometry.surface.storage->name, par->width, par->height, reader.geometry.frame_size,
           search.text.str);
    av_bprint_finalize(&search.text, NULL);
}

void ff_rawdump_check_header(AVFormatContext *s, const RawDumpReader *r, const RawDumpGeometry *expected)
{
    const RawDumpGeometry *g    = &r->geometry;
    const RawDumpPadding *given = &r->padding;
    RawDumpList stated = { g->surface.nb_buffers }, wanted = { g->surface.nb_buffers };
    Search search = { r, .prefix = "" };
    AVBPrint sizes;

    if (same_sizes(g, expected))
        return;

    for (int i = 0; i < g->surface.nb_buffers; i++) {
        stated.value[i] = g->surface.buffer_size[i];
        wanted.value[i] = g->surface.nb_buffers == 1 ? expected->frame_size : ff_rawdump_plane_span(expected, i);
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
               "coded_height: if the picture is wrong, give them, or add -layout auto before -i.%s\n", sizes.str, search.text.str);
    av_bprint_finalize(&search.text, NULL);
}
