import {
  checkFile,
  fileReport,
  format as formatVersion,
  generateTextMate,
  isRunnable,
  isScopeName,
  pairedReports,
  parseJson,
  parseSample,
  startAt,
} from '../index';
import { applyEdits } from '../text/edit';
import { isFailure, type Failure } from '../text/failure';
import { sourceFile } from '../text/source-file';
import { runToEnd } from '../text/task';
import type * as Api from './api';
import { BYTE_ORDER_MARK, cannotUse, openProject, textField } from './open-project';

export const check: typeof Api.check = async (request) => {
  const { project, path } = openProject(request);
  const checked = runToEnd(checkFile(project, path));
  if (!checked) throw new Error(`Cannot read ${request.path}.`);
  return JSON.parse(JSON.stringify(fileReport(checked, request) satisfies Api.FileReport));
};

export const tokens: typeof Api.tokens = async (request) => {
  const { lexer, pair } = runnableLexer(request);
  return { tokens: [...(pairedReports(lexer, pair, textField(request, 'input')) ?? [])] };
};

export const parse: typeof Api.parse = async (request) => {
  const { project, path, version } = openProject(request);
  const whole = runToEnd(version.analysis());
  if (whole.kind !== 'grammar') throw cannotUse(whole, 'grammar');
  const { start } = request;
  const grammar =
    start === undefined ? whole : orThrow(runToEnd(startAt(whole, textField({ start }, 'start'))));
  if (!grammar.tables) throw cannotUse(grammar, 'grammar');
  const pair = runToEnd(project.findPartners(path)).at(0)?.pair;
  if (pair && !isRunnable(pair.lexer)) throw cannotUse(pair.lexer, 'lexer');
  const input = sourceFile('input', textField(request, 'input'));
  const parsed = orThrow(runToEnd(parseSample({ grammar, pair }, input.text, { all: request.all })));
  return JSON.parse([...parseJson(parsed, input, undefined, { grammar, pair })].join(''));
};

export const textmate: typeof Api.textmate = async (request) => {
  const { scope } = request;
  if (scope !== undefined && !isScopeName(scope))
    throw new Error(`${scope} is no scope name. One looks like source.calc.`);
  const { lexer, pair } = runnableLexer(request, 'findPair');
  return JSON.parse(orThrow(runToEnd(generateTextMate(lexer, scope, pair, request.start))).json);
};

export const format: typeof Api.format = async (request) => {
  const { version } = openProject(request);
  const { text, saved } = version.file;
  return (saved ? BYTE_ORDER_MARK : '') + applyEdits(text, orThrow(runToEnd(formatVersion(version))).edits);
};

function runnableLexer(request: Api.Request, find: 'findPair' | 'findCodePair' = 'findCodePair') {
  const { project, path, version } = openProject(request);
  const lexer = runToEnd(version.analysis());
  if (!isRunnable(lexer)) throw cannotUse(lexer, 'lexer');
  return { lexer, pair: runToEnd(project[find](path)) };
}

function orThrow<Result>(result: Result | Failure): Result {
  if (isFailure(result)) throw new Error(result.message);
  return result;
}
