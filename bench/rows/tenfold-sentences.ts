import { TENFOLD } from '../tenfold-commands';

export default TENFOLD.sentences;
