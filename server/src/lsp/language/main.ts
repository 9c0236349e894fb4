// The `server.js` of an extension that `legwork extension` writes. The files that it loads lie beside it.
import { createRequire } from 'node:module';
import { createConnection } from 'vscode-languageserver/node';
import { UserLanguage } from './language';
import { serve } from './serve';

serve(createConnection(process.stdin, process.stdout), new UserLanguage(createRequire(__filename)));
