import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { DIALECT_NAMES } from '../server/src/dialects/registry';
import { docsEntries, docsFolder } from '../server/src/host/docs';
import { DIAGNOSTIC_CODES } from '../server/src/text/diagnostic';
import { DEFAULT_LIMITS } from '../server/src/text/limits';
import {
  COMMAND_KINDS,
  FORMAT_VERSION,
  MAX_COMMAND_LENGTH,
  MAX_LIMIT,
  SEVERITY_CHOICES,
  VERSION,
} from '../server/src/workspace/settings/choices';

/** The JSON schema of `legwork.json`. The build writes it, so it has every code and limit, in the docs' words. */
export function projectFileSchema() {
  const manual = ['settings.md', 'limits.md']
    .map((page) => readFileSync(join(docsFolder(), page), 'utf8'))
    .join('');
  // A link into the docs leads nowhere from an editor's hover.
  const rows = manual.replace(/\[([^\]\n]*)\]\([^)\n]*\)/g, '$1');
  const meaningOf = (key: string) => new RegExp(`^\\| \`${key}\` .*\\| (.*?) *\\|$`, 'm').exec(rows)?.[1];
  const severities = Object.entries(DIAGNOSTIC_CODES).map(([code, { severity }]) => [
    code,
    { enum: SEVERITY_CHOICES, default: severity, markdownDescription: docsEntries().get(code)?.summary },
  ]);
  const limits = Object.entries(DEFAULT_LIMITS).map(([name, value]) => [
    name,
    {
      type: 'integer',
      minimum: 1,
      maximum: MAX_LIMIT,
      default: value,
      markdownDescription: meaningOf(name),
    },
  ]);
  const commands = COMMAND_KINDS.map((kind) => [
    kind,
    { type: 'string', maxLength: MAX_COMMAND_LENGTH, pattern: '^[^\\r\\n]*\\S[^\\r\\n]*$' },
  ]);
  const settings = {
    version: { const: FORMAT_VERSION, default: FORMAT_VERSION },
    severities: { type: 'object', additionalProperties: false, properties: Object.fromEntries(severities) },
    dialects: { type: 'object', additionalProperties: { enum: DIALECT_NAMES } },
    lexers: { type: 'object', additionalProperties: { type: ['string', 'null'], minLength: 1 } },
    defines: { type: 'array', items: { type: 'string' } },
    exclude: { type: 'array', items: { type: 'string' } },
    limits: { type: 'object', additionalProperties: false, properties: Object.fromEntries(limits) },
    builds: { type: 'object', additionalProperties: { type: 'string', minLength: 1 } },
    bisonVersion: { type: 'string', pattern: VERSION.source },
    commands: {
      type: 'object',
      additionalProperties: {
        type: 'object',
        additionalProperties: false,
        properties: Object.fromEntries(commands),
      },
    },
  };
  const described = Object.entries(settings).map(([key, schema]) => [
    key,
    { ...schema, markdownDescription: meaningOf(key) },
  ]);
  return {
    $schema: 'http://json-schema.org/draft-07/schema#',
    title: 'Legwork project file',
    type: 'object',
    allowComments: true,
    allowTrailingCommas: true,
    additionalProperties: false,
    properties: { $schema: { type: 'string' }, ...Object.fromEntries(described) },
  };
}
