#!/bin/sh
# V4L2 capture, mem-to-mem codecs and DRM PRIME: on simulated devices, and on
# the vivid and vgem drivers of Debian's kernel under QEMU. PIXTILE_BASE picks
# the FFmpeg series.
set -eu
root=$(cd "$(dirname "$0")/../.." && pwd)
. "$root/tests/suite-lib.sh"
select_base "${PIXTILE_BASE:-}"
base_is_available "$base" || { finish; exit; }

device_build "$base" -f GNUmakefile -f src/tests/device/programs.mak device-programs

test_in_guest() {
    guest=$work/guest
    "$root/ffbuild/need-packages" v4l-utils=v4l2-ctl
    mkdir -p "$guest/bin" "$guest/lib" "$guest/project"
    cp "$build/ffmpeg" "$build/tests/device/drm" "$build/tests/device/packets" "$(command -v v4l2-ctl)" "$guest/bin/"
    # With debug information they outgrow the guest's memory.
    strip "$guest/bin/ffmpeg" "$guest/bin/drm" "$guest/bin/packets"
    cp "$build/tests/device/steer.so" "$guest/lib/"
    (cd "$root" && cp --parents ffbuild/lib.sh tests/suite-lib.sh tests/variants.sh tests/device/guest.sh "$guest/project/")

    "$root/tests/device/run-guest" "$guest" /project/tests/device/guest.sh >"$work/guest.log" || :
    sed '/^[0-9]* passed, /d' "$work/guest.log"
    passed=$((passed + $(grep -c '^PASS ' "$work/guest.log" || :)))
    failed=$((failed + $(grep -c '^FAIL ' "$work/guest.log" || :)))
    grep -q '^[0-9]* passed, ' "$work/guest.log" || check "the guest runs all of its tests" false
}

. "$root/tests/device/simulated.sh"
. "$root/tests/device/drivers.sh"
. "$root/tests/device/screen.sh"
if [ "$(uname -m)" = x86_64 ] && have apt-get; then
    test_in_guest
else
    skip "vivid and vgem" "the guest needs Debian on x86-64"
fi
finish
