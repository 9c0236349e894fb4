import type { Diagnostic } from '../../../text/diagnostic';
import { insertion, removals, replacement, type TextEdit } from '../../../text/edit';
import { textOf, type Span } from '../../../text/span';
import { isNamedOnlyAt, type Repair } from '../../repair';
import { definitionsIn } from '../definitions';
import { tokensOf } from '../editing/regions';
import { resolved, type BisonSymbol } from '../symbol-table';
import { settingsOf, type BisonFile, type Rule, type Setting } from '../syntax';
import { wantsCode } from '../variables';
import { repetitionRepairs } from './repetition-rules';
import { WrittenGrammar } from './written-grammar';

const MAX_TYPES = 3;

export function bisonRepairs(
  file: BisonFile,
  writtenGrammar: () => WrittenGrammar,
  { code, span }: Diagnostic,
): Repair[] {
  const { text } = file;
  if (code === 'deprecated') return modernizations(file, span);
  if (code === 'syntax-error' && file.separators.length > 0)
    return repetitionRepairs(file, span, () => writtenGrammar().emptyMark);
  if (code === 'invalid-declaration' && textOf(text, span) === '%empty')
    return [{ title: 'Remove %empty', edits: removals(text, [span]), intent: {} }];
  if (!['undefined-symbol', 'unused-token', 'useless-nonterminal', 'useless-precedence'].includes(code))
    return [];
  // These are reported only for a file without syntax errors.
  const written = writtenGrammar();
  const mention = written.model.table.mentions.find((each) => each.span.start === span.start);
  if (!mention) return [];
  const symbol = resolved(mention.spelled);
  if (code === 'useless-precedence') return precedenceRemovals(written, symbol, span);
  const isStart = written.model.starts.some((start) => start.symbol === symbol);
  if (code !== 'undefined-symbol' || (!symbol.isNeeded && !symbol.class && !isStart))
    return symbolRemovals(written, symbol);
  const repairs = [
    tokenDeclarations(written, symbol),
    symbol.class ? [] : ruleCreations(written, symbol, span),
  ];
  return (/[a-z]/.test(symbol.name) ? repairs.reverse() : repairs).flat();
}

/** An empty alternative is marked at its `:` or `|`, and a comment may stand between that and the cursor. */
const REACH_OF_EMPTY = 200;

/** `%empty` for the empty alternatives that the selection touches, or that end on its line. */
export function emptyMarks({ text, statements, comments, flavor }: BisonFile, selection: Span): Repair[] {
  if (flavor !== 'bison') return [];
  const edits = statements
    .flatMap((rule) => (rule.kind === 'rule' ? rule.alternatives : []))
    .filter(({ opener }) => opener.start <= selection.end && selection.start <= opener.end + REACH_OF_EMPTY)
    .flatMap(({ opener, parts, end }) => {
      const actions = parts.filter(({ kind }) => kind === 'action').length;
      if (actions > 1 || parts.some(({ kind, token }) => kind === 'symbol' || token.text === '%empty'))
        return [];
      const next = comments.find(({ start }) => start >= opener.end);
      const isRemark =
        next && /^\s*\/\*+\s*(?:empty|nothing|epsilon)\s*\*\/$/i.test(text.slice(opener.end, next.end));
      const reach = Math.max(isRemark ? next.end : opener.end, parts.at(0)?.token.start ?? end);
      if (text.slice(reach, selection.start).trim() || text.slice(reach, selection.start).includes('\n'))
        return [];
      const follower = /[\s;]/.test(text.charAt(opener.end)) ? '' : ' ';
      const edit = isRemark ? replacement(next, '%empty') : insertion(opener.end, ` %empty${follower}`);
      return [edit];
    });
  const title = edits.length > 1 ? `Add %empty to ${edits.length} alternatives` : 'Add %empty';
  return edits.length > 0 ? [{ title, edits, intent: {} }] : [];
}

/** The types that a new symbol may need because an action reads it, the likeliest first. */
function likelyTypes({ model }: WrittenGrammar, symbol: BisonSymbol): string[] {
  if (symbol.type) return [];
  const readers = model.productions.filter(({ rhs, action }) =>
    rhs.some((slot, at) => slot.symbol === symbol && (slot.isUsed || (at === 0 && !action))),
  );
  if (readers.length === 0) return [];
  const others = readers.some(({ action }) => action)
    ? model.table.all.filter((other) => other.class === 'token')
    : [];
  const types = [...readers.map(({ lhs }) => lhs.symbol), ...others].flatMap(({ type }) => type?.text ?? []);
  return [...new Set(types)].slice(0, MAX_TYPES);
}

function tokenDeclarations(written: WrittenGrammar, symbol: BisonSymbol): Repair[] {
  const types = likelyTypes(written, symbol);
  return (types.length > 0 ? types : [undefined]).map((type) => ({
    title: `Declare the token ${symbol.name}${type ? ` with the type <${type}>` : ''}`,
    edits: [written.declareSymbol('%token', symbol.name, type)],
    intent: { declarations: [symbol.name] },
  }));
}

function ruleCreations(written: WrittenGrammar, symbol: BisonSymbol, use: Span): Repair[] {
  const rules = written.model.file.statements.filter((rule): rule is Rule => rule.kind === 'rule');
  const model =
    rules.find(({ end }) => end >= use.end && use.start >= rules[0].start) ?? rules[rules.length - 1];
  const { name } = symbol;
  const [type] = likelyTypes(written, symbol);
  const withBody = (body: string): TextEdit[] => [
    written.ruleAfter(model, name, body),
    ...(type ? [written.declareSymbol('%type', name, type)] : []),
  ];
  const title = `Create a rule for ${name}`;
  const intent = { declarations: [name], rules: [name] };
  // An empty rule can bring conflicts, and a token of its own cannot.
  const otherwise = { title, edits: withBody(`"TODO: ${name}"`), intent };
  return [{ title, edits: withBody(written.emptyMark), intent, otherwise }];
}

function symbolRemovals(written: WrittenGrammar, symbol: BisonSymbol): Repair[] {
  const { text, model } = written;
  const spans = written.definitionsOf(new Set([symbol.name, ...(symbol.alias ? [symbol.alias.name] : [])]));
  const isGoing = ({ start }: Span) => spans.some((span) => span.start <= start && start < span.end);
  const mentions = model.table.mentions.filter((mention) => resolved(mention.spelled) === symbol);
  if (!mentions.every(({ span }) => isGoing(span))) return [];
  const { name, literal, hasRules } = symbol;
  const isToken = symbol.class === 'token';
  const count = mentions.filter((each) => each.spelled === symbol).length;
  if (isToken && !literal && !isNamedOnlyAt(text, name, count, model.file.comments)) return [];
  const title = `Remove ${hasRules ? `${name} and its rules` : `the declaration of ${name}`}`;
  return [{ title, edits: removals(text, spans), intent: { declarations: [name], rules: [name] } }];
}

function precedenceRemovals(written: WrittenGrammar, symbol: BisonSymbol, span: Span): Repair[] {
  const { text, model, symbolDeclarations } = written;
  const declaration = symbolDeclarations.find(({ start, end }) => start <= span.start && span.end <= end);
  const entry = declaration?.symbols.find((each) => each.symbol.start === span.start);
  const isMarked = model.productions.some(
    ({ precedenceSymbol, modifiers }) =>
      modifiers.has('%prec') && precedenceSymbol && resolved(precedenceSymbol) === symbol,
  );
  if (!declaration || !entry || isMarked) return [];
  const title = `Remove the precedence of ${symbol.name}`;
  const edits = removals(text, written.entriesOf(declaration, new Set([entry.symbol.text])));
  const intent = { precedence: [symbol.name] };
  const isDeclaredElsewhere = symbolDeclarations.some(
    ({ directive, symbols }) =>
      directive.text === '%token' && symbols.some((each) => each.symbol.text === symbol.name),
  );
  if ((isDeclaredElsewhere || symbol.literal !== undefined) && !entry.tag && !entry.number)
    return [{ title, edits, intent }];
  if (declaration.symbols.length === 1)
    return [{ title, edits: [replacement(declaration.directive, '%token')], intent }];
  const spelled = textOf(text, { start: entry.symbol.start, end: (entry.number ?? entry.symbol).end });
  const line = `%token ${entry.tag ? `<${entry.tag.text}> ` : ''}${spelled}`;
  return [{ title, edits: [written.declare([line], declaration, true), ...edits], intent }];
}

function modernizations(file: BisonFile, span: Span): Repair[] {
  const { text } = file;
  const replace = (old: Span, modern: string, remark = '') => [
    {
      title: `Replace with ${modern}${remark}`,
      edits: [replacement(old, modern)],
      intent: { settings: true },
    },
  ];
  if (textOf(text, span) === ',') {
    const isTight = /\S/.test(text.charAt(span.start - 1)) && /\S/.test(text.charAt(span.end));
    return [{ title: 'Remove the comma', edits: [replacement(span, isTight ? ' ' : '')], intent: {} }];
  }
  const isHere = ({ directive }: Setting) => directive.start === span.start;
  const prefix = settingsOf(file, '%name-prefix').find(isHere);
  const written = prefix?.operands.at(0)?.value;
  if (prefix) return replace(prefix, `%define api.prefix {${written}}`, ', which also renames types');
  const fixed = settingsOf(file, '%fixed-output-files').find(isHere);
  if (fixed) return replace(fixed, '%output "y.tab.c"');
  if (span.start === span.end) return [];
  const definitions = definitionsIn(file);
  const misspelt = definitions.find(({ valueToken }) => valueToken?.start === span.start);
  if (misspelt) return replace(span, wantsCode(misspelt.name) ? `{${misspelt.value}}` : misspelt.value);
  const definition = definitions.find(({ nameToken }) => nameToken.start === span.start);
  if (definition) {
    const { name, value, valueToken, nameToken, setting } = definition;
    const spelled = valueToken && nameToken.text !== 'variant' ? textOf(text, valueToken) : value;
    return replace(setting, `%define ${name} ${spelled}`.trimEnd());
  }
  const directive = file.statements.flatMap(tokensOf).find(({ start }) => start === span.start);
  if (!directive) return [];
  const gap = /\s/.test(text.charAt(span.end)) ? '' : ' ';
  return [
    { title: `Replace with ${directive.text}`, edits: [replacement(span, directive.text + gap)], intent: {} },
  ];
}
