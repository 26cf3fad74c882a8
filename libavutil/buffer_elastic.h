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

#ifndef AVUTIL_BUFFER_ELASTIC_H
#define AVUTIL_BUFFER_ELASTIC_H

/**
 * @file
 * @ingroup lavu_bufferpool
 * Buffers that nobody waits for.
 *
 * A buffer may belong to a device or a decoder that has only a few, so whoever
 * gets one should let go of it soon. An elastic buffer is ordinary memory from
 * a pool that grows on demand. Two things follow:
 * - It may be kept for any time, in place of a copy.
 * - Its producer never runs out, so a queue of them needs a limit of its own.
 */

#include <stddef.h>

#include "buffer.h"

/** The number of zero bytes that end an elastic buffer; enough to pad a packet. */
#define AV_BUFFER_ELASTIC_PADDING 64

/**
 * Allocate a pool of elastic buffers. Free it with av_buffer_pool_uninit().
 *
 * @param size the bytes that each buffer holds before its padding
 * @return the pool, or NULL on failure
 */
AVBufferPool *av_buffer_elastic_pool_init(size_t size);

/**
 * Get a buffer. Its padding is zero; the rest is not initialized.
 * Several threads may call this at once.
 *
 * @param pool from av_buffer_elastic_pool_init()
 * @return a new reference, or NULL on failure
 */
AVBufferRef *av_buffer_elastic_pool_get(AVBufferPool *pool);

/** @return 1 if buf refers to an elastic buffer, otherwise 0 */
int av_buffer_is_elastic(const AVBufferRef *buf);

#endif /* AVUTIL_BUFFER_ELASTIC_H */
