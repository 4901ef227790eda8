import { createRequire } from 'node:module';
import type * as FastXml from 'fast-xml-parser';
import { messageOf } from '../../util/errors.js';
import { quote } from '../../util/markdown.js';
import { lazy } from '../../util/memoize.js';
import type { Snapshot } from '../snapshot.js';
import { readText, splitLines, type ReportProblem } from '../text-files.js';

export interface XmlElement {
  /** In lower case, as are the names of attributes: MSBuild ignores case in nearly all of them. */
  readonly name: string;
  readonly attributes: Readonly<Record<string, string | undefined>>;
  readonly children: readonly XmlElement[];
  readonly text: string;
  readonly line: () => number;
}

/** In a comment, in CDATA or in a processing instruction, the word is only text. */
const DOCTYPE_OR_QUOTED = /<!DOCTYPE|<!--[^]*?(?:-->|$)|<!\[CDATA\[[^]*?(?:\]\]>|$)|<\?[^]*?(?:\?>|$)/g;

type RawNode = Readonly<Record<string | symbol, unknown>>;

// The package's single-file CommonJS build loads several times faster than its ES modules.
const library = lazy(() => createRequire(import.meta.url)('fast-xml-parser') as typeof FastXml);
const parser = lazy(
  () =>
    new (library().XMLParser)({
      preserveOrder: true,
      ignoreAttributes: false,
      attributeNamePrefix: '',
      parseTagValue: false,
      // Without it, `&#59;` stays as it is written.
      htmlEntities: true,
      captureMetaData: true,
    }),
);

/** The `<Project>` element of a file. One that is not well-formed is reported. */
export function readProjectXml(snapshot: Snapshot, path: string, report: ReportProblem): XmlElement | undefined {
  // The library trips on a quotation mark in a processing instruction, and on blank lines above the XML declaration.
  const text = readText(snapshot, path, report)
    ?.replace(/\r\n?/g, '\n')
    .replace(DOCTYPE_OR_QUOTED, (match) => (match.startsWith('<?') ? match.replace(/[^\n]/g, '') : match));
  if (text === undefined) return undefined;
  const refuse = (line: number, reason: string): undefined => {
    report({ path, line, message: `This file is ignored: it is not a valid project (${quote(reason)}).` });
  };
  // MSBuild refuses these too, and their entities can expand without bound.
  const doctype = [...text.matchAll(DOCTYPE_OR_QUOTED)].find(([match]) => match === '<!DOCTYPE');
  if (doctype) return refuse(lineAt(text, doctype.index), 'it has a DOCTYPE');
  const validity = library().XMLValidator.validate(text);
  if (validity !== true) return refuse(validity.err.line, validity.err.msg);
  try {
    const root = toElements(parser().parse(text) as RawNode[], text).find(({ name }) => name === 'project');
    return root ?? refuse(1, 'it has no Project element');
  } catch (error) {
    return refuse(1, messageOf(error));
  }
}

function toElements(nodes: readonly RawNode[], source: string): XmlElement[] {
  const metaData = library().XMLParser.getMetaDataSymbol() as symbol;
  return nodes.flatMap((node) => {
    const name = Object.keys(node).find((key) => key !== ':@' && key !== '#text');
    if (name === undefined) return [];
    const content = node[name] as RawNode[];
    const attributes = Object.entries((node[':@'] ?? {}) as Record<string, string>);
    return {
      name: name.toLowerCase(),
      attributes: Object.fromEntries(attributes.map(([key, value]) => [key.toLowerCase(), value])),
      children: toElements(content, source),
      text: content
        .map((child) => child['#text'] as string | undefined)
        .join('')
        .trim(),
      line: () => lineAt(source, (node[metaData] as FastXml.XMLMetaData | undefined)?.startIndex ?? 0),
    };
  });
}

function lineAt(text: string, offset: number): number {
  return splitLines(text.slice(0, offset)).length;
}
