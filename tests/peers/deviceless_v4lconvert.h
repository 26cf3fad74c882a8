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

#ifndef TESTS_PEERS_DEVICELESS_V4LCONVERT_H
#define TESTS_PEERS_DEVICELESS_V4LCONVERT_H

#include <errno.h>
#include <stdint.h>

#include <libv4l-plugin.h>
#include <libv4lconvert.h>

/* The library wants a device; one that can do nothing will do. */
static int no_ioctl(void *opaque, int fd, unsigned long request, void *argument)
{
    if ((uint32_t)request == VIDIOC_QUERYCAP) {
        *(struct v4l2_capability *)argument = (struct v4l2_capability) { .driver = "pixtile" };
        return 0;
    }
    errno = ENOTTY;
    return -1;
}

static struct v4lconvert_data *deviceless_v4lconvert(void)
{
    static const struct libv4l_dev_ops no_device = { .ioctl = no_ioctl };

    return v4lconvert_create_with_dev_ops(-1, NULL, &no_device);
}

#endif /* TESTS_PEERS_DEVICELESS_V4LCONVERT_H */
