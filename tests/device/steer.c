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
 * Preloaded, this changes what a program asks of a real multi-planar driver.
 * The answers and the pictures stay the driver's own.
 *
 * STEER_STRIDES  the bytesperline to ask for in each plane, such as 352,448
 * STEER_ONLY     a fourcc; requests for any other fail
 */

#define _GNU_SOURCE // NOLINT(bugprone-reserved-identifier)

#include <errno.h>
#include <stdarg.h>
#include <stdlib.h>
#include <sys/ioctl.h>
#include <sys/syscall.h>
#include <unistd.h>
#include <linux/videodev2.h>

__attribute__((visibility("default"))) int ioctl(int fd, unsigned long request, ...)
{
    char *strides = getenv("STEER_STRIDES");
    const char *only = getenv("STEER_ONLY");
    struct v4l2_format *format;
    va_list arguments;

    va_start(arguments, request);
    format = va_arg(arguments, void *);
    va_end(arguments);

    if ((unsigned)request == VIDIOC_S_FMT) {
        if (only && format->fmt.pix.pixelformat != v4l2_fourcc(only[0], only[1], only[2], only[3])) {
            errno = EINVAL;
            return -1;
        }
        for (int i = 0; strides && *strides && i < VIDEO_MAX_PLANES; i++, strides += *strides == ',') {
            const unsigned stride = strtoul(strides, &strides, 10);

            if (V4L2_TYPE_IS_MULTIPLANAR(format->type))
                format->fmt.pix_mp.plane_fmt[i].bytesperline = stride;
            else
                format->fmt.pix.bytesperline = stride;
        }
    }
    return (int)syscall(SYS_ioctl, fd, request, format);
}
