import { againstParser } from '../parsing';

export default againstParser('JSON.parse', 3, () => (text) => (JSON.parse(text) ? 0 : 1));
