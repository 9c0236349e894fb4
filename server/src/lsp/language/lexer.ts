// The `lexer.js` of an extension for a lexer with actions.
export { unpackLexer } from '../../index';
