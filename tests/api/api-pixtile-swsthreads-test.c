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
 * libswscale must share a conversion between its threads. The linker sends its
 * calls to av_pixtile_convert() through here, to see which thread gets which rows.
 */

#include <pthread.h>

#include "libavutil/opt.h"
#include "libavutil/pixdesc.h"
#include "libswscale/swscale.h"
#include "libswscale/version.h"

#include "pixtile_reference.h"

#define WIDTH  40
#define HEIGHT 199

static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
static struct { pthread_t id; int rows; } workers[8];
static int nb_workers;

int __real_av_pixtile_convert(const AVPixTileImage *dst, const AVPixTileImage *src, int y, int h, int flags);
int __wrap_av_pixtile_convert(const AVPixTileImage *dst, const AVPixTileImage *src, int y, int h, int flags);

int __wrap_av_pixtile_convert(const AVPixTileImage *dst, const AVPixTileImage *src, int y, int h, int flags)
{
    int i = 0;

    pthread_mutex_lock(&lock);
    while (i < nb_workers && !pthread_equal(workers[i].id, pthread_self()))
        i++;
    CHECK(i < FF_ARRAY_ELEMS(workers));
    if (i == nb_workers) {
        workers[nb_workers].id     = pthread_self();
        workers[nb_workers++].rows = 0;
    }
    workers[i].rows += h;
    pthread_mutex_unlock(&lock);
    return __real_av_pixtile_convert(dst, src, y, h, flags);
}

static void check_frame(struct SwsContext *sws, enum AVPixelFormat to, const AVFrame *src, int threads)
{
    AVFrame *dst = ref_frame(to, WIDTH, HEIGHT, 2);
    int rows = 0;

    nb_workers = 0;
    CHECK(sws_scale_frame(sws, dst, src) >= 0 && ref_frame_shows(dst, 1, 0, 0));
    CHECK(nb_workers == threads);
    for (int i = 0; i < nb_workers; i++) {
        CHECK(abs(workers[i].rows - HEIGHT / threads) <= AV_PIXTILE_ROW_ALIGN);
        rows += workers[i].rows;
    }
    CHECK(rows == HEIGHT);
    av_frame_free(&dst);
}

static void test_pair(enum AVPixelFormat to, enum AVPixelFormat from)
{
    AVFrame *src = ref_frame(from, WIDTH, HEIGHT, 1);
    struct SwsContext *dynamic = sws_alloc_context();

    for (int threads = 1; threads <= 3; threads += 2) {
        struct SwsContext *sws = sws_alloc_context();
        const struct { const char *name; int value; } options[] = {
            { "srcw", WIDTH }, { "srch", HEIGHT }, { "src_format", from }, { "threads", threads },
            { "dstw", WIDTH }, { "dsth", HEIGHT }, { "dst_format", to },
        };

        CASE("%s to %s, %d threads", av_get_pix_fmt_name(from), av_get_pix_fmt_name(to), threads);
        CHECK(sws && dynamic);
        for (int i = 0; i < FF_ARRAY_ELEMS(options); i++)
            CHECK(!av_opt_set_int(sws, options[i].name, options[i].value, 0));
        CHECK(sws_init_context(sws, NULL, NULL) >= 0);
        check_frame(sws, to, src, threads);
        sws_freeContext(sws);

        /* From version 9 on, a context may stay uninitialized, and change its options. */
        if (LIBSWSCALE_VERSION_MAJOR >= 9) {
            CHECK(!av_opt_set_int(dynamic, "threads", threads, 0));
            check_frame(dynamic, to, src, threads);
        }
    }
    sws_freeContext(dynamic);
    av_frame_free(&src);
}

int main(void)
{
    for (const enum AVPixelFormat *format = ref_formats; *format != AV_PIX_FMT_NONE; format++) {
        test_pair(ref_twin(*format), *format);
        test_pair(*format, ref_twin(*format));
    }
    return 0;
}
