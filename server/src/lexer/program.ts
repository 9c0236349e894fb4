export interface Header {
  /** Any stable id. It is given back as `from`. */
  readonly path: string;
  readonly text: string;
}

/** `name` is what stands between the quotes or <>. `from` is the including header's path, or undefined for the lexer's own file. */
export type FindHeader = (name: string, from: string | undefined) => Header | undefined;

/** What a lexer's code can see beyond its own file. */
export interface Surroundings {
  readonly findHeader?: FindHeader;
  /** The paired grammar's token names as C spells them. They are distinct constants. Without them, unknown upper-case names are taken as such. */
  readonly tokenNames?: ReadonlySet<string>;
  /** The paired grammar's C outside its rules: its macros, enums, globals and functions. Read after the lexer's file. */
  readonly grammarCode?: readonly string[];
}
