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
 * Completes and checks a surface. Every number is held below the limit for a
 * buffer before it is multiplied, so no product overflows.
 */

#include <inttypes.h>
#include <string.h>

#include "avassert.h"
#include "common.h"
#include "imgutils.h"
#include "pixtile_internal.h"
#include "pixtile_modifier.h"
#include "pixtile_names.h"
#include "pixtile_plane.h"

#define LIMIT     AV_PIXTILE_MAX_BUFFER_SIZE
#define TOO_LARGE "makes a frame larger than the limit of 1 GiB"

typedef struct Check {
    AVPixTileSurface s;
    PixTilePlaneForm form[4];
    AVBPrint *reason;
    const char *dash; ///< goes before the field that would do
} Check;

static int64_t round_up(int64_t value, int64_t multiple)
{
    av_assert0(multiple > 0);
    return (value + multiple - 1) / multiple * multiple;
}

static int count_given(const int64_t values[4])
{
    int count = 4;

    while (count > 1 && !values[count - 1])
        count--;
    return count;
}

static void print_list(AVBPrint *text, const int64_t values[], int count)
{
    for (int i = 0; i < count; i++)
        ff_pixtile_refuse(text, "%s%"PRId64, i ? "," : "", values[i]);
}

static int refuse_list(const Check *c, const char *field, const int64_t given[4], const char *fault,
                       const int64_t cure[4])
{
    ff_pixtile_refuse(c->reason, "%s ", field);
    print_list(c->reason, given, count_given(given));
    ff_pixtile_refuse(c->reason, " %s; for %s at %dx%d, %s%s ", fault, c->s.storage->name,
                      c->s.width, c->s.height, c->dash, field);
    print_list(c->reason, cure, count_given(cure));
    return ff_pixtile_refuse(c->reason, " would do");
}

static int refuse_height(const Check *c, const char *fault)
{
    return ff_pixtile_refuse(c->reason, "coded_height %d %s; %scoded_height %d would do",
                             c->s.coded_height, fault, c->dash, c->s.height);
}

static int check_format(Check *c)
{
    AVPixTileSurface *s = &c->s;
    const AVPixFmtDescriptor *desc;
    int ret, depth;

    for (int i = 0; i < FF_ARRAY_ELEMS(s->reserved); i++)
        if (s->reserved[i])
            return ff_pixtile_refuse(c->reason, "The surface sets a field that this libavutil does not know");
    if (!s->storage)
        return ff_pixtile_refuse(c->reason, "The surface has no storage format");
    if ((ret = ff_pixtile_apply_modifier(&s->storage, &s->modifier, c->reason)) < 0)
        return ret;

    desc         = av_pix_fmt_desc_get(s->storage->linear_format);
    depth        = ff_pixtile_packed_depth(s->storage);
    s->nb_planes = av_pix_fmt_count_planes(s->storage->linear_format);

    if ((unsigned)s->packing > AV_PIXTILE_PACKING_P030 || (s->packing == AV_PIXTILE_PACKING_P030 && depth != 10))
        return ff_pixtile_refuse(c->reason, "This packing does not suit %s", s->storage->name);
    if (s->packing && !depth)
        return ff_pixtile_refuse(c->reason, "packing does not suit %s: it is for rows of samples with 10, 12 or 14 "
                                 "bits, as in RG10, Y12 or p010le", s->storage->name);
    if ((unsigned)s->pixel_stride > 2 ||
        (s->pixel_stride == 2 && (s->nb_planes < 3 || desc->comp[1].step != 1 || desc->flags & AV_PIX_FMT_FLAG_RGB)))
        return ff_pixtile_refuse(c->reason, "pixel_stride %d does not suit %s: it is 1, or 2 for three planes "
                                 "of 8 bits, as in YUV_420_888", s->pixel_stride, s->storage->name);
    if (s->pixel_stride == 2 && s->modifier)
        return ff_pixtile_refuse(c->reason, "pixel_stride 2 does not go with a modifier");
    return 0;
}

static int check_size(Check *c)
{
    const AVPixTileSurface *s = &c->s;
    AVPixTileImage image = { s->storage->format, s->width, s->height };
    int64_t total = 0;
    int valid;

    if (s->width <= 0 || s->height <= 0)
        return ff_pixtile_refuse(c->reason, "The size is missing: give the visible one, as in %svideo_size 1920x1080",
                                 c->dash);

    /* av_image_check_size() would log. */
    valid = (s->width + INT64_C(128)) * (s->height + INT64_C(128)) < INT_MAX / 8 &&
            (!ff_pixtile_is_tiled(image.format) || av_pixtile_fill_geometry(&image) >= 0);
    for (int i = 0; valid && i < s->nb_planes; i++) {
        c->form[i] = ff_pixtile_plane_form(s, i, s->width, s->height);
        total     += c->form[i].row_bytes * round_up(c->form[i].visible_rows, c->form[i].tile_height);
    }
    if (!valid || total > LIMIT)
        return ff_pixtile_refuse(c->reason, "video_size %dx%d is too large; 8192x8192 would do", s->width, s->height);
    if (s->coded_height && s->coded_height < s->height)
        return refuse_height(c, "is less than the picture's height");
    return 0;
}

/* V4L2's rule: rows are padded in proportion. An odd stride is halved rounding
 * down, as drivers do, but never to less than a row of whole pixel strides. */
static int64_t following_stride(const Check *c, int plane, int64_t first)
{
    const AVPixFmtDescriptor *desc = av_pix_fmt_desc_get(c->s.storage->linear_format);
    const PixTilePlaneForm *f = &c->form[plane];
    int steps[4];

    av_image_fill_max_pixsteps(steps, NULL, desc);
    av_assert0(steps[0] > 0);
    first = (first << f->is_spread) * steps[plane] / steps[0] >> (plane == 1 || plane == 2 ? desc->log2_chroma_w : 0);
    return round_up(FFMAX(first, f->row_bytes + f->is_spread), f->stride_align);
}

/* Interleaved chroma shares the first plane's stride, and is a pixel longer at an odd width. */
static int64_t least_leading_stride(const Check *c)
{
    const int shares = c->s.nb_planes == 2 && av_pix_fmt_desc_get(c->s.storage->linear_format)->log2_chroma_w;

    return FFMAX(c->form[0].row_bytes, c->form[shares].row_bytes);
}

static int fits(const Check *c, int64_t height)
{
    int64_t total = 0;

    for (int i = 0; i < c->s.nb_planes && total <= LIMIT; i++)
        total += c->s.stride[i] * round_up(AV_CEIL_RSHIFT(height, c->form[i].log2_height), c->form[i].tile_height);
    return total <= LIMIT;
}

/* MediaTek rounds the width to 64, or at least to a tile, so that no such number is a valid stride too. */
static int counts_samples(const Check *c, int plane, int64_t stride)
{
    const PixTilePlaneForm *f = &c->form[plane];

    return c->s.storage->flags & AV_PIXTILE_STORAGE_SAMPLE_STRIDE && stride >= c->s.width && stride <= LIMIT &&
           (stride < f->row_bytes ? stride % 16 == 0 : stride % 64 == 0 && stride % 5);
}

static int set_strides(Check *c)
{
    AVPixTileSurface *s = &c->s;
    const int count = FFMIN(count_given(s->stride), s->nb_planes);
    int64_t given[4] = { 0 }, least[4] = { 0 }, cure[4] = { 0 }, first;
    char misaligned[64];
    const char *fault = NULL;

    for (int i = 0; i < count; i++) {
        const int align = c->form[i].stride_align;

        given[i] = s->stride[i];
        if (counts_samples(c, i, given[i]))
            s->stride[i] = given[i] / 4 * 5;
        least[i] = count == 1 ? least_leading_stride(c) : c->form[i].row_bytes;
        cure[i]  = s->stride[i] > LIMIT ? least[i] :
                   round_up(FFMAX(s->stride[i], least[i] + c->form[i].is_spread), align);

        if (s->stride[i] > LIMIT) {
            fault = TOO_LARGE;
        } else if (s->stride[i] && s->stride[i] < least[i]) {
            fault = "is too small";
        } else if (s->stride[i] % align) {
            snprintf(misaligned, sizeof(misaligned), "is misaligned: the tiles need a multiple of %d", align);
            fault = misaligned;
        }
    }
    if (fault)
        return refuse_list(c, "stride", given, fault, cure);

    /* Packed formats come from hardware that has one stride, where FFmpeg's own rows are tight. */
    first = s->stride[0] || !c->form[0].is_packed ? s->stride[0] : least_leading_stride(c);
    for (int i = 0; i < s->nb_planes; i++)
        if (!s->stride[i])
            s->stride[i] = following_stride(c, i, first);
    return fits(c, s->height) ? 0 : refuse_list(c, "stride", given, TOO_LARGE, least);
}

static int set_rows(Check *c)
{
    AVPixTileSurface *s  = &c->s;
    const int64_t height = s->coded_height ? s->coded_height : s->height;

    if (!fits(c, height))
        return refuse_height(c, TOO_LARGE);

    for (int i = 0; i < s->nb_planes; i++) {
        const PixTilePlaneForm *f = &c->form[i];
        const int64_t least = round_up(f->visible_rows, f->tile_height);

        if (!s->rows[i])
            s->rows[i] = round_up(AV_CEIL_RSHIFT(height, f->log2_height), f->tile_height);
        if (s->rows[i] < least || s->rows[i] > LIMIT / s->stride[i] ||
            (f->order != AV_PIXTILE_ORDER_COLUMNS && s->rows[i] % f->tile_height))
            return ff_pixtile_refuse(c->reason, "Plane %d of %s at %dx%d cannot have %"PRId64" rows; %"PRId64" would do",
                                     i, s->storage->name, s->width, s->height, s->rows[i], least);
    }
    return 0;
}

static int set_shared_columns(Check *c)
{
    AVPixTileSurface *s = &c->s;
    const int64_t stated[4] = { ff_pixtile_column_height(s->modifier) };
    const int64_t given[4] = { s->stride[0] ? s->stride[0] : stated[0] };
    const int chroma_rows  = c->form[1].visible_rows;
    int64_t chroma_row     = s->coded_height ? s->coded_height : FFALIGN(s->height, 16);
    /* Kernels take whole strips of a column. */
    const int64_t usual[4] = { FFMAX(chroma_row + (chroma_row + 1) / 2, FFALIGN(s->height, c->form[0].tile_height)) };
    const int64_t rows     = given[0] ? given[0] : usual[0];

    /* Drivers round the height to 16 or to 8. */
    if (!s->coded_height && rows < chroma_row + chroma_rows)
        chroma_row = FFALIGN(s->height, 8);

    /* DRM's pitch for columns is a width. */
    if (stated[0] && stated[0] != rows)
        return refuse_list(c, "stride", s->stride, "is not the modifier's height of a column", stated);
    if (s->stride[1] && s->stride[1] != rows)
        return refuse_list(c, "stride", s->stride, "should be one value, the height of a column", usual);
    if (rows < FFMAX(chroma_row + chroma_rows, FFALIGN(s->height, c->form[0].tile_height)))
        return refuse_list(c, "stride", given, "is too small for the height of a column", usual);
    if (rows > LIMIT || rows * c->form[0].row_bytes > LIMIT)
        return given[0] ? refuse_list(c, "stride", given, TOO_LARGE, usual) : refuse_height(c, TOO_LARGE);
    if (s->flags & AV_PIXTILE_SURFACE_HAS_OFFSETS && s->offset[1] &&
        av_sat_sub64(s->offset[1], s->offset[0]) != chroma_row * c->form[0].tile_width)
        return ff_pixtile_refuse(c->reason, "plane_offset cannot move the chroma of %s; %scoded_height does",
                                 s->storage->name, c->dash);

    s->modifier     = 0;
    s->coded_height = chroma_row;
    s->stride[0]    = s->stride[1] = rows;
    s->rows[0]      = chroma_row;
    s->rows[1]      = rows - chroma_row;
    s->buffer[1]    = s->buffer[0];
    return 0;
}

static int shares_columns(const AVPixTileSurface *s)
{
    return s->storage->flags & AV_PIXTILE_STORAGE_SHARED_COLUMNS;
}

static int set_sizes(Check *c)
{
    AVPixTileSurface *s = &c->s;
    int64_t usual[4] = { 0 }, cure[4] = { 0 }, total = 0;
    int too_small = 0;

    for (int i = 0; i < (shares_columns(s) ? 1 : s->nb_planes); i++) {
        int64_t least = ff_pixtile_plane_reach(s, i);

        if (shares_columns(s))
            least = usual[i] = c->form[0].row_bytes * s->stride[0];
        else if (s->storage->flags & AV_PIXTILE_STORAGE_CUT_PLANES && !s->modifier)
            usual[i] = s->stride[i] * (s->rows[i] - 1) + c->form[i].row_bytes;
        else
            usual[i] = s->stride[i] * s->rows[i];
        too_small |= s->size[i] && s->size[i] < least;
        cure[i]    = s->size[i] < least ? usual[i] : s->size[i];
        total      = av_sat_add64(total, cure[i]);
    }
    if (too_small)
        return refuse_list(c, "plane_size", s->size, "is too small", cure);
    if (total > LIMIT)
        return refuse_list(c, "plane_size", s->size, TOO_LARGE, usual);
    memcpy(s->size, cure, sizeof(cure));
    return 0;
}

static int place_planes(Check *c)
{
    AVPixTileSurface *s = &c->s;
    int64_t next[4] = { 0 };

    s->nb_buffers = 0;
    memset(s->needed, 0, sizeof(s->needed));
    for (int i = 0; i < s->nb_planes; i++) {
        const unsigned buffer = s->buffer[i];
        const int64_t reach   = ff_pixtile_plane_reach(s, i);
        int64_t room;

        if (buffer >= FF_ARRAY_ELEMS(next))
            return ff_pixtile_refuse(c->reason, "Plane %d is in buffer %d, which no surface has", i, s->buffer[i]);
        if (i && shares_columns(s))
            s->offset[i] = s->offset[0] + s->rows[0] * c->form[0].tile_width;
        else if (!(s->flags & AV_PIXTILE_SURFACE_HAS_OFFSETS))
            s->offset[i] = next[buffer];

        room = s->buffer_size[buffer] ? av_clip64(s->buffer_size[buffer], 0, LIMIT) : LIMIT;
        if (s->offset[i] < 0 || s->offset[i] > room - reach)
            return ff_pixtile_refuse(c->reason, "%s %"PRId64" puts the %"PRId64" bytes of plane %d outside the %"PRId64
                                     " of its %s", *c->dash ? "plane_offset" : "The offset", s->offset[i], reach, i,
                                     room, *c->dash ? "frame" : "buffer");
        next[buffer]      = s->offset[i] + s->size[i];
        s->needed[buffer] = FFMAX(s->needed[buffer], s->offset[i] + reach);
        s->nb_buffers     = FFMAX(s->nb_buffers, buffer + 1);
    }
    s->flags |= AV_PIXTILE_SURFACE_HAS_OFFSETS;
    return 0;
}

/* Whether planes a and b share a byte. Rows may lie side by side, and spread samples between one another. */
static int planes_overlap(const Check *c, int a, int b)
{
    const AVPixTileSurface *s = &c->s;
    const PixTilePlaneForm *fa = &c->form[a], *fb = &c->form[b];
    const int64_t distance = s->offset[b] - s->offset[a];

    if (s->buffer[a] != s->buffer[b] || distance >= ff_pixtile_plane_reach(s, a) ||
        -distance >= ff_pixtile_plane_reach(s, b))
        return 0;
    if (fa->tile_width)
        return 1;

    for (int y = 0; y < fb->visible_rows; y++) {
        const int64_t start = distance + y * s->stride[b];

        for (int64_t row = FFMAX(start, 0) / s->stride[a];
             row < fa->visible_rows && row * s->stride[a] < start + fb->row_bytes; row++) {
            const int64_t x = start - row * s->stride[a];

            if (x < fa->row_bytes && !(fa->is_spread && fb->is_spread && x & 1))
                return 1;
        }
    }
    return 0;
}

static int check_disjoint(const Check *c)
{
    for (int b = 1; b < c->s.nb_planes && !shares_columns(&c->s); b++)
        for (int a = 0; a < b; a++)
            if (planes_overlap(c, a, b))
                return ff_pixtile_refuse(c->reason, "%s %"PRId64" makes plane %d overwrite plane %d, at %"PRId64,
                                         *c->dash ? "plane_offset" : "The offset", c->s.offset[b], b, a, c->s.offset[a]);
    return 0;
}

int av_pixtile_surface_complete(AVPixTileSurface *surface, AVBPrint *reason)
{
    Check c = { *surface, .reason = reason, .dash = surface->flags & AV_PIXTILE_SURFACE_AS_OPTIONS ? "-" : "" };
    int ret;

    if ((ret = check_format(&c)) < 0 || (ret = check_size(&c)) < 0)
        return ret;
    if (shares_columns(&c.s))
        ret = set_shared_columns(&c);
    else if ((ret = set_strides(&c)) >= 0)
        ret = set_rows(&c);
    if (ret < 0 || (ret = set_sizes(&c)) < 0 || (ret = place_planes(&c)) < 0 ||
        (c.s.flags & AV_PIXTILE_SURFACE_DISJOINT && (ret = check_disjoint(&c)) < 0))
        return ret;

    *surface = c.s;
    return 0;
}
