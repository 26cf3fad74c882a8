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
 * av_pixtile_convert() against the per-sample formulas, on seeded random
 * geometry, with each plane against a guard page.
 */

#define _DEFAULT_SOURCE
#define _DARWIN_C_SOURCE

#include "config.h"

#include <string.h>
#if HAVE_MMAP && HAVE_MPROTECT
#include <sys/mman.h>
#endif

#include "libavutil/cpu.h"
#include "libavutil/imgutils.h"
#include "libavutil/lfg.h"
#include "libavutil/pixdesc.h"

#include "pixtile_reference.h"

#define GUARD_SIZE (1 << 16)
#define ARENA_SIZE (1 << 24)

typedef struct Picture {
    AVPixTileImage image;
    uint8_t *start[3];
    size_t size[3];
} Picture;

static AVLFG lfg;
static uint8_t *arenas[2][3];

static int below(int n)
{
    return av_lfg_get(&lfg) % n;
}

static uint8_t *new_arena(void)
{
#if HAVE_MMAP && HAVE_MPROTECT
    uint8_t *map = mmap(NULL, ARENA_SIZE + 2 * GUARD_SIZE, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);

    CHECK(map != MAP_FAILED && !mprotect(map + GUARD_SIZE, ARENA_SIZE, PROT_READ | PROT_WRITE));
    return map + GUARD_SIZE;
#else
    return malloc(ARENA_SIZE);
#endif
}

static Picture random_picture(uint8_t *const arena[3], enum AVPixelFormat format, int width, int height)
{
    const AVPixTileLayout *tiles = ref_is_tiled(format) ? av_pixtile_layout_from_pix_fmt(format) : NULL;
    Picture p = { { format, width, height } };
    AVPixTileImage *image = &p.image;

    ref_geometry(image);
    for (int i = 0; i < ref_planes(format); i++) {
        const ptrdiff_t row_size = image->stride[i];
        const int place = below(4);

        if (below(2))
            image->stride[i] += tiles ? tiles->stride_align * below(4) : below(70);
        if (tiles && below(2))
            image->rows[i] += tiles->tile_height[i] * below(3);

        p.size[i] = tiles ? image->stride[i] * image->rows[i] : image->stride[i] * (image->rows[i] - 1) + row_size;
        CHECK(p.size[i] + 64 <= ARENA_SIZE);
        p.start[i] = arena[i] + (place == 0 ? 0 : place == 1 ? below(64) : ARENA_SIZE - p.size[i]);
        memset(p.start[i], 1 + below(255), p.size[i]);

        image->data[i] = p.start[i];
        image->size[i] = below(2) ? p.size[i] : 0;
        if (!tiles && !below(3)) {
            image->data[i]  += image->stride[i] * (image->rows[i] - 1);
            image->stride[i] = -image->stride[i];
        }
    }
    return p;
}

/* What the destination must become: its old bytes, zero padding and the picture. */
static Picture expectation(const Picture *dst, unsigned seed)
{
    const AVPixTileLayout *layout = av_pixtile_layout_from_pix_fmt(dst->image.format);
    AVPixTileImage tight = { dst->image.format, dst->image.width, dst->image.height };
    Picture p = *dst;

    ref_geometry(&tight);
    for (int i = 0; i < ref_planes(p.image.format); i++) {
        CHECK(p.start[i] = malloc(p.size[i]));
        memcpy(p.start[i], dst->start[i], p.size[i]);
        p.image.data[i] = p.start[i] + (dst->image.data[i] - dst->start[i]);

        if (layout && layout->order == AV_PIXTILE_ORDER_COLUMNS)
            for (size_t column = 0; column < p.size[i]; column += (size_t)128 * p.image.rows[i])
                memset(p.start[i] + column, 0, 128 * tight.rows[i]);
        else if (ref_is_tiled(p.image.format))
            memset(p.start[i], 0, p.size[i]);
    }
    ref_draw(&p.image, seed);
    return p;
}

static void convert_rows(const Picture *dst, const Picture *src, int y, int h)
{
    if (below(3)) {
        CHECK(!av_pixtile_convert(&dst->image, &src->image, y, h, 0));
    } else {
        CHECK(!av_pixtile_convert(&dst->image, &src->image, y, h, AV_PIXTILE_SKIP_LUMA));
        CHECK(!av_pixtile_convert(&dst->image, &src->image, y, h, AV_PIXTILE_SKIP_CHROMA));
    }
}

static void test_pair(enum AVPixelFormat to, enum AVPixelFormat from, int width, int height)
{
    const unsigned seed = av_lfg_get(&lfg);
    const Picture src = random_picture(arenas[0], from, width, height);
    const Picture dst = random_picture(arenas[1], to,   width, height);
    const Picture expected = expectation(&dst, seed);
    const int cut = below(2) ? below(height + 1) : 0, top_first = below(2);

    av_force_cpu_flags(below(4) ? -1 : 0);
    CASE("%s to %s, %dx%d, strides %td and %td, cut at %d", av_get_pix_fmt_name(from), av_get_pix_fmt_name(to),
         width, height, src.image.stride[0], dst.image.stride[0], cut);
    ref_draw(&src.image, seed);

    if (top_first)
        convert_rows(&dst, &src, 0, cut);
    convert_rows(&dst, &src, cut, height - cut);
    if (!top_first)
        convert_rows(&dst, &src, 0, cut);

    for (int i = 0; i < ref_planes(to); i++) {
        CHECK(!memcmp(dst.start[i], expected.start[i], dst.size[i]));
        free(expected.start[i]);
    }
}

static int hold_the_same_samples(enum AVPixelFormat a, enum AVPixelFormat b)
{
    const AVPixTileImage two_rows[] = { { a, 2, 2 }, { b, 2, 2 } };

    return ref_depth(a) == ref_depth(b) && ref_height(&two_rows[0], 1) == ref_height(&two_rows[1], 1);
}

static void test_partners(enum AVPixelFormat format, const enum AVPixelFormat *partners, int rounds)
{
    for (; *partners != AV_PIX_FMT_NONE; partners++) {
        const int fits = hold_the_same_samples(format, *partners);

        CASE("%s and %s", av_get_pix_fmt_name(format), av_get_pix_fmt_name(*partners));
        CHECK(av_pixtile_can_convert(format, *partners) == fits);
        CHECK(av_pixtile_can_convert(*partners, format) == fits);

        for (int i = 0; fits && i < rounds; i++) {
            /* Wide, high or tiny, so that the pictures stay small. */
            static const int limits[][2] = { { 700, 20 }, { 140, 170 }, { 9, 9 }, { 24, 300 }, { 2100, 9 } };
            const int *limit = limits[rounds > 1 ? i % 5 : below(5)];

            test_pair(format, *partners, 1 + below(limit[0]), 1 + below(limit[1]));
            test_pair(*partners, format, 1 + below(limit[0]), 1 + below(limit[1]));
        }
    }
}

/* Pictures this large are written past the caches, if they are aligned. Only a
 * band is converted, which is enough to take that path. */
static void test_huge(enum AVPixelFormat to, enum AVPixelFormat from, int skew)
{
    AVPixTileImage images[2] = { { from, 3904, 1920 }, { to, 3904, 1920 } }, bands[2];
    const int rows = 40;

    CASE("%s to %s, huge, %d bytes out of line", av_get_pix_fmt_name(from), av_get_pix_fmt_name(to), skew);
    for (int i = 0; i < 2; i++) {
        ref_geometry(&images[i]);
        for (int plane = 0; plane < ref_planes(images[i].format); plane++)
            images[i].data[plane] = arenas[i][plane] + skew;
        bands[i]        = images[i];
        bands[i].height = rows;
    }
    av_force_cpu_flags(-1);
    ref_draw(&bands[0], skew);
    CHECK(!av_pixtile_convert(&images[1], &images[0], 0, rows, 0));
    CHECK(ref_shows(&bands[1], skew, 0, 0));
}

int main(int argc, char **argv)
{
    av_lfg_init(&lfg, argc > 1 ? strtoul(argv[1], NULL, 0) : 1);
    for (int i = 0; i < 6; i++)
        arenas[i / 3][i % 3] = new_arena();

    for (const enum AVPixelFormat *format = ref_formats; *format != AV_PIX_FMT_NONE; format++) {
        test_pair(*format, ref_twin(*format), 1, 1);
        test_pair(ref_twin(*format), *format, 1, 1);
        for (int skew = 0; skew <= 16 && ref_is_tiled(*format); skew += 16) {
            test_huge(*format, ref_twin(*format), skew);
            test_huge(ref_twin(*format), *format, skew);
        }
        test_partners(*format, ref_linear_formats, 15);
        test_partners(*format, ref_formats, 1);
    }
    return 0;
}
