# Draws a lake at sunset as rgb24, for the demo and the tests of -layout auto.
#     LC_ALL=C awk -v width=640 -v height=360 -v frames=2 -f scene.awk

# The outline of a ridge: waves of falling size.
function ridge(n, u,    sum, i) {
    for (i = 1; i < 40; i *= 1.9)
        sum += sin(u * i * (4 + n) + 7 * n + i * i) / i
    return 0.36 + 0.085 * n + (0.05 - 0.008 * n) * sum
}

function mix(red, green, blue, share) {
    share = share < 0 ? 0 : share > 1 ? 1 : share
    r += (red - r) * share
    g += (green - g) * share
    b += (blue - b) * share
}

function land(x, u, v,    n, sun) {
    for (n = 2; n >= 0 && v < top[n * width + x]; n--)
        continue
    if (n >= 0) {
        r = 125 - 50 * n; g = 80 - 12 * n; b = 135 - 32 * n
        mix(225, 150, 140, (v - top[n * width + x]) * (2.4 - n) + 0.06 * sin(90 * u + 9 * sin(70 * v + n) + 60 * v))
        return
    }
    r = 40; g = 90; b = 180
    mix(250, 150, 80, v * 2.4)
    mix(250, 205, 200, sin(38 * v + 2.5 * sin(6 * u) + 0.7 * sin(23 * u + 31 * v)) * sin(4 * u + 9 * v) - 0.25)
    sun = sqrt((u - 0.7 * width / height) ^ 2 + (v - 0.24) ^ 2)
    mix(250, 210, 120, 0.9 - 3.5 * sun)
    mix(250, 245, 205, (0.07 - sun) * height)
}

BEGIN {
    shore = 0.64
    for (i = 0; i < 3 * width; i++)
        top[i] = ridge(int(i / width), i % width / height)

    for (row = 0; row < frames * height; row++) {
        v = row % height / height
        for (x = 0; x < width; x++) {
            u = x / height
            if (v < shore) {
                land(x, u, v)
            } else {
                wave = sin(30 / (v - 0.45) + 2 * sin(14 * u + 40 * v) + row / height)
                land(x, u, shore - 1.4 * (v - shore) + 0.06 * (v - shore) * wave)
                mix(15, 60, 100, 0.3 + 0.07 * wave)
            }
            # Grain, from a generator that is the same in every awk.
            seed = (seed * 75 + 74) % 65537
            grain = seed % 5
            printf "%c%c%c", int(r + grain), int(g + grain), int(b + grain)
        }
    }
}
