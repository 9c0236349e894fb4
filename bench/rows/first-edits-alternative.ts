import { firstEdits } from '../first-edits';

export default firstEdits((number, token) => ({ alternative: `${token} `.repeat(number) + "','" }));
