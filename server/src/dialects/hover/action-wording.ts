import type { Action, ModeChange, Outcome, ReturnedToken } from '../../lexer/action';
import { returnedKind } from '../../lexer/token-kind';
import { bulletList, code, paragraph, strong, type Block, type Inline } from '../../text/rich-text';
import { counted } from '../../text/wording';

const MAX_OUTCOMES = 8;

export function actionBlocks({ outcomes, isCertain, stated }: Action): Block[] {
  if (isCertain) return [paragraph(strong('Action'), ' ', ...outcomeWords(outcomes[0]))];
  const items = outcomes.slice(0, MAX_OUTCOMES).map(outcomeWords);
  if (outcomes.length > MAX_OUTCOMES) items.push([`and ${outcomes.length - MAX_OUTCOMES} more`]);
  const basis = stated?.every((each) => each.isCertain) ? 'follows its comments' : 'depends on code';
  return [paragraph(strong('Action'), ` ${basis}. It may do this:`), bulletList(items)];
}

function outcomeWords({ token, modeChanges, more, keep, rejects, movesInput }: Outcome): Inline[] {
  const steps = modeChanges.map(changeWords);
  if (keep === 'unknown') steps.push(['gives back some of the text']);
  else if (keep === 0) steps.push(['gives back the text']);
  else if (keep !== undefined)
    steps.push([`${keep < 0 ? 'gives back' : 'keeps'} ${counted(Math.abs(keep), 'byte')}`]);
  if (more) steps.push(['keeps its text for the next match']);
  if (movesInput) steps.push(['moves the input']);
  steps.push(rejects ? ['passes the text to the next best rule'] : tokenWords(token));
  return steps.flatMap((words, index) => (index > 0 ? [', ', ...words] : words));
}

function changeWords(change: ModeChange): Inline[] {
  if (change.kind === 'pop') return ['pops the start condition'];
  const verb = change.kind === 'push' ? 'pushes ' : 'switches to ';
  const { target } = change;
  if (target.kind === 'name') return [verb, code(target.name)];
  return [verb, target.kind === 'current' ? 'the current start condition' : 'a computed start condition'];
}

function tokenWords(token: ReturnedToken): Inline[] {
  const name = returnedKind(token);
  if (name !== undefined) return ['returns ', code(name)];
  if (token.kind === 'first-character') return ['returns its first character'];
  if (token.kind === 'end') return ['ends the input'];
  return [token.kind === 'none' ? 'returns nothing' : 'returns a computed token'];
}
