# usage: awk -f common-hunks.awk ORIGINAL DIFF [ORIGINAL DIFF]...
#
# Given each series' version of a file and its unified diff, prints the hunks
# that all of them have, with as much context as they agree on.

FNR == 1 {
    for (argument = 1; ARGV[argument] != FILENAME; argument++)
        ;
    series = int((argument + 1) / 2)
}

argument % 2 { text[series] = text[series] "\n" $0; next }
/^@@/        { hunk = ++hunks[series]; header[series, hunk] = $0; next }
FNR > 2 {
    n = ++lines[series, hunk]
    line[series, hunk, n] = $0
    if (/^ /)
        next
    if (!first[series, hunk])
        first[series, hunk] = n
    last[series, hunk] = n
}

# Hunk h of series s, with this much context, less the lines that start with "omit".
function excerpt(s, h, before, after, omit,    i, result) {
    for (i = first[s, h] - before; i <= last[s, h] + after; i++)
        if (!omit)
            result = result line[s, h, i] "\n"
        else if (substr(line[s, h, i], 1, 1) != omit)
            result = result substr(line[s, h, i], 2) "\n"
    return result
}

function occurs_once(part, whole,    at) {
    at = index(whole "\n", "\n" part)
    return part != "" && at && !index(substr(whole, at + 1) "\n", "\n" part)
}

# Whether each series has hunk h of the first, at a place that this context pins down.
function is_common(h, before, after,    s, k, wanted) {
    if (before >= first[1, h] || last[1, h] + after > lines[1, h])
        return 0
    wanted = excerpt(1, h, before, after)
    for (s = 1; s <= (ARGC - 1) / 2; s++) {
        for (k = taken[s] + 1; k <= hunks[s] && excerpt(s, k, before, after) != wanted; k++)
            ;
        if (k > hunks[s] || !occurs_once(excerpt(s, k, before, after, "+"), text[s]))
            return 0
        # To patch, less context after a change than before it means the end of the file.
        if (after < before && !ends_file(s, k, after))
            return 0
        found[s] = k
    }
    for (s in found)
        taken[s] = found[s]
    return 1
}

function ends_file(s, h, after) {
    return after < 3 && last[s, h] + after == lines[s, h]
}

function count_lines(part) {
    return gsub(/\n/, "", part)
}

function print_hunk(h, before, after,    start, old, new, section) {
    start = substr(header[1, h], 5) + first[1, h] - 1 - before
    old = count_lines(excerpt(1, h, before, after, "+"))
    new = count_lines(excerpt(1, h, before, after, "-"))
    section = header[1, h]
    sub(/^@@[^@]*@@/, "", section)
    printf "@@ -%d,%d +%d,%d @@%s\n%s", start, old, start + growth, new, section, excerpt(1, h, before, after)
    growth += new - old
}

END {
    for (h = 1; h <= hunks[1]; h++)
        for (context = 15; context > 0; context--)
            if (is_common(h, context % 4, int(context / 4))) {
                print_hunk(h, context % 4, int(context / 4))
                break
            }
}
