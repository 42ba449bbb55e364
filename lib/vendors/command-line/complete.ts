import type { Completion } from '@/lib/protocol/lab';
import { choicesOf, nextWords, type Language } from './language';
import { nextOperand, optionsAfter, scan } from './parse';
import { quote, scanWords } from './words';

/** `program` is the name that a line may begin with. */
export function complete<Context, Result>(
  language: Language<Context, Result>,
  context: Context,
  line: string,
  program: string,
): Completion {
  const { words: typed, endsInWord } = scanWords(line);
  const last = endsInWord ? typed.pop()! : { text: '', start: line.length };
  const tokens = typed.map(({ text }) => text);
  const scanned = scan(language, tokens[0] === program ? tokens.slice(1) : tokens);
  const { words, options } = scanned;
  const isDashed = last.text.startsWith('-');
  const awaited = scanned.open ?? nextOperand(language, scanned);
  const open = isDashed && (awaited?.takesMany || !scanned.open) ? null : awaited;
  const following = nextWords(language, words);

  let candidates: string[];
  // Only the last item of a list is completed.
  const head = open ? last.text.slice(0, last.text.lastIndexOf(',') + 1) : '';
  if (open) {
    candidates = (
      choicesOf(open) ??
      language.values[open.value!.slice(1, -1)]?.(context) ??
      []
    ).map((value) => head + value);
  } else if (following.some((word) => word.startsWith('-'))) {
    candidates = following;
  } else if (isDashed || following.length === 0) {
    const unused = optionsAfter(language, words).filter(
      ({ names, place }) =>
        place === words.length &&
        names[0].startsWith('-') &&
        !options.some((each) => each.place === place && names.includes(each.name)),
    );
    candidates = [...unused.map(({ names }) => names[0]), language.helpWords[0]];
  } else {
    candidates = tokens.length === 0 && last.text !== '' ? [program, ...following] : following;
  }
  const fitting = candidates.filter((candidate) =>
    candidate.toLowerCase().startsWith(last.text.toLowerCase()),
  );
  return { start: last.start, candidates: [...new Set(fitting)].sort().map(quote) };
}
