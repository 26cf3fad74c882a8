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

#define _DEFAULT_SOURCE /* for madvise() */

#include "config.h"

#include <string.h>
#if HAVE_MMAP
#include <sys/mman.h>
#endif

#include "buffer_elastic.h"
#include "buffer_internal.h"
#include "mem.h"

#define HUGE_PAGE ((size_t)2 << 20)

#ifdef MADV_HUGEPAGE
static void free_block(void *block, uint8_t *data)
{
    av_free(block);
}
#endif

/* Huge pages save page faults and TLB misses. */
static AVBufferRef *alloc_buffer(size_t size)
{
#ifdef MADV_HUGEPAGE
    if (size >= HUGE_PAGE) {
        /* A last page that would be mostly empty is not worth its memory. */
        const size_t huge = (size + HUGE_PAGE / 4) & ~(HUGE_PAGE - 1);
        uint8_t *block = av_malloc((huge > size ? huge : size) + HUGE_PAGE), *data;
        AVBufferRef *buf;

        if (!block)
            return NULL;
        data = block + (-(uintptr_t)block & (HUGE_PAGE - 1));
        /* Only advice: the buffer works either way. */
        madvise(data, huge, MADV_HUGEPAGE);
        if (!(buf = av_buffer_create(data, size, free_block, block, 0)))
            av_free(block);
        return buf;
    }
#endif
    return av_buffer_alloc(size);
}

AVBufferPool *av_buffer_elastic_pool_init(size_t size)
{
    if (size > SIZE_MAX / 2)
        return NULL;
    return av_buffer_pool_init(size + AV_BUFFER_ELASTIC_PADDING, alloc_buffer);
}

AVBufferRef *av_buffer_elastic_pool_get(AVBufferPool *pool)
{
    AVBufferRef *buf = av_buffer_pool_get(pool);

    if (!buf)
        return NULL;
    buf->buffer->flags_internal |= BUFFER_FLAG_ELASTIC;
    memset(buf->data + buf->size - AV_BUFFER_ELASTIC_PADDING, 0, AV_BUFFER_ELASTIC_PADDING);
    return buf;
}

int av_buffer_is_elastic(const AVBufferRef *buf)
{
    return !!(buf->buffer->flags_internal & BUFFER_FLAG_ELASTIC);
}
