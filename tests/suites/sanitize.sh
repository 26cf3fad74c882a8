#!/bin/sh
# Our FATE tests under AddressSanitizer and UndefinedBehaviorSanitizer.
set -eu
root=$(cd "$(dirname "$0")/../.." && pwd)
. "$root/tests/suite-lib.sh"

# FFmpeg itself adds offsets to null pointers, so that one kind of report does not
# stop a program. It is forgiven in FFmpeg's files, and nothing else is.
no_other_reports() {
    cat "$work"/report.* 2>/dev/null | grep -v '^SUMMARY: Undefined' >"$work/reports" || :
    if grep -v 'runtime error: applying .*offset.* to null pointer' "$work/reports" ||
       grep 'pixtile[^/]*:\|rawdump[^/]*:' "$work/reports"; then
        return 1
    fi
}

variant sanitize all
export ASAN_OPTIONS="log_path='$work/report'" UBSAN_OPTIONS="log_path='$work/report'"
run_fate "$root/build/sanitize" fate-pixtile
check "the sanitizers report nothing else" no_other_reports
finish
