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

#ifndef TESTS_DEVICE_SIMULATOR_H
#define TESTS_DEVICE_SIMULATOR_H

/**
 * @file
 * A simulated V4L2 device, preloaded between a program and the C library. It
 * is /dev/video-simulated, and hides every other device from a search of /dev.
 * Its pictures are the noise of pixtile_reference.h, seeded by frame number.
 *
 * SIM_DEV      a folder that holds a file named video-simulated
 * SIM_ROLE     capture; decoder, whose packets are the text "WIDTH HEIGHT [FOURCC]";
 *              or encoder, whose packets say what it was given
 * SIM_FORMATS  the raw fourccs that it offers
 * SIM_SIZES    plane sizes: mfc5, mfc5_guard, mfc6_dec or mfc6_enc
 * SIM_STRIDE, SIM_WIDTH, SIM_HEIGHT   what these are rounded up to
 * SIM_LEFT, SIM_TOP                   where a decoder puts the visible picture
 * SIM_QUIRKS   words that sim_quirk() looks for
 */

#include <sys/time.h>
#include <linux/videodev2.h>

#include "tests/api/pixtile_reference.h"

#define SIM_ALIGN(x, n) (((x) + (n) - 1) / (n) * (n))

typedef struct SimPicture {
    struct v4l2_pix_format_mplane format;
    AVPixTileImage image;
    size_t offset[3]; ///< of each plane in its memory plane
    char name[5];
} SimPicture;

int sim_quirk(const char *word);
int sim_number(const char *variable, int fallback);

/** @return an entry of SIM_FORMATS, or 0 past the last */
uint32_t sim_offered(unsigned index);
uint32_t sim_fourcc(const char *name);

SimPicture sim_picture(uint32_t fourcc, int width, int height);

typedef struct SimDevice SimDevice;

/** @param fd a memory file, which holds the buffers */
SimDevice *sim_open(int fd);
void sim_close(SimDevice *device);

/** @return 0 or an errno */
int sim_ioctl(SimDevice *device, unsigned request, void *arg);

/** @return poll()'s events */
int sim_poll(SimDevice *device);

#endif /* TESTS_DEVICE_SIMULATOR_H */
