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
 * Without arguments, tests the guesser on small dumps of invented pictures.
 * With "answers", prints all that it says of a few of them.
 * With SEED COUNT PICTURE.ppm..., measures it on dumps of those.
 */

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#include "libavutil/bprint.h"
#include "libavutil/common.h"
#include "libavutil/mem.h"

#include "pixtile_riddle.h"
#include "pixtile_scene.h"

#define QUICK_COUNT 60

typedef struct Tally {
    int count, whole, exact, silently_wrong, needlessly_unsure;
    int timed;
    clock_t time, longest;
} Tally;

static void print_layout(const AVPixTileSurface *s, int64_t frame_size)
{
    printf("%s:%"PRIx64" %dx%d, stride %"PRId64", chroma at %"PRId64", %"PRId64" a frame",
           s->storage->name, s->modifier, s->width, s->height, s->stride[0], s->offset[1], frame_size);
}

static void solve(Tally *t, const Riddle *r, int number)
{
    const int64_t length = r->frames * r->frame_size;
    AVPixTileGuess guesses[6];
    clock_t time = clock();
    const int count = av_pixtile_guess(guesses, FF_ARRAY_ELEMS(guesses), r->data, length, length, NULL, NULL, NULL);
    const int is_sure = count > 0 && !guesses->doubts;
    enum Verdict verdict;

    time    = clock() - time;
    verdict = count > 0 ? riddle_judge(r, guesses) : WRONG;
    t->count++;
    t->whole             += verdict != WRONG;
    t->exact             += verdict == EXACT;
    t->silently_wrong    += verdict == WRONG && is_sure;
    t->needlessly_unsure += verdict != WRONG && !is_sure;
    if (r->surface.width == 1920 && r->surface.height == 1080) {
        t->timed++;
        t->time   += time;
        t->longest = FFMAX(t->longest, time);
    }
    if (verdict != WRONG)
        return;

    printf("%d, %s: ", number, is_sure ? "sure" : "unsure");
    print_layout(&r->surface, r->frame_size);
    printf(" (%s, %s, padded with %s, %d %s) taken for ", r->picture, r->tone, r->padding, r->frames, r->motion);
    if (count > 0)
        print_layout(&guesses->surface, guesses->frame_size);
    printf("%s\n", count > 0 ? "" : "no picture");
}

static int solve_all(Tally *t, unsigned seed, int count, char *const *pictures, int nb_pictures)
{
    for (int i = 0; i < count; i++) {
        Riddle riddle;
        const int ret = riddle_make(&riddle, seed, i, pictures, nb_pictures);

        if (ret >= 0)
            solve(t, &riddle, i);
        av_freep(&riddle.data);
        if (ret < 0) {
            fprintf(stderr, "Cannot make dump %d: %s\n", i, av_err2str(ret));
            return ret;
        }
    }
    printf("Of %d dumps: whole %.1f%%, exact %.1f%%, wrong without a warning %.1f%%, whole with a warning %.1f%%\n",
           count, 100.0 * t->whole / count, 100.0 * t->exact / count, 100.0 * t->silently_wrong / count,
           100.0 * t->needlessly_unsure / count);
    return 0;
}

static int print_answers(void)
{
    for (int i = 0; i < 8; i++) {
        AVPixTileGuess guesses[3];
        Riddle r;
        int count = riddle_make(&r, 2, i, NULL, 0);

        if (count >= 0)
            count = av_pixtile_guess(guesses, FF_ARRAY_ELEMS(guesses), r.data, r.frames * r.frame_size,
                                     r.frames * r.frame_size, NULL, NULL, NULL);
        av_freep(&r.data);
        if (count < 0)
            return 1;
        for (int j = 0; j < count; j++) {
            printf("%d.%d: ", i, j);
            print_layout(&guesses[j].surface, guesses[j].frame_size);
            printf(", doubts %d\n", guesses[j].doubts);
        }
    }
    return 0;
}

static int is_refused(const uint8_t *data, int size, const char *cause)
{
    AVPixTileGuess guess;
    AVBPrint reason;
    int ret;

    av_bprint_init(&reason, 0, AV_BPRINT_SIZE_AUTOMATIC);
    ret = av_pixtile_guess(&guess, 1, data, size, size, NULL, NULL, &reason);
    if (ret == AVERROR_INVALIDDATA && strstr(reason.str, cause))
        return 1;
    printf("%d bytes that are %s gave %d, \"%s\"\n", size, cause, ret, reason.str);
    return 0;
}

static int refuses_what_is_no_picture(void)
{
    static const unsigned sizes[] = { 20000, 115200, 460800, 1000003 };
    uint8_t *data = av_malloc(1000003);
    uint64_t dice = 1;
    int ok = !!data;

    for (int i = 0; ok && i < FF_ARRAY_ELEMS(sizes); i++) {
        for (unsigned j = 0; j < sizes[i]; j++)
            data[j] = roll(&dice, 256);
        ok &= is_refused(data, sizes[i], "noise");
        memset(data, 16, sizes[i]);
        ok &= is_refused(data, sizes[i], "flat");
        /* A black frame of NV12, and a red one of RGB. */
        memset(data + sizes[i] / 3 * 2, 128, sizes[i] / 3);
        ok &= is_refused(data, sizes[i], "flat");
        for (unsigned j = 0; j < sizes[i]; j++)
            data[j] = j % 3 ? 0 : 200;
        ok &= is_refused(data, sizes[i], "flat");
    }
    av_free(data);
    return ok;
}

int main(int argc, char **argv)
{
    Tally t = { 0 };

    if (argc == 2 && !strcmp(argv[1], "answers"))
        return print_answers();
    if (argc > 3) {
        if (solve_all(&t, strtoul(argv[1], NULL, 10), av_clip(strtol(argv[2], NULL, 10), 1, 1000000), argv + 3, argc - 3) < 0)
            return 1;
        printf("Time for the %d at 1920x1080: %.2f s on average, %.2f s at most\n", t.timed,
               (double)t.time / CLOCKS_PER_SEC / FFMAX(t.timed, 1), (double)t.longest / CLOCKS_PER_SEC);
        return 0;
    }
    return !refuses_what_is_no_picture() || solve_all(&t, 1, QUICK_COUNT, NULL, 0) < 0 ||
           t.silently_wrong || t.whole < QUICK_COUNT * 95 / 100 || t.exact < QUICK_COUNT * 80 / 100;
}
