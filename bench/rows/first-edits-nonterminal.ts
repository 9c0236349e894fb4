import { firstEdits } from '../first-edits';

export default firstEdits((number, token) => ({
  rule: `added_${number}: ${`${token} `.repeat(number)}',' ;`,
  alternative: `added_${number}`,
}));
