import type { LexerTables } from './tables';

/**
 * The part of a generated C lexer that reads and matches. `legs_step` gives the next token's kind, or -1 at the end.
 */
export const cRuntime = ({ pushes, indentation }: LexerTables): string => String.raw`
enum { LEGS_INVALID, LEGS_INCOMPLETE };
/* Scans compare notes at every 32nd offset. */
enum { LEGS_CHECKPOINT_BITS = 5 };

struct legs_stack {
  size_t *items, depth, capacity;
};

/* One input. Its offsets are into "bytes". */
struct yy_buffer_state {
  /* The part of the input that is in memory, and then a NUL. */
  unsigned char *bytes;
  size_t length, capacity;
  unsigned long long dropped;
  /* Null once all is read. */
  FILE *file;
  int is_text, is_interactive, has_ended;

  /* The last match. */
  size_t start, end;
  int kind, line_feeds;
  /* The last token, which may be an empty one before the match. A NUL hides the byte after it. */
  size_t token_end;
  unsigned char hidden;
  int column;

  size_t start_state;
  /* The transitions that have been taken and not yet closed. */
  struct legs_stack modes;

  /* A hash set of the checkpoints and states from which a long scan found no match. Later scans
     stop there, which keeps the time linear. */
  unsigned long long *hopeless;
  size_t hopeless_count, hopeless_capacity, hopeless_until;
${indentation ? INDENTATION_FIELDS : ''}};

static void *legs_checked(void *memory) {
  if (!memory) YY_FATAL_ERROR("The lexer is out of memory.");
  return memory;
}
${pushes.length > 0 || indentation ? PUSH : ''}
static void legs_reserve(YY_BUFFER_STATE in, size_t more) {
  if (in->length > INT_MAX || more > INT_MAX - in->length) YY_FATAL_ERROR("A token is too long for the lexer.");
  if (in->length + more < in->capacity) return;
  in->capacity = 2 * in->length + more + 1;
  in->bytes = (unsigned char *)legs_checked(realloc(in->bytes, in->capacity));
}

static void legs_close(YY_BUFFER_STATE in) {
  free(in->bytes);
  free(in->hopeless);
  free(in->modes.items);${indentation ? '\n  free(in->levels.items);' : ''}
  memset(in, 0, sizeof *in);
}

/* Starts on a file, or else on a copy of a text. */
static void legs_open(YY_BUFFER_STATE in, FILE *file, const char *text, size_t length) {
  struct yy_buffer_state fresh;
  memset(&fresh, 0, sizeof fresh);
  legs_reserve(&fresh, length);
  if (length > 0) memcpy(fresh.bytes, text, length);
  fresh.bytes[fresh.length = length] = 0;
  fresh.hidden = fresh.bytes[0];
  fresh.file = file;
  fresh.is_text = !file;
  fresh.is_interactive = file && LEGS_IS_INTERACTIVE(file);
  fresh.start_state = legs_start_states[LEGS_START_MODE];
  /* The text may lie in the old buffer. */
  legs_close(in);
  *in = fresh;
}

/* Whether there is a byte at an offset. A terminal is read a line at a time. */
static int legs_has(YY_BUFFER_STATE in, size_t at) {
  while (at >= in->length && in->file) {
    size_t count = 0;
    int byte = 0;
    legs_reserve(in, YY_READ_BUF_SIZE);
    if (!in->is_interactive) count = fread(in->bytes + in->length, 1, YY_READ_BUF_SIZE, in->file);
    else
      while (count < YY_READ_BUF_SIZE && byte != '\n' && (byte = getc(in->file)) != EOF)
        in->bytes[in->length + count++] = (unsigned char)byte;
    in->bytes[in->length += count] = 0;
    if (ferror(in->file)) YY_FATAL_ERROR("The lexer cannot read its input.");
    if (count == 0 || byte == EOF) in->file = NULL;
  }
  return at < in->length;
}

/* Forgets the text that is no longer needed, once that is most of the buffer. */
static void legs_drop(YY_BUFFER_STATE in) {
  size_t count = ${indentation ? 'in->is_in_line ? in->start : in->line_start' : 'in->start'};
  if (!in->file || count <= in->length / 2) return;
  memmove(in->bytes, in->bytes + count, in->length - count + 1);
  in->dropped += count;
  in->length -= count;
  in->end = in->start -= count;${indentation ? '\n  in->line_start = 0;' : ''}
  in->hopeless_until -= count < in->hopeless_until ? count : in->hopeless_until;
}

/* Reads a character. Malformed bytes are U+FFFD, grouped as the Unicode Standard recommends. */
static uint32_t legs_decode(YY_BUFFER_STATE in, size_t *at) {
  uint32_t lead = in->bytes[(*at)++];
  int missing = lead < 0xe0 ? 1 : lead < 0xf0 ? 2 : 3;
  uint32_t code = lead & (0x3fu >> missing);
  int lowest = lead == 0xe0 ? 0xa0 : lead == 0xf0 ? 0x90 : 0x80;
  int highest = lead == 0xed ? 0x9f : lead == 0xf4 ? 0x8f : 0xbf;
  if (lead < 0x80) return lead;
  if (lead < 0xc2 || lead > 0xf4) return 0xfffd;
  for (; missing > 0; missing--, lowest = 0x80, highest = 0xbf) {
    if (!legs_has(in, *at) || in->bytes[*at] < lowest || in->bytes[*at] > highest) return 0xfffd;
    code = code << 6 | (in->bytes[(*at)++] & 0x3fu);
  }
  return code;
}

/* The state after the character at an offset, which moves past it. */
static size_t legs_read(YY_BUFFER_STATE in, size_t state, size_t *at) {
  uint32_t code = legs_decode(in, at);
  size_t low = 0, high = sizeof legs_run_starts / sizeof *legs_run_starts;
  if (code > 0 && code < 0x80) return legs_cells[state + legs_columns[code]];
  while (high - low > 1) {
    size_t middle = (low + high) / 2;
    if (legs_run_starts[middle] <= code) low = middle;
    else high = middle;
  }
  return legs_cells[state + legs_run_columns[low]];
}

static int legs_can_go_on(size_t state) {
  size_t column = LEGS_STOP_COLUMN;
  while (column < LEGS_ROW && !legs_cells[state + column]) column++;
  return column < LEGS_ROW;
}

/* The key for a state that is reached by reading from one offset to another. 0 if that passes no checkpoint. */
static unsigned long long legs_key(YY_BUFFER_STATE in, size_t state, size_t from, size_t to) {
  unsigned long long checkpoint = (in->dropped + to) >> LEGS_CHECKPOINT_BITS;
  if (checkpoint == (in->dropped + from) >> LEGS_CHECKPOINT_BITS) return 0;
  return checkpoint * (sizeof legs_cells / sizeof *legs_cells) + state;
}

/* Where the key is, or else where it belongs. */
static unsigned long long *legs_slot(YY_BUFFER_STATE in, unsigned long long key) {
  size_t mask = in->hopeless_capacity - 1, at = (size_t)(key * 0x9e3779b97f4a7c15u >> 32) & mask;
  while (in->hopeless[at] && in->hopeless[at] != key) at = (at + 1) & mask;
  return in->hopeless + at;
}

static void legs_remember(YY_BUFFER_STATE in, unsigned long long key) {
  if (in->hopeless_count++ >= in->hopeless_capacity / 2) {
    unsigned long long *old = in->hopeless;
    size_t left = in->hopeless_capacity;
    in->hopeless_capacity = left ? 2 * left : 16;
    in->hopeless = (unsigned long long *)legs_checked(calloc(in->hopeless_capacity, sizeof *old));
    while (left-- > 0)
      if (old[left]) *legs_slot(in, old[left]) = old[left];
    free(old);
  }
  *legs_slot(in, key) = key;
}

static void legs_mark_hopeless(YY_BUFFER_STATE in, size_t stop) {
  size_t at = in->start, state = in->start_state;
  if (at >= in->hopeless_until) in->hopeless_count = in->hopeless_capacity = 0;
  if (stop > in->hopeless_until) in->hopeless_until = stop;
  while (at < stop) {
    size_t from = at;
    state = legs_read(in, state, &at);
    if (from >= in->end && legs_key(in, state, from, at)) legs_remember(in, legs_key(in, state, from, at));
  }
}

/* Finds the longest match, or else an error token. Gives -1 at the end of the input. */
LEGS_RARE static int legs_scan_in_full(YY_BUFFER_STATE in) {
  size_t at, after, state = in->start_state;
  int kind = LEGS_INCOMPLETE;
  legs_drop(in);
  if (!legs_has(in, in->start)) return -1;
  /* A terminal is not asked for text that cannot change the match. */
  for (at = after = in->start; at < in->length || (legs_can_go_on(state) && legs_has(in, at)); at = after) {
    if (!(state = legs_read(in, state, &after))) break;
    if (legs_cells[state]) {
      kind = (int)legs_cells[state];
      in->end = after;
    } else if (kind != LEGS_INCOMPLETE && after <= in->hopeless_until && in->hopeless_capacity) {
      unsigned long long key = legs_key(in, state, at, after);
      if (key && *legs_slot(in, key)) break;
    }
  }
  if (at == in->start) {
    kind = LEGS_INVALID;
    for (after = at; legs_has(in, after) && !legs_read(in, in->start_state, &after);) in->end = after;
  } else if (kind == LEGS_INCOMPLETE) in->end = at;
  else if (at - in->end >= 1u << LEGS_CHECKPOINT_BITS) legs_mark_hopeless(in, at);
  in->line_feeds = 0;
  for (at = in->start; at < in->end; at++) in->line_feeds += in->bytes[at] == '\n';
  return kind;
}
${pushes.length > 0 ? FOLLOW_TRANSITION : ''}
/* The quick scan takes an ASCII token that needs no backing up. It stops at any other byte, and at a NUL. */
static inline int legs_match(YY_BUFFER_STATE in) {
  const unsigned char *bytes = in->bytes;
  size_t at = in->start = in->end, state = in->start_state, target, column = LEGS_STOP_COLUMN;
  int kind, line_feeds = 0;
  if (at >= in->hopeless_until) {
    target = legs_cells[state + (column = legs_columns[bytes[at]])];
    while (target != 0) {
      state = target;
      /* While the state stays, no lookup waits for the one before it. */
      do line_feeds += bytes[at++] == '\n';
      while ((target = legs_cells[state + (column = legs_columns[bytes[at]])]) == state);
    }
  }
  kind = (int)legs_cells[state];
  if (kind != 0 && column != LEGS_STOP_COLUMN) {
    in->end = at;
    in->line_feeds = line_feeds;
  } else kind = legs_scan_in_full(in);${pushes.length > 0 ? '\n  if (kind >= 0) legs_follow_transition(in, kind);' : ''}
  return kind;
}
${indentation ? INDENTED_STEP : PLAIN_STEP}`;

const PUSH = `
static void legs_push(struct legs_stack *stack, size_t item) {
  if (stack->depth == stack->capacity) {
    stack->capacity = 2 * stack->depth + 16;
    stack->items = (size_t *)legs_checked(realloc(stack->items, stack->capacity * sizeof item));
  }
  stack->items[stack->depth++] = item;
}
`;

const FOLLOW_TRANSITION = `
static inline void legs_follow_transition(YY_BUFFER_STATE in, int kind) {
  struct legs_stack *modes = &in->modes;
  size_t top = modes->depth ? modes->items[modes->depth - 1] : 0;
  size_t push = legs_pushes[legs_transitions[top].mode][kind];
  if (kind == legs_transitions[top].closing_kind) top = --modes->depth ? modes->items[modes->depth - 1] : 0;
  else if (push) legs_push(modes, top = push);
  else return;
  in->start_state = legs_start_states[legs_transitions[top].mode];
}
`;

const PLAIN_STEP = `
static inline int legs_step(YY_BUFFER_STATE in) {
  int kind = legs_match(in);
  in->token_end = in->end;
  return kind;
}
`;

const INDENTATION_FIELDS = `
  /* The widths of the open blocks, ascending. */
  struct legs_stack levels;
  size_t open_brackets, line_start;
  /* The line has had a token that is not skipped. */
  int is_in_line;
  /* The line's first token waits behind the tokens of its indentation. */
  int is_waiting;
  size_t width;
`;

/** Takes the steps of `IndentationScanner`. */
const INDENTED_STEP = String.raw`
static int legs_is_blank(int byte) {
  return byte == ' ' || byte == '\t' || byte == '\f';
}

static size_t legs_measure_line(YY_BUFFER_STATE in) {
  size_t at, width = 0;
  for (at = in->line_start; legs_has(in, at) && legs_is_blank(in->bytes[at]); at++) {
    if (in->bytes[at] == '\f') width = 0;
    else width += in->bytes[at] == ' ' ? 1 : LEGS_TAB_SIZE - width % LEGS_TAB_SIZE;
  }
  return width;
}

static int legs_move_to_width(YY_BUFFER_STATE in) {
  struct legs_stack *levels = &in->levels;
  size_t level = levels->depth ? levels->items[levels->depth - 1] : 0;
  in->is_waiting = in->width != level;
  in->token_end = in->is_waiting ? in->start : in->end;
  if (!in->is_waiting) return in->kind;
  if (in->width > level) {
    legs_push(levels, in->width);
    return LEGS_INDENT;
  }
  if (in->width <= (levels->depth > 1 ? levels->items[levels->depth - 2] : 0)) {
    levels->depth--;
    return LEGS_DEDENT;
  }
  /* A line between two levels stays in the deeper block, so each indent still has one dedent. */
  in->width = level;
  return LEGS_INVALID;
}

static int legs_break_line(YY_BUFFER_STATE in, int kind) {
  /* The pattern of a line break may take the next line's indentation too. */
  in->line_start = in->end;
  while (in->line_start > in->start && legs_is_blank(in->bytes[in->line_start - 1])) in->line_start--;
  if (!in->is_in_line) return kind;
  in->is_in_line = 0;
  return LEGS_LINE_END;
}

static inline int legs_step(YY_BUFFER_STATE in) {
  int kind, role;
  if (in->is_waiting) return legs_move_to_width(in);
  kind = in->kind = legs_match(in);
  in->token_end = in->end;
  if (kind < 0) {
    if (in->is_in_line || !in->levels.depth) return legs_break_line(in, kind);
    in->levels.depth--;
    return LEGS_DEDENT;
  }
  role = legs_roles[kind];
  if (role == LEGS_LINE_BREAK && !in->open_brackets) return legs_break_line(in, kind);
  if (role == LEGS_LINE_BREAK || role == LEGS_SKIP) return kind;
  if (role == LEGS_OPEN) in->open_brackets++;
  else if (role == LEGS_CLOSE && in->open_brackets) in->open_brackets--;
  if (in->is_in_line) return kind;
  in->is_in_line = 1;
  in->width = legs_measure_line(in);
  return legs_move_to_width(in);
}
`;
