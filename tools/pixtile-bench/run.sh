#!/bin/sh
# usage: run.sh [commands | OPTIONS OF THE KERNEL BENCHMARK]
#
# Without arguments, times the kernels and then whole commands. Peers take part
# if their development files are installed.
set -eu
root=$(cd "$(dirname "$0")/../.." && pwd)
. "$root/ffbuild/lib.sh"
here=$root/tools/pixtile-bench
build=${BUILD:-$root/build/current}
program=$root/build/bench/kernels

build_program() {
    set -- "$here/kernels.c" "$here/measure.c"
    if [ -f /usr/include/libyuv.h ]; then
        set -- "$@" -DWITH_LIBYUV "$here/peer_libyuv.c" -lyuv
    else
        say "Leaving out libyuv: libyuv-dev is not installed."
    fi
    if have pkg-config && pkg-config --exists gstreamer-video-1.0; then
        # shellcheck disable=SC2046 # a list of flags
        set -- "$@" -DWITH_GSTREAMER "$here/peer_gstreamer.c" $(pkg-config --cflags --libs gstreamer-video-1.0)
    else
        say "Leaving out GStreamer: libgstreamer-plugins-base1.0-dev is not installed."
    fi
    mkdir -p "${program%/*}"
    link_program "$build" "$program" "$@" -lm
}

build_program
echo "CPU: $(sed -n 's/^\(model name\|Hardware\|Model\)[^:]*: //p' /proc/cpuinfo 2>/dev/null | head -n 1) ($(uname -m))"
[ "$*" = commands ] || "$program" "$@"
case $* in '' | commands) "$here/commands.sh" ;; esac
