#!/bin/sh
# usage: run.sh [commands | surfaces [CASE...] | guess [SEED [DUMPS]] | OPTIONS OF THE KERNEL BENCHMARK]
#
# Without arguments, times the kernels, surfaces and whole commands. Peers take
# part if their development files are installed.
set -eu
root=$(cd "$(dirname "$0")/../.." && pwd)
. "$root/ffbuild/lib.sh"
here=$root/tools/pixtile-bench
. "$root/tools/pixtile-bench/intel-tiler.sh"
build=${BUILD:-$root/build/current}
programs=$root/build/bench

# build_program NAME SOURCES...
build_program() {
    program=$programs/$1
    shift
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
    link_program "$build" "$program" "$@" -lm
}

time_kernels() {
    build_program kernels "$here/kernels.c" "$here/measure.c"
    "$program" "$@"
}

time_surfaces() {
    if [ -f "$INTEL_TILER" ] && [ "$(uname -m)" = x86_64 ]; then
        build_intel_tiler "$programs/tiler.o"
        build_program surfaces "$here/surfaces.c" -DWITH_GMMLIB "$programs/tiler.o"
    else
        say "Leaving out gmmlib: it needs x86-64 and libigdgmm-dev."
        build_program surfaces "$here/surfaces.c"
    fi
    "$program" "$@"
}

mkdir -p "$programs"
echo "CPU: $(sed -n 's/^\(model name\|Hardware\|Model\)[^:]*: //p' /proc/cpuinfo 2>/dev/null | head -n 1) ($(uname -m))"
case ${1:-} in
    '')       time_kernels; time_surfaces; "$here/commands.sh" ;;
    commands) "$here/commands.sh" ;;
    surfaces) shift; time_surfaces "$@" ;;
    guess)    shift; "$here/guess.sh" "$@" ;;
    *)        time_kernels "$@" ;;
esac
