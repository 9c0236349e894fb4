/** The scope names that ordinary themes colour, from TextMate's naming conventions. */
export const STANDARD_SCOPES: readonly string[] = `
  comment.block comment.block.documentation comment.line
  constant.character constant.character.escape constant.language constant.numeric constant.other
  entity.name.class entity.name.function entity.name.label entity.name.namespace entity.name.section
  entity.name.tag entity.name.type entity.other.attribute-name
  invalid.deprecated invalid.illegal
  keyword.control keyword.operator keyword.other
  markup.bold markup.heading markup.inline.raw markup.italic markup.list markup.quote markup.underline
  meta.preprocessor meta.whitespace
  punctuation.accessor punctuation.section punctuation.separator punctuation.terminator
  storage.modifier storage.type
  string.interpolated string.other string.quoted string.quoted.double string.quoted.single string.regexp
  string.unquoted
  support.class support.constant support.function support.type support.variable
  variable.language variable.other variable.other.constant variable.other.property variable.parameter`
  .trim()
  .split(/\s+/);
