import { remembered } from '../../collections/memo';
import type { SymbolId } from '../grammar';
import { COMPLETE, type Item, type Shape } from '../shape';

/** What one derivation of an example still has to read, nearest first. Equal agendas are the same object. */
export type Agenda = ItemEntry | CornerEntry | undefined;

interface Entry {
  readonly id: number;
  readonly rest: Agenda;
  /** How many symbols, here and in the rest, cannot be empty. */
  readonly length: number;
}

/** The symbols from the item's dot on. */
export interface ItemEntry extends Entry {
  readonly kind: 'item';
  readonly item: Item;
}

/** `corner` has been read, and productions that start with it must still grow it into `goal`. */
export interface CornerEntry extends Entry {
  readonly kind: 'corner';
  readonly goal: SymbolId;
  readonly corner: SymbolId;
  /** The corner follows a shift of the conflict, so nothing may be reduced before it. */
  readonly isDirect: boolean;
}

export class Agendas {
  private readonly known = new Map<number, ItemEntry | CornerEntry>();
  private readonly entriesPerRest: number;

  constructor(private readonly shape: Shape) {
    this.entriesPerRest = shape.itemSymbol.length + 2 * shape.symbolCount ** 2;
  }

  withItem(item: Item, rest: Agenda): Agenda {
    const { itemSymbol, nullable } = this.shape;
    if (itemSymbol[item] === COMPLETE) return rest;
    return this.intern(item, rest, (id) => {
      let length = rest?.length ?? 0;
      for (let at = item; itemSymbol[at] !== COMPLETE; at++) length += 1 - nullable[itemSymbol[at]];
      return { kind: 'item', id, item, rest, length };
    });
  }

  withCorner(goal: SymbolId, corner: SymbolId, isDirect: boolean, rest: Agenda): Agenda {
    const entry =
      this.shape.itemSymbol.length + 2 * (goal * this.shape.symbolCount + corner) + Number(isDirect);
    const length = rest?.length ?? 0;
    return this.intern(entry, rest, (id) => ({ kind: 'corner', id, goal, corner, isDirect, rest, length }));
  }

  private intern(entry: number, rest: Agenda, create: (id: number) => ItemEntry | CornerEntry): Agenda {
    const key = (rest?.id ?? 0) * this.entriesPerRest + entry;
    return remembered(this.known, key, () => create(this.known.size + 1));
  }
}
