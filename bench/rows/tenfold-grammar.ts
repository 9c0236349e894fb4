import { sqlLikeGrammar } from '../inputs/large-grammar';
import { tenfold } from '../tenfold';

export default tenfold('grammar.y', sqlLikeGrammar, 'check');
