import { callMethod } from './containers';
import { ExpressionEvaluator } from './expressions';
import { isLogging, LIBRARY, WRITES_FIRST_ARGUMENT, writtenByReference, type Machine } from './library';
import { SCANNER_FUNCTIONS } from './scanner-functions';
import { CHAR, type Call, type Expression, type FunctionDefinition } from './syntax';
import {
  Callable,
  Constant,
  doubted,
  guessOf,
  Pointer,
  Struct,
  temporary,
  UNKNOWN,
  Unknown,
  type Cell,
  type Value,
} from './values';

const ERROR_FUNCTION = /error|fatal|panic|(?:^|_)err(?:$|_)|^ereport$/i;

const isPlace = ({ kind }: Expression) => kind === 'name' || kind === 'member' || kind === 'index';

/** Finds what a call runs: a function of Flex, of the program or of the standard library, or one that is unknown. */
export abstract class CallEvaluator extends ExpressionEvaluator implements Machine {
  protected abstract invoke(definition: FunctionDefinition, places: Cell[], self?: Struct): Value;

  callValue({ name, definition }: Callable, values: Value[]): Value {
    return definition
      ? this.invoke(definition, values.map(temporary))
      : (LIBRARY.get(name)?.(values, this) ?? UNKNOWN);
  }

  protected call(node: Call): Cell {
    const { callee, items } = node;
    this.spend();
    const name = 'name' in callee ? callee.name : '';
    const { functions, variables } = this.program.definitions;
    const overloads = functions.get(name);
    const isQualified = callee.kind === 'name' && callee.scope !== undefined;
    if (
      !overloads &&
      name.startsWith('make_') &&
      (isQualified ? callee.scope !== 'std' : /^make_[A-Z]/.test(name))
    )
      return temporary(new Constant(name.slice('make_'.length), true));
    const receiver = callee.kind === 'member' ? this.place(callee.object) : undefined;
    const places = items.map((item) =>
      isPlace(item) ? this.argument(item) : temporary(this.evaluate(item)),
    );
    const values = places.map(({ value }) => value);
    const scannerFunction = receiver ? undefined : SCANNER_FUNCTIONS.get(name);
    if (scannerFunction && !(overloads && /^(?:input|unput)$/.test(name)))
      return temporary(scannerFunction(this, values) ?? UNKNOWN);
    if (ERROR_FUNCTION.test(name)) this.reportsError = true;

    const object =
      receiver?.value instanceof Pointer ? receiver.value.elements.at(receiver.value.index) : receiver;
    const self = !object ? this.variables.self : object.value instanceof Struct ? object.value : undefined;
    const fitting = overloads?.filter(
      ({ owner, parameters }) =>
        (object
          ? owner !== undefined && owner === self?.name
          : !owner || owner === self?.name || isQualified) &&
        parameters.slice(values.length).every(({ initializer }) => initializer),
    );
    const exact = fitting?.filter(({ parameters }) => parameters.length === values.length);
    const [definition, rival] = exact?.length ? exact : (fitting ?? []);
    if (definition && !rival)
      return temporary(this.invoke(definition, places, definition.owner ? self : undefined));
    if (definition) this.giveUp();

    const held = object
      ? self?.fields.get(name)?.value
      : !name || variables.has(name) || this.variables.localNames.includes(name)
        ? this.evaluate(callee.kind === 'unary' ? callee.operand : callee)
        : undefined;
    if (held instanceof Callable) return temporary(this.callValue(held, values));
    if (object) {
      const result = callMethod(object, name, values, this.memory);
      if (typeof result === 'object' && 'place' in result) return result.place;
      if (result !== undefined && !(result instanceof Unknown)) return temporary(result);
      return temporary(this.given(name, result ?? UNKNOWN));
    }
    const libraryFunction = LIBRARY.get(name);
    const result = libraryFunction?.(values, this) ?? this.guessedResult(name, values);
    if (result !== undefined && !(result instanceof Unknown)) return temporary(result);
    if (result === undefined && !isLogging(name))
      this.forgetArguments(name, items, places, libraryFunction !== undefined);
    for (const written of writtenByReference(node))
      this.memory.forget(places[items.indexOf(written)] ?? this.place(written));
    return temporary(this.given(name, result ?? UNKNOWN));
  }

  private argument(item: Expression): Cell {
    const cell = this.place(item);
    return cell.value instanceof Unknown && 'name' in item && this.program.givenValues.has(item.name)
      ? temporary(this.evaluate(item))
      : cell;
  }

  /** The result of a function without effects, for the guesses of its arguments. */
  private guessedResult(name: string, values: Value[]): Value | undefined {
    if (!/^(?:str\w*(?:cmp|len|chr)|memcmp|is[a-z]+|to[a-z]+)$/.test(name) || !LIBRARY.has(name))
      return undefined;
    return doubted(
      LIBRARY.get(name)?.(
        values.map((value) => guessOf(value) ?? UNKNOWN),
        this,
      ),
    );
  }

  /** A function that was not evaluated may write where an argument says so: through `&`, or into an array that comes first. */
  private forgetArguments(
    name: string,
    items: readonly Expression[],
    places: Cell[],
    isLibrary: boolean,
  ): void {
    if (!isLibrary) this.variables.forgetForeign();
    for (const [at, { value, type }] of places.entries()) {
      if (!(value instanceof Pointer)) continue;
      const item = items[at];
      const { elements } = value;
      const isBuffer =
        at === 0 &&
        (WRITES_FIRST_ARGUMENT.has(name) ||
          (!isLibrary && type.lengths !== undefined && elements.type === CHAR));
      if (isBuffer) this.memory.forgetElements(elements, value.index);
      const target = item.kind === 'unary' && item.operator === '&' && elements.at(value.index);
      if (target) this.memory.forget(target);
    }
  }
}
