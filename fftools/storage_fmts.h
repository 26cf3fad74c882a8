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

#ifndef FFTOOLS_STORAGE_FMTS_H
#define FFTOOLS_STORAGE_FMTS_H

#include <inttypes.h>
#include <stdio.h>

#include "libavutil/avutil.h"
#include "libavutil/bprint.h"
#include "libavutil/pixdesc.h"
#include "libavutil/pixtile_storage.h"

/** The -storage_fmts option. */
static inline int show_storage_fmts(void *optctx, const char *opt, const char *arg)
{
    const AVPixTileStorage *storage;
    void *opaque = NULL;

    printf("Storage formats, for -f rawdump and -f v4l2. Each pixel format is one too.\n"
           "%-16s %-16s OTHER NAMES\n", "NAME", "DELIVERS");
    while ((storage = av_pixtile_storage_iterate(&opaque))) {
        AVBPrint names;

        av_bprint_init(&names, 0, AV_BPRINT_SIZE_AUTOMATIC);
        av_pixtile_storage_print_names(storage, &names);
        if (storage->drm_modifier && av_pixtile_storage_from_drm(storage->drm_format, storage->drm_modifier) == storage)
            av_bprintf(&names, " %s:0x%016"PRIx64, av_fourcc2str(storage->drm_format), storage->drm_modifier);
        printf("%-16s %-16s%s\n", storage->name, av_get_pix_fmt_name(storage->linear_format), names.str);
    }
    return 0;
}

#endif /* FFTOOLS_STORAGE_FMTS_H */
