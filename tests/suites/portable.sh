#!/bin/sh
# The builds that use the C kernels: 32-bit x86, and one without assembly.
set -eu
root=$(cd "$(dirname "$0")/../.." && pwd)
. "$root/tests/suite-lib.sh"

# test_variant NAME [EMULATOR]
test_variant() {
    dir=$root/build/$1
    variant "$1" all
    check "$1: ffmpeg untiles" main_job ${2:+"$2"} "$dir/ffmpeg"
    check "$1: the property test" make -s -C "$dir" fate-pixtile-api-convert TARGET_EXEC="${2:-}"
}

test_variant no-asm
# Not every 64-bit kernel runs 32-bit programs.
"$root/ffbuild/need-packages" qemu-user
test_variant i686 qemu-i386
finish
