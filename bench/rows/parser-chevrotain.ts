import { againstParser } from '../parsing';

export default againstParser('Chevrotain', 0.15, async () => {
  const { createToken, CstParser, Lexer } = await import('chevrotain');
  const token = (name: string, pattern: string | RegExp) => createToken({ name, pattern });
  const marks = [...'{}[],:'].map((mark, at) => token(`mark${at}`, mark));
  const [openBrace, closeBrace, openBracket, closeBracket, comma, colon] = marks;
  const string = token('string', /"(?:[^\\"]|\\(?:[bfnrt"\\/]|u[0-9a-fA-F]{4}))*"/);
  const number = token('number', /-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?/);
  const scalars = [string, number, ...['true', 'false', 'null'].map((word) => token(word, word))];
  const tokens = [
    createToken({ name: 'space', pattern: /[ \t\r\n]+/, group: Lexer.SKIPPED }),
    ...scalars,
    ...marks,
  ];

  class JsonParser extends CstParser {
    // Chevrotain's guide to speed advises making the alternatives once.
    private readonly alternatives = [
      ...scalars.map((scalar, at) => ({ ALT: () => void this.consume(at, scalar) })),
      { ALT: () => void this.SUBRULE(this.object) },
      { ALT: () => void this.SUBRULE(this.array) },
    ];
    readonly value = this.RULE('value', (): void => this.OR(this.alternatives));
    private readonly object = this.RULE('object', (): void => {
      this.CONSUME(openBrace);
      this.MANY_SEP({ SEP: comma, DEF: () => this.SUBRULE(this.member) });
      this.CONSUME(closeBrace);
    });
    private readonly member = this.RULE('member', (): void => {
      this.CONSUME(string);
      this.CONSUME(colon);
      this.SUBRULE(this.value);
    });
    private readonly array = this.RULE('array', (): void => {
      this.CONSUME(openBracket);
      this.MANY_SEP({ SEP: comma, DEF: () => this.SUBRULE(this.value) });
      this.CONSUME(closeBracket);
    });

    constructor() {
      super(tokens);
      this.performSelfAnalysis();
    }
  }

  const lexer = new Lexer(tokens, { positionTracking: 'onlyOffset' });
  const parser = new JsonParser();
  return (text) => {
    const lexed = lexer.tokenize(text);
    parser.input = lexed.tokens;
    parser.value();
    return lexed.errors.length + parser.errors.length;
  };
});
