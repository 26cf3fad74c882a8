#!/bin/sh
# All of FATE that needs no samples, ours included.
set -eu
root=$(cd "$(dirname "$0")/../.." && pwd)
. "$root/tests/suite-lib.sh"

run_fate "${BUILD:-$root/build/current}" fate
finish
