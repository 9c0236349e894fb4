export { loadEngineGrammar, loadGrammar } from '../textmate-engine';
export { useOniguruma } from './oniguruma';
