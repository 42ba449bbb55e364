import {
  LineCounter,
  isMap,
  isNode,
  isScalar,
  isSeq,
  parseDocument,
  visit,
  type Document,
} from 'yaml';
import { z } from 'zod';
import { assignGiven } from '@/engine/core/collections';
import { parseInput } from '@/engine/core/input';
import { RefusalError, invalid, refuse } from '@/engine/core/refusal';
import { scenarioSchema, type Scenario } from '@/engine/scenario';
import { respellScenario } from '@/engine/scenario/letter-case';
import { normalizeText, parseComposed } from '../text';
import { MOST_ALIASES, findExcess } from './yaml-limits';

/** A scenario, and the way back from its fields to where they were written. */
export interface ScenarioSource {
  scenario: Scenario;
  /** Adds the file and line to a refusal met while building the scenario, and throws it on. */
  blame(error: unknown): never;
}

/** A file's name, without its folder or its extension. */
export function stemOf(path: string): string {
  return path.replace(/^.*[/\\]/s, '').replace(/(?<=.)\.[^.]*$/s, '');
}

/** The format is checked first, because it is the reason for any unknown fields in a newer file. */
const writtenSchema = z
  .looseObject({ format: scenarioSchema.shape.format })
  .pipe(scenarioSchema as z.ZodType<Scenario, { format: number }>);

export function scenarioFromObject(written: unknown): ScenarioSource {
  return {
    scenario: parseInput(writtenSchema, respellScenario(written), 'The scenario'),
    blame(error) {
      throw error;
    },
  };
}

/** For the `scenario` field of a request, whose other fields have some of the same names. */
export function scenarioFromRequest(written: object): ScenarioSource {
  const request = { scenario: respellScenario(written) };
  return scenarioFromObject(parseInput(z.object({ scenario: writtenSchema }), request).scenario);
}

type Overrides = Partial<Pick<Scenario, 'seed' | 'model' | 'sampling' | 'login'>>;

export function withOverrides(
  { scenario, blame }: ScenarioSource,
  overrides: Overrides,
): ScenarioSource {
  return {
    scenario: scenarioFromObject(assignGiven({ ...scenario }, overrides)).scenario,
    blame(error) {
      // A model that the caller chose is no fault of the file.
      if (
        overrides.model !== undefined &&
        error instanceof RefusalError &&
        error.refusal.field === 'model'
      )
        throw error;
      return blame(error);
    },
  };
}

/** Reads YAML, of which JSON is a part. The scenario is named after the file unless it names itself. */
export function scenarioFromText(text: string, fileName: string): ScenarioSource {
  const lineCounter = new LineCounter();
  const normal = normalizeText(text);
  const excess = findExcess(normal);
  if (excess) {
    const line = normal.slice(0, excess.offset).split('\n').length;
    refuse(invalid('invalid_yaml', `${fileName}:${line}: ${excess.cause}`));
  }
  const document = parseDocument(normal, {
    lineCounter,
    prettyErrors: false,
    merge: true,
    // Its own check compares every key with every other.
    uniqueKeys: false,
    // Not silent, which would drop a second document without a word.
    logLevel: 'error',
  });
  const refuseAt = (offset: number, code: string, cause: string, field?: string): never =>
    refuse(
      invalid(
        code,
        `${fileName}:${Math.max(1, lineCounter.linePos(offset).line)}: ${cause}`,
        field,
      ),
    );

  const [fault] = document.errors;
  if (fault)
    refuseAt(
      fault.pos[0],
      'invalid_yaml',
      `${fault.code === 'MULTIPLE_DOCS' ? 'A file holds one scenario' : fault.message}.`,
    );
  const anchors = new Set<string | undefined>();
  visit(document, {
    Map(_key, { anchor, items }) {
      anchors.add(anchor);
      const seen = new Set<unknown>();
      for (const { key } of items) {
        if (!isScalar(key)) continue;
        if (seen.has(key.value))
          refuseAt(key.range![0], 'invalid_yaml', 'Map keys must be unique.');
        seen.add(key.value);
      }
    },
    Value: (_key, { anchor }) => void anchors.add(anchor),
    Alias(_key, { source, range }) {
      if (anchors.has(source)) return;
      const cause = `There is no anchor named "${source}". Quote text that begins with *.`;
      refuseAt(range![0], 'invalid_yaml', cause);
    },
  });
  const blame = (error: unknown): never => {
    if (!(error instanceof RefusalError)) throw error;
    const { code, detail, field } = error.refusal;
    return refuseAt(offsetOf(document, field), code, detail, field);
  };

  try {
    const written = toPlainData(document);
    const isNamed = Object.keys(written ?? {}).some((key) => key.toLowerCase() === 'name');
    const named =
      written?.constructor === Object && !isNamed
        ? { name: stemOf(fileName).normalize(), ...written }
        : written;
    return { scenario: scenarioFromObject(named).scenario, blame };
  } catch (error) {
    return blame(error);
  }
}

function toPlainData(document: Document): object | null {
  try {
    // Through JSON, so that an alias cannot make the scenario contain itself.
    return parseComposed(JSON.stringify(document.toJS({ maxAliasCount: MOST_ALIASES }))) as
      object | null;
  } catch (error) {
    const [message] = (error as Error).message.split('\n');
    const cause = /alias count/.test(message)
      ? `Aliases repeat an anchor more than ${MOST_ALIASES} times`
      : message;
    return refuse(invalid('invalid_yaml', `${cause}.`));
  }
}

/** Where a dotted field is written, or the nearest thing around it that is. */
function offsetOf(document: Document, field = ''): number {
  let node: unknown = document.contents;
  let offset = isNode(node) ? (node.range?.[0] ?? 0) : 0;
  for (const part of field.toLowerCase().split('.')) {
    const pair = isMap(node)
      ? node.items.findLast(({ key }) => isScalar(key) && String(key.value).toLowerCase() === part)
      : undefined;
    const item = isSeq(node) ? node.items[Number(part)] : undefined;
    const found = pair?.key ?? item;
    if (!isNode(found)) break;
    offset = found.range?.[0] ?? offset;
    node = pair ? pair.value : item;
  }
  return offset;
}
