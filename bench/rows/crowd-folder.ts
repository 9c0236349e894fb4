import { keystrokeAmong } from '../crowded-typing';

export default keystrokeAmong(
  10,
  { label: '300 pairs', otherPairs: 299, layout: 'together' },
  { label: '30 pairs', otherPairs: 29, layout: 'together' },
);
