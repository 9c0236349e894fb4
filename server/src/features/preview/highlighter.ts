import type { RunnableLexer } from '../../analysis/analysis';
import type { Pair } from '../../analysis/pair/pair';
import { isEngineOverflow, type Colourer, type LoadGrammar } from '../../analysis/textmate/engine';
import { generateTextMate, type Generation } from '../../analysis/textmate/generation';
import { highlight, type Highlighting } from '../../analysis/textmate/highlighting';
import { isFailure, type Failure } from '../../text/failure';
import { Latest } from '../../text/shared-task';
import type { Span } from '../../text/span';
import type { Task } from '../../text/task';
import { counted, withCommas } from '../../text/wording';
import { glimpse } from './glimpse';
import type { HighlightingView } from './views';

/** The engine is far slower than the lexer, and runs at every keystroke. */
const MAX_HIGHLIGHTED = 50_000;
const MAX_DISAGREEMENTS = 100;

interface Loaded {
  readonly generation: Generation;
  readonly colourer: Promise<Colourer>;
  last?: { readonly text: string; readonly result: Highlighting };
}

/** Colours a sample with the TextMate grammar of a lexer, which it keeps until the lexer changes. */
export class Highlighter {
  private readonly generations = new Latest<Generation | Failure>();
  private loaded: Loaded | undefined;

  constructor(private readonly loadGrammar: LoadGrammar) {}

  *view(
    lexer: RunnableLexer,
    sample: string,
    spans: readonly Span[],
    pair?: Pair,
  ): Task<Promise<HighlightingView>> {
    const generation = yield* this.generate(lexer, pair);
    if (isFailure(generation)) return Promise.resolve(refusal(generation.message));
    return this.coloured(generation, sample, spans).catch((error: unknown) => {
      if (!isEngineOverflow(error)) throw error;
      return refusal("This lexer's modes nest too deeply for the TextMate engine.");
    });
  }

  generate(lexer: RunnableLexer, pair?: Pair): Task<Generation | Failure> {
    return this.generations.of([lexer, pair], () => generateTextMate(lexer, undefined, pair));
  }

  private async coloured(
    generation: Generation,
    sample: string,
    spans: readonly Span[],
  ): Promise<HighlightingView> {
    if (this.loaded?.generation !== generation) {
      this.dispose();
      this.loaded = { generation, colourer: this.loadGrammar(generation.json) };
    }
    const { loaded } = this;
    const isCut = sample.length > MAX_HIGHLIGHTED;
    const text = isCut
      ? sample.slice(0, sample.lastIndexOf('\n', MAX_HIGHLIGHTED) + 1 || MAX_HIGHLIGHTED)
      : sample;
    const colourer = await loaded.colourer;
    if (loaded.last?.text !== text)
      loaded.last = { text, result: highlight(loaded.generation, colourer, text) };
    const { tokens, disagreements } = loaded.last.result;
    const withText = <Part extends Span>(part: Part) => ({ ...part, text: glimpse(text, part, 20) });
    const verdict =
      disagreements.length > 0
        ? `differs from the lexer in ${counted(disagreements.length, 'place')}`
        : 'agrees with the lexer';
    return {
      headline: `The TextMate grammar ${verdict}${isCut ? ` in the first ${withCommas(text.length)} characters` : ''}.`,
      runs: tokens
        .filter((run) => spans.some(({ start, end }) => run.start < end && start < run.end))
        .map(withText),
      disagreements: disagreements.slice(0, MAX_DISAGREEMENTS).map(withText),
    };
  }

  /** A view that is still waiting for the engine has it first. */
  dispose(): void {
    this.loaded?.colourer.then((colourer) => colourer.dispose()).catch(() => undefined);
    this.loaded = undefined;
  }
}

function refusal(headline: string): HighlightingView {
  return { headline, isRefused: true, runs: [], disagreements: [] };
}
