// All that the front ends (lsp/, cli/ and the library) see of the middle. A bundle takes only what it uses.

// Files, settings and versions
export {
  isCompiled,
  isRunnable,
  type Analysis,
  type GrammarAnalysis,
  type LexerAnalysis,
  type Stats,
  type Version,
} from './analysis/analysis';
export { obstructed } from './analysis/obstacle';
export { isDialect, type Dialect } from './dialects/dialect';
export { DIALECT_NAMES, dialectNamed, languageOfPath, LANGUAGES } from './dialects/registry';
export { LR_TYPES, type LrType } from './grammar/grammar';
export { COST_MODELS, type CostModel } from './grammar/recovery/prices';
export { Files, type Disk } from './workspace/files';
export { HEADER_EXTENSIONS } from './workspace/headers';
export { Project, type Partner } from './workspace/project';
export { faultText, nearestProjectFile } from './workspace/settings/project-file';
export { isInside, namesFile, NO_SETTINGS, readSettings } from './workspace/settings/settings';

// Checking
export { describeClass } from './analysis/grammar-class';
export { capped } from './features/check/cap';
export {
  adjustDiagnostics,
  checkFile,
  inSource,
  readBaseline,
  type CheckOptions,
  type CheckResult,
} from './features/check/check';
export { fileReport } from './features/check/check-report';
export { diagnosticExplainer } from './features/check/explained-diagnostics';
export { OpenChecks } from './features/check/open-checks';
export { REHEARSAL_COUNT, rehearsalsOf } from './features/check/rehearsal';
export { sourceMapOf } from './features/check/preprocessing';
export { readAs } from './features/check/read-as';
export type { Recorded } from './features/check/recorded';
export { sampleEncodingNote } from './features/check/saved-form';
export { subjectFinder } from './features/check/subjects';

// Editing
export type { NameKind, OutlineItem } from './dialects/editing';
export { complete } from './features/completion/complete';
export type { CompletionItem } from './features/completion/item';
export { conflictStatesAt, type Listed } from './analysis/diagnostics/conflicts';
export { offerFixes } from './features/fixes/fixes';
export { menuText, type QuickFix } from './features/fixes/quick-fix';
export { format } from './features/format/format';
export { hoverInProject } from './features/hover/hover';
export {
  callableAt,
  callableNamedAt,
  incomingCalls,
  outgoingCalls,
  type Call,
  type Callable,
} from './features/navigation/calls';
export { colouredNames } from './features/navigation/colours';
export { jumpFrom, type Goal } from './features/navigation/definition';
export { highlightsAt, findReferences } from './features/navigation/references';
export { prepareRename, rename } from './features/navigation/rename';
export { foldsOf, selectionsAt } from './features/navigation/structure';
export { valueHints } from './features/navigation/value-hints';
export { findSymbols } from './features/navigation/workspace-symbols';
export { sourceOf, sourceOfVersion, type Location, type Source } from './workspace/sources';

// Costs
export { byRemedy, type GrammarCostReport } from './analysis/costs/grammar-report';
export type { BackingUpReport, LexerCostReport } from './analysis/costs/lexer-report';
export { backingUpWords, costText, grammarSummary, lexerSummary, listWords } from './analysis/costs/wording';
export { reportCosts } from './features/costs/cost-report';
export { listCostLenses } from './features/costs/lenses';

// A project's builds and commands
export { planBuilds } from './features/builds/plan';
export { bearsOnBuilds } from './features/builds/propose';
export type { PrintedTokens } from './analysis/parse/printed-tokens';
export { commandKey, type ProjectCommand } from './workspace/settings/project-command';

// Running samples
export type { Guess } from './analysis/parse/guesses';
export { pairedReports } from './analysis/parse/keyword-lookup';
export { DEFAULT_MAX_TREES, parseSample, type SampleParse } from './analysis/parse/parse-sample';
export type { SampleError } from './analysis/parse/sample-errors';
export { readSample, type Language } from './analysis/parse/sample-reader';
export type { SampleTree } from './analysis/parse/sample-tree';
export { startAt } from './analysis/parse/start-symbol';
export { stepThrough, type Stepper } from './analysis/parse/stepper';
export type { TokenReport } from './analysis/tokens';
export {
  Preview,
  type Answers,
  type ArgumentOf,
  type Change,
  type Question,
} from './features/preview/preview';
export type { Place } from './features/preview/views';
export {
  errorReport,
  parseJson,
  guessLines,
  guessReport,
  placeOfCause,
  type ReportedLanguage,
} from './features/samples/parse-report';
export {
  grammarsWithSamples,
  sampleFolderOf,
  samplesIn,
  type SampleDisk,
  type SampleFile,
} from './features/samples/sample-folders';
export {
  coverageOf,
  firstGuesses,
  findFaultyExamples,
  testSample,
  type GrammarRemark,
  type SampleVerdict,
} from './features/samples/test-samples';
export { expectationEdits, NO_CASES, testTreeCase, type CaseVerdict } from './features/samples/test-trees';
export { readTreeCases } from './features/samples/tree-cases';

// Comparing versions, and sentences
export { findChanges } from './features/diff/changes';
export { changeLenses } from './features/diff/lenses';
export { changesView } from './features/diff/view';
export { KINDS as DIFFERENCE_KINDS, shownText, summaryOf as diffSummary } from './features/diff/wording';
export { EarlierVersions } from './workspace/earlier-versions';
export { diffGrammars } from './features/diff/diff-grammars';
export { listSentences, type Sentence, type SentenceList } from './features/sentences/sentences';
export { diffLexers } from './features/diff/diff-lexers';
export type { Cause, Diff, Difference } from './features/diff/report';

// Generated files
export type { LoadGrammar, ScopedRun } from './analysis/textmate/engine';
export { checkGeneration, generateTextMate, type Generation } from './analysis/textmate/generation';
export {
  planFile,
  planOutputs,
  scopeNameAt,
  type Destinations,
  type PlannedFile,
} from './analysis/textmate/outputs';
export { isScopeName } from './analysis/textmate/scope-comments';
export { generateParser, isParserTarget, PARSER_TARGETS } from './analysis/generated-parser';
export type { LanguageDescription } from './features/extension/description';
export {
  generateExtension,
  RUNTIME_FILES,
  type ExtensionKit,
  type ExtensionOptions,
} from './features/extension/extension';
export type { EvaluatedText, EvaluatedToken } from './features/extension/evaluated-text';
export { unpackLexer } from './features/extension/packed-lexer';
export { scaffoldLexer } from './features/scaffold/scaffold';
export { generateLexer, TARGETS, type TargetName } from './features/generate/generate';

// Pictures
export {
  listStates,
  NO_TABLES,
  noSuchState,
  stateListing,
  type StateListing,
} from './features/pictures/state-listing';
export { DEFAULT_MAX_STATES, VIEWS, type Subject, type View } from './features/pictures/subject';
export { drawPicture, pictureAsDot, pictureAsSvg, pictureOf } from './features/pictures/pictures';
export { followSubject } from './features/pictures/follow-subject';
export { firstSubject, subjectAt } from './features/pictures/subject-at';
