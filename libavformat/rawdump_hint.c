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
 * What the name of a dump tells about its size and format.
 */

#include <stdlib.h>
#include <string.h>

#include "libavutil/pixtile_internal.h"

#include "rawdump_auto.h"

#define SEPARATORS "_-., +@()[]"

static void hint_size(AVPixTileSurface *hint, const char *name)
{
    for (char *end; *(name += strcspn(name, "0123456789")); name = end) {
        const long width  = strtol(name, &end, 10);
        const long height = av_tolower(*end) == 'x' && av_isdigit(end[1]) ? strtol(end + 1, NULL, 10) : 0;

        if (FFMIN(width, height) >= 16 && FFMAX(width, height) <= 16384) {
            hint->width  = width;
            hint->height = height;
            return;
        }
    }
}

/* The longest run of words that names a format, as nv12_4l4 holds nv12. */
static void hint_format(AVPixTileSurface *hint, const char *name)
{
    size_t longest = 3; /* .rgb and .raw tell nothing */
    char run[24];

    for (; *(name += strspn(name, SEPARATORS)); name += strcspn(name, SEPARATORS)) {
        for (size_t length = 0; (length += strcspn(name + length, SEPARATORS)) < sizeof(run); length++) {
            const AVPixTileStorage *storage;

            av_strlcpy(run, name, length + 1);
            if (length > longest && (storage = av_pixtile_storage_from_name(run, NULL, NULL))) {
                hint->storage = storage;
                longest       = length;
            }
            if (name[length] != '_')
                break;
        }
    }
}

AVPixTileSurface ff_rawdump_hint(const char *url)
{
    AVPixTileSurface hint = { 0 };

    hint_size(&hint, av_basename(url));
    hint_format(&hint, av_basename(url));
    /* In a file nv12m is nv12, so the other order is nv21. */
    if (hint.storage && hint.storage->flags == AV_PIXTILE_STORAGE_BUFFER_EACH && !ff_pixtile_is_tiled(hint.storage->format))
        hint.storage = av_pixtile_storage_from_pix_fmt(hint.storage->linear_format);
    return hint;
}
