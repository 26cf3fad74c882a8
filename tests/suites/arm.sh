#!/bin/sh
# checkasm and our FATE tests on AArch64 and ARMv7, under qemu-user.
set -eu
root=$(cd "$(dirname "$0")/../.." && pwd)
. "$root/tests/suite-lib.sh"

"$root/ffbuild/need-packages" qemu-user

# checkasm passes without assembly too, so count what it compared with C.
every_kernel_is_neon() {
    $2 "$1/tests/checkasm/checkasm" --test=pixtile >"$work/checkasm.log" 2>&1
    functions=$(awk '/^    X\(/ { n += $2 == "0," ? 2 : 6 } END { print n }' "$root/libavutil/pixtile_dsp.h")
    grep '^NEON:' "$work/checkasm.log"
    grep "all $functions tests passed" "$work/checkasm.log"
}

# Ten packings are read; words, the 10-bit stream and P030 are written; pairs are split and merged.
every_packing_is_neon() {
    $2 "$1/tests/checkasm/checkasm" --test=pixtile_packing >"$work/checkasm.log" 2>&1
    grep "all $((10 + 5 + 2)) tests passed" "$work/checkasm.log"
}

# QEMU's log names each function that it translates.
ffmpeg_runs_neon() {
    $2 -d in_asm -D "$work/trace.log" "$1/ffmpeg_g" -v error -f lavfi -i testsrc2=s=256x64:d=0.04 \
        -vf pixtile=nv12mt,pixuntile=yuv420p -f null -
    grep ff_pixtile_tile_w64_copy_neon "$work/trace.log"
    grep ff_pixtile_untile_w64_split_neon "$work/trace.log"
    [ "$(grep -c 'ff_pixtile_.*tile_w64_.*_c$' "$work/trace.log")" = 0 ]
}

# test_architecture VARIANT EMULATOR
test_architecture() {
    dir=$root/build/$1
    variant "$1" all checkasm
    check "$1 has NEON for every kernel" every_kernel_is_neon "$dir" "$2"
    check "$1 has NEON for the packings" every_packing_is_neon "$dir" "$2"
    check "$1 ffmpeg runs the NEON kernels" ffmpeg_runs_neon "$dir" "$2"
    # These two run no assembly, and take minutes under emulation.
    run_fate "$dir" fate-pixtile TARGET_EXEC="$2" PIXTILE_OMIT="fate-pixtile-api-guess fate-pixtile-api-baddump"
}

test_architecture aarch64 "qemu-aarch64 -cpu cortex-a53"
test_architecture armhf   "qemu-arm -cpu cortex-a9"
finish
