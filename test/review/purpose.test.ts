import { expect, it } from 'vitest';
import { purposeOf } from '../../src/review/purpose.js';

const purpose = (title: string, ref = 'topic', isFromFork = false) => purposeOf({ title, head: { ref }, isFromFork });

it.each(['dev', 'Develop', 'main', 'master', 'staging', 'release/8.2', 'release-next', 'vnext', '1.10.x', 'v2.0'])(
  'takes a pull request from %s for a promotion, unless that is in a fork',
  (ref) => expect([purpose('Update', ref), purpose('Update', ref, true)]).toEqual(['promotion', 'work']),
);

it.each(['dev/faster-sums', 'device', 'fix/release', 'released-locks', '1234', '1.5-times-faster'])(
  'takes one from %s for work',
  (ref) => expect(purpose('Update', ref)).toBe('work'),
);

it.each([
  'v1.9.0',
  '2.1-rc1 (#40)',
  'Release 2.1 with new menus',
  'Release/8.2.0',
  'chore(main): release 0.14',
  'merge main into release/3.0',
  "Merge branch 'dev' to master",
  'Merge preview to main',
  'merge 1.10.x into dev',
  "Merge remote-tracking branch 'origin/main' into menus",
  'Back merging Master to develop to bring the fix over',
  'Release/72 to dev',
  'Dev into main (#41)',
  'Develop into main for 1.2',
  'Merge from upstream, with new checks',
  'Sync with upstream',
])('takes the title %j for a promotion', (title) => expect(purpose(title)).toBe('promotion'));

it.each([
  'Release the lock earlier',
  '1.5 times faster sums',
  'Support version 2.1 of the format',
  '404',
  'Main to async',
  'Upgrade to beta',
  'Next to main menu, show a clock',
  'Report an upstream error',
  'Merge duplicates into one list',
  '',
])('takes the title %j for work', (title) => expect(purpose(title)).toBe('work'));

it('knows a revert from a fork too', () => {
  expect(purpose('Revert "Tidy the cart"', 'main', true)).toBe('revert');
});

it('knows a hotfix by how its title or its branch starts', () => {
  const labels = [
    ['Hotfix: login'],
    ['[HOT-FIX] Login'],
    ['Login', 'hotfix/login'],
    ['List hotfixes'],
    ['Hotfixes page'],
  ];
  expect(labels.map(([title, ref]) => purpose(title, ref))).toEqual(['hotfix', 'hotfix', 'hotfix', 'work', 'work']);
});
