#!/usr/bin/env node
// Reading a bundle is most of a small check's time, so `check` has one without the other commands.
if (process.argv[2] === 'check') void import('./check-alone');
else void import('./all-commands');

export {};
