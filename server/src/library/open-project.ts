import { basename, resolve } from 'node:path';
import { DIALECT_NAMES, dialectNamed, Project, type Analysis, type Disk, type Version } from '../index';
import { quietly } from '../text/failure';
import { runToEnd } from '../text/task';
import { listed } from '../text/wording';
import type * as Api from './api';

export const BYTE_ORDER_MARK = '\ufeff';

/** A project that holds the request's files, laid over whatever its callbacks give. Nothing outlives the call. */
export function openProject(request: Api.Request & Api.Paired): {
  project: Project;
  path: string;
  version: Version;
} {
  const path = resolve(textField(request, 'path'));
  const given = new Map(
    [request.lexer ?? [], request]
      .flat()
      .map((file) => [resolve(textField(file, 'path')), textField(file, 'text')]),
  );
  const dialect = dialectNamed(request.dialect);
  if (request.dialect !== undefined && !dialect)
    throw new Error(
      `There is no dialect ${request.dialect}. There are ${listed(DIALECT_NAMES, DIALECT_NAMES.length)}.`,
    );
  const project = new Project(diskOf(given, request), [
    {
      dialects: new Map(
        dialect && [
          [dialect.kind === 'lexer' && request.lexer ? resolve(request.lexer.path) : path, dialect],
        ],
      ),
      lexers: new Map(request.lexer && [[path, resolve(request.lexer.path)]]),
      defines: request.defines ?? [],
    },
  ]);
  const missing = () => {
    throw new Error(`Cannot read ${request.path}.`);
  };
  for (const each of given.keys()) project.files.openSaved(each, missing);
  const lexer = request.lexer && runToEnd(project.analyze(resolve(request.lexer.path)));
  if (lexer && lexer.kind !== 'lexer') throw cannotUse(lexer, 'lexer');
  return { project, path, version: project.version(path) ?? missing() };
}

/** JavaScript callers have no compiler to tell them. */
export function textField<Key extends string>(holder: Record<Key, string>, key: Key): string {
  if (typeof holder?.[key] !== 'string') throw new TypeError(`"${key}" must be a string.`);
  return holder[key];
}

export function cannotUse({ kind, file, diagnostics }: Analysis, wanted: 'grammar' | 'lexer'): Error {
  const fault =
    diagnostics.find(({ severity }) => severity === 'error') ??
    diagnostics.find(({ code }) => code === 'limit-exceeded') ??
    diagnostics.at(0);
  const cause = fault
    ? `Line ${file.lines.lineAt(fault.span.start) + 1}: ${fault.message}`
    : 'It has no rules.';
  const reason = kind === wanted || kind === 'unknown' ? cause : `It is a ${kind}.`;
  return new Error(`Cannot use ${basename(file.path)} as a ${wanted}. ${reason}`);
}

function diskOf(given: Map<string, string>, { readFile, readDirectory }: Api.Request): Disk {
  const texts = new Map<string, string | undefined>(given);
  const read = (path: string) => {
    if (!texts.has(path)) texts.set(path, callBack(readFile, path)?.toString());
    return texts.get(path);
  };
  return {
    isSnapshot: true,
    stamp: (path) => (read(path) === undefined ? undefined : ''),
    read(path) {
      const text = read(path);
      if (!text?.startsWith(BYTE_ORDER_MARK)) return text;
      return { text: text.slice(1), encoding: 'utf-8', hasByteOrderMark: true };
    },
    list: (folder) => callBack(readDirectory, folder) ?? [],
  };
}

/** A callback that throws has found nothing. */
function callBack<Result>(read: ((path: string) => Result) | undefined, path: string): Result | undefined {
  const result = quietly(() => read?.(path));
  if (!(result instanceof Promise)) return result;
  result.catch(() => undefined);
  throw new TypeError('"readFile" and "readDirectory" must be synchronous.');
}
