import { keystrokeAmong } from '../crowded-typing';

export default keystrokeAmong(
  2,
  { label: '300 open', otherPairs: 150, layout: 'together', areOpen: true },
  { label: 'none open', otherPairs: 150, layout: 'together' },
);
