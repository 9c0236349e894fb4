import {
  generateLexer,
  generateParser,
  isParserTarget,
  PARSER_TARGETS,
  scaffoldLexer,
  TARGETS,
} from '../../index';
import {
  GENERATE_LEXER_REQUEST,
  GENERATE_PARSER_REQUEST,
  type GenerateLexerParameters,
  type GenerateParserParameters,
  type GeneratedText,
  SCAFFOLD_LEXER_REQUEST,
  type ScaffoldLexerParameters,
} from '../../protocol/generate';
import { failure, isFailure, type Failure } from '../../text/failure';
import { pathOf } from '../uris';
import type { Feature } from '../feature';

export const generateFeature: Feature = ({ connection, workspace, scheduler }) => {
  connection.onRequest(
    GENERATE_LEXER_REQUEST,
    async ({ uri, target }: GenerateLexerParameters): Promise<GeneratedText> => {
      if (!Object.hasOwn(TARGETS, target))
        return { failure: `The targets are ${Object.keys(TARGETS).join(', ')}.` };
      const task = workspace.version(uri)?.analysis();
      const lexer = task && (await scheduler.run(task, { priority: 'requested' }));
      const finding = lexer && target === 'c' && workspace.project.findPartners(lexer.file.path);
      const partners = finding ? await scheduler.run(finding, { priority: 'requested' }) : [];
      return resultOf(generateLexer(lexer, target, partners?.at(0)?.pair));
    },
  );
  connection.onRequest(
    GENERATE_PARSER_REQUEST,
    async ({ uri, target }: GenerateParserParameters): Promise<GeneratedText> => {
      if (!isParserTarget(target))
        return { failure: `The targets are ${Object.keys(PARSER_TARGETS).join(', ')}.` };
      function* generate() {
        const grammar = yield* workspace.project.analyze(pathOf(uri));
        if (grammar?.kind !== 'grammar')
          return failure('A parser is generated from a grammar.', { kind: 'bad-request' });
        const pair = (yield* workspace.project.findPartners(pathOf(uri))).at(0)?.pair;
        return yield* generateParser({ grammar, pair }, target);
      }
      const options = { priority: 'requested', title: 'Legwork: generating the parser' } as const;
      const result = (await scheduler.run(generate(), options)) ?? failure('No parser was generated.');
      return isFailure(result) ? resultOf(result) : result;
    },
  );
  connection.onRequest(SCAFFOLD_LEXER_REQUEST, async ({ uri, lexerUri }: ScaffoldLexerParameters) => {
    const task = workspace.version(uri)?.model();
    const grammar = task && (await scheduler.run(task, { priority: 'requested' }));
    const result = await scheduler.run(scaffoldLexer(grammar, pathOf(lexerUri)), { priority: 'requested' });
    return resultOf(result ?? failure('No lexer was written.'));
  });
  return {};
};

function resultOf(result: string | Failure): GeneratedText {
  return isFailure(result)
    ? { failure: result.message, isWrongKind: result.kind === 'bad-request' }
    : { text: result };
}
