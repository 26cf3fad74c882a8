#!/bin/sh
# The builds that use the C kernels: 32-bit x86, and one without assembly.
set -eu
root=$(cd "$(dirname "$0")/../.." && pwd)
. "$root/tests/suite-lib.sh"

test_variant() {
    variant "$1" all
    check "$1: ffmpeg untiles" main_job "$root/build/$1/ffmpeg"
    check "$1: the property test" make -s -C "$root/build/$1" fate-pixtile-api-convert
}

test_variant no-asm
if [ "$(uname -m)" = x86_64 ]; then
    test_variant i686
else
    skip "32-bit x86" "this machine cannot run it"
fi
finish
