import { keystrokeAmong } from '../crowded-typing';

export default keystrokeAmong(
  2,
  { label: '300 open, a build', otherPairs: 150, layout: 'together', areOpen: true, isBuilding: true },
  { label: 'none, no build', otherPairs: 150, layout: 'together' },
);
