import { withoutComments } from './bare-code';

/** A type of C without qualifiers or needless spaces: `unsigned char*`. */
export function plainType(written: string): string {
  return written
    .replace(/\b(?:const|volatile)\b/g, '')
    .replace(/\s+/g, ' ')
    .replace(/ ?([*&<>,:]) ?/g, '$1')
    .trim();
}

/** The types of a union's members, from its body with the braces. Arrays and inner structs are left out. */
export function plainMemberTypes(body: string): Map<string, string> {
  const types = new Map<string, string>();
  let depth = 0;
  for (const piece of withoutComments(body)
    .replace(/^[ \t]*#.*/gm, '')
    .split(/(?<=[;{}])/)) {
    const isMember = depth === 1 && piece.endsWith(';');
    depth += Number(piece.endsWith('{')) - Number(piece.endsWith('}'));
    const [first, ...others] = isMember ? piece.slice(0, -1).split(',').map(plainType) : [];
    const [, base, head] = /^([\w: ]+?)((?: |\*+)\w+)$/.exec(first ?? '') ?? [];
    for (const declarator of base ? [head.trim(), ...others] : []) {
      const [, stars, name] = /^(\**)(\w+)$/.exec(declarator) ?? [];
      if (name) types.set(name, base + stars);
    }
  }
  return types;
}

export type TypeKind = 'text' | 'pointer' | 'integer' | 'float' | 'double';

/** Nothing for a name that some header defines. */
export function kindOfType(type: string | undefined): TypeKind | undefined {
  if (type === undefined) return undefined;
  if (/^(?:(?:un)?signed )?char\*$/.test(type)) return 'text';
  if (type.endsWith('*')) return 'pointer';
  if (type === 'float' || type === 'double') return type;
  return /^(?:(?:(?:un)?signed|char|short|int|long|bool|size_t|u?int\d+_t)\b ?)+$/.test(type)
    ? 'integer'
    : undefined;
}

/** In bytes, on a usual 64-bit machine. */
export function sizeOfInteger(type: string): number {
  if (/long|size_t|64/.test(type)) return 8;
  return /char|bool|int8/.test(type) ? 1 : /short|16/.test(type) ? 2 : 4;
}
