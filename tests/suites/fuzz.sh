#!/bin/sh
# Short seeded libFuzzer runs over rawdump's options and headers, and over the guesser.
# FUZZ_RUNS and FUZZ_SEED make them longer or other ones.
set -eu
root=$(cd "$(dirname "$0")/../.." && pwd)
. "$root/tests/suite-lib.sh"

libraries="libavformat/libavformat.a libavcodec/libavcodec.a libavutil/libavutil.a"
variant sanitize ffmpeg

# Our sources are compiled again, with coverage, and hide those in the library.
build_fuzzer() {
    cd "$root/build/sanitize"
    # shellcheck disable=SC2046,SC2086 # lists of files and options
    clang -std=gnu17 -O1 -g -w -fsanitize=fuzzer,address,undefined -fno-sanitize-recover=all \
        -DHAVE_AV_CONFIG_H -I. -Isrc -o "$work/fuzzer" src/tests/fuzz/rawdump_fuzzer.c src/libavformat/rawdump*.c \
        src/libavutil/pixtile_surface.c src/libavutil/pixtile_names.c src/libavutil/pixtile_modifier.c \
        src/libavutil/pixtile_guess*.c \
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

# picture 'OPTIONS TO READ WITH' OPTIONS TO WRITE WITH...: two small frames, for the guesser.
picture() {
    pictures=$((pictures + 1))
    echo "$1" >"$work/pictures/$pictures"
    shift
    ASAN_OPTIONS=detect_leaks=0 "$root/build/sanitize/ffmpeg" -nostdin -v error -f rawvideo -pixel_format rgb24 -video_size 120x90 \
        -i "$work/scene" -f rawdump "$@" - >>"$work/pictures/$pictures"
}

mkdir "$work/pictures"
pictures=0
LC_ALL=C awk -v width=120 -v height=90 -v frames=2 -f "$root/tests/pixtile/scene.awk" >"$work/scene"
picture 'layout=auto'                    -pix_fmt nv12 -stride 128 -coded_height 96
picture 'contact_sheet=1'                -pix_fmt yuv420p -frame_size 16384
picture 'candidate=2'                    -pix_fmt yuyv422 -stride 256
picture 'name=cam_120x90_nv21.yuv'       -pix_fmt nv21m -stride 128 -header 1
picture 'layout=qcom'                    -pix_fmt nv12mt -layout qcom
picture 'layout=auto video_size=120x90'  -pix_fmt nv12_4l4
picture 'stride=128 coded_height=96'     -pix_fmt mm21
picture 'contact_sheet=1 frame_size=0'   -pix_fmt p010le -pixel_format NC30
picture 'pixel_format=MT2T untile=0'     -pix_fmt mt2110t
picture 'plane_offset=0,24576'           -pix_fmt p010le -plane_offset 0,24576
picture 'header=0'                       -pix_fmt rgb24
picture 'contact_sheet=1 packing=1'      -pix_fmt gray10le -pixel_format Y10P
picture 'modifier=Y_TILED'               -pix_fmt nv12 -modifier Y_TILED
# Too short to be a picture.
for length in 13 100 1000 5000; do
    head -c $length "$work/pictures/1" >"$work/pictures/cut-$length"
done

# fuzz FOLDER RUNS
fuzz() {
    "$work/fuzzer" -seed="${FUZZ_SEED:-1}" -runs="$2" -timeout=20 -dict="$root/tests/fuzz/rawdump.dict" \
        -artifact_prefix="$work/" "$work/$1" >"$work/$1.report"
}

runs=${FUZZ_RUNS:-10000}
check "the fuzzer builds" build_fuzzer
check "$runs inputs from $((seeds * 2)) seeds" fuzz corpus "$runs"
export FUZZ_GUESSER=1
check "$((runs / 200)) inputs from $pictures pictures" fuzz pictures $((runs / 200))
check "the guesser found a layout for ten or more" grep 'found for [0-9][0-9]' "$work/pictures.report"
finish
