// Loaded before the measured program. Writes its peak resident size in bytes to file descriptor 3.
import { readFileSync, writeSync } from 'node:fs';
import process from 'node:process';

process.on('exit', () => {
  // On Linux, maxRSS starts from the size of the parent process.
  const kilobytes =
    process.platform === 'linux'
      ? Number(/VmHWM:\s*(\d+)/.exec(readFileSync('/proc/self/status', 'utf8'))[1])
      : process.resourceUsage().maxRSS;
  writeSync(3, String(kilobytes * 1024));
});
