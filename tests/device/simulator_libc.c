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
 * The C library's calls that lead to the simulated device. mmap() is not among
 * them, as the device's descriptor is a memory file.
 */

#define _GNU_SOURCE // NOLINT(bugprone-reserved-identifier)

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <pthread.h>
#include <stdarg.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/mman.h>
#include <sys/syscall.h>
#include <unistd.h>

#include "simulator.h"

#define EXPORT  __attribute__((visibility("default")))
#define MAX_FDS 256

static SimDevice *devices[MAX_FDS];
static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;

static SimDevice *device(int fd)
{
    return fd >= 0 && fd < MAX_FDS ? devices[fd] : NULL;
}

EXPORT DIR *opendir(const char *path)
{
    const char *listing = strcmp(path, "/dev") != 0 ? path : getenv("SIM_DEV");
    int fd;

    CHECK(listing);
    fd = openat(AT_FDCWD, listing, O_RDONLY | O_DIRECTORY);
    return fd < 0 ? NULL : fdopendir(fd);
}

EXPORT int open(const char *path, int flags, ...)
{
    va_list arguments;
    int fd, mode;

    va_start(arguments, flags);
    mode = flags & O_CREAT ? va_arg(arguments, int) : 0;
    va_end(arguments);
    if (strcmp(path, "/dev/video-simulated") != 0)
        return openat(AT_FDCWD, path, flags, mode);

    fd = memfd_create("video-simulated", 0);
    CHECK(fd >= 0 && fd < MAX_FDS);
    devices[fd] = sim_open(fd);
    return fd;
}

EXPORT int close(int fd)
{
    if (device(fd)) {
        sim_close(devices[fd]);
        devices[fd] = NULL;
    }
    return (int)syscall(SYS_close, fd);
}

EXPORT int ioctl(int fd, unsigned long request, ...)
{
    va_list arguments;
    void *arg;
    int error;

    va_start(arguments, request);
    arg = va_arg(arguments, void *);
    va_end(arguments);
    if (!device(fd))
        return (int)syscall(SYS_ioctl, fd, request, arg);

    pthread_mutex_lock(&lock);
    error = devices[fd]->driver->ioctl(devices[fd], request, arg);
    pthread_mutex_unlock(&lock);
    errno = error;
    return error ? -1 : 0;
}

EXPORT int poll(struct pollfd *fds, nfds_t count, int timeout)
{
    const struct timespec limit = { timeout / 1000, timeout % 1000 * 1000000L };

    if (count != 1 || !device(fds->fd))
        return ppoll(fds, count, timeout < 0 ? NULL : &limit, NULL);

    for (;;) {
        pthread_mutex_lock(&lock);
        fds->revents = (short)(sim_poll(devices[fds->fd]) & (fds->events | POLLERR));
        pthread_mutex_unlock(&lock);
        errno = 0;
        if (fds->revents || timeout >= 0)
            return !!fds->revents;
        /* Another thread may hand a buffer back. */
        CHECK(!getenv("SIM_ALONE"));
        usleep(1000);
    }
}
