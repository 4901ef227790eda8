import { readFileSync } from 'node:fs';
import { subset } from 'semver';
import { expect, it } from 'vitest';

it('installs no package that warns on a version of Node that initlint claims', () => {
  const { '': own, ...installed } = JSON.parse(readFileSync('package-lock.json', 'utf8')).packages;
  const refusing = Object.entries<any>(installed).filter(
    ([, { engines }]) => engines?.node && !subset(own.engines.node, engines.node),
  );
  expect(refusing.map(([path, { engines }]) => `${path}: ${engines.node}`)).toEqual([]);
});
