"""usage: pyav_show.py < LIST

Each line of the list is a file, and perhaps a demuxer and its options as mpv
takes them. Writes FILE.pyav: each frame's format, size and hash as RGB.
"""
import hashlib
import sys

import av

if "pixtile" not in av.ffmpeg_version_info:
    sys.exit("PyAV runs on FFmpeg " + av.ffmpeg_version_info)

for line in sys.stdin:
    path, demuxer, options = (line.split() + [None, None])[:3]
    options = dict(pair.split("=") for pair in options.split(",")) if options else {}
    with av.open(path, format=demuxer, options=options) as container, open(path + ".pyav", "w") as shown:
        for frame in container.decode(video=0):
            picture = frame.to_ndarray(format="rgb24").tobytes()
            print(frame.format.name, frame.width, frame.height, hashlib.md5(picture).hexdigest(), file=shown)
