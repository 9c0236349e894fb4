#!/usr/bin/env node
import { join } from 'node:path';
import { runCachedBundle } from '../host/cached-bundle';

// Compiling a bundle is most of a small check's time, so `check` has one without the other commands.
runCachedBundle(join(__dirname, process.argv[2] === 'check' ? 'check.js' : 'commands.js'));
