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
 * No prefetch leaves a plane. The kernels' prefetches are made to fault as
 * loads do, and each plane lies against a wide guard. The results are compared
 * with C too, because only here does streaming not depend on the cache's size.
 */

#define _GNU_SOURCE

#include "config.h"

#include <setjmp.h>
#include <signal.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

#include "libavutil/cpu.h"
#include "libavutil/imgutils.h"
#include "libavutil/lfg.h"
#include "libavutil/pixdesc.h"
#include "libavutil/pixtile_convert.h"
#include "libavutil/pixtile_walk.h"

#include "pixtile_reference.h"

#define GUARD_SIZE (1 << 24)
#define ARENA_SIZE (1 << 20)
#define ROUNDS     10

typedef struct Span {
    uint8_t *start;
    size_t size;
} Span;

static AVLFG lfg;
static uint8_t *arenas[3];
static sigjmp_buf after_fault;

static int below(int n)
{
    return av_lfg_get(&lfg) % n;
}

static uint8_t *new_arena(void)
{
    uint8_t *map = mmap(NULL, ARENA_SIZE + 2 * GUARD_SIZE, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);

    CHECK(map != MAP_FAILED && !mprotect(map + GUARD_SIZE, ARENA_SIZE, PROT_READ | PROT_WRITE));
    for (int i = 0; i < ARENA_SIZE; i++)
        map[GUARD_SIZE + i] = av_lfg_get(&lfg);
    return map + GUARD_SIZE;
}

static Span against_guard(uint8_t *arena, size_t size, int at_end)
{
    CHECK(size <= ARENA_SIZE);
    return (Span) { arena + (at_end ? ARENA_SIZE - size : 0), size };
}

/* A strip in the arenas that makes a kernel prefetch. */
static PixTileStrip any_strip(enum PixTileKernel kernel)
{
    const PixTileShape *k = &ff_pixtile_shapes[kernel];

    return (PixTileStrip) {
        .tiled  = arenas[0], .tile_step  = (ptrdiff_t)2 * k->rows * k->tile_width,
        .ahead  = arenas[0], .ahead_step = 64,
        .linear = { arenas[1], arenas[2] }, .stride = { 1024, 1024 }, .rows_ahead = { 1024, 1024 },
    };
}

#if ARCH_X86_64
#define TRAP_FLAG 0x100

static volatile sig_atomic_t stepping;
static uintptr_t page_size;

/* Runs before each instruction. A prefetch becomes clflush, which has the same
 * length and operand, changes no register, and faults as a load of a byte does. */
static void on_step(int number, siginfo_t *info, void *context)
{
    greg_t *registers = ((ucontext_t *)context)->uc_mcontext.gregs;
    uint8_t *code     = (uint8_t *)registers[REG_RIP];

    registers[REG_EFL] = (registers[REG_EFL] & ~TRAP_FLAG) | (stepping ? TRAP_FLAG : 0);

    code += (code[0] & 0xF0) == 0x40;
    if (code[0] == 0x0F && (code[1] == 0x18 || code[1] == 0x0D)) {
        uint8_t *page = code - (uintptr_t)code % page_size;

        // NOLINTNEXTLINE(bugprone-signal-handler,cert-sig30-c): a plain system call
        if (mprotect(page, code + 3 - page, PROT_READ | PROT_WRITE | PROT_EXEC))
            abort();
        code[1]  = 0xAE;
        code[2] |= 7 << 3;
    }
}

/* Only running x86 code tells where its instructions begin. */
static void expose_prefetches(enum PixTileKernel kernel)
{
    const struct sigaction action = { .sa_sigaction = on_step, .sa_flags = SA_SIGINFO };
    const PixTileDSPContext *dsp  = ff_pixtile_dsp(kernel);
    const PixTileFunc *lists[]    = { dsp->untile, dsp->tile, dsp->untile_two, dsp->tile_two };
    const PixTileStrip strip      = any_strip(kernel);

    page_size = sysconf(_SC_PAGESIZE);
    CHECK(!sigaction(SIGTRAP, &action, NULL));
    for (int i = 0; i < FF_ARRAY_ELEMS(lists) * PIXTILE_OP_NB; i++) {
        const PixTileFunc func = lists[i / PIXTILE_OP_NB][i % PIXTILE_OP_NB];

        if (func) {
            stepping = 1;
            raise(SIGTRAP);
            func(&strip, 1);
            stepping = 0;
        }
    }
}
#else
/* This program has its own build of the kernels; see pixtile_prefetch_loads.S. */
static void expose_prefetches(enum PixTileKernel kernel)
{
}
#endif

static void on_fault(int number)
{
    siglongjmp(after_fault, 1); // NOLINT(bugprone-signal-handler,cert-sig30-c): the fault is synchronous
}

/* The test itself is tested: a kernel that is sent into the guard must fault. */
static void test_seeing(enum PixTileKernel kernel)
{
    PixTileStrip strip = any_strip(kernel);

    strip.ahead = arenas[0] + ARENA_SIZE;
    if (!sigsetjmp(after_fault, 1)) {
        ff_pixtile_dsp(kernel)->untile[PIXTILE_OP_COPY](&strip, 1);
        CHECK(!"the stray prefetch was seen");
    }
}

static void move(const PixTilePlane *plane, const PixTileRows *rows, PixTileRect rect, int writing)
{
    if (sigsetjmp(after_fault, 1))
        CHECK(!"all addresses are inside the planes");
    if (writing)
        ff_pixtile_write_rect(plane, rows, rect, 0);
    else
        ff_pixtile_read_rect(rows, plane, rect);
}

static void compare_with_c(const PixTilePlane *plane, const PixTileRows *rows, PixTileRect rect,
                           int writing, const Span written[], int count)
{
    static uint8_t before[2][ARENA_SIZE], after[2][ARENA_SIZE];
    const int cpu_flags = av_get_cpu_flags();

    for (int i = 0; i < count; i++)
        memcpy(before[i], written[i].start, written[i].size);
    move(plane, rows, rect, writing);

    for (int i = 0; i < count; i++) {
        memcpy(after[i], written[i].start, written[i].size);
        memcpy(written[i].start, before[i], written[i].size);
    }
    av_force_cpu_flags(0);
    move(plane, rows, rect, writing);
    av_force_cpu_flags(cpu_flags);

    for (int i = 0; i < count; i++) {
        CHECK(!memcmp(after[i], written[i].start, written[i].size));
        /* Or the next round could find its result in place. */
        memcpy(written[i].start, before[i], written[i].size);
    }
}

/* A plane too large to count as cached, of which only the end by the guard is moved. */
static void test_plane(enum AVPixelFormat format, enum PixTileOp op, int writing, int round)
{
    const AVPixTileLayout *layout = av_pixtile_layout_from_pix_fmt(format);
    const int at_end = round % 4 > 0, aligned = round % 2, split = op == PIXTILE_OP_SPLIT;
    const int tile_height = FFMAX(layout->tile_height[0], 16);
    const int height = tile_height * (2 + below(tile_height > 32 ? 2 : 4)) - (below(2) ? below(tile_height) : 0);
    const int width  = (PIXTILE_TINY_SIZE / height / 384 + 1) * 384 + (aligned ? 64 * below(2) : 2 * below(96));
    const int bytes  = av_image_get_linesize(ref_twin(format), width, 0);
    const int x      = (bytes / PIXTILE_UNIT_WIDTH_LCM - 1) * PIXTILE_UNIT_WIDTH_LCM;
    const PixTileRect rect = { at_end ? x : 0, 0, bytes - x, height };
    AVPixTileImage image   = { format, width, height };
    PixTileRows rows       = { .op = op, .is_huge = round % 3 > 0 };
    PixTilePlane plane;
    Span spans[3];

    CASE("%s, op %d, %s, %dx%d, round %d, CPU flags %#x", av_get_pix_fmt_name(format), op,
         writing ? "writing" : "reading", width, height, round, av_get_cpu_flags());
    ref_geometry(&image);
    spans[0]      = against_guard(arenas[0], image.size[0], at_end);
    image.data[0] = spans[0].start;
    plane         = ff_pixtile_plane(&image, 0, PIXTILE_PADDING_KEEP);

    for (int i = 0; i <= split; i++) {
        const int row_size = rect.w >> split, flipped = below(2);
        const ptrdiff_t stride = aligned ? FFALIGN(row_size, 64) : row_size + below(3);

        spans[1 + i]   = against_guard(arenas[1 + i], stride * (height - 1) + row_size, !flipped);
        rows.data[i]   = spans[1 + i].start + (flipped ? stride * (height - 1) : 0);
        rows.stride[i] = flipped ? -stride : stride;
    }
    compare_with_c(&plane, &rows, rect, writing, spans + !writing, writing ? 1 : 1 + split);
}

/* The same for the tiling of a GPU, which is no pixel format. */
static void test_gpu_plane(enum PixTileKernel kernel, int tile_height, int writing, int round)
{
    const int height = 96 - below(2) * below(tile_height), stride = 6 * 512, at_end = round % 4 > 0;
    const int width  = round % 2 ? 1024 : 1024 - below(512);
    const Span spans[] = { against_guard(arenas[0], stride * 96, at_end), against_guard(arenas[1], width * height, 1) };
    const PixTilePlane plane = { spans[0].start, stride, 96, tile_height, stride, AV_PIXTILE_ORDER_RASTER, kernel };
    const PixTileRows rows   = { { spans[1].start }, { width }, .is_huge = round % 3 > 0 };

    CASE("kernel %d, %s, %dx%d, round %d, CPU flags %#x", kernel, writing ? "writing" : "reading",
         width, height, round, av_get_cpu_flags());
    compare_with_c(&plane, &rows, (PixTileRect) { at_end * (stride - 1024), 0, width, height }, writing,
                   spans + !writing, 1);
}

/* Between linear planes, a kernel only reorders chroma. */
static void test_rows(enum PixTileOp op, int to_pairs)
{
    const int width = 1024, height = 3, split = op == PIXTILE_OP_SPLIT;
    const PixTileRows pairs = { { arenas[0] + ARENA_SIZE - width * height }, { width } };
    const PixTileRows other = {
        { arenas[1] + ARENA_SIZE - (width * height >> split), arenas[2] + ARENA_SIZE - (width * height >> split) },
        { width >> split, width >> split }, op,
    };

    CASE("linear rows, op %d, CPU flags %#x", op, av_get_cpu_flags());
    if (sigsetjmp(after_fault, 1))
        CHECK(!"all addresses are inside the planes");
    ff_pixtile_copy_rows(to_pairs ? &pairs : &other, to_pairs ? &other : &pairs, width, height);
}

/* Returns how many kernels have assembly that was not tested before. */
static int test_cpu(int cpu_flags)
{
    static const PixTileDSPContext *tested[PIXTILE_KERNEL_NB];
    int count = 0;

    for (int kernel = 0; kernel < PIXTILE_KERNEL_NB; kernel++) {
        const PixTileDSPContext *c, *dsp;

        av_force_cpu_flags(0);
        c = ff_pixtile_dsp(kernel);
        av_force_cpu_flags(cpu_flags);
        dsp = ff_pixtile_dsp(kernel);
        if (dsp == c || dsp == tested[kernel])
            continue;

        CASE("kernel %d, CPU flags %#x", kernel, cpu_flags);
        expose_prefetches(kernel);
        test_seeing(kernel);
        for (int i = 0; !ff_pixtile_shapes[kernel].depth && i < 2 * ROUNDS; i++)
            test_gpu_plane(kernel, kernel == PIXTILE_KERNEL_w512 ? 8 : 32, i / ROUNDS, i % ROUNDS);
        tested[kernel] = dsp;
        count++;
    }

    for (const enum AVPixelFormat *format = ref_formats; count && *format != AV_PIX_FMT_NONE; format++)
        for (int op = 0; ref_is_tiled(*format) && op < PIXTILE_OP_STREAM; op++)
            for (int i = 0; i < 2 * ROUNDS; i++)
                test_plane(*format, op, i / ROUNDS, i % ROUNDS);
    for (int i = 0; i < 4; i++)
        test_rows(i / 2 ? PIXTILE_OP_SPLIT : PIXTILE_OP_SWAP, i % 2);
    return count;
}

int main(int argc, char **argv)
{
    const struct sigaction action = { .sa_handler = on_fault };
    const int cpu_flags = av_get_cpu_flags();
    int count;

    av_lfg_init(&lfg, argc > 1 ? strtoul(argv[1], NULL, 0) : 1);
    for (int i = 0; i < FF_ARRAY_ELEMS(arenas); i++)
        arenas[i] = new_arena();
    CHECK(!sigaction(SIGSEGV, &action, NULL));

    count = test_cpu(cpu_flags);
#if ARCH_X86_64
    count += test_cpu(cpu_flags & ~(AV_CPU_FLAG_AVX512 | AV_CPU_FLAG_AVX512ICL));
    count += test_cpu(cpu_flags & ~(AV_CPU_FLAG_AVX512 | AV_CPU_FLAG_AVX512ICL | AV_CPU_FLAG_AVX2));
#endif
    if (!count)
        puts("SKIPPED: this processor runs none of the assembly");
    return 0;
}
