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
 * Preloaded, this stands in for libdrm's view of a screen, for kmsgrab. The file
 * that is given as the device is the memory of the framebuffer.
 *
 * SCREEN  FOURCC WIDTH HEIGHT MODIFIER PITCH [OFFSET], where OFFSET is that of a second plane
 */

#include <stdlib.h>
#include <string.h>
#include <unistd.h>
#include <drm_fourcc.h>

#pragma GCC visibility push(default)
#include <xf86drm.h>
#include <xf86drmMode.h>

/* libdrm frees what these return. */

drmVersionPtr drmGetVersion(int fd)
{
    drmVersion *version = calloc(1, sizeof(*version));

    if (version)
        version->name = strdup("screen");
    return version;
}

drmModePlanePtr drmModeGetPlane(int fd, uint32_t plane_id)
{
    drmModePlane *plane = malloc(sizeof(*plane));

    if (plane)
        *plane = (drmModePlane) { .plane_id = plane_id, .fb_id = 1 };
    return plane;
}

drmModeFB2Ptr drmModeGetFB2(int fd, uint32_t bufferId)
{
    char *text     = getenv("SCREEN");
    drmModeFB2 *fb = text ? calloc(1, sizeof(*fb)) : NULL;

    if (!fb)
        return NULL;
    fb->flags        = DRM_MODE_FB_MODIFIERS;
    fb->pixel_format = fourcc_code(text[0], text[1], text[2], text[3]);
    fb->width        = strtoul(text + 4, &text, 0);
    fb->height       = strtoul(text, &text, 0);
    fb->modifier     = strtoull(text, &text, 0);
    fb->pitches[0]   = fb->pitches[1] = strtoul(text, &text, 0);
    fb->offsets[1]   = strtoul(text, &text, 0);
    fb->handles[0]   = 1;
    fb->handles[1]   = !!fb->offsets[1];
    return fb;
}

int drmPrimeHandleToFD(int fd, uint32_t handle, uint32_t flags, int *prime_fd)
{
    *prime_fd = dup(fd);
    return *prime_fd < 0 ? -1 : 0;
}

int drmSetClientCap(int fd, uint64_t capability, uint64_t value)
{
    return 0;
}
