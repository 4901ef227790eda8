import { expect, it } from 'vitest';
import { sdkProject, targeting, workspaceOf } from './workspace-of.js';

it.each([
  '<?note <!DOCTYPE html> ?><LangVersion>11</LangVersion>',
  "<?note it's <b> ?><LangVersion>11</LangVersion>",
  '<!-- <![CDATA[ --><A><![CDATA[ <!-- <!DOCTYPE a [<!ENTITY b "c">]> ]]></A><LangVersion>11</LangVersion>',
  '<A><![CDATA[<?xml version="1.0"?><a>&nbsp; & </b>]]></A><LangVersion>11</LangVersion>',
  '<A>&lt;!DOCTYPE html&gt;</A><LangVersion Condition="2 > 1 or true">11</LangVersion>',
  '<LangVersion><![CDATA[11]]></LangVersion>',
  '<LangVersion>1<!-- <LangVersion>9</LangVersion> -->1</LangVersion>',
  '<LangVersion>&#49;&#x31;</LangVersion>',
])('reads the project that holds %s', (text) => {
  const workspace = workspaceOf({ 'A.csproj': sdkProject(targeting('net8.0') + text) });
  expect(workspace.compilationOf('A.cs').languageVersion).toBe(11);
  expect(workspace.problems).toEqual([]);
});
