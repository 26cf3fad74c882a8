#!/bin/sh
# Our FATE tests under AddressSanitizer and UndefinedBehaviorSanitizer.
set -eu
root=$(cd "$(dirname "$0")/../.." && pwd)
. "$root/tests/suite-lib.sh"

variant sanitize all
run_fate "$root/build/sanitize" fate-pixtile
finish
