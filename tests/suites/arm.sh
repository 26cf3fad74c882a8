#!/bin/sh
# checkasm and our FATE tests on AArch64 and ARMv7, under qemu-user.
set -eu
root=$(cd "$(dirname "$0")/../.." && pwd)
. "$root/tests/suite-lib.sh"

"$root/ffbuild/need-packages" qemu-user \
    gcc-aarch64-linux-gnu libc6-dev-arm64-cross gcc-arm-linux-gnueabihf libc6-dev-armhf-cross

# checkasm passes without assembly too, so count what it compared with C.
every_kernel_is_neon() {
    $2 "$1/tests/checkasm/checkasm" --test=pixtile >"$work/checkasm.log" 2>&1
    functions=$(($(grep -c '^    X(' "$root/libavutil/pixtile_dsp.h") * 6))
    grep '^NEON:' "$work/checkasm.log"
    grep "all $functions tests passed" "$work/checkasm.log"
}

# QEMU's log names each function that it translates.
ffmpeg_runs_neon() {
    $2 -d in_asm -D "$work/trace.log" "$1/ffmpeg_g" -v error -f lavfi -i testsrc2=s=256x64:d=0.04 \
        -vf pixtile=nv12mt,pixuntile=yuv420p -f null -
    grep ff_pixtile_tile_w64_copy_neon "$work/trace.log"
    grep ff_pixtile_untile_w64_split_neon "$work/trace.log"
    [ "$(grep -c 'ff_pixtile_.*tile_w64_.*_c$' "$work/trace.log")" = 0 ]
}

# FOLDER, FFmpeg's name for the architecture, GNU's, the emulator and its CPU
test_architecture() {
    dir=$root/build/$1
    # Static, so that the programs run under QEMU, or on a board, as they are.
    build_variant "$1" "--minimal --enable-cross-compile --target-os=linux --arch=$2 --cross-prefix=$3- --extra-ldflags=-static" \
        all checkasm
    check "$1 has NEON for every kernel" every_kernel_is_neon "$dir" "$4 -cpu $5"
    check "$1 ffmpeg runs the NEON kernels" ffmpeg_runs_neon "$dir" "$4 -cpu $5"
    run_fate "$dir" fate-pixtile TARGET_EXEC="$4 -cpu $5"
}

test_architecture aarch64 aarch64 aarch64-linux-gnu   qemu-aarch64 cortex-a53
test_architecture armhf   arm     arm-linux-gnueabihf qemu-arm     cortex-a9
finish
