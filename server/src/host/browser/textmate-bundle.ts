export { loadGrammar, loadNamedGrammar } from '../textmate-engine';
export { useOniguruma } from './oniguruma';
