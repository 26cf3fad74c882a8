#!/bin/sh
# Our FATE tests on FFmpeg 9.0, with every filter that needs no library.
set -eu
root=$(cd "$(dirname "$0")/../.." && pwd)
. "$root/tests/suite-lib.sh"

if base_is_available 9.0; then
    variant device-9.0 all
    run_fate "$root/build/device-9.0" fate-pixtile
fi
finish
