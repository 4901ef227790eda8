import { expect, test } from 'vitest';
import { compileAndRun, harmDone, hasDotnet } from '../support/compiler.js';
import { fixesOf, withFixes } from '../support/review.js';
import { filesOf } from '../support/rewrite-cases.js';
import { findingsIn } from '../support/whole-review.js';

const TYPES = 'class P { public int A, B; public string Name; }';

test.each([
  [
    'elements under the first, through two rewrites',
    `
    string[] days = new string[2] { "mon",
                                    "tue" };
    Show(days);`,
    `
    string[] days = ["mon",
                     "tue"];
    Show(days);`,
  ],
  [
    'entries, with a blank line and a string that spans lines',
    `
    Show(new P() { A = 1,

                   Name = @"a
                    b",
                   B = 2 });`,
    `
    Show(new P { A = 1,

                 Name = @"a
                    b",
                 B = 2 });`,
  ],
  [
    'arguments of a call further along the line',
    `
    Show(new P() { A = Math.Max(1,
                                2) });`,
    `
    Show(new P { A = Math.Max(1,
                              2) });`,
  ],
  [
    'arguments that are aligned before the edit',
    `
    Show(Equals(new P() { A = 1 },
                null));`,
    `
    Show(Equals(new P { A = 1 },
                null));`,
  ],
  [
    'elements under a longer header',
    `
    Show(new[] { 1,
                 2 }.ToList());`,
    `
    Show(new List<int> { 1,
                         2 });`,
  ],
  [
    'a value that moves into braces',
    `
    var point = new P();
    point.A = Math.Max(1,
                       2);
    point.B = 3;`,
    `
    var point = new P
    {
        A = Math.Max(1,
                     2),
        B = 3
    };`,
  ],
  [
    'pairs that span lines',
    `
    var home = new P();
    var map = new Dictionary<string, P>();
    map.Add("a", new()
    {
        Name = "a"
    });
    map.Add(
        "b",
        home);
    map.Add("c", // why
            home);`,
    `
    var home = new P();
    var map = new Dictionary<string, P>
    {
        {
            "a",
            new()
            {
                Name = "a"
            }
        },
        { "b", home },
        {
            "c", // why
            home
        }
    };`,
  ],
])('a fix keeps the layout of %s', async (_, code, after) => {
  const files = filesOf({ code }, TYPES);
  const fixed = withFixes(files, fixesOf(findingsIn(files)));
  expect(fixed['Program.cs']).toBe(filesOf({ code: after }, TYPES)['Program.cs']);
  if (hasDotnet) expect(harmDone(await compileAndRun(files), await compileAndRun(fixed))).toEqual([]);
});
