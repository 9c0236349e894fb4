import { pairsInOneFolder } from '../many-pairs';

export default pairsInOneFolder('header');
