#!/bin/sh
# A short seeded libFuzzer run over rawdump's options and headers.
# FUZZ_RUNS and FUZZ_SEED make it a longer or another one.
set -eu
root=$(cd "$(dirname "$0")/../.." && pwd)
. "$root/tests/suite-lib.sh"

libraries="libavformat/libavformat.a libavcodec/libavcodec.a libavutil/libavutil.a"
# shellcheck disable=SC2086 # a list of files
variant sanitize $libraries

# Our sources are compiled again, with coverage, and hide those in the library.
build_fuzzer() {
    cd "$root/build/sanitize"
    # shellcheck disable=SC2046,SC2086 # lists of files and options
    clang -std=gnu17 -O1 -g -w -fsanitize=fuzzer,address,undefined -fno-sanitize-recover=all \
        -DHAVE_AV_CONFIG_H -I. -Isrc -o "$work/fuzzer" src/tests/fuzz/rawdump_fuzzer.c src/libavformat/rawdump*.c \
        src/libavutil/pixtile_surface.c src/libavutil/pixtile_names.c src/libavutil/pixtile_modifier.c \
        $libraries $(sed -n 's/^EXTRALIBS-av\(format\|codec\|util\)=//p' ffbuild/config.mak)
}

word() {
    # shellcheck disable=SC2059 # the format is the data
    printf "$(printf '\\%03o' 0 0 $(($1 / 256)) $(($1 % 256)))"
}

bytes() {
    seq "$1" | head -c "$1"
}

# seed OPTIONS SIZE...: two frames with memory planes of these sizes, with headers and without.
seed() {
    seeds=$((seeds + 1))
    echo "$1" | tee "$work/corpus/$seeds.raw" >"$work/corpus/$seeds.hdr"
    shift
    for _ in 1 2; do
        printf rdhV
        for size; do
            word "$size"
            bytes "$size" | tee -a "$work/corpus/$seeds.raw"
        done
    done >>"$work/corpus/$seeds.hdr"
}

mkdir "$work/corpus"
seeds=0
seed 'pixel_format=nv12 video_size=6x4 stride=8 coded_height=6 frame_size=80' 80
seed 'pixel_format=YM21 video_size=7x3 stride=8,5,4 plane_size=32,12,8' 32 12 8
seed 'pixel_format=YUYV video_size=4x2 stride=12' 24
seed 'pixel_format=VT12 video_size=6x5 stride=12 untile=0' 144
seed 'pixel_format=VT15 video_size=4x4 plane_size=48' 48
seed 'pixel_format=VM12 video_size=16x16 layout=mfc6_enc' 256 256
seed 'pixel_format=MT2T video_size=10x10' 640 320
seed 'pixel_format=NT12 video_size=2x2' 1024 1024
seed 'pixel_format=TM12 video_size=64x20 layout=qcom' 8192 8192
seed 'pixel_format=Nc12 video_size=20x6 coded_height=16' 2048 1024
seed 'pixel_format=NC30 video_size=20x6 stride=24' 3072
seed 'pixel_format=pRCC video_size=6x4 stride=12' 48
seed 'pixel_format=BG14 video_size=7x2 packing=4' 28
seed 'pixel_format=P030 video_size=5x3' 24 16
seed 'pixel_format=YUV_420_888 video_size=6x4 stride=8 pixel_stride=2' 30 13 13
seed 'pixel_format=I420 video_size=4x4 stride=4,4,4 plane_offset=0,16,18 frame_size=24' 24
seed 'pixel_format=AB24 video_size=5x3 modifier=Y_TILED' 4096
seed 'pixel_format=NV61:0x0300000000000010 video_size=9x5' 1024

runs=${FUZZ_RUNS:-10000}
check "the fuzzer builds" build_fuzzer
check "$runs inputs from $((seeds * 2)) seeds" "$work/fuzzer" -seed="${FUZZ_SEED:-1}" -runs="$runs" -timeout=20 \
    -dict="$root/tests/fuzz/rawdump.dict" -artifact_prefix="$work/" "$work/corpus"
finish
