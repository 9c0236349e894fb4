#!/usr/bin/env node
import { join } from 'node:path';
import { runCachedBundle } from '../host/cached-bundle';

// Compiling a bundle is most of a small check's time, so `check` has one without the other commands.
if (process.argv[2] === 'check') runCachedBundle(join(__dirname, 'check.js'));
else void import('./all-commands');
