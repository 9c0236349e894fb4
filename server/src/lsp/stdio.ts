import { createConnection } from 'vscode-languageserver/node';
import { serve } from './server';

export function serveStandardStreams(dialect: string | undefined): void {
  serve((options) => createConnection(process.stdin, process.stdout, options), dialect);
}
