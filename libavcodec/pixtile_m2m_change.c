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
 * A decoder's visible rectangle, and what happens when its source changes.
 */

#include <string.h>
#include <sys/ioctl.h>
#include <sys/mman.h>

#include "libavutil/mem.h"

#include "pixtile_m2m.h"

/* Empty if the driver has no sensible answer. Both APIs start their format with the size. */
static struct v4l2_rect ask_for_visible(const V4L2m2mContext *s)
{
    /* Before Linux 4.13, multi-planar drivers too may take only this type. */
    struct v4l2_selection selection = { .type = V4L2_BUF_TYPE_VIDEO_CAPTURE, .target = V4L2_SEL_TGT_COMPOSE };
    const struct v4l2_pix_format *stored = &s->capture.format.fmt.pix;
    const struct v4l2_rect *r = &selection.r;
    const int valid = ioctl(s->fd, VIDIOC_G_SELECTION, &selection) >= 0 &&
                      r->left >= 0 && r->width  && (int64_t)r->left + r->width  <= stored->width &&
                      r->top  >= 0 && r->height && (int64_t)r->top  + r->height <= stored->height;

    return valid ? *r : (struct v4l2_rect) { 0 };
}

/* At the start, the whole picture may only be the driver's default. */
int ff_pixtile_m2m_query_visible(V4L2m2mContext *s)
{
    const struct v4l2_pix_format *stored = &s->capture.format.fmt.pix;
    const struct v4l2_rect r = ask_for_visible(s);
    const int crops = r.width && (r.width < stored->width || r.height < stored->height);

    s->capture.next_visible = crops ? r : (struct v4l2_rect) { 0 };
    s->capture.stopped      = s->capture.old_frames = 0;
    return crops;
}

static int same_layout(const struct v4l2_format *old, const struct v4l2_format *new)
{
    AVPixTileSurface a, b;

    return av_pixtile_surface_from_v4l2(&a, old, NULL) >= 0 && av_pixtile_surface_from_v4l2(&b, new, NULL) >= 0 &&
           a.storage == b.storage && !memcmp(a.stride, b.stride, sizeof(a.stride));
}

/* poll() cannot tell: it reports a queue that has stopped as readable, even if that is empty. */
static int count_waiting_frames(const V4L2m2mContext *s)
{
    int count = 0;

    for (int i = 0; s->capture.buffers && i < s->capture.num_buffers; i++) {
        struct v4l2_plane planes[VIDEO_MAX_PLANES] = { 0 };
        struct v4l2_buffer buf = { .index = i, .type = s->capture.type, .memory = V4L2_MEMORY_MMAP };

        if (V4L2_TYPE_IS_MULTIPLANAR(buf.type)) {
            buf.length   = VIDEO_MAX_PLANES;
            buf.m.planes = planes;
        }
        count += ioctl(s->fd, VIDIOC_QUERYBUF, &buf) >= 0 && buf.flags & V4L2_BUF_FLAG_DONE;
    }
    return count;
}

int ff_pixtile_m2m_resume(V4L2m2mContext *s, const struct v4l2_format *format, int (*start)(V4L2Context *ctx))
{
    V4L2Context *ctx = &s->capture;

    if (!same_layout(&ctx->format, format))
        return 0;

    /* bcm2835-codec stops its queue with frames still in it. */
    ctx->old_frames   = count_waiting_frames(s);
    ctx->next_visible = ask_for_visible(s);

    /* s5p-mfc knows no START: once it has stopped, it goes on only with new buffers. */
    if (start(ctx) == AVERROR(EINVAL) && ctx->stopped)
        return 0;
    ctx->stopped = 0;
    return 1;
}

enum { ORPHAN_MAPPED = 1, ORPHAN_UNMAPPED };

/* The decoder's thread and the one that frees the last frame may both get here. */
void ff_pixtile_m2m_unmap_orphan(V4L2Buffer *buffer)
{
    if (atomic_exchange(&buffer->orphaned, ORPHAN_UNMAPPED) == ORPHAN_MAPPED)
        for (int i = 0; i < buffer->num_planes; i++)
            munmap(buffer->plane_info[i].mm_addr, buffer->plane_info[i].length);
}

int ff_pixtile_m2m_orphan_buffers(V4L2m2mContext *s)
{
    V4L2Context *ctx = &s->capture;
    struct v4l2_requestbuffers none = { .type = ctx->type, .memory = V4L2_MEMORY_MMAP };

    if (!ctx->buffers || av_dynarray_add_nofree(&s->orphans, &s->nb_orphans, ctx->buffers) < 0)
        return 0;
    if (ioctl(s->fd, VIDIOC_REQBUFS, &none) < 0) {
        s->nb_orphans--;
        return 0;
    }

    for (int i = 0; i < ctx->num_buffers; i++) {
        atomic_store(&ctx->buffers[i].orphaned, ORPHAN_MAPPED);
        if (!atomic_load(&ctx->buffers[i].context_refcount))
            ff_pixtile_m2m_unmap_orphan(&ctx->buffers[i]);
    }
    ctx->buffers = NULL;
    return 1;
}

void ff_pixtile_m2m_free_orphans(V4L2m2mContext *s)
{
    while (s->nb_orphans)
        av_free(s->orphans[--s->nb_orphans]);
    av_freep(&s->orphans);
}
