import { firstEdits } from '../first-edits';

export default firstEdits((number) => ({
  declaration: `%token ADDED_${number}`,
  alternative: `ADDED_${number}`,
}));
