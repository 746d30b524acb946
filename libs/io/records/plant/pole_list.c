#include "libs/io/records/plant/pole_list.h"

#include "libs/apps/control/plant/plant.h"
#include "libs/io/import/saved/spelling.h"

// Both signs at once, in the list's plain form.
static const char BOTH = '~';

static void write_plainly(text *out, span list) {
  static const struct {
    const char *typed, *plain;
  } FORMS[] = {{"±", "~"},    {"∓", "~"}, {"+/-", "~"}, {"-/+", "~"},    {"+-", "~"}, {"-+", "~"},
               {"\\pm", "~"}, {"−", "-"}, {"–", "-"},   {"\u00a0", " "}, {"\t", " "}, {"\n", ","},
               {"\r", ","},   {";", ","}, {"[", ","},   {"]", ","},      {"{", ","},  {"}", ","},
               {")^", "^"},   {"(", ","}, {")", ","},   {"~", "?"}};
  while (list.length) {
    size_t form = 0;
    while (form < LENGTH_OF(FORMS) && !span_starts(list, FORMS[form].typed)) form++;
    if (form < LENGTH_OF(FORMS)) {
      text_add(out, FORMS[form].plain);
    } else {
      text_add_char(out, list.bytes[0]);
    }
    list = span_from(list, form < LENGTH_OF(FORMS) ? strlen(FORMS[form].typed) : 1);
  }
}

// -1 -2j is two poles, as -1 -2 is, but -1 - 2j, -1- 2j and -1 ±2j are one.
static bool parts_poles(char before, const char *after) {
  if (is_one_of(before, "+-~*^") || is_one_of(*after, "~*^")) return false;
  return !(is_one_of(*after, "+-") && after[1] == ' ');
}

// Cuts the next pole off the list, without its spaces.
static void take_pole(text *word, const char **list) {
  const char *at = *list;
  char last = 0;
  text_truncate(word, 0);
  for (; *at && *at != ','; at++) {
    if (*at != ' ') {
      text_add_char(word, last = *at);
    } else if (at[1] != ' ' && parts_poles(last, at + 1)) {
      break;
    }
  }
  *list = at;
}

// Engineers write j2 for 2j.
static void move_unit_last(text *word) {
  for (size_t i = 0; i + 1 < word->length; i++) {
    if (!is_one_of(word->bytes[i], "ij") || (i && !is_one_of(word->bytes[i - 1], "+-~"))) continue;
    const size_t skipped = word->bytes[i + 1] == '*' ? 2 : 1;
    if (!is_digit(word->bytes[i + skipped]) && word->bytes[i + skipped] != '.') return;
    memmove(word->bytes + i, word->bytes + i + skipped, word->length - i - skipped);
    text_truncate(word, word->length - skipped);
    text_add_char(word, 'j');
    return;
  }
}

static status add_pole(typed_matrix *poles, arena *memory, text *word, diagnostic *why) {
  span rest = {word->bytes, word->length}, number;
  uint64_t repeats = 1;
  span_split(&rest, '^', &number);
  if (rest.bytes && (!span_to_count(rest, &repeats) || !repeats)) {
    return REFUSE(why, "'%.*s' is no repeat; expected a count, as in -1^4", QUOTED(rest));
  }
  text_truncate(word, number.length);
  move_unit_last(word);
  char *sign = strchr(word->bytes, BOTH);
  const int first = poles->values.rows, copies = sign ? 2 : 1;
  if (repeats > (uint64_t)((MAX_STATES - first) / copies)) {
    return REFUSE(why, "the list is too long; expected at most %d poles", MAX_STATES);
  }
  for (int k = 0; k < copies * (int)repeats; k++) {
    if (sign) *sign = k & 1 ? '-' : '+';
    TRY(spelling_set(poles, memory, poles->values.rows++, 0, (span){word->bytes, word->length},
                     why));
  }
  if (!sign || cimag(poles->values.entries[first]) != 0) return STATUS_OK;
  return REFUSE(why, "a real number follows ±; expected an imaginary one, as in -3±1j");
}

status pole_list_add(typed_matrix *poles, arena *memory, span list, diagnostic *why) {
  SCOPED_TEXT(plain);
  SCOPED_TEXT(word);
  if (!poles->words) {
    TRY(typed_matrix_init(poles, memory, MAX_STATES, 1));
    poles->values.rows = 0;
  }
  write_plainly(&plain, list);
  TRY(text_status(&plain));
  for (const char *at = text_string(&plain); *(at += strspn(at, ", "));) {
    take_pole(&word, &at);
    TRY(text_status(&word));
    TRY(add_pole(poles, memory, &word, why));
  }
  return STATUS_OK;
}
