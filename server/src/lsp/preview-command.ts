import { runLexerCommand } from '../host/lexer-command';
import { commandKey, type Language, type Preview, type PrintedTokens, type ProjectCommand } from '../index';
import type { Consents } from './consents';

interface Run {
  readonly grammar: Language['grammar'];
  readonly text: string;
  readonly stop: AbortController;
  /** Missing once the preview has the result. */
  work?: Promise<unknown>;
  printed?: PrintedTokens;
}

/** Runs the lexer command of a preview, for one version of its sample at a time. */
export class PreviewCommand {
  private command: ProjectCommand | undefined;
  private key: string | undefined;
  private run: Run | undefined;

  constructor(
    private readonly preview: Preview,
    private readonly consents: Consents,
  ) {}

  /** Returns whether the command, or the consent to it, has changed. */
  use(command: ProjectCommand | undefined): boolean {
    const key = command && `${this.consents.revision} ${commandKey(command)}`;
    if (key === this.key) return false;
    this.stop();
    [this.command, this.key] = [command, key];
    this.preview.command = command && { line: command.line };
    return true;
  }

  /** What to wait for before asking again, or nothing if the preview has the tokens that it needs. */
  pending(): Promise<unknown> | undefined {
    const { command, run: last } = this;
    const input = this.preview.commandInput();
    if (input && last?.grammar === input.grammar && last.text === input.text) return last.work;
    this.stop();
    if (!command || !input) return undefined;
    // An edit to the grammar often comes with a new build of the program.
    const printed = last?.grammar === input.grammar ? last.printed : undefined;
    const run: Run = { ...input, stop: new AbortController(), printed };
    this.run = run;
    const stopped = new Promise((resolve) => run.stop.signal.addEventListener('abort', resolve));
    run.work = Promise.race([this.finish(run, command), stopped]);
    return run.work;
  }

  stop(): void {
    this.run?.stop.abort();
    this.run = undefined;
  }

  private async finish(run: Run, command: ProjectCommand): Promise<void> {
    const {
      grammar,
      text,
      printed: earlier,
      stop: { signal },
    } = run;
    const refusal = await this.consents.refusalOf(command);
    const printed = refusal
      ? undefined
      : await runLexerCommand(command, grammar, [text], { earlier, signal });
    if (signal.aborted) return;
    [run.printed, run.work] = [printed, undefined];
    this.preview.command = { line: command.line, printed, refusal: refusal?.message };
  }
}
