/*
 * This file is part of FFmpeg.
 *
 * FFmpeg is free software; you can redistribute it and/or
 * modify it under the terms of the GNU Lesser General Public
 * License as published by the Free Software Foundation; either
 * version 2.1 of the License, or (at your option) any later version.
 *
 * FFmpeg is distributed in the hope that it will be useful,
 * but WITHOUT ANY WARRANTY; without even the implied warranty of
 * MERCHANTABILITY or FITNESS FOR A PARTICULAR PURPOSE.  See the GNU
 * Lesser General Public License for more details.
 *
 * You should have received a copy of the GNU Lesser General Public
 * License along with FFmpeg; if not, write to the Free Software
 * Foundation, Inc., 51 Franklin Street, Fifth Floor, Boston, MA 02110-1301 USA
 */

/**
 * @file
 * Look-up of storage formats by the names that people paste.
 */

#include <stdlib.h>
#include <string.h>

#include "avstring.h"
#include "common.h"
#include "error.h"
#include "pixdesc.h"
#include "pixtile_modifier.h"
#include "pixtile_names.h"

#define NAME_SIZE 80

/* Who has a spelling. Of two that match exactly, the earlier wins. */
enum World { FFMPEG, V4L2_FOURCC, V4L2_NAME, DRM_FOURCC, DRM_NAME, OTHER, NB_WORLDS };

#define ANY_WORLD ((1 << NB_WORLDS) - 1)

static const char *const world_names[] = { "FFmpeg", "V4L2", "V4L2", "DRM", "DRM", "GStreamer or Android" };

static const struct {
    const char *text;
    int worlds;
} prefixes[] = {
    { "V4L2_PIX_FMT_",        1 << V4L2_NAME }, { "DRM_FORMAT_", 1 << DRM_NAME }, { "AV_PIX_FMT_", 1 << FFMPEG },
    { "libcamera::formats::", ANY_WORLD & ~(1 << FFMPEG | 1 << V4L2_FOURCC) },
    { "formats::",            ANY_WORLD & ~(1 << FFMPEG | 1 << V4L2_FOURCC) },
    { "GST_VIDEO_FORMAT_",    ANY_WORLD & ~(1 << V4L2_FOURCC) },
    { "ImageFormat.",         ANY_WORLD }, { "PixelFormat.",            ANY_WORLD },
    { "HAL_PIXEL_FORMAT_",    ANY_WORLD }, { "AIMAGE_FORMAT_",          ANY_WORLD },
    { "COLOR_Format",         ANY_WORLD }, { "OMX_COLOR_Format",        ANY_WORLD },
    { "QOMX_COLOR_Format",    ANY_WORLD }, { "AHARDWAREBUFFER_FORMAT_", ANY_WORLD },
    /* Its RGB888 and ARGB8888 are the reverse of DRM's. */
    { "MPP_FMT_",             1 << FFMPEG | 1 << OTHER },
};

/* Names that mean something else where the table does not say so. */
static const struct {
    const char *name, *meaning;
} homonyms[] = {
    { "RGBP",     "in GStreamer it is three planes" },
    { "BA12",     "in DRM it is BGRA with 4 bits each" },
    { "Y444",     "in V4L2 it is packed, with 4 bits a sample" },
    { "YUV444",   "in V4L2 it is packed, with 4 bits a sample" },
    { "RGB32",    "FFmpeg's rgb32 is another order of the bytes" },
    { "BGR32",    "FFmpeg's bgr32 is another order of the bytes" },
    { "AYUV",     "in DRM it is vuya" },
    { "RGB888",   "for Android and Rockchip it is rgb24" },
    { "BGR888",   "for Rockchip it is bgr24" },
    { "RGBA8888", "for Android and Rockchip it is rgba" },
    { "BGRA8888", "for Android and Rockchip it is bgra" },
};

typedef struct Match {
    const AVPixTileStorage *storage;
    enum World world;
    char spelling[NAME_SIZE];
} Match;

typedef struct Search {
    const char *name;
    int worlds;
    int most;       ///< the distance of what matches[] holds; -1 is an exact match
    Match matches[4];
    int nb_matches;
} Search;

int ff_pixtile_refuse(AVBPrint *reason, const char *format, ...)
{
    va_list arguments;

    va_start(arguments, format);
    if (reason)
        av_vbprintf(reason, format, arguments);
    va_end(arguments);
    return AVERROR(EINVAL);
}

int ff_pixtile_explain_refused_name(const char *name, AVBPrint *reason)
{
    static const char *const compressed[][2] = {
        { "MT21,MT21C",                 "MediaTek's MT21C" },
        { "UBWC,Q08C,Q10C,QC08C,QC10C", "Qualcomm's UBWC"  },
        { "PC1R,PC1G,PC1B,PC1M,PISP_COMP1_RGGB,PISP_COMP1_GRBG,PISP_COMP1_GBRG,PISP_COMP1_BGGR,PISP_COMP1_MONO,"
          "RGGB_PISP_COMP1,GRBG_PISP_COMP1,GBRG_PISP_COMP1,BGGR_PISP_COMP1,MONO_PISP_COMP1", "Raspberry Pi's PISP_COMP1" },
    };

    for (int i = 0; i < FF_ARRAY_ELEMS(compressed); i++)
        if (av_match_name(name, compressed[i][0]))
            return !!ff_pixtile_refuse(reason, "Cannot use %s: %s is a compressed format. "
                                       "Have the driver deliver an uncompressed one", name, compressed[i][1]);
    if (av_match_name(name, "RAW10,RAW12,RAW14,RAW16,RAW_SENSOR")) {
        const int depth = av_isdigit(name[3]) ? (int)strtol(name + 3, NULL, 10) : 16;

        return !!ff_pixtile_refuse(reason, "%s leaves the order of the colours open: use SRGGB%d%s, "
                                   "or the same with GRBG, GBRG or BGGR", name, depth, depth < 16 ? "P" : "");
    }
    if (av_stristr(name, "_1X") || av_stristr(name, "_2X"))
        return !!ff_pixtile_refuse(reason, "%s is a format on a camera's bus, and does not say how samples are stored: "
                                   "use the Pixel Format that 'v4l2-ctl -V' shows for the video device", name);
    if (av_match_name(name, "YUV420Flexible,0x7F420888"))
        return !!ff_pixtile_refuse(reason, "%s stands for any 4:2:0 layout: use the color-format of the codec's "
                                   "output format, or YUV_420_888 for the three buffers of an Image", name);
    return 0;
}

void ff_pixtile_clean_name(char *clean, size_t size, const char *name)
{
    static const char quotes[] = "'\"";
    const char *quote = strpbrk(name, quotes), *type = strstr(name, "(string)"), *key = av_stristr(name, "format=");
    size_t length = 0;

    if (quote && quote[1])
        name = quote + 1;
    else if (type || key)
        name = type ? type + strlen("(string)") : key + strlen("format=");

    for (; *name && !strchr(quotes, *name) && length + 1 < size; name++)
        if (!av_isspace(*name))
            clean[length++] = *name;
    clean[length] = 0;
}

/* As v4l2-ctl prints it, but for the spaces. */
static const char *spell_fourcc(char text[8], uint32_t fourcc)
{
    snprintf(text, 8, "%c%c%c%c", fourcc & 0x7F, fourcc >> 8 & 0x7F, fourcc >> 16 & 0x7F, fourcc >> 24 & 0x7F);
    text[strcspn(text, " ")] = 0;
    if (fourcc >> 31)
        av_strlcat(text, "-BE", 8);
    return text;
}

typedef void Visitor(void *opaque, const Match *spelling);

static void visit_spellings(const AVPixTileStorage *storage, Visitor *visit, void *opaque)
{
    char fourccs[2][8];
    const char *const lists[NB_WORLDS] = {
        storage == av_pixtile_storage_from_pix_fmt(storage->format) ? storage->name : "",
        spell_fourcc(fourccs[0], storage->v4l2_fourcc),                            storage->v4l2_names,
        spell_fourcc(fourccs[1], storage->drm_modifier ? 0 : storage->drm_format), storage->drm_names,
        storage->other_names,
    };
    Match match = { storage };

    for (match.world = 0; match.world < NB_WORLDS; match.world++) {
        for (const char *word = lists[match.world]; *word; word += *word == ' ') {
            const size_t length = strcspn(word, " ");

            av_strlcpy(match.spelling, word, FFMIN(length + 1, NAME_SIZE));
            visit(opaque, &match);
            word += length;
        }
    }
    if (!*lists[FFMPEG] && !storage->v4l2_fourcc && !storage->drm_format) {
        match.world = OTHER;
        av_strlcpy(match.spelling, storage->name, NAME_SIZE);
        visit(opaque, &match);
    }
}

static int fold(int c)
{
    return c == '-' ? '_' : av_tolower(c);
}

/* The edits that turn one name into the other, whatever their case. */
static int distance(const char *a, const char *b)
{
    int costs[NAME_SIZE];
    const int length = strlen(b);

    for (int j = 0; j <= length; j++)
        costs[j] = j;
    for (; *a; a++) {
        int diagonal = costs[0]++;

        for (int j = 1; j <= length; j++) {
            const int changed = diagonal + (fold(*a) != fold(b[j - 1]));

            diagonal = costs[j];
            costs[j] = FFMIN3(changed, costs[j] + 1, costs[j - 1] + 1);
        }
    }
    return costs[length];
}

static int same_bytes(const AVPixTileStorage *a, const AVPixTileStorage *b)
{
    return a->format == b->format && a->packing == b->packing && a->depth == b->depth &&
           !((a->flags ^ b->flags) & ~AV_PIXTILE_STORAGE_BUFFER_EACH);
}

/* Keeps the nearest spellings, one for each meaning. */
static void consider(void *opaque, const Match *match)
{
    Search *search = opaque;
    int edits, i = 0;

    if (!(search->worlds >> match->world & 1))
        return;
    edits = strcmp(search->name, match->spelling) ? distance(search->name, match->spelling) : -1;
    if (edits > search->most)
        return;
    if (edits < search->most)
        search->nb_matches = 0;
    search->most = edits;

    while (i < search->nb_matches && !same_bytes(search->matches[i].storage, match->storage))
        i++;
    if (i == search->nb_matches && i < FF_ARRAY_ELEMS(search->matches))
        search->matches[search->nb_matches++] = *match;
}

static void run_search(Search *search)
{
    const AVPixTileStorage *storage;
    void *opaque = NULL;
    char lower[NAME_SIZE];

    while ((storage = av_pixtile_storage_iterate(&opaque)))
        visit_spellings(storage, consider, search);
    for (int format = 0; format < AV_PIX_FMT_NB; format++)
        if ((storage = av_pixtile_storage_from_pix_fmt(format)))
            visit_spellings(storage, consider, search);

    /* FFmpeg's own look-up knows aliases, and the machine's byte order. */
    for (int i = 0; i <= strlen(search->name); i++)
        lower[i] = av_tolower(search->name[i]);
    if ((storage = av_pixtile_storage_from_pix_fmt(av_get_pix_fmt(lower)))) {
        Match match = { storage, FFMPEG };

        av_strlcpy(match.spelling, lower, NAME_SIZE);
        consider(search, &match);
    }
}

static const char *describe(const AVPixTileStorage *storage)
{
    return storage->flags & AV_PIXTILE_STORAGE_SHARED_COLUMNS ? "chroma below luma in each column" :
                                                                av_get_pix_fmt_name(storage->format);
}

static const AVPixTileStorage *explain(const Search *search, AVBPrint *message)
{
    const Match *first = &search->matches[0], *second = &search->matches[1];

    if (search->most > 0 || !search->nb_matches) {
        if (ff_pixtile_explain_refused_name(search->name, message))
            return NULL;
        ff_pixtile_refuse(message, "No format is named '%s'", search->name);
        for (int i = 0; i < search->nb_matches; i++)
            ff_pixtile_refuse(message, "%s %s", i ? "," : "; nearest:", search->matches[i].spelling);
        ff_pixtile_refuse(message, ". 'ffmpeg -storage_fmts' lists them all");
        return NULL;
    }
    if (search->nb_matches > 1 && strcmp(first->spelling, second->spelling)) {
        ff_pixtile_refuse(message, "'%s' can mean %s (%s) or %s (%s): case matters here", search->name,
                          first->spelling, describe(first->storage), second->spelling, describe(second->storage));
        return NULL;
    }
    if (search->nb_matches > 1) {
        if (second->world < first->world)
            FFSWAP(const Match *, first, second);
        ff_pixtile_refuse(message, "Taking %s as %s's, which is %s; in %s it is %s", search->name,
                          world_names[first->world], first->storage->name,
                          world_names[second->world], second->storage->name);
    }

    for (int i = 0; i < FF_ARRAY_ELEMS(homonyms); i++) {
        if (av_strcasecmp(search->name, homonyms[i].name) || search->worlds != ANY_WORLD ||
            (first->world == FFMPEG && search->most < 0))
            continue;
        ff_pixtile_refuse(message, "Taking %s as %s's, which is %s; %s", search->name,
                          world_names[first->world], describe(first->storage), homonyms[i].meaning);
    }
    return first->storage;
}

static const AVPixTileStorage *find_name(const char *name, int worlds, AVBPrint *message)
{
    const AVPixFmtDescriptor *desc = av_pix_fmt_desc_get(av_get_pix_fmt(name));
    Search search = { name, worlds };
    char *end, spelled[12];
    const unsigned long long number = strtoull(name, &end, av_stristart(name, "0x", NULL) ? 16 : 10);

    if (desc && desc->flags & (AV_PIX_FMT_FLAG_HWACCEL | AV_PIX_FMT_FLAG_PAL)) {
        ff_pixtile_refuse(message, "%s is a hardware or palette format, which cannot be stored as it is", name);
        return NULL;
    }
    for (int i = 0; i < FF_ARRAY_ELEMS(prefixes) && search.name == name; i++)
        if (av_stristart(name, prefixes[i].text, &search.name))
            search.worlds = prefixes[i].worlds;

    /* Android's numbers are no text, and its logs have them in decimal. */
    if (!*end && number >> 24 == 0x7F) {
        snprintf(spelled, sizeof(spelled), "0x%08X", (unsigned)number);
        search.name = spelled;
    } else if (!*end && number <= UINT32_MAX && (number & 0xFF) > ' ' && number >> 24 >= ' ') {
        search.name    = spell_fourcc(spelled, number);
        search.worlds &= 1 << V4L2_FOURCC | 1 << DRM_FOURCC;
    }
    /* No number is near another. */
    search.most = !*end ? -1 : (int)FFMAX(strlen(search.name) / 2, 2);
    run_search(&search);
    return explain(&search, message);
}

const AVPixTileStorage *av_pixtile_storage_from_name(const char *name, uint64_t *modifier, AVBPrint *message)
{
    char clean[2 * NAME_SIZE], *colon, *number;
    const AVPixTileStorage *storage;
    uint64_t rest = 0;

    ff_pixtile_clean_name(clean, sizeof(clean), name);
    /* drm_info and the kernel put the number behind the name. */
    if ((number = strstr(clean, "(0x")) && !memchr(clean, ':', number - clean))
        *number = 0;
    colon = strrchr(clean, ':');
    if (colon && (colon == clean || colon[-1] == ':'))
        colon = NULL;
    if (colon) {
        *colon = 0;
        if (av_pixtile_modifier_from_name(&rest, colon + 1, message) < 0)
            return NULL;
    }
    clean[NAME_SIZE - 1] = 0;

    /* Before a modifier, or its own number, stands one of DRM's names. */
    storage = colon || number ? find_name(clean, 1 << DRM_FOURCC | 1 << DRM_NAME, NULL) : NULL;
    if ((!storage && !(storage = find_name(clean, ANY_WORLD, message))) ||
        ff_pixtile_apply_modifier(&storage, &rest, message) < 0)
        return NULL;
    if (modifier) {
        *modifier = rest;
    } else if (rest) {
        ff_pixtile_refuse(message, "No pixel format has the modifier of '%s'; -f rawdump reads and writes it", name);
        return NULL;
    }
    return storage;
}

typedef struct Listing {
    AVBPrint *text;
    char listed[4 * NAME_SIZE]; ///< each name between spaces
} Listing;

static void list_spelling(void *opaque, const Match *match)
{
    Listing *listing = opaque;
    char word[NAME_SIZE + 2];

    snprintf(word, sizeof(word), " %s ", match->spelling);
    if (strstr(listing->listed, word))
        return;
    av_strlcat(listing->listed, word, sizeof(listing->listed));
    av_bprintf(listing->text, " %s", match->spelling);
}

void av_pixtile_storage_print_names(const AVPixTileStorage *storage, AVBPrint *text)
{
    Listing listing = { text };

    snprintf(listing.listed, sizeof(listing.listed), " %s ", storage->name);
    if (text)
        visit_spellings(storage, list_spelling, &listing);
}
