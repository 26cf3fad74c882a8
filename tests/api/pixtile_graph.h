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
#ifndef TESTS_API_PIXTILE_GRAPH_H
#define TESTS_API_PIXTILE_GRAPH_H

#include "libavfilter/avfilter.h"

#define MAX_PADS 8

typedef struct TestGraph {
    int threads;
    int no_conversion;
    int copies_inputs;

    AVFilterGraph *graph;
    AVFilterContext *sources[MAX_PADS], *sinks[MAX_PADS];
    int nb_sources, nb_sinks;
} TestGraph;

/**
 * Parse a description, and give its open inputs sources of frames like this
 * one, and its open outputs sinks. Free g->graph even if this fails.
 */
int test_graph_open(TestGraph *g, const char *description, const AVFrame *like);

#endif /* TESTS_API_PIXTILE_GRAPH_H */
