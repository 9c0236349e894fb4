import { tenfoldParse } from '../parsing';

export default tenfoldParse(100);
