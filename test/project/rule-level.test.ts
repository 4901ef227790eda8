import { expect, it } from 'vitest';
import { configuredLevel } from '../../src/project/settings/rule-level.js';
import { DEFAULT_SETTINGS } from '../../src/project/settings/settings.js';
import { sdkProject, workspaceOf } from './workspace-of.js';

const PEERS = {
  'use-object-initializer': ['IDE0017'],
  'use-collection-initializer': ['IDE0028'],
  'use-array-initializer': ['IDE0300'],
  'use-collection-expression': ['IDE0028', 'IDE0300', 'IDE0303', 'IDE0305'],
  'use-target-typed-new': ['IDE0090', 'RCS1250'],
  'redundant-parentheses': ['RCS1050', 'S3235'],
  'redundant-array-syntax': ['RCS1014', 'S3257'],
  'trailing-comma': ['SA1413', 'MA0007', 'RCS1260'],
  'duplicate-key': ['CA2244'],
};

function levelOf(id, lines, { rules = {}, files = {} } = {}) {
  const workspace = workspaceOf({ '.editorconfig': `[*.cs]\n${lines.replaceAll(', ', '\n')}`, ...files });
  return configuredLevel(workspace, { ...DEFAULT_SETTINGS, rules }, 'A.cs', { id, peerIds: PEERS[id] })?.level;
}

const OBJECT = 'dotnet_style_object_initializer';
const IMPLICIT_NEW = 'csharp_style_implicit_object_creation_when_type_is_apparent';
const severity = (id, value) => `dotnet_diagnostic.${id}.severity = ${value}`;

it.each([
  ['use-object-initializer', '', undefined],
  ['use-object-initializer', `${OBJECT} = true`, 'on'],
  ['use-object-initializer', `${OBJECT} = true:warning`, 'warning'],
  ['use-object-initializer', `${OBJECT} = true:silent`, 'off'],
  ['use-object-initializer', `${OBJECT} = false:error`, 'off'],
  ['use-object-initializer', `${OBJECT} = true:silent, ${severity('IDE0017', 'error')}`, 'error'],
  ['use-object-initializer', `${OBJECT} = false, ${severity('IDE0017', 'error')}`, 'off'],
  ['use-object-initializer', severity('IDE0017', 'none'), 'off'],
  ['use-object-initializer', severity('IDE0017', 'default'), undefined],
  ['use-object-initializer', 'resharper_use_object_or_collection_initializer_highlighting = none', 'off'],
  ['use-object-initializer', 'dotnet_analyzer_diagnostic.category-Style.severity = none', 'off'],
  [
    'use-object-initializer',
    `dotnet_analyzer_diagnostic.severity = none, ${severity('IDE0017', 'warning')}`,
    'warning',
  ],
  ['use-object-initializer', `${OBJECT} = false, initlint.use-object-initializer.severity = error`, 'error'],
  ['duplicate-key', 'dotnet_analyzer_diagnostic.severity = none', undefined],
  ['use-collection-initializer', severity('IDE0028', 'none'), 'off'],
  ['use-collection-expression', severity('IDE0028', 'none'), 'off'],
  ['use-collection-expression', `${severity('IDE0300', 'warning')}, ${severity('IDE0305', 'none')}`, 'off'],
  ['use-collection-expression', 'dotnet_style_collection_initializer = true:suggestion', undefined],
  ['use-collection-expression', 'dotnet_style_collection_initializer = false', 'off'],
  ['use-collection-expression', 'dotnet_style_prefer_collection_expression = when_types_exactly_match', 'on'],
  ['use-collection-expression', 'dotnet_style_prefer_collection_expression = never', 'off'],
  ['use-collection-initializer', 'dotnet_style_prefer_collection_expression = never', undefined],
  ['use-array-initializer', 'dotnet_style_prefer_collection_expression = never', undefined],
  ['use-target-typed-new', 'csharp_style_var_when_type_is_apparent = true:silent', 'off'],
  ['use-target-typed-new', 'csharp_style_var_elsewhere = true', 'off'],
  [
    'use-target-typed-new',
    'csharp_style_var_elsewhere = true, csharp_style_var_when_type_is_apparent = false',
    undefined,
  ],
  ['use-target-typed-new', `csharp_style_var_when_type_is_apparent = true, ${IMPLICIT_NEW} = true`, 'on'],
  ['use-target-typed-new', 'roslynator_object_creation_type_style = explicit', 'off'],
  ['redundant-array-syntax', 'roslynator_array_creation_type_style = explicit', 'off'],
  ['redundant-array-syntax', 'roslynator_array_creation_type_style = implicit', 'on'],
  [
    'redundant-parentheses',
    `roslynator_object_creation_parentheses_style = include, ${severity('S3235', 'none')}`,
    'on',
  ],
  ['trailing-comma', severity('SA1413', 'warning'), 'warning'],
  ['trailing-comma', `roslynator_trailing_comma_style = omit, ${severity('SA1413', 'none')}`, 'on'],
  ['trailing-comma', `roslynator_trailing_comma_style = omit, ${severity('RCS1260', 'none')}`, 'off'],
])('%s under "%s" is %s', (id, lines, expected) => {
  expect(levelOf(id, lines)).toBe(expected);
});

it('ranks initlint.yml above the peers, and below our own key unless it says off', () => {
  const id = 'use-object-initializer';
  expect(levelOf(id, `${OBJECT} = false`, { rules: { [id]: 'warning' } })).toBe('warning');
  expect(levelOf(id, `initlint.${id}.severity = none`, { rules: { [id]: 'warning' } })).toBe('off');
  expect(levelOf(id, `initlint.${id}.severity = error`, { rules: { [id]: 'off' } })).toBe('off');
});

it('follows NoWarn', () => {
  const files = { 'App.csproj': sdkProject('<NoWarn>$(NoWarn);1591,\n  ide0017</NoWarn>') };
  expect(levelOf('use-object-initializer', `${OBJECT} = true`, { files })).toBe('off');
  expect(levelOf('use-collection-initializer', '', { files })).toBeUndefined();
});
