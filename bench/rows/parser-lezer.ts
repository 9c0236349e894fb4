import { parser } from '@lezer/json';
import { againstParser } from '../parsing';

// A strict parser throws at an error.
const strict = parser.configure({ strict: true });

export default againstParser('Lezer', 0.15, () => (text) => text.length - strict.parse(text).length);
