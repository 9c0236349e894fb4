import { documentationLexer } from '../inputs/large-lexer';
import { tenfold } from '../tenfold';

export default tenfold('lexer.l', documentationLexer, 'check');
