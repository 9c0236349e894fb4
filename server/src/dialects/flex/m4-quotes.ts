import { textOf, type Span } from '../../text/span';
import type { Reader, UnescapedCode } from './reader';

const PLACES = { top: 'in %top', opening: 'in this block', loose: 'between rules' };

/** m4 fails if a quote is open at the end of its input. */
export function checkM4Quotes(reader: Reader): void {
  const open: { span: Span; place: UnescapedCode['place'] }[] = [];
  for (const code of reader.unescapedCode) {
    const { place } = code;
    let closesEarly = false;
    for (const { 0: quote, index } of textOf(reader.text, code).matchAll(/\[\[|\]\]/g)) {
      const span = { start: code.start + index, end: code.start + index + 2 };
      if (place === 'top') return report(reader, span, place);
      if (quote === '[[') open.push({ span, place });
      else if (!open.pop()) closesEarly = true;
    }
    // Flex puts an opening line in quotes. If the line has closed those, Flex's `]]` closes the line's own.
    if (closesEarly && place === 'opening') open.pop();
  }
  if (open.length > 0) report(reader, open[0].span, open[0].place);
}

function report(reader: Reader, span: Span, place: UnescapedCode['place']): void {
  const quote = textOf(reader.text, span);
  const message = `Flex passes this to m4, which fails on ${place === 'top' ? '' : 'an unclosed '}${quote} ${PLACES[place]}. Write ${quote[0]} ${quote[1]} instead.`;
  reader.report(span, message);
}
