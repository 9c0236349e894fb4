#!/usr/bin/env node
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { runCachedBundle } from '../host/cached-bundle';

// Loading a bundle is most of a small check's time, so `check` has one without the other commands. The .vsix leaves it out.
const small = join(__dirname, 'check.js');
runCachedBundle(
  process.argv[2] === 'check' && existsSync(small) ? small : join(__dirname, 'commands.js'),
  require,
);
