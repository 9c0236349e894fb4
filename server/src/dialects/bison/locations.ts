import { isSwitchedOn, type BisonModel } from './model';
import { actionReferences, referencesIn, type Reference } from './references';
import { settingsOf } from './syntax';

/** Whether the parser tracks locations. A reference such as `@1` in any code of the parser turns them on. */
export function hasLocations(model: BisonModel): boolean {
  const { file, productions } = model;
  const isLocation = ({ sigil, subject }: Reference) => sigil === '@' && subject !== undefined;
  return (
    isSwitchedOn(model, 'locations') ||
    productions.some((production) => actionReferences(file.text, production).some(isLocation)) ||
    settingsOf(file, '%destructor', '%printer', '%initial-action').some(
      ({ operands: [code] }) => code && referencesIn(file.text, code).some(isLocation),
    )
  );
}
