/* The vocabulary of labels, and the cutting of a label into words. To teach the reader another
 * spelling, add it here in lower case and without accents. */
#include "common/label.h"

#include "common/unicode.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define MAX_WORDS 8
#define WORD_BYTES 32
#define LAST_RANK 1000000

/* Longitude and latitude are an x and a y, but of another point than any plain x and y. */
#define EASTWARD                                                                                      \
    " lon long lng longitude longitud longitudine langengrad laengengrad lengtegraad долгота " \
    "经度 "                                                                                         \
    "経度 경도 "
#define NORTHWARD " lat latitude latitud latitudine breitengrad breedtegraad широта 纬度 緯度 위도 "

/* Each word has a blank on both sides. */
static const char *const vocabulary[FMT_WORDS] = {
    [FMT_FILLER] = " coord coords coordinate coordinates koord koordinate coordenada coordonnee "
                   "pos position point pt punkt punto center centre centro centroid of de ",
    [FMT_NAME] = " name label nom nombre nome naam bezeichnung имя название 名称 名前 ",
    [FMT_INDEX] = " index idx ind indice indeks unnamed row rows rowname rownames rownum rowid "
                  "level obs i no nr nro num number numero nummer lfd lp zeile ligne fila riga № "
                  "nº номер индекс 序号 编号 番号 ",
    [FMT_ID] = " id fid oid gid uid objectid identifier identifiant key kennung ид ",
    [FMT_NODE] = " node nodeid vertex knoten noeud nœud sommet nodo vertice узел вершина 节点 ",
    [FMT_TOTAL] =
        " total totals totale totaal totalt totaux subtotal sum summe summa suma soma "
        "somme somma gesamt gesamtergebnis insgesamt ergebnis razem celkem toplam итого "
        "всего сумма 合计 总计 合計 합계 mean average avg mittelwert durchschnitt moyenne "
        "promedio среднее ",
    [FMT_GEOMETRY] = " wkt geom geometry geometrie geometria ",
    [FMT_FROM] = " from source src start begin origin orig first tail von quelle anfang debut "
                 "depart desde origen inicio inizio начало ",
    [FMT_TO] = " to target tgt dst dest destination end stop second last head nach bis ziel ende "
               "fin vers arrivee hasta destino fine конец ",
    [FMT_X] = " x х east easting rechtswert ost abscissa abscisse abscisa ascissa" EASTWARD,
    [FMT_Y] = " y у north northing hochwert nord ordinate ordenada ordinata" NORTHWARD,
    [FMT_Z] = " z ",
    [FMT_RADIUS] = " r radius radii rad rayon radio raggio raio straal radie promien радиус 半径 ",
    [FMT_SLOPE] = " slope gradient steigung anstieg pente pendiente pendenza inclinacao helling "
                  "lutning nachylenie наклон 斜率 傾き ",
    [FMT_INTERCEPT] = " intercept yintercept achsenabschnitt intercepto intercetta 截距 切片 ",
    [FMT_EXTENT] = " dx dy delta width height length angle theta azimuth bearing diameter diam "
                   "durchmesser diametre diametro диаметр 直径 ",
};

static bool is_among(const char *words, const char *word) {
    char padded[WORD_BYTES + 2];
    (void)snprintf(padded, sizeof padded, " %.*s ", WORD_BYTES - 1, word);
    return strstr(words, padded) != NULL;
}

static fmt_word look_up(const char *text) {
    for (fmt_word word = FMT_FILLER; word < FMT_WORDS; word++) {
        if (is_among(vocabulary[word], text)) {
            return word;
        }
    }
    return FMT_UNKNOWN;
}

/* --- Cutting a label into words --- */

typedef enum letter { BREAK, DIGIT, SMALL, CAPITAL } letter;

/* Tells what a character is, and makes it a small letter without an accent. */
static letter fold(uint32_t *code) {
    static const char latin_1[] = "aaaaaaaceeeeiiiidnooooo ouuuuyts";
    const uint32_t given = *code;
    if (given >= '0' && given <= '9') {
        return DIGIT;
    }
    if (given >= 0x2080 && given <= 0x2089) { /* subscripts */
        *code = given - 0x2080 + '0';
        return DIGIT;
    }
    if ((given >= 'A' && given <= 'Z') || (given >= 0x410 && given <= 0x42F)) { /* or Cyrillic */
        *code += 0x20;
        return CAPITAL;
    }
    if (given >= 0xC0 && given <= 0xFF) {
        *code = (uint32_t)latin_1[given % 32];
        return *code == ' ' ? BREAK : given < 0xDF ? CAPITAL : SMALL;
    }
    return (given >= 'a' && given <= 'z') || given == 0xBA || given > 0xFF ? SMALL : BREAK;
}

typedef struct words {
    size_t count;
    struct word {
        char text[WORD_BYTES];
        bool bracketed;
    } word[MAX_WORDS];
} words;

/* Does a word end between these? "XStart" ends one before its S, and "xStart" does too. */
static bool is_border(letter before, letter here, char after) {
    if (before == BREAK || (before == DIGIT) != (here == DIGIT)) {
        return true;
    }
    return here == CAPITAL && (before == SMALL || (after >= 'a' && after <= 'z'));
}

static words cut_into_words(const char *label) {
    words all = {0};
    letter before = BREAK;
    bool bracketed = false;
    size_t used = 0;
    while (*label) {
        uint32_t code = 0;
        const size_t length = io_utf8_decode(&code, label);
        label += length ? length : 1;
        bracketed |= all.count > 0 && (code == '(' || code == '[');
        const letter here = fold(&code);
        if (here != BREAK && is_border(before, here, *label)) {
            if (all.count == MAX_WORDS) {
                break;
            }
            all.word[all.count++].bracketed = bracketed;
            used = 0;
        }
        if (here != BREAK && used + IO_UTF8_MAX < WORD_BYTES) {
            used += io_utf8_encode(all.word[all.count - 1].text + used, code);
        }
        before = here;
    }
    return all;
}

/* --- From words to a meaning --- */

static bool is_number(const char *word) {
    return word[0] >= '0' && word[0] <= '9';
}

static void qualify(fmt_meaning *meaning, const char *text) {
    const fmt_word word = look_up(text);
    if (word == FMT_FROM || word == FMT_TO) {
        meaning->rank = word == FMT_FROM ? -1 : LAST_RANK;
    } else if (is_number(text) && strlen(text) < 6) {
        meaning->rank = (int32_t)strtol(text, NULL, 10);
    }
    const size_t used = strlen(meaning->qualifier);
    if (word != FMT_FILLER) {
        (void)snprintf(meaning->qualifier + used, sizeof meaning->qualifier - used, "%s", text);
    }
}

/* Finds an axis at either end of a word such as "xend" or "startlat", and takes it out. */
static fmt_word split_off_axis(char *text) {
    static const char *const axes[] = {"x", "y", "lon", "lng", "lat"};
    const size_t length = strlen(text);
    for (int at_end = 0; at_end < 2; at_end++) { /* the start first, for "ymax" */
        for (size_t i = 0; i < sizeof axes / sizeof *axes; i++) {
            const size_t size = strlen(axes[i]);
            char *axis = at_end && length > size ? text + length - size : text;
            if (length > size && strncmp(axis, axes[i], size) == 0) {
                memmove(axis, axis + size, strlen(axis + size) + 1);
                return look_up(axes[i]);
            }
        }
    }
    return FMT_UNKNOWN;
}

/* The position of the most telling word, or all->count. Words in brackets are units. */
static size_t find_main_word(fmt_meaning *meaning, const words *all) {
    size_t found = all->count;
    bool counting = true; /* "row number" is an index, but "price index" and "row1" are not */
    for (size_t i = 0; i < all->count && !all->word[i].bracketed; i++) {
        const char *text = all->word[i].text;
        /* The r of "x_r" is a qualifier. */
        const fmt_word word = i > 0 && strcmp(text, "r") == 0 ? FMT_UNKNOWN : look_up(text);
        counting &= word != FMT_UNKNOWN ||
                    (is_number(text) && is_among(" unnamed level ", all->word[0].text));
        if (word > meaning->word && word != FMT_FILLER) {
            meaning->word = word;
            found = i;
        }
    }
    if (meaning->word == FMT_INDEX && !counting) {
        meaning->word = FMT_UNKNOWN;
        return all->count;
    }
    return found;
}

fmt_meaning fmt_label_meaning(const char *label) {
    words all = cut_into_words(label);
    fmt_meaning meaning = {.word = FMT_UNKNOWN};
    if (all.count == 0 || strncmp(label, "...", 3) == 0) { /* "", "#", or readr's "...1" */
        meaning.word = !label[strspn(label, "#._0123456789")] ? FMT_INDEX : FMT_UNKNOWN;
        return meaning;
    }
    const size_t chief = find_main_word(&meaning, &all);
    if (chief == all.count) {
        meaning.word = split_off_axis(all.word[0].text);
        meaning.weak = true;
    } else if (is_among(EASTWARD NORTHWARD, all.word[chief].text)) {
        qualify(&meaning, "geographic");
    } else {
        meaning.weak = all.count == 1 &&
                       is_among(" r i no num number obs level row rows ind ", all.word[chief].text);
    }
    for (size_t i = 0; i < all.count; i++) {
        const char *text = all.word[i].text;
        const fmt_word word = look_up(text);
        const bool unit =
            all.word[i].bracketed && !is_number(text) && word != FMT_FROM && word != FMT_TO;
        if (i != chief && !unit) {
            qualify(&meaning, text);
        }
        if (meaning.word == FMT_INTERCEPT && word == FMT_X) { /* not the b of y = a x + b */
            meaning.word = FMT_EXTENT;
        }
    }
    return meaning;
}
