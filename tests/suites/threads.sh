#!/bin/sh
# Our FATE tests under ThreadSanitizer.
set -eu
root=$(cd "$(dirname "$0")/../.." && pwd)
. "$root/tests/suite-lib.sh"

variant threads all
export TSAN_OPTIONS=halt_on_error=1
run_fate "$root/build/threads" fate-pixtile
finish
