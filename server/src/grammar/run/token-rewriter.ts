import { END_OF_INPUT, type Driver, type SymbolId, type TokenRewrite } from '../grammar';

/**
 * Does to a stream of tokens what the driver does. It holds a token back only while the next one
 * decides what it becomes, so the lexer runs no further ahead than the real one.
 */
export class TokenRewriter {
  private previous: SymbolId;
  private held: readonly TokenRewrite[] | undefined;
  private heldToken: SymbolId = END_OF_INPUT;

  /** `emit` gets one token for each that is pushed, in order. */
  constructor(
    private readonly driver: Driver,
    private readonly emit: (token: SymbolId) => void,
  ) {
    this.previous = driver.first.at(-1) ?? END_OF_INPUT;
  }

  push(token: SymbolId): void {
    this.release(token);
    const fitting = this.driver.rewrites.get(token)?.filter(({ after }) => allows(after, this.previous));
    if (fitting?.[0]?.before.length) [this.held, this.heldToken] = [fitting, token];
    else this.send(fitting?.[0]?.to ?? token);
  }

  /** Gives the tokens that the driver sends last. */
  end(): SymbolId[] {
    this.release(END_OF_INPUT);
    return this.driver.last.flatMap(({ token, unlessAfter }) =>
      unlessAfter.includes(this.previous) ? [] : token,
    );
  }

  private release(next: SymbolId): void {
    if (!this.held) return;
    const rewrite = this.held.find(({ before }) => allows(before, next));
    this.held = undefined;
    this.send(rewrite?.to ?? this.heldToken);
  }

  private send(token: SymbolId): void {
    this.previous = token;
    this.emit(token);
  }
}

function allows(neighbours: readonly SymbolId[], token: SymbolId): boolean {
  return neighbours.length === 0 || neighbours.includes(token);
}

/** The tokens that the driver sends, or makes of others. */
export function drivenTokens(driver: Driver | undefined): SymbolId[] {
  if (!driver) return [];
  const made = [...driver.rewrites].flatMap(([from, all]) =>
    all.flatMap(({ to }) => (to === from ? [] : to)),
  );
  return [...driver.first, ...driver.last.map(({ token }) => token), ...made];
}

/** A sentence without the tokens at its ends that the driver sends, which leaves those that a user types. */
export function withoutSent(driver: Driver | undefined, sentence: readonly SymbolId[]): SymbolId[] {
  const typed = sentence.filter((token) => token !== END_OF_INPUT);
  for (const token of driver?.first ?? []) if (typed[0] === token) typed.shift();
  for (const { token } of driver?.last.toReversed() ?? []) if (typed.at(-1) === token) typed.pop();
  return typed;
}
