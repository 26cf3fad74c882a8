#!/bin/sh
# The builds that use the C kernels: 32-bit x86, and one without assembly.
set -eu
root=$(cd "$(dirname "$0")/../.." && pwd)
. "$root/tests/suite-lib.sh"

# libavutil has all the kernels. check-install runs an ffmpeg that has no assembly.
variant no-asm
check "no-asm: the property test" make -s -C "$root/build/no-asm" fate-pixtile-api-convert

# Not every 64-bit kernel runs 32-bit programs.
"$root/ffbuild/need-packages" qemu-user
variant i686 ffmpeg
check "i686: ffmpeg untiles"    main_job qemu-i386 "$root/build/i686/ffmpeg"
check "i686: the property test" make -s -C "$root/build/i686" fate-pixtile-api-convert TARGET_EXEC=qemu-i386
finish
