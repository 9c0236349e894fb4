import { createConnection } from 'vscode-languageserver/node';
import { tuneHeapForEditing } from '../host/memory';
import { serve } from './server';

export function serveStandardStreams(dialect: string | undefined): void {
  tuneHeapForEditing();
  serve((options) => createConnection(process.stdin, process.stdout, options), dialect);
}
