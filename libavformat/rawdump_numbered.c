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

#include "config_components.h"

#include <inttypes.h>
#include <string.h>

#include "libavutil/mem.h"

#include "internal.h"
#include "mux.h"
#include "rawdump_numbered.h"

#define LAST_FIRST_NUMBER 4 /* as in the image2 demuxer */
#define IO_BUFFER_SIZE    32768

extern const FFOutputFormat ff_rawdump_numbered_muxer;

/* Only %d, %3d and %03d: in a%20dump, the percent sign is an escape. */
static int is_pattern(const char *name, const char *url)
{
    if (!url || strcmp(name, "rawdump") || !av_filename_number_test(url))
        return 0;
    for (const char *sign = url; (sign = strchr(sign, '%')); sign++)
        if (sign[1] == 'd' || sign[1] == '0' || (sign[1] && sign[2] == 'd' && !strstr(url, "://")))
            return 1;
    return 0;
}

int ff_rawdump_forgive_pattern(const AVFormatContext *s, const char *url, int error)
{
    return error == AVERROR(ENOENT) && s->iformat && is_pattern(s->iformat->name, url) ? 0 : error;
}

const AVOutputFormat *ff_rawdump_muxer_for(const AVOutputFormat *muxer, const char *url)
{
#if CONFIG_RAWDUMP_MUXER
    if (is_pattern(muxer->name, url))
        return &ff_rawdump_numbered_muxer.p;
#endif
    return muxer;
}

int ff_rawdump_open_file(AVFormatContext *s, AVIOContext **pb, int number, int flags)
{
    char name[4096];

    if (av_get_frame_filename(name, sizeof(name), s->url, number) < 0)
        return AVERROR(EINVAL);
    return s->io_open(s, pb, name, flags, NULL);
}

static int read_files(void *opaque, uint8_t *data, int size)
{
    RawDumpFiles *files  = opaque;
    const int64_t index  = files->position / files->size, offset = files->position % files->size;
    int64_t ret;

    if (index >= files->count)
        return AVERROR_EOF;
    if (!files->file || index != files->current) {
        ff_format_io_close(files->s, &files->file);
        if ((ret = ff_rawdump_open_file(files->s, &files->file, files->first + index, AVIO_FLAG_READ)) < 0)
            return ret;
        files->current = index;
    }
    /* Every later frame would be out of step. */
    if (avio_size(files->file) != files->size) {
        av_log(files->s, AV_LOG_ERROR, "File %d has %"PRId64" bytes, but the first has %"PRId64". "
               "Read on from there with -start_number %d.\n", files->first + files->current,
               avio_size(files->file), files->size, files->first + files->current);
        return AVERROR_INVALIDDATA;
    }
    if ((ret = avio_seek(files->file, offset, SEEK_SET)) < 0 ||
        (ret = avio_read(files->file, data, FFMIN(size, files->size - offset))) < 0)
        return ret;
    files->position += ret;
    return ret;
}

static int64_t seek_files(void *opaque, int64_t offset, int whence)
{
    RawDumpFiles *files = opaque;

    if (whence == AVSEEK_SIZE)
        return files->size * files->count;
    return whence == SEEK_SET && offset >= 0 ? (files->position = offset) : AVERROR(EINVAL);
}

/* Returns the length of a file, or an error if there is none. */
static int64_t file_size(AVFormatContext *s, int number)
{
    AVIOContext *pb = NULL;
    int64_t ret = ff_rawdump_open_file(s, &pb, number, AVIO_FLAG_READ);

    if (ret >= 0)
        ret = avio_size(pb);
    ff_format_io_close(s, &pb);
    return ret;
}

int ff_rawdump_open_files(AVFormatContext *s, RawDumpFiles *files, int first)
{
    uint8_t *buffer;

    *files = (RawDumpFiles) { s, .first = FFMAX(first, 0) };
    while ((files->size = file_size(s, files->first)) < 0 && first < 0 && files->first < LAST_FIRST_NUMBER)
        files->first++;
    if (files->size < 0) {
        av_log(s, AV_LOG_ERROR, "No file matches %s with the number %s%d; name the first with -start_number\n",
               s->url, first < 0 ? "0 to " : "", files->first);
        return files->size;
    }
    if (!files->size || files->size > INT_MAX) {
        av_log(s, AV_LOG_ERROR, "File %d of %s is %s\n", files->first, s->url, files->size ? "too long for a frame" : "empty");
        return AVERROR_INVALIDDATA;
    }
    while (files->count < INT_MAX - files->first && file_size(s, files->first + files->count) >= 0)
        files->count++;

    if (!(buffer = av_malloc(IO_BUFFER_SIZE)) ||
        !(files->pb = avio_alloc_context(buffer, IO_BUFFER_SIZE, 0, files, read_files, NULL, seek_files))) {
        av_free(buffer);
        return AVERROR(ENOMEM);
    }
    s->pb     = files->pb;
    s->flags |= AVFMT_FLAG_CUSTOM_IO;
    return 0;
}

void ff_rawdump_close_files(AVFormatContext *s, RawDumpFiles *files)
{
    if (!files->pb)
        return;
    ff_format_io_close(s, &files->file);
    av_freep(&files->pb->buffer);
    avio_context_free(&files->pb);
    s->pb = NULL;
}
