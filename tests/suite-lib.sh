# shellcheck shell=sh
# Shared by tests/suites/NAME.sh, which 'make check-NAME' runs. They set $root first.

: "${root:?}"
. "$root/ffbuild/lib.sh"
. "$root/tests/variants.sh"

suite=$(basename "$0" .sh)${PIXTILE_BASE:+-$PIXTILE_BASE}
work=$root/build/check/$suite
# A second run of a suite waits, or it would delete the files of the first.
mkdir -p "${work%/*}"
exec 8>"$work.lock"
if have flock; then flock 8; fi
rm -rf "$work"
mkdir -p "$work"
passed=0 failed=0 skipped=0

# check NAME COMMAND...
# Runs the command in a subshell that stops at its first error, and shows its
# output only if it fails.
check() {
    check_name=$1
    shift
    progress "...     $suite: $check_name"
    # Not as a condition, where the shell would ignore set -e.
    set +e
    (set -e; "$@") >"$work/last.log" 2>&1 </dev/null
    check_status=$?
    set -e
    progress ''
    if [ $check_status = 0 ]; then
        passed=$((passed + 1))
        echo "PASS    $suite: $check_name"
    else
        failed=$((failed + 1))
        echo "FAIL    $suite: $check_name"
        tail -n 60 "$work/last.log"
    fi
}

# skip NAME REASON
skip() {
    skipped=$((skipped + 1))
    echo "SKIPPED $suite: $1: $2"
}

# fails_with PATTERN COMMAND...
fails_with() {
    pattern=$1
    shift
    if "$@" >"$work/refusal.log" 2>&1; then die "succeeded: $*"; fi
    grep -q -e "$pattern" "$work/refusal.log" || die "no '$pattern' in: $(cat "$work/refusal.log")"
}

# run_fate FOLDER TARGET [MAKE ARGUMENTS...]
# Runs fate or fate-pixtile and counts its tests; one that never ran has failed.
run_fate() {
    fate_dir=$1 fate_target=$2
    shift 2
    rm -f "$fate_dir"/tests/data/fate/*.rep
    "$root/ffbuild/logged-make" "Running $fate_target in ${fate_dir#"$root"/}" "$work/fate.log" -k -C "$fate_dir" "$@" "$fate_target" || {
        grep -v '^TEST' "$work/fate.log" | tail -n 100
        check "make $fate_target in ${fate_dir#"$root"/}" false
    }
    grep '^SKIPPED' "$work/fate.log" || :
    skipped=$((skipped + $(grep -c '^SKIPPED' "$work/fate.log" || :)))
    fate_total=0 fate_passed=0
    # FFmpeg lists hwdevice, but leaves it out of the fate target.
    for fate_test in $(make -s -C "$fate_dir" "$@" "$fate_target-list" | sed -n '/^fate-hwdevice$/d; s/^fate-//p'); do
        fate_total=$((fate_total + 1))
        if grep -qs "^$fate_test:0:" "$fate_dir/tests/data/fate/$fate_test.rep"; then
            fate_passed=$((fate_passed + 1))
        else
            echo "FAIL    $suite: fate-$fate_test"
        fi
    done
    [ $fate_total -gt 0 ] || check "$fate_target lists tests" false
    passed=$((passed + fate_passed))
    failed=$((failed + fate_total - fate_passed))
    echo "FATE    $suite: $fate_passed of $fate_total tests of $fate_target pass in ${fate_dir#"$root"/}"
}

# numbered_tiles DIGIT...: 64x32 tiles, each filled with a digit
numbered_tiles() {
    for digit; do
        head -c 2048 /dev/zero | tr '\0' "$digit"
    done
}

# Whether the input is tiles 1 to 4 and their chroma, 5, as a linear 128x64 picture.
shows_numbered_tiles() {
    [ "$(fold -w 128 | tr -s 1-5 | uniq -c | xargs)" = "32 12 32 34 32 5" ] || die "the picture is wrong"
}

# main_job FFMPEG-COMMAND...
main_job() {
    numbered_tiles 1 2 3 4 5 5 >"$work/job.yuv"
    "$@" -nostdin -v error -y -f rawvideo -pixel_format nv12mt -video_size 128x64 -i "$work/job.yuv" \
        -vf pixuntile -c:v ffv1 "$work/job.mkv"
    "$@" -nostdin -v error -i "$work/job.mkv" -f rawvideo - | shows_numbered_tiles
}

finish() {
    [ -z "${PIXTILE_TALLY:-}" ] || echo "$passed $failed $skipped" >>"$PIXTILE_TALLY"
    echo "$passed passed, $failed failed, $skipped skipped"
    [ $failed = 0 ]
}
