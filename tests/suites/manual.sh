#!/bin/sh
# The manual's ffmpeg commands, its links and its make targets, and the demo. Needs a full build.
set -eu
root=$(cd "$(dirname "$0")/../.." && pwd)
. "$root/tests/suite-lib.sh"
build=$(cd "${BUILD:-$root/build/current}" && pwd)
build_in "$build"
cd "$root"
pages=$(echo README.md doc/*.md doc/*.texi)

ff() {
    "$build/ffmpeg" -nostdin -v error "$@"
}

# Makes the input that a command describes, runs the command, and looks at its output.
runs() {
    rm -rf "$work/run"
    mkdir "$work/run"
    cd "$work/run"
    arguments=${1#*ffmpeg }
    described=${arguments%%-i *} input=${arguments#*-i } output=${arguments##* }
    input=${input%% *}
    size=$(echo "$described" | sed -n 's/.*-video_size \([0-9x]*\).*/\1/p')
    # shellcheck disable=SC2046 # a list of options
    ff -f lavfi -i "testsrc2=s=${size:-1920x1080}" -frames:v 1 $(echo "$described" | sed 's/-f rawvideo/-f rawdump/') "$input"

    eval "\"\$build/ffmpeg\" -nostdin -v warning $arguments" 2>said || die "$(cat said)"
    if grep 'no whole number' said; then return 1; fi
    [ -s "$output" ]
    # A picture that is misread would be far below this.
    case $arguments in *crop=* | *'-f raw'*'-f raw'* | -i*) ;; *)
        ff -i "$output" -f lavfi -i "testsrc2=s=$size:d=0.04" -lavfi psnr=f=psnr -f null -
        sed 's/.*psnr_avg:\([^ ]*\).*/\1/' psnr | awk '{ good = $1 == "inf" || $1 > 28 } END { exit !good }'
    esac
}

links_resolve() {
    for page in README.md doc/*.md; do
        grep -o ']([^)#]*' "$page" | cut -c3- | while read -r link; do
            [ -e "$(dirname "$page")/$link" ] || die "$page: no $link"
        done
    done
}

targets_exist() {
    cat README.md doc/*.md | grep -o '\(^    \|`\)make [a-z][a-z0-9-]*' | sed 's/.*make //' | sort -u |
    while read -r target; do
        case $target in
            check-) ;;
            check-*) [ -x "tests/suites/${target#check-}.sh" ] ;;
            *) grep -q "^$target:" Makefile "$build/src/Makefile" tests/fate/pixtile.mak || [ "$target" = fate- ] ;;
        esac || die "no target $target"
    done
}

demo_leaves_pictures() {
    rm -rf build/demo
    tools/pixtile-demo.sh
    [ -s build/demo/side-by-side.png ]
    [ "$(ff -i build/demo/untiled.mkv -f md5 -)" = "$(ff -f lavfi -i testsrc2=s=512x320:d=2 -f md5 -)" ]
}

for page in $pages; do
    sed -e ':more' -e '/\\$/{N; s/ *\\\n */ /; b more' -e '}' "$page" | sed -n 's|^\(    \)\{0,1\}\(\./\)\{0,1\}\(ffmpeg -.*\)|\3|p' >"$work/commands"
    while read -r command; do
        case $command in
            *v4l2* | *drm*) skip "$page: $command" "needs a device; check-device runs its like" ;;
            *)              check "$page: $command" runs "$command" ;;
        esac
    done <"$work/commands"
done
[ $passed -gt 0 ] || check "the manual has commands" false

check "links resolve" links_resolve
check "make targets exist" targets_exist
check "the demo leaves pictures" demo_leaves_pictures
finish
