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
 * Chooses the trials of the kernel benchmark, and prints their results.
 */

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "config.h"

#include "libavutil/avstring.h"
#include "libavutil/bprint.h"
#include "libavutil/cpu.h"
#include "libavutil/error.h"
#include "libavutil/parseutils.h"
#include "libavutil/pixdesc.h"

#include "measure.h"

static const char usage[] =
    "usage: make bench BENCH='OPTIONS'\n"
    "  -f LIST  tiled formats [all]\n"
    "  -l LIST  linear formats [all]\n"
    "  -d LIST  directions [untile,tile]\n"
    "  -s LIST  sizes [854x480,1920x1080,3840x2160,7680x4320]\n"
    "  -m LIST  modes [warm,stream]\n"
    "  -t N     up to N threads [2]\n"
    "  -r N     rounds [5]\n"
    "  -b N     megabytes in each of the two rings [256]\n"
    "  -c       also read each converted frame, as a following filter would\n"
    "  -u       add a column for our best on a frame widened to a multiple of 128, pixel for pixel\n"
    "  -p       leave out the peers and our C\n"
    "  -q       only the three trials that the summary needs\n";

static const char *formats = "ALL", *linears = "ALL", *directions = "ALL", *modes = "ALL";
static const char *sizes = "854x480,1920x1080,3840x2160,7680x4320";
static int max_threads = 2, rounds = 5, ring_megabytes = 256, consumes, no_peers, quick, uncut;

static Contender contenders[MAX_CONTENDERS] = { { "memcpy", .is_memcpy = 1 } };
static int nb_contenders = 1, best;

static void choose_contenders(void)
{
    /* Each level hides the flags of those after it. */
    static const struct { const char *name; int flag, hidden; } levels[] = {
        { "c", 0, -1 },
#if ARCH_X86_64 && HAVE_X86ASM
        { "ssse3",  AV_CPU_FLAG_SSSE3,  AV_CPU_FLAG_AVX2 | AV_CPU_FLAG_AVX512 | AV_CPU_FLAG_AVX512ICL },
        { "avx2",   AV_CPU_FLAG_AVX2,   AV_CPU_FLAG_AVX512 | AV_CPU_FLAG_AVX512ICL },
        { "avx512", AV_CPU_FLAG_AVX512, 0 },
#elif (ARCH_AARCH64 || ARCH_ARM) && HAVE_NEON
        { "neon",   AV_CPU_FLAG_NEON,   0 },
#endif
    };
    const int flags = av_get_cpu_flags();

    for (int i = no_peers && FF_ARRAY_ELEMS(levels) > 1; i < FF_ARRAY_ELEMS(levels); i++) {
        if ((flags & levels[i].flag) == levels[i].flag) {
            best = nb_contenders++;
            contenders[best] = (Contender) { levels[i].name, .cpu_flags = flags & ~levels[i].hidden };
        }
    }
    if (uncut)
        contenders[nb_contenders++] = (Contender) { "uncut", .cpu_flags = flags, .is_uncut = 1 };
#ifdef WITH_LIBYUV
    if (!no_peers)
        contenders[nb_contenders++] = (Contender) { peer_libyuv.name, &peer_libyuv };
#endif
#ifdef WITH_GSTREAMER
    if (!no_peers)
        contenders[nb_contenders++] = (Contender) { peer_gstreamer.name, &peer_gstreamer };
#endif
}

static void print_names(AVBPrint *line)
{
    for (int i = 1; i < nb_contenders; i++)
        av_bprintf(line, " %9s", contenders[i].name);
}

static void print_ratios(AVBPrint *line, const double seconds[])
{
    for (int i = 1; i < nb_contenders; i++)
        av_bprintf(line, seconds[i] ? " %9.2f" : "         -", seconds[i] / seconds[0]);
}

static void flush_line(AVBPrint *line)
{
    puts(line->str);
    fflush(stdout);
    av_bprint_clear(line);
}

static int run_trial(double seconds[], const Trial *t)
{
    const int ret = measure(seconds, contenders, nb_contenders, t);
    AVBPrint line;

    av_bprint_init(&line, 0, AV_BPRINT_SIZE_AUTOMATIC);
    av_bprintf(&line, "%-16s %-16s %4dx%-4d %-6s %7d", av_get_pix_fmt_name(t->from), av_get_pix_fmt_name(t->to),
               t->width, t->height, t->ring_size ? "stream" : "warm", t->threads);
    if (ret < 0) {
        av_bprintf(&line, " skipped: %s", av_err2str(ret));
    } else {
        av_bprintf(&line, " %9.3f", seconds[0] * 1e3);
        print_ratios(&line, seconds);
    }
    flush_line(&line);
    return ret;
}

static void run_conversion(AVBPrint *summary, enum AVPixelFormat from, enum AVPixelFormat to)
{
    double mean[MAX_CONTENDERS], at_4k = 0, at_8k = 0;
    char *list = strdup(sizes), *rest = NULL;
    int summarized = 0;

    for (int i = 0; i < MAX_CONTENDERS; i++)
        mean[i] = 1;

    for (char *size = av_strtok(list, ",", &rest); size; size = av_strtok(NULL, ",", &rest)) {
        Trial t = { from, to, .rounds = rounds, .consumes = consumes };

        if (av_parse_video_size(&t.width, &t.height, size) < 0) {
            fprintf(stderr, "'%s' is no size\n", size);
            exit(2);
        }
        for (int n = 0; n < 2 * max_threads; n++) {
            const int streams = n % 2;
            const int counts  = n < 2 && (!strcmp(size, "1920x1080") || (streams && !strcmp(size, "3840x2160")));
            double seconds[MAX_CONTENDERS];

            t.threads   = n / 2 + 1;
            t.ring_size = streams ? (size_t)ring_megabytes << 20 : 0;
            if (!av_match_name(streams ? "stream" : "warm", modes) || (quick && !counts) || run_trial(seconds, &t) < 0)
                continue;

            summarized += counts;
            for (int i = 0; counts && i < nb_contenders; i++)
                mean[i] *= cbrt(seconds[i]);
            if (n == 1 && t.width == 3840)
                at_4k = seconds[best] / t.width / t.height;
            if (n == 1 && t.width == 7680)
                at_8k = seconds[best] / t.width / t.height;
        }
    }
    free(list);

    if (summarized == 3) {
        av_bprintf(summary, "\nmean %-16s %-16s", av_get_pix_fmt_name(from), av_get_pix_fmt_name(to));
        print_ratios(summary, mean);
        av_bprintf(summary, at_8k ? " %9.2f" : "         -", at_8k / at_4k);
    }
}

static int number(const char *text, int max)
{
    char *end;
    const long value = strtol(text, &end, 10);

    if (*end || value < 1 || value > max) {
        fprintf(stderr, "'%s' is not between 1 and %d\n", text, max);
        exit(2);
    }
    return value;
}

static void parse_options(int argc, char **argv)
{
    for (int option; (option = getopt(argc, argv, "f:l:d:s:m:t:r:b:cpqu")) != -1;) {
        switch (option) {
        case 'f': formats        = optarg;                     break;
        case 'l': linears        = optarg;                     break;
        case 'd': directions     = optarg;                     break;
        case 's': sizes          = optarg;                     break;
        case 'm': modes          = optarg;                     break;
        case 't': max_threads    = number(optarg, 64);         break;
        case 'r': rounds         = number(optarg, MAX_ROUNDS); break;
        case 'b': ring_megabytes = number(optarg, 2047);       break;
        case 'c': consumes       = 1;                          break;
        case 'p': no_peers       = 1;                          break;
        case 'q': quick          = 1;                          break;
        case 'u': uncut          = 1;                          break;
        default:
            fputs(usage, stderr);
            exit(2);
        }
    }
}

int main(int argc, char **argv)
{
    AVBPrint line, summary;
    int conversions = 0;

    parse_options(argc, argv);
    choose_contenders();
    av_bprint_init(&line,    0, AV_BPRINT_SIZE_AUTOMATIC);
    av_bprint_init(&summary, 0, AV_BPRINT_SIZE_UNLIMITED);

    puts("Median time for a frame: memcpy's in milliseconds, the others' in multiples of it.");
    av_bprintf(&line, "%-16s %-16s %-9s %-6s %7s %9s", "from", "to", "size", "mode", "threads", "memcpy");
    print_names(&line);
    flush_line(&line);

    for (int tiled = 0; av_pix_fmt_desc_get(tiled); tiled++) {
        if (!(av_pix_fmt_desc_get(tiled)->flags & AV_PIX_FMT_FLAG_TILED) || !av_match_name(av_get_pix_fmt_name(tiled), formats))
            continue;
        for (int n = 0; av_pix_fmt_desc_get(n / 2); n++) {
            const int linear = n / 2, tiles = n % 2;

            if (av_pixtile_layout_from_pix_fmt(linear) || !av_pixtile_can_convert(linear, tiled) ||
                !av_match_name(av_get_pix_fmt_name(linear), linears) || !av_match_name(tiles ? "tile" : "untile", directions))
                continue;
            run_conversion(&summary, tiles ? linear : tiled, tiles ? tiled : linear);
            conversions++;
        }
    }

    if (summary.len) {
        puts("\nGeometric mean over 1080p warm, 1080p streaming and 4K streaming, on one thread.\n"
             "The last column is our time for a pixel at 8K over that at 4K, both streaming.");
        av_bprintf(&line, "     %-16s %-16s", "from", "to");
        print_names(&line);
        printf("%s %9s%s\n", line.str, "8K/4K", summary.str);
    }
    av_bprint_finalize(&summary, NULL);
    if (!conversions)
        fprintf(stderr, "No conversion matches.\n%s", usage);
    return !conversions;
}
