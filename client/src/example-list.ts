export interface Example {
  readonly id: string;
  readonly label: string;
  readonly description: string;
  /** The file to open comes first. */
  readonly files: readonly string[];
}

export const EXAMPLES: readonly Example[] = [
  {
    id: 'dangling-else',
    label: 'The dangling else',
    description: 'A Bison grammar with a conflict',
    files: ['dangling-else.y'],
  },
  {
    id: 'calc',
    label: 'A calculator',
    description: 'Bison and Legs, with samples',
    files: ['calc.y', 'calc.legs', 'calc.samples'],
  },
  {
    id: 'json',
    label: 'JSON',
    description: 'Flex and Bison, with samples',
    files: ['json/json.l', 'json/json.y', 'json/json.samples'],
  },
  {
    id: 'blocks',
    label: 'An indented language',
    description: 'Bison and Legs, with blocks as in Python',
    files: ['blocks/blocks.y', 'blocks/blocks.legs', 'blocks/blocks.samples'],
  },
  { id: 'arithmetic', label: 'Arithmetic', description: 'A Lemon grammar', files: ['arithmetic.lemon'] },
];
