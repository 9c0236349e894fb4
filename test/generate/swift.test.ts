import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { tokenReports } from '../../server/src/analysis/tokens';
import { analyzeText } from '../support/analyze';
import { findProgram, scratchFolder } from '../support/tools';
import { byteJobs } from './jobs';
import { generated } from './run';

// CI has no Swift, so this suite is skipped there too.
(findProgram('swift') ? describe : describe.skip)('a generated Swift lexer', function () {
  this.timeout(600_000);
  const folder = scratchFolder();
  function run(program, input = '') {
    writeFileSync(join(folder.path, 'main.swift'), program);
    const options = { cwd: folder.path, input, encoding: 'utf8', maxBuffer: 1 << 28 } as const;
    const { stdout, stderr } = spawnSync('swift', ['-swift-version', '6', 'main.swift'], options);
    assert.equal(stderr, '');
    return stdout.split('\n').slice(0, -1);
  }

  it("gives Legwork's own tokens", () => {
    const jobs = byteJobs(4);
    // Each lexer gets a namespace, so that one program holds them all.
    const lexers = jobs.map(
      ({ analysis, inputs }, at) => String.raw`enum L${at} {
${generated(analysis, 'swift').replaceAll('public func lex(', 'static func lex(')}
}
for _ in 0..<${inputs.length} {
  print(L${at}.lex(readBytes()).map { "\($0.kind.rawValue) \($0.start) \($0.end) \($0.mode.rawValue)" }.joined(separator: ","))
}`,
    );
    const reader = 'func readBytes() -> [UInt8] { readLine()!.split(separator: " ").map { UInt8($0)! } }';
    const input = jobs.flatMap(({ inputs }) => inputs.map((bytes) => `${bytes.join(' ')}\n`)).join('');
    const lines = run([reader, ...lexers].join('\n'), input).values();
    for (const { analysis, inputs } of jobs) {
      for (const bytes of inputs) {
        const found = (lines.next().value.match(/[^,]+/g) ?? []).map((token) => {
          const [kind, start, end, mode] = token.split(' ');
          return [kind, bytes.toString('utf8', +start, +end), mode];
        });
        const expected = Array.from(tokenReports(analysis, `${bytes}`), ({ kind, text, mode }) => [
          kind,
          text,
          mode,
        ]);
        assert.deepEqual(found, expected, `${analysis.file.text}\non ${JSON.stringify(`${bytes}`)}`);
      }
    }
  });

  it('leaves out kinds, finds lines, and does not scan an open comment again', () => {
    const source =
      'word: $L+\nspace: $White_Space+ // @legwork.skip\nslash: [/*]\ncomment: /\\* $until(\\*/)\n';
    const main = String.raw`
print(lex("a é ", omit: Lexer.skipped).map { [$0.start, $0.end] })
print((0...9).map(Lines("a\r\nb\ré\n\n").position).map { "\($0.line):\($0.column)" }.joined(separator: " "))
print(lex(String(repeating: "/* ", count: 100_000)).filter { $0.kind == .slash }.count)`;
    assert.deepEqual(run(generated(analyzeText('a.legs', source), 'swift') + main), [
      '[[0, 1], [2, 4]]',
      '0:0 0:1 0:2 1:0 1:1 2:0 2:1 2:2 3:0 4:0',
      '200000',
    ]);
  });
});
