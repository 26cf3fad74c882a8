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
 * The reader's packet buffers. Touching fresh memory costs a page fault for
 * each page, so buffers are used again and, where possible, have huge pages.
 */

#define _DEFAULT_SOURCE /* for madvise() */

#include "config.h"

#if HAVE_MMAP
#include <sys/mman.h>
#endif

#include "libavutil/mem.h"

#include "rawdump_reader.h"

#define HUGE_PAGE ((size_t)2 << 20)

#ifdef MADV_HUGEPAGE
static void free_block(void *block, uint8_t *data)
{
    av_free(block);
}
#endif

static AVBufferRef *alloc_buffer(size_t size)
{
#ifdef MADV_HUGEPAGE
    if (size >= HUGE_PAGE) {
        const size_t whole = FFALIGN(size, HUGE_PAGE);
        uint8_t *block = av_malloc(whole + HUGE_PAGE), *data;
        AVBufferRef *buf;

        if (!block)
            return NULL;
        data = block + (-(uintptr_t)block & (HUGE_PAGE - 1));
        /* Only advice: the buffer works either way. */
        madvise(data, whole, MADV_HUGEPAGE);
        if (!(buf = av_buffer_create(data, size, free_block, block, 0)))
            av_free(block);
        return buf;
    }
#endif
    return av_buffer_alloc(size);
}

AVBufferPool *ff_rawdump_pool(size_t size)
{
    return av_buffer_pool_init(size, alloc_buffer);
}
