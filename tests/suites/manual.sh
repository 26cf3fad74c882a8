#!/bin/sh
# The manual's commands and what they give, its links and its make targets, and the demo. Needs a full build.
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

# value_of OPTION ARGUMENTS
value_of() {
    echo " $2" | sed -n "s/.* $1 \([^ ]*\).*/\1/p"
}

# probed ENTRY INPUT-OPTIONS
probed() {
    eval "\"\$build/ffprobe\" -v error -select_streams v -show_entries stream=$1 -of default=nw=1:nk=1 $2"
}

commands_of() {
    sed -e ':more' -e '/\\$/{N; s/ *\\\n */ /; b more' -e '}' "$1" |
        sed -n 's#^\(    \)\{0,1\}\(\./\)\{0,1\}\(ff\(mpeg\|probe\) -.*\)#\3#p'
}

enter_empty_folder() {
    rm -rf "$work/run"
    mkdir "$work/run"
    cd "$work/run"
}

# Leaves what the command printed in the file "said".
run_as_written() {
    eval "\"\$build\"/$1" >said 2>&1 </dev/null || die "$(cat said)"
    if grep 'no whole number\|will read back\|needs -f rawdump' said; then return 1; fi
}

# test_picture FORMAT: two frames of raw video
test_picture() {
    set -- "$1" ff -f lavfi -i "testsrc2=s=$size:d=0.08" -f rawvideo -pix_fmt
    case $1 in
        # libswscale writes no Bayer. These have zeros in the low byte, so any depth holds them.
        bayer*16le) shift; "$@" ya8 - | LC_ALL=C tr '\377' '\0' | dd conv=swab status=none ;;
        bayer*8)    shift; "$@" gray - ;;
        *)          format=$1; shift; "$@" "$format" - ;;
    esac
}

# make_riddle FORMAT: a padded dump of a scene, of which the command is told nothing.
make_riddle() {
    size=426x240 linear=$1
    [ -e "$work/scene" ] || LC_ALL=C awk -v width=426 -v height=240 -v frames=2 -f "$root/tests/pixtile/scene.awk" >"$work/scene"
    ff -f rawvideo -pixel_format rgb24 -video_size $size -i "$work/scene" -pix_fmt "$linear" -f rawvideo original
    original="-f rawvideo -pixel_format $linear -video_size $size -i original"
    eval "ff $original -c copy -f rawdump -stride 448 -coded_height 256 $input"
}

# Makes the input that a command describes. Sets $original to the options that
# open the same picture without any of our code, and $arguments to what follows the input.
make_input() {
    case $1 in ffprobe*' -i '*) ;; ffprobe*) set -- "${1% *} -i ${1##* }" ;; esac
    described=${1%%-i *} arguments=${1#*-i }
    described=$(echo "${described#* }" | sed 's/-f raw[a-z]* //; s/-untile [01] //; s/-v [a-z]* //; s/-show_[a-z]* //g')
    input=${arguments%% *}
    arguments=${arguments#"$input"}
    size=$(value_of -video_size "$described")
    if [ -n "$size" ]; then
        linear=$(probed pix_fmt "-f rawdump $described -i /dev/zero")
        test_picture "$linear" >original
        original="-f rawvideo -pixel_format $linear -video_size $size -i original"
        eval "ff $original -c copy -f rawdump $described $input"
    elif [ "$(value_of -candidate "$described")" = 2 ]; then
        make_riddle nv21
    elif [ -z "${1##*-f rawdump *-i *}" ]; then
        make_riddle nv12
    else
        size=1920x1080 linear=yuv420p original="-i $input"
        ff -f lavfi -i testsrc2=s=$size:d=0.08 "$input"
    fi
}

# The options that open what these output options wrote.
reopening() {
    tiled=$(echo "$1" | sed -n 's/.*pixtile=\(format=\)\{0,1\}\([^ ,]*\).*/\2/p')
    stored=${tiled:-$(value_of -pix_fmt "$1")}
    geometry="-pixel_format ${stored:-$linear} -video_size $size"
    case $1 in
        *'-f rawdump '*)         dump=${1#*-f rawdump }; echo "-f rawdump $geometry ${dump%"${1##* }"}" ;;
        *'-f rawvideo'* | *.yuv) echo "-f rawdump $geometry" ;;
    esac
    echo "-i ${1##* }"
}

# Every frame of the output is exactly what the command's other filters make of the original.
gives_the_picture() {
    enter_empty_folder
    make_input "$1"
    run_as_written "$1"
    output=$(reopening "$arguments" | tr '\n' ' ')
    filters=$(value_of -vf "$arguments" | sed 's/pix\(un\)\{0,1\}tile[^,]*/null/g')
    frames=$(value_of -frames:v "$arguments")
    format=$(probed pix_fmt "$output")
    eval "ff $output -f rawvideo -pix_fmt $format written"
    eval "ff $original -vf ${filters:-null} ${frames:+-frames:v $frames} -f rawvideo -pix_fmt $format expected"
    [ -s expected ]
    cmp expected written
}

describes_the_picture() {
    enter_empty_folder
    make_input "$1"
    run_as_written "$1"
    grep -q "${size%x*}" said
    grep -q "${size#*x}" said
}

# The first thumbnail is the picture, and the second, with Cb and Cr exchanged, is not.
shows_the_candidates() {
    enter_empty_folder
    make_input "$1"
    run_as_written "$1"
    grep -q -e "-candidate 1: -pixel_format nv12 -video_size $size" said
    for left in 16 752; do
        eval "ff -i ${1##* } $original -frames:v 1 -f null - -lavfi \
            '[0]crop=384:216:$left:16[a];[1]scale=384:216,format=rgb24[b];[a][b]psnr=f=psnr-$left'"
    done
    sed -s -n '1s/.*psnr_avg:\([^ ]*\).*/\1/p' psnr-16 psnr-752 | xargs | awk '{ print; exit !($1 > 28 && $2 < 20) }'
}

# prints COMMAND WORD...
prints() {
    enter_empty_folder
    run_as_written "$1"
    shift
    for word; do
        grep -qw -e "$word" said || die "no $word in: $(cat said)"
    done
}

# readme_gives_the_photograph OPTION: the README's first command with it, on a photograph that others tiled.
readme_gives_the_photograph() {
    photograph=$(cd "$PIXTILE_SAMPLES" && pwd)/mm21/puppets-480x270_20230825
    command=$(commands_of README.md | grep -e "$1" | head -n 1 |
              sed 's/-pixel_format [^ ]*/-pixel_format mm21/; s/-video_size [^ ]*/-video_size 480x270/')
    enter_empty_folder
    cp "$photograph.mm21.yuv" "$(value_of -i "$command")"
    run_as_written "$command"
    format=$(probed pix_fmt "${command##* }")
    ff -i "${command##* }" -f rawvideo written
    ff -f rawvideo -pixel_format nv12 -video_size 480x288 -i "$photograph.nv12.yuv" -vf crop=480:270:0:0 \
        -f rawvideo -pix_fmt "$format" expected
    [ -s expected ]
    cmp expected written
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

# The demo compares the frames itself. The README quotes what it prints.
demo_leaves_pictures() {
    rm -rf build/demo
    tools/pixtile-demo.sh >"$work/demo"
    [ -s build/demo/side-by-side.png ]
    [ -s build/demo/sheet.png ]
    quoted=$(sed -n 's/^    Found /Found /p' README.md)
    grep -qF -e "${quoted:?}" "$work/demo" || die "no '$quoted' in: $(cat "$work/demo")"
}

for page in $pages; do
    commands_of "$page" >"$work/commands"
    while read -r command; do
        case $command in
            *v4l2* | *drm*)   skip "$page: $command" "needs a device; check-device runs its like" ;;
            *-storage_fmts*)  check "$page: $command" prints "$command" nv12mt TM12 NV12_64Z32 pRAA YUV_420_888 ;;
            *'-h '*=rawdump)  check "$page: $command" prints "$command" -stride -coded_height -layout ;;
            *-contact_sheet*) check "$page: $command" shows_the_candidates "$command" ;;
            ffprobe*)         check "$page: $command" describes_the_picture "$command" ;;
            *)                check "$page: $command" gives_the_picture "$command" ;;
        esac
    done <"$work/commands"
done
[ $passed -gt 0 ] || check "the manual has commands" false

if [ -n "${PIXTILE_SAMPLES:-}" ]; then
    check "the README's guess on the MM21 photograph"      readme_gives_the_photograph -layout
    check "the README's conversion of the MM21 photograph" readme_gives_the_photograph -pixel_format
else
    skip "the README's commands on the MM21 photograph" "needs SAMPLES=folder"
fi

check "links resolve" links_resolve
check "make targets exist" targets_exist
check "the demo leaves pictures" demo_leaves_pictures
finish
