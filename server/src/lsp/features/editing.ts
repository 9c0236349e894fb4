import type { Feature } from '../feature';
import { callHierarchyFeature } from './call-hierarchy';
import { completionFeature } from './completion';
import { definitionFeature } from './definition';
import { inlayHintsFeature } from './inlay-hints';
import { outlineFeature } from './outline';
import { referencesFeature } from './references';
import { renameFeature } from './rename';
import { semanticTokensFeature } from './semantic-tokens';
import { structureFeature } from './structure';
import { workspaceSymbolsFeature } from './workspace-symbols';

/** The features that rest on a file's editing index. */
export const EDITING_FEATURES: readonly Feature[] = [
  callHierarchyFeature,
  completionFeature,
  definitionFeature,
  inlayHintsFeature,
  outlineFeature,
  referencesFeature,
  renameFeature,
  semanticTokensFeature,
  structureFeature,
  workspaceSymbolsFeature,
];
