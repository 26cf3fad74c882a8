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

#include <string.h>

#include "common.h"
#include "error.h"
#include "mem.h"
#include "pixtile_move.h"
#include "pixtile_plane.h"
#include "pixtile_stream.h"

/* Small enough to stay in the L2 cache between the system call and the
 * conversion, and large enough to bypass AVIOContext's buffer. */
#define BAND_SIZE (128 * 1024)

static int get_scratch(PixTileStream *stream, int64_t size, int zeroed)
{
    av_fast_malloc(&stream->scratch, &stream->scratch_size, size);
    if (!stream->scratch)
        return AVERROR(ENOMEM);
    if (zeroed)
        memset(stream->scratch, 0, size);
    return 0;
}

static int planes_are_in_order(const AVPixTileSurface *s)
{
    for (int i = 1; i < s->nb_planes; i++)
        if (s->buffer[i] < s->buffer[i - 1] ||
            (s->buffer[i] == s->buffer[i - 1] && s->offset[i] < s->offset[i - 1] + ff_pixtile_plane_reach(s, i - 1)))
            return 0;
    return !(s->storage->flags & AV_PIXTILE_STORAGE_SHARED_COLUMNS);
}

/* Whether the frame's planes are the stored ones, byte for byte. */
static int is_as_stored(const AVPixTileSurface *s, const AVFrame *frame, int writing)
{
    AVFrame stored = { .format = frame->format, .width = frame->width, .height = frame->height };

    if (av_pixtile_surface_map(s, &stored) < 0 || memcmp(stored.linesize, frame->linesize, s->nb_planes * sizeof(int)))
        return 0;
    /* A frame may have anything in its padding. */
    for (int i = 0; writing && i < s->nb_planes; i++) {
        const PixTilePlaneForm f = ff_pixtile_plane_form(s, i, s->width, s->height);

        if (f.tile_width || f.is_packed || f.row_bytes != s->stride[i])
            return 0;
    }
    return 1;
}

static int stream_as_stored(PixTileStream *stream, const AVPixTileSurface *s, const AVFrame *frame, int plane)
{
    const PixTilePlaneForm f = ff_pixtile_plane_form(s, plane, s->width, s->height);

    return stream->transfer(stream->opaque, s->buffer[plane], s->offset[plane],
                            frame->data[ff_pixtile_frame_plane(s->storage, frame->format, plane)],
                            f.tile_width ? s->stride[plane] * FFALIGN(f.visible_rows, f.tile_height) :
                                           ff_pixtile_plane_reach(s, plane));
}

/* Writing tiles zeroes their padding, but for the foot of a column. Zeroing the whole
 * plane would fill the cache with lines that non-temporal stores must then evict. */
static void zero_feet(uint8_t *data, const PixTilePlaneForm *f, int64_t stride, int rows)
{
    const int64_t top = FFALIGN(f->visible_rows, f->tile_height);

    for (int64_t x = 0; top < rows && x + f->tile_width <= stride; x += f->tile_width)
        memset(data + x * rows + top * f->tile_width, 0, (rows - top) * f->tile_width);
}

static int stream_bands(PixTileStream *stream, const AVPixTileSurface *s, const AVFrame *frame, int plane)
{
    const PixTilePlaneForm f = ff_pixtile_plane_form(s, plane, s->width, s->height);
    const int64_t stride = s->stride[plane], reach = ff_pixtile_plane_reach(s, plane);
    const int columns    = f.order == AV_PIXTILE_ORDER_COLUMNS;
    /* After so many rows, the layout starts afresh. */
    const int period     = columns ? s->rows[plane] : f.tile_height << (f.order == AV_PIXTILE_ORDER_Z);
    const int step       = FFMIN(FFMAX(BAND_SIZE / stride / period, 1) * period, s->rows[plane]);
    int ret = get_scratch(stream, stride * step, stream->writing && !f.tile_width);

    if (ret >= 0 && stream->writing && columns)
        zero_feet(stream->scratch, &f, stride, step);

    for (int y = 0; y < f.visible_rows && ret >= 0; y += step) {
        const PixTileBand band = { stream->scratch, plane, y, FFMIN(step, s->rows[plane] - y) };
        const int end = FFMIN(y + step, f.visible_rows);

        if (stream->writing)
            ff_pixtile_move_band(s, &band, frame, y, end, 1);
        ret = stream->transfer(stream->opaque, s->buffer[plane], s->offset[plane] + y * stride, band.data,
                               FFMIN(stride * band.rows, reach - y * stride));
        if (!stream->writing && ret >= 0)
            ff_pixtile_move_band(s, &band, frame, y, end, 0);
    }
    return ret;
}

static int stream_whole(PixTileStream *stream, AVPixTileSurface s, const AVFrame *frame)
{
    int64_t starts[5] = { 0 };
    int ret;

    for (int i = 0; i < s.nb_buffers; i++)
        starts[i + 1] = starts[i] + FFALIGN(s.needed[i], 64);
    if ((ret = get_scratch(stream, starts[s.nb_buffers], stream->writing)) < 0)
        return ret;
    for (int i = 0; i < s.nb_buffers; i++)
        s.data[i] = stream->scratch + starts[i];

    if (stream->writing)
        ret = av_pixtile_surface_write(&s, frame, 0, s.height);
    for (int i = 0; i < s.nb_buffers && ret >= 0; i++)
        ret = stream->transfer(stream->opaque, i, 0, s.data[i], s.needed[i]);
    return ret < 0 || stream->writing ? ret : av_pixtile_surface_read(&s, (AVFrame *)frame, 0, s.height);
}

int avpriv_pixtile_stream_frame(PixTileStream *stream, const AVPixTileSurface *s, const AVFrame *frame)
{
    const int as_stored = is_as_stored(s, frame, stream->writing);
    int ret = 0;

    if (!planes_are_in_order(s) || !(as_stored || ff_pixtile_moves_by_plane(s->storage, frame->format)))
        return stream_whole(stream, *s, frame);

    for (int i = 0; i < s->nb_planes && ret >= 0; i++)
        ret = (as_stored ? stream_as_stored : stream_bands)(stream, s, frame, i);
    return ret;
}
