import { posix } from 'node:path';
import { both, yesIfProven } from '../../util/answer.js';
import { quote } from '../../util/markdown.js';
import { UNKNOWN_REFERENCE, type Compilation } from '../compilation.js';
import {
  FALLBACK_LANGUAGE_VERSION,
  frameworkOf,
  languageVersionOfDotnet,
  LATEST_LANGUAGE_VERSION,
  parseLanguageVersion,
} from '../frameworks.js';
import { commonGround, mergeByKey, type Project, type ProjectReference } from '../project.js';
import { readText } from '../text-files.js';
import type { Build } from './builds.js';
import { says, type Evaluation, type ProjectItem } from './evaluation.js';
import { matchFiles } from './file-specs.js';
import type { BuildFiles } from './files.js';
import { referencesOfBuild } from './packages.js';
import { pathsIn } from './sources.js';
import { usingsOf } from './usings.js';
import { isKnown, listEntries } from './values.js';

/** What holds for a project in all of its builds. */
export function describeProject(files: BuildFiles, path: string, builds: readonly Build[]): Project {
  const evaluations = builds.map(({ evaluation }) => evaluation);
  const latest = latestLanguageVersion(files, path, builds);
  const compilation = commonGround(builds.map((build) => compilationOf(files, build, latest)));
  const references = evaluations.map((evaluation) => referencesOf(files, evaluation));
  const [assemblyName = posix.parse(path).name] = evaluations
    .flatMap((each) => each.values('assemblyname'))
    .filter(Boolean);
  return {
    compilation,
    assemblyName,
    references: mergeByKey(references, ({ id }) => id),
    isOpenEnded: evaluations.some((evaluation) => evaluation.isPartial || hasUnknownReference(evaluation)),
    noWarn: evaluations.flatMap((each) => each.values('nowarn')).flatMap((list) => list.toUpperCase().split(/[;,\s]+/)),
    globalConfigs: [...new Set(evaluations.flatMap((evaluation) => globalConfigsOf(files, evaluation)))],
    problems: evaluations.flatMap(({ problems }) => problems),
  };
}

/** What `latest` means at least: global.json may pin an old SDK, though none older than the newest target needs. */
function latestLanguageVersion(files: BuildFiles, path: string, builds: readonly Build[]): number {
  const pinFile = files.findAbove(path, 'global.json');
  const pin = pinFile === undefined ? '' : (readText(files.snapshot, pinFile) ?? '');
  const major = /"sdk"\s*:\s*\{[^{}]*?"version"\s*:\s*"(\d+)\./.exec(pin)?.[1];
  if (major === undefined) return LATEST_LANGUAGE_VERSION;
  const targets = builds.map(({ framework }) => frameworkOf(framework).dotnetVersion);
  return languageVersionOfDotnet(Math.max(Number(major), ...targets));
}

function compilationOf(files: BuildFiles, build: Build, latest: number): Compilation {
  const { evaluation, framework } = build;
  const { defaultLanguageVersion, ...features } = frameworkOf(framework);
  const versions = evaluation.values('langversion').map((value) => {
    const version = value === '' ? defaultLanguageVersion : parseLanguageVersion(value);
    if (version === undefined && value !== '' && isKnown(value)) {
      evaluation.reportAt(
        'langversion',
        `${quote(value)} is not a C# version; C# ${FALLBACK_LANGUAGE_VERSION} is assumed.`,
      );
    }
    return version;
  });
  const references = referencesOfBuild(files, build);
  return {
    id: evaluation.projectPath,
    languageVersion: Math.min(
      ...versions.map((version) => (version === 'latest' ? latest : (version ?? FALLBACK_LANGUAGE_VERSION))),
    ),
    highestLanguageVersion: Math.max(...versions.map((version) => (typeof version === 'number' ? version : Infinity))),
    ...features,
    mayBeNullable: evaluation.isPartial || evaluation.is('nullable', '', 'disable') !== 'yes',
    usings: usingsOf(evaluation),
    packages: references.filter(({ name }) => name !== UNKNOWN_REFERENCE.name).map(({ name }) => name),
    references,
  };
}

function globalConfigsOf(files: BuildFiles, evaluation: Evaluation): string[] {
  return evaluation.items
    .filter(({ type }) => type === 'globalanalyzerconfigfiles' || type === 'editorconfigfiles')
    .flatMap((item) => pathsIn(evaluation, item.metadata('include')))
    .flatMap((spec) => matchFiles(files, spec));
}

function projectReferences(evaluation: Evaluation): ProjectItem[] {
  return evaluation.items.filter(
    (item) => item.type === 'projectreference' && !says(item, 'referenceoutputassembly', /^false$/i),
  );
}

function referencesOf(files: BuildFiles, evaluation: Evaluation): ProjectReference[] {
  return projectReferences(evaluation).flatMap((item) => {
    const included = item.metadata('include');
    const applies = both(item.applies, yesIfProven(included.length === 1 && says(item, 'aliases', /^$|\bglobal\b/)));
    const isTransitive = !says(item, 'privateassets', /\b(all|compile)\b/i);
    return pathsIn(evaluation, included)
      .flatMap((spec) => matchFiles(files, spec))
      .map((id) => ({ id, applies, isTransitive }));
  });
}

function hasUnknownReference(evaluation: Evaluation): boolean {
  const entries = projectReferences(evaluation).flatMap((item) => item.metadata('include').flatMap(listEntries));
  return pathsIn(evaluation, entries).length < entries.length;
}
