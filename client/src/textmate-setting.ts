import type * as vscode from 'vscode';
import type { WriteTextMateParameters } from '../../server/src/protocol/textmate';
import { PathSetting } from './path-setting';

/** An entry of the setting `legwork.textmate`. */
export type Target = Pick<WriteTextMateParameters, 'output' | 'extension' | 'scope' | 'start' | 'fileTypes'>;

/** With absolute paths. */
export function readTarget(lexer: vscode.Uri): Target | undefined {
  const setting = PathSetting.about<Target | null>(lexer, 'textmate');
  const target = setting.get(lexer);
  return target ? withPaths(target, (path) => setting.absolute(path)) : undefined;
}

/** Keeps the fields of the lexer's entry that `target` lacks. */
export function writeTarget(lexer: vscode.Uri, target: Target): Promise<void> {
  const setting = PathSetting.about<Target | null>(lexer, 'textmate');
  return setting.set(
    lexer,
    withPaths({ ...readTarget(lexer), ...target }, (path) => setting.portable(path)),
  );
}

function withPaths(target: Target, change: (path: string) => string): Target {
  const [output, extension] = [target.output, target.extension].map((path) =>
    path ? change(path) : undefined,
  );
  return { ...target, output, extension };
}
