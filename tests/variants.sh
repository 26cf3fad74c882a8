# shellcheck shell=sh
# The builds that the suites share, each in build/NAME. They use -O1, which compiles in half the time.

: "${root:?}" "${default_base:?}"
quick_options="--minimal --disable-debug --optflags=-O1"

# Static, so that the programs run under QEMU, or on a board, as they are.
cross_options() {
    "$root/ffbuild/need-packages" "gcc-$2" "libc6-dev-$3-cross"
    echo "--enable-cross-compile --target-os=linux --arch=$1 --cross-prefix=$2- --extra-ldflags=-static"
}

# sanitizer_options SANITIZERS
sanitizer_options() {
    "$root/ffbuild/need-packages" clang=clang libclang-rt-dev
    echo "--cc=clang --enable-debug=1 --disable-stripping
        --extra-cflags=-fsanitize=$1 --extra-cflags=-fno-sanitize-recover=all --extra-ldflags=-fsanitize=$1"
}

device_options() {
    "$root/ffbuild/need-packages" pkg-config=pkg-config libdrm-dev
    echo "--enable-libdrm --enable-v4l2-m2m --enable-indev=v4l2,kmsgrab --enable-demuxer=ivf
        --enable-decoder=h264_v4l2m2m,vp8_v4l2m2m --enable-encoder=h264_v4l2m2m,vp8_v4l2m2m
        --enable-filter=hwdownload,hwmap"
}

# All seven libraries, as a distribution would build them, and ffplay.
shared_options() {
    "$root/ffbuild/need-packages" pkg-config=pkg-config libsdl2-dev zlib1g-dev
    echo "--enable-shared --disable-static --enable-untile-by-default --enable-swresample --enable-sdl2 --enable-ffplay
        --enable-zlib --enable-encoder=png --enable-filter=psnr"
}

variant_options() {
    case $1 in
        aarch64)    cross_options aarch64 aarch64-linux-gnu arm64 ;;
        armhf)      cross_options arm arm-linux-gnueabihf armhf ;;
        i686)       cross_options x86_32 i686-linux-gnu i386 ;;
        no-asm)     echo --disable-asm --disable-avdevice --disable-avfilter --disable-avformat --disable-avcodec --disable-swscale ;;
        sanitize)   sanitizer_options address,undefined && echo --extra-cflags=-fsanitize-recover=pointer-overflow ;;
        threads)    sanitizer_options thread ;;
        shared)     shared_options ;;
        device-7.1) device_options ;;
        # The second base has this one build, so it gets every filter for the sweep.
        device-9.0) device_options && echo --base=9.0 --enable-gpl --enable-filters ;;
        *)          die "unknown variant '$1'" ;;
    esac
}

# variant NAME [MAKE ARGUMENTS...]
variant() {
    options=$(set -e; variant_options "$1")
    variant_name=$1
    shift
    options="$quick_options $options"
    # check-install makes its package from this one.
    [ "$variant_name" != shared ] || options="$(package_options "$default_base") $options"
    build_variant "$variant_name" "$options" "$@"
}

# device_build BASE MAKE-ARGUMENTS...
# Sets $build to the current build if that has V4L2 and DRM, or else to a variant.
device_build() {
    device_base=$1
    shift
    build=$(cd "${BUILD:-$root/build/current}" 2>/dev/null && pwd) || build=/nonexistent
    if grep -qsx "PIXTILE_BASE := $device_base" "$build/GNUmakefile" &&
       [ "$(grep -cx 'CONFIG_\(STATIC\|LIBDRM\|\(V4L2\|KMSGRAB\)_INDEV\|\(H264\|VP8\)_V4L2M2M_..CODER\|IVF_DEMUXER\|HWMAP_FILTER\)=yes' "$build/ffbuild/config.mak")" = 10 ] &&
       grep -q '^!CONFIG_SHARED' "$build/ffbuild/config.mak"; then
        build_in "$build" "$@"
    else
        build=$root/build/device-$device_base
        variant "device-$device_base" "$@"
    fi
}

# Succeeds if the base's source can be had, and skips loudly if no one offers it any more.
base_is_available() {
    source_status=0
    "$root/ffbuild/unpack-source" "$1" || source_status=$?
    case $source_status in
        0) ;;
        3) skip "ALL TESTS ON FFMPEG $1" "NEITHER DEBIAN NOR THE RELEASE SITE HAS THAT SERIES"; return 1 ;;
        *) die "cannot unpack FFmpeg $1" ;;
    esac
}
