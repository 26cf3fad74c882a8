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
 * SIM_DRIVER   the name of a SimDriver; generic by default
 * SIM_FORMATS  the raw fourccs on offer, where the driver has no list of its own
 * SIM_HOLD     how many frames a decoder holds back, as for reordering
 * SIM_AHEAD    how many packets it takes in before it decodes the first
 * SIM_QUIRKS   words that sim_quirk() looks for
 * SIM_ALONE    set if the program has one thread, so that a wait would never end
 */

#include <sys/time.h>
#include <linux/videodev2.h>

#include "tests/api/pixtile_reference.h"

#define A(x, n) (((x) + (n) - 1) / (n) * (n))

#define SIM_BUFFERS 16

typedef struct v4l2_pix_format_mplane SimFormat;

typedef struct SimPicture {
    SimFormat format;     ///< what the driver says
    AVPixTileImage image; ///< what the hardware does
    size_t offset[3];     ///< of each plane in its memory plane
    int planes;
} SimPicture;

typedef struct SimBuffer {
    enum SimState { SIM_WITH_USER, SIM_QUEUED, SIM_HELD, SIM_DONE } state;
    unsigned turn;
    struct v4l2_buffer info;
    struct v4l2_plane planes[3];
} SimBuffer;

typedef struct SimQueue {
    int raw, streaming;
    int ended; ///< videobuf2's last_buffer_dequeued
    unsigned count, planes, requests;
    SimBuffer buffers[SIM_BUFFERS];
} SimQueue;

typedef struct SimStream {
    int width, height;
    uint32_t fourcc; ///< 0, or the only one that it can be decoded to
} SimStream;

typedef struct SimPacket {
    SimStream stream;
    struct timeval timestamp;
    SimBuffer *buffer; ///< NULL once that was given back
} SimPacket;

typedef struct SimDevice {
    const struct SimDriver *driver;
    enum { SIM_CAPTURE, SIM_DECODER, SIM_ENCODER } role;
    uint8_t *memory;
    SimQueue output, capture;
    unsigned turns, frames, sequence;
    unsigned events[4], nb_events;

    SimFormat coded;
    SimPicture picture;
    struct v4l2_rect visible;

    SimStream stream; ///< as last parsed; the width is 0 before that
    SimPacket packets[2 * SIM_BUFFERS];
    unsigned nb_packets;

    int trying;       ///< this is a copy, for TRY_FMT
    int halted, draining;
    int state;        ///< the driver's own
} SimDevice;

/** Functions return 0 or an errno. */
typedef struct SimDriver {
    const char *name;
    int version;
    int needs_payload; ///< an encoder's frame is wrong unless bytesused covers sizeimage
    int own_poll;      ///< poll() shows only buffers that are done, unlike v4l2-mem2mem's

    /** @return fourccs with a comma after each */
    const char *(*formats)(const SimDevice *d, const SimQueue *q);
    int (*set_format)(SimDevice *d, SimQueue *q, SimFormat *format);
    /** Leaves what is not its own to sim_common_ioctl(). */
    int (*ioctl)(SimDevice *d, unsigned request, void *arg);
    /** The hardware has found d->stream in a header, and has given up the frames that it held. */
    void (*new_sequence)(SimDevice *d);
    /** It has done all that came before the STOP command. Called until it sets d->halted. */
    void (*end_stream)(SimDevice *d);
} SimDriver;

extern const SimDriver sim_generic, sim_mfc_v5, sim_mfc_v6, sim_mfc_v12, sim_amphion, sim_bcm2835, sim_wave5, sim_mediatek;

/* simulator_picture.c */

/** @return the fourcc that a text starts with; a ! after it sets the big-endian flag */
uint32_t sim_fourcc(const char *name);

/** @return a picture whose planes have their least strides and rows, and take no room yet */
SimPicture sim_picture(uint32_t fourcc, int width, int height);

/** Gives the next plane its room, in a memory plane of its own or after the last one. */
void sim_place(SimPicture *picture, int plane, int stride, int rows, int size);

/** Puts chroma below luma in each column, as bytesperline says for NC12 and NC30. */
void sim_share_columns(SimPicture *picture, int column_rows);

void sim_draw(const SimPicture *picture, uint8_t *const memory[3], unsigned seed);
int sim_shows(const SimPicture *picture, uint8_t *const memory[3], int width, int height, unsigned seed);

/* simulator_hardware.c */

SimBuffer *sim_oldest(SimQueue *q, enum SimState state);
void sim_finish(SimDevice *d, SimBuffer *b);

/** Draws the next frame into a buffer. */
void sim_produce(SimDevice *d, SimBuffer *b);

/** Gives back a capture buffer without a payload. @return whether there was one */
int sim_finish_empty(SimDevice *d, uint32_t flags);

/** Does all that the hardware can do now. */
void sim_work(SimDevice *d);

/* simulator_device.c */

int sim_quirk(const char *word);
int sim_number(const char *variable, int fallback);

/** @param fd a memory file, which holds the buffers */
SimDevice *sim_open(int fd);
void sim_close(SimDevice *d);

SimQueue *sim_queue(SimDevice *d, unsigned type);
void sim_send_event(SimDevice *d, unsigned type);

/** @return the fourcc if the queue offers it, or else the first that it does */
uint32_t sim_offered(const SimDevice *d, const SimQueue *q, uint32_t fourcc);

/** Sets or reports the one rectangle that the kernel's manual gives the device's role. */
int sim_selection(SimDevice *d, struct v4l2_selection *s, int set);

/** What V4L2's core and videobuf2 do for any driver. */
int sim_common_ioctl(SimDevice *d, unsigned request, void *arg);

/** The same, for a driver that takes any selection as sim_selection() does. */
int sim_cropping_ioctl(SimDevice *d, unsigned request, void *arg);

/** @return poll()'s events */
int sim_poll(SimDevice *d);

#endif /* TESTS_DEVICE_SIMULATOR_H */
