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

#include <string.h>

#include "libavutil/imgutils.h"
#include "libavutil/mem.h"
#include "libavutil/opt.h"

#include "twin.h"
#include "twin_base.h"

typedef struct SwsPixTileJob {
    const AVPixTileImage *dst, *src;
    int y, h;
} SwsPixTileJob;

static int get_option(struct SwsContext *sws, const char *name)
{
    int64_t value = 0;

    av_opt_get_int(sws, name, 0, &value);
    return value;
}

static int has_taps(const SwsFilter *f)
{
    return f && (f->lumH && f->lumH->length > 1 || f->lumV && f->lumV->length > 1 ||
                 f->chrH && f->chrH->length > 1 || f->chrV && f->chrV->length > 1);
}

/* Takes over what sws_setColorspaceDetails() did before initialization. */
static void copy_early_details(struct SwsContext *twin, struct SwsContext *sws)
{
    const SwsInternal *from = sws_internal(sws);
    SwsInternal *to = sws_internal(twin);
    int *src_table, *dst_table, src_range, dst_range, brightness, contrast, saturation;

    if (!from->dstFormatBpp)
        return;
    to->srcXYZ    = from->srcXYZ;
    to->dstXYZ    = from->dstXYZ;
    to->src0Alpha = from->src0Alpha;
    to->dst0Alpha = from->dst0Alpha;
    sws_getColorspaceDetails(sws, &src_table, &src_range, &dst_table, &dst_range,
                             &brightness, &contrast, &saturation);
    sws_setColorspaceDetails(twin, src_table, src_range, dst_table, dst_range,
                             brightness, contrast, saturation);
}

SwsPixTile *ff_sws_pixtile_alloc(void)
{
    SwsPixTile *p = av_mallocz(sizeof(*p));

    if (p && (!(p->src = av_frame_alloc()) || !(p->dst = av_frame_alloc())))
        ff_sws_pixtile_free(&p);
    return p;
}

int ff_sws_pixtile_check_sizes(const SwsPixTile *p)
{
    AVPixTileImage sides[] = { { p->src_format, p->src_w, p->src_h }, { p->dst_format, p->dst_w, p->dst_h } };

    for (int i = 0; i < 2; i++)
        if (av_pixtile_layout_from_pix_fmt(sides[i].format) && av_pixtile_fill_geometry(&sides[i]) < 0)
            return AVERROR(EINVAL);
    return 0;
}

int ff_sws_pixtile_init(struct SwsContext *sws, SwsFilter *src_filter, SwsFilter *dst_filter)
{
    SwsPixTile *p = ff_sws_pixtile_alloc();
    int ret = AVERROR(ENOMEM);

    if (!p || !(p->twin = sws_alloc_context()))
        goto fail;

    p->owns_twin  = 1;
    p->src_format = get_option(sws, "src_format");
    p->dst_format = get_option(sws, "dst_format");
    p->src_w      = get_option(sws, "srcw");
    p->src_h      = get_option(sws, "srch");
    p->dst_w      = get_option(sws, "dstw");
    p->dst_h      = get_option(sws, "dsth");
    p->resamples  = has_taps(src_filter) || has_taps(dst_filter) ||
                    get_option(sws, "sws_flags") & (SWS_FAST_BILINEAR | SWS_SRC_V_CHR_DROP_MASK) ||
                    get_option(sws, "src_h_chr_pos") != get_option(sws, "dst_h_chr_pos") ||
                    get_option(sws, "src_v_chr_pos") != get_option(sws, "dst_v_chr_pos");

    if ((ret = ff_sws_pixtile_check_sizes(p)) < 0 ||
        (ret = av_opt_copy(p->twin, sws)) < 0 ||
        (ret = av_opt_set_int(p->twin, "src_format", ff_pixtile_twin(p->src_format), 0)) < 0 ||
        (ret = av_opt_set_int(p->twin, "dst_format", ff_pixtile_twin(p->dst_format), 0)) < 0)
        goto fail;
    copy_early_details(p->twin, sws);
    if ((ret = sws_init_context(p->twin, src_filter, dst_filter)) < 0)
        goto fail;

    sws_internal(sws)->dst_slice_align = sws_receive_slice_alignment(p->twin);
    sws_internal(sws)->pixtile         = p;
    return 0;

fail:
    ff_sws_pixtile_free(&p);
    return ret;
}

void ff_sws_pixtile_free(SwsPixTile **p)
{
    if (!*p)
        return;
    if ((*p)->owns_twin)
        sws_freeContext((*p)->twin);
    avpriv_slicethread_free(&(*p)->threads);
    av_frame_free(&(*p)->src);
    av_frame_free(&(*p)->dst);
    av_freep(p);
}

/* Whether the twin would leave every sample as it is. This can change after
 * initialization, through sws_setColorspaceDetails(). */
static int only_moves_samples(const SwsPixTile *p)
{
    const SwsInternal *parent = sws_internal(p->twin);
    struct SwsContext *worker = parent->nb_slice_ctx ? parent->slice_ctx[0] : p->twin;
    const SwsInternal *c      = sws_internal(worker);

    if (p->src_w != p->dst_w || p->src_h != p->dst_h || c->cascaded_context[0] ||
        !av_pixtile_can_convert(p->dst_format, p->src_format))
        return 0;
    return c->convert_unscaled || (!p->resamples && !c->lumConvertRange);
}

static int slice_edge(const SwsPixTileJob *job, int64_t slice, int nb_slices)
{
    const int y = job->y + job->h * slice / nb_slices;

    return slice ? FFMIN(FFALIGN(y, AV_PIXTILE_ROW_ALIGN), job->y + job->h) : y;
}

static void convert_slice(void *priv, int slice, int thread, int nb_slices, int nb_threads)
{
    const SwsPixTileJob *job = ((const SwsPixTile *)priv)->job;
    const int y = slice_edge(job, slice, nb_slices);

    av_pixtile_convert(job->dst, job->src, y, slice_edge(job, slice + 1, nb_slices) - y, 0);
}

/* The option of an uninitialized context may change between frames. */
static int start_threads(SwsPixTile *p)
{
    const int option = get_option(p->twin, "threads");
    int ret;

    if (p->nb_threads && option == p->threads_option)
        return 0;
    avpriv_slicethread_free(&p->threads);
    p->nb_threads = 0;

    ret = option == 1 ? 1 : avpriv_slicethread_create(&p->threads, p, convert_slice, NULL, option);
    if (ret < 0 && ret != AVERROR(ENOSYS))
        return ret;
    p->threads_option = option;
    p->nb_threads     = FFMAX(ret, 1);
    return 0;
}

static int convert(SwsPixTile *p, const AVPixTileImage *dst, const AVPixTileImage *src, int y, int h)
{
    const SwsPixTileJob job = { dst, src, y, h };
    int nb_slices, ret = start_threads(p);

    if (ret < 0)
        return ret;
    nb_slices = FFMIN(h / AV_PIXTILE_ROW_ALIGN, p->nb_threads);

    /* An empty range checks all that a slice could fail on. */
    if ((ret = av_pixtile_convert(dst, src, y, nb_slices > 1 ? 0 : h, 0)) < 0) {
        av_log(p->twin, AV_LOG_ERROR, "Bad image pointers, strides or sizes for %s to %s\n",
               av_get_pix_fmt_name(src->format), av_get_pix_fmt_name(dst->format));
    } else if (nb_slices > 1) {
        p->job = &job;
        avpriv_slicethread_execute(p->threads, nb_slices, 0);
        p->job = NULL;
    }
    return ret;
}

/* Points frame at the image as the twin sees it: scratch space if it is tiled. */
static int twin_frame(AVFrame *frame, const AVPixTileImage *image)
{
    const int swap = ff_pixtile_swaps_planes(image->format);
    int ret;

    frame->format = ff_pixtile_twin(image->format);
    frame->width  = image->width;
    frame->height = image->height;

    if (ff_pixtile_is_tiled(image->format)) {
        if (frame->buf[0])
            return 0;
        if ((ret = av_frame_get_buffer(frame, 0)) < 0)
            return ret;
        /* Some of the twin's converters leave an odd last column unwritten. */
        memset(frame->buf[0]->data, 0, frame->buf[0]->size);
        return 0;
    }

    for (int i = 0; i < 4; i++) {
        const int from = swap && (i == 1 || i == 2) ? 3 - i : i;

        frame->data[i]     = image->data[from];
        frame->linesize[i] = image->stride[from];
    }
    return 0;
}

/* Prepares the twin's frames, and untiles source rows y to y + h. */
static int enter_twin(SwsPixTile *p, const AVPixTileImage *dst, const AVPixTileImage *src, int y, int h)
{
    AVPixTileImage scratch;
    int ret;

    if ((ret = twin_frame(p->src, src)) < 0 || (ret = twin_frame(p->dst, dst)) < 0 ||
        !ff_pixtile_is_tiled(src->format))
        return ret;
    scratch = ff_pixtile_frame_image(p->src);
    return convert(p, &scratch, src, y, h);
}

/* Tiles the twin's output rows y to y + h. */
static int leave_twin(SwsPixTile *p, const AVPixTileImage *dst, int y, int h)
{
    AVPixTileImage scratch;

    if (!ff_pixtile_is_tiled(dst->format))
        return 0;
    scratch = ff_pixtile_frame_image(p->dst);
    return convert(p, dst, &scratch, y, h);
}

static AVPixTileImage describe(enum AVPixelFormat format, int w, int h,
                               const uint8_t *const data[], const int stride[])
{
    AVPixTileImage image = ff_pixtile_image(format, w, h, data, stride);

    if (usePal(format))
        image.data[1] = (uint8_t *)data[1];
    return image;
}

/* Moves the pointers down by y luma rows, as a caller does to reach a slice. */
static void skip_rows(uint8_t *data[4], const ptrdiff_t stride[4], enum AVPixelFormat format, int y)
{
    const int chroma_y = y / (1 << av_pix_fmt_desc_get(format)->log2_chroma_h);

    for (int i = 0; i < 4; i++)
        if (data[i])
            data[i] += (i == 1 || i == 2 ? chroma_y : y) * stride[i];
}

int ff_sws_pixtile_scale(SwsPixTile *p, const uint8_t *const src_data[], const int src_stride[],
                         int y, int h, uint8_t *const dst_data[], const int dst_stride[])
{
    const int odd = (1 << av_pix_fmt_desc_get(p->src_format)->log2_chroma_h) - 1;
    AVPixTileImage src, dst, slice;
    int rows, last, tiled_rows, ret;

    if (!src_data || !src_stride || !dst_data || !dst_stride ||
        y < 0 || h < 0 || h > p->src_h - y || y & odd || (h & odd && y + h != p->src_h)) {
        av_log(p->twin, AV_LOG_ERROR, "Slice parameters %d, %d are invalid, or a pointer is NULL\n", y, h);
        return AVERROR(EINVAL);
    }
    if (!h)
        return 0;

    src = describe(p->src_format, p->src_w, p->src_h, src_data, src_stride);
    dst = describe(p->dst_format, p->dst_w, p->dst_h, (const uint8_t *const *)dst_data, dst_stride);
    skip_rows(src.data, src.stride, src.format, -y);

    if (only_moves_samples(p))
        return (ret = convert(p, &dst, &src, y, h)) < 0 ? ret : h;

    if ((ret = enter_twin(p, &dst, &src, y, h)) < 0)
        return ret;
    slice = describe(p->src->format, p->src_w, p->src_h, (const uint8_t *const *)p->src->data, p->src->linesize);
    skip_rows(slice.data, slice.stride, slice.format, y);
    rows = sws_scale(p->twin, (const uint8_t *const *)slice.data, p->src->linesize, y, h,
                     p->dst->data, p->dst->linesize);
    if (rows < 0)
        return rows;

    if (!p->direction || (p->direction > 0 && !y)) {
        p->direction = y ? -1 : 1;
        p->rows_done = 0;
    }
    last       = p->direction > 0 ? y + h == p->src_h : !y;
    tiled_rows = last ? p->dst_h - p->rows_done : FFMIN(rows, p->dst_h - p->rows_done);
    ret = leave_twin(p, &dst, p->direction > 0 ? p->rows_done : p->dst_h - p->rows_done - tiled_rows, tiled_rows);
    p->rows_done += tiled_rows;
    if (last)
        p->direction = 0;
    return ret < 0 ? ret : rows;
}

/* A frame may be higher than the context; its own height decides the tile order. */
static int describe_frame(AVPixTileImage *image, const AVFrame *frame, enum AVPixelFormat format, int w, int h)
{
    int ret = 0;

    if (ff_pixtile_is_tiled(format)) {
        *image = ff_pixtile_frame_image(frame);
        ret    = frame->format == format ? av_pixtile_fill_geometry(image) : AVERROR(EINVAL);
        image->width  = w;
        image->height = h;
    } else {
        *image = describe(format, w, h, (const uint8_t *const *)frame->data, frame->linesize);
    }
    return ret;
}

/* A view needs a buffer, or the twin would copy or allocate the frame. */
static int borrow_buffer(AVFrame *view, const AVFrame *frame)
{
    if (view->buf[0] || !frame->buf[0])
        return 0;
    view->buf[0] = av_buffer_ref(frame->buf[0]);
    return view->buf[0] ? 0 : AVERROR(ENOMEM);
}

int ff_sws_pixtile_convert_frame(SwsPixTile *p, AVFrame *dst_frame, const AVFrame *src_frame, int direct)
{
    AVPixTileImage src, dst;
    int ret;

    if ((ret = describe_frame(&src, src_frame, p->src_format, p->src_w, p->src_h)) < 0 ||
        (ret = describe_frame(&dst, dst_frame, p->dst_format, p->dst_w, p->dst_h)) < 0) {
        av_log(p->twin, AV_LOG_ERROR, "A frame's format, strides or buffers do not fit %s to %s\n",
               av_get_pix_fmt_name(p->src_format), av_get_pix_fmt_name(p->dst_format));
        return ret;
    }

    if (direct)
        return convert(p, &dst, &src, 0, p->src_h);

    if ((ret = enter_twin(p, &dst, &src, 0, p->src_h)) >= 0 &&
        (ret = borrow_buffer(p->src, src_frame))       >= 0 &&
        (ret = borrow_buffer(p->dst, dst_frame))       >= 0 &&
        (ret = sws_scale_frame(p->twin, p->dst, p->src)) >= 0)
        ret = leave_twin(p, &dst, 0, p->dst_h);

    if (!ff_pixtile_is_tiled(p->src_format))
        av_frame_unref(p->src);
    if (!ff_pixtile_is_tiled(p->dst_format))
        av_frame_unref(p->dst);
    return ret;
}

int ff_sws_pixtile_receive(SwsPixTile *p, AVFrame *dst, const AVFrame *src,
                           unsigned slice_start, unsigned slice_height)
{
    int ret;

    if ((uint64_t)slice_start + slice_height > FFMAX(dst->height, p->dst_h)) {
        av_log(p->twin, AV_LOG_ERROR, "Slice parameters %u, %u are invalid\n", slice_start, slice_height);
        return AVERROR(EINVAL);
    }
    if (!p->frame_done && (ret = ff_sws_pixtile_convert_frame(p, dst, src, only_moves_samples(p))) < 0)
        return ret;
    p->frame_done = 1;
    return sws_internal(p->twin)->slicethread ? 0 : slice_height;
}
