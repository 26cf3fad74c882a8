#!/bin/sh
# Our FATE tests on the C kernels: 32-bit x86, and a build without assembly.
set -eu
root=$(cd "$(dirname "$0")/../.." && pwd)
. "$root/tests/suite-lib.sh"

variant no-asm all
run_fate "$root/build/no-asm" fate-pixtile

if [ "$(uname -m)" = x86_64 ]; then
    variant i686 all
    run_fate "$root/build/i686" fate-pixtile
else
    skip "32-bit x86" "this machine cannot run it"
fi
finish
